/// Random equations over the referee's symbols, and what is asked of their answers.
module Mgu.Props.EquationalProblems

open FsCheck.FSharp
open Mgu.Core
open Mgu.Props.TermTypes

// Generated terms are a few levels deep, and so is the recursion.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

let rec termOver symbols leaves depth =
    if depth = 0 then
        Gen.elements leaves
    else
        let inner = Gen.frequency [ 3, Gen.elements leaves; 1, termOver symbols leaves (depth - 1) ]
        Gen.elements symbols |> Gen.bind (fun (symbol, arity) -> compound symbol arity inner)

/// Mostly solvable: one side is a term, and the other is an instance of it with some summands or subterms hidden again.
let equationOver symbols =
    let leaves = List.map term [ "X"; "Y"; "Z"; "X"; "Y"; "a"; "b"; "e" ]
    let side = termOver symbols leaves 2
    let rec blur t =
        match t with
        | Term.Compound(symbol, parts) when not parts.IsEmpty ->
            let part child =
                Gen.frequency [ 2, blur child; 1, Gen.elements (List.map term [ "X"; "Y"; "Z" ]) ]
            parts |> Gen.collectToList part |> Gen.map (fun parts -> Term.Compound(symbol, parts))
        | _ -> Gen.constant t
    let related = side |> Gen.bind (fun t -> Gen.zip (blur t) (blur (EquationalReferee.normal t)))
    Gen.frequency [ 3, related; 1, Gen.two side ]

let solves equations s =
    equations |> List.forall (fun (left, right) -> EquationalReferee.equal (app s left) (app s right))
let variablesOf equations =
    equations |> List.collect (fun (left, right) -> varsIn left @ varsIn right) |> List.distinct

let pairwiseIncomparable compared all =
    List.allPairs (List.indexed all) (List.indexed all)
    |> List.forall (fun ((i, general), (j, special)) ->
        i = j || not (EquationalReferee.subsumes compared general special))

/// Whether the matchers are the referee's, each once, on the variables that are not hidden.
let matchersAreRight axioms hidden equations =
    let names = equations |> List.collect (fst >> varsIn) |> List.except hidden
    let solutions = Problem.matchers { Problem.Theory = axioms; Equations = equations; Hidden = hidden }
    let found = [ for s in solutions -> names |> List.map (fun x -> EquationalReferee.normal s[x]) ]
    let expected = [ for bound in EquationalReferee.matchers equations -> names |> List.map (fun x -> bound[x]) ]
    List.sort found = List.sort (List.distinct expected)
    && match solutions.Count() with
       | Solved count -> count = bigint found.Length
       | outcome -> outcome.IsFailed && found.IsEmpty
