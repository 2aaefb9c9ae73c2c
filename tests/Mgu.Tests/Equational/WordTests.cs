using static Mgu.Tests.Text;

namespace Mgu.Tests.Equational;

/// <summary>Associative symbols, and symbols with a unit.</summary>
public class WordTests
{
    private const string Declarations = "assoc s. au w unit e. cu m unit e. u n unit e. ac p. comm k. ";
    private static readonly Budget Ample = new() { Steps = 10_000_000 };

    [Theory]
    [InlineData("s(X, a) = s(b, X)", "")]
    [InlineData("s(X, a, a, b, b) = s(a, b, a, b, X)", "")]
    [InlineData("s(X, a, X, b, X) = s(Y, Y, Y)", "")]
    [InlineData("s(X, a, b) = s(b, a, X), s(X, a) = s(a, X)", "")]
    [InlineData("s(X, a) = s(a, X), k(Y, Y) = k(a, b)", "")]
    [InlineData("s(X, a) = s(b, Y)", "{X = b, Y = a} {X = s(b, _1), Y = s(_1, a)}")]
    [InlineData("w(X, Y) = w(A, B)", "{X = w(A, _1), B = w(_1, Y)} {Y = w(_1, B), A = w(X, _1)}")]
    [InlineData("X = w(Y, X, Z)", "{Y = e, Z = e}")]
    [InlineData("s(_, a, _) = s(X, b)", "{X = s(_1, a)} {X = s(_1, a, _2)}")]
    [InlineData("Z = n(A, D)", "{Z = n(A, D)}")]
    [InlineData("X = n(X, Y)", "{Y = e}")]
    [InlineData("n(X, Y) = n(a, b)", "{X = a, Y = b} {X = n(a, b), Y = e} {X = e, Y = n(a, b)}")]
    [InlineData("n(n(a, b), c) = n(a, n(b, c))", "")]
    [InlineData("m(X, a) = m(b, Y)", "{X = b, Y = a}")]
    [InlineData("s(X, p(Y, a)) = s(k(a, b), n(Z, c), p(a, b))", "{X = s(k(a, b), n(Z, c)), Y = b}")]
    public void Unifiers(string problem, string expected) =>
        Assert.Equal(expected, string.Join(" ", Read(problem).Unify(Ample)));

    [Theory]
    [InlineData("s(X, b, Y) = s(a, b, c)", "{X = a, Y = c}")]
    [InlineData("s(X, a) = a", "")]
    [InlineData("s(X, X) = s(a, X, a, X)", "{X = s(a, X)}")]
    [InlineData("w(X, Y) = e", "{X = e, Y = e}")]
    [InlineData("w(_, X, _, X, _) = w(a, b, a, c, b)", "{X = e} {X = a} {X = b}")]
    [InlineData("n(X, Y) = a", "{X = a, Y = e} {X = e, Y = a}")]
    [InlineData("m(X, h(Y)) = h(a)", "{X = e, Y = a}")]
    public void Matchers(string problem, string expected) =>
        Assert.Equal(expected, string.Join(" ", Read(problem).Match(Ample)));

    [Theory]
    [InlineData("s(X, a) = s(a, X)", "{X = a} {X = s(a, a)} {X = s(a, a, a)}", "there are")]
    [InlineData("w(X, a) = w(a, X)", "{X = e} {X = a} {X = w(a, a)}", "there may be")]
    [InlineData("s(X, Y) = s(Y, X)", "{X = Y} {X = s(Y, Y)} {Y = s(X, X)}", "there are")]
    public void An_endless_set_is_lazy_and_is_never_called_whole(string problem, string first, string claim)
    {
        Assert.Equal(first, string.Join(" ", Read(problem).Unify(Ample).Take(3)));
        var few = new Budget { Steps = 200_000 };
        Assert.Equal(Limit.Steps, Assert.IsType<Stopped>(Read(problem).Unify(few).AllOrFailure().Why()).Limit);
        Assert.Equal(
            new Stopped(Limit.Capacity, $"{claim} infinitely many unifiers"),
            Read(problem).Unify(Ample).CountOrFailure().Why()
        );
    }

    [Theory]
    [InlineData("w(a, Y, Y) = w(Y, Z, a)")]
    [InlineData("w(b, Y, X) = w(Y, Z, Y)")]
    [InlineData("s(b, Y, _) = s(Y, Z, Y)")]
    [InlineData("s(_, X, X) = s(X, b, Y)")]
    public void Endless_searches_do_not_hold_back_their_first_unifiers_for_long(string problem) =>
        Assert.Equal(5, Read(problem).Unify(Ample).Take(5).Count());

    [Fact]
    public void Endless_values_of_a_hidden_variable_count_as_one()
    {
        var problem = Read("s(X, a) = s(a, X), Y = b") with { Hidden = ["X"] };
        Assert.Equal("{Y = b}", Assert.Single(problem.Unify(Ample)).ToString());
        Assert.Equal(1, problem.Unify(Ample).CountOrFailure().OrThrow());
    }

    [Fact]
    public void A_list_that_ends_because_a_variable_is_hidden_is_minimal() =>
        Assert.Equal(
            "{Z = w(_1, _2), Y = w(_2, _1)}",
            string.Join(" ", (Read("w(X, Z) = w(Y, X)") with { Hidden = ["X"] }).Unify(Ample))
        );

    [Fact]
    public void Each_endless_group_has_its_turn() =>
        Assert.Contains(
            "{X = s(a, a), Y = s(b, b), Z = d, W = c}",
            Read("s(X, a) = s(a, X), s(Y, b) = s(b, Y), k(Z, W) = k(c, d)")
                .Unify(Ample)
                .Take(20)
                .Select(unifier => unifier.ToString())
        );

    [Fact]
    public void A_search_that_cannot_decide_stops_at_its_budget()
    {
        var problem = Read("s(X, X, Y, Y) = s(Z, a, Z, b, Z)");
        Limit LimitOf(Budget budget) => Assert.IsType<Stopped>(problem.Unify(budget).AllOrFailure().Why()).Limit;
        Assert.Equal(Limit.Steps, LimitOf(new() { Steps = 500_000 }));
        Assert.Equal(Limit.Timeout, LimitOf(new() { Timeout = TimeSpan.FromMilliseconds(20) }));
        Assert.Equal(Limit.Cancelled, LimitOf(new CancellationToken(true)));
    }

    [Fact]
    public void Words_are_explained()
    {
        var cycle = Read("s(X, a, a, b, b) = s(a, b, a, b, X)").ExplainUnify(Ample).OrThrow();
        Assert.True(cycle.Failure.IsSome);
        Assert.Contains(StepKind.Repeat, cycle.Steps.Select(step => step.Kind));
        Assert.True(Read("s(X, a) = s(a, X)").ExplainUnify(Ample).OrThrow().Failure.IsNone);
        Assert.Contains(
            new Step<Term>(StepKind.Bind, T("Y"), T("s(c, d)")),
            Read("s(X, b, Y) = s(a, b, c, d)").ExplainMatch().OrThrow().Steps
        );
        Assert.Equal("s(X, d)", Read("f(a, s(X, d)) = f(a, s(a, b))").ExplainMatch().OrThrow().Sides[0].Marked);
    }

    [Fact]
    public void Declarations_are_values_that_read_back()
    {
        var theory = Theory
            .Empty<Term>()
            .WithAssociative("*")
            .WithAssociative("+", T("-1"))
            .WithCommutativeUnit("m", T("'='"))
            .WithUnit("-", T("\"=\""));
        Assert.Equal(theory, Theory.Parse(theory.ToString()).OrThrow());
        Assert.Equal(
            [
                new Associative<Term>("*"),
                new AssociativeUnit<Term>("+", T("-1")),
                new CommutativeUnit<Term>("m", T("'='")),
                new Unital<Term>("-", T("\"=\"")),
            ],
            theory.Declarations
        );
        Assert.Throws<ArgumentException>(() => theory.WithUnit("n", T("X")));
        Assert.Throws<ArgumentException>(() => theory.WithAssociative("+"));
    }

    [Theory]
    [InlineData("s(a, ", "X", "b, Y")]
    [InlineData("n(a, ", "X", "b")]
    [InlineData("m(a, ", "X", "b")]
    [InlineData("w(a, f(", "X", "b")]
    public void Depth_takes_no_stack(string opening, string left, string right)
    {
        string Nested(string inner) => opening.Times(50_000) + inner + ")".Times(50_000 * opening.Count('('));
        var problem = Read($"{Nested(left)} = {Nested(right)}");
        Assert.Equal((1, 1), (problem.Unify().Count(), problem.Match().Count()));
    }

    [Fact]
    public void A_word_may_have_a_million_letters() =>
        Assert.Equal(T("c"), Read($"w(X, b, Y) = w({"a, ".Times(1_000_000)}b, c)").Match().Single()["Y"]);

    private static Problem<Term> Read(string problem) => Problem.Parse(Declarations + problem).OrThrow();
}
