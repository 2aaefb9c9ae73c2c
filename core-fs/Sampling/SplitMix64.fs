namespace Mgu.Core.Sampling

open System
open System.Numerics

/// SplitMix64 (Steele, Lea and Flood): the same numbers from a seed on every machine and runtime.
[<Sealed>]
type internal SplitMix64(seed: uint64) =
    let mutable state = seed

    member _.Next() : uint64 =
        state <- state + 0x9E3779B97F4A7C15UL
        let first = (state ^^^ (state >>> 30)) * 0xBF58476D1CE4E5B9UL
        let second = (first ^^^ (first >>> 27)) * 0x94D049BB133111EBUL
        second ^^^ (second >>> 31)

    /// Exactly uniform from 0 to just under a positive bound, by Lemire's multiplication.
    member random.Below(bound: uint64) : uint64 =
        let mutable low = 0UL
        let mutable high = Math.BigMul(random.Next(), bound, &low)
        while low < bound && low < (0UL - bound) % bound do
            high <- Math.BigMul(random.Next(), bound, &low)
        high

    member random.Below(bound: int) : int = int (random.Below(uint64 bound))

/// Draws on integers of any width: `Int128` where that is enough, else `bigint`.
[<RequireQualifiedAccess>]
module internal Draw =
    let inline less<'N when 'N :> IComparable<'N>> (left: 'N) (right: 'N) : bool = left.CompareTo right < 0

    let private bits<'N when IBinaryInteger<'N>> (random: SplitMix64) (count: int) : 'N =
        if count = 64 then
            'N.CreateTruncating(random.Next())
        elif count <= 127 then
            'N.CreateTruncating(UInt128(random.Next() >>> (128 - count), random.Next()))
        else
            let bytes = Array.init ((count + 7) / 8) (fun _ -> byte (random.Next()))
            'N.CreateTruncating(bigint (ReadOnlySpan bytes, isUnsigned = true) >>> 8 * bytes.Length - count)

    /// Exactly uniform from 0 to `most`.
    let upTo<'N when IBinaryInteger<'N>> (random: SplitMix64) (most: 'N) : 'N =
        let length = most.GetShortestBitLength()
        if length < 64 then
            'N.CreateTruncating(random.Below(UInt64.CreateTruncating most + 1UL))
        else
            let mutable drawn = bits<'N> random length
            while less most drawn do
                drawn <- bits<'N> random length
            drawn

    let private small<'N when IBinaryInteger<'N>> (random: SplitMix64) (limit: int) (most: 'N) : 'N =
        upTo random ('N.Min(most, 'N.CreateTruncating limit))

    /// From 0 to `most` as a tester wants: the ends and their neighbours, small values, powers of two and their
    /// neighbours, every magnitude, and anything at all.
    let spread<'N when IBinaryInteger<'N>> (random: SplitMix64) (most: 'N) : 'N =
        match (if 'N.IsZero most then 0UL else random.Next() >>> 60) with
        | 0UL
        | 1UL -> 'N.Zero
        | 2UL
        | 3UL -> most
        | 4UL -> most - small random 3 most
        | 5UL -> small random 3 most
        | 6UL
        | 7UL
        | 8UL -> small random 16 most
        | 9UL ->
            let power = 'N.op_LeftShift ('N.One, random.Below(most.GetShortestBitLength()))
            'N.Min(most, power + 'N.CreateTruncating(random.Below 3 - 1))
        | 10UL
        | 11UL -> upTo random ('N.op_RightShift (most, random.Below(most.GetShortestBitLength())))
        | _ -> upTo random most
