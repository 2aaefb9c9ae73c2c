using LanguageExt;
using Mgu.Core.Sampling;
using RawSystem = Mgu.Core.Linear.RawSystem;

namespace Mgu;

/// <summary>The notations of constraints on natural numbers.</summary>
public enum Dialect
{
    /// <summary>
    /// Linear constraints with rational coefficients, <c>!=</c>, <c>%</c> by a constant, <c>fin</c> and <c>prime</c>.
    /// </summary>
    Linear,

    /// <summary>Cryptol's type-level constraints, in which <c>/</c> rounds down and <c>-</c> is partial.</summary>
    Cryptol,
}

/// <summary>
/// Constraints on natural numbers that have been read and found well formed. <see cref="Sampler"/> solves them.
/// </summary>
public sealed record ConstraintSet
{
    private ConstraintSet(RawSystem system, Dialect dialect)
    {
        Raw = system;
        Dialect = dialect;
        Constraints = Api.written(system).Select(text => new Constraint(text)).ToValueList();
    }

    /// <summary>The dialect that they were read in.</summary>
    public Dialect Dialect { get; }

    /// <summary>The variables, in order of first appearance in the constraints.</summary>
    public ValueList<string> Variables => new(Api.variables(Raw));

    /// <summary>
    /// The constraints as they were written. Each link of a chain such as <c>1 &lt;= i &lt; n</c> is one.
    /// </summary>
    public ValueList<Constraint> Constraints { get; }

    /// <summary>
    /// Cryptol's class constraints, such as <c>Eq a</c>, which say nothing about numbers and were left out.
    /// </summary>
    public ValueList<string> Skipped => new(Api.skipped(Raw));

    internal RawSystem Raw { get; }

    /// <summary>
    /// Reads constraints separated by commas, <c>&amp;&amp;</c> or line ends. A full stop may end them.
    /// </summary>
    public static Either<Failure, ConstraintSet> Parse(Source source, Dialect dialect = Dialect.Linear)
    {
        ArgumentNullException.ThrowIfNull(source);
        return source.Whole(Core.Comments.Slashes, Reader(dialect));
    }

    /// <summary>
    /// Reads problems that full stops end, each as it is asked for. The first <c>Left</c> is the last item.
    /// </summary>
    public static IEnumerable<Either<Failure, ConstraintSet>> ReadAll(Source source, Dialect dialect = Dialect.Linear)
    {
        ArgumentNullException.ThrowIfNull(source);
        return source.Statements(Core.Comments.Slashes, Reader(dialect));
    }

    /// <summary>
    /// Gathers constraints that were built from <see cref="Quantity"/> values. One that the dialect does not have is
    /// bad input, and the line of its position is its place in the list.
    /// </summary>
    public static Either<Failure, ConstraintSet> From(
        IEnumerable<Constraint> constraints,
        Dialect dialect = Dialect.Linear
    ) => Parse(Constraint.ToSource(constraints), dialect);

    /// <inheritdoc/>
    public bool Equals(ConstraintSet? other) =>
        other is not null
        && (Dialect, Variables, Constraints, Skipped)
            == (other.Dialect, other.Variables, other.Constraints, other.Skipped);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Dialect, Variables, Constraints);

    /// <summary>The constraints, separated by commas.</summary>
    public override string ToString() => string.Join(", ", Constraints);

    /// <summary>These constraints and one more, which keeps a variable within the range of a type.</summary>
    internal ConstraintSet Restrict(
        int variable,
        System.Numerics.BigInteger? most,
        bool mayBeInfinite,
        string reason
    ) =>
        new(
            Api.restrict(variable, Microsoft.FSharp.Core.ValueOption.OfNullable(most), mayBeInfinite, reason, Raw),
            Dialect
        );

    private static Func<Core.Scanner, ConstraintSet> Reader(Dialect dialect)
    {
        if (dialect is not (Dialect.Linear or Dialect.Cryptol))
            throw new ArgumentOutOfRangeException(nameof(dialect));
        return scanner => new ConstraintSet(Api.read(dialect == Dialect.Cryptol, scanner), dialect);
    }
}
