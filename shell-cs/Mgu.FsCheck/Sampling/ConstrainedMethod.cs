using System.Globalization;
using System.Reflection;
using FsCheck;
using FsCheck.Fluent;
using Microsoft.FSharp.Core;

namespace Mgu.Testing;

/// <summary>
/// A test method as FsCheck is to see it. FsCheck makes arguments by type alone, so this one has only the parameters
/// that no variable names, and returns the property that the user's method holds for all values of the others.
/// </summary>
internal sealed class ConstrainedMethod : MethodInfo
{
    private readonly MethodInfo written;
    private readonly ParameterInfo[] parameters;
    private readonly Lazy<Binding> binding;

    public ConstrainedMethod(MethodInfo written)
    {
        this.written = written;
        parameters = written.GetParameters();
        binding = new(() =>
        {
            var attribute = written.GetCustomAttribute<ConstrainedPropertyAttribute>()!;
            var slots = Array.ConvertAll(parameters, parameter => new Slot(parameter.Name!, parameter.ParameterType));
            return new Binding(
                Binding.Accept(ConstraintSet.Parse(attribute.Constraints, attribute.Dialect)),
                null,
                slots
            );
        });
    }

    public override Type ReturnType => typeof(Property);

    public override string Name => written.Name;

    public override Type? DeclaringType => written.DeclaringType;

    public override Type? ReflectedType => written.ReflectedType;

    public override MethodAttributes Attributes => written.Attributes;

    public override RuntimeMethodHandle MethodHandle => written.MethodHandle;

    public override ICustomAttributeProvider ReturnTypeCustomAttributes => written.ReturnTypeCustomAttributes;

    public override ParameterInfo[] GetParameters() =>
        Array.ConvertAll(binding.Value.Unbound, slot => parameters[slot]);

    public override object? Invoke(
        object? obj,
        BindingFlags invokeAttr,
        Binder? binder,
        object?[]? parameters,
        CultureInfo? culture
    ) =>
        typeof(ConstrainedMethod)
            .GetMethod(nameof(ForAll), BindingFlags.NonPublic | BindingFlags.Instance)!
            .MakeGenericMethod(written.ReturnType == typeof(void) ? typeof(Unit) : written.ReturnType)
            .Invoke(this, [obj, parameters]);

    public override MethodInfo GetBaseDefinition() => written.GetBaseDefinition();

    public override MethodImplAttributes GetMethodImplementationFlags() => written.GetMethodImplementationFlags();

    public override IList<CustomAttributeData> GetCustomAttributesData() => written.GetCustomAttributesData();

    public override object[] GetCustomAttributes(bool inherit) => written.GetCustomAttributes(inherit);

    public override object[] GetCustomAttributes(Type attributeType, bool inherit) =>
        written.GetCustomAttributes(attributeType, inherit);

    public override bool IsDefined(Type attributeType, bool inherit) => written.IsDefined(attributeType, inherit);

    private Property ForAll<TResult>(object? target, object?[] others)
    {
        var bound = binding.Value;
        var arbitrary = Arb.From(bound.Generator.Select(values => new Arguments(this, values)), arguments =>
            bound.Shrink(arguments.Values).Select(values => new Arguments(this, values))
        );
        return FsCheck.FSharp.Prop.ForAll(
            arbitrary,
            FuncConvert.FromFunc(
                (Arguments arguments) =>
                {
                    object?[] values = [.. arguments.Values];
                    foreach (var (index, slot) in bound.Unbound.Index())
                        values[slot] = others[index];
                    return (TResult)written.Invoke(target, BindingFlags.DoNotWrapExceptions, null, values, null)!;
                }
            )
        );
    }

    /// <summary>The bound arguments, which a failure shows by name.</summary>
    private sealed record Arguments(ConstrainedMethod Method, object?[] Values)
    {
        public override string ToString() =>
            string.Join(
                ", ",
                Enumerable
                    .Range(0, Values.Length)
                    .Except(Method.binding.Value.Unbound)
                    .Select(slot =>
                        FormattableString.Invariant($"{Method.parameters[slot].Name} = {Values[slot] ?? "inf"}")
                    )
            );
    }
}
