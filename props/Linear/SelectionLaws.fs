module Mgu.Props.SelectionLaws

open FsCheck.FSharp
open Mgu.Core

/// All subsets, then those that meet the demands and leave out no vector that lies within `Any` columns.
let private bruteForce (supports: int[][]) (demands: Demand[]) = [
    for mask in 0 .. (1 <<< supports.Length) - 1 do
        let chosen = [ 0 .. supports.Length - 1 ] |> List.filter (fun vector -> mask &&& (1 <<< vector) <> 0)
        let met column demand =
            let cover = chosen |> List.filter (fun vector -> Array.contains column supports[vector]) |> List.length
            demand = Demand.Any || cover = 1 || cover > 1 && demand = Demand.AtLeastOne
        let mayBeLeft vector = supports[vector] |> Array.exists (fun column -> demands[column] <> Demand.Any)
        if
            Array.forall id (Array.mapi met demands)
            && [ 0 .. supports.Length - 1 ] |> List.except chosen |> List.forall mayBeLeft
        then
            chosen
]

[<Law>]
let ``selection gives the subsets that brute force does`` () =
    let support = Gen.arrayOfLength 2 (Gen.choose (0, 4)) |> Gen.map (Array.distinct >> Array.sort)
    let demands = Gen.arrayOfLength 5 (Gen.elements [ Demand.ExactlyOne; Demand.AtLeastOne; Demand.Any ])
    TermTypes.forAll (Gen.zip (Gen.arrayOfLength 8 support) demands) (fun (supports, demands) ->
        let selection = BasisSelection(supports, demands, Meter Budget.unlimited)
        let found = [
            while selection.MoveNext() do
                yield selection.Chosen.ToArray() |> Array.sort |> List.ofArray
        ]
        List.sort found = List.sort (bruteForce supports demands))
