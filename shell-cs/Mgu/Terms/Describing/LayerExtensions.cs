namespace Mgu;

/// <summary>
/// One layer of any term. <c>[Term]</c> implements <see cref="ITerm{TSelf}"/> explicitly, so as to take no name from
/// the type, and these spare the cast.
/// </summary>
public static class LayerExtensions
{
    /// <inheritdoc cref="ITerm{TSelf}.AsVariable"/>
    public static LogicalVar? AsVariable<T>(this ITerm<T> term)
        where T : ITerm<T> => Require.NotNull((T)term, nameof(term)).AsVariable();

    /// <inheritdoc cref="ITerm{TSelf}.Head"/>
    public static object Head<T>(this ITerm<T> term)
        where T : ITerm<T> => Require.NotNull((T)term, nameof(term)).Head();

    /// <inheritdoc cref="ITerm{TSelf}.Children"/>
    public static ValueList<T> Children<T>(this ITerm<T> term)
        where T : ITerm<T> => Require.NotNull((T)term, nameof(term)).Children();

    /// <inheritdoc cref="ITerm{TSelf}.WithChildren"/>
    public static T WithChildren<T>(this ITerm<T> term, ValueList<T> children)
        where T : ITerm<T> => Require.NotNull((T)term, nameof(term)).WithChildren(children);
}
