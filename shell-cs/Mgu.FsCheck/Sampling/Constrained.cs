using FsCheck;

namespace Mgu.Testing;

/// <summary>
/// FsCheck generators and shrinkers whose values satisfy constraints, so that no test is discarded. They follow
/// FsCheck's size and replay seed, and shrinking stays among the solutions.
/// </summary>
/// <remarks>
/// <para>
/// The type of the values is <see cref="Sample"/>, an integer type if there is one variable, or a record or class whose
/// members are named after variables, in any case and with <c>_</c> for a prime. A member's range becomes a
/// constraint, so no value is ever wrapped; a nullable member is null for infinity. FsCheck makes the other members.
/// </para>
/// <para>
/// Every method throws <see cref="ArgumentException"/> if the constraints are malformed, have no solution, cannot be
/// decided, or do not fit the type.
/// </para>
/// </remarks>
public static class Constrained
{
    /// <summary>A generator and a shrinker for constraints written as text.</summary>
    public static Arbitrary<T> Arbitrary<T>(
        string constraints,
        Dialect dialect = Dialect.Linear,
        SamplerOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(constraints);
        return Shape.ArbitraryOf<T>(Binding.Accept(ConstraintSet.Parse(constraints, dialect)), options);
    }

    /// <summary>A generator and a shrinker for constraints built from <see cref="Quantity"/> values.</summary>
    public static Arbitrary<T> Arbitrary<T>(
        IEnumerable<Constraint> constraints,
        Dialect dialect = Dialect.Linear,
        SamplerOptions? options = null
    ) => Shape.ArbitraryOf<T>(Binding.Accept(ConstraintSet.From(constraints, dialect)), options);

    /// <summary>A generator for constraints written as text.</summary>
    public static Gen<T> Gen<T>(string constraints, Dialect dialect = Dialect.Linear, SamplerOptions? options = null) =>
        Arbitrary<T>(constraints, dialect, options).Generator;

    /// <summary>A generator for constraints built from <see cref="Quantity"/> values.</summary>
    public static Gen<T> Gen<T>(
        IEnumerable<Constraint> constraints,
        Dialect dialect = Dialect.Linear,
        SamplerOptions? options = null
    ) => Arbitrary<T>(constraints, dialect, options).Generator;
}
