using System.Numerics;
using BenchmarkDotNet.Attributes;

namespace Mgu.Benchmarks;

/// <summary>
/// Shapes on which a plain search modulo a theory takes exponential or quadratic time, each at two sizes. All answers
/// are listed, but for those that are counted.
/// </summary>
[MemoryDiagnoser]
public class MatchingCliffs
{
    private const string Declarations = "ac p. acu + unit 0. acu * unit 1. au w unit nil. ";

    private const string Sorts =
        "sort item, list. subsort item < list. op a, b : -> item. op nil : -> list. op w : list, list -> list. "
        + "au w unit nil. var E : item. var L, M : list. ";

    private Problem<Term> collapsing = null!;
    private Problem<Term> hidden = null!;
    private Problem<Term> hopeless = null!;
    private Problem<Term> join = null!;
    private Problem<Term> heads = null!;
    private Problem<Term> independent = null!;
    private Problem<Term> word = null!;
    private Problem<Term> sorted = null!;

    [Params(100, 1000)]
    public int Size { get; set; }

    [GlobalSetup]
    public void Build()
    {
        string Many(Func<int, string> item) => string.Join(", ", Enumerable.Range(0, Size).Select(item));
        static Problem<Term> Read(string text) => Problem.Parse(Declarations + text).OrThrow();
        collapsing = Read($"P * x + Q = +({Many(i => $"c{i} * y")}, d * x)");
        hidden = Read($"f(X) + _ + _ = +({Many(i => $"c{i}")}, f(a))");
        hopeless = Read($"p({Many(i => $"h(X{i})")}, g(Y, Y), R) = p({Many(i => $"h(a{i})")}, g(a, b), g(b, c))");
        join = Read($"p(f(X), g(X), R) = p({Many(i => $"f(a{i}), g(b{i})")}, g(a7))");
        heads = Read($"p({Many(i => $"f{i}(X{i})")}) = p({Many(i => $"f{i}(g(Y{i}))")})");
        independent = Read($"t({Many(i => $"p(X{i}, Y{i})")}) = t({Many(i => $"p(a{i}, b{i}, c{i})")})");
        word = Read($"w(_, _, f(X), _, _) = w({Many(i => $"c{i}")}, f(a), {Many(i => $"d{i}")})");
        sorted = Problem.Parse($"{Sorts}w(L, E, b, M) = w({Many(_ => "a")}, b, a)").OrThrow();
    }

    [Benchmark]
    public int CollapsingProduct() => collapsing.Match().Count();

    [Benchmark]
    public int HiddenRests() => hidden.Match().Count();

    [Benchmark]
    public int HopelessPart() => hopeless.Match().Count();

    [Benchmark]
    public int Join() => join.Match().Count();

    [Benchmark]
    public int DistinctHeads() => heads.Unify().Count();

    [Benchmark]
    public BigInteger CountedApart() => independent.Match().CountOrFailure().OrThrow();

    [Benchmark]
    public int LetterInWord() => word.Match().Count();

    [Benchmark]
    public int SortedWord() => sorted.Match().Count();
}
