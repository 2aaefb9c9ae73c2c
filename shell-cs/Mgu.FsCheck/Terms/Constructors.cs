using System.Reflection;
using Microsoft.FSharp.Core;
using Microsoft.FSharp.Reflection;

namespace Mgu.Testing;

/// <summary>One way to build a value: the constructor of a record or class, or a case of an F# union.</summary>
/// <param name="Name">For messages.</param>
/// <param name="Result">The type that it gives.</param>
/// <param name="Arguments">What it takes.</param>
/// <param name="Build">Calls it.</param>
internal sealed record Constructor(string Name, Type Result, Argument[] Arguments, Func<object?[], object?> Build);

/// <summary>A place for a value.</summary>
/// <param name="Type">The value's type.</param>
/// <param name="Nullability">Where that type is written with <c>?</c>, if that is known.</param>
/// <param name="Default">Gives the value, where there is no need to vary it.</param>
internal sealed record Argument(Type Type, NullabilityInfo? Nullability = null, Func<object?>? Default = null);

/// <summary>Finds a type's own constructors by reflection, so that terms are built without their description.</summary>
internal static class Constructors
{
    private const BindingFlags AnyAccess = BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>One for each case of a union, or for each class that is the type or derives from it.</summary>
    public static Constructor[] Of(Type type) =>
        FSharpType.IsUnion(type, FSharpOption<BindingFlags>.Some(AnyAccess))
            ? [.. FSharpType.GetUnionCases(type, AnyAccess).Select(found => OfCase(type, found))]
            :
            [
                .. type.Subtypes()
                    .Where(kind => !kind.IsAbstract)
                    .Select(Main)
                    .OfType<ConstructorInfo>()
                    .Select(OfClass),
            ];

    /// <summary>
    /// The type and those in its assembly that derive from it. A generic one gets the type's arguments, or int.
    /// </summary>
    public static IEnumerable<Type> Subtypes(this Type type) =>
        type.IsSealed || type.Assembly == typeof(object).Assembly
            ? [type]
            : Declared(type.Assembly)
                .Where(kind => Inherits(kind, type))
                .Select(kind => Closed(kind, type))
                .OfType<Type>()
                .Where(type.IsAssignableFrom);

    private static IEnumerable<Type> Declared(Assembly assembly)
    {
        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException partly)
        {
            return partly.Types.OfType<Type>();
        }
    }

    private static bool Inherits(Type? kind, Type type) =>
        kind is not null
        && (type.IsAssignableFrom(kind) || kind.HasSameMetadataDefinitionAs(type) || Inherits(kind.BaseType, type));

    private static Type? Closed(Type kind, Type type)
    {
        if (!kind.IsGenericTypeDefinition)
            return kind;
        try
        {
            var given = type.GenericTypeArguments;
            return kind.MakeGenericType([
                .. kind.GetGenericArguments().Select((_, i) => given.ElementAtOrDefault(i) ?? typeof(int)),
            ]);
        }
        catch (ArgumentException)
        {
            // The arguments do not meet its constraints.
            return null;
        }
    }

    /// <summary>
    /// A record's primary constructor, which its <c>Deconstruct</c> mirrors, or else the longest public one.
    /// </summary>
    private static ConstructorInfo? Main(Type kind)
    {
        static IEnumerable<string?> Names(MethodBase method) =>
            method.GetParameters().Select(parameter => parameter.Name);
        var mirrors = kind.GetMethods().Where(method => method.Name == "Deconstruct" && method.DeclaringType == kind);
        return kind.GetConstructors(AnyAccess | BindingFlags.Instance)
            .Where(found => found.IsPublic || found.GetParameters() is not [var only] || only.ParameterType != kind)
            .Where(found =>
                !found.GetParameters().Any(p => p.ParameterType is { IsByRefLike: true } or { IsPointer: true })
            )
            .OrderByDescending(found =>
                (
                    mirrors.Any(mirror => Names(mirror).SequenceEqual(Names(found))),
                    found.IsPublic,
                    found.GetParameters().Length
                )
            )
            .FirstOrDefault();
    }

    private static Constructor OfClass(ConstructorInfo constructor)
    {
        var context = new NullabilityInfoContext();
        var declared = (ConstructorInfo)(
            constructor.DeclaringType!.IsGenericType
                ? constructor
                    .DeclaringType.GetGenericTypeDefinition()
                    .GetMemberWithSameMetadataDefinitionAs(constructor)
                : constructor
        );
        // Reflection calls an unconstrained type parameter nullable, whatever it stands for.
        Argument ArgumentOf(ParameterInfo parameter) =>
            new(
                parameter.ParameterType.IsByRef ? parameter.ParameterType.GetElementType()! : parameter.ParameterType,
                declared.GetParameters()[parameter.Position].ParameterType.ContainsGenericParameters
                    ? null
                    : context.Create(parameter),
                parameter.HasDefaultValue && parameter.IsDefined(typeof(CarriedAttribute))
                    ? () => parameter.DefaultValue
                    : null
            );

        return new(
            constructor.DeclaringType!.Name,
            constructor.DeclaringType,
            [.. constructor.GetParameters().Select(ArgumentOf)],
            arguments => constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, arguments, null)
        );
    }

    private static Constructor OfCase(Type union, UnionCaseInfo found) =>
        new(
            found.Name,
            union,
            [.. found.GetFields().Select(field => new Argument(field.PropertyType))],
            FSharpValue.PreComputeUnionConstructor(found, AnyAccess).Invoke
        );
}
