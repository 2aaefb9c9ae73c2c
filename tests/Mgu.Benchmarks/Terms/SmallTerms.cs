using BenchmarkDotNet.Attributes;

namespace Mgu.Benchmarks;

/// <summary>Small terms through the C# API, beside a unifier written by hand.</summary>
[MemoryDiagnoser]
public class SmallTerms
{
    private static readonly Dictionary<string, (string Left, string Right)> Problems = new()
    {
        ["5 nodes"] = ("f(X, g(a, Y))", "f(b, g(Z, c))"),
        ["10 nodes"] = ("fn(list(A), fn(B, pair(A, list(B))), int)", "fn(list(int), fn(set(C), pair(D, E)), D)"),
        ["20 nodes"] = (
            "t(f(X, g(Y, a)), h(k(Z, b), m(W, c, d)), p(q(U), r(e, X)))",
            "t(f(s(a), g(b, V)), h(k(n(c, d), b), m(o(R), c, S)), p(T, r(e, s(V))))"
        ),
        ["clash at the root"] = ("f(X, g(a, Y))", "h(b, g(Z, c))"),
    };

    private Term left = null!;
    private Term right = null!;

    public static IEnumerable<string> Names => Problems.Keys;

    [ParamsSource(nameof(Names))]
    public string Problem { get; set; } = "";

    [GlobalSetup]
    public void Parse() =>
        (left, right) = (Term.Parse(Problems[Problem].Left).OrThrow(), Term.Parse(Problems[Problem].Right).OrThrow());

    [Benchmark(Baseline = true)]
    public bool ByHand() => PlainUnifier.Unify(left, right) is not null;

    [Benchmark]
    public bool Mgu() => left.Unify(right).IsRight;
}
