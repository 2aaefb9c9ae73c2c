using Mgu.Core.Kore;

namespace Mgu.Kore;

/// <summary>A rewrite rule of a definition, whichever way <c>kompile</c> encoded it.</summary>
public sealed record Rule
{
    internal Rule(Signature owner, Rewrite rewrite) => (Owner, Rewrite) = (owner, rewrite);

    /// <summary>
    /// Its <c>UNIQUE_ID</c>; for a rule without one, <c>#</c> and its number among the rules as written.
    /// </summary>
    public string Id => Rewrite.Id;

    /// <summary>Its label, or null.</summary>
    public string? Label => Rewrite.Label?.Value;

    /// <summary>The file and line of its K source, such as <c>imp.k:32</c>, or null.</summary>
    public string? Location => Rewrite.Origin?.Value;

    /// <summary>Lower goes first. It is 50 unless the rule says otherwise, and 200 for <c>owise</c>.</summary>
    public int Priority => Rewrite.Priority;

    /// <summary>The term of its left side.</summary>
    public Pattern Left => Pattern.From(Owner, Rewrite.Left);

    /// <summary>The predicate of its left side: <c>\top</c> if it has none.</summary>
    public Pattern Requires => Pattern.From(Owner, Rewrite.Requires);

    /// <summary>Its right side, with what it ensures.</summary>
    public Pattern Right => Pattern.From(Owner, Rewrite.Right);

    internal Signature Owner { get; }

    internal Rewrite Rewrite { get; }

    /// <inheritdoc/>
    public bool Equals(Rule? other) =>
        other is not null
        && (Id, Label, Priority) == (other.Id, other.Label, other.Priority)
        && Rewrite.Left.Is(other.Rewrite.Left)
        && Rewrite.Requires.Is(other.Rewrite.Requires)
        && Rewrite.Right.Is(other.Rewrite.Right);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Id, Rewrite.Left);

    /// <summary>Its label, or else its id.</summary>
    public override string ToString() => Label ?? Id;
}

/// <summary>A rule whose left side unifies with a state. Nobody has judged what it requires.</summary>
/// <param name="Rule">The rule, with primes on the variables whose names the state uses.</param>
/// <param name="Unifiers">Its unifiers with the state, up to <see cref="KoreOptions.UnifiersPerRule"/>.</param>
/// <param name="HasMoreUnifiers">Whether it has more than these.</param>
public sealed record RuleMatch(Rule Rule, ValueList<KoreUnifier> Unifiers, bool HasMoreUnifiers)
{
    internal static RuleMatch From(Signature signature, Core.Kore.Application found) =>
        new(
            new Rule(signature, found.Rule),
            found.Solutions.Select(solution => new KoreUnifier(signature, solution)).ToValueList(),
            found.HasMore
        );
}

/// <summary>Two rules of equal priority whose left sides unify: a place where a semantics may branch.</summary>
/// <param name="First">The rule that is written first.</param>
/// <param name="Second">The other, with primes on the variables whose names the first uses.</param>
/// <param name="State">A state that both left sides match.</param>
/// <param name="FirstRequires">What the first rule requires of that state.</param>
/// <param name="SecondRequires">What the second rule requires of it.</param>
/// <param name="Unifier">The unifier that gave the state, with its constraints and conditions.</param>
public sealed record Overlap(
    Rule First,
    Rule Second,
    Pattern State,
    Pattern FirstRequires,
    Pattern SecondRequires,
    KoreUnifier Unifier
)
{
    internal static Overlap From(Signature signature, Branching found) =>
        new(
            new Rule(signature, found.First),
            new Rule(signature, found.Second),
            Pattern.From(signature, found.State),
            Pattern.From(signature, found.FirstRequires),
            Pattern.From(signature, found.SecondRequires),
            new KoreUnifier(signature, found.Solution)
        );
}
