using System.Collections;
using System.Globalization;
using System.Numerics;
using Mgu.Core.Linear;

namespace Mgu;

/// <summary>
/// An immutable list of integer vectors of one length, which equals another with equal vectors.
/// Entries are stored as narrowly as they allow, often in two bytes, and become <see cref="BigInteger"/>s when asked
/// for.
/// </summary>
[JsonConverter(typeof(Json.MguJsonConverter))]
public sealed class VectorList : IReadOnlyList<ValueList<BigInteger>>, IEquatable<VectorList>
{
    private readonly VectorTable table;

    internal VectorList(VectorTable table) => this.table = table;

    internal VectorTable Table => table;

    /// <inheritdoc/>
    public int Count => Api.count(table);

    /// <summary>The number of entries in each vector.</summary>
    public int Width => Api.width(table);

    /// <inheritdoc/>
    public ValueList<BigInteger> this[int index] => new(Api.vector(table, Within(index, Count)));

    /// <summary>One entry, without a copy of its vector.</summary>
    public BigInteger this[int index, int column] => Api.entry(table, Within(index, Count), Within(column, Width));

    /// <summary>Writes the entries of one vector in decimal, with a separator between them.</summary>
    public void WriteVector(TextWriter writer, int index, string separator = " ")
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(separator);
        Api.write(table, writer, Within(index, Count), separator);
    }

    /// <inheritdoc/>
    public IEnumerator<ValueList<BigInteger>> GetEnumerator() =>
        Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc/>
    public bool Equals(VectorList? other) =>
        other is not null && (Count, Width) == (other.Count, other.Width) && this.SequenceEqual(other);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as VectorList);

    /// <inheritdoc/>
    public override int GetHashCode() => this.Aggregate(Width, HashCode.Combine);

    /// <summary>
    /// The vectors in brackets, as in <c>[[1, 0], [0, 2]]</c>; cut with an ellipsis after 50,000,000 characters.
    /// </summary>
    public override string ToString()
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        var index = 0;
        for (; index < Count && text.GetStringBuilder().Length < Core.Common.Api.LongestString; index++)
        {
            text.Write(index == 0 ? "[" : ", [");
            Api.write(table, text, index, ", ");
            text.Write(']');
        }
        return index < Count ? $"[{text}, ...]" : $"[{text}]";
    }

    /// <summary>Whether the lists have equal vectors.</summary>
    public static bool operator ==(VectorList? left, VectorList? right) => Equals(left, right);

    /// <summary>Whether the lists differ.</summary>
    public static bool operator !=(VectorList? left, VectorList? right) => !Equals(left, right);

    private static int Within(int index, int count) =>
        (uint)index < (uint)count ? index : throw new ArgumentOutOfRangeException(nameof(index));
}
