using LanguageExt;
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
        return Rule.Wrap(Api.rules(inner, name));
    }

    /// <summary>
    /// The rules whose left sides unify with the term of a state, by priority. Variables are renamed apart. The state's
    /// predicates and what the rules require are judged only under <see cref="KoreOptions.Evaluate"/>.
    /// </summary>
    public Either<Failure, Answers<RuleMatch>> MatchRules(
        Pattern state,
        KoreOptions? options = null,
        Budget? budget = null
    )
    {
        ArgumentNullException.ThrowIfNull(state);
        return Checking<Answers<RuleMatch>>(budget, meter =>
            AnswersOf(
                Searches(options).MatchRules(meter, state.Inner),
                budget,
                RuleMatch.Wrap,
                reason => new Unsolvable(reason)
            )
        );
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
        return Checking<RuleMatch>(budget, meter =>
        {
            var result = Searches(options).MatchRule(meter, rule.Inner, state.Inner);
            return result.IsOk ? RuleMatch.Wrap(result.ResultValue) : new KoreClash(result.ErrorValue);
        });
    }

    /// <summary>
    /// The pairs of rules of equal priority whose left sides unify, each once, with its first unifier.
    /// </summary>
    public Answers<Overlap> Overlaps(KoreOptions? options = null, Budget? budget = null) =>
        AnswersOf(Searches(options).Overlaps(), budget, Overlap.Wrap, reason => new Unsolvable(reason));
}
