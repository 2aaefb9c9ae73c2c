namespace Mgu.Testing;

/// <summary>Looks for a step that changes the meaning of a term, and shrinks the term.</summary>
internal sealed class MeaningChecker<T, TMeaning>(
    RuleSet<T> rules,
    GroundInstances<T> instances,
    Func<T, TMeaning> meaning
)
{
    /// <summary>A guard may refuse most instances, so this many are drawn for each that is wanted.</summary>
    private const int DrawsPerTest = 20;

    private const int StepsPerInstance = 20;

    /// <summary>A condition may have no normal form.</summary>
    private readonly Budget budget = new() { Steps = 10_000_000 };

    public void Check(RewriteRule<T> rule, int tests)
    {
        var applicable = instances
            .For(rule.Left)
            .Take((int)Math.Min(int.MaxValue, (long)tests * DrawsPerTest))
            .Where(values => Results(rule, values.Apply(rule.Left)).Any())
            .Take(tests)
            .ToList();
        if (applicable.Count == 0)
        {
            throw new InvalidOperationException(
                $"The rule {rule} applies to no generated term that has a meaning. "
                    + "Pass TermKit.For a generator of terms that it applies to."
            );
        }
        bool IsChanged(Substitution<T> values) => Change(rule, values.Apply(rule.Left)) is not null;
        foreach (var changed in applicable.Where(IsChanged))
        {
            var least = changed;
            while (instances.Shrink(rule.Left, least).Where(IsChanged).Take(1).ToList() is [var smaller])
                least = smaller;
            throw new BrokenLawException(
                new($"the rule {rule} preserves meaning", Change(rule, least.Apply(rule.Left))!)
            );
        }
    }

    /// <summary>What the rule makes of the term, if that has a meaning.</summary>
    private IEnumerable<T> Results(RewriteRule<T> rule, T term) =>
        MeaningOf(term).Error is not null
            ? []
            : rules
                .Matches(term, budget)
                .UpToTheEnd($"the rule {rule}")
                .Where(step => step.Rule == rule)
                .Take(StepsPerInstance)
                .Select(step => step.Result);

    /// <summary>The first step that changes the meaning, in words; null if none does.</summary>
    private string? Change(RewriteRule<T> rule, T term)
    {
        var before = MeaningOf(term);
        foreach (var result in Results(rule, term))
        {
            var after = MeaningOf(result);
            if (after != before)
                return $"{term}, which {before}, and becomes {result}, which {after}";
        }
        return null;
    }

    private Meant MeaningOf(T term)
    {
        try
        {
            return new(meaning(term), null);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return new(default, error);
        }
    }

    private readonly record struct Meant(TMeaning? Value, Exception? Error)
    {
        public override string ToString() =>
            Error is null ? $"means {Value}" : $"throws {Error.GetType().Name}: {Error.Message}";
    }
}
