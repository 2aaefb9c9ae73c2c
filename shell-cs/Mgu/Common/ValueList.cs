using System.Collections;
using System.Runtime.CompilerServices;

namespace Mgu;

/// <summary>
/// An immutable list that equals another with equal items, so that records holding one keep value equality.
/// Build it as <c>[a, b]</c> or <c>[.. items]</c>, and take it apart with list patterns.
/// </summary>
/// <typeparam name="T">The type of the items.</typeparam>
[CollectionBuilder(typeof(ValueList), nameof(ValueList.Create))]
[JsonConverter(typeof(Json.MguJsonConverter))]
public readonly struct ValueList<T> : IReadOnlyList<T>, IEquatable<ValueList<T>>, Json.IConverterSource
{
    // One or two objects are held in these fields themselves. Most terms have no more children than that, so describing
    // them allocates nothing. Otherwise the first field is the array of items, and the second is null.
    internal readonly object? First;
    internal readonly object? Second;

    /// <summary>Takes over an array that nothing will change.</summary>
    internal ValueList(T[] items) => First = items;

    /// <summary>For a reference type: two items, or one and <see cref="ValueList.NoItem"/>.</summary>
    internal ValueList(object first, object second) => (First, Second) = (first, second);

    /// <inheritdoc/>
    public int Count => IsInline ? (Second == ValueList.NoItem ? 1 : 2) : Unsafe.As<T[]?>(First)?.Length ?? 0;

    internal T[] Items => IsInline ? (Count == 1 ? [this[0]] : [this[0], this[1]]) : Unsafe.As<T[]?>(First) ?? [];

    private bool IsInline => !typeof(T).IsValueType && Second is not null;

    /// <inheritdoc/>
    public T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (!IsInline || (uint)index >= (uint)Count)
                return (IsInline || First is null ? Items : Unsafe.As<T[]>(First))[index];
            var item = index == 0 ? First : Second;
            return Unsafe.As<object?, T>(ref item);
        }
    }

    /// <summary>The items, without a copy if there are more than two.</summary>
    public ReadOnlySpan<T> AsSpan() => Items;

    /// <summary>A part of the list; list patterns call it.</summary>
    public ValueList<T> Slice(int start, int length) => new(AsSpan().Slice(start, length).ToArray());

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator() =>
        IsInline ? new InlineEnumerator(this) : ((IEnumerable<T>)Items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    JsonConverter Json.IConverterSource.CreateConverter(System.Text.Json.JsonSerializerOptions options) =>
        Json.MguJsonConverter.ForList<T>(options);

    /// <inheritdoc/>
    public bool Equals(ValueList<T> other)
    {
        if (!IsInline && !other.IsInline)
            return AsSpan().SequenceEqual(other.AsSpan(), EqualityComparer<T>.Default);
        return Count == other.Count
            && EqualityComparer<T>.Default.Equals(this[0], other[0])
            && (Count == 1 || EqualityComparer<T>.Default.Equals(this[1], other[1]));
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is ValueList<T> other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        var hash = new HashCode();
        for (var i = 0; i < Count; i++)
            hash.Add(this[i]);
        return hash.ToHashCode();
    }

    /// <summary>The items in brackets, as in <c>[1, 2]</c>.</summary>
    public override string ToString() =>
        $"[{string.Join(", ", Items.Select(item => Convert.ToString(item, System.Globalization.CultureInfo.InvariantCulture)))}]";

    /// <summary>Whether the lists have equal items.</summary>
    public static bool operator ==(ValueList<T> left, ValueList<T> right) => left.Equals(right);

    /// <summary>Whether the lists differ.</summary>
    public static bool operator !=(ValueList<T> left, ValueList<T> right) => !left.Equals(right);

    private sealed class InlineEnumerator(ValueList<T> list) : IEnumerator<T>
    {
        private int index = -1;

        public T Current => list[index];

        object? IEnumerator.Current => Current;

        public bool MoveNext() => (index = Math.Min(index + 1, 2)) < list.Count;

        public void Reset() => index = -1;

        public void Dispose() { }
    }
}

/// <summary>Makes <see cref="ValueList{T}"/>s.</summary>
public static class ValueList
{
    internal static readonly object NoItem = new();

    /// <summary>A list of the given items.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ValueList<T> Create<T>(params ReadOnlySpan<T> items) =>
        // Where the length is a constant one arm is left, provided that `Copy` alone takes the span's address.
        items.Length switch
        {
            0 => default,
            1 when !typeof(T).IsValueType && items[0] is { } only => new(only, NoItem),
            2 when !typeof(T).IsValueType && items[0] is { } first && items[1] is { } second => new(first, second),
            _ => Copy(items),
        };

    /// <summary>A list of the items of a sequence.</summary>
    public static ValueList<T> ToValueList<T>(this IEnumerable<T> items) => new([.. items]);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ValueList<T> Copy<T>(ReadOnlySpan<T> items) => new(items.ToArray());
}
