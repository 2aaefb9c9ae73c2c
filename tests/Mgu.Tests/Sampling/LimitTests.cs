using static Mgu.Tests.Sampling.Samplers;

namespace Mgu.Tests.Sampling;

public class LimitTests
{
    private const int Million = 1_000_000;

    [Theory]
    [InlineData(Dialect.Linear, "-(-(", "))")]
    [InlineData(Dialect.Cryptol, "0 + (1 * (", "))")]
    public void A_million_levels_need_no_stack(Dialect dialect, string opening, string closing)
    {
        var text = $"{Joined("", Million / 2, _ => opening)}x{Joined("", Million / 2, _ => closing)} == 3";
        Assert.Equal("3", Sampler.Compile(text, dialect).OrThrow().All().Rows());
    }

    [Fact]
    public void Nor_does_a_built_expression_of_that_depth()
    {
        static Quantity Deep() => Enumerable.Range(1, Million).Aggregate(Quantity.Variable("x"), (sum, _) => sum + 1);
        var (first, second) = (Deep(), Deep());
        Assert.True(first == second && first.GetHashCode() == second.GetHashCode());
        Assert.Equal(
            "0; 1",
            Sampler.Compile(ConstraintSet.From([first <= Million + 1]).OrThrow()).OrThrow().All().Rows()
        );
    }

    [Fact]
    public void An_expression_that_doubles_without_end_is_refused()
    {
        var error = Assert.Throws<OverflowException>(() =>
            Enumerable.Range(0, 200).Aggregate(Quantity.Variable("x"), (sum, _) => sum + sum)
        );
        Assert.Contains("50,000,000 characters", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("n == 9 ^^ 9 ^^ 9 ^^ 9", "a power has more than 1,048,576 bits")]
    [InlineData("fin n, k >= 2 ^^ 40, n == 2 ^^ k", "a power has more than 1,048,576 bits")]
    [InlineData("n == 2 ^^ 1000000 * 2 ^^ 1000000", "a number has more than 1,048,576 bits")]
    [InlineData("2 ^^ 70000 * n <= m", "a coefficient has more than 65,536 bits")]
    [InlineData("prime (2 ^^ 9689 - 1)", "a number under 'prime' has more than 8,192 bits")]
    public void Numbers_past_a_limit_are_refused_by_name(string text, string cause) =>
        Assert.StartsWith(
            cause,
            Assert.IsType<Stopped>(FailureOf(text, Dialect.Cryptol)).Cause,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("x{0} + ", 20_000, "the system has more than 10,000 variables")]
    [InlineData("x{0} + ", 600, "a group of coupled constraints has more than 500 variables")]
    [InlineData("x <= {0}, ", 100_001, "the system has more than 100,000 constraints")]
    [InlineData("x + {0} * y <= 9, ", 6_000, "a group of coupled constraints has more than 5,000 rows")]
    public void So_are_systems(string piece, int count, string cause)
    {
        var text = Joined("", count, index => piece.Replace("{0}", $"{index}", StringComparison.Ordinal)) + "0 <= 1";
        Assert.StartsWith(cause, Assert.IsType<Stopped>(FailureOf(text)).Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void A_conflict_is_found_beside_a_group_that_is_past_a_limit() =>
        Assert.IsType<Conflict>(FailureOf("n == 9 ^^ 9 ^^ 9, fin k, k > k", Dialect.Cryptol));

    [Fact]
    public void A_spent_budget_is_never_taken_for_no_solution()
    {
        for (var steps = 0; steps < 6_000; steps += 97)
        {
            var result = Sampler.Compile(
                "prime p, p == k * n + 1, n >= 4, p <= 100",
                Dialect.Cryptol,
                budget: new Budget { Steps = steps }
            );
            Assert.True(result.TryGet(out _, out var failure) || failure is Stopped { Limit: Limit.Steps });
        }
    }

    [Fact]
    public void Every_search_stops_when_it_is_cancelled()
    {
        var sampler = Linear("a + b + c <= 10^18");
        var cancelled = new CancellationToken(canceled: true);
        Answers<Sample>[] searches =
        [
            sampler.Spread(long.MaxValue, 1, cancelled),
            sampler.Uniform(long.MaxValue, 1, cancelled),
            sampler.Boundary(cancelled),
            sampler.All(cancelled),
            sampler.Shrink(Sample.Of(("a", 1), ("b", 2), ("c", 3)), cancelled),
        ];
        Assert.All(searches, search =>
            Assert.Equal(Limit.Cancelled, Assert.Throws<SearchStoppedException>(search.Last).Stopped.Limit)
        );
        var brief = new Budget { Timeout = TimeSpan.FromMilliseconds(30) };
        Assert.Equal(
            Limit.Timeout,
            Assert.IsType<Stopped>(FailureOf("fin n, n * n == 2 * m * m, n >= 1", Dialect.Cryptol, budget: brief)).Limit
        );
    }
}
