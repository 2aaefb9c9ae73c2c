using System.Numerics;

namespace Mgu.Tests.Sampling;

/// <summary>Short ways to compile constraints, and to spell samples as rows of values.</summary>
internal static class Samplers
{
    public static Sampler Linear(string text, SamplerOptions? options = null) =>
        Sampler.Compile(text, Dialect.Linear, options).OrThrow();

    public static Sampler Cryptol(string text) => Sampler.Compile(text, Dialect.Cryptol).OrThrow();

    public static Failure FailureOf(
        string text,
        Dialect dialect = Dialect.Linear,
        SamplerOptions? options = null,
        Budget? budget = null
    )
    {
        Assert.False(Sampler.Compile(text, dialect, options, budget).TryGet(out _, out var failure));
        return failure;
    }

    public static BigInteger Count(this Sampler sampler) => sampler.All().CountOrFailure().OrThrow();

    /// <summary>As in "0 1; 2 inf".</summary>
    public static string Rows(this IEnumerable<Sample> samples) =>
        string.Join(
            "; ",
            samples.Select(sample =>
                string.Join(' ', sample.Variables.Select(name => sample.IsInfinite(name) ? "inf" : $"{sample[name]}"))
            )
        );

    public static string Joined(string separator, int count, Func<int, string> item) =>
        string.Join(separator, Enumerable.Range(0, count).Select(item));
}
