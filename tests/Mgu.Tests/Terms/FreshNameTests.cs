using static Mgu.Tests.Text;

namespace Mgu.Tests.Terms;

/// <summary>The variables that Mgu names differ from each other, and from those that a caller names.</summary>
public class FreshNameTests
{
    [Theory]
    [InlineData("f(_, a). f(b, _).")]
    [InlineData("f(_, a, _). f(b, _1, _).")]
    public void Terms_read_together_share_no_anonymous_variable(string text)
    {
        var terms = Term.ReadAll(text).Select(read => read.OrThrow()).ToList();
        var lists = Term.ReadLists(text).Select(read => read.OrThrow()[0]).ToList();
        Assert.All([terms, lists], read =>
        {
            Assert.True(read[0].Unify(read[1]).IsRight);
            Assert.Empty(read[0].Variables().Intersect(read[1].Variables()));
        });
    }

    [Fact]
    public void Equal_statements_share_none_either() =>
        Assert.Equal(
            4,
            Term.ReadAll("f(_). f(_). f(_).").Select(read => read.OrThrow()).Append(T("f(_)")).Distinct().Count()
        );

    [Fact]
    public void Separate_lists_have_short_names() =>
        Assert.Equal(
            "[f(_1), _2] [g(_1)]",
            string.Join(" ", Term.ReadSeparateLists("f(_), _. g(_).").Select(read => read.OrThrow()))
        );

    [Fact]
    public void A_solver_gives_no_variable_that_the_caller_writes_later()
    {
        var (fresh, solver) = Solver.Empty<Term>().Fresh();
        var both = solver.Add(fresh, T("a")).OrThrow().Add(T("_V1"), T("b")).OrThrow();
        Assert.Equal("{_V1#fresh = a, _V1 = b}", both.ToSubstitution().ToString());
    }
}
