namespace Mgu.Kore;

/// <summary>How much the main module and its imports declare.</summary>
public sealed record DefinitionCounts
{
    internal DefinitionCounts(Core.Kore.DefinitionCounts counts)
    {
        Modules = counts.Modules;
        Sorts = counts.Sorts;
        Collections = counts.Collections;
        Subsorts = counts.Subsorts;
        Symbols = counts.Symbols;
        Aliases = counts.Aliases;
        Overloads = counts.Overloads;
        Axioms = counts.Axioms;
        Claims = counts.Claims;
        Rules = counts.Rules;
    }

    /// <summary>Modules, the main one included.</summary>
    public int Modules { get; }

    /// <summary>Sorts, hooked or not.</summary>
    public int Sorts { get; }

    /// <summary>The sorts that are maps, sets or lists.</summary>
    public int Collections { get; }

    /// <summary>Declarations of a subsort.</summary>
    public int Subsorts { get; }

    /// <summary>Symbols, hooked or not.</summary>
    public int Symbols { get; }

    /// <summary>Aliases.</summary>
    public int Aliases { get; }

    /// <summary>Declarations of an overload.</summary>
    public int Overloads { get; }

    /// <summary>Axioms of every kind.</summary>
    public int Axioms { get; }

    /// <summary>Claims.</summary>
    public int Claims { get; }

    /// <summary>The axioms that are rewrite rules.</summary>
    public int Rules { get; }
}
