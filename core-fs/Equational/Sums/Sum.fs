/// Terms with an associative and commutative symbol, as multisets of their arguments.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.Sum

open System
open Mgu.Core

/// What a term adds to a sum with the symbol.
let summands (symbol: Symbol) (node: Node) : Node[] =
    match symbol.Unit with
    | _ when Identity.same node.Symbol symbol -> node.Children
    | ValueSome unit when Identity.same node unit -> [||]
    | _ -> [| node |]

/// The sum of sorted parts, none of which is the unit or a sum with this symbol. With no unit, there must be a part.
let ofParts (table: NodeTable) (symbol: Symbol) (parts: ReadOnlySpan<Node>) : Node =
    match parts.Length with
    | 0 -> symbol.Unit.Value
    | 1 -> parts[0]
    | _ -> table.Intern(symbol, parts)

/// The sum of any terms in normal form: flat, sorted, and without the unit.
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
        elif not (symbol.Unit.IsSome && Identity.same term symbol.Unit.Value) then
            buffer[count] <- term
            count <- count + 1
    Multiset.sort (buffer.Slice(0, count))
    ofParts table symbol (Span.op_Implicit (buffer.Slice(0, count)))
