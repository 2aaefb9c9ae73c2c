using Mgu.Kore;

namespace Mgu.Tests.Kore;

public class LimitTests
{
    private const int Million = 1_000_000;

    [Theory]
    [InlineData(PatternFormat.Kore)]
    [InlineData(PatternFormat.Json)]
    public void A_pattern_may_be_a_million_deep(PatternFormat format)
    {
        var ground = Nest(Million, Lab.Item("a"), inner => new Pattern.Application("s", inner));
        var read = Lab.Definition.ParsePattern(ground.ToString(format)).OrThrow();
        Assert.Equal((ground, ground.GetHashCode()), (read, read.GetHashCode()));
        var open = Nest(Million, Lab.Item("X"), inner => new Pattern.Application("s", inner));
        Assert.Equal("{X = a}", Assert.Single(Lab.Definition.Unify(open, read).OrThrow()).ToString());
    }

    [Fact]
    public void A_clash_may_be_a_million_deep()
    {
        var (left, right) = (Deep("a{}()"), Deep("b{}()"));
        var explanation = Lab.Definition.Explain(left, right).OrThrow();
        Assert.Equal((10_000, true), (explanation.Steps.Count, explanation.HasMoreSteps));
        Assert.Equal((Million, "a"), (explanation.Clash!.Path.Count, explanation.Clash.Mark().Left.Marked));
        Assert.EndsWith("s.1: a clashes with b", explanation.Clash.Reason);

        static Pattern Deep(string leaf) =>
            Parse(string.Concat(Enumerable.Repeat("s{}(", Million)) + leaf + new string(')', Million));
    }

    [Fact]
    public void The_reason_is_exact_however_many_deep_branches_fail()
    {
        // Each of 6,144 branches fails 5,000 deep, and in the same way. The widest fork is entered last.
        var choices = Nest(11, Lab.Item("a"), inner => new Pattern.Application("two", Lab.Item("or(a, a)"), inner));
        var ground = Nest(11, Lab.Item("a"), inner => new Pattern.Application("two", Lab.Item("a"), inner));
        static Pattern Side(Pattern first, string last) =>
            Nest(5000, new Pattern.Application("two", Lab.Item(last), first), inner => new Pattern.Application(
                "s",
                inner
            ));
        var failure = Lab.Definition.Unify(Side(choices, "or(b, b, b)"), Side(ground, "c")).OrThrow().FirstOrFailure();
        Assert.EndsWith("/s.1/two.1: b clashes with c", failure.Left().Reason);
    }

    [Fact]
    public void A_list_may_be_a_million_wide()
    {
        var list = Parse(
            $"\\right-assoc{{}}(list{{}}({string.Join(',', Enumerable.Repeat("one{}(a{}())", Million))}))"
        );
        var unifier = Assert.Single(Lab.Definition.Unify(Parse("list{}(L:List{}, one{}(X:Item{}))"), list).OrThrow());
        Assert.Equal(
            "list()".Length + ((Million - 1) * "one(a), ".Length) - 2,
            unifier.Bindings[0].Value.ToString(PatternFormat.K).Length
        );
    }

    [Fact]
    public void A_known_key_is_one_look_up_and_a_free_one_streams()
    {
        var entries = Enumerable.Range(0, 100_000).Select(key => $"at{{}}(\\dv{{Int{{}}}}(\"{key}\"), a{{}}())");
        var heap = Parse($"inj{{Heap{{}}, Item{{}}}}(\\left-assoc{{}}(heap{{}}({string.Join(',', entries)})))");
        var lookUp = Lab.Item("two(heap(at(I, V), H), I)");
        var brief = new Budget { Steps = 1000 };

        var known = Lab.Definition.Unify(
            lookUp,
            new Pattern.Application("two", heap, Lab.Item("77777")),
            budget: brief
        );
        Assert.Equal(Lab.Item("a"), Assert.Single(known.OrThrow()).Bindings[1].Value);
        var free = new Pattern.Application("two", heap, Lab.Item("X"));
        Assert.Equal(3, Lab.Definition.Unify(lookUp, free, budget: brief).OrThrow().Take(3).Count());
        Assert.Equal(100_000, Lab.Definition.Unify(lookUp, free).OrThrow().CountOrFailure().OrThrow());
    }

    [Fact]
    public void An_answer_of_two_to_the_two_hundred_nodes_is_found_and_not_written()
    {
        string Chain(string name, int from) =>
            Enumerable.Range(from, 200).Aggregate("a", (rest, n) => $"two({name}{n}, {rest})");
        string Doubled(string name) =>
            Enumerable.Range(0, 200).Aggregate("a", (rest, n) => $"two(double({name}{n}), {rest})");
        var (left, right) = (
            $"two(two({Chain("X", 1)}, {Chain("Y", 1)}), X200)",
            $"two(two({Doubled("X")}, {Doubled("Y")}), Y200)"
        );

        var unifier = Assert.Single(Lab.Unify($"{left} = {right}"));
        Assert.Equal(unifier, Assert.Single(Lab.Unify($"{left} = {right}")));
        Assert.Equal(103, unifier.Bindings[0].Value.ToString(PatternFormat.Kore, 100).Length);
        var run = CommandRun.Of("kore", "unify", "-d", Lab.File, Lab.Item(left).ToString(), Lab.Item(right).ToString());
        Assert.Equal((3, ""), (run.Status, run.Output));
        Assert.Contains("the answer has more than 200,000,000 nodes", run.Error);
    }

    [Fact]
    public void Patterns_that_share_their_parts_are_unified_in_shared_form()
    {
        static Pattern Doubling(string leaf) =>
            Nest(200, Lab.Item(leaf), inner => new Pattern.Application("two", inner, inner));
        Assert.Equal("{X = a}", Assert.Single(Lab.Definition.Unify(Doubling("X"), Doubling("a")).OrThrow()).ToString());
        var choices = Lab.Definition.Unify(Doubling("or(a, b)"), Doubling("a")).OrThrow().FirstOrFailure();
        Assert.Equal(
            "a pattern with connectives has more than 10,000,000 nodes, which is the limit",
            choices.Left().Reason
        );
    }

    [Theory]
    [InlineData("Item", "s{}(X:Item{})", "two{}(@(X:Item{}), @(X:Item{}))", null)]
    [InlineData("Item", "s{}(X:Item{})", "@(@(X:Item{}))", "the expansion of aliases has more than 2,000,000 nodes")]
    [InlineData(
        "List",
        "one{}(X:Item{})",
        "list{}(@(X:Item{}), @(X:Item{}))",
        "a map, set or list has more than 4,000,000 items"
    )]
    public void Aliases_that_explode_are_shared_or_refused(string sort, string first, string step, string? refusal)
    {
        var aliases = Enumerable
            .Range(0, 201)
            .Select(n =>
                $"alias e{n}{{}}(Item{{}}) : {sort}{{}} where e{n}{{}}(X:Item{{}}) := "
                + (n == 0 ? first : step.Replace("@", $"e{n - 1}{{}}", StringComparison.Ordinal))
                + " []"
            );
        var read = Definition.Parse(Lab.With(string.Join('\n', aliases))).OrThrow().ParsePattern("e200{}(a{}())");
        if (refusal is null)
            Assert.True(Pattern.TooLargeToWrite(read.OrThrow()).IsSome);
        else
            Assert.StartsWith(refusal, Assert.IsType<Stopped>(read.Left()).Reason);
    }

    [Theory]
    [InlineData("X:", "Box{", "Item{}", "}", "this sort has more than 256 names")]
    [InlineData("", "\\exists{Item{}}(X:Item{}, ", "a{}()", ")", "this pattern has more than 1,000 nested binders")]
    public void Sorts_and_binders_nest_to_a_stated_limit(
        string start,
        string open,
        string leaf,
        string close,
        string cause
    )
    {
        var text =
            start
            + string.Concat(Enumerable.Repeat(open, 100_000).Append(leaf).Concat(Enumerable.Repeat(close, 100_000)));
        Assert.StartsWith(cause, Assert.IsType<BadInput>(Lab.Definition.ParsePattern(text).Left()).Cause);
    }

    [Fact]
    public void A_search_that_gives_up_never_says_that_there_is_no_unifier()
    {
        // There are 14 pigeons and 13 holes, and the search tries every way to seat them.
        static string Members(int count, string form) =>
            string.Join(", ", Enumerable.Range(1, count).Select(n => $"has({form}{n})"));
        var equation = $"set({Members(14, "I")}) = set({Members(13, "")}, has(a))";
        Limit Reached(Budget budget) =>
            Assert.IsType<Stopped>(Lab.Unify(equation, budget: budget).AllOrFailure().Left()).Limit;

        Assert.Equal(Limit.Steps, Reached(new Budget { Steps = 100_000 }));
        Assert.Equal(Limit.Timeout, Reached(new Budget { Timeout = TimeSpan.FromMilliseconds(200) }));
        var cancelled = Definition.Parse(Lab.Text, budget: new CancellationToken(canceled: true)).Left();
        Assert.Equal(Limit.Cancelled, Assert.IsType<Stopped>(cancelled).Limit);
    }

    [Fact]
    public void An_evaluator_that_never_ends_meets_the_budget()
    {
        var options = new KoreOptions
        {
            Evaluator = call => new Pattern.Application("f", new Pattern.Application("s", call.Arguments)),
        };
        Assert.IsType<Stopped>(Lab.Unify("f(a) = b", options, new Budget { Steps = 10_000 }).FirstOrFailure().Left());
    }

    [Fact]
    public void Threads_share_a_definition_and_its_patterns()
    {
        var (left, right) = (Lab.Item("map(to(K, V), to(X, Y), M)"), Lab.Item("map(to(a, 1), to(b, 2), to(c, 3), N)"));
        var answers = new ValueList<KoreUnifier>[64];
        Parallel.For(0, answers.Length, index =>
            answers[index] = Lab.Definition.Unify(left, right).OrThrow().ToValueList()
        );
        Assert.Equal(13, Assert.Single(answers.Distinct()).Count);
    }

    private static Pattern Parse(string text) => Lab.Definition.ParsePattern(text).OrThrow();

    private static Pattern Nest(int depth, Pattern leaf, Func<Pattern, Pattern> wrap) =>
        Enumerable.Range(0, depth).Aggregate(leaf, (inner, _) => wrap(inner));
}
