namespace Mgu;

/// <summary>
/// Describes one layer of a term type. Implement it on the root of your own syntax tree, and all of Mgu works on that
/// type: the library does the recursion, and needs no stack for it. <c>[Term]</c> writes it for a hierarchy of records.
/// </summary>
/// <typeparam name="TSelf">The term type itself.</typeparam>
public interface ITerm<TSelf>
    where TSelf : ITerm<TSelf>
{
    /// <summary>The variable as a term.</summary>
    static abstract TSelf FromVariable(LogicalVar variable);

    /// <summary>The variable that this term is; null if it is not one.</summary>
    LogicalVar? AsVariable();

    /// <summary>
    /// The operator with all that is not a child, as any value with equality: a name, a number, a type, a tuple.
    /// It is never asked of a variable.
    /// </summary>
    object Head();

    /// <summary>The immediate subterms; none for a variable or a constant.</summary>
    ValueList<TSelf> Children();

    /// <summary>
    /// The same operator over other children, as many as it has. For an operator that a theory declares associative it is
    /// also tried with three: if the result has three, sums are kept flat.
    /// </summary>
    TSelf WithChildren(ValueList<TSelf> children);

    /// <summary>
    /// For a type with several sorts, such as expressions and statements: this term's, as any value with equality. A
    /// variable stands only for terms of its sort, or, where sorts are <see cref="Type"/>s, of one derived from it.
    /// A variable whose sort is null stands for any term.
    /// </summary>
    object? Sort() => OnlySort.Instance;

    /// <summary>For a type with several sorts: the variable as a term of just this sort; null if the sort has none.</summary>
    static virtual TSelf? FromVariableOfSort(LogicalVar variable, object sort) =>
        TSelf.FromVariable(variable) is var usual && sort.Equals(usual.Sort()) ? usual : default;

    /// <summary>What <c>[Term]</c> writes in place of the members above, for speed; otherwise null.</summary>
    [System.ComponentModel.EditorBrowsable(System.ComponentModel.EditorBrowsableState.Never)]
    static virtual CompilerServices.TermDescription<TSelf>? Description => null;
}

/// <summary>The sort of every term of a type that declares none, by which such a type is known.</summary>
internal static class OnlySort
{
    public static readonly object Instance = new();
}

/// <summary>A variable. A string converts to the variable of that name at level 0.</summary>
/// <param name="Name">The name.</param>
/// <param name="Level">
/// Tells apart variables of one name, such as those of two uses of a clause. <see cref="int.MinValue"/> is kept for the
/// variables that a solver makes.
/// </param>
[JsonConverter(typeof(Json.MguJsonConverter))]
public readonly record struct LogicalVar(string Name, int Level = 0)
{
    /// <summary>The variable of this name at level 0.</summary>
    public static implicit operator LogicalVar(string name) => new(name);

    /// <summary>The variable in term notation: <c>X</c>, or <c>X#2</c> at level 2.</summary>
    public override string ToString() => Name is null ? "" : ToCore().Text;

    internal static LogicalVar From(Core.LogicalVar variable) => new(variable.Name, variable.Level);

    internal Core.LogicalVar ToCore() =>
        new(Level, Name ?? throw new ArgumentException("A variable must have a name."));
}

/// <summary>Two terms that are to be made equal. A tuple converts to one.</summary>
/// <param name="Left">The left side; in matching, the pattern.</param>
/// <param name="Right">The right side; in matching, the subject.</param>
/// <typeparam name="T">The term type.</typeparam>
public readonly record struct Equation<T>(T Left, T Right)
{
    /// <summary>The equation between the items of a tuple.</summary>
    public static implicit operator Equation<T>((T Left, T Right) sides) => new(sides.Left, sides.Right);

    /// <summary><c>left = right</c>.</summary>
    public override string ToString() => $"{Left} = {Right}";
}
