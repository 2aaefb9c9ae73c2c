using System.Numerics;

namespace Mgu.Tests.Equational;

/// <summary>
/// Shapes on which a plain search takes exponential or quadratic time. In a text, <c>&lt;f(a#)&gt;</c> stands for
/// <c>f(a0), f(a1)</c> and so on, and <c>$</c> for the number after <c>#</c>.
/// </summary>
public class CliffTests
{
    private const string Declarations = "comm k. ac p. ac q. acu u unit e. acu v unit z. assoc s. au w unit e. ";

    [Theory]
    [InlineData("u(v(P, x), Q) = u(<v(c#, y)>, v(d, x))", 1)]
    [InlineData("u(v(P, x), v(Q, y), R) = u(<c#>, x, v(d, y))", 1)]
    [InlineData("u(v(P, x), Q) = u(<v(c#, y)>)", 0)]
    [InlineData("p(f(X), _, _) = p(<c#>, f(a))", 1)]
    [InlineData("u(f(X, X), _, _, _) = u(<f(a#, b#)>, f(c, c))", 1)]
    [InlineData("p(f(X), g(X), R) = p(<f(a#)>, <g(b#)>, g(a7))", 1)]
    [InlineData("p(f(X), g(h(X), Y), R) = p(<f(a#)>, <g(h(b#), c)>, g(h(a7), c))", 1)]
    [InlineData("p(f(X, Y), f(Y, Z), f(Z, X), R) = p(<f(a#, a$)>)", 0)]
    [InlineData("p(<f#(X#)>) = p(<f#(a)>)", 1)]
    [InlineData("p(<h(X#)>, g(Y, Y), R) = p(<h(a#)>, g(a, b), g(b, c))", 0)]
    [InlineData("t(p(<h(X#)>), p(g(Y, Y), R)) = t(p(<h(a#)>), p(g(a, b), g(b, c)))", 0)]
    [InlineData("w(_, _, f(X), _, _) = w(<c#>, f(a), <c#>)", 1)]
    [InlineData("s(X, X) = s(<c#>, <c#>)", 1)]
    public void Matching_takes_linear_steps(string problem, int count) =>
        Assert.All([200, 2000], size => Assert.Equal(count, Read(problem, size).Match(Linear(size)).Count()));

    [Theory]
    [InlineData("p(<f#(X#)>) = p(<f#(g(Y#))>)")]
    [InlineData("u(<f#(X#)>) = u(<f#(g(Y#))>)")]
    [InlineData("p(A, <f#(X#)>) = p(<f#(g(Y#))>, c, d)")]
    public void Arguments_with_one_partner_each_are_paired_in_linear_steps(string problem) =>
        Assert.All([200, 2000], size => Assert.Single(Read(problem, size).Unify(Linear(size))));

    [Theory]
    [InlineData("t(<p(X#, Y#)>) = t(<p(a#, b#, c#)>)", 6)]
    [InlineData("t(<k(X#, Y#)>) = t(<k(a#, b#)>)", 2)]
    [InlineData("t(<w(X#, Y#)>) = t(<w(a#, b#)>)", 3)]
    public void Independent_matches_are_counted_apart(string problem, int each) =>
        Assert.All([50, 500], size =>
            Assert.Equal(BigInteger.Pow(each, size), Read(problem, size).Match(Linear(size)).CountOrFailure().OrThrow())
        );

    [Theory]
    [InlineData("p(<h(X#)>, h(q(Y, Y))) = p(<h(a#)>, h(q(a, b)))")]
    [InlineData("p(<h(q(X#, X#))>, h(q(Y, Y))) = p(<h(q(a#, a#))>, h(q(a, b)))")]
    [InlineData("t(p(<h(X#)>), q(Y, Y)) = t(p(<h(a#)>), q(a, b))")]
    [InlineData("t(<k(X#, Y#)>, q(Z, Z)) = t(<k(a#, b#)>, q(a, b))")]
    [InlineData("w(<X#, a>, g(Z, Z), W) = w(<a, a>, g(a, b), a)")]
    public void A_hopeless_part_is_found_without_every_order_of_the_others(string problem) =>
        Assert.Empty(Read(problem, 16).Match(new Budget { Steps = 20_000_000 }));

    private static Budget Linear(int size) => new() { Steps = 2_000L * size };

    private static Problem<Term> Read(string problem, int size)
    {
        string Repeated(string item) =>
            string.Join(
                ", ",
                Enumerable
                    .Range(0, size)
                    .Select(i =>
                        item.Replace("#", $"{i}", StringComparison.Ordinal)
                            .Replace("$", $"{i + 1}", StringComparison.Ordinal)
                    )
            );
        var pieces = problem.Split('<', '>').Select((piece, place) => place % 2 == 0 ? piece : Repeated(piece));
        return Problem.Parse(Declarations + string.Concat(pieces)).OrThrow();
    }
}
