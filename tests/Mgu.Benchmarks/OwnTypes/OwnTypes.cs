using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using Mgu.Benchmarks.Generated;

namespace Mgu.Benchmarks;

/// <summary>
/// A rewrite rule of 12 nodes on a user's own tree, through <c>[Term]</c> and through an <c>ITerm</c> written by hand,
/// beside code that does without Mgu.
/// </summary>
[MemoryDiagnoser]
[CategoriesColumn]
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class OwnTypes
{
    private readonly WithoutMgu bound = new();
    private readonly Work<Syntax> generated;
    private readonly Work<Described.Syntax> described;

    public OwnTypes()
    {
        static Loop Program(Formula x, Formula sameX, Formula y) =>
            new(
                new Invoke("less", [x, new Symbol("n")]),
                new Assign("total", new Plus(new Times(y, new Constant(2)), new Minus(new Minus(sameX))))
            );
        static Formula Next(Formula term) => new Plus(term, new Constant(1));

        Symbol i = new("i");
        var pattern = Program(new Blank("X"), new Blank("X"), new Blank("Y"));
        var subject = Program(Next(i), Next(i), new Times(new Symbol("a"), i));
        var open = Program(Next(i), Next(new Blank("V")), Next(new Blank("W")));
        generated = new(pattern, subject, open);
        described = new(Copy(pattern), Copy(subject), Copy(open));
        if (
            !bound.Match(pattern, subject)
            || bound.Apply(pattern) != subject
            || !UnifyWithoutMgu()
            || !UnifyTerm()
            || !UnifyITerm()
        )
            throw new InvalidOperationException("The problems must have solutions.");
    }

    [Benchmark(Baseline = true), BenchmarkCategory("Unify")]
    public bool UnifyWithoutMgu() => new WithoutMgu().Unify(generated.Pattern, generated.Open);

    [Benchmark, BenchmarkCategory("Unify")]
    public bool UnifyTerm() => generated.Pattern.Unify(generated.Open).IsRight;

    [Benchmark, BenchmarkCategory("Unify")]
    public bool UnifyITerm() => described.Pattern.Unify(described.Open).IsRight;

    [Benchmark(Baseline = true), BenchmarkCategory("Match")]
    public bool MatchWithoutMgu() => new WithoutMgu().Match(generated.Pattern, generated.Subject);

    [Benchmark, BenchmarkCategory("Match")]
    public bool MatchTerm() => generated.Pattern.Match(generated.Subject).IsRight;

    [Benchmark, BenchmarkCategory("Match")]
    public bool MatchITerm() => described.Pattern.Match(described.Subject).IsRight;

    [Benchmark(Baseline = true), BenchmarkCategory("Apply")]
    public object ApplyWithoutMgu() => bound.Apply((Command)generated.Pattern);

    [Benchmark, BenchmarkCategory("Apply")]
    public object ApplyTerm() => generated.Matcher.Apply(generated.Pattern);

    [Benchmark, BenchmarkCategory("Apply")]
    public object ApplyITerm() => described.Matcher.Apply(described.Pattern);

    private static Described.Command Copy(Command command) =>
        command switch
        {
            Assign(var target, var value) => new Described.Assign(target, Copy(value)),
            Loop(var condition, var body) => new Described.Loop(Copy(condition), Copy(body)),
            _ => new Described.BlankCommand(((BlankCommand)command).Id),
        };

    private static Described.Formula Copy(Formula formula) =>
        formula switch
        {
            Constant(var value) => new Described.Constant(value),
            Symbol(var name) => new Described.Symbol(name),
            Minus(var operand) => new Described.Minus(Copy(operand)),
            Plus(var left, var right) => new Described.Plus(Copy(left), Copy(right)),
            Times(var left, var right) => new Described.Times(Copy(left), Copy(right)),
            Invoke(var function, var arguments) => new Described.Invoke(function, [.. arguments.Select(Copy)]),
            _ => new Described.Blank(((Blank)formula).Id),
        };

    /// <summary>A pattern, an instance of it, and a term with variables that unifies with it.</summary>
    private sealed record Work<T>(T Pattern, T Subject, T Open)
        where T : ITerm<T>
    {
        public Substitution<T> Matcher { get; } = Pattern.Match(Subject).OrThrow();
    }
}
