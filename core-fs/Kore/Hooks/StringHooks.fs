/// The meanings of the hooks on strings and bytes. Positions count code points, and `None` is undefined.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.StringHooks

open System
open System.Text
open Mgu.Core

let private isPlain (text: string) : bool = not (text.AsSpan().ContainsAnyInRange(char 0xD800, char 0xDFFF))

/// How many code points come before an offset.
let private positionAt (text: string) (offset: int) : int =
    if offset < 0 || isPlain text then
        offset
    else
        offset - (text.Substring(0, offset) |> Seq.filter Char.IsLowSurrogate |> Seq.length)

let length (text: string) : int = positionAt text text.Length

/// The offset of the code point at a position, or of the end if there are not so many.
let private offsetOf (text: string) (position: int) : int =
    if isPlain text then
        min position text.Length
    else
        Seq.cast<Rune>(text.EnumerateRunes()) |> Seq.truncate position |> Seq.sumBy _.Utf16SequenceLength

let substring (text: string) (start: int) (finish: int) : string option =
    if 0 <= start && start <= finish && finish <= length text then
        Some text[offsetOf text start .. offsetOf text finish - 1]
    else
        None

/// By code point, which for surrogates is not the order of their units.
let compare (one: string) (other: string) : int =
    let common = one.AsSpan().CommonPrefixLength(other.AsSpan())
    let rank (text: string) =
        if common = text.Length then -1
        elif Char.IsSurrogate text[common] then int text[common] + 0x10000
        else int text[common]
    rank one - rank other

/// The first position from `start` on at which the needle begins; -1 if there is none.
let find (text: string) (needle: string) (start: int) : int option =
    if start < 0 then
        None
    elif start > length text then
        Some -1
    else
        Some(positionAt text (text.IndexOf(needle, offsetOf text start, StringComparison.Ordinal)))

/// The last position up to `start` at which the needle begins.
let findLast (text: string) (needle: string) (start: int) : int option =
    if start < 0 then
        None
    else
        let searched = text.AsSpan(0, min text.Length (offsetOf text start + needle.Length))
        Some(positionAt text (searched.LastIndexOf(needle.AsSpan())))

/// Searches for each character of `characters`, and takes the `best` of the positions that are found.
let findAny
    (search: string -> string -> int -> int option)
    (best: seq<int> -> int)
    (text: string, characters: string, start: int)
    : int option =
    let found =
        Seq.cast<Rune>(characters.EnumerateRunes())
        |> Seq.distinct
        |> Seq.choose (fun character -> search text (character.ToString()) start)
        |> Seq.filter (fun position -> position >= 0)
        |> Array.ofSeq
    if start < 0 then None else Some(if found.Length = 0 then -1 else best found)

/// The first so many occurrences, from the left, that do not overlap. The empty string occurs without end.
let replace (text: string) (needle: string) (replacement: string) (most: int) : string option =
    if most < 0 || needle = "" && most = Int32.MaxValue then
        None
    elif needle = "" then
        KoreLimits.textLength.Check(int64 most * int64 replacement.Length)
        Some(String.replicate (if replacement = "" then 0 else most) replacement + text)
    else
        let pieces = text.Split(needle, min most (Int32.MaxValue - 1) + 1)
        KoreLimits.textLength.Check(int64 (pieces.Length - 1) * int64 replacement.Length)
        Some(String.Join(replacement, pieces))

let occurrences (text: string) (needle: string) : int option =
    if needle = "" then None else Some(text.AsSpan().Count(needle.AsSpan()))

let character (code: int) : string option = if Rune.IsValid code then Some(Rune(code).ToString()) else None
let code (text: string) : int option = if length text = 1 then Some(Rune.GetRuneAt(text, 0).Value) else None

/// Unicode's names of its general categories, in the order of `UnicodeCategory`.
let private categories =
    "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Zs Zl Zp Cc Cf Cs Co Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Cn".Split ' '

let category (text: string) : string option =
    code text |> Option.map (fun point -> categories[int (Rune.GetUnicodeCategory(Rune point))])

/// So many copies of a byte.
let repeated (count: int) (byte: int) : string option =
    KoreLimits.textLength.Check count
    if count >= 0 && 0 <= byte && byte < 256 then Some(String(char byte, count)) else None

let overwrite (bytes: string) (start: int) (patch: string) : string option =
    if start >= 0 && start + patch.Length <= bytes.Length then
        Some(String.Concat(bytes.AsSpan(0, start), patch.AsSpan(), bytes.AsSpan(start + patch.Length)))
    else
        None

/// What is missing from a length.
let padding (bytes: string) (length: int) (byte: int) : string option =
    if length < 0 then None else repeated (max 0 (length - bytes.Length)) byte

let reverse (bytes: string) : string = String(Array.rev (bytes.ToCharArray()))

let toInteger (bytes: string) (isBigEndian: bool) (isSigned: bool) : bigint =
    bigint (ReadOnlySpan(Encoding.Latin1.GetBytes bytes), not isSigned, isBigEndian)

/// The lowest bytes of a number in two's complement.
let ofInteger (length: int) (number: bigint) (isBigEndian: bool) : string option =
    let own = Encoding.Latin1.GetString(number.ToByteArray())
    padding own length (if number.Sign < 0 then 255 else 0)
    |> Option.map (fun extension -> (own + extension).Substring(0, length))
    |> Option.map (if isBigEndian then reverse else id)

let private converting (name: string) (convert: Encoding -> string) : string option =
    let encoding: Encoding option =
        match name with
        | "UTF-8" -> Some(UTF8Encoding(false, true))
        | "UTF-16LE"
        | "UTF-16BE" -> Some(UnicodeEncoding(name.EndsWith "BE", false, true))
        | "UTF-32LE"
        | "UTF-32BE" -> Some(UTF32Encoding(name.EndsWith "BE", false, true))
        | _ -> None
    try
        Option.map convert encoding
    with :? DecoderFallbackException ->
        None

let encode (encoding: string) (text: string) : string option =
    converting encoding (fun chosen -> Encoding.Latin1.GetString(chosen.GetBytes text))

let decode (encoding: string) (bytes: string) : string option =
    converting encoding (fun chosen -> chosen.GetString(Encoding.Latin1.GetBytes bytes))
