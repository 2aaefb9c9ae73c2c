/// Ranks natural numbers in levels: one for each number below 16, then eight for each doubling.
/// A number of a higher level is greater. The loops over coordinates run eight at a time on 16- and 32-bit lanes.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Linear.LogScale

open System
open System.Numerics
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open System.Runtime.Intrinsics

[<MethodImpl(MethodImplOptions.AggressiveInlining)>]
let ofValue (value: Lane<'Lane>) : int =
    let value = saturated value
    let shift = 60 - BitOperations.LeadingZeroCount(uint64 value ||| 8UL)
    8 * shift + int (value >>> shift)

/// The exponent of a float and three bits of its fraction are the level. A cleared bit keeps it from rounding up.
let inline private ofValues (values: Vector256<int>) : Vector256<int> =
    let floats = Vector256.ConvertToSingle(Vector256.AndNot(values, Vector256.ShiftRightLogical(values, 8)))
    let levels = Vector256.ShiftRightLogical(Vector256.AsInt32 floats, 20) - Vector256.Create(8 * 129)
    Vector256.Max(levels, Vector256.Min(values, Vector256.Create 8))

let inline private isNarrow (_: Lane<'Lane>[]) : bool = Unsafe.SizeOf<'Lane>() <= 4

/// Eight entries. A table has that many to spare after its last vector.
let inline private load (entries: Lane<'Lane>[]) (at: int) : Vector256<int> =
    let first = &Unsafe.Add(&MemoryMarshal.GetArrayDataReference entries, at)
    if Unsafe.SizeOf<'Lane>() = 2 then
        Vector256.WidenLower(Vector128.ToVector256Unsafe(Vector128.LoadUnsafe(&Unsafe.As<'Lane, int16>(&first))))
    else
        Vector256.LoadUnsafe(&Unsafe.As<'Lane, int>(&first))

/// For each of `count` coordinates, puts in `sets` the offset of the index's set above the sum of two vectors,
/// which start at `left` and `right` in `entries`. The last group of eight is filled up with empty sets.
let aboveSum
    (entries: Lane<'Lane>[])
    (left: int, right: int)
    (count: int)
    (starts: int[], heights: int[])
    (sets: int[])
    : unit =
    if isNarrow entries then
        let mutable at = 0
        while at < count do
            let levels =
                Vector256.Min(ofValues (load entries (left + at) + load entries (right + at)), load heights at)
            let offsets = load starts at + Vector256.ShiftLeft(levels, 3)
            let inside = Vector256.LessThan(Vector256.Create(0, 1, 2, 3, 4, 5, 6, 7), Vector256.Create(count - at))
            Vector256.StoreUnsafe(offsets &&& inside, &sets[at])
            at <- at + 8
    else
        for at in 0 .. count - 1 do
            sets[at] <-
                starts[at]
                + Bitset512.Words * Math.Min(ofValue (entries[left + at] +. entries[right + at]), heights[at])

/// A bit for each of the next `count` coordinates, 64 at most, in which the vector at `left` exceeds that at `right`.
[<MethodImpl(MethodImplOptions.AggressiveInlining)>]
let exceeding (entries: Lane<'Lane>[]) (left: int, right: int) (count: int) : uint64 =
    let mutable bits = 0UL
    let mutable at = 0
    if isNarrow entries then
        while at < count do
            let greater = Vector256.GreaterThan(load entries (left + at), load entries (right + at))
            bits <- bits ||| (uint64 (Vector256.ExtractMostSignificantBits greater) <<< at)
            at <- at + 8
    else
        while at < count do
            if entries[right + at] <. entries[left + at] then
                bits <- bits ||| (1UL <<< at)
            at <- at + 1
    bits &&& (UInt64.MaxValue >>> (64 - count))
