using System.Collections.Immutable;

namespace Mgu.Tests.OwnTypes.Syntax;

// A small language as its author would write it: two sorts, eighteen kinds of node, and source positions.

[Term]
public abstract partial record Node
{
    public int At { get; init; }
}

public abstract partial record Expr : Node;

public abstract partial record Stmt : Node;

public sealed partial record Hole(LogicalVar Id) : Expr;

public sealed partial record StmtHole(LogicalVar Id) : Stmt;

public sealed partial record Number(int Value) : Expr;

public sealed partial record Text(string Value, [Carried] char Quote = '"') : Expr;

public sealed partial record Name(string Id) : Expr;

public sealed partial record Negate(Expr Operand) : Expr;

public sealed partial record Add(Expr Left, Expr Right) : Expr;

public sealed partial record Product(ValueList<Expr> Factors) : Expr;

public sealed partial record Compare(char Sign, Expr Left, Expr Right) : Expr;

public sealed partial record Lambda(string[] Parameters, Expr Body) : Expr;

public sealed partial record Call(Expr Callee, ImmutableArray<Expr> Arguments) : Expr;

public sealed partial record Struct(IReadOnlyList<(string Label, Expr Value)> Fields) : Expr;

public sealed partial record Block(ValueList<Stmt> Body, Expr Result) : Expr;

public sealed partial record Let(string Id, Expr Value) : Stmt;

public sealed partial record Return(Expr? Value) : Stmt;

public sealed partial record While(Expr Condition, Stmt Body) : Stmt;

public sealed partial record If(Expr Condition, List<Stmt> Then, Stmt[] Else) : Stmt;

public sealed partial record Switch(Expr Subject, ImmutableList<Arm> Arms) : Stmt;

public sealed record Arm(int Label, Expr? Guard, Stmt Body, [Carried] int At = 0);
