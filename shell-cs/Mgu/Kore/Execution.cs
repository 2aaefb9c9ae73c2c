namespace Mgu.Kore;

/// <summary>The value of a pattern, by the definition's equations and hooks.</summary>
/// <param name="Term">The pattern with every call evaluated that can be; <c>\bottom</c> if it is undefined.</param>
/// <param name="Defined">
/// The conditions under which the pattern has this value, and outside which it is undefined. They come from symbolic
/// arguments that a function dropped, and from what equations ensure.
/// </param>
/// <param name="UndefinedAt">The innermost call that is undefined, such as a division by zero; or null.</param>
/// <param name="UnevaluatedHooks">The hooks that it called and that are not built in, such as <c>FLOAT.add</c>.</param>
public sealed record Evaluation(
    Pattern Term,
    ValueList<Pattern> Defined,
    Pattern? UndefinedAt,
    ValueList<string> UnevaluatedHooks
)
{
    internal static Evaluation Wrap(Core.Kore.Evaluation inner) =>
        new(
            Pattern.Wrap(inner.Term),
            Pattern.Wrap(inner.Defined),
            inner.UndefinedAt is { } cause ? Pattern.Wrap(cause.Value) : null,
            inner.UnevaluatedHooks.ToValueList()
        );
}

/// <summary>Why a run ended.</summary>
public enum RunStop
{
    /// <summary>No rule applies to the state.</summary>
    Stuck,

    /// <summary>It has taken as many steps as it was to.</summary>
    Depth,

    /// <summary>Several rules apply, or one applies to only some instances of the state.</summary>
    Branching,

    /// <summary>
    /// The state has no instance, or its next step gives none: constraints contradict each other, what a rule ensures
    /// is false, or a term is undefined.
    /// </summary>
    Vacuous,
}

/// <summary>What a caller may choose about a run.</summary>
public sealed record RunOptions
{
    /// <summary>The most steps to take; null for no limit.</summary>
    public long? Depth
    {
        get;
        init =>
            field = value is null or >= 0
                ? value
                : throw new ArgumentOutOfRangeException(nameof(value), "A depth is not negative.");
    }

    /// <summary>Whether to take the first way at a branch and go on.</summary>
    public bool First { get; init; }

    /// <summary>Is told of each step as it is taken. It may keep the steps, and look at them later.</summary>
    public Action<Successor>? OnStep { get; init; }
}

/// <summary>A state that a run has reached, or can reach, by one rule.</summary>
public sealed record Successor
{
    private readonly Core.Kore.Successor inner;

    internal Successor(Core.Kore.Successor inner) => this.inner = inner;

    /// <summary>The rule; null for the remainder of a branch, which holds the instances that no rule applies to.</summary>
    public Rule? Rule => inner.Rule is { } rule ? new Rule(rule.Value) : null;

    /// <summary>How many steps lead to it from the first state.</summary>
    public long Depth => inner.Depth;

    /// <summary>The configuration. It is made when it is first asked for, at the cost of its changed parts.</summary>
    public Pattern State => Pattern.Wrap(inner.State);

    /// <summary>
    /// The predicates that hold of its variables, with the values that those of the first state have been given.
    /// </summary>
    public ValueList<Pattern> Constraints => Pattern.Wrap(inner.Constraints);

    /// <inheritdoc/>
    public bool Equals(Successor? other) =>
        other is not null
        && (Depth, Rule, State, Constraints).Equals((other.Depth, other.Rule, other.State, other.Constraints));

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Depth, Rule, State);

    /// <summary>The rule's name and the state, with K's names.</summary>
    public override string ToString() => inner.ToString();
}

/// <summary>A rule that nearly applies to a stuck state.</summary>
/// <param name="Rule">The rule, with primes on the variables whose names the state uses.</param>
/// <param name="Clash">
/// Where its left side clashes with the state. If the kind is <see cref="ClashKind.Bottom"/>, then
/// <see cref="KoreClash.Left"/> is a condition that is false.
/// </param>
public sealed record NearMiss(Rule Rule, KoreClash Clash);

/// <summary>How a run ended.</summary>
/// <param name="Stop">Why it ended.</param>
/// <param name="Depth">How many steps it took. A step that branches or is vacuous is not among them.</param>
/// <param name="State">The configuration after those steps.</param>
/// <param name="Constraints">
/// The predicates that hold of its variables, with the values that those of the first state have been given.
/// </param>
public sealed record Execution(RunStop Stop, long Depth, Pattern State, ValueList<Pattern> Constraints)
{
    /// <summary>
    /// If it is branching: the next states, the strongest rules first, and last the remainder if there may be one.
    /// </summary>
    public ValueList<Successor> Next { get; init; }

    /// <summary>If it is stuck: up to three rules that came closest, the closest first.</summary>
    public ValueList<NearMiss> Closest { get; init; }

    /// <summary>If it is vacuous: why, in words.</summary>
    public string? WhyVacuous { get; init; }

    /// <summary>
    /// The hooks that are not built in, and that stand in the state or kept its last step from being decided.
    /// </summary>
    public ValueList<string> UnevaluatedHooks { get; init; }

    internal static Execution Wrap(Core.Kore.Execution inner) =>
        new(StopOf(inner.Stop), inner.Depth, Pattern.Wrap(inner.State), Pattern.Wrap(inner.Constraints))
        {
            Next = inner.Next.Select(next => new Successor(next)).ToValueList(),
            Closest = inner
                .Closest.Select(miss => new NearMiss(new Rule(miss.Rule), new KoreClash(miss.Clash)))
                .ToValueList(),
            WhyVacuous = inner.WhyVacuous?.Value,
            UnevaluatedHooks = inner.UnevaluatedHooks.ToValueList(),
        };

    private static RunStop StopOf(Core.Kore.RunStop stop) =>
        stop switch
        {
            { IsStuck: true } => RunStop.Stuck,
            { IsDepth: true } => RunStop.Depth,
            { IsBranching: true } => RunStop.Branching,
            _ => RunStop.Vacuous,
        };
}
