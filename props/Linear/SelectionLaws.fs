module Mgu.Props.Linear.SelectionLaws

open Xunit
open FsCheck.FSharp
open Mgu.Core
open Mgu.Props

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

let private problems =
    let support = Gen.arrayOfLength 2 (Gen.choose (0, 4)) |> Gen.map (Array.distinct >> Array.sort)
    let demands = Gen.listOfLength 5 (Gen.elements [ Demand.ExactlyOne; Demand.AtLeastOne; Demand.Any ])
    Gen.zip (Gen.listOfLength 8 support) demands

[<Fact>]
let ``most generated demands can be met`` () =
    let canBeMet (supports, demands) = not (bruteForce (Array.ofList supports) (Array.ofList demands)).IsEmpty
    Assert.InRange(Systems.share problems canBeMet, 120, 199)

[<Law>]
let ``selection gives the subsets that brute force does`` () =
    let relaxed (demand: Demand) = Seq.filter ((<>) demand) [ Demand.Any ]
    let smaller = Smaller.pair (Smaller.list (fun _ -> Seq.empty)) (Smaller.oneItem relaxed)
    forAll (shrinking smaller problems) (fun (supports, demands) ->
        let supports, demands = Array.ofList supports, Array.ofList demands
        let selection = BasisSelection(supports, demands, Meter Budget.unlimited)
        let found = [
            while selection.MoveNext() do
                yield selection.Chosen.ToArray() |> Array.sort |> List.ofArray
        ]
        List.sort found = List.sort (bruteForce supports demands))
