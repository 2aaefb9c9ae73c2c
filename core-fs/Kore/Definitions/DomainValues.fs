/// Gives each value of a hooked sort one spelling, so that values are equal exactly when their texts are.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.DomainValues

open System
open System.Globalization
open System.Numerics
open Mgu.Core

let private binary32: FloatFormat = { Precision = 24; ExponentBits = 8 }
let private binary64: FloatFormat = { Precision = 53; ExponentBits = 11 }

let private isDigits (text: string) : bool = text.Length > 0 && String.forall Char.IsAsciiDigit text
/// A number's text without its sign.
let unsigned (text: string) : string = if text.StartsWith '-' || text.StartsWith '+' then text.Substring 1 else text

/// What stands before the first of a letter, in either case, and what follows it if it is there.
let private cutAt (letter: char) (text: string) : string * string option =
    match text.IndexOfAny [| letter; Char.ToUpperInvariant letter |] with
    | -1 -> text, None
    | place -> text.Substring(0, place), Some(text.Substring(place + 1))

/// The number that some digits spell, or `most` if that is less.
let private atMost (most: int64) (digits: string) : int64 =
    match Int64.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture) with
    | true, number -> min most number
    | false, _ -> most

let private within (offset: int) (limit: Capacity) (count: int64) : int =
    if count > limit.Most then Refuse.at offset limit.Refusal else int count

let private bitCount (offset: int) (digits: string) : int =
    within offset KoreLimits.literalBits (atMost Int64.MaxValue digits)

let private integer (offset: int) (text: string) : string =
    if not (isDigits (unsigned text)) then
        Refuse.at offset "an integer is written as digits, with a sign if need be"
    match (unsigned text).TrimStart '0' with
    | "" -> "0"
    | magnitude -> if text[0] = '-' then "-" + magnitude else magnitude

/// Machine integers wrap round, and are spelled without a sign: `-1p8` is `255p8`.
let private machineInteger (meter: Meter) (offset: int) (text: string) : string =
    match cutAt 'p' text with
    | number, Some width when isDigits (unsigned number) && isDigits width ->
        let bits = bitCount offset width
        // 2 ^ bits divides 10 ^ bits, so earlier digits count for nothing.
        let digits = unsigned number
        let magnitude = BigInteger.Parse("0" + digits[digits.Length - bits ..], CultureInfo.InvariantCulture)
        let mask = (BigInteger.One <<< bits) - BigInteger.One
        meter.Spend(4, mask)
        let value = (if number[0] = '-' then -magnitude else magnitude) &&& mask
        value.ToString CultureInfo.InvariantCulture + "p" + string bits
    | _ -> Refuse.at offset "a machine integer is written with its width, as in 255p8"

let private notAFloat (offset: int) : 'Never =
    Refuse.at offset "a float is written as 1.5, 15e-1, Infinity or NaN, then perhaps f, d or a format such as p53x11"

/// A float without its suffix, and the format that the suffix names.
let private formatOf (offset: int) (text: string) : string * FloatFormat =
    match cutAt 'p' text with
    | _, None when text.EndsWith 'f' || text.EndsWith 'F' -> text[.. text.Length - 2], binary32
    | _, None when text.EndsWith 'd' || text.EndsWith 'D' -> text[.. text.Length - 2], binary64
    | _, None -> text, binary64
    | number, Some suffix ->
        match cutAt 'x' suffix with
        | precision, Some exponent when isDigits precision && isDigits exponent ->
            let format = { Precision = bitCount offset precision; ExponentBits = bitCount offset exponent }
            if min format.Precision format.ExponentBits < 2 then
                Refuse.at offset "a float has at least 2 bits of precision and 2 of exponent"
            number, format
        | _ -> notAFloat offset

/// The significant digits of a number such as `12.5e-3`, and the power of ten that the last of them counts.
let private decimalOf (offset: int) (text: string) : string * int64 =
    let mantissa, exponent = cutAt 'e' text
    let whole, fraction = cutAt '.' mantissa
    let digits, tens = whole + defaultArg fraction "", defaultArg exponent "0"
    if not (isDigits digits && isDigits (unsigned tens)) then
        notAFloat offset
    let size = atMost Tree.LargestSize (unsigned tens)
    let significant = digits.TrimEnd '0'
    significant.TrimStart '0', (if tens[0] = '-' then -size else size) + int64 (whole.Length - significant.Length)

/// The spelling of the value of a format that is nearest to a number without a sign.
let private rounded (meter: Meter) (offset: int) (format: FloatFormat) (digits: string, tens: int64) : string =
    let magnitude = tens + int64 digits.Length
    if digits.Length = 0 || FloatFormat.underflowsBelow format magnitude then
        "0.0"
    elif FloatFormat.overflowsFrom format (magnitude - 1L) then
        "Infinity"
    else
        within offset KoreLimits.floatDigits (max (int64 digits.Length) (abs magnitude)) |> ignore
        let number = {
            Significand = BigInteger.Parse(digits, CultureInfo.InvariantCulture)
            Exponent = int tens
        }
        match FloatFormat.round meter format number with
        | None -> "Infinity"
        | Some value when value.Significand.IsZero -> "0.0"
        | Some value -> FloatFormat.spell (FloatFormat.toDecimal meter format value)

/// Floats are the same term if they have one format and round to one value in it. As for K's `==K`, and unlike
/// `==Float`, `NaN` is itself and `-0.0` is not `0.0`.
let private floatingPoint (meter: Meter) (offset: int) (text: string) : string =
    let number, format = formatOf offset (unsigned text)
    let sign = if text.StartsWith '-' then "-" else ""
    let suffix =
        if format = binary64 then ""
        elif format = binary32 then "f"
        else "p" + string format.Precision + "x" + string format.ExponentBits
    match number with
    | "NaN" -> number + suffix
    | "Infinity" -> sign + number + suffix
    | _ -> sign + rounded meter offset format (decimalOf offset number) + suffix

/// The one spelling of a value of a sort with the given hook. It refuses a text that spells none.
let canonical (meter: Meter) (hook: string) (literal: SurfacePattern) : string =
    match hook, literal.Name with
    | "INT.Int", text -> integer literal.Offset text
    | "FLOAT.Float", text -> floatingPoint meter literal.Offset text
    | "MINT.MInt", text -> machineInteger meter literal.Offset text
    | "BOOL.Bool", text when text <> "true" && text <> "false" -> Refuse.at literal.Offset "a Boolean is true or false"
    | "BYTES.Bytes", text when String.exists (fun character -> character > '\u00FF') text ->
        Refuse.at literal.Offset "bytes are written as characters below 256"
    | ("MAP.Map" | "SET.Set" | "LIST.List"), _ -> Refuse.at literal.Offset "a collection has no domain values"
    | _, text -> text
