using System.Numerics;

namespace Mgu;

/// <summary>What holds of every variable of a <see cref="Sampler"/>.</summary>
public sealed record SamplerOptions
{
    /// <summary>
    /// The largest finite value. With null, only the variables that the constraints leave unbounded are capped, and
    /// high enough to leave solutions: see <see cref="Sampler.Caps"/>.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is negative.</exception>
    public BigInteger? Max
    {
        get;
        init =>
            field =
                value < 0
                    ? throw new ArgumentOutOfRangeException(nameof(value), "The largest value is a natural number.")
                    : value;
    }

    /// <summary>
    /// Whether a variable without <c>fin</c> may be infinite. With null, it may in the Cryptol dialect alone.
    /// </summary>
    public bool? AllowInfinity { get; init; }
}
