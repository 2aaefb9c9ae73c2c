module Mgu.Props.IndexLaws

open FsCheck.FSharp
open Mgu.Core
open Mgu.Core.Terms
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
    forAll (Gen.zip (Gen.listOfLength 40 generator) generator) (fun (all, query) ->
        let entries = all |> List.mapi (fun place t -> t, place % 7)
        let removed = (query, 0) :: (entries |> List.filter (fun (_, value) -> value < 2))
        equalsScan entries [] query && equalsScan entries removed query && equalsScan entries removed all[5])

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
    forAll (Gen.arrayOfLength 25 terms.Terms.Generator) (fun all ->
        let expected = [
            for i in 0..24 do
                for j in i + 1 .. 24 do
                    if unifiesApart all[i] all[j] then struct (i, j)
        ]
        List.ofSeq (UnifiablePairs.list TermSyntax.Instance (Meter Budget.unlimited) all) = expected
        && UnifiablePairs.count TermSyntax.Instance (Meter Budget.unlimited) all = int64 expected.Length)

[<Law>]
let ``the trie of integers is a map`` () =
    let key =
        Gen.zip (Gen.choose (-3, 3)) (Gen.elements [ 0; 5; 20; 30 ])
        |> Gen.map (fun (low, shift) -> low <<< shift)
    forAll (Gen.listOf (Gen.zip key (Gen.choose (0, 3)))) (fun edits ->
        let edit (trie, map) (key, value) =
            if value = 0 then
                IntMap.remove key trie, Map.remove key map
            else
                IntMap.add key value trie, Map.add key value map
        let trie, map = List.fold edit (IntMap.Empty, Map.empty) edits
        edits |> List.forall (fun (key, _) -> IntMap.findOr 0 key trie = defaultArg (Map.tryFind key map) 0)
        && Seq.length (IntMap.values trie) = map.Count)
