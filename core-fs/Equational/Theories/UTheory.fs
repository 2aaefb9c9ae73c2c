/// Binary symbols with a unit and no other axiom: `n(x, e) = n(e, x) = x`. Two terms are equal argument by argument, or
/// one of them collapses.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.UTheory

open System
open Mgu.Core

/// The other argument, if one is the unit.
let collapsed (symbol: Symbol) (arguments: ReadOnlySpan<Node>) : Node voption =
    if Flat.isUnit symbol arguments[0] then ValueSome arguments[1]
    elif Flat.isUnit symbol arguments[1] then ValueSome arguments[0]
    else ValueNone

let normalize (table: NodeTable) (symbol: Symbol) (arguments: ReadOnlySpan<Node>) : Node =
    match collapsed symbol arguments with
    | ValueSome other -> other
    | ValueNone -> FreeTheory.normalize table symbol arguments

/// An argument that both terms have in the same place cancels, whether it is the unit or not.
let decompose (left: Node) (right: Node) : Decomposition =
    if left.IsRigid && right.IsRigid || Array.exists2 Identity.same left.Children right.Children then
        FreeTheory.decompose left right
    else
        Decomposition.Postpone

let branch (left: Node) (right: Node) : seq<Pair list> =
    Seq.concat [ Seq.ofList (FreeTheory.branch left right); Collapse.ways left right; Collapse.ways right left ]

/// `whole` has the ways in which the pattern does not collapse. In the others, one argument is the whole subject.
let matchBy (whole: Node -> Node -> Pair list list) (bindings: Bindings) (pattern: Node) (subject: Node) : MatchStep =
    let unit = pattern.Symbol.Unit.Value
    let taking (first: Node) (second: Node) : Pair list = [
        struct (pattern.Children[0], first)
        struct (pattern.Children[1], second)
    ]
    let ways = [
        if Identity.same pattern.Symbol subject.Symbol then
            yield! whole pattern subject
        taking subject unit
        if not (Identity.same subject unit) then taking unit subject
    ]
    match ways |> List.filter (List.forall (fun (struct (part, value)) -> bindings.MayMatch(part, value))) with
    | [ only ] -> MatchStep.Pairs only
    | ways -> MatchStep.Choice ways

let matchArguments (bindings: Bindings) (pattern: Node) (subject: Node) : MatchStep =
    matchBy FreeTheory.branch bindings pattern subject
