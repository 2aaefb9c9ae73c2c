namespace Mgu.Tests.Sorts;

/// <summary>A hand-written type with sorts, a subsort, a sum of any width, and places that are never compared.</summary>
public abstract record Phrase : ITerm<Phrase>
{
    public int At { get; init; }

    public static Phrase FromVariable(LogicalVar variable) => new AnyValue(variable);

    public static Phrase? FromVariableOfSort(LogicalVar variable, object sort) =>
        sort.Equals(typeof(Value)) ? new AnyValue(variable)
        : sort.Equals(typeof(Atom)) ? new AnyAtom(variable)
        : sort.Equals(typeof(Order)) ? new AnyOrder(variable)
        : null;

    public LogicalVar? AsVariable() => (this as AnyValue)?.Id ?? (this as AnyAtom)?.Id ?? (this as AnyOrder)?.Id;

    public object? Sort() => GetType().BaseType;

    public object Head() => this is Word word ? word.Text : GetType();

    public ValueList<Phrase> Children() =>
        this switch
        {
            Total total => [.. total.Parts],
            Say say => [say.Value],
            Both both => [both.First, both.Second],
            Quote quote => [quote.Order],
            _ => [],
        };

    public Phrase WithChildren(ValueList<Phrase> children) =>
        this switch
        {
            Total total => total with { Parts = [.. children.Cast<Value>()] },
            Say say => say with { Value = (Value)children[0] },
            Both both => both with { First = (Order)children[0], Second = (Order)children[1] },
            Quote quote => quote with { Order = (Order)children[0] },
            _ => this,
        };
}

public abstract record Value : Phrase;

public abstract record Atom : Value;

public abstract record Order : Phrase;

public sealed record AnyValue(LogicalVar Id) : Value;

public sealed record AnyAtom(LogicalVar Id) : Atom;

public sealed record AnyOrder(LogicalVar Id) : Order;

public sealed record Word(string Text) : Atom;

public sealed record Total(params ValueList<Value> Parts) : Value;

public sealed record Quote(Order Order) : Value;

public sealed record Say(Value Value) : Order;

public sealed record Both(Order First, Order Second) : Order;
