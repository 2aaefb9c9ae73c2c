namespace Mgu.Core.Constraints

open System.Globalization
open System.Numerics

/// An exact fraction, in lowest terms and with a positive denominator.
[<Struct; NoComparison>]
type internal Rational = {
    Numerator: BigInteger
    Denominator: BigInteger
} with

    static member Of(whole: BigInteger) : Rational = { Numerator = whole; Denominator = BigInteger.One }

    /// The denominator must not be zero.
    static member Of(numerator: BigInteger, denominator: BigInteger) : Rational =
        if denominator.IsOne then
            Rational.Of numerator
        else
            let common = BigInteger.GreatestCommonDivisor(numerator, denominator) * BigInteger denominator.Sign
            { Numerator = numerator / common; Denominator = denominator / common }

    static member Zero: Rational = Rational.Of BigInteger.Zero
    static member One: Rational = Rational.Of BigInteger.One
    member value.Sign: int = value.Numerator.Sign
    member value.IsWhole: bool = value.Denominator.IsOne

    /// The length of the longer of its two parts.
    member value.Bits: int64 = max (value.Numerator.GetBitLength()) (value.Denominator.GetBitLength())

    /// The product with a multiple of the denominator.
    member value.Cleared(multiple: BigInteger) : BigInteger = value.Numerator * (multiple / value.Denominator)

    member value.Negated: Rational = { Numerator = -value.Numerator; Denominator = value.Denominator }

    member left.Plus(right: Rational) : Rational =
        if left.Denominator = right.Denominator then
            Rational.Of(left.Numerator + right.Numerator, left.Denominator)
        else
            let numerator = left.Numerator * right.Denominator + right.Numerator * left.Denominator
            Rational.Of(numerator, left.Denominator * right.Denominator)

    member left.Minus(right: Rational) : Rational = left.Plus right.Negated

    member left.Times(right: Rational) : Rational =
        Rational.Of(left.Numerator * right.Numerator, left.Denominator * right.Denominator)

    member left.Over(right: Rational) : Rational =
        Rational.Of(left.Numerator * right.Denominator, left.Denominator * right.Numerator)

    override value.ToString() : string =
        let numerator = value.Numerator.ToString CultureInfo.InvariantCulture
        if value.IsWhole then
            numerator
        else
            numerator + "/" + value.Denominator.ToString CultureInfo.InvariantCulture

/// Division of whole numbers that rounds the same way on both sides of zero.
[<RequireQualifiedAccess>]
module internal Whole =
    let floorDivide (dividend: BigInteger) (divisor: BigInteger) : BigInteger =
        if divisor.IsOne then
            dividend
        else
            let struct (quotient, remainder) = BigInteger.DivRem(dividend, divisor)
            if remainder.Sign * divisor.Sign < 0 then quotient - BigInteger.One else quotient

    let ceilingDivide (dividend: BigInteger) (divisor: BigInteger) : BigInteger = -(floorDivide -dividend divisor)

    /// From 0 to just under the positive modulus.
    let modulo (dividend: BigInteger) (modulus: BigInteger) : BigInteger =
        let remainder = dividend % modulus
        if remainder.Sign < 0 then remainder + modulus else remainder

    let leastCommonMultiple (left: BigInteger) (right: BigInteger) : BigInteger =
        if right.IsOne then left else left / BigInteger.GreatestCommonDivisor(left, right) * right

    /// A power of naturals, unless it has more than `bits` bits.
    let tryPower (bits: int) (root: BigInteger) (exponent: BigInteger) : BigInteger voption =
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
            if power.GetBitLength() > int64 bits then ValueNone else ValueSome power
