namespace Mgu.Kore;

/// <summary>A rewrite rule of a definition, whichever way <c>kompile</c> encoded it.</summary>
public sealed record Rule
{
    internal Rule(Core.Kore.Rule inner) => Inner = inner;

    /// <summary>
    /// Its <c>UNIQUE_ID</c>; for a rule without one, <c>#</c> and its number among the rules as written.
    /// </summary>
    public string Id => Inner.Id;

    /// <summary>Its label, or null.</summary>
    public string? Label => Inner.Label?.Value;

    /// <summary>The file and line of its K source, such as <c>imp.k:32</c>, or null.</summary>
    public string? Location => Inner.Location?.Value;

    /// <summary>Lower goes first. It is 50 unless the rule says otherwise, and 200 for <c>owise</c>.</summary>
    public int Priority => Inner.Priority;

    /// <summary>The term of its left side.</summary>
    public Pattern Left => Pattern.Wrap(Inner.Left);

    /// <summary>The predicate of its left side: <c>\top</c> if it has none.</summary>
    public Pattern Requires => Pattern.Wrap(Inner.Requires);

    /// <summary>Its right side, with what it ensures.</summary>
    public Pattern Right => Pattern.Wrap(Inner.Right);

    internal Core.Kore.Rule Inner { get; }

    /// <inheritdoc/>
    public bool Equals(Rule? other) => other is not null && Inner.Equals(other.Inner);

    /// <inheritdoc/>
    public override int GetHashCode() => Inner.GetHashCode();

    /// <summary>Its label, or else its id.</summary>
    public override string ToString() => Label ?? Id;

    internal static ValueList<Rule> Wrap(IEnumerable<Core.Kore.Rule> rules) =>
        rules.Select(rule => new Rule(rule)).ToValueList();
}

/// <summary>
/// A rule whose left side unifies with a state. What it requires is judged only under <see cref="KoreOptions.Evaluate"/>.
/// </summary>
/// <param name="Rule">The rule, with primes on the variables whose names the state uses.</param>
/// <param name="Unifiers">Its unifiers with the state, up to <see cref="KoreOptions.UnifiersPerRule"/>.</param>
/// <param name="HasMoreUnifiers">Whether it has more than these.</param>
public sealed record RuleMatch(Rule Rule, ValueList<KoreUnifier> Unifiers, bool HasMoreUnifiers)
{
    internal static RuleMatch Wrap(Core.Kore.RuleMatch found) =>
        new(
            new Rule(found.Rule),
            found.Unifiers.Select(unifier => new KoreUnifier(unifier)).ToValueList(),
            found.HasMoreUnifiers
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
    internal static Overlap Wrap(Core.Kore.Overlap found) =>
        new(
            new Rule(found.First),
            new Rule(found.Second),
            Pattern.Wrap(found.State),
            Pattern.Wrap(found.FirstRequires),
            Pattern.Wrap(found.SecondRequires),
            new KoreUnifier(found.Unifier)
        );
}
