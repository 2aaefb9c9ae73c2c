/// Integer vectors as plain arrays, for where few entries are zero.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Linear.Dense

open Mgu.Core

/// Adds `factor * source` to `target`.
let addMultiple (meter: Meter) (target: bigint[]) (factor: bigint) (source: bigint[]) : unit =
    if not factor.IsZero then
        meter.Spend source.Length
        for column in 0 .. source.Length - 1 do
            if not source[column].IsZero then
                target[column] <- target[column] + Integers.product meter factor source[column]

/// The sum of `factors[i] * rows[i]`, of which there is at least one.
let combine (meter: Meter) (factors: bigint[]) (rows: bigint[][]) : bigint[] =
    let sum = Array.zeroCreate rows[0].Length
    Array.iter2 (addMultiple meter sum) factors rows
    sum

/// The inner product.
let dot (meter: Meter) (left: bigint[]) (right: bigint[]) : bigint =
    Array.fold2 (fun total a b -> total + Integers.product meter a b) bigint.Zero left right

/// The rows of an identity matrix.
let identity (size: int) : bigint[][] =
    Array.init size (fun row -> Array.init size (fun column -> if row = column then 1I else 0I))
