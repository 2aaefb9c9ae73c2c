using Mgu.Core.Kore;

namespace Mgu.Kore;

/// <summary>
/// The fields in which KORE JSON keeps the sorts and operands of a connective. A binder's variable is apart.
/// </summary>
internal sealed record JsonShape(string[] Sorts, string[] Operands)
{
    public static string TagOf(string connective) => char.ToUpperInvariant(connective[1]) + connective[2..];

    /// <summary>The connective with a tag; null if there is none.</summary>
    public static string? ConnectiveOf(string tag) =>
        "\\" + tag.ToLowerInvariant() is var name
        && Connective.shape(name) is not null
        && name != Connective.DomainValue
        && TagOf(name) == tag
            ? name
            : null;

    /// <summary>For <c>\and</c> and <c>\or</c>, the older form with two operands.</summary>
    public static JsonShape Of(string connective)
    {
        var (sorts, operands) = Connective.shape(connective).Value;
        return new JsonShape(
            sorts switch
            {
                0 => [],
                1 => ["sort"],
                _ => ["argSort", "sort"],
            },
            (connective, operands?.Value) switch
            {
                ("\\next", _) => ["dest"],
                (Connective.Rewrites, _) => ["source", "dest"],
                (_, 0) => [],
                (_, var count) when count == 1 || Connective.binds(connective) => ["arg"],
                _ => ["first", "second"],
            }
        );
    }
}
