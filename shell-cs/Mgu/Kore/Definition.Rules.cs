using LanguageExt;
using Mgu.Core;
using Mgu.Core.Kore;

namespace Mgu.Kore;

public sealed partial class Definition
{
    /// <summary>The rewrite rules, by priority and then as written.</summary>
    public ValueList<Rule> Rules { get; }

    /// <summary>
    /// The rules that a name may mean: those with that id or label; or else those with that label after their module's
    /// name, or with that <see cref="Rule.Location"/>; or else those whose id starts with it.
    /// </summary>
    public ValueList<Rule> FindRules(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        Func<Rule, bool>[] readings =
        [
            rule => rule.Id == name || rule.Label == name,
            rule => rule.Location == name || rule.Label?.EndsWith("." + name, StringComparison.Ordinal) == true,
            rule => rule.Id.StartsWith(name, StringComparison.Ordinal),
        ];
        return readings.Select(reading => Rules.Where(reading).ToValueList()).FirstOrDefault(found => found.Count > 0);
    }

    /// <summary>
    /// The rules whose left sides unify with the term of a state, by priority. Variables are renamed apart, and neither
    /// the state's predicates nor what the rules require are judged.
    /// </summary>
    public Either<Failure, Answers<RuleMatch>> MatchRules(
        Pattern state,
        KoreOptions? options = null,
        Budget? budget = null
    )
    {
        ArgumentNullException.ThrowIfNull(state);
        var most = (options ?? KoreOptions.Default).UnifiersPerRule;
        return Checking<Answers<RuleMatch>>(budget, start =>
        {
            var posed = StateOf(state, start);
            return new Answers<RuleMatch>(
                budget,
                allowed =>
                    Queries
                        .applicable(semantics, UnifierFor(options, allowed), posed, most)
                        .Select(found => RuleMatch.From(Signature, found)),
                _ => new Unsolvable(WhyNoRule(posed.Term.Sort))
            );
        });
    }

    /// <summary>
    /// One rule against a state, as in <see cref="MatchRules"/>. If it does not unify, a <see cref="KoreClash"/> says
    /// why.
    /// </summary>
    /// <exception cref="ArgumentException">The rule is another definition's.</exception>
    public Either<Failure, RuleMatch> MatchRule(
        Rule rule,
        Pattern state,
        KoreOptions? options = null,
        Budget? budget = null
    )
    {
        ArgumentNullException.ThrowIfNull(rule);
        ArgumentNullException.ThrowIfNull(state);
        if (rule.Owner != Signature)
            throw new ArgumentException("The rule is another definition's.", nameof(rule));
        return Checking<RuleMatch>(budget, allowed =>
        {
            var unifier = UnifierFor(options, allowed);
            var posed = StateOf(state, unifier.Meter);
            return
                Queries.apply(unifier, posed, (options ?? KoreOptions.Default).UnifiersPerRule, rule.Rewrite)
                    is { } found
                ? RuleMatch.From(Signature, found.Value)
                : new KoreClash(Signature, Queries.why(unifier, posed, rule.Rewrite));
        });
    }

    /// <summary>
    /// The pairs of rules of equal priority whose left sides unify, each once, with its first unifier.
    /// </summary>
    public Answers<Overlap> Overlaps(KoreOptions? options = null, Budget? budget = null) =>
        new(
            budget,
            allowed =>
                Queries
                    .overlaps(semantics, UnifierFor(options, allowed))
                    .Select(found => Overlap.From(Signature, found)),
            _ => new Unsolvable("no two rules of equal priority overlap")
        );

    private string WhyNoRule(Core.Kore.Sort sort) =>
        Rules is [var first, ..] && !Rules.Any(rule => rule.Rewrite.Left.Sort.Is(sort))
            ? $"no rule rewrites the sort {KNames.Sort(sort)}; "
                + $"the first rewrites {KNames.Sort(first.Rewrite.Left.Sort)}"
            : "no rule unifies with the state";

    private State StateOf(Pattern state, Meter meter) => Queries.state(meter, state.TermIn(Signature, meter));
}
