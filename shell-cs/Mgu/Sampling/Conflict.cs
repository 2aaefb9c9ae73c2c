using System.Numerics;

namespace Mgu;

/// <summary>No natural numbers satisfy these constraints together.</summary>
/// <param name="Constraints">
/// A smallest subset that conflicts, unless the search for one met a limit; it conflicts in any case.
/// </param>
/// <param name="Max">The largest finite value that was allowed, if there was one.</param>
public sealed record Conflict(ValueList<Constraint> Constraints, BigInteger? Max = null) : NoSolution
{
    /// <inheritdoc/>
    public override string Reason =>
        Core.Sampling.Api.describeConflict(
            [.. Constraints.Select(each => each.ToString())],
            Microsoft.FSharp.Core.OptionModule.OfNullable(Max)
        );
}
