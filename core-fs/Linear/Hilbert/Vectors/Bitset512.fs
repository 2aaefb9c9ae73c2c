/// Boolean operations on sets of 512 vectors, a bit for each. A block is an array of such sets, which are named by
/// their offsets in it. Where the processor lacks 256-bit vectors, the runtime makes them of narrower ones.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Linear.Bitset512

open System
open System.Numerics
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open System.Runtime.Intrinsics

/// Words in a set.
[<Literal>]
let Words = 8

/// Members in a set.
[<Literal>]
let Size = 512

let inline private half (block: uint64[]) (offset: int) : Vector256<uint64> =
    Vector256.LoadUnsafe(&MemoryMarshal.GetArrayDataReference block, unativeint (uint32 offset))

let inline private store (low: Vector256<uint64>) (high: Vector256<uint64>) (set: uint64[]) : unit =
    Vector256.StoreUnsafe(low, &set[0])
    Vector256.StoreUnsafe(high, &set[4])

let inline private isEmpty (low: Vector256<uint64>) (high: Vector256<uint64>) : bool =
    Vector256.EqualsAll(low ||| high, Vector256<uint64>.Zero)

/// The offset of the empty set.
[<Literal>]
let Nobody = 0

/// The offset of the set of all the block's members.
[<Literal>]
let Everybody = Words

/// Puts in `result` the members that are in none of the first `count` of `sets`, and says whether there are any.
/// `count` is a multiple of 4.
let outside (block: uint64[]) (sets: int[]) (count: int) (result: uint64[]) : bool =
    let mutable low = half block Everybody
    let mutable high = half block (Everybody + 4)
    let mutable index = 0
    while index < count do
        let first, second, third, fourth = sets[index], sets[index + 1], sets[index + 2], sets[index + 3]
        let inline union (at: int) =
            (half block (first + at) ||| half block (second + at))
            ||| (half block (third + at) ||| half block (fourth + at))
        low <- Vector256.AndNot(low, union 0)
        high <- Vector256.AndNot(high, union 4)
        index <- if isEmpty low high then Int32.MaxValue else index + 4
    store low high result
    index = count

/// Takes from `live` whoever is in all the sets of some group in `groups[start .. stop - 1]`.
/// The length of a group is a multiple of 4, and its last offset, which is not `Nobody`, is negated.
let strike (block: uint64[]) (groups: int[]) (start: int, stop: int) (live: uint64[]) : unit =
    let mutable low = half live 0
    let mutable high = half live 4
    let mutable commonLow = low
    let mutable commonHigh = high
    let mutable index = start
    while index < stop do
        let first, second, third, last = groups[index], groups[index + 1], groups[index + 2], groups[index + 3]
        let fourth = (last ^^^ (last >>> 31)) - (last >>> 31)
        let inline intersection (at: int) =
            (half block (first + at) &&& half block (second + at))
            &&& (half block (third + at) &&& half block (fourth + at))
        commonLow <- commonLow &&& intersection 0
        commonHigh <- commonHigh &&& intersection 4
        index <- index + 4
        if last < 0 then
            low <- Vector256.AndNot(low, commonLow)
            high <- Vector256.AndNot(high, commonHigh)
            commonLow <- low
            commonHigh <- high
            if isEmpty low high then index <- stop
    store low high live

/// Removes the first member of a set and returns its number; -1 if the set is empty.
[<MethodImpl(MethodImplOptions.AggressiveInlining)>]
let takeFirst (set: uint64[]) : int =
    let mutable word = 0
    while word < Words && set[word] = 0UL do
        word <- word + 1
    if word = Words then
        -1
    else
        let bits = set[word]
        set[word] <- bits &&& (bits - 1UL)
        word * 64 + BitOperations.TrailingZeroCount bits
