namespace Mgu.Core.Diophantine

open System
open Mgu.Core

/// The sums of the positive values of a column, and of the magnitudes of its negative ones. They only steer the search,
/// so each value counts for 2^40 at most.
[<Struct>]
type internal Tally = { mutable Positive: int64; mutable Negative: int64 }

/// Which column to lift next.
[<RequireQualifiedAccess>]
module internal Tally =
    [<Literal>]
    let private Most = 1_099_511_627_776L

    let columns (meter: Meter) (table: Table<'Lane>) (positions: int[]) : Tally[] =
        let tallies: Tally[] = Array.zeroCreate positions.Length
        for row in 0 .. table.Count - 1 do
            meter.Spend positions.Length
            let vector = table.Span row
            for at in 0 .. positions.Length - 1 do
                let value = Math.Clamp(saturated vector[positions[at]], -Most, Most)
                let negative = value &&& (value >>> 63)
                let tally = &tallies[at]
                tally.Positive <- tally.Positive + (value - negative)
                tally.Negative <- tally.Negative - negative
        tallies

    /// Whether the column has both signs, without which lifting it makes no sums.
    let isMixed (tally: Tally) : bool = tally.Positive > 0L && tally.Negative > 0L

    /// Few values and small ones make few sums.
    let cost (tally: Tally) : int64 = if isMixed tally then tally.Positive + tally.Negative else 0L
