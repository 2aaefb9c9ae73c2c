namespace Mgu.Tests.OwnTypes.WrittenByHand;

// The descriptions that docs/own-types.md writes by hand.

public abstract record Type : ITerm<Type>
{
    public static Type FromVariable(LogicalVar variable) => new Unknown(variable);

    public LogicalVar? AsVariable() => (this as Unknown)?.Id;

    public object Head() => this is Named named ? named.Name : "->";

    public ValueList<Type> Children() =>
        this switch
        {
            Named named => named.Arguments,
            Arrow arrow => [arrow.From, arrow.To],
            _ => [],
        };

    public Type WithChildren(ValueList<Type> children) =>
        this is Named named ? named with { Arguments = children } : new Arrow(children[0], children[1]);
}

public sealed record Unknown(LogicalVar Id) : Type;

public sealed record Named(string Name, params ValueList<Type> Arguments) : Type;

public sealed record Arrow(Type From, Type To) : Type;
