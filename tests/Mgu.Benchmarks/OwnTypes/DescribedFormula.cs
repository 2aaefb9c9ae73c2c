namespace Mgu.Benchmarks.Described;

/// <summary>The same tree, with an <see cref="ITerm{TSelf}"/> written by hand.</summary>
internal abstract record Syntax : ITerm<Syntax>
{
    public int Offset { get; init; }

    public static Syntax FromVariable(LogicalVar variable) => new Blank(variable);

    public static Syntax FromVariableOfSort(LogicalVar variable, object sort) =>
        sort.Equals(typeof(Command)) ? new BlankCommand(variable) : new Blank(variable);

    public object Sort() => this is Formula ? typeof(Formula) : typeof(Command);

    public LogicalVar? AsVariable() => (this as Blank)?.Id ?? (this as BlankCommand)?.Id;

    public object Head() =>
        this switch
        {
            Constant constant => constant.Value,
            Symbol symbol => symbol.Name,
            Invoke call => (typeof(Invoke), call.Function),
            Assign assign => (typeof(Assign), assign.Target),
            _ => GetType(),
        };

    public ValueList<Syntax> Children() =>
        this switch
        {
            Plus(var left, var right) => [left, right],
            Times(var left, var right) => [left, right],
            Minus(var operand) => [operand],
            Invoke(_, var arguments) => [.. arguments.AsSpan()],
            Assign(_, var value) => [value],
            Loop(var condition, var body) => [condition, body],
            _ => [],
        };

    public Syntax WithChildren(ValueList<Syntax> children) =>
        this switch
        {
            Plus plus => plus with { Left = (Formula)children[0], Right = (Formula)children[1] },
            Times times => times with { Left = (Formula)children[0], Right = (Formula)children[1] },
            Minus minus => minus with { Operand = (Formula)children[0] },
            Invoke call => call with { Arguments = [.. children.Cast<Formula>()] },
            Assign assign => assign with { Value = (Formula)children[0] },
            Loop loop => loop with { Condition = (Formula)children[0], Body = (Command)children[1] },
            _ => this,
        };
}

internal abstract record Formula : Syntax;

internal abstract record Command : Syntax;

internal sealed record Blank(LogicalVar Id) : Formula;

internal sealed record BlankCommand(LogicalVar Id) : Command;

internal sealed record Constant(int Value) : Formula;

internal sealed record Symbol(string Name) : Formula;

internal sealed record Minus(Formula Operand) : Formula;

internal sealed record Plus(Formula Left, Formula Right) : Formula;

internal sealed record Times(Formula Left, Formula Right) : Formula;

internal sealed record Invoke(string Function, ValueList<Formula> Arguments) : Formula;

internal sealed record Assign(string Target, Formula Value) : Command;

internal sealed record Loop(Formula Condition, Command Body) : Command;
