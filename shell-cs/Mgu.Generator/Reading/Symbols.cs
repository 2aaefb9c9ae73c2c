using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Mgu.Generator.Reading;

/// <summary>Small questions about the compiler's symbols.</summary>
internal static class Symbols
{
    public const string TermAttribute = "Mgu.TermAttribute";

    public const string CarriedAttribute = "Mgu.CarriedAttribute";

    private static readonly SymbolDisplayFormat Unparameterized = new(
        typeQualificationStyle: SymbolDisplayTypeQualificationStyle.NameAndContainingTypesAndNamespaces
    );

    public static bool Is(this ISymbol? symbol, ISymbol? other) => SymbolEqualityComparer.Default.Equals(symbol, other);

    /// <summary>With its namespace, and without type arguments.</summary>
    public static string FullName(this ITypeSymbol type) => type.ToDisplayString(Unparameterized);

    public static bool Has(this ISymbol symbol, string attribute) =>
        symbol.GetAttributes().Any(data => data.AttributeClass?.FullName() == attribute);

    /// <summary>The type and then its bases. A type parameter has the bases of its constraint.</summary>
    public static IEnumerable<INamedTypeSymbol> Lineage(this ITypeSymbol type)
    {
        var first = type is ITypeParameterSymbol parameter
            ? parameter.ConstraintTypes.FirstOrDefault(bound => bound.TypeKind == TypeKind.Class)
            : type;
        for (var next = first as INamedTypeSymbol; next is not null; next = next.BaseType)
            yield return next;
    }

    /// <summary>The type and then those that it is nested in.</summary>
    public static IEnumerable<INamedTypeSymbol> Nesting(this INamedTypeSymbol type)
    {
        for (var next = type; next is not null; next = next.ContainingType)
            yield return next;
    }

    /// <summary>Its type arguments, and those of the types that it is nested in.</summary>
    public static IEnumerable<ITypeSymbol> AllTypeArguments(this INamedTypeSymbol type) =>
        type.Nesting().SelectMany(level => level.TypeArguments);

    /// <summary>The root as the type inherits it; null if the type is not under it.</summary>
    public static INamedTypeSymbol? Under(this ITypeSymbol type, INamedTypeSymbol root) =>
        type.Lineage().FirstOrDefault(ancestor => ancestor.OriginalDefinition.Is(root));

    /// <summary>The type or the nearest base that has <c>[Term]</c>; null if there is none.</summary>
    public static INamedTypeSymbol? TermRoot(this ITypeSymbol type) =>
        type.Lineage().FirstOrDefault(ancestor => ancestor.Has(TermAttribute));

    public static IEnumerable<TSyntax> Declarations<TSyntax>(this ISymbol symbol) =>
        symbol.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax()).OfType<TSyntax>();

    /// <summary>
    /// The constructor of a record's parameter list. In another assembly, it is known by its <c>Deconstruct</c>.
    /// </summary>
    public static IMethodSymbol? PrimaryConstructor(this INamedTypeSymbol type) =>
        type.InstanceConstructors.FirstOrDefault(constructor =>
            type.DeclaringSyntaxReferences.IsEmpty
                ? type.GetMembers("Deconstruct").OfType<IMethodSymbol>().Any(method => Mirrors(method, constructor))
                : constructor.Declarations<RecordDeclarationSyntax>().Any(record => record.ParameterList is not null)
                    && !constructor.IsImplicitlyDeclared
        );

    /// <summary>The instance property or field of this name, its own or inherited.</summary>
    public static ISymbol? MemberNamed(this INamedTypeSymbol type, string name) =>
        type.Lineage()
            .SelectMany(ancestor => ancestor.GetMembers(name))
            .FirstOrDefault(member => member is IPropertySymbol or IFieldSymbol && !member.IsStatic);

    /// <summary>The fields and automatic properties, its own and inherited, each with its type.</summary>
    public static IEnumerable<(ISymbol Member, ITypeSymbol Type)> State(this INamedTypeSymbol type) =>
        from field in type.Lineage().SelectMany(ancestor => ancestor.GetMembers()).OfType<IFieldSymbol>()
        where !field.IsStatic
        select (field.AssociatedSymbol ?? field, field.Type);

    private static bool Mirrors(IMethodSymbol deconstruct, IMethodSymbol constructor) =>
        deconstruct.Parameters.Select(p => p.Name).SequenceEqual(constructor.Parameters.Select(p => p.Name));
}
