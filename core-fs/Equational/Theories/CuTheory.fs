/// Commutative symbols with a unit: `m(x, y) = m(y, x)` and `m(x, e) = x`.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.CuTheory

open System
open Mgu.Core

let normalize (table: NodeTable) (symbol: Symbol) (arguments: ReadOnlySpan<Node>) : Node =
    match UTheory.collapsed symbol arguments with
    | ValueSome other -> other
    | ValueNone -> CTheory.normalize table symbol arguments

/// An argument that both terms have cancels, whether it is the unit or not.
let decompose (left: Node) (right: Node) : Decomposition =
    let isShared (argument: Node) : bool = right.Children |> Array.exists (Identity.same argument)
    if left.IsRigid && right.IsRigid || Array.exists isShared left.Children then
        CTheory.decompose left right
    else
        Decomposition.Postpone

let branch (left: Node) (right: Node) : seq<Pair list> =
    Seq.concat [ Seq.ofList (CTheory.branch left right); Collapse.ways left right; Collapse.ways right left ]

let matchArguments (bindings: Bindings) (pattern: Node) (subject: Node) : MatchStep =
    let isSymmetric = subject.Children.Length = 2 && Identity.same subject.Children[0] subject.Children[1]
    UTheory.matchBy (if isSymmetric then FreeTheory.branch else CTheory.branch) bindings pattern subject
