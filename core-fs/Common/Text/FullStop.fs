namespace Mgu.Core

open System
open System.Buffers

[<RequireQualifiedAccess>]
type private Inside =
    | Code
    | LineComment
    | BlockComment
    | Quotes

/// Finds where problems end in a text that arrives in pieces, looking at each character once.
/// As in Prolog, a full stop is a dot that layout or a comment follows, outside quotes and comments.
[<Sealed>]
type internal FullStopFinder(comments: Comments) =
    // Constraints have no quotes: there, n' is a name.
    static let inTerms = SearchValues.Create(".%/'\"".AsSpan())
    static let inConstraints = SearchValues.Create("./".AsSpan())
    static let inQuotes = SearchValues.Create("'\"\\\r\n".AsSpan())

    let inCode = if comments = Comments.Percent then inTerms else inConstraints
    let mutable inside = Inside.Code
    let mutable quote = '\''
    let mutable scanned = 0

    let nextOfInterest (text: ReadOnlySpan<char>) : int =
        match inside with
        | Inside.Code -> text.IndexOfAny inCode
        | Inside.LineComment -> text.IndexOfAny('\n', '\r')
        | Inside.BlockComment -> text.IndexOf '*'
        | Inside.Quotes -> text.IndexOfAny inQuotes

    /// Moves to the state after `character`, and says how many characters that takes.
    let step (character: char) (following: char) : int =
        let struct (next, length) =
            match inside, character with
            | Inside.Code, '%' -> struct (Inside.LineComment, 1)
            | Inside.Code, '/' when following = '*' -> struct (Inside.BlockComment, 2)
            | Inside.Code, '/' when following = '/' && comments = Comments.Slashes -> struct (Inside.LineComment, 2)
            | Inside.Code, ('\'' | '"') ->
                quote <- character
                struct (Inside.Quotes, 1)
            | Inside.LineComment, _ -> struct (Inside.Code, 1)
            | Inside.BlockComment, _ when following = '/' -> struct (Inside.Code, 2)
            | Inside.Quotes, '\\' -> struct (Inside.Quotes, 2)
            | Inside.Quotes, _ when character = quote || Characters.isLineEnd character -> struct (Inside.Code, 1)
            | _ -> struct (inside, 1)
        inside <- next
        length

    /// The offset of the full stop in `text`, which holds all of the problem so far; -1 if more text is needed.
    /// After a full stop, the next call starts on the next problem.
    member _.Find(text: ReadOnlySpan<char>) : int =
        let mutable found = -1
        let mutable going = true
        while going do
            let skipped = nextOfInterest (text.Slice scanned)
            scanned <- if skipped < 0 then text.Length else scanned + skipped
            if scanned + 1 >= text.Length then
                going <- false
            else
                let following = text[scanned + 1]
                let ends = Characters.isLayout following || following = '%' || following = '/'
                if inside.IsCode && text[scanned] = '.' && ends then
                    found <- scanned
                    scanned <- 0
                    going <- false
                else
                    scanned <- scanned + step text[scanned] following
        found

    /// At the end of the input: whether the text that `Find` last saw ends in a full stop.
    member _.EndsInFullStop(text: ReadOnlySpan<char>) : bool =
        inside.IsCode && scanned = text.Length - 1 && text[scanned] = '.'

    /// Parses each statement of a text that is all there. `parse` gets a scanner over one, less its full stop.
    member finder.Statements(whole: Scanner, parse: Scanner -> 'Value) : 'Value list = [
        whole.SkipLayout()
        while not whole.AtEnd do
            let length =
                match finder.Find whole.Rest with
                | -1 -> whole.Rest.Length - (if finder.EndsInFullStop whole.Rest then 1 else 0)
                | length -> length
            parse (Scanner(whole.Text, whole.Offset, whole.Offset + length, comments, Origin = whole.Origin))
            whole.Offset <- min whole.Stop (whole.Offset + length + 1)
            whole.SkipLayout()
    ]
