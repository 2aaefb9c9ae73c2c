namespace Mgu.Benchmarks.Generated;

/// <summary>
/// What the author of the tree would write without Mgu: plain recursion, over a dictionary. It ignores sorts, leaves a
/// unifier in triangular form, and overflows the stack on a deep term.
/// </summary>
internal sealed class WithoutMgu
{
    private readonly Dictionary<string, Syntax> values = [];

    public bool Unify(Syntax left, Syntax right)
    {
        (left, right) = (Shallow(left), Shallow(right));
        if (NameOf(left) is { } name)
            return name == NameOf(right) || Bind(name, right);
        return NameOf(right) is { } other ? Bind(other, left) : Decompose(left, right, isMatching: false);
    }

    public bool Match(Syntax pattern, Syntax subject) =>
        NameOf(pattern) is { } name
            ? values.TryAdd(name, subject) || values[name] == subject
            : Decompose(pattern, subject, isMatching: true);

    public Command Apply(Command command) =>
        command switch
        {
            BlankCommand blank => (Command)values.GetValueOrDefault(blank.Id.Name, blank),
            Assign assign => assign with { Value = Apply(assign.Value) },
            Loop loop => loop with { Condition = Apply(loop.Condition), Body = Apply(loop.Body) },
            _ => command,
        };

    private static string? NameOf(Syntax term) => (term as Blank)?.Id.Name ?? (term as BlankCommand)?.Id.Name;

    private Formula Apply(Formula formula) =>
        formula switch
        {
            Blank blank => values.TryGetValue(blank.Id.Name, out var value) ? (Formula)value : blank,
            Plus plus => plus with { Left = Apply(plus.Left), Right = Apply(plus.Right) },
            Times times => times with { Left = Apply(times.Left), Right = Apply(times.Right) },
            Minus minus => minus with { Operand = Apply(minus.Operand) },
            Invoke call => call with { Arguments = Apply(call.Arguments) },
            _ => formula,
        };

    private ValueList<Formula> Apply(ValueList<Formula> formulas)
    {
        var applied = new Formula[formulas.Count];
        for (var i = 0; i < applied.Length; i++)
            applied[i] = Apply(formulas[i]);
        return new(applied);
    }

    private bool Decompose(Syntax left, Syntax right, bool isMatching)
    {
        bool Solve(Syntax one, Syntax other) => isMatching ? Match(one, other) : Unify(one, other);

        switch (left, right)
        {
            case (Plus one, Plus other):
                return Solve(one.Left, other.Left) && Solve(one.Right, other.Right);
            case (Times one, Times other):
                return Solve(one.Left, other.Left) && Solve(one.Right, other.Right);
            case (Minus one, Minus other):
                return Solve(one.Operand, other.Operand);
            case (Constant one, Constant other):
                return one.Value == other.Value;
            case (Symbol one, Symbol other):
                return one.Name == other.Name;
            case (Assign one, Assign other):
                return one.Target == other.Target && Solve(one.Value, other.Value);
            case (Loop one, Loop other):
                return Solve(one.Condition, other.Condition) && Solve(one.Body, other.Body);
            case (Invoke one, Invoke other):
                var agree = one.Function == other.Function && one.Arguments.Count == other.Arguments.Count;
                for (var i = 0; agree && i < one.Arguments.Count; i++)
                    agree = Solve(one.Arguments[i], other.Arguments[i]);
                return agree;
            default:
                return false;
        }
    }

    private Syntax Shallow(Syntax term) =>
        NameOf(term) is { } name && values.TryGetValue(name, out var value) ? Shallow(value) : term;

    private bool Bind(string name, Syntax value) => !Contains(value, name) && values.TryAdd(name, value);

    private bool Contains(Syntax term, string name)
    {
        switch (Shallow(term))
        {
            case Plus(var left, var right):
                return Contains(left, name) || Contains(right, name);
            case Times(var left, var right):
                return Contains(left, name) || Contains(right, name);
            case Minus(var operand):
                return Contains(operand, name);
            case Assign(_, var value):
                return Contains(value, name);
            case Loop(var condition, var body):
                return Contains(condition, name) || Contains(body, name);
            case Invoke(_, var arguments):
                for (var i = 0; i < arguments.Count; i++)
                {
                    if (Contains(arguments[i], name))
                        return true;
                }
                return false;
            case var leaf:
                return NameOf(leaf) == name;
        }
    }
}
