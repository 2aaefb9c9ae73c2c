using BenchmarkDotNet.Attributes;

namespace Mgu.Benchmarks.Diophantine;

/// <summary>Whole Hilbert bases through the C# API, on one thread and on two.</summary>
[MemoryDiagnoser]
public class HilbertBenchmarks
{
    private LinearSystem system = null!;

    public static IEnumerable<string> Names => SystemFamilies.All().Select(family => family.Name);

    [ParamsSource(nameof(Names))]
    public string Name { get; set; } = "";

    [Params(1, 2)]
    public int Threads { get; set; }

    [GlobalSetup]
    public void Build() =>
        system = LinearSystem.FromMatrix<long>(SystemFamilies.All().Single(family => family.Name == Name).Matrix);

    [Benchmark]
    public int Basis() => system.Solve(new HilbertOptions { Threads = Threads }).OrThrow().Homogeneous.Count;
}

/// <summary>Short answers, where the cost is setting up, or that of large entries.</summary>
[MemoryDiagnoser]
public class SmallSystemBenchmarks
{
    private LinearSystem system = null!;

    [Params(
        "2*x + y = a + b + c",
        "2*x + 3*y = 5*z + 1",
        "4294967296*x = y, 4294967296*y = z",
        "4294967296*x = y + 4294967295*z"
    )]
    public string Text { get; set; } = "";

    [GlobalSetup]
    public void Build() => system = LinearSystem.Parse(Text).OrThrow();

    [Benchmark]
    public int Basis() => system.Solve().OrThrow().Homogeneous.Count;
}
