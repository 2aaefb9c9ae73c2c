using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Mgu.Testing;

namespace Mgu.Tests.Sampling;

/// <summary>The C# snippets of docs/sampling.md.</summary>
[Properties(Replay = "(2026,1221)", QuietOnSuccess = true)]
public class SamplingManualTests
{
    [Fact]
    public void A_sampler_draws_and_counts()
    {
        var sampler = Sampler.Compile("x = y + 7, x <= 20").OrThrow();
        var drawn = sampler.Spread(count: 100, seed: 42).Select(sample => sample["x"] - sample["y"]);
        var count = sampler.All().CountOrFailure().OrThrow(); // 14
        Assert.Equal(Enumerable.Repeat<System.Numerics.BigInteger>(7, 100), drawn);
        Assert.Equal(14, count);
    }

    [Fact]
    public void Constraints_are_built()
    {
        var (bits, bytes) = (Quantity.Variable("bits"), Quantity.Variable("bytes"));
        var signature =
            from constraints in ConstraintSet.From(
                [bytes.EqualTo(bits.DivideUp(8)), bits.Width() <= 16],
                Dialect.Cryptol
            )
            from compiled in Sampler.Compile(constraints)
            from extremes in compiled.Boundary().AllOrFailure()
            select extremes.Max(sample => sample["bytes"]); // 8192
        Assert.Equal(8192, signature.OrThrow());
    }

    public sealed record Window(int Start, int Length, int Size);

    [Property]
    public Property A_window_fits() =>
        Prop.ForAll(Constrained.Arbitrary<Window>("start + length <= size, length >= 1"), window => new byte[
                window.Size
            ]
                .AsSpan(window.Start, window.Length)
                .Length > 0);

    [ConstrainedProperty("total = blocks * 16 + rest, rest < 16")]
    public bool Chunks_cover_the_input(int total, int blocks, byte rest) =>
        new byte[total]
            .Chunk(16)
            .Count()
        == blocks + Math.Sign(rest);
}
