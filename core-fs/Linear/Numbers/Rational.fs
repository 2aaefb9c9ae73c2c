namespace Mgu.Core.Linear

/// An exact fraction, in lowest terms and with a positive denominator.
[<Struct; NoComparison>]
type internal Rational = {
    Numerator: bigint
    Denominator: bigint
} with

    static member Of(whole: bigint) : Rational = { Numerator = whole; Denominator = bigint.One }

    /// The denominator must not be zero.
    static member Of(numerator: bigint, denominator: bigint) : Rational =
        if denominator.IsOne then
            Rational.Of numerator
        else
            let common = bigint.GreatestCommonDivisor(numerator, denominator) * bigint denominator.Sign
            { Numerator = numerator / common; Denominator = denominator / common }

    static member One: Rational = Rational.Of bigint.One
    member value.Sign: int = value.Numerator.Sign
    member value.IsWhole: bool = value.Denominator.IsOne
    member value.Negated: Rational = { Numerator = -value.Numerator; Denominator = value.Denominator }

    member left.Plus(right: Rational) : Rational =
        if left.Denominator = right.Denominator then
            Rational.Of(left.Numerator + right.Numerator, left.Denominator)
        else
            let numerator = left.Numerator * right.Denominator + right.Numerator * left.Denominator
            Rational.Of(numerator, left.Denominator * right.Denominator)

    member left.Times(right: Rational) : Rational =
        Rational.Of(left.Numerator * right.Numerator, left.Denominator * right.Denominator)

    member left.Over(right: Rational) : Rational =
        Rational.Of(left.Numerator * right.Denominator, left.Denominator * right.Numerator)

    override value.ToString() : string =
        Integers.decimal value.Numerator
        + (if value.IsWhole then "" else "/" + Integers.decimal value.Denominator)
