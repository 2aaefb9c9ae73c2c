using System.Globalization;
using Mgu.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Mgu.Generator.Writing;

/// <summary>How generated code spells things. Types are in full, so that no name of the user's can hide one.</summary>
internal static class Names
{
    /// <summary>The run-time support.</summary>
    public const string Layer = "global::Mgu.CompilerServices.TermLayer";

    public const string Type = "global::System.Type";

    public const string Variable = "global::Mgu.LogicalVar";

    public static string Mapping(string root) => $"global::System.Func<{root}, {root}>";

    public static string Pairing(string root) => $"global::System.Func<{root}, {root}, bool>";

    public static string Code(this ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    /// <summary>The type, with other type parameters in place of some.</summary>
    public static string Code(this ITypeSymbol type, IReadOnlyDictionary<ISymbol, ITypeParameterSymbol> replaced) =>
        string.Concat(
            type.ToDisplayParts(SymbolDisplayFormat.FullyQualifiedFormat)
                .Select(part =>
                    part.Symbol is { } symbol && replaced.TryGetValue(symbol, out var other) ? other.Code() : $"{part}"
                )
        );

    public static string Identifier(string name) =>
        SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None
        && SyntaxFacts.GetContextualKeywordKind(name) == SyntaxKind.None
            ? name
            : "@" + name;

    public static string Select(string value, string member) => $"{value}.{Identifier(member)}";

    public static string Literal(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    /// <summary>Fills in a format of an <see cref="Optional"/> or a <see cref="ListAccess"/>.</summary>
    public static string Fill(string format, string value, Form form) =>
        string.Format(CultureInfo.InvariantCulture, format, value, form.Type.Code());

    /// <summary>The name that reflection gives the type's definition, as in <c>Syntax.Tree`1+Leaf</c>.</summary>
    public static string Reflected(INamedTypeSymbol type)
    {
        var path = string.Join("+", type.Nesting().Reverse().Select(level => level.MetadataName));
        for (var space = type.ContainingNamespace; !space.IsGlobalNamespace; space = space.ContainingNamespace)
            path = $"{space.Name}.{path}";
        return path;
    }

    /// <summary>The head of one more part of a partial type.</summary>
    public static string Declaration(INamedTypeSymbol type)
    {
        var kind = (type.IsRecord, type.TypeKind) switch
        {
            (true, TypeKind.Struct) => "record struct",
            (true, _) => "record",
            (_, TypeKind.Struct) => "struct",
            (_, TypeKind.Interface) => "interface",
            _ => "class",
        };
        var parameters = type.TypeParameters.Select(parameter => Identifier(parameter.Name));
        return $"partial {kind} {Identifier(type.Name)}{(type.Arity == 0 ? "" : $"<{string.Join(", ", parameters)}>")}";
    }
}
