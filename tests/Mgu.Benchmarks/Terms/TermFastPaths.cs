using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using Mgu.Core.Terms;
using Microsoft.FSharp.Core;

namespace Mgu.Benchmarks;

/// <summary>Each fast path on terms, beside the general code that gives the same answer.</summary>
[CategoriesColumn, GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class TermFastPaths
{
    private readonly Term left = Term.Parse("fn(list(A), fn(B, pair(A, list(B))), int)").OrThrow();
    private readonly Term right = Term.Parse("fn(list(int), fn(set(C), pair(D, E)), D)").OrThrow();
    private readonly Problem<Term> sums = Problem.Parse("ac p. p(X, Y, Z) = p(A, B, C, D)").OrThrow();
    private readonly FlatUnifier<Term> flatUnifier;
    private readonly FlatTerm<Term> flatRight;
    private readonly Core.Subst<Term> unifier;
    private readonly FSharpFunc<Core.LogicalVar, FSharpValueOption<Term>> lookUp;

    public TermFastPaths()
    {
        var (query, numbering) = FlatTerm.flatten(TermShape.Instance, FlatTerm.noOperators, left);
        flatRight = FlatTerm.flatten(TermShape.Instance, numbering, right).Item1;
        flatUnifier = new(TermShape.Instance, query, Retrieval.Unifiable);
        unifier = Syntactic.unify(TermShape.Instance, left, right).ResultValue;
        lookUp = FuncConvert.FromFunc<Core.LogicalVar, FSharpValueOption<Term>>(unifier.TryFind);
    }

    [Benchmark(Baseline = true), BenchmarkCategory("mgu of small terms")]
    public bool Robinson() => Syntactic.unify(TermShape.Instance, left, right).IsOk;

    [Benchmark, BenchmarkCategory("mgu of small terms")]
    public bool Huet() => new Huet<Term>(TermShape.Instance, Core.Meter.Unlimited(), null).Solve([left], [right]).IsOk;

    [Benchmark(Baseline = true), BenchmarkCategory("applying to a small term")]
    public Term Applier() => unifier.Apply(left);

    [Benchmark, BenchmarkCategory("applying to a small term")]
    public Term QuickMap() => new Replacer<Term>(TermShape.Instance, lookUp).Run(left);

    [Benchmark, BenchmarkCategory("applying to a small term")]
    public Term Fold() => new Resolver<Term>(TermShape.Instance, Core.Meter.Unlimited(), lookUp).Run(left);

    [Benchmark(Baseline = true), BenchmarkCategory("a candidate of the index")]
    public bool FlatUnifier() => flatUnifier.Accepts(in flatRight);

    [Benchmark, BenchmarkCategory("a candidate of the index")]
    public bool RenameAndUnify() => flatUnifier.AcceptsSlowly(right);

    [Benchmark(Baseline = true), BenchmarkCategory("2,161 unifiers as text")]
    public int AnswerText() => sums.UnifyAsText().Sum(text => text.Length);

    [Benchmark, BenchmarkCategory("2,161 unifiers as text")]
    public int BuildAndPrint()
    {
        using var writer = new StringWriter();
        foreach (var unifier in sums.Unify())
            unifier.WriteTo(writer);
        return writer.GetStringBuilder().Length;
    }
}
