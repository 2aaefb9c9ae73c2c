namespace Mgu.Core

open System
open System.Globalization
open System.Numerics
open System.Runtime.CompilerServices
open System.Text

/// What starts a comment that runs to the end of the line. `/* */` works in every notation.
type internal Comments =
    | Percent = 0
    | Slashes = 1

/// Unwinds a parser. It never leaves the library: whoever knows where the text came from makes it a `Diagnostic`.
[<Sealed>]
type internal SyntaxException(offset: int, cause: string) =
    inherit Exception(cause)
    member _.Offset: int = offset

    /// The place of the fault, if it is in an earlier statement, whose text may be gone.
    member val Earlier: Diagnostic option = None with get, set

    /// `text[0]` is at `origin`.
    member fault.Diagnose(origin: Position, text: ReadOnlySpan<char>) : Diagnostic =
        match fault.Earlier with
        | Some place -> { place with Cause = cause }
        | None -> Locate.diagnose origin text offset cause

/// The classes of characters that all notations share.
[<RequireQualifiedAccess>]
module internal Characters =
    /// White space of any kind, and the invisible marks that editors and web pages leave between words.
    let isLayout (character: char) : bool =
        Char.IsWhiteSpace character || character = '\uFEFF' || character = '\u200B' || character = '\u001A'

    let isLineEnd (character: char) : bool = character = '\n' || character = '\r'

    /// Whether a code point of this category can stand inside a name, in any script.
    let continuesName (category: UnicodeCategory) : bool =
        category <= UnicodeCategory.OtherNumber || category = UnicodeCategory.ConnectorPunctuation

    /// Whether a code point of this category is a letter.
    let startsName (category: UnicodeCategory) : bool =
        category <= UnicodeCategory.OtherLetter || category = UnicodeCategory.LetterNumber

    /// The code point at the head of a text that is not empty; U+FFFD for half a surrogate pair.
    let first (text: ReadOnlySpan<char>) : Rune =
        let _, rune, _ = Rune.DecodeFromUtf16 text
        rune

    let private asciiName: Buffers.SearchValues<char> =
        Buffers.SearchValues.Create("_0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz".AsSpan())

    /// The length of the run of letters, marks, digits and underscores at the head of a text.
    let nameLength (text: ReadOnlySpan<char>) : int =
        let mutable length = text.IndexOfAnyExcept asciiName
        if length < 0 then
            length <- text.Length
        elif text[length] >= '\u0080' then
            while length < text.Length && continuesName (Rune.GetUnicodeCategory(first (text.Slice length))) do
                length <- length + (if Char.IsHighSurrogate text[length] then 2 else 1)
        length

/// A cursor over `text[start .. stop - 1]`. No member skips layout unless its name says so.
[<Sealed>]
type internal Scanner(text: char[], start: int, stop: int, comments: Comments) =
    let mutable offset = start
    let mutable layoutStart = start
    let mutable layoutEnd = start

    member _.Text: char[] = text
    member _.Stop: int = stop

    /// Where `Text` starts, if it is a window on a longer source.
    member val Origin: Position option = None with get, set

    member _.Offset
        with get (): int = offset
        and set (value: int) = offset <- value

    member _.AtEnd: bool = offset >= stop

    /// The next character; NUL at the end.
    member _.Peek: char = if offset < stop then text[offset] else '\000'

    member _.PeekAt(ahead: int) : char = if offset + ahead < stop then text[offset + ahead] else '\000'
    member _.Rest: ReadOnlySpan<char> = ReadOnlySpan(text, offset, stop - offset)
    member _.Since(first: int) : ReadOnlySpan<char> = ReadOnlySpan(text, first, offset - first)
    member _.Advance(count: int) : unit = offset <- offset + count
    member _.FailAt<'Never>(at: int, cause: string) : 'Never = raise (SyntaxException(at, cause))
    member _.Fail<'Never>(cause: string) : 'Never = raise (SyntaxException(offset, cause))

    /// Remembers a place, at which a later statement may find a fault.
    member scanner.Place(at: int) : Diagnostic =
        let origin = defaultArg scanner.Origin (Locate.start "<text>")
        Locate.diagnose origin (ReadOnlySpan(text, 0, min text.Length (stop + 1)).TrimEnd '\000') at ""

    member _.FailAt<'Never>(place: Diagnostic, cause: string) : 'Never =
        raise (SyntaxException(offset, cause, Earlier = Some place))

    /// Fails at `at` if the count is past the limit.
    member scanner.Check(limit: Capacity, count: int64, at: int) : unit =
        if count > limit.Most then scanner.FailAt(at, limit.Refusal)

    member private scanner.SkipMoreLayout() : unit =
        if offset <> layoutEnd then layoutStart <- offset
        let mutable going = true
        while going && offset < stop do
            let character = text[offset]
            let following = if character = '/' then scanner.PeekAt 1 else '\000'
            if Characters.isLayout character then
                offset <- offset + 1
            elif (if comments = Comments.Percent then character = '%' else following = '/') then
                let length = scanner.Rest.IndexOfAny('\n', '\r')
                offset <- if length < 0 then stop else offset + length
            elif following = '*' then
                let length = scanner.Rest.Slice(2).IndexOf("*/".AsSpan())
                if length < 0 then
                    scanner.Fail "this comment is never closed by */"
                offset <- offset + length + 4
            else
                going <- false
        layoutEnd <- offset

    /// Skips white space and comments.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member scanner.SkipLayout() : unit =
        let character = scanner.Peek
        if character <= '%' || character = '/' || character > '~' then
            scanner.SkipMoreLayout()

    /// Whether the layout just skipped holds a line end.
    member _.CrossedLine: bool =
        offset = layoutEnd && ReadOnlySpan(text, layoutStart, offset - layoutStart).ContainsAny('\n', '\r')

    member scanner.Accept(character: char) : bool =
        let found = offset < stop && text[offset] = character
        if found then offset <- offset + 1
        found

    member scanner.Accept(token: string) : bool =
        let found = scanner.Rest.StartsWith(token.AsSpan())
        if found then offset <- offset + token.Length
        found

    /// Whether a letter of any script, or an underscore, comes next.
    member scanner.AtName: bool =
        let character = scanner.Peek
        if character < '\u0080' then
            Char.IsAsciiLetter character || character = '_'
        else
            Characters.startsName (Rune.GetUnicodeCategory(Characters.first scanner.Rest))

    /// Reads letters, marks, digits and underscores.
    member scanner.Name() : ReadOnlySpan<char> =
        let first = offset
        offset <- offset + Characters.nameLength scanner.Rest
        scanner.Since first

    /// Reads decimal digits, and refuses more than a number may have.
    member scanner.Digits() : ReadOnlySpan<char> =
        let first = offset
        while Char.IsAsciiDigit scanner.Peek do
            offset <- offset + 1
        scanner.Check(Limits.numberDigits, int64 (offset - first), first)
        scanner.Since first

    /// Reads a natural number in decimal.
    member scanner.Natural() : BigInteger =
        if not (Char.IsAsciiDigit scanner.Peek) then
            scanner.Expected "a number"
        BigInteger.Parse(scanner.Digits(), NumberStyles.None, CultureInfo.InvariantCulture)

    /// Fails with "expected ..., found ...". At the end, it points just past the last token.
    member scanner.Expected<'Never>(wanted: string) : 'Never =
        if scanner.AtEnd then
            let at = if offset = layoutEnd then layoutStart else offset
            let found = if stop < text.Length && text[stop] = '.' then "the full stop" else "the end of the input"
            scanner.FailAt(at, "expected " + wanted + ", found " + found)
        else
            let rune = Characters.first scanner.Rest
            let length = max rune.Utf16SequenceLength (min 30 (Characters.nameLength scanner.Rest))
            let found =
                if Locate.isInvisible scanner.Peek || rune = Rune.ReplacementChar then
                    "the character U+" + (int scanner.Peek).ToString("X4", CultureInfo.InvariantCulture)
                else
                    "'" + scanner.Rest.Slice(0, length).ToString() + "'"
            scanner.Fail("expected " + wanted + ", found " + found)

    /// Skips layout, then reads the character or fails.
    member scanner.SkipAndExpect(character: char) : unit =
        scanner.SkipLayout()
        if not (scanner.Accept character) then
            scanner.Expected("'" + string character + "'")

    /// Parses one whole text, for callers that have it in a string.
    static member Parse(text: string, comments: Comments, parse: Scanner -> 'Value) : Result<'Value, Diagnostic> =
        try
            if int64 text.Length > Limits.inputCharacters.Most then
                raise (SyntaxException(0, Limits.inputCharacters.Refusal))
            Ok(parse (Scanner(text.ToCharArray(), 0, text.Length, comments)))
        with :? SyntaxException as error ->
            Error(error.Diagnose(Locate.start "<text>", text.AsSpan()))
