namespace Mgu.Examples.Inference;

[Term]
public abstract partial record Type
{
    public sealed override string ToString() =>
        this switch
        {
            Unknown(var id) => id.Name,
            Arrow(Arrow from, var to) => $"({from}) -> {to}",
            Arrow(var from, var to) => $"{from} -> {to}",
            Named(var name, []) => name,
            Named(var name, var arguments) => $"{name}<{string.Join(", ", arguments)}>",
            Record(var row) => $"{{{row}}}",
            Field(var label, var value, NoFields) => $"{label}: {value}",
            Field(var label, var value, Field rest) => $"{label}: {value}, {rest}",
            Field(var label, var value, var rest) => $"{label}: {value} | {rest}",
            _ => "",
        };
}

public sealed partial record Unknown(LogicalVar Id) : Type;

public sealed partial record Named(string Name, params ValueList<Type> Arguments) : Type;

public sealed partial record Arrow(Type From, Type To) : Type;

/// <summary>A row is a chain of fields. It ends in <see cref="NoFields"/>, or in an unknown if there may be more.</summary>
public sealed partial record Record(Type Row) : Type;

public sealed partial record Field(string Label, Type Value, Type Rest) : Type;

public sealed partial record NoFields : Type;
