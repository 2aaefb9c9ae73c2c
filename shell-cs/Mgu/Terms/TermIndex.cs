using Mgu.Core.Terms;

namespace Mgu;

/// <summary>
/// Terms with values, to be found by unification or matching. It is immutable, so any number of threads may read it.
/// The variables of a query are apart from those of the entries, whatever their names. Answers are exact, and come in
/// the order in which they were added.
/// </summary>
/// <typeparam name="T">The term type.</typeparam>
/// <typeparam name="TValue">The type of the values.</typeparam>
public sealed class TermIndex<T, TValue>
{
    private readonly Core.TermIndex<T, TValue> entries;

    internal TermIndex(Core.TermIndex<T, TValue> entries) => this.entries = entries;

    /// <summary>How many entries there are.</summary>
    public int Count => entries.Count;

    /// <summary>The index with one more entry. The same term may be there many times.</summary>
    public TermIndex<T, TValue> Add(T term, TValue value) => new(entries.Add(Require.NotNull(term), value));

    /// <summary>The index without the entries that have an equal term and an equal value.</summary>
    public TermIndex<T, TValue> Remove(T term, TValue value) => new(entries.Remove(Require.NotNull(term), value));

    /// <summary>The entries that unify with the query.</summary>
    public ValueList<(T Term, TValue Value)> Unifiable(T query) => new(Api.unifiable(entries, Require.NotNull(query)));

    /// <summary>The entries that the query is an instance of.</summary>
    public ValueList<(T Term, TValue Value)> Generalizations(T query) =>
        new(Api.generalizations(entries, Require.NotNull(query)));

    /// <summary>The entries that are instances of the query.</summary>
    public ValueList<(T Term, TValue Value)> Instances(T query) => new(Api.instances(entries, Require.NotNull(query)));

    /// <summary>The first 100 entries, as in <c>index [f(X) ↦ 1]</c>.</summary>
    public override string ToString() => entries.Text;
}

/// <summary>Makes term indexes.</summary>
public static class TermIndex
{
    /// <summary>The index with no entries.</summary>
    public static TermIndex<T, TValue> Empty<T, TValue>()
        where T : ITerm<T> => new(Api.index<T, TValue>(DescribedShape<T>.Instance));

    /// <summary>The index of the values, each under its term.</summary>
    public static TermIndex<T, TValue> ToTermIndex<T, TValue>(this IEnumerable<TValue> values, Func<TValue, T> termOf)
        where T : ITerm<T>
    {
        ArgumentNullException.ThrowIfNull(termOf);
        return values.Aggregate(Empty<T, TValue>(), (index, value) => index.Add(termOf(value), value));
    }
}
