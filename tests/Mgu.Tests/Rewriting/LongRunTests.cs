using static Mgu.Tests.Text;

namespace Mgu.Tests.Rewriting;

/// <summary>Depth, long runs and endless ones, on each way to keep terms.</summary>
public class LongRunTests
{
    private const int Deep = 100_000;

    public enum Store
    {
        Arena,
        Direct,
        FlatArena,
        Theory,
    }

    public static TheoryData<Store> Stores => [.. Enum.GetValues<Store>()];

    [Theory]
    [MemberData(nameof(Stores))]
    public void Depth_takes_no_stack(Store store)
    {
        var rules = Rules(
            store,
            """
            rule double(z) => z. rule double(s(X)) => s(s(double(X))).
            rule even(z) => true. rule even(s(X)) => true if even(X) \= true.
            rule same(X, X) => true.
            """
        );
        Assert.Equal(Numeral(2 * Deep), rules.Normalize(new Compound("double", Numeral(Deep))).OrThrow());
        Assert.Equal(T("true"), rules.Normalize(new Compound("even", Numeral(Deep))).OrThrow());
        Assert.Equal(T("true"), rules.Normalize(new Compound("same", Numeral(Deep), Numeral(Deep))).OrThrow());
        Assert.Equal(Deep, rules.Trace(Numeral(Deep, "double(z)")).Single().Path.Count);
    }

    [Theory]
    [MemberData(nameof(Stores))]
    public void A_rule_may_be_deep(Store store)
    {
        var rules = Rules(store, $"rule f({Numeral(20_000, "X")}) => g({Numeral(20_000, "h(X)")}).");
        Assert.Equal(
            new Compound("g", Numeral(20_000, "h(z)")),
            rules.Normalize(new Compound("f", Numeral(20_000))).OrThrow()
        );
    }

    [Theory]
    [MemberData(nameof(Stores))]
    public void A_shared_subterm_is_rewritten_once(Store store)
    {
        var shared = Enumerable.Range(0, 100).Aggregate(T("a"), (below, _) => new Compound("f", below, below));
        var rules = Rules(store, "rule a => b. rule f(b, b) => b.");
        Assert.Equal(T("b"), rules.Normalize(shared, new() { Steps = 20_000_000 }).OrThrow());
    }

    /// <summary>Counting in binary makes far more terms than it holds.</summary>
    [Theory]
    [InlineData(Store.Arena, 20)]
    [InlineData(Store.Direct, 16)]
    [InlineData(Store.FlatArena, 20)]
    [InlineData(Store.Theory, 16)]
    public void Terms_in_use_outlive_a_collection(Store store, int bits)
    {
        var rules = Rules(
            store,
            """
            rule next(o(X)) => i(X). rule next(i(X)) => o(next(X)).
            rule count(N, N, Kept) => done(Kept, ground(a)).
            rule count(N, Last, Kept) => count(next(N), Last, Kept) if ground(a) \= N.
            rule ground(X) => g(X, X).
            """
        );
        string Digits(string digit) => $"{$"{digit}(".Times(bits)}e{")".Times(bits)}";
        var kept = T("k(X, [1, 2])");
        var result = rules.Normalize(new Compound("count", T(Digits("o")), T(Digits("i")), kept)).OrThrow();
        Assert.Equal(T("done(k(X, [1, 2]), g(a, a))"), result);
        Assert.Same(kept, ((Compound)result).Arguments[0]);
    }

    [Theory]
    [InlineData(Store.FlatArena, 4_000)]
    [InlineData(Store.Theory, 1_000)]
    public void A_long_sum_outlives_a_collection(Store store, int length)
    {
        var rules = Rules(store, "rule n(s(X)) => n(X) + m(X). rule m(z) + n(z) => z.");
        var sum = rules.Normalize(new Compound("n", Numeral(length))).OrThrow();
        Assert.Equal(length, rules.Theory.Operands("+", sum).Distinct().Count());
    }

    [Theory]
    [InlineData("ac p")]
    [InlineData("assoc p")]
    public void A_match_that_waits_for_a_condition_outlives_a_collection(string declaration)
    {
        var rules = RuleSet
            .Parse(
                $"""
                {declaration}. rule next(o(X)) => i(X). rule next(i(X)) => o(next(X)).
                rule count(N, N, X) => X. rule count(N, Last, X) => count(next(N), Last, X).
                rule p(start, m(X)) => m(g(X)).
                rule p(m(X), m(Y)) => m(Y) if count({"o(".Times(18)}e{")".Times(18)}, {"i(".Times(18)}e{")".Times(
                    18
                )}, X) = b.
                """
            )
            .OrThrow();
        var result = rules.Normalize(T("p(start, m(a), x, y, m(b), m(g(a)))")).OrThrow();
        Assert.Equal(T("p(m(g(a)), x, y, m(g(a)))"), result, rules.Theory.Comparer);
    }

    [Fact]
    public void A_long_run_keeps_the_subterms_that_it_left_alone_and_drops_units()
    {
        var rules = RuleSet.Parse("acu p unit e. rule n(s(X)) => n(X). rule p(n(z), a) => b.").OrThrow();
        Term[] kept = [T("g(p(x, y))"), T("g(p(y, x))"), T("g(p(x, y))")];
        var sum = new Compound("p", kept[0], kept[1], new Compound("n", Numeral(500)), T("a"));
        var result = (Compound)rules.Normalize(new Compound("f", sum, kept[2], T("g(p(e, y))"))).OrThrow();
        Assert.Equal(T("f(p(g(p(x, y)), g(p(y, x)), b), g(p(x, y)), g(y))"), result);
        Assert.Same(kept[0], ((Compound)result.Arguments[0]).Arguments[0]);
        Assert.Same(kept[1], ((Compound)result.Arguments[0]).Arguments[1]);
        Assert.Same(kept[2], result.Arguments[1]);
    }

    [Fact]
    public void A_hopeless_left_side_is_not_tried_in_every_order()
    {
        static string Many(Func<int, string> item) => string.Join(", ", Enumerable.Range(0, 20).Select(item));
        var rules = RuleSet.Parse($"ac p. rule p({Many(i => $"h(X{i})")}, g(Y, Y)) => a.").OrThrow();
        var subject = T($"p({Many(i => $"h(a{i})")}, g(a, b))");
        Assert.Same(subject, rules.Normalize(subject, new() { Steps = 1_000_000 }).OrThrow());
    }

    [Theory]
    [InlineData("")]
    [InlineData(" if X \\= z")]
    public void A_part_of_a_product_that_a_rule_copies_is_normalized_once(string condition)
    {
        var rules = RuleSet
            .Parse($"ac +. ac *. rule X + X => X. rule X * X => X. rule X * (Y + Z) => X * Y + X * Z{condition}.")
            .OrThrow();
        var edges = from x in "abcdef" from y in "abcdef" where x < y select $"({x} + {y})";
        var reduction = rules.Reduce(T(string.Join(" * ", edges))).OrThrow();
        // The seven vertex covers of a complete graph, where expanding before cancelling makes 2^15 products.
        Assert.Equal(7, rules.Theory.Operands("+", reduction.Term).Count);
        Assert.InRange(reduction.Steps, 1, 1_000);
    }

    [Theory]
    [MemberData(nameof(Stores))]
    public void Endless_rules_stop_at_the_budget_and_are_named(Store store)
    {
        var rules = Rules(store, "rule start => a. rule a => b. rule b => a. rule other => a.");
        var stopped = Assert.IsType<Stopped>(rules.Normalize(T("start"), new() { Steps = 100_000 }).Why());
        Assert.Equal(Limit.Steps, stopped.Limit);
        Assert.Matches(@"fired most: a => b \(.*\), b => a \(.*\), start => a \(1 time\)$", stopped.Cause);
        Assert.IsType<Stopped>(rules.Trace(T("a"), new() { Steps = 100_000 }).AllOrFailure().Why());
        Assert.Equal(Limit.Cancelled, ((Stopped)rules.Normalize(T("a"), new CancellationToken(true)).Why()).Limit);
    }

    [Theory]
    [InlineData(Store.Arena, "rule f(X) => g(f(s(X)))", "unfinished calls")]
    [InlineData(Store.Arena, "rule f(X) => f(s(X))", "subterms in use")]
    [InlineData(Store.FlatArena, "rule f(X) => f(X + X)", "arguments of subterms in use")]
    [InlineData(Store.Direct, "rule f(X) => g(f(X))", "unfinished calls")]
    [InlineData(Store.Direct, "rule f(X) => a if f(X) = a", "unfinished calls")]
    [InlineData(Store.Theory, "rule f(X) => g(X + X). rule g(X + Y) => a if g(X + Y) = a", "wait for a condition")]
    public void Rules_that_grow_stop_with_no_budget(Store store, string rules, string limit)
    {
        var stopped = Assert.IsType<Stopped>(Rules(store, rules).Normalize(T("f(z)")).Why());
        Assert.Equal(Limit.Capacity, stopped.Limit);
        Assert.Contains(limit, stopped.Cause);
    }

    private static Term Numeral(int count, string zero = "z") =>
        Enumerable.Range(0, count).Aggregate(T(zero), (below, _) => new Compound("s", below));

    /// <summary>A guard keeps rules off the arenas, and any axiom puts them on a store for theories.</summary>
    private static RuleSet<Term> Rules(Store store, string text)
    {
        var rules = RuleSet.Parse((store is Store.Theory or Store.FlatArena ? "ac +. " : "") + text).OrThrow();
        var guarded = new RewriteRule<Term>("unused", T("unused"), T("a")).When(_ => false);
        return store is Store.Direct or Store.Theory
            ? RuleSet.Of(rules.Theory, rules.Rules.Append(guarded)).OrThrow()
            : rules;
    }
}
