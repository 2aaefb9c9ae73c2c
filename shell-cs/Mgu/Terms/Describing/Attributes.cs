namespace Mgu;

/// <summary>
/// Put on the root of a hierarchy of partial records, it writes the root's <see cref="ITerm{TSelf}"/>. Positional
/// members that are terms, or lists, tuples or nullables of terms, are children. Other positional members belong to the
/// operator. Members that are not positional, or are <see cref="CarriedAttribute">carried</see>, are kept and never
/// compared. A case whose one compared member is a <see cref="LogicalVar"/> is a variable, and stands for terms of its
/// base type.
/// </summary>
/// <example>
/// <code>
/// [Term]
/// public abstract partial record Expr;
/// public sealed partial record Hole(LogicalVar Id) : Expr;
/// public sealed partial record Number(int Value) : Expr;
/// public sealed partial record Add(Expr Left, Expr Right) : Expr;
/// </code>
/// </example>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Interface, Inherited = false)]
public sealed class TermAttribute : Attribute;

/// <summary>
/// Marks a member of a <see cref="TermAttribute">[Term]</see> type, such as a source span, that a rebuilt node keeps
/// and that Mgu never compares or looks into.
/// </summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property | AttributeTargets.Field)]
public sealed class CarriedAttribute : Attribute;
