module Mgu.Props.IndexLaws

open FsCheck.FSharp
open Mgu.Core
open Mgu.Props.TermTypes

let private unifiesApart left right =
    let side mark = TermReferee.app (fun x -> toTerm { x with Name = mark + x.Name })
    not (TermReferee.mgu (side "l" left) (side "r" right)).IsEmpty

let private equalsScan (entries: ('T * int) list) (removed: ('T * int) list) (query: 'T) =
    let index =
        removed
        |> List.fold (fun index (t, value) -> TermIndex.remove t value index) (TermIndex.ofSeq entries)
    let left = entries |> List.filter (fun entry -> not (List.contains entry removed))
    let scan holds = left |> List.filter (fst >> holds)
    index.Count = left.Length
    && TermIndex.unifiable query index = scan (unifiesApart query)
    && TermIndex.generalizations query index = scan (fun t -> TermReferee.matches [ t, query ])
    && TermIndex.instances query index = scan (fun t -> TermReferee.matches [ query, t ])

let private checkOn generator =
    let anyTerm = shrinking smallerTerms generator
    forAll (Cases.zip (Cases.listOf 40 anyTerm) anyTerm) (fun (all, query) ->
        let entries = all |> List.mapi (fun place t -> t, place % 7)
        let removed = (query, 0) :: (entries |> List.filter (fun (_, value) -> value < 2))
        equalsScan entries [] query
        && List.forall (equalsScan entries removed) (query :: Option.toList (List.tryItem 5 all)))

[<Law(MaxTest = 100)>]
let ``the index equals a linear scan`` () = checkOn terms.Terms.Generator

[<Law(MaxTest = 100)>]
let ``the index equals a linear scan on a user's type`` () = checkOn types.Terms.Generator

[<Law(MaxTest = 10)>]
let ``the index equals a linear scan on terms too long for its keys`` () =
    let wide = Term.Compound("w", List.replicate 300 (term "a"))
    let mixed = Gen.oneof [ terms.Terms.Generator; Gen.constant wide; Gen.constant (term "X") ]
    checkOn (compound "f" 2 mixed)

[<Law(MaxTest = 50)>]
let ``the unifiable pairs are those that a double loop finds`` () =
    forAll (Cases.listOf 25 terms.Terms) (fun all ->
        let expected = [
            for i in 0 .. all.Length - 1 do
                for j in i + 1 .. all.Length - 1 do
                    if unifiesApart all[i] all[j] then i, j
        ]
        List.ofSeq (TermIndex.unifiablePairs Budget.unlimited all) = expected
        && TermIndex.countUnifiablePairs Budget.unlimited all = Ok(int64 expected.Length))
