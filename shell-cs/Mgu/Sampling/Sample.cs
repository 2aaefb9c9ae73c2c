using System.Numerics;
using Mgu.Core.Sampling;

namespace Mgu;

/// <summary>A value for each variable of some constraints: a natural number of any size, or infinity.</summary>
[JsonConverter(typeof(Json.MguJsonConverter))]
public sealed record Sample
{
    private readonly string[] names;

    internal Sample(string[] names, BigInteger[] values)
    {
        this.names = names;
        Point = values;
    }

    /// <summary>The variables, in the order of <see cref="ConstraintSet.Variables"/>.</summary>
    public ValueList<string> Variables => new(names);

    /// <summary>The values as the core has them, infinity included.</summary>
    internal BigInteger[] Point { get; }

    /// <summary>The value of a finite variable.</summary>
    /// <exception cref="KeyNotFoundException">There is no such variable.</exception>
    /// <exception cref="InvalidOperationException">The variable is infinite.</exception>
    public BigInteger this[string variable] => this[IndexOf(variable)];

    /// <summary>The value of the finite variable at this place in <see cref="Variables"/>.</summary>
    /// <exception cref="InvalidOperationException">The variable is infinite.</exception>
    public BigInteger this[int index] =>
        IsInfinite(index) ? throw new InvalidOperationException($"'{names[index]}' is infinite.") : Point[index];

    /// <summary>
    /// A sample of the given values, as for <see cref="Sampler.IsSolution"/>. Null stands for infinity.
    /// </summary>
    /// <exception cref="ArgumentException">A value is negative, or a variable is given twice.</exception>
    public static Sample Of(params IEnumerable<(string Variable, BigInteger? Value)> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        var given = values.ToArray();
        var names = Array.ConvertAll(given, each => each.Variable ?? throw new ArgumentNullException(nameof(values)));
        return given.Any(each => each.Value < 0) || names.Distinct().Count() < names.Length
            ? throw new ArgumentException("Each variable takes one natural number.", nameof(values))
            : new Sample(names, Array.ConvertAll(given, each => each.Value ?? Api.infinity()));
    }

    /// <summary>Whether a variable is infinite.</summary>
    /// <exception cref="KeyNotFoundException">There is no such variable.</exception>
    public bool IsInfinite(string variable) => IsInfinite(IndexOf(variable));

    /// <summary>Whether the variable at this place in <see cref="Variables"/> is infinite.</summary>
    public bool IsInfinite(int index) => Api.isInfinite(Point[index]);

    /// <inheritdoc/>
    public bool Equals(Sample? other) =>
        other is not null && Variables == other.Variables && Point.AsSpan().SequenceEqual(other.Point);

    /// <inheritdoc/>
    public override int GetHashCode() => new ValueList<BigInteger>(Point).GetHashCode();

    /// <summary>The variables and their values, as in <c>x = 7, y = inf</c>.</summary>
    public override string ToString() => Api.describe(names, Point);

    /// <summary>The values of the given variables, in their order.</summary>
    internal BigInteger[] PointFor(string[] variables) =>
        variables == names ? Point : Array.ConvertAll(variables, variable => Point[IndexOf(variable)]);

    private int IndexOf(string variable)
    {
        ArgumentNullException.ThrowIfNull(variable);
        var index = Array.IndexOf(names, variable);
        return index >= 0 ? index : throw new KeyNotFoundException($"There is no variable '{variable}'.");
    }
}
