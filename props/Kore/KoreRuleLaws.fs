module Mgu.Props.Kore.KoreRuleLaws

open FsCheck
open global.Xunit
open Mgu.Core.Kore
open Mgu.Props

let private forAllRules (law: Definition -> Pattern -> bool) : Property =
    forAll KoreProblems.rulesAndState (fun (lefts, state) -> law (definition (KoreProblems.withRules lefts)) state)

[<Law(MaxTest = 60)>]
let ``the index finds the rules that a scan finds`` () : Property =
    forAllRules (fun semantics state ->
        let scanned = semantics.Rules |> List.filter (fun rule -> semantics.MatchRule(rule, state).IsSolved)
        [ for found in semantics.MatchRules state -> found.Rule.Id ] = List.map (fun (rule: Rule) -> rule.Id) scanned)

[<Law(MaxTest = 30)>]
let ``two rules overlap exactly when one unifies with the left side of the other`` () : Property =
    forAllRules (fun semantics _ ->
        let scanned = [
            for number, first in List.indexed semantics.Rules do
                for second in List.skip (number + 1) semantics.Rules do
                    if semantics.MatchRule(second, first.Left).IsSolved then
                        first.Id, second.Id
        ]
        [ for overlap in semantics.Overlaps() -> overlap.First.Id, overlap.Second.Id ] = scanned)

[<Fact>]
let ``some of the generated rules apply and overlap, and most do not`` () : unit =
    let cases = [
        for lefts, state in sampleOf 40 KoreProblems.rulesAndState.Generator ->
            definition (KoreProblems.withRules lefts), state
    ]
    let mean (count: Definition -> Pattern -> int) = cases |> List.averageBy (fun case -> float (case ||> count))
    Assert.InRange(mean (fun semantics state -> Seq.length (semantics.MatchRules state)), 0.5, 10.0)
    Assert.InRange(mean (fun semantics _ -> Seq.length (semantics.Overlaps())), 5.0, 95.0)
