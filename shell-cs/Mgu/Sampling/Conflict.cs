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
        (Constraints.Count == 1 ? "this cannot hold" : "these cannot hold together")
        + (Max is { } most ? $" with values up to {Core.Sampling.Values.show(most)}" : "")
        + $": {string.Join(", ", Constraints)}";
}
