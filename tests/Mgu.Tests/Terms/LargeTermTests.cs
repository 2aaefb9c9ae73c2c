using static Mgu.Tests.Text;

namespace Mgu.Tests.Terms;

/// <summary>Terms a million deep or wide, and terms whose trees no machine could hold, on an ordinary stack.</summary>
public class LargeTermTests
{
    private const int Million = 1_000_000;

    public static TheoryData<string> Shapes => ["deep", "wide", "list", "sum"];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_million_subterms_are_read_compared_solved_and_printed(string shape)
    {
        Term open = T(Large(shape, "X")),
            closed = T(Large(shape, "b"));
        Assert.Equal(Large(shape, "X"), open.ToString());
        var unifier = open.Unify(closed).OrThrow();
        var instance = unifier.Apply(open);
        Assert.True(instance.Equals(closed) && instance.GetHashCode() == closed.GetHashCode());
        Assert.Equal(unifier, open.Match(closed).OrThrow());
        Assert.Equal(1, TermIndex.Empty<Term, int>().Add(open, 1).Generalizations(closed).Single().Value);
    }

    [Fact]
    public void A_cycle_through_a_chain_of_bindings_takes_little_stack()
    {
        var chain = Enumerable.Range(1, 30).Select(place => $"X{place}").ToList();
        var left = Term.Parse($"p({string.Join(", ", chain)}, Y, X1)").OrThrow();
        var right = Term.Parse($"p({string.Join(", ", chain[1..])}, f(X1), f(Y), Y)").OrThrow();
        var isCycle = false;

        var thread = new Thread(
            () => isCycle = left.Unify(right).Match(_ => false, failure => failure is Cycle<Term>),
            maxStackSize: 256 * 1024
        );
        thread.Start();
        thread.Join();

        Assert.True(isCycle);
    }

    [Fact]
    public void A_million_deep_is_generalized_added_to_a_solver_and_blamed()
    {
        Term open = T(Large("deep", "X")),
            closed = T(Large("deep", "b"));
        Assert.Equal(Million + 1, new[] { open, closed }.Generalize().OrThrow().Pattern.Size);
        Assert.IsType<Cycle<Term>>(Solver.Empty<Term>().Add(T("X"), open).Why());
        Assert.IsType<Cycle<Term>>(T("X").Unify(open).Why());
        Assert.EndsWith(
            "... (1000000 deep)",
            closed.Unify(T(Large("deep", "c"))).Why().Reason,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("deep", "ac p.")]
    [InlineData("wide", "ac f.")]
    [InlineData("sum", "acu + unit 0.")]
    [InlineData("sum", "comm +.")]
    public void A_million_subterms_are_solved_modulo_a_theory(string shape, string declarations) =>
        Assert.Single(
            Theory.Parse(declarations).OrThrow().Unify(T($"p({Large(shape, "X")}, Y)"), T($"p({Large(shape, "b")}, c)"))
        );

    [Fact]
    public void The_FSharp_term_is_as_safe()
    {
        Core.Term first = Core.TermLiterals.term(Large("deep", "X")),
            second = Core.TermLiterals.term(Large("deep", "X"));
        Assert.True(first.Equals((object)second) && first.GetHashCode() == second.GetHashCode());
        Assert.Equal((0, Large("deep", "X")), (((IComparable)first).CompareTo(second), first.ToString()));
    }

    [Fact]
    public void Sharing_is_kept()
    {
        static Term Doubled(Term leaf) =>
            Enumerable.Range(0, 200).Aggregate(leaf, (term, _) => new Compound("f", term, term));
        Term open = Doubled(T("X")),
            closed = Doubled(T("a"));
        var instance = open.Unify(closed).OrThrow().Apply(open);
        Assert.True(
            instance.Equals(closed) && instance.GetHashCode() == closed.GetHashCode() && closed.IsInstanceOf(open)
        );
        Assert.Equal(T("a"), Solver.Empty<Term>().Add(open, closed).OrThrow().Resolve(T("X")));
        Assert.True(new[] { open, closed }.Generalize().OrThrow().Pattern.IsVariantOf(open));
        Assert.Single(Theory.Parse("comm f.").OrThrow().Unify(open, closed));
        Assert.IsType<Stopped>(Theory.Parse("ac f.").OrThrow().Unify(open, closed).FirstOrFailure().Why());
        Assert.Equal((int.MaxValue, "f(f(f..."), (closed.Size, closed.ToString(5)));
    }

    [Fact]
    public void An_answer_too_large_to_write_is_refused_but_counted()
    {
        var problem = string.Join(", ", Enumerable.Range(0, 200).Select(i => $"X{i + 1} = f(X{i}, X{i})"));
        var run = CommandRun.Of("unify", problem);
        Assert.Equal((3, ""), (run.Status, run.Output));
        Assert.Contains("more than 200,000,000 nodes", run.Error, StringComparison.Ordinal);
        Assert.Equal("1\n", CommandRun.Of("unify", "--count", problem).Output);
    }

    private static string Large(string shape, string leaf) =>
        shape switch
        {
            "deep" => "s(".Times(Million) + leaf + ")".Times(Million),
            "wide" => $"f({"a, ".Times(Million)}{leaf})",
            "list" => $"[{"a, ".Times(Million)}{leaf}]",
            _ => leaf + " + a".Times(Million),
        };
}
