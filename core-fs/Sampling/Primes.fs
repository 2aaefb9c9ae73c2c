/// Miller-Rabin. The first 13 primes as bases prove primality below 3,317,044,064,679,887,385,961,981
/// (Sorenson and Webster). Above that, 16 further bases are drawn with the number itself as the seed.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Sampling.Primes

open System
open System.Numerics
open Mgu.Core

let private witnesses () : ReadOnlySpan<byte> = ReadOnlySpan "\002\003\005\007\011\013\017\019\023\029\031\037\041"B

/// Whether the powers `first`, its square, and so on `twos` times, are those of a prime.
let inline private passes (one: 'N) (minusOne: 'N) (square: 'N -> 'N) (twos: int) (first: 'N) : bool =
    let mutable power = first
    let mutable left = twos - 1
    while left > 0 && power <> minusOne do
        power <- square power
        left <- left - 1
    first = one || power = minusOne

/// For an odd number, in Montgomery's form so that no step divides.
let private passesWord (number: uint64) : bool =
    let mutable approximation = number
    for _ in 1..5 do
        approximation <- approximation * (2UL - number * approximation)
    let inverse = approximation
    let multiply (left: uint64) (right: uint64) : uint64 =
        let mutable low = 0UL
        let high = Math.BigMul(left, right, &low)
        let excess = Math.BigMul(low * inverse, number, &low)
        if high < excess then high - excess + number else high - excess
    let one = (0UL - number) % number
    let twos = BitOperations.TrailingZeroCount(number - 1UL)
    let passesFor (witness: byte) : bool =
        let mutable root = UInt64.CreateTruncating(UInt128(uint64 witness, 0UL) % UInt128(0UL, number))
        let mutable power = one
        let mutable exponent = (number - 1UL) >>> twos
        while exponent > 0UL do
            if exponent &&& 1UL = 1UL then power <- multiply power root
            root <- multiply root root
            exponent <- exponent >>> 1
        passes one (number - one) (fun value -> multiply value value) twos power
    // These are the least numbers that fool the first 2 and 4 bases; no word fools 12.
    let needed =
        if number < 1_373_653UL then 2
        elif number < 3_215_031_751UL then 4
        else 12
    let mutable passed = 0
    while passed < needed && passesFor (witnesses().[passed]) do
        passed <- passed + 1
    passed = needed

let private isPrimeWord (number: uint64) : bool =
    let mutable index = 0
    while index < witnesses().Length && number % uint64 (witnesses().[index]) <> 0UL do
        index <- index + 1
    if index < witnesses().Length then
        number = uint64 (witnesses().[index])
    else
        number > 1UL && (number < 43UL * 43UL || passesWord number)

/// A modular power in pieces of the exponent, so that a long one can be cancelled.
let private power (meter: Meter) (root: bigint) (exponent: bigint) (modulus: bigint) : bigint =
    let length = int (exponent.GetBitLength())
    if length <= 1024 then
        meter.Spend(length, modulus)
        bigint.ModPow(root, exponent, modulus)
    else
        let step (result: bigint) (bit: int) =
            meter.Spend(1, modulus)
            let square = result * result % modulus
            if (exponent >>> bit).IsEven then square else square * root % modulus
        Seq.fold step bigint.One (seq { length - 1 .. -1 .. 0 })

let private isPrimeLong (meter: Meter) (number: bigint) : bool =
    SamplingLimits.prime.Check(number.GetBitLength())
    let below = number - bigint.One
    let twos = int (bigint.TrailingZeroCount below)
    let square (value: bigint) =
        meter.Spend(1, number)
        value * value % number
    let passesFor (witness: bigint) = passes 1I below square twos (power meter witness (below >>> twos) number)
    let primes = witnesses().ToArray() |> Array.map (fun prime -> bigint (int prime))
    let random = SplitMix64(UInt64.CreateTruncating number)
    primes |> Array.forall (fun prime -> not (number % prime).IsZero)
    && Array.forall passesFor primes
    && (number < 3317044064679887385961981I
        || Seq.init 16 (fun _ -> Draw.upTo random (number - 4I) + 2I) |> Seq.forall passesFor)

let isPrime<'N when IBinaryInteger<'N>> (meter: Meter) (number: 'N) : bool =
    meter.Spend 20
    if 'N.IsNegative number then false
    elif number.GetShortestBitLength() <= 64 then isPrimeWord (UInt64.CreateTruncating number)
    else isPrimeLong meter (bigint.CreateTruncating number)

/// The first prime among `start`, `start + stride` and so on, unless it is above `most`.
/// Without `most`, the two must be coprime, so that there is one (Dirichlet).
[<TailCall>]
let rec next (meter: Meter) (start: bigint) (stride: bigint) (most: bigint voption) : bigint option =
    if most |> ValueOption.exists (fun last -> start > last) then None
    elif isPrime meter start then Some start
    else next meter (start + stride) stride most
