/// Numbers written in base 2, 8 or 16, as in `0b11`, `0o17` and `0x1F`.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Numeral

open System
open System.Globalization
open System.Numerics

/// The bits in one digit, if such a number comes next; otherwise 0.
let bitsPerDigit (scanner: Scanner) : int =
    match scanner.Peek, scanner.PeekAt 1, scanner.PeekAt 2 with
    | '0', 'x', digit when Char.IsAsciiHexDigit digit -> 4
    | '0', 'o', digit when Char.IsAsciiDigit digit -> 3
    | '0', 'b', digit when Char.IsAsciiDigit digit -> 1
    | _ -> 0

/// The value of the digits of a number that starts at `first`.
let value (scanner: Scanner) (first: int) (bitsPerDigit: int) (digits: string) : BigInteger =
    scanner.Check(Limits.numberBits, int64 digits.Length * int64 bitsPerDigit, first)
    let binary (digit: char) : string =
        let value = if Char.IsAsciiHexDigit digit then Convert.ToInt32(string digit, 16) else Int32.MaxValue
        if value >= (1 <<< bitsPerDigit) then
            scanner.FailAt(first, "'" + string digit + "' is not a digit of this number's base")
        Convert.ToString(value, 2).PadLeft(bitsPerDigit, '0')
    BigInteger.Parse("0" + String.collect binary digits, NumberStyles.BinaryNumber, CultureInfo.InvariantCulture)
