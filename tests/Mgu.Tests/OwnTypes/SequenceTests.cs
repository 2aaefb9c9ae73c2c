namespace Mgu.Tests.OwnTypes.Sequences;

[Term]
public abstract partial record Node
{
    public int At { get; init; }
}

public abstract partial record Expr : Node;

public abstract partial record Stmt : Node;

public abstract partial record Simple : Stmt;

public sealed partial record Hole(LogicalVar Id) : Expr;

public sealed partial record Stmts(LogicalVar Id) : Stmt;

public sealed partial record OneSimple(LogicalVar Id) : Simple;

public sealed partial record Number(int Value) : Expr;

public sealed partial record Tuple(ValueList<Stmt> Items) : Expr;

public sealed partial record Let(string Name, Expr Value) : Simple;

public sealed partial record Skip : Stmt;

public sealed partial record Then(Stmt First, Stmt Second) : Stmt;

public sealed partial record Block(ValueList<Stmt> Body) : Stmt;

public sealed partial record When(Expr Test, Stmt Body) : Stmt;

public sealed partial record Together(Stmt Left, Stmt Right) : Simple;

public sealed partial record While(Expr Test, Block Body) : Stmt;

/// <summary>Words, units and sequence variables on a generated description.</summary>
public class SequenceTests
{
    private static readonly Theory<Node> Lists = Theory.Empty<Node>().WithAssociative<Block>(new Block([]));

    private static readonly Stmts Before = new("Before"),
        After = new("After");
    private static readonly OneSimple One = new("One");
    private static readonly Hole E = new("E");

    public static TheoryData<string> Keywords => ["assoc", "au", "cu", "u", "ac", "acu"];

    [Fact]
    public void A_variable_in_a_list_stands_for_a_run()
    {
        Stmt first = Set("a", 1),
            second = Set("b", 2);
        var program = new Block([first, second, Set("x", 3)]);

        var theory = Theory.Empty<Node>().WithAssociative<Block>(new Block([]));
        var pattern = new Block([new Stmts("Before"), new Let("x", new Hole("E")), new Stmts("After")]);

        var found = theory.Match(pattern, program).Single();
        var before = theory.Operands<Block>(found["Before"]); // [first, second]
        var after = theory.Operands<Block>(found["After"]); // []

        Assert.Equal([first, second], before);
        Assert.Empty(after);
        Assert.Equal(new Block([first, second]), theory.Normalize(found.Apply(new Block([Before, After]))).OrThrow());
    }

    [Fact]
    public void Each_run_is_made_of_the_nodes_at_its_place()
    {
        var subject = new Block([Set("x", 1), new Block([Set("x", 2), new Block([])]), Set("x", 3)]);
        Assert.Equal(
            ["[] 1 [2, 3]", "[1] 2 [3]", "[1, 2] 3 []"],
            Lists
                .Match(new Block([Before, new Let("x", E), After]), subject)
                .Select(found => $"[{Places(found["Before"])}] {found["E"].At} [{Places(found["After"])}]")
        );
    }

    [Fact]
    public void Hidden_runs_keep_the_places_of_the_others()
    {
        var subject = new Block([Set("a", 1), Set("a", 2), Set("x", 3), Set("a", 4), Set("a", 5)]);
        var pattern = new Block([Before, new Let("x", E), One, After]);
        var found = new Problem<Node>(Lists, [(pattern, subject)]) { Hidden = ["Before", "After"] }
            .Match()
            .Single();
        Assert.Equal((2, 3, 4), (found.Count, found["E"].At, found["One"].At));
    }

    [Fact]
    public void A_hidden_rest_of_a_sum_is_not_divided()
    {
        var subject = new Block([.. Enumerable.Range(0, 100).Select(i => Set($"a{i}", i)), Set("x", 100)]);
        var sums = Theory.Empty<Node>().WithAssociativeCommutative<Block>(new Block([]));
        var problem = new Problem<Node>(sums, [(new Block([Before, new Let("x", E), After]), subject)])
        {
            Hidden = ["Before", "After"],
        };
        Assert.Equal(100, problem.Match(new Budget { Steps = 100_000 }).Single()["E"].At);
    }

    [Fact]
    public void Lists_of_one_item_or_none()
    {
        var pattern = new Block([Before, new Let("x", E), After]);
        Assert.Single(Lists.Match(pattern, new Block([Set("x", 1)])));
        Assert.Single(Lists.Match(pattern, Set("x", 1)));
        Assert.Empty(Lists.Match(pattern, new Block([])));
        Assert.Equal("", Places(Lists.Match(new Block([Before]), new Block([])).Single()["Before"]));
        Assert.Equal("1, 2", Places(Lists.Match(new Block([Before]), Run(1, 2)).Single()["Before"]));
        Assert.Equal(1, Lists.Match(new Block([new Let("x", E)]), Set("x", 1)).Single()["E"].At);
        Assert.True(Lists.AreEqual(new Block([Set("x", 1)]), Set("x", 2)).OrThrow());
    }

    [Fact]
    public void A_member_that_must_be_a_list_stays_one()
    {
        var loop = new While(new Number(0), new Block([new Block([]), Set("x", 1)]));
        Assert.Equal(new While(new Number(0), new Block([Set("x", 1)])), Lists.Normalize(loop).OrThrow());
        Assert.Equal(1, Lists.Match(new While(E, new Block([Before, One])), loop).Single()["One"].At);
        Assert.Single(Assert.IsType<While>(Lists.Unify(Before, loop).Single()["Before"]).Body.Body);
        var unifier = Lists.Unify(new While(E, new Block([Before, After])), loop).First();
        Assert.True(Lists.AreEqual(unifier.Apply(new While(E, new Block([Before, After]))), loop).OrThrow());
        var hopeless = new Problem<Node>(Lists, [(new While(E, new Block([Before, Set("y", 0)])), loop)]);
        Assert.True(
            hopeless.ExplainMatch().OrThrow().Failure.IsSome && hopeless.ExplainUnify().OrThrow().Failure.IsSome
        );
    }

    [Fact]
    public void Runs_are_unified() =>
        Assert.Equal(
            new Block([Set("b", 0), new Stmts("_1")]),
            Lists.Unify(new Block([Before, Set("a", 0)]), new Block([Set("b", 0), After])).Single()["Before"]
        );

    [Fact]
    public void A_case_that_cannot_be_its_own_child_is_refused()
    {
        var refusal = Assert.Throws<ArgumentException>(() =>
            Theory.Empty<Node>().WithAssociative<Tuple>(new Tuple([]))
        );
        Assert.StartsWith("Tuple cannot be its own child", refusal.Message, StringComparison.Ordinal);
        Assert.Throws<ArgumentException>(() => Lists.Operands<Then>(new Skip()));
    }

    [Theory]
    [InlineData("assoc", "1 [2, 3]")]
    [InlineData("au", "1 [2, 3]")]
    [InlineData("u", "1 [2, 3]")]
    [InlineData("cu", "1 [2, 3]")]
    [InlineData("acu", "1 [2, 3]; 2 [1, 3]")]
    public void A_variable_of_a_subsort_takes_one_node_under_each_theory(string keyword, string expected)
    {
        static string Leaves(Node node) =>
            node is Then then ? $"{Leaves(then.First)}, {Leaves(then.Second)}" : $"{node.At}";
        var subject = new Then(Set("a", 1), new Then(Set("b", 2), new Block([]) { At = 3 }));
        var matchers = Under(keyword).Match(new Then(One, After), subject);
        Assert.Equal(expected, string.Join("; ", matchers.Select(m => $"{m["One"].At} [{Leaves(m["After"])}]")));
    }

    [Theory]
    [MemberData(nameof(Keywords))]
    public void A_variable_of_a_subsort_equals_a_pair_only_if_that_collapses(string keyword)
    {
        var problem = new Problem<Node>(Under(keyword), [(One, new Then(Before, After))]);
        (Node, Node)[] expected = keyword.Contains('u', StringComparison.Ordinal)
            ? [(new Skip(), One), (One, new Skip())]
            : [];
        Assert.Equal(
            expected.ToHashSet(),
            problem.Unify().Select(found => (found["Before"], found["After"])).ToHashSet()
        );
        Assert.Equal(expected.Length == 0, problem.ExplainUnify().OrThrow().Failure.IsSome);
    }

    [Fact]
    public void A_signature_names_cases_by_their_types()
    {
        var theory = Under("assoc")
            .WithSorts("value", "quiet", "any")
            .WithSubsort("quiet", "any")
            .WithProfile(typeof(Number), [], "value")
            .WithProfile(typeof(Let), ["value"], "any")
            .WithProfile(Set("unused", 0), ["value"], "quiet")
            .WithProfile(typeof(Then), ["any", "any"], "any")
            .WithProfile(typeof(Then), ["quiet", "quiet"], "quiet")
            .WithVariable("Before", "quiet")
            .WithVariable("After", "any");
        var subject = new Then(Set("unused", 1), new Then(Set("a", 2), Set("b", 3)));
        Assert.Equal("any", theory.SortOf(subject).OrThrow());
        Assert.Equal(1, theory.Match(new Then(Before, After), subject).Single()["Before"].At);
        Assert.Equal(new Stmts("_1@quiet"), theory.Unify(Before, new Then(After, After)).Single()["After"]);
    }

    [Fact]
    public void Under_a_signature_a_fresh_variable_is_of_a_case_that_fits()
    {
        var theory = Theory
            .Empty<Node>()
            .WithSorts("value", "pure", "total", "both")
            .WithSubsort("both", "pure")
            .WithSubsort("both", "total")
            .WithProfile(typeof(Number), [], "value")
            .WithProfile(typeof(When), ["value", "total"], "pure")
            .WithVariable("Before", "pure")
            .WithVariable("After", "total");
        Assert.Equal(new Stmts("_1@both"), theory.Unify(Before, After).Single()["After"]);
        Assert.Equal(
            new When(new Number(0), new Stmts("_1@total")),
            theory.Unify(Before, new When(new Number(0), new Stmts("_any"))).Single()["Before"]
        );
    }

    [Fact]
    public void A_value_that_collapses_out_of_its_sort_is_a_limit()
    {
        var theory = Theory.Empty<Node>().WithUnit<Together>(new Skip());
        var problem = new Problem<Node>(theory, [(One, new Together(Before, new Block([]))), (Before, new Skip())]);
        Assert.IsType<Stopped>(problem.Unify().FirstOrFailure().Why());
    }

    [Theory]
    [MemberData(nameof(Keywords))]
    public void Random_problems_have_sound_answers_and_explanations(string keyword)
    {
        var (theory, random) = (Under(keyword).WithAssociative<Block>(new Block([])), new Random(2026));
        Stmt[] leaves = [Before, After, Before, After, One, Set("a", 0), new Let("a", E), new Skip()];
        Block List(int depth) => new([.. Enumerable.Range(0, random.Next(4)).Select(_ => Any(depth - 1))]);
        Stmt Any(int depth) =>
            (depth <= 0 ? 0 : random.Next(5)) switch
            {
                0 => leaves[random.Next(leaves.Length)],
                1 => new Then(Any(depth - 1), Any(depth - 1)),
                2 => new While(E, List(depth)),
                _ => List(depth),
            };
        var (budget, solved) = (new Budget { Steps = 200_000 }, 0);
        for (var round = 0; round < 300; round++)
        {
            var (left, right) = (Any(2), Any(2));
            var problem = new Problem<Node>(theory, [(left, right)]);
            var unifiers = problem.Unify(budget).Outcomes().Take(5).Rights().ToList();
            var matchers = problem.Match().ToList();
            Assert.All(unifiers, s =>
                Assert.True(theory.AreEqual(s.Apply(left), s.Apply(right)).OrThrow(), $"{problem}")
            );
            Assert.All(matchers, s => Assert.True(theory.AreEqual(s.Apply(left), right).OrThrow(), $"{problem}"));
            Assert.True(theory.AreEqual(theory.Normalize(left).OrThrow(), left).OrThrow());
            Assert.True(matchers.Count > 0 == theory.IsInstance(right, left).OrThrow(), $"{problem}");
            Assert.True(matchers.Count > 0 == problem.ExplainMatch().OrThrow().Failure.IsNone, $"{problem}");
            if (problem.ExplainUnify(budget).TryGet(out var explanation, out _))
                Assert.True(unifiers.Count > 0 == explanation.Failure.IsNone, $"{problem}");
            solved += Math.Min(1, matchers.Count);
        }
        Assert.InRange(solved, 30, 270);
    }

    private static Theory<Node> Under(string keyword) =>
        keyword switch
        {
            "assoc" => Theory.Empty<Node>().WithAssociative<Then>(),
            "au" => Theory.Empty<Node>().WithAssociative<Then>(new Skip()),
            "cu" => Theory.Empty<Node>().WithCommutativeUnit<Then>(new Skip()),
            "u" => Theory.Empty<Node>().WithUnit<Then>(new Skip()),
            "ac" => Theory.Empty<Node>().WithAssociativeCommutative<Then>(),
            _ => Theory.Empty<Node>().WithAssociativeCommutative<Then>(new Skip()),
        };

    private static Let Set(string name, int at) => new(name, new Number(0) { At = at }) { At = at };

    private static Block Run(params int[] places) => new([.. places.Select(at => Set("a", at))]);

    private static string Places(Node run) => string.Join(", ", Lists.Operands<Block>(run).Select(item => item.At));
}
