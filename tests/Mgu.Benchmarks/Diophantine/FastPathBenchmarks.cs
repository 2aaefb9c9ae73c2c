using BenchmarkDotNet.Attributes;
using Mgu.Core.Linear;

namespace Mgu.Benchmarks.Diophantine;

/// <summary>The search of Contejean and Devie beside the main engine, on equations that AC unification makes.</summary>
[MemoryDiagnoser]
public class TinySystemBenchmarks
{
    private int[][] rows = [];
    private int[] bounds = [];

    [Params("1 1 -1 -1", "2 1 -1 -1 -1", "2 1 1 -2 -1", "3 2 1 -2 -2 -1")]
    public string Row { get; set; } = "";

    [GlobalSetup]
    public void Build()
    {
        rows = [Array.ConvertAll(Row.Split(' '), int.Parse)];
        bounds = Array.ConvertAll(rows[0], _ => int.MaxValue);
    }

    [Benchmark(Baseline = true)]
    public int FastPath() => Core.Hilbert.small(Core.Meter.Unlimited(), rows, bounds).Length;

    [Benchmark]
    public int MainEngine() => Core.Hilbert.byMainEngine(Core.Meter.Unlimited(), rows, bounds).Length;
}

/// <summary>Integer equations with and without the sparse presolve, on the chain x1 = x2 + x3, x2 = x3 + x4, ...</summary>
[MemoryDiagnoser]
public class SparseEliminationBenchmarks
{
    private LinearForm[] equations = [];
    private Domain[] domains = [];

    [Params(100, 1000)]
    public int Equations { get; set; }

    [GlobalSetup]
    public void Build()
    {
        equations =
        [
            .. Enumerable.Range(0, Equations).Select(at => new LinearForm([at, at + 1, at + 2], [1, -1, -1], 0)),
        ];
        domains = [.. Enumerable.Repeat(Domain.Integers, Equations + 2)];
    }

    [Benchmark(Baseline = true)]
    public int Presolved() => new SparseElimination(Core.Meter.Unlimited(), domains).Solve(equations).Item1.Length;

    [Benchmark]
    public int Plain() => IntegerEquations.solve(Core.Meter.Unlimited(), domains.Length, equations).Value.Item1;
}
