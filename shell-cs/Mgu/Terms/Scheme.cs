using Mgu.Core.Terms;

namespace Mgu;

/// <summary>
/// A term with some generic variables, for which each instance has fresh ones. It is immutable. One that has no other
/// variables, such as the type of a built-in, may be used by any number of inferences and threads.
/// </summary>
/// <typeparam name="T">The term type.</typeparam>
public sealed class Scheme<T>
{
    internal Scheme(Core.Scheme<T> template) => Template = template;

    /// <summary>The generic variables, from left to right.</summary>
    public ValueList<LogicalVar> Generic => [.. Template.Generic.Select(LogicalVar.From)];

    /// <summary>The term. Its other variables are its inference's, which may have bound them.</summary>
    public T Body => Template.Body;

    internal Core.Scheme<T> Template { get; }

    /// <summary>As in <c>forall A B. pair(A, B)</c>. Generic variables that an inference made are given letters.</summary>
    public override string ToString() => Template.Text;
}

/// <summary>Makes schemes that are written, not inferred.</summary>
public static class Scheme
{
    /// <summary>The scheme in which every variable of the term is generic.</summary>
    public static Scheme<T> Of<T>(ITerm<T> body)
        where T : ITerm<T> => Of(Require.NotNull((T)body, nameof(body)).Variables(), body);

    /// <summary>The scheme in which just these variables of the term are generic.</summary>
    public static Scheme<T> Of<T>(IEnumerable<LogicalVar> generic, ITerm<T> body)
        where T : ITerm<T> =>
        new(
            Api.scheme(
                DescribedShape<T>.Instance,
                [.. Require.NotNull(generic).Select(variable => variable.ToCore())],
                Require.NotNull((T)body, nameof(body))
            )
        );
}
