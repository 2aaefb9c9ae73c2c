/// How many parts of a sum or a word one of its arguments can become. `f(X)` stays one part. A variable may become any
/// number of them, or as many as its sort allows, and so may a term that can collapse to a variable.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.Extent

open System
open Mgu.Core

/// Whether a term that may collapse stays one part even then, as `P * x` does in a sum.
let private collapsesToOne (symbol: Symbol) (node: Node) : bool =
    node.Children
    |> Array.exists (fun child -> child.IsRigid && not (Identity.same child.Symbol symbol || Flat.isUnit symbol child))

/// Whether an instance may be the symbol's unit.
let mayVanish (symbol: Symbol) (node: Node) : bool =
    match symbol.Unit with
    | ValueNone -> false
    | ValueSome unit when node.IsVariable -> node.Sort = 0 || symbol.Overloads.Sorts.IsBelow(unit.Sort, node.Sort)
    | ValueSome unit -> Identity.same node unit || node.MayCollapse && not (collapsesToOne symbol node)

/// Whether an instance of one of a term's arguments may be the term's unit.
let mayLoseArgument (node: Node) : bool = node.Children |> Array.exists (mayVanish node.Symbol)

let least (symbol: Symbol) (node: Node) : int = if mayVanish symbol node then 0 else 1

let most (symbol: Symbol) (node: Node) : int =
    if node.IsVariable && node.Sort <> 0 then symbol.Overloads.MakeupOf(node.Sort).Longest
    elif node.IsRigid || node.MayCollapse && collapsesToOne symbol node then 1
    else Int32.MaxValue

/// Whether every instance is exactly one part.
let isSingle (symbol: Symbol) (node: Node) : bool = node.IsRigid || most symbol node = 1 && not (mayVanish symbol node)

/// Whether a part may be among those of a variable, as far as its sort tells.
let mayHold (symbol: Symbol) (variable: Node) (part: Node) : bool =
    not variable.IsVariable
    || variable.Sort = 0
    || symbol.Overloads.MakeupOf(variable.Sort).Parts
       |> Array.exists (fun sort -> symbol.Overloads.Sorts.IsBelow(part.Sort, sort))

/// A sort that every run of the parts has, or else 0. A variable that is at or above it needs no check of its values.
let sortOfRuns (symbol: Symbol) (parts: Node[]) : int =
    match symbol.Overloads with
    | null -> 0
    | overloads ->
        let isWithin (part: Node) : bool = overloads.Sorts.IsBelow(part.Sort, overloads.RunSort)
        if overloads.IsClosed && Array.forall isWithin parts then overloads.RunSort else 0
