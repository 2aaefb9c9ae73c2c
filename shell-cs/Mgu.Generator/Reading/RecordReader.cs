using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Mgu.Generator.Reading;

/// <summary>
/// Finds a record's positional members, and how to rebuild it. <c>with</c> is the usual way. It would leave stale
/// whatever the constructor computes from a child, as in <c>int Size { get; } = Left.Size + 1</c> or
/// <c>Twice(Expr E) : Binary(E, E)</c>, so such a record is rebuilt by its constructor.
/// </summary>
internal static class RecordReader
{
    /// <summary>The record's parameter list or, if it has none, that of the nearest base that has one.</summary>
    public static ImmutableArray<IParameterSymbol> Positional(INamedTypeSymbol type) =>
        ParametersOf(type.Lineage().FirstOrDefault(ancestor => ancestor.PrimaryConstructor() is not null));

    /// <summary>Whether the member is marked, as a parameter or as a property, here or in a base.</summary>
    public static bool IsCarried(INamedTypeSymbol type, string name) =>
        type.Lineage()
            .SelectMany(ancestor => ancestor.GetMembers(name).Concat(ParametersOf(ancestor)))
            .Any(symbol => symbol.Name == name && symbol.Has(Symbols.CarriedAttribute));

    /// <summary>The record, as code inside <paramref name="within"/> rebuilds it.</summary>
    /// <param name="changing">The members that a rebuilt one has new values for.</param>
    public static Product Layout(
        Compilation compilation,
        INamedTypeSymbol type,
        INamedTypeSymbol within,
        IReadOnlyList<Member> members,
        IReadOnlyList<string> changing
    )
    {
        bool CanSet(ISymbol? member) =>
            member switch
            {
                IPropertySymbol { IsIndexer: false, GetMethod: { } get, SetMethod: { } set } =>
                    compilation.IsSymbolAccessibleWithin(get, within, type)
                        && compilation.IsSymbolAccessibleWithin(set, within, type),
                IFieldSymbol { IsReadOnly: false, IsImplicitlyDeclared: false } => compilation.IsSymbolAccessibleWithin(
                    member,
                    within,
                    type
                ),
                _ => false,
            };

        var computed = ComputedFrom(type, changing);
        if (computed.Count == 0 && changing.All(name => CanSet(type.MemberNamed(name))))
            return new(type, members, Rebuilding.With, []);

        // A member that is required must be set again, even if the constructor has just done so.
        var copied =
            from name in type.Lineage().SelectMany(ancestor => ancestor.GetMembers()).Select(m => m.Name).Distinct()
            let member = type.MemberNamed(name)
            where CanSet(member)
            where IsRequired(member) || (!computed.Contains(name) && members.All(own => own.Name != name))
            select name;
        return new(type, members, Rebuilding.Constructor, [.. copied]);
    }

    public static bool IsRequired(ISymbol? member) =>
        member is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true };

    /// <summary>The members whose first values depend on these parameters, other than by being them.</summary>
    private static HashSet<string> ComputedFrom(INamedTypeSymbol type, IReadOnlyList<string> parameters)
    {
        var computed = new HashSet<string>();
        var sources = new HashSet<string>(parameters);
        foreach (var record in type.Lineage().Where(ancestor => ancestor.PrimaryConstructor() is not null))
        {
            bool Depends(string name, ExpressionSyntax value)
            {
                var names = value.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>();
                var depends = names.Any(used => sources.Contains(used.Identifier.ValueText));
                var isItself = value is IdentifierNameSyntax same && same.Identifier.ValueText == name;
                if (depends && !isItself)
                    computed.Add(name);
                return depends;
            }

            foreach (var member in record.GetMembers().Where(member => !member.IsStatic))
            {
                if (Initializer(member) is { } value)
                    Depends(member.Name, value);
            }
            sources =
            [
                .. BaseArguments(record).Where(pass => Depends(pass.Name, pass.Value)).Select(pass => pass.Name),
            ];
        }
        return computed;
    }

    private static ImmutableArray<IParameterSymbol> ParametersOf(INamedTypeSymbol? record) =>
        record?.PrimaryConstructor()?.Parameters ?? ImmutableArray<IParameterSymbol>.Empty;

    private static ExpressionSyntax? Initializer(ISymbol member) =>
        member.Declarations<SyntaxNode>().FirstOrDefault() switch
        {
            PropertyDeclarationSyntax property => property.Initializer?.Value,
            VariableDeclaratorSyntax field => field.Initializer?.Value,
            _ => null,
        };

    /// <summary>What the record passes to its base, under the names of the base's parameters.</summary>
    private static IEnumerable<(string Name, ExpressionSyntax Value)> BaseArguments(INamedTypeSymbol record)
    {
        var parameters = ParametersOf(record.BaseType);
        string NameAt(int place) => parameters.IsEmpty ? "" : parameters[Math.Min(place, parameters.Length - 1)].Name;
        return record
            .Declarations<RecordDeclarationSyntax>()
            .SelectMany(declaration => declaration.BaseList?.Types.OfType<PrimaryConstructorBaseTypeSyntax>() ?? [])
            .SelectMany(call => call.ArgumentList.Arguments)
            .Select(
                (argument, place) =>
                    (argument.NameColon?.Name.Identifier.ValueText ?? NameAt(place), argument.Expression)
            );
    }
}
