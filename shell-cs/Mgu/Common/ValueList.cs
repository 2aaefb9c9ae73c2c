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
    private readonly T[]? items;

    /// <summary>Takes over an array that nothing will change.</summary>
    internal ValueList(T[] items) => this.items = items;

    internal T[] Items => items ?? [];

    /// <inheritdoc/>
    public int Count => items?.Length ?? 0;

    /// <inheritdoc/>
    public T this[int index] => Items[index];

    /// <summary>The items, without a copy.</summary>
    public ReadOnlySpan<T> AsSpan() => items;

    /// <summary>A part of the list; list patterns call it.</summary>
    public ValueList<T> Slice(int start, int length) => new(AsSpan().Slice(start, length).ToArray());

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)Items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    JsonConverter Json.IConverterSource.CreateConverter(System.Text.Json.JsonSerializerOptions options) =>
        Json.MguJsonConverter.ForList<T>(options);

    /// <inheritdoc/>
    public bool Equals(ValueList<T> other) => AsSpan().SequenceEqual(other.AsSpan(), EqualityComparer<T>.Default);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is ValueList<T> other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        var hash = new HashCode();
        foreach (var item in AsSpan())
            hash.Add(item);
        return hash.ToHashCode();
    }

    /// <summary>The items in brackets, as in <c>[1, 2]</c>.</summary>
    public override string ToString() =>
        $"[{string.Join(", ", Items.Select(item => Convert.ToString(item, System.Globalization.CultureInfo.InvariantCulture)))}]";

    /// <summary>Whether the lists have equal items.</summary>
    public static bool operator ==(ValueList<T> left, ValueList<T> right) => left.Equals(right);

    /// <summary>Whether the lists differ.</summary>
    public static bool operator !=(ValueList<T> left, ValueList<T> right) => !left.Equals(right);
}

/// <summary>Makes <see cref="ValueList{T}"/>s.</summary>
public static class ValueList
{
    /// <summary>A list of the given items.</summary>
    public static ValueList<T> Create<T>(params ReadOnlySpan<T> items) => new(items.ToArray());

    /// <summary>A list of the items of a sequence.</summary>
    public static ValueList<T> ToValueList<T>(this IEnumerable<T> items) => new([.. items]);
}
