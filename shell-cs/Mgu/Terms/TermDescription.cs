using System.ComponentModel;

namespace Mgu.CompilerServices;

/// <summary>
/// What <c>[Term]</c> writes for a type, beside its <see cref="ITerm{TSelf}"/>: its sorts, which are types, and its own
/// traversals of one layer. It is public for generated code alone.
/// </summary>
/// <typeparam name="T">The root of the hierarchy.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class TermDescription<T>
{
    /// <summary>Whether some variable, or the place of some child, has a sort below the root.</summary>
    public abstract bool IsSorted { get; }

    /// <summary>A variable's name and level; null for any other term.</summary>
    public abstract string? VariableName(T term, out int level);

    /// <summary>
    /// For two non-variables: whether they have one operator and as many children and then, asked from the left until it
    /// fails, <paramref name="pair"/> holds of their children.
    /// </summary>
    public abstract bool Zip(T left, T right, Func<T, T, bool> pair);

    /// <summary>
    /// For a non-variable: the term with <paramref name="map"/> applied to each child from the left; the same object if
    /// each child is.
    /// </summary>
    public abstract T Map(T term, Func<T, T> map);

    /// <summary>
    /// <see cref="Map"/> all the way down, with one call for each node: the term with <paramref name="map"/> applied to
    /// each occurrence of a variable, from the left. Each node that can have children takes one from
    /// <paramref name="fuel"/>, which so bounds the stack. If that ends below 0, the result means nothing.
    /// </summary>
    public abstract T MapVariables(T term, Func<T, T> map, ref int fuel);

    /// <summary>
    /// <see cref="Zip"/> all the way down: whether the terms agree but where either has a variable, and
    /// <paramref name="pair"/> holds of the two subterms at each such place, from the left. It burns
    /// <paramref name="fuel"/> as <see cref="MapVariables"/> does, and is false if that ends below 0.
    /// </summary>
    public abstract bool ZipToVariables(T left, T right, Func<T, T, bool> pair, ref int fuel);

    /// <summary>A term's child at an index that it has.</summary>
    public abstract T ChildAt(T term, int index);

    /// <summary>
    /// A small number for the term's case. It is even if the case has one operator, with a fixed number of children, and
    /// has the bit 2 if the case never has children.
    /// </summary>
    public abstract int CaseNumber(T term);

    /// <summary>The base type of a variable, and the own type of any other term.</summary>
    public abstract Type SortOf(T term);

    /// <summary>The type that a term's child at this index must have.</summary>
    public abstract Type ChildSort(T term, int index);

    /// <summary>For a variable: whether the value has its sort.</summary>
    public abstract bool Accepts(T variable, T value);

    /// <summary>The variable as a term whose base type is just this one; null if there is no such case.</summary>
    public abstract T? VariableOfSort(LogicalVar variable, Type sort);

    /// <summary>For a variable: a copy that has another name, and carries the same.</summary>
    public abstract T VariableLike(T example, LogicalVar variable);

    /// <summary>Whether all the term's children are in one list, which may have any length.</summary>
    public abstract bool IsVariadic(T term);

    /// <summary>Whether a term of this case may be each child of another of the case.</summary>
    public abstract bool CanNest(Type name);

    /// <summary>
    /// Why a theory cannot name an operator by this type, as in "Neg has one child"; null if it is a case that can have two
    /// children and whose head is its type.
    /// </summary>
    public abstract string? WhyNotAnOperator(Type name);
}
