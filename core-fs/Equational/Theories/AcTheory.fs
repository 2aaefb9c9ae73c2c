/// Associative and commutative symbols. A term is a multiset of two or more arguments, and the work is in `Sums`.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.AcTheory

open System
open Mgu.Core

let normalize (table: NodeTable) (symbol: Symbol) (arguments: ReadOnlySpan<Node>) : Node =
    Flat.ofTerms table symbol arguments

/// Arguments on both sides cancel. `mayBeEmpty` says whether a side may be left with none.
let cancel (table: NodeTable) (mayBeEmpty: bool) (left: Node) (right: Node) : Decomposition =
    table.Meter.Spend(left.Children.Length + right.Children.Length)
    let lefts = Multiset.without right.Children left.Children
    if lefts.Length = left.Children.Length then
        Decomposition.Postpone
    else
        let sumOf (parts: Node[]) : Node option =
            if mayBeEmpty || parts.Length > 0 then
                Some(Flat.ofParts table left.Symbol (ReadOnlySpan parts))
            else
                None
        match sumOf lefts, sumOf (Multiset.without left.Children right.Children) with
        | Some rest, Some other -> Decomposition.Pairs [ struct (rest, other) ]
        | _ -> Decomposition.Clash

let decompose (table: NodeTable) (left: Node) (right: Node) : Decomposition = cancel table false left right

/// Every variable must get something, so there are many sets of vectors, and it pays to ask `admits` early.
let branch (meter: Meter) (admits: Placement -> bool) (equations: Pair list) : seq<Way> =
    AcUnification.ways meter Demand.AtLeastOne (Some admits) equations
