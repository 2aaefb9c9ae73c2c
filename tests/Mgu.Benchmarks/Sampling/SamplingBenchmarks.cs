using BenchmarkDotNet.Attributes;
using FsCheck;
using FsCheck.Fluent;
using Mgu.Testing;

namespace Mgu.Benchmarks;

/// <summary>
/// Compiling a signature once, and then drawing from it; the time and memory of a draw are per sample.
/// </summary>
[MemoryDiagnoser]
public class SamplingBenchmarks
{
    private const int Draws = 1_000_000;

    private static readonly Dictionary<string, string> Signatures = new()
    {
        ["width"] = "fin n, 64 >= width m",
        ["blocks"] = "bits % 8 == 0, 32 >= width bits, blocks == bits /^ 128, fin rounds, rounds >= 10",
        ["simplex"] = "a + b + c + d == 10 ^^ 18",
        ["words"] = "a + b <= c, c + 2 * d < 2 ^^ 64, a >= d",
        ["product"] = "n == rows * columns, n <= 8192, rows >= 1, columns >= 1",
        ["prime"] = "prime p, p > 3, p < 65536",
    };

    private Sampler sampler = null!;

    public static IEnumerable<string> Names => Signatures.Keys;

    [ParamsSource(nameof(Names))]
    public string Signature { get; set; } = "";

    [GlobalSetup]
    public void Prepare() => sampler = Compile();

    [Benchmark]
    public Sampler Compile() => Sampler.Compile(Signatures[Signature], Dialect.Cryptol).OrThrow();

    [Benchmark(OperationsPerInvoke = Draws)]
    public Sample Spread() => sampler.Spread(Draws, seed: 1).Last();

    [Benchmark(OperationsPerInvoke = Draws)]
    public Sample Uniform() => sampler.Uniform(Draws, seed: 1).Last();
}

/// <summary>
/// One FsCheck value under a precondition that 1 in 1,951 draws from 0 to 100 meets: filtered, and solved.
/// </summary>
[MemoryDiagnoser]
public class FilteringBenchmarks
{
    private const int Draws = 200;

    private static readonly Gen<int> UpToHundred = Gen.Choose(0, 100);

    private readonly Gen<Frame> filtered = UpToHundred
        .Three()
        .Select(drawn => new Frame(drawn.Item1, drawn.Item2, drawn.Item3))
        .Where(frame => frame.Total == frame.Header + frame.Body && frame.Body % 8 == 0 && frame.Header >= 13);

    private readonly Gen<Frame> solved = Constrained.Gen<Frame>(
        "total = header + body, body % 8 = 0, header >= 13, total <= 100"
    );

    [Benchmark(Baseline = true, OperationsPerInvoke = Draws)]
    public Frame[] GenWhere() => filtered.Sample(Draws, new Rnd(1, 3), 100);

    [Benchmark(OperationsPerInvoke = Draws)]
    public Frame[] ConstrainedGen() => solved.Sample(Draws, new Rnd(1, 3), 100);

    public sealed record Frame(int Header, int Body, int Total);
}
