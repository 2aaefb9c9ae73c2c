/// Boolean operations on sets of 512 vectors, a bit for each. A block is an array of such sets, which are named by
/// their offsets in it. Each operation has a twin without vector instructions.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Diophantine.Sieve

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

let private outsideScalar (block: uint64[]) (sets: int[]) (count: int) (result: uint64[]) : bool =
    for word in 0 .. Words - 1 do
        let mutable bits = block[Words + word]
        for index in 0 .. count - 1 do
            bits <- bits &&& ~~~block[sets[index] + word]
        result[word] <- bits
    ReadOnlySpan(result).ContainsAnyExcept 0UL

/// The offset of the empty set.
[<Literal>]
let Nobody = 0

/// The offset of the set of all the block's members.
[<Literal>]
let Everybody = Words

/// Puts in `result` the members that are in none of the first `count` of `sets`, and says whether there are any.
/// `count` is a multiple of 4.
let outside (vectorized: bool) (block: uint64[]) (sets: int[]) (count: int) (result: uint64[]) : bool =
    if vectorized then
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
    else
        outsideScalar block sets count result

let private strikeScalar (block: uint64[]) (groups: int[]) (start: int) (stop: int) (live: uint64[]) : unit =
    for word in 0 .. Words - 1 do
        let mutable common = UInt64.MaxValue
        for index in start .. stop - 1 do
            common <- common &&& block[abs groups[index] + word]
            if (index - start) % 4 = 3 && groups[index] < 0 then
                live[word] <- live[word] &&& ~~~common
                common <- UInt64.MaxValue

/// Takes from `live` whoever is in all the sets of some group in `groups[start .. stop - 1]`.
/// The length of a group is a multiple of 4, and its last offset, which is not `Nobody`, is negated.
let strike (vectorized: bool) (block: uint64[]) (groups: int[]) (start: int, stop: int) (live: uint64[]) : unit =
    if vectorized then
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
    else
        strikeScalar block groups start stop live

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
