namespace Mgu.Core.Kore

open System
open System.Globalization
open System.Numerics
open Mgu.Core

/// The number `Significand * radix ^ Exponent`, which is not negative. The radix is 2 or 10, as each use says.
[<NoComparison>]
type internal Scaled = { Significand: BigInteger; Exponent: int }

/// A binary format of IEEE 754, of any size: binary64 has a precision of 53 bits and an exponent of 11.
type internal FloatFormat = { Precision: int; ExponentBits: int }

/// Converts between decimal numbers and the values of a format, exactly.
[<RequireQualifiedAccess>]
module internal FloatFormat =
    /// The exponent of the leading bit of the largest value. No number that may be written needs over 30 bits for it.
    let private largestExponent (format: FloatFormat) : int = (1 <<< (min format.ExponentBits 30 - 1)) - 1

    /// Whether every number of at least `10 ^ power` rounds to infinity, by the bound `10 > 2 ^ 3`.
    let overflowsFrom (format: FloatFormat) (power: int64) : bool =
        format.ExponentBits <= 30 && 3L * power > int64 (largestExponent format)

    /// Whether every number below `10 ^ power` rounds to zero, by the same bound.
    let underflowsBelow (format: FloatFormat) (power: int64) : bool =
        format.ExponentBits <= 30 && 3L * power < -int64(largestExponent format + format.Precision)

    /// The integer nearest to `value * 2 ^ twos * 10 ^ tens`; of two, the even one.
    let private nearest (meter: Meter) (value: BigInteger) (twos: int) (tens: int) : BigInteger =
        let power = BigInteger.Pow(BigInteger 10, abs tens)
        let numerator = (if tens > 0 then value * power else value) <<< max twos 0
        let denominator = (if tens < 0 then power else BigInteger.One) <<< max -twos 0
        meter.Spend(4, BigInteger.Max(numerator, denominator))
        let struct (quotient, remainder) = BigInteger.DivRem(numerator, denominator)
        let half = compare (remainder <<< 1) denominator
        if half > 0 || (half = 0 && not quotient.IsEven) then
            quotient + BigInteger.One
        else
            quotient

    /// The binary value nearest to a positive decimal, with subnormals and ties to even; `None` for infinity.
    /// Equal values are equal records, as the significand takes all the bits that it can.
    let round (meter: Meter) (format: FloatFormat) (number: Scaled) : Scaled option =
        let power = BigInteger.Pow(BigInteger 10, abs number.Exponent)
        let numerator, denominator =
            if number.Exponent > 0 then
                number.Significand * power, BigInteger.One
            else
                number.Significand, power
        let guess = int (numerator.GetBitLength() - denominator.GetBitLength())
        let leading = if (numerator <<< max -guess 0) < (denominator <<< max guess 0) then guess - 1 else guess
        let last = max leading (1 - largestExponent format) - format.Precision + 1
        let bits = nearest meter number.Significand -last number.Exponent
        let carry = if bits.GetBitLength() > int64 format.Precision then 1 else 0
        if leading + carry > largestExponent format then
            None
        else
            Some { Significand = bits >>> carry; Exponent = last + carry }

    /// A short decimal that rounds to a positive value of the format, found by bisection on the number of digits.
    let toDecimal (meter: Meter) (format: FloatFormat) (value: Scaled) : Scaled =
        // 0.30103 is log10 2 to five places, so this is within two of the value's decimal exponent.
        let magnitude = int ((value.Significand.GetBitLength() + int64 value.Exponent) * 30_103L / 100_000L)
        let inUnits (tens: int) = {
            Significand = nearest meter value.Significand value.Exponent -tens
            Exponent = tens
        }
        let mutable enough = magnitude - format.Precision / 3 - 4
        let mutable tooCoarse = magnitude + 3
        while tooCoarse - enough > 1 do
            let middle = enough + (tooCoarse - enough) / 2
            let candidate = inUnits middle
            if not candidate.Significand.IsZero && round meter format candidate = Some value then
                enough <- middle
            else
                tooCoarse <- middle
        inUnits enough

    /// A positive decimal as text: `1.5`, `0.001`, `100.0`, or far from 1 with an exponent, `1.5e-9`.
    let spell (number: Scaled) : string =
        let all = number.Significand.ToString CultureInfo.InvariantCulture
        let digits, point = all.TrimEnd '0', all.Length + number.Exponent
        let pointAfter (count: int) =
            let padded = digits.PadRight(count + 1, '0')
            padded.Insert(count, ".")
        if point > 21 || point < -5 then
            pointAfter 1 + "e" + (point - 1).ToString CultureInfo.InvariantCulture
        elif point > 0 then
            pointAfter point
        else
            "0." + String('0', -point) + digits
