/// Walks through the lattice points whose weights in a simplex are all below its volume. They form a group, so each
/// is the last plus a fixed step, and the eight weights of a point fit one vector register. Most are above one of a
/// few low points, which are kept at hand.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Linear.Parallelepiped

open System
open System.Runtime.Intrinsics
open MathNet.Numerics
open Mgu.Core

/// The greatest rank, which is also how many weights are stored for a point.
[<Literal>]
let Rank = 8

/// The greatest volume: twice that fits a lane.
[<Literal>]
let Volume = 1_000_000_000

/// How many of the lowest points each new one is compared with.
[<Literal>]
let private AtHand = 64

/// Generators of the group, each with its order modulo the later ones.
let generators (meter: Meter) (simplex: SimplicialCone) : (int[] * int)[] =
    let rank = simplex.Weights.Length
    Hermite.form meter (ResizeArray(Array.map Array.copy simplex.Weights)) (Seq.init rank id)
    |> Array.map (fun (column, row) ->
        let step =
            Array.init Rank (fun at -> if at < rank then int (Euclid.Modulus(row[at], simplex.Volume)) else 0)
        step, int (simplex.Volume / row[column]))
    |> Array.filter (fun (_, order) -> order > 1)

let private advance (point: int[]) (step: int[]) (volume: int) : unit =
    let sum = Vector256.LoadUnsafe(&point[0]) + Vector256.LoadUnsafe(&step[0])
    let wrapped = Vector256.Min(Vector256.AsUInt32 sum, Vector256.AsUInt32(sum - Vector256.Create volume))
    Vector256.StoreUnsafe(Vector256.AsInt32 wrapped, &point[0])

/// Whether one of the first `count` points of `low` is at most `point`.
let private isAbove (point: int[]) (low: int[]) (count: int) : bool =
    let own = Vector256.LoadUnsafe(&point[0])
    let mutable at = 0
    while at < count * Rank && Vector256.GreaterThanAny(Vector256.LoadUnsafe(&low[at]), own) do
        at <- at + Rank
    at < count * Rank

/// The weights of some of the points besides zero, among which are all the minimal ones.
let candidates (meter: Meter) (volume: int) (group: (int[] * int)[]) : VectorTable<int> =
    let point: int[] = Array.zeroCreate Rank
    let digits: int[] = Array.zeroCreate group.Length
    let kept = VectorTable<int>(Rank, 64)
    // The lowest points so far, by the sum of their weights.
    let low, sums = Array.zeroCreate<int>((AtHand + 1) * Rank), ResizeArray<int64>()
    for count in 2..volume do
        if count % 256 = 0 then meter.Poll()
        // A digit that wraps needs no undoing: the later steps run through a whole coset from any start.
        let mutable digit = group.Length - 1
        while digits[digit] = snd group[digit] - 1 do
            digits[digit] <- 0
            digit <- digit - 1
        digits[digit] <- digits[digit] + 1
        advance point (fst group[digit]) volume
        if not (isAbove point low sums.Count) then
            point.CopyTo(kept.Append())
            let sum = Array.sumBy int64 point
            let found = sums.BinarySearch sum
            let place = if found < 0 then ~~~found else found
            Array.Copy(low, place * Rank, low, (place + 1) * Rank, (sums.Count - place) * Rank)
            point.CopyTo(low, place * Rank)
            sums.Insert(place, sum)
            if sums.Count > AtHand then sums.RemoveAt AtHand
    let mutable count = 0
    for row in 0 .. kept.Count - 1 do
        meter.Poll()
        kept.Span(row).CopyTo(Span point)
        let found = sums.BinarySearch(Array.sumBy int64 point)
        let mutable lower = if found < 0 then ~~~found else found
        while found >= 0 && lower > 0 && sums[lower - 1] = sums[found] do
            lower <- lower - 1
        if not (isAbove point low lower) then
            point.CopyTo(kept.Span count)
            count <- count + 1
    kept.Truncate count
    kept
