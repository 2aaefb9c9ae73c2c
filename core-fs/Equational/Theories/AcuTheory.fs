/// Associative and commutative symbols with a unit: `u(x, e) = x`. A variable may stand for no argument at all, so a
/// sum may collapse, and equal a term with another symbol.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.AcuTheory

open System
open Mgu.Core

let normalize (table: NodeTable) (symbol: Symbol) (arguments: ReadOnlySpan<Node>) : Node =
    Sum.ofTerms table symbol arguments

let decompose (table: NodeTable) (left: Node) (right: Node) : Decomposition = AcTheory.cancel table true left right

/// Leaving out a vector of variables only gives an instance, so there is one way for each placement of rigid arguments.
let branch (meter: Meter) (equations: Pair list) : seq<Way> = AcUnification.ways meter Demand.Any None equations

/// A sum must equal a term with another symbol, or a variable inside itself. Either all but one of its arguments
/// vanish, or all do; the second is a case of the first unless every argument is repeated.
let collapse (unit: Node) (sum: Node) (other: Node) : seq<Pair list> =
    let arguments = Multiset.counted sum.Children
    let vanishing (survivor: Node) : Pair list = [
        for struct (argument, _) in arguments do
            if not (Identity.same argument survivor) then
                struct (argument, unit)
    ]
    let onto (survivor: Node) : Pair list = vanishing survivor @ [ struct (survivor, other) ]
    let unrepeated = [|
        for struct (argument, count) in arguments do
            if count = 1 then argument
    |]
    match sum.Children |> Array.filter _.IsRigid, unrepeated with
    | [||], [||] -> [ struct (unit, other) :: vanishing unit ]
    | [||], survivors
    | ([| _ |] as survivors), _ -> Seq.map onto survivors
    | _ -> Seq.empty

/// The subject need not have the pattern's symbol: it is then one argument, or none if it is the unit.
let matchArguments (pattern: Node) (subject: Node) : MatchStep = MatchStep.Share(AcGoal.create pattern subject)
