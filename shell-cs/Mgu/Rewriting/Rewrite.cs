namespace Mgu;

/// <summary>One application of a rule.</summary>
/// <param name="Rule">The rule.</param>
/// <param name="Path">The children taken from the root to the subterm that it rewrites, counted from 0.</param>
/// <param name="Match">The values of the rule's variables.</param>
/// <param name="Result">The whole term after the step.</param>
/// <typeparam name="T">The term type.</typeparam>
public sealed record Rewrite<T>(RewriteRule<T> Rule, ValueList<int> Path, Substitution<T> Match, T Result)
{
    internal static Rewrite<T> From(Core.Rewrite<T> step) =>
        new(new(step.Rule), [.. step.Path], new(step.Match), step.Result);
}

/// <summary>A term to which no rule applies, and how it was reached.</summary>
/// <param name="Term">The term.</param>
/// <param name="Steps">How many times a rule was applied. A normal form that is used again costs no step.</param>
/// <typeparam name="T">The term type.</typeparam>
public readonly record struct NormalForm<T>(T Term, long Steps);

/// <summary>Whether the two results of a critical pair come together again.</summary>
public enum Joining
{
    /// <summary>They have one normal form.</summary>
    Joins = Core.Joining.Joins,

    /// <summary>They have different normal forms, so the answer depends on the order of the rules.</summary>
    Diverges = Core.Joining.Diverges,

    /// <summary>
    /// A guard, a condition or a function would have to be judged on variables, or a normal form was not reached.
    /// </summary>
    Undecided = Core.Joining.Undecided,
}

/// <summary>A most general term that two rules, or one rule in two places, rewrite differently.</summary>
/// <param name="Outer">The rule that applies at the root.</param>
/// <param name="Inner">The rule that applies at the root or below it.</param>
/// <param name="Term">The term.</param>
/// <param name="Left">
/// What the outer rule leads to: the normal form, or in an undecided pair the next term. A rule that computes its right
/// side leaves the term as it is.
/// </param>
/// <param name="Right">What the inner rule leads to, likewise.</param>
/// <param name="Joining">Whether the two are the same.</param>
/// <typeparam name="T">The term type.</typeparam>
public sealed record CriticalPair<T>(
    RewriteRule<T> Outer,
    RewriteRule<T> Inner,
    T Term,
    T Left,
    T Right,
    Joining Joining
)
{
    /// <summary>The term, and each result with its rule.</summary>
    public override string ToString() =>
        $"{Mismatches.Show(Term)} gives {Mismatches.Show(Left)} by {Outer}, and {Mismatches.Show(Right)} by {Inner}";

    internal static CriticalPair<T> From(Core.CriticalPair<T> pair) =>
        new(new(pair.Outer), new(pair.Inner), pair.Term, pair.Left, pair.Right, (Joining)pair.Joining);
}
