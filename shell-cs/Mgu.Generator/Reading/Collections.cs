using System.Collections.Immutable;
using Mgu.Generator.Writing;
using Microsoft.CodeAnalysis;

namespace Mgu.Generator.Reading;

/// <summary>What is known of collection types: their items, whether those have an order, and how to make one.</summary>
internal static class Collections
{
    private const string Immutable = "global::System.Collections.Immutable";

    private const string Listed = Names.Layer + ".Listed({0})";

    private const string AsValueList = Names.Layer + ".Own({0})";

    private const string AsList = "global::System.Linq.Enumerable.ToList({0})";

    private static readonly Dictionary<string, ListAccess> Known = new()
    {
        ["Mgu.ValueList"] = new("{0}", "Count", AsValueList),
        ["System.Collections.Immutable.ImmutableArray"] = new(
            "{0}.AsSpan()",
            "Length",
            "global::System.Runtime.InteropServices.ImmutableCollectionsMarshal.AsImmutableArray({0})"
        ),
        ["System.Collections.Immutable.ImmutableList"] = new(
            "{0}",
            "Count",
            Immutable + ".ImmutableList.CreateRange({0})"
        ),
        ["System.Collections.Immutable.IImmutableList"] = new(
            "{0}",
            "Count",
            Immutable + ".ImmutableList.CreateRange({0})"
        ),
        ["System.ReadOnlyMemory"] = new("{0}.Span", "Length", "{0}"),
        ["System.Collections.Generic.List"] = new("{0}", "Count", AsList),
        ["System.Collections.Generic.IList"] = new("{0}", "Count", AsList),
        ["System.Collections.Generic.ICollection"] = new(Listed, "Count", AsList),
        ["System.Collections.Generic.IReadOnlyList"] = new("{0}", "Count", AsValueList),
        ["System.Collections.Generic.IReadOnlyCollection"] = new(Listed, "Count", AsValueList),
        ["System.Collections.Generic.IEnumerable"] = new(Listed, "Count", AsValueList),
        ["System.Collections.ObjectModel.Collection"] = new("{0}", "Count", "new {1}(" + AsList + ")"),
    };

    /// <summary>For a collection that is only ever read.</summary>
    public static ListAccess ReadOnly { get; } = new(Listed, "Count", "");

    /// <summary>For data in an array of several dimensions.</summary>
    public static ListAccess Cells { get; } = new(Names.Layer + ".Cells({0})", "Count", "");

    /// <summary>Null if it is not a collection of one type of item.</summary>
    public static ITypeSymbol? ItemOf(ITypeSymbol type)
    {
        if (type is IArrayTypeSymbol array)
            return array.IsSZArray ? array.ElementType : null;
        if (type is INamedTypeSymbol memory && type.FullName() == "System.ReadOnlyMemory")
            return memory.TypeArguments[0];
        var sequences = WithInterfaces(type)
            .Where(face => face.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T)
            .ToList();
        return sequences.Count == 1 ? sequences[0].TypeArguments[0] : null;
    }

    /// <summary>
    /// Whether it is nothing but its items. A user's own class may be more, and keeps its own equality.
    /// </summary>
    public static bool IsStandard(ITypeSymbol type) =>
        type is IArrayTypeSymbol
        || Known.ContainsKey(type.FullName())
        || type.FullName() is "System.ArraySegment"
        || type.FullName().StartsWith("System.Collections.", StringComparison.Ordinal);

    public static bool IsUnordered(ITypeSymbol type) =>
        WithInterfaces(type)
            .Any(face =>
                face.Name is "ISet" or "IReadOnlySet" or "IImmutableSet" or "IDictionary" or "IReadOnlyDictionary"
            )
        || type.FullName()
            is "System.Collections.Concurrent.ConcurrentBag"
                or "LanguageExt.Set"
                or "LanguageExt.HashSet"
                or "LanguageExt.Map"
                or "LanguageExt.HashMap"
                or "Microsoft.FSharp.Collections.FSharpSet";

    /// <summary>Null if there is no known way to make one that lists given items in their order.</summary>
    public static ListAccess? AccessTo(ITypeSymbol type, ITypeSymbol item)
    {
        if (type is IArrayTypeSymbol)
            return new(Names.Layer + ".Span({0})", "Length", "{0}");
        if (Known.TryGetValue(type.FullName(), out var known))
            return known;
        // A stack lists its items in the reverse of the order that it was given them in.
        if (type is not INamedTypeSymbol named || named.Name.Contains("Stack") || named.Name == "Stck")
            return null;
        if (type.Has("System.Runtime.CompilerServices.CollectionBuilderAttribute"))
            return new(Listed, "Count", Names.Layer + ".As<{1}>([.. {0}])");
        var takesItems = named.InstanceConstructors.Any(constructor =>
            constructor is { DeclaredAccessibility: Accessibility.Public, Parameters.Length: 1 }
            && constructor.Parameters[0].Type is { } taken
            && (taken is IArrayTypeSymbol || taken.Name is "IEnumerable" or "IList" or "IReadOnlyList")
            && item.Is(ItemOf(taken))
        );
        return takesItems && !named.IsAbstract ? new(Listed, "Count", "new {1}({0})") : null;
    }

    private static ImmutableArray<INamedTypeSymbol> WithInterfaces(ITypeSymbol type) =>
        type is INamedTypeSymbol { TypeKind: TypeKind.Interface } face
            ? face.AllInterfaces.Add(face)
            : type.AllInterfaces;
}
