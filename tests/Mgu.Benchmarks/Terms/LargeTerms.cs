using BenchmarkDotNet.Attributes;

namespace Mgu.Benchmarks;

/// <summary>How time and memory grow with the size of a problem.</summary>
[MemoryDiagnoser]
public class LargeTerms
{
    private Term left = null!;
    private Term right = null!;

    [Params("deep", "wide", "chained", "shared")]
    public string Shape { get; set; } = "";

    [Params(10_000, 100_000, 1_000_000)]
    public int Nodes { get; set; }

    [GlobalSetup]
    public void Build()
    {
        Term Nest(Term leaf, Func<Term, Term> wrap) =>
            Enumerable.Range(0, Nodes).Aggregate(leaf, (term, _) => wrap(term));
        Term Wide(Func<int, Term> argument) => new Compound("f", [.. Enumerable.Range(0, Nodes).Select(argument)]);
        Term x = new Variable("X"),
            a = new Compound("a");
        (left, right) = Shape switch
        {
            "deep" => (Nest(x, term => new Compound("s", term)), Nest(a, term => new Compound("s", term))),
            "wide" => (Wide(i => new Variable("X", i)), Wide(_ => a)),
            "chained" => (Wide(i => new Variable("X", i)), Wide(i => new Compound("s", new Variable("X", i + 1)))),
            _ => (Nest(x, term => new Compound("f", term, term)), Nest(a, term => new Compound("f", term, term))),
        };
    }

    [Benchmark]
    public int Unify() => left.Unify(right).OrThrow().Count;
}
