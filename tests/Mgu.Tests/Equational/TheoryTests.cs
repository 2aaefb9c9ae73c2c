using System.Numerics;
using static Mgu.Tests.Text;

namespace Mgu.Tests.Equational;

public class TheoryTests
{
    private const string Declarations = "comm k. ac p. ac q. acu u unit e. acu v unit z. ";
    private const string Billions = "p(X, X, X, X) = p(A, B, C, D)";

    [Theory]
    [InlineData("X = u(X, Y)", "{Y = e}")]
    [InlineData("X = u(Y, h(X))", "")]
    [InlineData("h(X) = u(Y, Z)", "{Y = h(X), Z = e} {Y = e, Z = h(X)}")]
    [InlineData("u(X, X) = u(Y, Y, Y)", "{X = u(_1, _1, _1), Y = u(_1, _1)}")]
    [InlineData("k(X, Y) = k(Y, X)", "{}")]
    [InlineData("k(a, b, X) = k(b, a, c)", "")]
    [InlineData("p(a) = a", "")]
    [InlineData("p(X, a) = p(b, _1)", "{X = b, _1 = a} {X = p(b, _2), _1 = p(a, _2)}")]
    [InlineData("p(_, _) = p(a, b)", "{}")]
    [InlineData("X = p(_, _), X = p(a, b)", "{X = p(a, b)}")]
    [InlineData("X = v(Y, u(X, W))", "{Y = z, W = e} {X = e, Y = e, W = z}")]
    [InlineData(Billions + ", k(a, Y) = k(b, h(Y))", "")]
    public void Unifiers(string problem, string expected) =>
        Assert.Equal(expected, string.Join(" ", Read(problem).Unify()));

    [Theory]
    [InlineData(Billions, "34359607481")]
    [InlineData("p(X, X, X) = p(A, B, C, D)", "1044569")]
    [InlineData("p(X, Y, Z, a) = p(A, B, C, D, b)", "30360")]
    [InlineData("p(X, Y) = p(A, B), q(U, V) = q(C, D)", "49")]
    [InlineData("u(X, Y, h(Z), h(W), h(V), a) = u(A, B, C, h(D), h(E), b)", "1404")]
    public void Counts(string problem, string count) =>
        Assert.Equal(BigInteger.Parse(count, null), Read(problem).Unify().CountOrFailure().OrThrow());

    [Fact]
    public void Matchers_of_a_wide_sum_are_counted_without_listing()
    {
        var subject = string.Join(", ", Enumerable.Range(0, 100).Select(i => $"a{i}"));
        Assert.Equal(BigInteger.Pow(2, 100) - 2, Read($"p(X, Y) = p({subject})").Match().CountOrFailure().OrThrow());
    }

    [Theory]
    [InlineData("g(Y, Y)", "h(b), g(a, b)")]
    [InlineData("Y, Y", "h(b), a, b")]
    [InlineData("Y", "a, b, c")]
    public void A_hopeless_match_does_not_try_every_order(string patterns, string subjects)
    {
        string Many(string name, int count) => string.Concat(Enumerable.Range(0, count).Select(i => $"h({name}{i}), "));
        var problem = Read($"p({Many("X", 20)}{patterns}) = p({Many("a", 19)}{subjects})");
        Assert.IsAssignableFrom<NoSolution>(problem.Match(new Budget { Steps = 100_000 }).FirstOrFailure().Why());
    }

    [Fact]
    public void Wide_sums_are_equal_in_any_order()
    {
        var atoms = Enumerable.Range(0, 200).Select(i => $"a{i}").ToArray();
        var problem = Read($"p({string.Join(", ", atoms)}, X) = p(b, {string.Join(", ", Enumerable.Reverse(atoms))})");
        Assert.Equal("{X = b}", Assert.Single(problem.Unify()).ToString());
    }

    [Fact]
    public void Answers_are_lazy()
    {
        var theory = Theory.Empty<Term>().WithAssociativeCommutative("+").WithCommutative("pair");

        var unifiers = theory.Unify(T("X + X + X + X"), T("A + B + C + D"));
        var firstFive = unifiers.Take(5).ToList(); // at once
        var howMany = unifiers.CountOrFailure(); // Right(34359607481), also at once

        Assert.Equal((5, 34359607481), (firstFive.Distinct().Count(), howMany.OrThrow()));
        Assert.Equal(
            5,
            Read("p(X, X, X, X, h(Y)) = p(A, B, C, D, h(A))")
                .Unify(new() { Steps = 100_000 }, minimize: false)
                .Take(5)
                .Count()
        );
    }

    [Fact]
    public void Giving_up_is_never_taken_for_no_solution()
    {
        var budget = new Budget { Steps = 100_000, Timeout = TimeSpan.FromSeconds(5) };

        var outcome = Read(Billions).Unify(budget).AllOrFailure(); // Left(Stopped), never an empty list

        Assert.Equal(Limit.Steps, Assert.IsType<Stopped>(outcome.Why()).Limit);
        Assert.Throws<SearchStoppedException>(() => Read(Billions).Unify(budget).ToList());
        Assert.Equal(
            Limit.Cancelled,
            Assert.IsType<Stopped>(Read(Billions).Match(new CancellationToken(true)).FirstOrFailure().Why()).Limit
        );
        var timed = Read(Billions).Unify(new Budget { Timeout = TimeSpan.FromMilliseconds(20) }).Visit(_ => true);
        Assert.Equal(Limit.Timeout, Assert.IsType<Stopped>((Failure)timed).Limit);
    }

    [Fact]
    public void A_timeout_keeps_the_JSON_whole()
    {
        var run = CommandRun.Of("unify", "--json", "--timeout", "0.05", $"ac p. {Billions}. a = a");
        Assert.Equal(3, run.Status);
        Assert.Equal(["limit", "solved"], run.Objects.Select(answer => answer.GetProperty("status").GetString()));
    }

    [Theory]
    [InlineData("f(p(X, Y), a) = f(Z, b)", "a clashes with b at argument 2")]
    [InlineData("f(a, p(X, X)) = f(Y, p(a, b))", "p(X, X) clashes with p(a, b) at argument 2")]
    [InlineData("X = f(X, p(a, b))", "X occurs in f(X, p(a, b))")]
    [InlineData(
        "p(X, a) = p(b, a), p(X, a) = p(c, a)",
        "the parts fail only together, under every choice that the theory allows"
    )]
    public void A_failure_blames_what_it_can(string problem, string reason) =>
        Assert.Equal(reason, Read(problem).Unify().FirstOrFailure().Why().Reason);

    [Theory]
    [InlineData("f(g(a)) = u(e, f(g(b)))", "f(g(a)) clashes with u(e, f(g(b)))")]
    [InlineData("f(X, g(X)) = f(a, u(g(b), e))", "g(a) clashes with u(g(b), e) at argument 2")]
    [InlineData("f(a) = f(p(c, p(b, a)))", "a clashes with p(c, p(b, a)) at argument 1")]
    public void A_failed_match_names_the_subject_as_it_was_written(string problem, string reason) =>
        Assert.Equal(reason, Read(problem).Match().FirstOrFailure().Why().Reason);

    [Theory]
    [InlineData("f(p(X, Y), {0}, a) = f(p(a, b), {0}, b)", "a clashes with b at argument 3")]
    [InlineData("f(Y, {0}, p(X, X)) = f(a, {0}, p(a, b))", "p(X, X) clashes with p(a, b) at argument 3")]
    public void A_large_term_does_not_hide_the_reason(string problem, string reason)
    {
        var large = $"g({string.Join(", ", Enumerable.Range(0, 300_000).Select(i => $"h(c{i})"))})";
        Assert.Equal(
            reason,
            Read(problem.Replace("{0}", large, StringComparison.Ordinal)).Unify().FirstOrFailure().Why().Reason
        );
    }

    [Fact]
    public void A_search_for_the_reason_that_is_cut_short_says_so()
    {
        var problem = Read("f(p(X, Y), p(Z, Z)) = f(p(a, b), p(a, b))");
        Assert.Equal(
            [
                "the budget of steps ran out",
                "every choice that the theory allows fails; no cause is named, because the budget of steps ran out",
                "p(Z, Z) clashes with p(a, b) at argument 2",
            ],
            Enumerable
                .Range(0, 2000)
                .Select(steps => problem.Unify(new() { Steps = steps }).FirstOrFailure().Why().Reason)
                .Distinct()
        );
    }

    [Fact]
    public void Too_many_pigeons_are_found_out_and_blamed()
    {
        // Eleven pigeons, in ten holes and one that takes none.
        var pigeons = string.Join(", ", Enumerable.Range(0, 11).Select(i => $"h(q(X{i}, X{i}))"));
        var holes = string.Join(", ", Enumerable.Range(0, 10).Select(i => $"h(q(a{i}, a{i}))"));
        var problem = Read($"p({pigeons}) = p({holes}, h(q(a, b))), q(a, b) = q(a, c)");
        var clash = Assert.IsType<Clash<Term>>(problem.Unify(new() { Steps = 5_000_000 }).FirstOrFailure().Why());
        Assert.Equal(T($"p({pigeons})"), clash.Left);
    }

    [Fact]
    public void A_part_that_is_too_hard_on_its_own_is_passed_over()
    {
        // Twelve vertices that are all joined, and eleven colours.
        static string Edges(string name, int count, Func<int, int, bool> isEdge) =>
            string.Join(
                ", ",
                from i in Enumerable.Range(0, count)
                from j in Enumerable.Range(0, count)
                where isEdge(i, j)
                select $"g({name}{i}, {name}{j})"
            );
        var hard = $"p(R, {Edges("X", 12, (i, j) => i < j)}) = p({Edges("a", 11, (i, j) => i != j)})";
        var budget = new Budget { Steps = 50_000_000 };
        Assert.Equal(
            "q(a, b) clashes with q(a, c) in equation 2",
            Read($"{hard}, q(a, b) = q(a, c)").Unify(budget).FirstOrFailure().Why().Reason
        );
        Assert.EndsWith(
            "because a part is too hard to solve on its own",
            Read($"{hard}, Y = q(a, b), Y = q(a, c)").Unify(budget).FirstOrFailure().Why().Reason,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Normal_forms_do_not_depend_on_the_order_of_writing()
    {
        var theory = Theory.Parse(Declarations).OrThrow();
        Assert.All(["p(Y, h(b), X, k(b, a), 10, c, 9)", "p(9, p(k(a, b), X), u(e, c), h(b), Y, 10)"], text =>
            Assert.Equal(T("p(9, 10, c, h(b), k(a, b), X, Y)"), theory.Normalize(T(text)).OrThrow())
        );
    }

    [Fact]
    public void Theories_are_values()
    {
        var theory = Theory.Parse("acu + unit 0. comm k. comm k.").OrThrow();
        Assert.Equal(Theory.Empty<Term>().WithCommutative("k").WithAssociativeCommutative("+", T("0")), theory);
        Assert.Equal(
            [new AssociativeCommutativeUnit<Term>("+", T("0")), new Commutative<Term>("k")],
            theory.Declarations
        );
        Assert.Equal("acu + unit 0. comm k.", theory.ToString());
        Assert.Throws<ArgumentException>(() => theory.WithAssociativeCommutative("k"));
        Assert.IsType<BadInput>(Theory.Parse("comm k. a = b.").Why());
    }

    [Fact]
    public void Instances_and_variants_modulo_the_theory()
    {
        var theory = Theory.Parse(Declarations).OrThrow();
        Assert.True(theory.AreEqual(T("p(a, p(u(b, e), c))"), T("p(c, b, a)")).OrThrow());
        Assert.True(theory.IsInstance(T("p(a, b, b)"), T("p(X, X, Y)")).OrThrow());
        Assert.True(theory.IsVariant(T("u(X, Y)"), T("Z")).OrThrow());
        Assert.False(theory.IsVariant(T("p(X, Y)"), T("Z")).OrThrow());
        Substitution<Term> general = Substitution.Of("X", T("p(_1, a)")),
            special = Substitution.Of("X", T("p(a, b, c)"));
        Assert.True(theory.IsInstance(special, general, ["X"]).OrThrow());
        Assert.False(theory.IsVariant(special, general, ["X"]).OrThrow());
    }

    [Fact]
    public void The_trace_is_data()
    {
        var explanation = Read("k(X, b) = k(a, Y), X = a, Y = c").ExplainUnify().OrThrow();
        Assert.Contains(new Step<Term>(StepKind.Bind, T("Y"), T("c")), explanation.Steps);
        Assert.Equal((StepKind.Clash, true), (explanation.Steps[^1].Kind, explanation.Failure.IsSome));
    }

    private static Problem<Term> Read(string problem) => Problem.Parse(Declarations + problem).OrThrow();
}
