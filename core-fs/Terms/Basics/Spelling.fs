/// How names and literals are written, so that they read back as themselves.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Terms.Spelling

open System
open System.Globalization
open System.Text
open Mgu.Core

[<Literal>]
let Nil = "[]"

[<Literal>]
let Cons = "[|]"

/// The level of the variables that a solver makes. It is written `#fresh`.
[<Literal>]
let FreshLevel = Int32.MinValue

/// Whether a name starts as a variable's does: with a capital letter or an underscore.
let startsVariable (name: ReadOnlySpan<char>) : bool =
    if name[0] < '\u0080' then
        Char.IsAsciiLetterUpper name[0] || name[0] = '_'
    else
        let category = Rune.GetUnicodeCategory(Characters.first name)
        category = UnicodeCategory.UppercaseLetter || category = UnicodeCategory.TitlecaseLetter

let private isName (text: string) : bool = text.Length > 0 && Characters.nameLength (text.AsSpan()) = text.Length

let isPlainAtom (name: string) : bool =
    isName name
    && (Char.IsAsciiLetterLower name[0]
        || Characters.startsName (Rune.GetUnicodeCategory(Characters.first (name.AsSpan())))
           && not (startsVariable (name.AsSpan())))

/// The text between quotes, with all that would not show as itself escaped.
let quoted (quote: char) (text: string) : string =
    let result = StringBuilder().Append quote
    for i in 0 .. text.Length - 1 do
        let character = text[i]
        let paired = Char.IsSurrogatePair(text, i) || i > 0 && Char.IsSurrogatePair(text, i - 1)
        match character with
        | '\n' -> result.Append "\\n"
        | '\t' -> result.Append "\\t"
        | '\r' -> result.Append "\\r"
        | _ when character = quote || character = '\\' -> result.Append('\\').Append character
        | _ when Locate.isInvisible character || Char.IsSurrogate character && not paired ->
            result.Append("\\x").Append((int character).ToString("X", CultureInfo.InvariantCulture)).Append '\\'
        | _ -> result.Append character
        |> ignore
    result.Append(quote).ToString()

let atom (name: string) : string = if isPlainAtom name || name = Nil then name else quoted '\'' name

let private isPlainVariable (name: string) : bool = isName name && startsVariable (name.AsSpan()) && name <> "_"

/// The sort that a variable's name ends in, as `X@nat` does; null if there is none.
let sortInName (name: string) : string =
    match name.IndexOf '@' with
    | at when at > 0 && isPlainVariable (name.Substring(0, at)) && isPlainAtom (name.Substring(at + 1)) ->
        name.Substring(at + 1)
    | _ -> null

/// A name that would not read as a variable's is written as an atom after a question mark.
let variable (name: string) : string =
    if isPlainVariable name || not (isNull (sortInName name)) then name
    elif isPlainAtom name then "?" + name
    else "?" + quoted '\'' name

/// Takes a float that is not finite to the one in [1, 2) with the same sign and fraction, and back. That is how one is
/// written, so that no bit is lost: `1.0Inf`, `-1.5NaN`.
let flipFinite (value: float) : float =
    BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits value ^^^ 0x4000000000000000L)

/// The shortest digits that give the number back, always with a decimal point.
let float (value: float) : string =
    let finite = if Double.IsFinite value then value else flipFinite value
    let digits = finite.ToString("R", CultureInfo.InvariantCulture)
    match digits.Split 'E' with
    | _ when Double.IsInfinity value -> digits + ".0Inf"
    | _ when Double.IsNaN value -> digits + "NaN"
    | [| mantissa; exponent |] -> (if mantissa.Contains '.' then mantissa else mantissa + ".0") + "e" + exponent
    | _ -> if digits.Contains '.' then digits else digits + ".0"

/// Cuts a text that is longer than `most`, and says so with an ellipsis.
let abbreviate (most: int) (text: string) : string =
    if text.Length <= most then
        text
    else
        text.Substring(0, (if Char.IsLowSurrogate text[most] then most - 1 else most)) + "..."

/// A value's own text, cut to `most` characters.
let show (most: int) (value: 'Value) : string =
    abbreviate most (Convert.ToString(box value, CultureInfo.InvariantCulture))

/// A value's own text, cut to fit in a message.
let briefly (value: 'Value) : string = show 200 value
