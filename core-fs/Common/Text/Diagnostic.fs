namespace Mgu.Core

open System
open System.Globalization

/// A place in a text. Lines and columns count from 1, and a column counts characters, not bytes.
[<StructuredFormatDisplay("{Text}")>]
type Position = {
    /// The name of the file, or a word for where the text came from.
    Source: string
    /// The line.
    Line: int
    /// The column.
    Column: int
} with

    /// `source:line:column`.
    member position.Text: string = position.Source + ":" + string position.Line + ":" + string position.Column

    override position.ToString() : string = position.Text

/// What is wrong with a text, and where.
[<StructuredFormatDisplay("{Message}")>]
type Diagnostic = {
    /// Where the fault is.
    Position: Position
    /// What is wrong there.
    Cause: string
    /// The faulty line, cut to fit a terminal, and under it a line with a caret.
    Excerpt: string
} with

    /// `source:line:column: cause`, then the excerpt.
    member diagnostic.Message: string =
        diagnostic.Position.ToString() + ": " + diagnostic.Cause + "\n" + diagnostic.Excerpt

    override diagnostic.ToString() : string = diagnostic.Message

    /// The value that was read from text which is known to be right, as in a script.
    static member internal OrRaise(read: Result<'Value, Diagnostic>) : 'Value =
        read |> Result.defaultWith (fun diagnostic -> raise (FormatException diagnostic.Message))

/// Turns offsets into positions.
[<RequireQualifiedAccess>]
module internal Locate =
    /// How much of the line an excerpt shows on each side of the caret.
    [<Literal>]
    let Context = 80

    /// The position of the first character of a text.
    let start (source: string) : Position = { Source = source; Line = 1; Column = 1 }

    let private width (text: ReadOnlySpan<char>) : int =
        let mutable pairs = 0
        if text.ContainsAnyInRange(char 0xDC00, char 0xDFFF) then
            for character in text do
                if Char.IsLowSurrogate character then pairs <- pairs + 1
        text.Length - pairs

    /// The position after `text`, which starts at `origin`. LF, CRLF and a lone CR each end a line.
    let after (origin: Position) (text: ReadOnlySpan<char>) : Position =
        match text.LastIndexOfAny('\n', '\r') with
        | -1 -> { origin with Column = origin.Column + width text }
        | last ->
            let returns = text.Count '\r'
            let lone = if returns = 0 then 0 else returns - text.Count("\r\n".AsSpan())
            let line = origin.Line + text.Count '\n' + lone
            { origin with Line = line; Column = 1 + width (text.Slice(last + 1)) }

    /// Whether a character would drive a terminal, or hide in it, instead of showing.
    let isInvisible (character: char) : bool =
        match Char.GetUnicodeCategory character with
        | UnicodeCategory.Control
        | UnicodeCategory.Format
        | UnicodeCategory.LineSeparator
        | UnicodeCategory.ParagraphSeparator -> true
        | _ -> false

    let private shown (text: ReadOnlySpan<char>) : string =
        text.ToString()
        |> String.map (fun c ->
            if c = '\t' then ' '
            elif isInvisible c then '\uFFFD'
            else c)

    /// A diagnostic for `text[offset]`, where `text[0]` is at `origin`.
    let diagnose (origin: Position) (text: ReadOnlySpan<char>) (offset: int) (cause: string) : Diagnostic =
        let before = text.Slice(0, offset)
        let lineStart = before.LastIndexOfAny('\n', '\r') + 1
        let lineEnd =
            match text.Slice(offset).IndexOfAny('\n', '\r') with
            | -1 -> text.Length
            | length -> offset + length
        let first, last = max lineStart (offset - Context), min lineEnd (offset + Context)
        let left = (if first > lineStart then "  ..." else "  ") + shown (before.Slice first)
        let right = shown (text.Slice(offset, last - offset)) + (if last < lineEnd then "..." else "")
        let caret = String(' ', width (left.AsSpan())) + "^"
        { Position = after origin before; Cause = cause; Excerpt = left + right + "\n" + caret }
