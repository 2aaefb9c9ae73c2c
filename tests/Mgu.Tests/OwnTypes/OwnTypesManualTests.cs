namespace Mgu.Tests.OwnTypes.Manual;

// The snippets of docs/own-types.md.

[Term]
public abstract partial record Node
{
    public int Line { get; init; }
}

public abstract partial record Expr : Node;

public abstract partial record Stmt : Node;

public sealed partial record Hole(LogicalVar Id) : Expr;

public sealed partial record StmtHole(LogicalVar Id) : Stmt;

public sealed partial record Number(int Value) : Expr;

public sealed partial record Add(Expr Left, Expr Right) : Expr;

public sealed partial record Print(ValueList<Expr> Values) : Stmt;

public sealed partial record If(Expr Test, Stmt Then, Stmt? Else) : Stmt;

public class OwnTypesManualTests
{
    [Fact]
    public void A_rule_is_matched_and_applied()
    {
        Expr x = new Hole("X"),
            zero = new Number(0),
            five = new Number(5) { Line = 12 };

        var matcher = new Add(x, zero).Match(new Add(five, zero)).OrThrow();
        var printed = matcher.Apply(new Print([x, x])); // Print([five, five]), each still at line 12
        var refused = new StmtHole("S").Unify(five); // a clash: a statement is no expression

        Assert.Equal(new Print([five, five]), printed);
        Assert.True(refused.IsLeft);

        var theory = Theory.Empty<Node>().WithAssociativeCommutative(typeof(Add));
        var swapped = theory.Match(new Add(x, zero), new Add(zero, five)).Single(); // X is five

        Assert.Same(five, swapped["X"]);
    }

    [Fact]
    public void The_laws_hold() => Testing.TermKit.CheckLaws<Node>();
}
