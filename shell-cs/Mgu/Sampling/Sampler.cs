using System.Numerics;
using LanguageExt;
using Mgu.Core.Sampling;
using Microsoft.FSharp.Core;

namespace Mgu;

/// <summary>
/// Constraints that have solutions, compiled once to be drawn from many times, by any number of threads.
/// Every sample satisfies every constraint, and a seed gives the same samples on every machine.
/// </summary>
public sealed class Sampler
{
    private readonly Compiled compiled;
    private readonly string[] names;

    private Sampler(ConstraintSet constraints, Compiled compiled)
    {
        Constraints = constraints;
        this.compiled = compiled;
        names = Api.variables(constraints.Raw);
    }

    /// <summary>The constraints.</summary>
    public ConstraintSet Constraints { get; }

    /// <summary>
    /// The variables that the constraints leave unbounded, each with the largest finite value that it is given.
    /// </summary>
    public ValueList<(string Variable, BigInteger Cap)> Caps =>
        Api.caps(compiled).Select(cap => (names[cap.Item1], cap.Item2)).ToValueList();

    /// <summary>Reads and compiles constraints.</summary>
    /// <returns>
    /// A sampler, or <see cref="BadInput"/>, a <see cref="Conflict"/>, or <see cref="Stopped"/> if neither could be
    /// shown.
    /// </returns>
    public static Either<Failure, Sampler> Compile(
        Source source,
        Dialect dialect = Dialect.Linear,
        SamplerOptions? options = null,
        Budget? budget = null
    ) =>
        ConstraintSet.Parse(source, dialect).TryGet(out var constraints, out var failure)
            ? Compile(constraints, options, budget)
            : failure;

    /// <summary>Compiles constraints.</summary>
    /// <returns>A sampler, or a <see cref="Conflict"/>, or <see cref="Stopped"/> if neither could be shown.</returns>
    public static Either<Failure, Sampler> Compile(
        ConstraintSet constraints,
        SamplerOptions? options = null,
        Budget? budget = null
    )
    {
        ArgumentNullException.ThrowIfNull(constraints);
        var max = OptionModule.OfNullable(options?.Max);
        var infinity = options?.AllowInfinity ?? constraints.Dialect == Dialect.Cryptol;
        return Budget.Run<Sampler>(budget, meter =>
        {
            var result = Api.compile(meter, max, infinity, constraints.Raw);
            return result.IsOk
                ? new Sampler(constraints, result.ResultValue)
                : new Conflict(result.ErrorValue.Select(text => new Constraint(text)).ToValueList(), options?.Max);
        });
    }

    /// <summary>Draws that mix small values, boundaries and large values, as a tester wants.</summary>
    /// <param name="count">How many, from 1 up. A longer run from the same seed starts with a shorter one.</param>
    /// <param name="seed">Decides the draws.</param>
    /// <param name="budget">What each enumeration may spend.</param>
    public Answers<Sample> Spread(long count, ulong seed, Budget? budget = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        return Samples(budget, meter => Api.spread(meter, compiled, seed, int.MaxValue, count));
    }

    /// <summary>
    /// Draws in which each solution is exactly as likely as another. Where that cannot be had, it stops.
    /// </summary>
    /// <inheritdoc cref="Spread" path="/param"/>
    public Answers<Sample> Uniform(long count, ulong seed, Budget? budget = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        return Samples(budget, meter => Api.uniform(meter, compiled, seed, count));
    }

    /// <summary>Solutions at the extremes, among which every variable has its least and its greatest value.</summary>
    public Answers<Sample> Boundary(Budget? budget = null) => Samples(budget, meter => Api.boundary(meter, compiled));

    /// <summary>
    /// Every solution within the caps, once. <see cref="Answers{T}.CountOrFailure"/> counts without listing.
    /// </summary>
    public Answers<Sample> All(Budget? budget = null) =>
        Samples(budget, meter => Api.all(meter, compiled), meter => Api.count(meter, compiled));

    /// <summary>
    /// Solutions that are smaller than a given one: with fewer infinities, or else a lesser sum, or else earlier in
    /// lexicographic order. The least comes first. There is none if the sample is the least, or is not a solution.
    /// </summary>
    /// <exception cref="KeyNotFoundException">The sample lacks a variable.</exception>
    public Answers<Sample> Shrink(Sample sample, Budget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(sample);
        var point = sample.PointFor(names);
        return Samples(budget, meter => Api.shrink(meter, compiled, point));
    }

    /// <summary>Whether values satisfy the constraints and the options. <see cref="Caps"/> play no part.</summary>
    /// <exception cref="KeyNotFoundException">The sample lacks a variable.</exception>
    public Either<Failure, bool> IsSolution(Sample sample, Budget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(sample);
        return Budget.Run<bool>(budget, meter => !Api.broken(meter, compiled, sample.PointFor(names)).Any());
    }

    /// <summary>
    /// For people: the matrix, its reduced form and the solved form of each group of coupled variables.
    /// </summary>
    public Either<Failure, string> Explain(Budget? budget = null) =>
        Budget.Run<string>(budget, meter => Api.explain(meter, compiled));

    /// <summary>The constraints, separated by commas.</summary>
    public override string ToString() => Constraints.ToString();

    /// <summary>One spread draw whose values keep about <paramref name="size"/> from their least.</summary>
    internal Sample Draw(ulong seed, int size) =>
        new(names, Api.spread(new Allowance(null).Meter, compiled, seed, size, 1).First());

    /// <summary>Shrinks values in the order of the variables, of which the hidden ones are not known.</summary>
    internal IEnumerable<BigInteger[]> Shrink(BigInteger[] point, bool[] hidden) =>
        Api.shrinkPartly(new Allowance(null).Meter, compiled, hidden, point);

    private Answers<Sample> Samples(
        Budget? budget,
        Func<Core.Meter, IEnumerable<BigInteger[]>> search,
        Func<Core.Meter, BigInteger>? count = null
    ) =>
        new(
            budget,
            meter => search(meter).Select(point => new Sample(names, point)),
            _ => new Unsolvable("no solution is smaller"),
            count
        );
}
