using Mgu.Core.Kore;

namespace Mgu.Kore;

/// <summary>How much the main module and its imports declare.</summary>
public sealed record DefinitionCounts
{
    internal DefinitionCounts(Semantics semantics)
    {
        var (modules, signature) = (semantics.Modules, semantics.Signature);
        Modules = modules.Length;
        Sorts = modules.Sum(module => module.Sorts.Length);
        Collections = signature
            .Symbols.Values.Where(symbol => symbol.Collection is not null)
            .DistinctBy(symbol => symbol.Result)
            .Count();
        Subsorts = signature.Subsorts.Declared;
        Aliases = signature.Aliases.Length;
        Symbols = signature.Symbols.Count - Aliases;
        Overloads = signature.Overloads.Declared;
        Claims = modules.Sum(module => module.Axioms.Count(axiom => axiom.IsClaim));
        Axioms = modules.Sum(module => module.Axioms.Length) - Claims;
        Rules = semantics.Rules.Length;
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
