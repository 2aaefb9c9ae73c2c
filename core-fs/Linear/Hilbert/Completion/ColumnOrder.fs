namespace Mgu.Core.Linear

open System
open Mgu.Core

/// The sums of the positive values of a column, and of the magnitudes of its negative ones. They only steer the search,
/// so each value counts for 2^40 at most.
[<Struct>]
type internal ColumnSums = { mutable Positive: int64; mutable Negative: int64 }

/// Which column to lift next.
[<RequireQualifiedAccess>]
module internal ColumnOrder =
    [<Literal>]
    let private Clamp = 1_099_511_627_776L

    let sums (meter: Meter) (table: VectorTable<'Lane>) (positions: int[]) : ColumnSums[] =
        let found: ColumnSums[] = Array.zeroCreate positions.Length
        for row in 0 .. table.Count - 1 do
            meter.Spend positions.Length
            let vector = table.Span row
            for at in 0 .. positions.Length - 1 do
                let value = Math.Clamp(saturated vector[positions[at]], -Clamp, Clamp)
                let negative = value &&& (value >>> 63)
                let sum = &found[at]
                sum.Positive <- sum.Positive + (value - negative)
                sum.Negative <- sum.Negative - negative
        found

    /// Whether the column has both signs, without which lifting it makes no sums.
    let isMixed (sum: ColumnSums) : bool = sum.Positive > 0L && sum.Negative > 0L

    /// Few values and small ones make few sums.
    let cost (sum: ColumnSums) : int64 = if isMixed sum then sum.Positive + sum.Negative else 0L
