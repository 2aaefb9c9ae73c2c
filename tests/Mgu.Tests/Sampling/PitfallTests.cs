using static Mgu.Tests.Sampling.Samplers;

namespace Mgu.Tests.Sampling;

/// <summary>Inputs on which drawing from a reduced matrix by upper bounds alone goes wrong.</summary>
public class PitfallTests
{
    [Theory]
    [InlineData("a constant is kept", "x = 3", "3")]
    [InlineData("values between the ends come up", "x <= 3", "0; 1; 2; 3")]
    [InlineData("no value is negative", "x + y = z, z <= 1", "0 0 0; 0 1 1; 1 0 1")]
    [InlineData(
        "bounds are not left divided",
        "x + 2y + z = 4",
        "0 0 4; 0 1 2; 0 2 0; 1 0 3; 1 1 1; 2 0 2; 2 1 0; 3 0 1; 4 0 0"
    )]
    [InlineData("nor left multiplied", "x + y/2 + z = 1", "0 0 1; 0 2 0; 1 0 0")]
    [InlineData("a pivot is whole", "2x = y, y <= 5", "0 0; 1 2; 2 4")]
    [InlineData("slack may be a fraction", "x/2 <= 1", "0; 1; 2")]
    [InlineData("each row has its own slack", "x <= 1, y <= 1", "0 0; 0 1; 1 0; 1 1")]
    [InlineData("there are lower bounds", "x + 3 = y, y <= 4", "0 3; 1 4")]
    [InlineData("rows are substituted back", "x + y = 2, y = z", "0 2 2; 1 1 1; 2 0 0")]
    [InlineData("bounds are not circular", "a + y = z, b + z = 2y, y <= 1", "0 0 0 0; 0 1 1 1; 1 1 2 0")]
    [InlineData("prime is consulted", "prime x, x <= 12", "2; 3; 5; 7; 11")]
    public void Every_mode_finds_just_the_solutions(string pitfall, string text, string expected)
    {
        var sampler = Linear(text);
        Assert.Equal((pitfall, expected), (pitfall, sampler.All().Rows()));
        Assert.Equal(sampler.All().ToHashSet(), [.. sampler.Spread(500, seed: 1)]);
        Assert.Equal(sampler.All().ToHashSet(), [.. sampler.Uniform(500, seed: 1)]);
        Assert.Subset(sampler.All().ToHashSet(), sampler.Boundary().ToHashSet());
    }

    [Theory]
    [InlineData("x + y = z")]
    [InlineData("2x = y")]
    [InlineData("x + 3 = y")]
    [InlineData("a + y = z, b + z = 2y")]
    [InlineData("prime x")]
    public void So_does_spread_without_bounds(string text)
    {
        var sampler = Linear(text);
        var drawn = sampler.Spread(200, seed: 1).ToHashSet();
        Assert.True(drawn.Count > 30);
        Assert.All(drawn, sample =>
            Assert.True(sampler.IsSolution(sample).OrThrow() && sample.Variables.All(name => sample[name] >= 0))
        );
    }

    [Theory]
    [InlineData("x = 1, x = 2")]
    [InlineData("x >= 3, x <= 2")]
    public void Conflicts_are_noticed(string text) =>
        Assert.Equal($"these cannot hold together: {text}", FailureOf(text).Reason);

    [Fact]
    public void Fin_and_the_cap_hold_of_solved_variables()
    {
        var options = new SamplerOptions { Max = 6, AllowInfinity = true };
        Assert.Equal("5; 6", Linear("fin x, x >= 5", options).All().Rows());
        Assert.Equal("0 0; 2 1; 4 2; 6 3; inf inf", Linear("x = 2y", options).All().Rows());
    }

    [Fact]
    public void Infinity_does_not_cancel() =>
        Assert.Equal(
            "0 0 0; inf 0 inf; 0 inf inf; inf inf inf",
            Linear("x + y = z", new SamplerOptions { Max = 0, AllowInfinity = true }).All().Rows()
        );

    [Fact]
    public void The_order_of_drawing_favours_no_variable()
    {
        var drawn = Linear("x + y + z = 1").Uniform(9_000, seed: 1).ToArray();
        Assert.All(["x", "y", "z"], name => Assert.InRange(drawn.Count(sample => sample[name] == 1), 2_800, 3_200));
    }
}
