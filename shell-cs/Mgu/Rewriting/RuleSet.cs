using LanguageExt;
using Mgu.Core.Rewriting;

namespace Mgu;

/// <summary>
/// Rules that are compiled together, modulo a theory. Rewriting is innermost, and at one place the first rule that applies
/// wins. A rule headed by an associative operator applies to a part of a longer sum or word. A rule set is immutable, so
/// any number of threads may share it.
/// </summary>
/// <typeparam name="T">The term type.</typeparam>
public sealed record RuleSet<T>
{
    private readonly Core.RuleSet<T> rules;

    internal RuleSet(Core.RuleSet<T> rules) => this.rules = rules;

    /// <summary>The theory that terms are matched and compared in.</summary>
    public Theory<T> Theory => new(rules.Theory);

    /// <summary>The rules, in their order.</summary>
    public ValueList<RewriteRule<T>> Rules => [.. rules.Rules.Select(rule => new RewriteRule<T>(rule))];

    /// <summary>
    /// The normal form. Subterms that no rule touched are the same objects. At a limit, <see cref="Stopped"/> names the
    /// rules that fired most.
    /// </summary>
    public Either<Failure, T> Normalize(T term, Budget? budget = null) =>
        Reduce(term, budget).TryGet(out var normal, out var failure) ? Either<Failure, T>.Right(normal.Term) : failure;

    /// <summary><see cref="Normalize"/>, with the number of steps.</summary>
    public Either<Failure, NormalForm<T>> Reduce(T term, Budget? budget = null)
    {
        var allowance = new Allowance(budget);
        try
        {
            var result = Api.normalize(rules, allowance.Meter, Require.NotNull(term));
            if (result.IsOk)
                return new NormalForm<T>(result.ResultValue.Item1, result.ResultValue.Item2);
            var stopped = allowance.Explain(result.ErrorValue.Limit);
            return stopped with { Cause = stopped.Cause + Api.blame(result.ErrorValue) };
        }
        catch (Exception error) when (allowance.Explain(error) is { } failure)
        {
            return failure;
        }
    }

    /// <summary>The first of <see cref="Matches"/>; <c>None</c> for a normal form.</summary>
    public Either<Failure, Option<Rewrite<T>>> Step(T term, Budget? budget = null) =>
        Budget.Run<Option<Rewrite<T>>>(budget, meter =>
            Api.matches(rules, meter, Require.NotNull(term)).FirstOrDefault() is { } first
                ? Option<Rewrite<T>>.Some(Rewrite<T>.From(first))
                : Option<Rewrite<T>>.None
        );

    /// <summary>
    /// Every step that the term can take: leftmost innermost first, and at one place in the order of the rules.
    /// </summary>
    public Answers<Rewrite<T>> Matches(T term, Budget? budget = null) =>
        Steps(Require.NotNull(term), budget, Api.matches);

    /// <summary>The first step from each term in turn, up to the normal form.</summary>
    public Answers<Rewrite<T>> Trace(T term, Budget? budget = null) => Steps(Require.NotNull(term), budget, Api.trace);

    /// <summary>
    /// Every most general term that the rules rewrite in two ways. If all join, the rules are locally confluent, and so
    /// confluent if they terminate: no answer then depends on their order.
    /// </summary>
    public Answers<CriticalPair<T>> CriticalPairs(Budget? budget = null) =>
        new(
            budget,
            meter => Api.criticalPairs(rules, meter).Select(CriticalPair<T>.From),
            _ => new Unsolvable("no rules overlap")
        );

    /// <summary>The declarations, and the rules by their names.</summary>
    public override string ToString() => rules.Text;

    private Answers<Rewrite<T>> Steps(
        T term,
        Budget? budget,
        Func<Core.RuleSet<T>, Core.Meter, T, IEnumerable<Core.Rewrite<T>>> search
    ) =>
        new(
            budget,
            meter => search(rules, meter, term).Select(Rewrite<T>.From),
            _ => new Unsolvable("no rule applies")
        );
}

/// <summary>Makes rule sets.</summary>
public static class RuleSet
{
    /// <summary>Compiles rules with no theory. <see cref="BadInput"/> says where the first fault is.</summary>
    public static Either<Failure, RuleSet<T>> Of<T>(params IEnumerable<RewriteRule<T>> rules)
        where T : ITerm<T> => Of(Theory.Empty<T>(), rules);

    /// <summary>Compiles rules modulo a theory. <see cref="BadInput"/> says where the first fault is.</summary>
    public static Either<Failure, RuleSet<T>> Of<T>(Theory<T> theory, params IEnumerable<RewriteRule<T>> rules)
    {
        var compiled = Api.compile(
            Require.NotNull(theory).Axioms,
            [.. Require.NotNull(rules).Select(rule => Require.NotNull(rule).Rule)]
        );
        return compiled.IsOk
            ? new RuleSet<T>(compiled.ResultValue)
            : new BadInput(new Position(compiled.ErrorValue.Item1), compiled.ErrorValue.Item2);
    }

    /// <summary>Reads declarations and rules, such as <c>ac +. rule X + 0 =&gt; X.</c></summary>
    public static Either<Failure, RuleSet<Term>> Parse(Source source) =>
        Require
            .NotNull(source)
            .Whole(Core.Comments.Percent, scanner => new RuleSet<Term>(Api.readRules(TermShape.Instance, scanner)));

    /// <summary>
    /// Reads declarations, rules and terms as they arrive, and gives each term with the rules before it. The first
    /// <c>Left</c> is the last item.
    /// </summary>
    public static IEnumerable<Either<Failure, RewriteProblem>> ReadAll(Source source)
    {
        ArgumentNullException.ThrowIfNull(source);
        return Enumerate();

        IEnumerable<Either<Failure, RewriteProblem>> Enumerate()
        {
            var reader = Api.reader(TermShape.Instance);
            RewriteProblem? Read(Core.Scanner scanner) =>
                Api.readProblem(reader, scanner) is { IsValueSome: true } read
                    ? new(new(read.Value.Item1), read.Value.Item2)
                    : null;
            foreach (var problem in source.Statements(Core.Comments.Percent, Read))
                yield return problem;
        }
    }
}

/// <summary>A term that was read, and the rules that hold for it.</summary>
/// <param name="Rules">The rules.</param>
/// <param name="Term">The term.</param>
public sealed record RewriteProblem(RuleSet<Term> Rules, Term Term);
