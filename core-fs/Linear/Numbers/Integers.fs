/// What `bigint` and MathNet's `Euclid` lack: rounded division, and work on huge numbers that a budget can stop.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Linear.Integers

open System.Collections.Generic
open MathNet.Numerics
open Mgu.Core

let floorDivide (dividend: bigint) (divisor: bigint) : bigint =
    if divisor.IsOne then
        dividend
    else
        let struct (quotient, remainder) = bigint.DivRem(dividend, divisor)
        if remainder.Sign * divisor.Sign < 0 then quotient - bigint.One else quotient

let ceilingDivide (dividend: bigint) (divisor: bigint) : bigint = -(floorDivide -dividend divisor)

let decimal (number: bigint) : string = number.ToString System.Globalization.CultureInfo.InvariantCulture

/// The product, unless it is larger than a number may be.
let product (meter: Meter) (left: bigint) (right: bigint) : bigint =
    let leftBits, rightBits = left.GetBitLength(), right.GetBitLength()
    LinearLimits.searchBits.Check(leftBits + rightBits - 1L)
    meter.Spend(4, (if leftBits > rightBits then left else right))
    left * right

/// The greatest common divisor. A call to `Euclid` cannot be cancelled, so huge numbers take single steps first.
[<TailCall>]
let rec gcd (meter: Meter) (left: bigint) (right: bigint) : bigint =
    match min (left.GetBitLength()) (right.GetBitLength()) with
    | _ when left.IsOne || right.IsZero -> bigint.Abs left
    | _ when left.IsZero -> bigint.Abs right
    | bits when bits > 65_536L ->
        meter.Spend(1, left)
        gcd meter right (left % right)
    | bits ->
        meter.Spend(bits * bits / 4_096L)
        Euclid.GreatestCommonDivisor(left, right)

/// Bézout's identity for two naturals: their greatest common divisor, and the factors whose combination gives it.
let bezout (meter: Meter) (first: bigint) (second: bigint) : bigint * bigint * bigint =
    let quotients = Stack<bigint>()
    let mutable left, right = first, second
    while min (left.GetBitLength()) (right.GetBitLength()) > 8_192L do
        meter.Spend(2, left)
        let struct (quotient, remainder) = bigint.DivRem(left, right)
        quotients.Push quotient
        left <- right
        right <- remainder
    // Euclid's algorithm takes about seven steps for every twelve bits.
    meter.Spend(4 * ((7 * int (left.GetBitLength()) + 17) / 12), right)
    let undo (common, x, y) quotient = common, y, x - product meter quotient y
    Seq.fold undo (Euclid.ExtendedGreatestCommonDivisor(left, right): bigint * _ * _) quotients

/// A power of naturals, unless it has more than `bits` bits.
let tryPower (bits: int64) (root: bigint) (exponent: bigint) : bigint voption =
    if exponent.IsZero then
        ValueSome bigint.One
    elif root <= bigint.One then
        ValueSome root
    elif bigint (root.GetBitLength() - 1L) * exponent >= bigint bits then
        ValueNone
    else
        let power =
            if root.IsPowerOfTwo then
                bigint.One <<< (int (root.GetBitLength()) - 1) * int exponent
            else
                bigint.Pow(root, int exponent)
        if power.GetBitLength() > bits then ValueNone else ValueSome power
