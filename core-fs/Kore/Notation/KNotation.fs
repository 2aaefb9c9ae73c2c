/// Lays patterns out for people, as in `<k>(X ~> .K)`: K's own names, no sorts, and injections only if asked for.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.KNotation

open System
open Mgu.Core

/// Characters for a marked part, and for what stands on each side of it.
[<Literal>]
let private Room = 60

let private value (text: string) (sort: Sort) : Layout<'Node> =
    let isWord =
        text.Length > 0
        && text |> String.forall (fun letter -> letter = '-' || Char.IsAsciiLetterOrDigit letter)
    match KNames.sort sort with
    | "Int"
    | "Bool" when isWord -> Layout.Leaf text
    | _ -> Layout.Leaf(QuotedString.write text)

let private application (name: string) (isLeaf: bool) (arguments: seq<'Node>) : Layout<'Node> =
    match name with
    | "kseq" when not isLeaf -> Layout.Branch("", arguments, " ~> ", "")
    | _ ->
        let shown =
            if name[0] = '\\' && not (Lexicon.isSymbol name) then
                "#" + string (Char.ToUpperInvariant name[1]) + name.Substring 2
            elif name = "dotk" then
                ".K"
            else
                KNames.symbol name
        if isLeaf then Layout.Leaf shown else Layout.call (shown + "(") arguments

let private injection (isShown: bool) (source: Sort) (target: Sort) (argument: 'Node[]) : Layout<'Node> =
    if isShown then
        Layout.call ("inj{" + KNames.sort source + ", " + KNames.sort target + "}(") argument
    else
        Layout.Branch("", argument, "", "")

/// The layout of a checked pattern, whose collections are flat.
let ofTerm (injections: bool) (term: KoreTerm) : Layout<KoreTerm> =
    match term.Kind with
    | TermKind.Variable
    | TermKind.Bound -> Layout.Leaf(KNames.variable term.Name)
    | TermKind.Value -> value term.Name term.Sort
    | TermKind.Injection -> injection injections term.Bare.Sort term.Sort term.Arguments
    | TermKind.MapOrSet
    | TermKind.List when term.Size = 1L -> Layout.Leaf(KNames.symbol term.Symbol.Collection.Value.Unit)
    | TermKind.MapOrSet ->
        // Lazily, since the text may be cut after a few of many elements.
        let elements = Seq.map (Array.get term.Entries.All) term.Entries.Places
        application term.Name false (Seq.append elements term.Arguments)
    | _ -> application term.Name (term.Size = 1L) term.Arguments

/// The layout of a pattern that no definition has checked.
let ofSurface (injections: bool) (pattern: SurfacePattern) : Layout<SurfacePattern> =
    match pattern.Kind, pattern.Name, pattern.Sorts with
    | PatternKind.Variable, name, _ -> Layout.Leaf(KNames.variable name)
    | PatternKind.StringLiteral, text, _ -> Layout.Leaf(QuotedString.write text)
    | PatternKind.DomainValue, _, sorts -> value pattern.Arguments[0].Name sorts[0]
    | _, "inj", [| source; target |] when pattern.Arguments.Length = 1 ->
        injection injections source target pattern.Arguments
    | _, name, _ -> application name (pattern.Size = 1L) pattern.Arguments

/// A term as text, cut after `most` characters.
let show (injections: bool) (most: int) (term: KoreTerm) : string =
    Layout.cut most (Layout.write (ofTerm injections) term)

/// A term around the part that a path leads to, built from that part outwards while there is room on the line.
let mark (injections: bool) (root: KoreTerm) (path: PathStep[]) : MarkedText =
    let shown = show injections Room
    let around (before: string, after: string) (step: PathStep) =
        let children = step.At.Children
        match ofTerm injections step.At with
        | Layout.Leaf _ -> invalidOp "A path leads only through terms that have children."
        | Layout.Branch(opening, _, separator, closing) ->
            let earlier =
                children[step.Child - Room .. step.Child - 1] |> Array.map (fun child -> shown child + separator)
            let later =
                children[step.Child + 1 .. step.Child + Room] |> Array.map (fun child -> separator + shown child)
            opening + String.Concat earlier + before, after + String.Concat later + closing
    let mutable context = "", ""
    let mutable level = path.Length
    while level > 0 && (fst context).Length <= Room do
        level <- level - 1
        context <- around context path[level]
    let before, after = fst context, snd context + (if level > 0 then Layout.Ellipsis else "")
    {
        Before =
            if before.Length > Room then
                Layout.Ellipsis + before.Substring(before.Length - Room)
            else
                before
        Marked = shown (path |> Array.tryLast |> Option.fold (fun _ last -> last.At.Children[last.Child]) root)
        After = Layout.cut Room _.Write(after)
    }
