using Microsoft.CodeAnalysis;

namespace Mgu.Generator;

/// <summary>
/// Where a member's type has children, and where it has parts of the operator. The form of
/// <c>List&lt;(string, Expr?)&gt;</c> is <c>Sequence(Product(Datum, Optional(Child)))</c>.
/// </summary>
internal abstract record Form(ITypeSymbol Type)
{
    /// <summary>The declared type of each place for a child.</summary>
    public IEnumerable<ITypeSymbol> ChildSorts =>
        this switch
        {
            Child => [Type],
            Optional optional => optional.Value.ChildSorts,
            Sequence sequence => sequence.Item.ChildSorts,
            Product product => product.Compared.SelectMany(member => member.Form.ChildSorts),
            _ => [],
        };

    public bool HoldsTerms => ChildSorts.Any();

    /// <summary>How many children it has, if every value has as many.</summary>
    public int? Width =>
        this switch
        {
            Child => 1,
            _ when !HoldsTerms => 0,
            Product product => product.Compared.Aggregate((int?)0, (sum, member) => sum + member.Form.Width),
            _ => null,
        };

    /// <summary>Whether its children are all that there is to compare: it has no data, and no length to vary.</summary>
    public bool IsOnlyChildren =>
        this is Child || (this is Product product && product.Compared.All(member => member.Form.IsOnlyChildren));
}

/// <summary>A term of the hierarchy.</summary>
internal sealed record Child(ITypeSymbol Type) : Form(Type);

/// <summary>A value that is compared by its own <c>Equals</c>.</summary>
internal sealed record Datum(ITypeSymbol Type) : Form(Type);

/// <summary>A term of another hierarchy: part of the operator, but compared without what it carries.</summary>
internal sealed record ForeignTerm(ITypeSymbol Type, INamedTypeSymbol Root) : Form(Type);

/// <summary>A value that may be absent. The formats take the whole, or for <paramref name="Wrap"/> the value.</summary>
internal sealed record Optional(ITypeSymbol Type, Form Value, string IsPresent, string Unwrap, string Wrap)
    : Form(Type);

/// <summary>Items in order.</summary>
internal sealed record Sequence(ITypeSymbol Type, Form Item, ListAccess Access) : Form(Type);

/// <summary>A set or a dictionary. It holds no terms.</summary>
internal sealed record Unordered(ITypeSymbol Type, Form Item) : Form(Type);

/// <summary>A record or a tuple.</summary>
/// <param name="Type">Its type.</param>
/// <param name="Members">Its positional members, in order.</param>
/// <param name="Rebuilding">How a changed one is made.</param>
/// <param name="Copied">The other members that are set again after a call of the constructor.</param>
internal sealed record Product(
    ITypeSymbol Type,
    IReadOnlyList<Member> Members,
    Rebuilding Rebuilding,
    IReadOnlyList<string> Copied
) : Form(Type)
{
    public IEnumerable<Member> Compared => Members.Where(member => !member.IsCarried);
}

/// <summary>A positional member.</summary>
internal sealed record Member(string Name, Form Form, bool IsCarried = false);

internal enum Rebuilding
{
    With,
    Constructor,
    TupleLiteral,
}

/// <summary>How a kind of collection is read and made.</summary>
/// <param name="View">A format that takes the collection to something with an indexer.</param>
/// <param name="Length">The name of that view's length.</param>
/// <param name="Build">A format that takes a new array, and the collection's type, to a collection.</param>
internal sealed record ListAccess(string View, string Length, string Build);
