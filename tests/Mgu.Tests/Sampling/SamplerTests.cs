using System.Globalization;
using System.Numerics;
using static Mgu.Tests.Sampling.Samplers;

namespace Mgu.Tests.Sampling;

public class SamplerTests
{
    private static readonly BigInteger Quintillion = BigInteger.Pow(10, 18);

    [Theory]
    [InlineData("x <= 9, 2x = 2y + 1", "2x = 2y + 1")]
    [InlineData("prime(n), 24 <= n <= 28, n >= 3", "prime(n), 24 <= n, n <= 28")]
    [InlineData("a < b, b < c, c < d, d < a, d < c", "c < d, d < c")]
    [InlineData("a < b, b < c, c < a, x = 1, x = 2", "x = 1, x = 2")]
    [InlineData("27 <= 11(x - z) + 13(y - z) <= 45, -10 <= 7(x - z) - 9(y - z) <= 4", null)]
    [InlineData("12223a + 12224b + 36674c + 61119d + 85569e = 89643481", null)]
    [InlineData("prime(p), p % 6 = 3, p > 3", null)]
    [InlineData("prime(p), prime(p + 1), p > 2", null)]
    [InlineData("x >= 0, 2 < 1", "2 < 1")]
    public void No_solution_is_proved_and_blamed_on_a_smallest_subset(string text, string? blamed)
    {
        var conflict = Assert.IsType<Conflict>(FailureOf(text));
        Assert.Equal(blamed ?? ConstraintSet.Parse(text).OrThrow().ToString(), string.Join(", ", conflict.Constraints));
    }

    [Theory]
    [InlineData("fin n, n >= n + 1")]
    [InlineData("fin n, n * n < n")]
    [InlineData("prime (a * b), a > 1, b > 1")]
    [InlineData("2 ^^ a < 2 /^ a")]
    [InlineData("fin k, 2 ^^ k % 3 == 0")]
    [InlineData("a * b == 1000003, a > 1, b > 1")]
    [InlineData("fin x, fin y, 2 * x == 2 * y + 1, x <= a + b + c + d + e + f + g + h + i + j + k + l + m + n")]
    public void So_it_is_with_Cryptols_operators(string text) =>
        Assert.IsType<Conflict>(FailureOf(text, Dialect.Cryptol));

    [Fact]
    public void A_conflict_with_the_largest_value_says_so() =>
        Assert.Equal(
            "this cannot hold with values up to 9: x >= 10",
            FailureOf("x >= 10", options: new SamplerOptions { Max = 9 }).Reason
        );

    [Fact]
    public void What_cannot_be_decided_is_not_called_a_conflict() =>
        Assert.Equal(
            Limit.Capacity,
            Assert.IsType<Stopped>(FailureOf("fin n, lg2 n > width n", Dialect.Cryptol)).Limit
        );

    [Fact]
    public void A_huge_simplex_is_counted_and_drawn_from_without_listing()
    {
        var sampler = Linear("a + b + c + d = 1000000000000000000");
        Assert.Equal((Quintillion + 1) * (Quintillion + 2) * (Quintillion + 3) / 6, sampler.Count());
        // One share is under a quarter with probability 1 - (3/4)^3.
        Assert.InRange(sampler.Uniform(6_400, seed: 1).Count(sample => sample["d"] < Quintillion / 4), 3_550, 3_850);
        Assert.Equal($"0 0 0 {Quintillion}; 0 0 1 {Quintillion - 1}", sampler.All().Take(2).Rows());
    }

    [Fact]
    public void Wide_and_non_linear_systems_are_counted_too()
    {
        var ways = Enumerable.Range(1, 11).Aggregate(BigInteger.One, (product, k) => product * (Quintillion + k) / k);
        Assert.Equal(ways, Linear($"{Joined(" + ", 12, index => $"x{index}")} = 10^18").Count());
        Assert.Equal(Enumerable.Range(1, 5_000).Sum(a => 5_000 / a), Cryptol("a * b <= 5000, a >= 1, b >= 1").Count());
        Assert.Equal(1_229, Linear("prime(p), p < 10000").Count());
    }

    [Fact]
    public void Listing_leaps_over_long_gaps() =>
        Assert.Equal(
            "0 0; 1000000007 1000000000; 2000000014 2000000000",
            Linear("0 <= 1000000000x - 1000000007y < 1, x <= 2500000000").All().Rows()
        );

    [Fact]
    public void Uniform_says_so_where_it_cannot_be_exact()
    {
        Assert.False(
            Cryptol("a * b <= 2 ^^ 90, a >= 1, b >= 1")
                .Uniform(1, seed: 1)
                .FirstOrFailure()
                .TryGet(out _, out var failure)
        );
        Assert.Equal(Limit.Capacity, Assert.IsType<Stopped>(failure).Limit);
    }

    [Theory]
    [InlineData("{0} = 1000")]
    [InlineData("{0} = 100000, {1}")]
    [InlineData("{0} = 6000, {2} = 40000")]
    public void Spread_copes_with_sixty_coupled_variables(string pattern)
    {
        var sampler = Linear(
            string.Format(
                CultureInfo.InvariantCulture,
                pattern,
                Joined(" + ", 60, index => $"x{index}"),
                Joined(" < ", 60, index => $"x{index}"),
                Joined(" + ", 60, index => $"{(index * index % 13) + 1}x{index}")
            )
        );
        var drawn = sampler.Spread(100, seed: 1).ToArray();
        Assert.All(drawn, sample => Assert.True(sampler.IsSolution(sample).OrThrow()));
        Assert.All(sampler.Constraints.Variables, name =>
            Assert.True(drawn.DistinctBy(sample => sample[name]).Count() > 8)
        );
    }

    [Fact]
    public void Spread_has_small_values_both_ends_and_large_values()
    {
        var drawn = Cryptol("64 >= width n").Spread(200, seed: 1).Select(sample => sample["n"]).ToHashSet();
        Assert.Superset(new HashSet<BigInteger> { 0, 1, 2, ulong.MaxValue }, drawn);
        Assert.Contains(drawn, value => value > uint.MaxValue && value < long.MaxValue);
    }

    [Fact]
    public void Only_unbounded_variables_are_capped_and_never_to_the_cost_of_others()
    {
        Assert.Empty(Linear("x + y <= 10^30").Caps);
        Assert.Equal([("y", Quintillion)], Linear("x <= 10^18, y >= x").Caps);
        Assert.Equal(65, Linear("x = 1000000y").Count());
        Assert.True(Linear("x >= 10^40").Spread(50, seed: 1).Distinct().Count() > 20);
    }

    [Theory]
    [InlineData("1373653", false)]
    [InlineData("3215031751", false)]
    [InlineData("3825123056546413051", false)]
    [InlineData("318665857834031151167461", false)]
    [InlineData("3317044064679887385961981", false)]
    [InlineData("2^61 - 1", true)]
    [InlineData("2^64 - 59", true)]
    [InlineData("2^255 - 19", true)]
    [InlineData("2^1277 - 1", false)]
    public void Strong_pseudoprimes_are_not_prime(string number, bool isPrime) =>
        Assert.Equal(isPrime, Sampler.Compile($"prime(p), p = {number}").IsRight);

    [Theory]
    [InlineData("fin k, n == 2 ^^ k, n > 1000")]
    [InlineData("prime p, prime q, n == p * q, width n == 48")]
    [InlineData("fin m, fin blk, pad == (m + 65) %^ blk, total == m + 65 + pad, total % blk == 0")]
    [InlineData("fin n, fin w, w >= 4, l1 == (8 * n) /^ lg2 w, l2 == lg2 (l1 * (w - 1)) / lg2 w + 1")]
    [InlineData("fin N, N == 2 ^^ lg2 N, N < 2 ^^ (16 * r), fin r, p >= 1, p <= (2 ^^ 32 - 1) * 32 / (128 * r)")]
    [InlineData("fin m, width m <= 2 ^^ 64")]
    public void Non_linear_signatures_give_varied_solutions(string text)
    {
        var sampler = Cryptol(text);
        var drawn = sampler.Spread(100, seed: 1).ToHashSet();
        Assert.True(drawn.Count >= 20);
        Assert.All(drawn, sample => Assert.True(sampler.IsSolution(sample).OrThrow()));
    }

    [Fact]
    public void Boundary_branches_on_the_extremes() =>
        Assert.Equal("0 0; 3 0; 0 3", Linear("x + y <= 3").Boundary().Rows());

    [Fact]
    public void A_seed_gives_the_same_samples_everywhere_and_on_any_thread()
    {
        var sampler = Cryptol("n == a * b, n <= 1000, a >= 2, b >= 2");
        var runs = Enumerable
            .Range(0, 4)
            .AsParallel()
            .Select(_ => $"{sampler.Spread(3, seed: 7).Rows()} | {sampler.Uniform(1, seed: 7).Rows()}");
        Assert.Equal("876 292 3; 1000 500 2; 872 436 2 | 33 11 3", Assert.Single(runs.Distinct()));
    }

    [Fact]
    public void Samples_are_values_and_can_be_made_by_hand()
    {
        var sampler = Cryptol("n > m, m == 3");
        var given = Sample.Of(("n", null), ("m", 3));
        Assert.Contains(given, sampler.Boundary());
        Assert.Throws<InvalidOperationException>(() => given["n"]);
        Assert.Throws<KeyNotFoundException>(() => given["k"]);
        Assert.False(sampler.IsSolution(Sample.Of(("m", 3), ("n", 3))).OrThrow());
        Assert.Equal("n = 4, m = 3", sampler.Shrink(given).First().ToString());
    }
}
