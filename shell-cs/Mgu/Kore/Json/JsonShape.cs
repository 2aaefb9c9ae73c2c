namespace Mgu.Kore;

/// <summary>How KORE JSON spells a connective.</summary>
/// <param name="Sorts">The fields that hold its sorts.</param>
/// <param name="Operands">
/// The fields that hold its operands, less a binder's variable. For <c>\and</c> and <c>\or</c>, the older form.
/// </param>
/// <param name="Binds">Whether it has a variable in the fields <c>var</c> and <c>varSort</c>.</param>
internal sealed record JsonShape(string[] Sorts, string[] Operands, bool Binds = false)
{
    public static string TagOf(string connective) => char.ToUpperInvariant(connective[1]) + connective[2..];

    public static string ConnectiveOf(string tag) => "\\" + tag.ToLowerInvariant();

    /// <summary>Whether its operands, which are any number, are in the field <c>patterns</c>.</summary>
    public static bool IsVariadic(string tag) => tag is "And" or "Or";

    /// <summary>The shape of the connective with a tag; null if there is none.</summary>
    public static JsonShape? Of(string tag) =>
        tag switch
        {
            "Top" or "Bottom" => new(["sort"], []),
            "Not" => new(["sort"], ["arg"]),
            "Next" => new(["sort"], ["dest"]),
            "Rewrites" => new(["sort"], ["source", "dest"]),
            "And" or "Or" or "Implies" or "Iff" => new(["sort"], ["first", "second"]),
            "Exists" or "Forall" => new(["sort"], ["arg"], Binds: true),
            "Mu" or "Nu" => new([], ["arg"], Binds: true),
            "Ceil" or "Floor" => new(["argSort", "sort"], ["arg"]),
            "Equals" or "In" => new(["argSort", "sort"], ["first", "second"]),
            _ => null,
        };
}
