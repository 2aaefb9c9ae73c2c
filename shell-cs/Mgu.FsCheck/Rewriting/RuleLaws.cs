namespace Mgu.Testing;

/// <summary>Checks of a rule set, each of which is the body of a test.</summary>
public static class RuleLaws
{
    /// <summary>The rule set to check, for one that F# code has made.</summary>
    /// <param name="rules">A <c>RuleSet&lt;T&gt;</c> of the package <c>Mgu.Core</c>.</param>
    /// <exception cref="ArgumentException">It is anything else.</exception>
    public static RuleSet<T> For<T>(object rules) =>
        Require.NotNull(rules) is Core.RuleSet<T> core
            ? new(core)
            : throw new ArgumentException($"This is not an F# rule set on {typeof(T).Name}.", nameof(rules));

    /// <summary>Checks that every critical pair joins.</summary>
    /// <param name="rules">The rules.</param>
    /// <param name="allowUndecided">Whether to pass over the pairs that are <see cref="Joining.Undecided"/>.</param>
    /// <param name="budget">Limits the search for pairs.</param>
    /// <exception cref="BrokenLawException">A pair diverges, or is undecided.</exception>
    /// <exception cref="InvalidOperationException">The search stopped at a limit, so it proves nothing.</exception>
    public static void CheckLocalConfluence<T>(
        this RuleSet<T> rules,
        bool allowUndecided = false,
        Budget? budget = null
    )
    {
        ArgumentNullException.ThrowIfNull(rules);
        foreach (var pair in rules.CriticalPairs(budget).UpToTheEnd("local confluence"))
        {
            if (pair.Joining == Joining.Diverges)
                throw new BrokenLawException(new("every critical pair joins", pair.ToString()));
            if (pair.Joining == Joining.Undecided && !allowUndecided)
                throw new BrokenLawException(new("every critical pair is decided", pair.ToString()));
        }
    }

    /// <summary>Checks that no rule changes the meaning of a term, on ground instances of its left side.</summary>
    /// <param name="rules">The rules.</param>
    /// <param name="kit">Generates the values of the variables.</param>
    /// <param name="meaning">
    /// The meaning of a ground term, compared by <c>Equals</c>. A term on which it throws has none: that term is passed
    /// over, and no rule may lead to it from one that has.
    /// </param>
    /// <param name="tests">How many instances each rule is tried on.</param>
    /// <param name="seed">Chooses the instances.</param>
    /// <exception cref="BrokenLawException">A rule changes the meaning of a term, which is shrunk.</exception>
    /// <exception cref="InvalidOperationException">
    /// A rule applied to no instance that has a meaning, or matching stopped at a limit.
    /// </exception>
    public static void CheckMeaning<T, TMeaning>(
        this RuleSet<T> rules,
        TermKit<T> kit,
        Func<T, TMeaning> meaning,
        int tests = 200,
        ulong seed = 0
    )
    {
        ArgumentNullException.ThrowIfNull(rules);
        ArgumentNullException.ThrowIfNull(kit);
        ArgumentNullException.ThrowIfNull(meaning);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(tests);
        var instances = new GroundInstances<T>(rules, kit.Generators, seed);
        var checker = new MeaningChecker<T, TMeaning>(rules, instances, meaning);
        foreach (var rule in rules.Rules)
            checker.Check(rule, tests);
    }

    /// <summary>The answers, where a stop must not pass for their end.</summary>
    internal static IEnumerable<T> UpToTheEnd<T>(this Answers<T> answers, string checkedLaw)
    {
        foreach (var outcome in answers.Outcomes())
        {
            if (outcome.TryGet(out var answer, out var failure))
                yield return answer;
            else if (failure is Stopped stopped)
                throw new InvalidOperationException($"The check of {checkedLaw} stopped: {stopped.Cause}.");
        }
    }
}
