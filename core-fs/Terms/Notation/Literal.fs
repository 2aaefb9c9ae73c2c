/// Reads the tokens of the term notation that carry a value: numbers, quoted text, and names of symbols.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Terms.Literal

open System
open System.Globalization
open System.Numerics
open System.Text
open Mgu.Core

let private isSymbolic (character: char) : bool = "+-*/\\^<>=~:@#&$!;".Contains character

let private codePoint (scanner: Scanner) (escape: int) (most: int) : string =
    let first = scanner.Offset
    while Char.IsAsciiHexDigit scanner.Peek && scanner.Offset - first < most do
        scanner.Advance 1
    match Int32.TryParse(scanner.Since first, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture) with
    | true, code when code >= 0 && code <= 0xFFFF -> string (char code)
    | true, code when Rune.IsValid code -> Char.ConvertFromUtf32 code
    | _ -> scanner.FailAt(escape, "this escape needs a character's code in hexadecimal")

let private escaped (scanner: Scanner) : string =
    let escape = scanner.Offset
    let letter = scanner.PeekAt 1
    scanner.Advance(min 2 (scanner.Stop - escape))
    match letter, "ntrabfve0".IndexOf letter with
    | ('\\' | '\'' | '"' | '`'), _ -> string letter
    | 'u', _ -> codePoint scanner escape 4
    | 'U', _ -> codePoint scanner escape 8
    | 'x', _ ->
        let text = codePoint scanner escape 8
        scanner.Accept '\\' |> ignore
        text
    | _, -1 -> scanner.FailAt(escape, "there is no such escape; write \\\\ for a backslash")
    | _, place -> string "\n\t\r\a\b\f\v\u001B\000".[place]

/// Reads text in quotes, with Prolog's escapes; a doubled quote stands for one.
let quoted (scanner: Scanner) : string =
    let opening, quote = scanner.Offset, scanner.Peek
    let text = StringBuilder()
    scanner.Advance 1
    while not (scanner.Peek = quote && scanner.PeekAt 1 <> quote) do
        if scanner.AtEnd || Characters.isLineEnd scanner.Peek then
            scanner.FailAt(opening, "this quote is not closed on its line")
        elif scanner.Peek = '\\' then
            text.Append(escaped scanner) |> ignore
        else
            text.Append scanner.Peek |> ignore
            scanner.Advance(if scanner.Peek = quote then 2 else 1)
    scanner.Advance 1
    text.ToString()

/// Reads an atom that is not a plain name: `'quoted'`, `[]`, or a run of signs such as `+`. Null if none comes next.
let unusualAtom (scanner: Scanner) : string =
    let first = scanner.Offset
    if scanner.Peek = '\'' then
        quoted scanner
    elif scanner.Accept Spelling.Nil then
        Spelling.Nil
    elif scanner.Peek > '~' && not (isNull (Operator.ofCharacter scanner.Peek)) then
        scanner.Advance 1
        (Operator.ofCharacter scanner.Text[first]).Name
    else
        while isSymbolic scanner.Peek && not (scanner.Peek = '/' && scanner.PeekAt 1 = '*') do
            scanner.Advance 1
        if scanner.Offset = first then null else scanner.Since(first).ToString()

/// Reads any atom. Null if none comes next.
let atom (scanner: Scanner) : string =
    if not scanner.AtName then unusualAtom scanner
    elif Spelling.startsVariable scanner.Rest then null
    else scanner.Name().ToString()

/// Reads an integer or a float, which starts with a digit.
let number (notation: Notation<'Term>) (scanner: Scanner) (negative: bool) : 'Term =
    let first = scanner.Offset
    let digitAt (ahead: int) : bool = Char.IsAsciiDigit(scanner.PeekAt ahead)
    let integer (value: BigInteger) : 'Term = notation.Integer(if negative then -value else value)
    match Numeral.bitsPerDigit scanner with
    | bits when bits > 0 ->
        scanner.Advance 2
        integer (Numeral.value scanner first bits (scanner.Name().ToString()))
    | _ ->
        let whole = scanner.Digits().Length
        if scanner.Peek = '.' && digitAt 1 then
            scanner.Advance 1
            scanner.Digits().Length |> ignore
        let sign = if scanner.PeekAt 1 = '-' || scanner.PeekAt 1 = '+' then 1 else 0
        if (scanner.Peek = 'e' || scanner.Peek = 'E') && digitAt (1 + sign) then
            scanner.Advance(1 + sign)
            scanner.Digits().Length |> ignore
        if scanner.Offset = first + whole then
            integer (BigInteger.Parse(scanner.Since first, NumberStyles.None, CultureInfo.InvariantCulture))
        else
            let value = Double.Parse(scanner.Since first, NumberStyles.Float, CultureInfo.InvariantCulture)
            if Double.IsInfinity value then
                scanner.FailAt(first, "this number is too large for a 64-bit float")
            let special = value = 1.0 && scanner.Accept "Inf" || value > 1.0 && value < 2.0 && scanner.Accept "NaN"
            let signed = if negative then -value else value
            notation.Float(if special then Spelling.flipFinite signed else signed)
