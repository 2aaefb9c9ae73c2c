/// Terms with an associative symbol, as flat lists of their arguments: sums and words.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.Flat

open System
open Mgu.Core

let isUnit (symbol: Symbol) (node: Node) : bool = symbol.Unit.IsSome && Identity.same node symbol.Unit.Value

/// What a term adds to a sum or a word with the symbol.
let parts (symbol: Symbol) (node: Node) : Node[] =
    if Identity.same node.Symbol symbol then node.Children
    elif isUnit symbol node then [||]
    else [| node |]

/// How many those are.
let length (symbol: Symbol) (node: Node) : int =
    if Identity.same node.Symbol symbol then node.Children.Length
    elif isUnit symbol node then 0
    else 1

/// The term of parts that are in order, none of which is the unit or has the symbol. With no unit, there must be a part.
let ofParts (table: NodeTable) (symbol: Symbol) (parts: ReadOnlySpan<Node>) : Node =
    match parts.Length with
    | 0 -> symbol.Unit.Value
    | 1 -> parts[0]
    | _ -> table.Intern(symbol, parts)

/// The normal form of the symbol over any terms in normal form: flat, without the unit, and sorted if it is a sum.
let ofTerms (table: NodeTable) (symbol: Symbol) (terms: ReadOnlySpan<Node>) : Node =
    let mutable room = 0L
    for term in terms do
        room <- room + (if Identity.same term.Symbol symbol then int64 term.Children.Length else 1L)
    EquationalLimits.summands.Check room
    let buffer = table.Buffer(int room)
    let mutable count = 0
    for term in terms do
        if Identity.same term.Symbol symbol then
            ReadOnlySpan(term.Children).CopyTo(buffer.Slice count)
            count <- count + term.Children.Length
        elif not (isUnit symbol term) then
            buffer[count] <- term
            count <- count + 1
    if symbol.MakesSums then
        Multiset.sort (buffer.Slice(0, count))
    ofParts table symbol (Span.op_Implicit (buffer.Slice(0, count)))
