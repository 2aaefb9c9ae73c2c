/// Matches that are large enough for the index of a sum's arguments, and for the look-ahead.
module Mgu.Props.LongSumLaws

open FsCheck.FSharp
open Xunit
open Mgu.Core
open Mgu.Props.TermTypes
open Mgu.Props.EquationalProblems

// The referee is the plainest recursion, and sees only small graphs.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

let private oneOf texts = Gen.elements (List.map term texts)

let private summand leaf =
    let inner =
        Gen.frequency [ 6, leaf; 1, compound "l" 2 leaf; 1, compound "n" 2 leaf; 1, compound "u" 2 leaf ]
    Gen.oneof [ compound "h" 1 inner; compound "f" 2 inner; compound "k" 2 leaf ]

/// A few patterns that share variables, among more than 32 arguments.
let private joins =
    gen {
        let! symbol = Gen.elements [ "p"; "u" ]
        let! patterns = Gen.listOfLength 3 (summand (oneOf [ "X"; "Y"; "Z"; "X"; "Y"; "Z"; "a" ]))
        let! subjects = Gen.listOfLength 40 (summand (oneOf [ "a"; "b"; "c"; "d"; "e" ]))
        return [ Term.Compound(symbol, term "R" :: patterns), Term.Compound(symbol, subjects) ]
    }

/// More than six patterns that take one argument each. The subject is an instance, in which one argument may be changed.
let private crowds =
    gen {
        let constant = oneOf [ "a"; "b"; "c" ]
        let! patterns = Gen.listOfLength 7 (summand (oneOf [ "X"; "Y"; "Z"; "V"; "a" ]))
        let! others = Gen.elements [ []; [ "R" ]; [ "R"; "R" ]; [ "R"; "S" ]; [ "X" ] ]
        let pattern = Term.Compound("p", patterns @ List.map term others)
        let! values = Gen.listOfLength (varsIn pattern).Length constant
        let parts = subterms (app (substOfList (List.zip (varsIn pattern) values)) pattern)
        let! first = Gen.oneof [ Gen.constant parts.Head; summand constant ]
        return [ pattern, Term.Compound("p", first :: parts.Tail) ]
    }

let private hiding = Cases.among [ []; [ var "R" ]; [ var "R"; var "S"; var "X" ] ]

let private agreeWithReferee matches =
    forAll (Cases.zip (shrinking (Smaller.list smallerPairs) matches) hiding) (fun (equations, hidden) ->
        matchersAreRight EquationalReferee.axioms hidden equations)

[<Law(MaxTest = 40)>]
let ``matchers in a long sum are the referee's`` () = agreeWithReferee joins

[<Law(MaxTest = 150)>]
let ``matchers of many patterns are the referee's`` () = agreeWithReferee crowds

[<Fact>]
let ``many large matches succeed, and many fail`` () =
    for matches in [ joins; crowds ] do
        let hopeless =
            sampleOf 100 matches |> Array.filter (Theory.matchAll EquationalReferee.axioms >> Seq.isEmpty)
        Assert.InRange(hopeless.Length, 3, 80)

let rec private canPlace (capacities: int list) (neighbours: int list list) =
    match neighbours with
    | [] -> true
    | choices :: rest ->
        choices
        |> List.exists (fun right ->
            capacities[right] > 0 && canPlace (List.updateAt right (capacities[right] - 1) capacities) rest)

let private graphs =
    let choices = Gen.choose (1, 3) |> Gen.bind (fun count -> Gen.listOfLength count (Gen.choose (0, 4)))
    Cases.zip
        (shrinking (Smaller.oneItem Smaller.int) (Gen.listOfLength 5 (Gen.elements [ 0; 1; 1; 2; 2; 3 ])))
        (Cases.listOf 6 (shrinking (Smaller.list Smaller.int) choices))

[<Law(MaxTest = 2000)>]
let ``a bipartite graph is saturated just if some placing fits`` () =
    forAll graphs (fun (capacities, neighbours) ->
        let arrays = neighbours |> List.map List.toArray |> List.toArray
        Equational.Bipartite.saturates (Meter.Unlimited()) arrays (List.toArray capacities) =
            canPlace capacities neighbours)

[<Fact>]
let ``many graphs are saturated, and many are not`` () =
    let saturated = sampleOf 200 graphs.Generator |> Array.filter (fun graph -> graph ||> canPlace)
    Assert.InRange(saturated.Length, 30, 170)
