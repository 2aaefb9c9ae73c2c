module Mgu.Props.Kore.RuleLaws

open FsCheck
open FsCheck.FSharp
open Mgu
open Mgu.Kore
open Mgu.Props
open Mgu.Props.Kore.Lab

let private side: Gen<Pattern> = Gen.listOfLength 2 Problems.item |> Gen.map (apply "two")

/// The signature with twenty rules, all of one priority.
let private definitions: Gen<Definition> =
    let axiom (left: Pattern) =
        "axiom{} " + (connective "\\rewrites" "Item" [ left; constant "a" ]).ToString() + " []\n"
    Gen.listOfLength 20 side
    |> Gen.map (fun lefts ->
        let rules = "module RULES import LAB []\n" + String.concat "" (List.map axiom lefts) + "endmodule []"
        Definition.Parse(Source.FromText(text + rules)).OrThrow())

[<Law(MaxTest = 60)>]
let ``the index finds the rules that a scan finds`` () : Property =
    Prop.forAll (Gen.zip definitions side |> Arb.fromGen) (fun (semantics, state) ->
        let scanned = [
            for rule in semantics.Rules do
                if semantics.MatchRule(rule, state).IsRight then rule.Id
        ]
        [ for found in semantics.MatchRules(state).OrThrow() -> found.Rule.Id ] = scanned)

[<Law(MaxTest = 30)>]
let ``two rules overlap exactly when one unifies with the left side of the other`` () : Property =
    Prop.forAll (Arb.fromGen definitions) (fun semantics ->
        let rules = List.ofSeq semantics.Rules
        let scanned = [
            for number, first in List.indexed rules do
                for second in List.skip (number + 1) rules do
                    if semantics.MatchRule(second, first.Left).IsRight then
                        first.Id, second.Id
        ]
        [ for overlap in semantics.Overlaps() -> overlap.First.Id, overlap.Second.Id ] = scanned)
