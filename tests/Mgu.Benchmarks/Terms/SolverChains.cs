using BenchmarkDotNet.Attributes;

namespace Mgu.Benchmarks;

/// <summary>Equations added one at a time, in the orders that make a plain occurs check quadratic.</summary>
[MemoryDiagnoser]
public class SolverChains
{
    private Equation<Term>[] equations = [];

    [Params("forward", "backward", "shuffled", "large on both sides")]
    public string Order { get; set; } = "";

    [Params(10_000, 100_000)]
    public int Equations { get; set; }

    [GlobalSetup]
    public void Build()
    {
        static Equation<Term> Link(string name, int i, params Term[] more) =>
            (new Variable(name, i), new Compound("s", [new Variable(name, i + 1), .. more]));
        var half = Enumerable.Range(0, Equations / 2);
        equations =
            Order == "large on both sides"
                ? [.. half.Select(i => Link("Y", i)), .. half.Select(i => Link("X", i, new Variable("Y")))]
                : [.. Enumerable.Range(0, Equations).Select(i => Link("X", i))];
        if (Order == "backward")
            Array.Reverse(equations);
        if (Order == "shuffled")
            new Random(1).Shuffle(equations);
    }

    [Benchmark]
    public object Add() =>
        equations.Aggregate(Solver.Empty<Term>(), (solver, next) => solver.Add(next.Left, next.Right).OrThrow());

    [Benchmark]
    public bool Infer()
    {
        var context = new Inference<Term>();
        return equations.All(next => context.TryUnify(next.Left, next.Right));
    }
}
