using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using Mgu.Core.Rewriting;
using Microsoft.FSharp.Core;

namespace Mgu.Benchmarks;

/// <summary>Each fast path of the rewriter, beside the general code that gives the same normal form.</summary>
[CategoriesColumn, GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class RewritingFastPaths
{
    private readonly CompiledRules<Term> peano = Compile(
        """
        rule add(o, N) => N. rule add(s(M), N) => s(add(M, N)).
        rule fib(o) => o. rule fib(s(o)) => s(o). rule fib(s(s(N))) => add(fib(s(N)), fib(N)).
        """
    );
    private readonly CompiledRules<Term> ring = Compile(
        "ac +. ac *. rule X + 0 => X. rule X + X => 0. rule X * X => X. rule X * 0 => 0. rule X * (Y + Z) => X * Y + X * Z."
    );
    private readonly Term fibonacci = Term.Parse($"fib({Repeat("s(", 20)}o{Repeat(")", 21)}").OrThrow();
    private readonly Term normal = Term.Parse($"{Repeat("add(add(a, s(o)), ", 100)}o{Repeat(")", 100)}").OrThrow();
    private readonly Term product = Term.Parse(
            string.Join(" * ", Enumerable.Range(0, 10).Select(i => $"(v{i} + v{(i + 1) % 10} + v{(i + 3) % 10})"))
        )
        .OrThrow();

    [Benchmark(Baseline = true), BenchmarkCategory("Fibonacci of 20")]
    public Term Arena() => Normalizer.normalFormOf(peano, Core.Meter.Unlimited(), fibonacci);

    [Benchmark, BenchmarkCategory("Fibonacci of 20")]
    public Term OwnTerms() => Normalizer.directly(peano, Core.Meter.Unlimited(), Counts(peano), fibonacci);

    [Benchmark(Baseline = true), BenchmarkCategory("a product of ten sums")]
    public Term GreedyMatcher() => Normalizer.normalFormOf(ring, Core.Meter.Unlimited(), product);

    [Benchmark, BenchmarkCategory("a product of ten sums")]
    public Term GeneralMatcher() => Normalizer.modulo(ring, Core.Meter.Unlimited(), Counts(ring), product);

    [Benchmark(Baseline = true), BenchmarkCategory("a normal form")]
    public Term Skimmer() => Normalizer.directly(peano, Core.Meter.Unlimited(), Counts(peano), normal);

    [Benchmark, BenchmarkCategory("a normal form")]
    public Term Machine()
    {
        var meter = Core.Meter.Unlimited();
        var store = new DirectStore<Term>(peano, TermShape.Instance, meter, new FSharpRef<long>(0));
        var machine = new Machine<Term, DirectStore<Term>>(peano.Book, peano.Templates, store, meter, Counts(peano));
        return machine.Run(peano.ProgramOf(meter, normal));
    }

    private static CompiledRules<Term> Compile(Source rules) =>
        rules.Whole(Core.Comments.Percent, scanner => Api.readRules(TermShape.Instance, scanner).Compiled).OrThrow();

    private static long[] Counts(CompiledRules<Term> rules) => new long[rules.Rules.Length];

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
