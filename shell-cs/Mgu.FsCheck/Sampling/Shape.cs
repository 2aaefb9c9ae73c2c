using System.Reflection;
using FsCheck;
using FsCheck.Fluent;

namespace Mgu.Testing;

/// <summary>How a user's type is put together from the values of its slots, and taken apart again.</summary>
internal sealed record Shape(Slot[] Slots, Func<object?[], object?> Build, Func<object?, object?[]> TakeApart)
{
    public static Arbitrary<T> ArbitraryOf<T>(ConstraintSet constraints, SamplerOptions? options)
    {
        if (typeof(T) == typeof(Sample))
        {
            var sampler = Binding.Accept(Sampler.Compile(constraints, options));
            return (Arbitrary<T>)(object)Arb.From(Binding.Draws(sampler), sample => sampler.Shrink(sample));
        }
        var shape = IntegerType.Of(typeof(T)) is null
            ? OfRecord(typeof(T))
            : OfInteger(typeof(T), constraints.Variables);
        var binding = new Binding(constraints, options, shape.Slots);
        var others = binding
            .Unbound.Select(slot => (Slot: slot, Arbitrary: ArbMap.Default.ArbFor(shape.Slots[slot].Type)))
            .ToArray();
        var generator = others.Aggregate(binding.Generator, (known, other) =>
            known.Zip(other.Arbitrary.Generator, (values, value) => With(values, other.Slot, value))
        );

        IEnumerable<object?[]> Shrink(object?[] values) =>
            binding
                .Shrink(values)
                .Concat(
                    from other in others
                    from smaller in other.Arbitrary.Shrinker(values[other.Slot]!)
                    select With(values, other.Slot, smaller)
                );

        T Build(object?[] values) => (T)shape.Build(values)!;

        return Arb.From(generator.Select(Build), value => Shrink(shape.TakeApart(value)).Select(Build));
    }

    private static object?[] With(object?[] values, int slot, object? value) =>
        [.. values[..slot], value, .. values[(slot + 1)..]];

    private static Shape OfInteger(Type type, ValueList<string> variables) =>
        variables is [var only]
            ? new Shape([new Slot(only, type)], values => values[0], value => [value])
            : throw new ArgumentException($"One {type.Name} cannot hold {variables.Count} variables; use a record.");

    /// <summary>
    /// The longest constructor whose parameters can all be read back, and then the settable properties.
    /// </summary>
    private static Shape OfRecord(Type type)
    {
        var properties = type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.CanRead && property.GetIndexParameters().Length == 0)
            .ToArray();
        PropertyInfo? PropertyFor(ParameterInfo parameter) =>
            properties
                .Where(property => property.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase))
                .MaxBy(property => property.Name == parameter.Name);
        var constructor = type.GetConstructors(BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance)
            .Where(each =>
                (each.IsPublic || each.IsAssembly)
                && each.GetParameters().All(parameter => PropertyFor(parameter) is not null)
            )
            .MaxBy(each => each.GetParameters().Length);
        if (type.IsAbstract || (constructor is null && !type.IsValueType))
            throw new ArgumentException($"{type.Name} has no constructor whose parameters are also its properties.");
        var passed = Array.ConvertAll(constructor?.GetParameters() ?? [], parameter => PropertyFor(parameter)!);
        PropertyInfo[] members =
        [
            .. passed,
            .. properties.Except(passed).Where(property => property.SetMethod is { IsPublic: true }),
        ];
        return new Shape(
            Array.ConvertAll(members, member => new Slot(member.Name, member.PropertyType)),
            values =>
            {
                var built = constructor?.Invoke(BindingFlags.DoNotWrapExceptions, null, values[..passed.Length], null)
                    ?? Activator.CreateInstance(type);
                for (var slot = passed.Length; slot < members.Length; slot++)
                    members[slot].SetValue(built, values[slot]);
                return built;
            },
            value => Array.ConvertAll(members, member => member.GetValue(value))
        );
    }
}
