using Microsoft.CodeAnalysis;

namespace Mgu.Generator;

/// <summary>A root with <c>[Term]</c>, and every record under it that can have an instance.</summary>
internal sealed record Hierarchy(INamedTypeSymbol Root, IReadOnlyList<Case> Cases)
{
    public int NumberOf(Case described) => Cases.TakeWhile(other => !ReferenceEquals(other, described)).Count();
}

/// <summary>One kind of node.</summary>
/// <param name="Type">The record.</param>
/// <param name="Root">The root as this record inherits it, with its type arguments.</param>
/// <param name="Layout">Its members, and how to rebuild it.</param>
/// <param name="Variable">Null unless it is a variable.</param>
internal sealed record Case(INamedTypeSymbol Type, INamedTypeSymbol Root, Product Layout, VariableCase? Variable)
{
    public IEnumerable<Member> WithTerms => Layout.Compared.Where(member => member.Form.HoldsTerms);

    /// <summary>How many children it has in the members whose number of them is fixed.</summary>
    public int FixedWidth => WithTerms.Sum(member => member.Form.Width ?? 0);

    /// <summary>
    /// The one member whose length varies, if the number of children tells that length. It is then no part of the head.
    /// </summary>
    public Member? Elastic =>
        WithTerms.Where(member => member.Form.Width is null).ToList() is { Count: 1 } varying
        && varying[0].Form is Sequence { Item.IsOnlyChildren: true } or Optional { Value.IsOnlyChildren: true }
            ? varying[0]
            : null;

    /// <summary>The members that its head is made of, beside its type.</summary>
    public IEnumerable<Member> InHead =>
        Layout.Compared.Where(member => !member.Form.IsOnlyChildren && member.Name != Elastic?.Name);

    /// <summary>Whether all its children are in one list.</summary>
    public bool IsVariadic => Elastic?.Form is Sequence { Item: Child } && FixedWidth == 0;
}

/// <summary>What is particular to a case whose one compared member is a <c>LogicalVar</c>.</summary>
/// <param name="Member">The name of that member.</param>
/// <param name="Sort">The type of the terms that it stands for.</param>
/// <param name="Constructor">Makes a fresh one.</param>
/// <param name="InRoot">The root's type parameter for each of the case's own.</param>
internal sealed record VariableCase(
    string Member,
    INamedTypeSymbol Sort,
    IMethodSymbol Constructor,
    IReadOnlyDictionary<ISymbol, ITypeParameterSymbol> InRoot
);
