/// What `BigInteger` and MathNet's `Euclid` lack: rounded division, and work on huge numbers that a budget can stop.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Linear.Integers

open System.Collections.Generic
open System.Numerics
open MathNet.Numerics
open Mgu.Core

let floorDivide (dividend: BigInteger) (divisor: BigInteger) : BigInteger =
    if divisor.IsOne then
        dividend
    else
        let struct (quotient, remainder) = BigInteger.DivRem(dividend, divisor)
        if remainder.Sign * divisor.Sign < 0 then quotient - BigInteger.One else quotient

let ceilingDivide (dividend: BigInteger) (divisor: BigInteger) : BigInteger = -(floorDivide -dividend divisor)

let decimal (number: BigInteger) : string = number.ToString System.Globalization.CultureInfo.InvariantCulture

/// The product, unless it is larger than a number may be.
let product (meter: Meter) (left: BigInteger) (right: BigInteger) : BigInteger =
    let leftBits, rightBits = left.GetBitLength(), right.GetBitLength()
    LinearLimits.searchBits.Check(leftBits + rightBits - 1L)
    meter.Spend(4, (if leftBits > rightBits then left else right))
    left * right

/// The greatest common divisor. A call to `Euclid` cannot be cancelled, so huge numbers take single steps first.
[<TailCall>]
let rec gcd (meter: Meter) (left: BigInteger) (right: BigInteger) : BigInteger =
    match min (left.GetBitLength()) (right.GetBitLength()) with
    | bits when bits > 65_536L ->
        meter.Spend(1, left)
        gcd meter right (left % right)
    | bits ->
        meter.Spend(bits * bits / 4_096L)
        Euclid.GreatestCommonDivisor(left, right)

/// Bézout's identity for two naturals: their greatest common divisor, and the factors whose combination gives it.
let bezout (meter: Meter) (first: BigInteger) (second: BigInteger) : BigInteger * BigInteger * BigInteger =
    let quotients = Stack<BigInteger>()
    let mutable left, right = first, second
    while min (left.GetBitLength()) (right.GetBitLength()) > 8_192L do
        meter.Spend(2, left)
        let struct (quotient, remainder) = BigInteger.DivRem(left, right)
        quotients.Push quotient
        left <- right
        right <- remainder
    // Euclid's algorithm takes about seven steps for every twelve bits.
    meter.Spend(4 * ((7 * int (left.GetBitLength()) + 17) / 12), right)
    let undo (common, x, y) quotient = common, y, x - product meter quotient y
    Seq.fold undo (Euclid.ExtendedGreatestCommonDivisor(left, right): BigInteger * _ * _) quotients

/// A power of naturals, unless it has more than `bits` bits.
let tryPower (bits: int64) (root: BigInteger) (exponent: BigInteger) : BigInteger voption =
    if exponent.IsZero then
        ValueSome BigInteger.One
    elif root <= BigInteger.One then
        ValueSome root
    elif BigInteger(root.GetBitLength() - 1L) * exponent >= BigInteger bits then
        ValueNone
    else
        let power =
            if root.IsPowerOfTwo then
                BigInteger.One <<< (int (root.GetBitLength()) - 1) * int exponent
            else
                BigInteger.Pow(root, int exponent)
        if power.GetBitLength() > bits then ValueNone else ValueSome power
