using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using Mgu.Benchmarks.Generated;

namespace Mgu.Benchmarks;

/// <summary>
/// A simplifier of 30 rules on a user's tree of 500 nodes, beside the same rules as a <c>switch</c>. In one tree no rule
/// applies, and in the other about one node in ten is rewritten.
/// </summary>
[MemoryDiagnoser]
[CategoriesColumn]
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class RuleSets
{
    private static readonly Formula X = new Blank("X"),
        Y = new Blank("Y"),
        Zero = new Constant(0),
        One = new Constant(1),
        Two = new Constant(2);

    private static readonly (Formula Left, Formula Right)[] Equations =
    [
        (new Plus(X, Zero), X),
        (new Plus(Zero, X), X),
        (new Times(X, One), X),
        (new Times(One, X), X),
        (new Times(X, Zero), Zero),
        (new Times(Zero, X), Zero),
        (new Minus(new Minus(X)), X),
        (new Minus(Zero), Zero),
        (new Plus(X, new Minus(X)), Zero),
        (new Plus(new Minus(X), X), Zero),
        (new Plus(X, X), new Times(Two, X)),
        (new Times(new Minus(X), Y), new Minus(new Times(X, Y))),
        (new Times(X, new Minus(Y)), new Minus(new Times(X, Y))),
        (new Plus(new Minus(X), new Minus(Y)), new Minus(new Plus(X, Y))),
        (new Plus(One, One), Two),
        (Call("exp", Zero), One),
        (Call("log", One), Zero),
        (Call("sin", Zero), Zero),
        (Call("cos", Zero), One),
        (Call("exp", Call("log", X)), X),
        (Call("log", Call("exp", X)), X),
        (Call("sin", new Minus(X)), new Minus(Call("sin", X))),
        (Call("cos", new Minus(X)), Call("cos", X)),
        (new Times(Call("exp", X), Call("exp", Y)), Call("exp", new Plus(X, Y))),
        (new Plus(Call("log", X), Call("log", Y)), Call("log", new Times(X, Y))),
        (Call("pow", X, Zero), One),
        (Call("pow", X, One), X),
        (Call("pow", One, X), One),
        (Call("pow", Call("exp", X), Y), Call("exp", new Times(X, Y))),
        (Call("log", Call("pow", X, Y)), new Times(Y, Call("log", X))),
    ];

    private readonly RuleSet<Syntax> rules = Compile(Theory.Empty<Syntax>());
    private readonly RuleSet<Syntax> modulo = Compile(
        Theory.Empty<Syntax>().WithAssociativeCommutative<Plus>().WithAssociativeCommutative<Times>()
    );
    private readonly Formula normal;
    private readonly Formula reducible = Tree(new Random(2), 500, leastConstant: 1);

    public RuleSets()
    {
        normal = (Formula)modulo.Normalize(Tree(new Random(1), 520, leastConstant: 3)).OrThrow();
        if (
            !ReferenceEquals(Simplify(normal), normal)
            || !ReferenceEquals(NothingApplies(), normal)
            || !SomeApply().Equals(SomeApplyBySwitch())
        )
            throw new InvalidOperationException("The switch and the rules must agree.");
    }

    [Benchmark(Baseline = true), BenchmarkCategory("Nothing applies")]
    public object NothingAppliesBySwitch() => Simplify(normal);

    [Benchmark, BenchmarkCategory("Nothing applies")]
    public object NothingApplies() => rules.Normalize(normal).OrThrow();

    [Benchmark, BenchmarkCategory("Nothing applies")]
    public object NothingAppliesModuloAC() => modulo.Normalize(normal).OrThrow();

    [Benchmark(Baseline = true), BenchmarkCategory("Some apply")]
    public object SomeApplyBySwitch() => Simplify(reducible);

    [Benchmark, BenchmarkCategory("Some apply")]
    public object SomeApply() => rules.Normalize(reducible).OrThrow();

    private static Invoke Call(string function, params ValueList<Formula> arguments) => new(function, arguments);

    private static RuleSet<Syntax> Compile(Theory<Syntax> theory) =>
        RuleSet
            .Of(
                theory,
                Equations.Select((sides, number) => new RewriteRule<Syntax>($"r{number}", sides.Left, sides.Right))
            )
            .OrThrow();

    private static Formula Tree(Random random, int size, int leastConstant)
    {
        Formula Below(int nodes) => Tree(random, nodes, leastConstant);
        var left = random.Next(1, Math.Max(1, size - 1));
        return (size, random.Next(10)) switch
        {
            (1, < 4) => new Constant(leastConstant + random.Next(leastConstant * 4)),
            (1, _) => new Symbol($"v{random.Next(100)}"),
            (2, < 3) or (_, 0) => new Minus(Below(size - 1)),
            (2, _) or (_, 1) => Call(((string[])["exp", "log", "sin", "cos"])[random.Next(4)], Below(size - 1)),
            (_, 2) => Call("pow", Below(left), Below(size - 1 - left)),
            (_, < 7) => new Plus(Below(left), Below(size - 1 - left)),
            _ => new Times(Below(left), Below(size - 1 - left)),
        };
    }

    private static Formula Simplify(Formula term)
    {
        switch (term)
        {
            case Plus(var left, var right) when (Simplify(left), Simplify(right)) is var (first, second):
                return AtRoot(
                    ReferenceEquals(first, left) && ReferenceEquals(second, right) ? term : new Plus(first, second)
                );
            case Times(var left, var right) when (Simplify(left), Simplify(right)) is var (first, second):
                return AtRoot(
                    ReferenceEquals(first, left) && ReferenceEquals(second, right) ? term : new Times(first, second)
                );
            case Minus(var operand) when Simplify(operand) is var inner:
                return AtRoot(ReferenceEquals(inner, operand) ? term : new Minus(inner));
            case Invoke(var function, var arguments):
                Formula[]? changed = null;
                for (var i = 0; i < arguments.Count; i++)
                {
                    if (Simplify(arguments[i]) is var argument && !ReferenceEquals(argument, arguments[i]))
                        (changed ??= [.. arguments])[i] = argument;
                }
                return AtRoot(changed is null ? term : Call(function, [.. changed]));
            default:
                return term;
        }
    }

    private static Formula AtRoot(Formula term) =>
        term switch
        {
            Plus(var x, Constant(0)) => x,
            Plus(Constant(0), var x) => x,
            Times(var x, Constant(1)) => x,
            Times(Constant(1), var x) => x,
            Times(_, Constant(0)) or Times(Constant(0), _) or Minus(Constant(0)) => Zero,
            Minus(Minus(var x)) => x,
            Plus(var x, Minus(var y)) when x == y => Zero,
            Plus(Minus(var x), var y) when x == y => Zero,
            Plus(var x, var y) when x == y => AtRoot(new Times(Two, x)),
            Times(Minus(var x), var y) => AtRoot(new Minus(AtRoot(new Times(x, y)))),
            Times(var x, Minus(var y)) => AtRoot(new Minus(AtRoot(new Times(x, y)))),
            Plus(Minus(var x), Minus(var y)) => AtRoot(new Minus(AtRoot(new Plus(x, y)))),
            Plus(Constant(1), Constant(1)) => Two,
            Invoke("exp" or "cos", [Constant(0)]) => One,
            Invoke("log", [Constant(1)]) or Invoke("sin", [Constant(0)]) => Zero,
            Invoke("exp", [Invoke("log", [var x])]) => x,
            Invoke("log", [Invoke("exp", [var x])]) => x,
            Invoke("sin", [Minus(var x)]) => AtRoot(new Minus(AtRoot(Call("sin", x)))),
            Invoke("cos", [Minus(var x)]) => AtRoot(Call("cos", x)),
            Times(Invoke("exp", [var x]), Invoke("exp", [var y])) => AtRoot(Call("exp", AtRoot(new Plus(x, y)))),
            Plus(Invoke("log", [var x]), Invoke("log", [var y])) => AtRoot(Call("log", AtRoot(new Times(x, y)))),
            Invoke("pow", [_, Constant(0)]) => One,
            Invoke("pow", [var x, Constant(1)]) => x,
            Invoke("pow", [Constant(1), _]) => One,
            Invoke("pow", [Invoke("exp", [var x]), var y]) => AtRoot(Call("exp", AtRoot(new Times(x, y)))),
            Invoke("log", [Invoke("pow", [var x, var y])]) => AtRoot(new Times(y, AtRoot(Call("log", x)))),
            _ => term,
        };
}
