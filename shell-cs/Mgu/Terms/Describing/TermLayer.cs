using System.ComponentModel;
using Mgu.Core.Terms;

namespace Mgu.CompilerServices;

/// <summary>What the code that <c>[Term]</c> writes calls at run time. It is public for that code alone.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TermLayer
{
    /// <summary>Takes over an array that nothing will change.</summary>
    public static ValueList<T> Own<T>(T[] items) => new(items);

    /// <summary>An array of a type that may itself be one.</summary>
    public static T[] NewArray<T>(int length) => length == 0 ? [] : new T[length];

    /// <summary>Gives a collection expression its type.</summary>
    public static T As<T>(T collection) => collection;

    /// <summary>The items, without a copy.</summary>
    public static ReadOnlySpan<T> Span<T>(T[] items) => items;

    /// <summary>The items, copied only if they have no indexer.</summary>
    public static IReadOnlyList<T> Listed<T>(IEnumerable<T> items) => items as IReadOnlyList<T> ?? [.. items];

    /// <summary>The length of each dimension, and then the items.</summary>
    public static IReadOnlyList<object?> Cells(Array grid) =>
        [.. Enumerable.Range(0, grid.Rank).Select(grid.GetLength), .. grid];

    /// <summary>A new array of the items.</summary>
    public static T[] Copy<T>(ReadOnlySpan<T> items) => items.ToArray();

    /// <summary>A new array of the items.</summary>
    public static T[] Copy<T>(IEnumerable<T> items) => [.. items];

    /// <summary>A new array of the items.</summary>
    public static T[] Copy<T>(ValueList<T> items)
    {
        var copy = new T[items.Count];
        for (var i = 0; i < copy.Length; i++)
            copy[i] = items[i];
        return copy;
    }

    /// <summary>A value that is equal for two lists exactly when the keys of their items are.</summary>
    public static ValueList<TKey> Keys<T, TKey>(ReadOnlySpan<T> items, Func<T, TKey> key)
    {
        var keys = NewArray<TKey>(items.Length);
        for (var i = 0; i < keys.Length; i++)
            keys[i] = key(items[i]);
        return new(keys);
    }

    /// <summary>A value that is equal for two lists exactly when the keys of their items are.</summary>
    public static ValueList<TKey> Keys<T, TKey>(IEnumerable<T> items, Func<T, TKey> key) => [.. items.Select(key)];

    /// <summary>The same, in any order.</summary>
    public static object UnorderedKeys<T, TKey>(IEnumerable<T> items, Func<T, TKey> key) =>
        new Bag<TKey>([.. items.Select(key)]);

    /// <summary>A value that is equal for two terms exactly when they differ only in what they carry.</summary>
    public static object Key<T>(T term)
        where T : ITerm<T> => new TermKey<T>(term);

    /// <summary>The full name of a type under the root, without its type arguments; null for any other type.</summary>
    public static string? CaseName<TRoot>(Type type) =>
        typeof(TRoot).IsAssignableFrom(type) && !type.ContainsGenericParameters
            ? (type.IsGenericType ? type.GetGenericTypeDefinition() : type).FullName
            : null;

    /// <summary>The refusal of a null in a member.</summary>
    public static Exception Null(string member) =>
        new ArgumentException($"{member} is null or holds a null, which its type does not allow.");

    /// <summary>The refusal of a new child that does not fit its member.</summary>
    public static Exception WrongSort(string member, Type sort, object? child) =>
        new ArgumentException(
            $"{member} takes a term of the sort {sort.Name}, and was given {(child is null ? "null" : $"a {child.GetType().Name}")}."
        );

    /// <summary>The refusal of too few or too many children.</summary>
    public static Exception WrongCount(object term, int needed, int given) =>
        new ArgumentException(
            $"This {term.GetType().Name} takes {needed} {(needed == 1 ? "child" : "children")}, and was given {given}."
        );

    /// <summary>The refusal of a case that the generator did not see.</summary>
    public static Exception UnknownCase(object term) =>
        new NotSupportedException(
            $"[Term] has not described {term.GetType().Name}: declare every case in the project that declares the root."
        );

    private sealed class Bag<T>(T[] items)
    {
        private readonly ILookup<T, T> groups = items.ToLookup(item => item);

        public override bool Equals(object? obj) =>
            obj is Bag<T> other
            && groups.Count == other.groups.Count
            && groups.All(group => group.Count() == other.groups[group.Key].Count());

        public override int GetHashCode() => groups.Aggregate(0, (sum, group) => sum + HashCode.Combine(group.Key));

        public override string ToString() => $"{{{string.Join(", ", groups.SelectMany(group => group))}}}";
    }

    private sealed class TermKey<T>(T term)
        where T : ITerm<T>
    {
        private T Term => term;

        public override bool Equals(object? obj) =>
            obj is TermKey<T> other && Api.equal(DescribedShape<T>.Instance, term, other.Term);

        public override int GetHashCode() => Api.hash(DescribedShape<T>.Instance, term);

        public override string? ToString() => term.ToString();
    }
}
