/// Associative and commutative symbols with a unit: `u(x, e) = x`. A variable may stand for no argument at all, so a
/// sum may `Collapse`, and equal a term with another symbol.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.AcuTheory

open System
open Mgu.Core

let normalize (table: NodeTable) (symbol: Symbol) (arguments: ReadOnlySpan<Node>) : Node =
    Flat.ofTerms table symbol arguments

let decompose (table: NodeTable) (left: Node) (right: Node) : Decomposition = AcTheory.cancel table true left right

/// Leaving out a vector of variables only gives an instance, so there is one way for each placement of rigid arguments.
let branch (meter: Meter) (equations: Pair list) : seq<Way> = AcUnification.ways meter Demand.Any None equations
