namespace Mgu.Core.Kore

open System
open System.Collections.Generic
open System.Globalization
open System.IO
open System.Text

/// How one node of a tree is written. Each notation is a function from nodes to layouts.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Layout<'Node> =
    | Leaf of text: string
    /// `opening`, the children with `separator` between them, then `closing`.
    | Branch of opening: string * children: seq<'Node> * separator: string * closing: string

/// Keeps the first `most` characters that it is given, and never half of a surrogate pair.
[<Sealed>]
type private CutWriter(most: int) =
    inherit TextWriter(CultureInfo.InvariantCulture)
    let text = StringBuilder()
    let mutable isFull = false

    member _.IsFull: bool = isFull
    override _.Encoding: Encoding = Encoding.Unicode
    override writer.Write(character: char) : unit = writer.Write(string character)

    override _.Write(piece: string) : unit =
        let room = if isFull then 0 else most - text.Length
        if piece.Length <= room then
            text.Append piece |> ignore
        else
            isFull <- true
            text.Append(piece, 0, (if room > 0 && Char.IsHighSurrogate piece[room - 1] then room - 1 else room))
            |> ignore

    override _.ToString() : string = text.ToString()

/// Writes trees of any depth.
[<RequireQualifiedAccess>]
module internal Layout =
    [<Literal>]
    let Ellipsis = "..."

    /// The layout of `head(first, second)`, given `head(`.
    let call (opening: string) (arguments: seq<'Node>) : Layout<'Node> = Layout.Branch(opening, arguments, ", ", ")")

    /// Writes a tree. Within `cut` it stops where the text is cut, however large the rest is.
    let write (layoutOf: 'Node -> Layout<'Node>) (root: 'Node) (writer: TextWriter) : unit =
        let opened = Stack<struct (IEnumerator<'Node> * string * string)>()
        let isFull () =
            match writer with
            | :? CutWriter as cut -> cut.IsFull
            | _ -> false
        // Whether the node was opened, so that what comes next is its first child.
        let enter (node: 'Node) =
            match layoutOf node with
            | Layout.Leaf text ->
                writer.Write text
                false
            | Layout.Branch(opening, children, separator, closing) ->
                writer.Write opening
                opened.Push(struct (children.GetEnumerator(), separator, closing))
                true
        let mutable isFirst = enter root
        while opened.Count > 0 && not (isFull ()) do
            let struct (children, separator, closing) = opened.Peek()
            if children.MoveNext() then
                if not isFirst then writer.Write separator
                isFirst <- enter children.Current
            else
                opened.Pop() |> ignore
                writer.Write closing
                isFirst <- false

    /// What `write` writes, or its first `most` characters and an ellipsis.
    let cut (most: int) (write: TextWriter -> unit) : string =
        use writer = new CutWriter(most)
        write writer
        if writer.IsFull then writer.ToString() + Ellipsis else writer.ToString()
