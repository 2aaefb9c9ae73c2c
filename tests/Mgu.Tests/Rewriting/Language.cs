namespace Mgu.Tests.Rewriting;

// A small language with two sorts and source positions.

[Term]
public abstract partial record Node
{
    public int At { get; init; }
}

public abstract partial record Expr : Node;

public abstract partial record Literal : Expr;

public abstract partial record Stmt : Node;

public sealed partial record Hole(LogicalVar Id) : Expr;

public sealed partial record Stmts(LogicalVar Id) : Stmt;

public sealed partial record AnyLiteral(LogicalVar Id) : Literal;

public sealed partial record Number(int Value) : Literal;

public sealed partial record Name(string Id) : Expr;

public sealed partial record Negate(Expr Operand) : Expr;

public sealed partial record Add(Expr Left, Expr Right) : Expr;

public sealed partial record Times(Expr Left, Expr Right) : Expr;

public sealed partial record Print(Expr Value) : Stmt;

public sealed partial record When(Expr Test, Stmt Body) : Stmt;

public sealed partial record Block(ValueList<Stmt> Body) : Stmt;

/// <summary>Variables, theories and rules that the tests share.</summary>
internal static class Language
{
    public static readonly Hole X = new("X"),
        Y = new("Y");

    public static readonly Theory<Node> Sums = Theory.Empty<Node>().WithAssociativeCommutative<Add>();
    public static readonly Theory<Node> Lists = Theory.Empty<Node>().WithAssociative<Block>(new Block([]));

    public static readonly RewriteRule<Node> Zero = new("zero", new Add(X, new Number(0)), X);
    public static readonly RewriteRule<Node> Twice = new("twice", new Negate(new Negate(X)), X);

    public static readonly RewriteRule<Node> Fold = new RewriteRule<Node>("fold", new Add(X, Y), match => new Number(
        ((Number)match["X"]).Value + ((Number)match["Y"]).Value
    ))
        .When("X", value => value is Number)
        .When("Y", value => value is Number);

    public static Theory<Node> Under(bool hasTheory) => hasTheory ? Sums : Theory.Empty<Node>();

    public static RuleSet<Node> With(this Theory<Node> theory, params RewriteRule<Node>[] rules) =>
        RuleSet.Of(theory, rules).OrThrow();

    public static Expr Sum(params IEnumerable<Expr> parts) => parts.Aggregate((left, right) => new Add(left, right));
}
