namespace Mgu.Benchmarks.Generated;

/// <summary>A user's syntax tree, with two sorts and positions, that <c>[Term]</c> describes.</summary>
[Term]
internal abstract partial record Syntax
{
    public int Offset { get; init; }
}

internal abstract record Formula : Syntax;

internal abstract record Command : Syntax;

internal sealed partial record Blank(LogicalVar Id) : Formula;

internal sealed partial record BlankCommand(LogicalVar Id) : Command;

internal sealed partial record Constant(int Value) : Formula;

internal sealed partial record Symbol(string Name) : Formula;

internal sealed partial record Minus(Formula Operand) : Formula;

internal sealed partial record Plus(Formula Left, Formula Right) : Formula;

internal sealed partial record Times(Formula Left, Formula Right) : Formula;

internal sealed partial record Invoke(string Function, ValueList<Formula> Arguments) : Formula;

internal sealed partial record Assign(string Target, Formula Value) : Command;

internal sealed partial record Loop(Formula Condition, Command Body) : Command;
