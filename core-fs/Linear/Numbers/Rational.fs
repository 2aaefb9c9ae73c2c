namespace Mgu.Core.Linear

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

    static member One: Rational = Rational.Of BigInteger.One
    member value.Sign: int = value.Numerator.Sign
    member value.IsWhole: bool = value.Denominator.IsOne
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
        Integers.decimal value.Numerator
        + (if value.IsWhole then "" else "/" + Integers.decimal value.Denominator)
