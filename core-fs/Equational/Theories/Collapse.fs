/// What all theories with a unit share: a term equals one of its arguments when the others are the unit.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.Collapse

open Mgu.Core

/// Each argument that the term can collapse to, with the equations that make the others vanish. That all vanish is a
/// case of these, unless every argument is repeated; the one survivor is then the unit.
let survivors (term: Node) : seq<Node * Pair list> =
    let symbol, unit = term.Symbol, term.Symbol.Unit.Value
    let arguments = Multiset.counted (Multiset.sorted term.Children)
    let onto (survivor: Node) : Node * Pair list =
        survivor,
        [
            for struct (argument, _) in arguments do
                if not (Identity.same argument survivor) then
                    struct (argument, unit)
        ]
    let unrepeated = [|
        for struct (argument, count) in arguments do
            if count = 1 then argument
    |]
    match term.Children |> Array.filter (Extent.mayVanish symbol >> not), unrepeated with
    | [||], [||] -> [ onto unit ]
    | [||], candidates
    | ([| _ |] as candidates), _ -> Seq.map onto candidates
    | _ -> Seq.empty

/// The ways for a term to equal another by collapsing. The other has another symbol, or is a variable inside it.
let ways (term: Node) (other: Node) : seq<Pair list> =
    if term.MayCollapse then
        survivors term |> Seq.map (fun (survivor, vanishing) -> vanishing @ [ struct (survivor, other) ])
    else
        Seq.empty
