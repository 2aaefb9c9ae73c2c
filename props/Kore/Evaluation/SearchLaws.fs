/// The laws of `Unify`, `MatchRules` and `Overlaps` under `WithEvaluation`.
module Mgu.Props.Kore.Evaluation.SearchLaws

open global.Xunit
open Mgu.Core.Kore
open Mgu.Props.Kore.Evaluation.Language
open Mgu.Props.Kore.Evaluation.Kompile
open Mgu.Props.Kore.Evaluation.Systems

let private evaluating: KoreOptions = KoreOptions.Default.WithEvaluation true

let private predicatesOf (unifier: KoreUnifier) : Term list =
    [
        for unknown, value in unifier.Bindings -> App("\\equals", [ ofPattern unknown; ofPattern value ])
    ]
    @ List.map ofPattern (unifier.Constraints @ unifier.Defined)

let private covers (reader: Referee) (known: Assignment) (unifier: KoreUnifier) : bool =
    not (reader.Instances(known, truth true, predicatesOf unifier)).IsEmpty

/// Checks that the unifiers of the two sides of a `pair` cover the assignments under which they have one value.
let unifiesRightly (coverage: Coverage) (axioms: Axiom list) (problems: Symbolic list) : unit =
    let semantics, referee, reader = kompile axioms, Referee(axioms, Open), Referee(axioms, Undefined)
    for problem in problems do
        let left, right =
            match problem.Term with
            | App(_, [ one; other ]) -> one, other
            | other -> invalidArg (nameof problems) other.Display
        let unifiers (options: KoreOptions) =
            List.ofSeq (semantics.Unify(toPattern "KItem" left, toPattern "KItem" right, options))
        let found = lazy unifiers evaluating
        for known in problem.Assignments do
            coverage.Try(fun () ->
                let one, other = referee.Value(known, left), referee.Value(known, right)
                let isSolution = one.IsSome && one = other
                agree isSolution (List.exists (covers reader known) found.Value) (fun () ->
                    $"{left} and {right} have the unifiers %A{List.map predicatesOf found.Value}, at {shown known}")
                coverage.Note("solution", isSolution)
                coverage.Note("excluded by a condition", not isSolution && not found.Value.IsEmpty))
        coverage.Note("pruned", found.IsValueCreated && found.Value.Length < (unifiers KoreOptions.Default).Length)

[<Fact>]
let ``evaluation keeps exactly the ground solutions of an equation`` () : unit =
    let coverage = Coverage()
    let make (dice: Dice) =
        let axioms = equations dice
        let problem _ =
            let one = if dice.Chance 50 then near dice axioms else dice.Near(dice.Pattern([], 2, "KItem"))
            let value =
                try
                    Referee(axioms, Union).Value(Map.empty, one)
                with UnspecifiedException ->
                    None
            { symbolic dice axioms (App("pair", [ one; defaultArg value one ])) with Given = [] }
        axioms, List.init 10 problem
    coverage.Check(40, make, unifiesRightly coverage)
    coverage.Require(10, [ "solution"; "excluded by a condition"; "pruned" ])

/// Checks that a rule's unifiers with a state cover the instances that it applies to.
let matchesRightly (coverage: Coverage) (axioms: Axiom list) (problems: Symbolic list) : unit =
    let semantics, referee, reader = kompile axioms, Referee(axioms, Open), Referee(axioms, Undefined)
    for problem in problems do
        let start = App("\\and", problem.Term :: constant "\\top" :: problem.Given)
        let matches (options: KoreOptions) = List.ofSeq (semantics.MatchRules(toPattern "Top" start, options))
        let found = lazy matches evaluating
        for known in problem.Assignments do
            coverage.Try(fun () ->
                let state = referee.Value(known, problem.Term)
                if problem.Given |> List.forall (fun given -> referee.Holds(known, given)) then
                    let applies (rule: Axiom) =
                        isRule rule && state |> Option.exists (fun one -> referee.Applies(rule, one))
                    let expected = [
                        for place, rule in List.indexed axioms do
                            if applies rule then place
                    ]
                    let covering = found.Value |> List.filter (_.Unifiers >> List.exists (covers reader known))
                    agree expected (covering |> List.map (_.Rule >> placeOf) |> List.sort) (fun () ->
                        $"{start} has %A{found.Value}, at {shown known}")
                    coverage.Note("applies", not expected.IsEmpty)
                    coverage.Note("excluded by a condition", covering.Length < found.Value.Length))
        coverage.Note("pruned", found.IsValueCreated && found.Value.Length < (matches KoreOptions.Default).Length)

[<Fact>]
let ``evaluation keeps exactly the instances of a state that a rule applies to`` () : unit =
    let coverage = Coverage()
    let make (dice: Dice) =
        let own = rules dice []
        let axioms = own @ equations dice
        axioms, List.init 5 (fun _ -> symbolic dice axioms (near dice own))
    coverage.Check(40, make, matchesRightly coverage)
    coverage.Require(10, [ "applies"; "excluded by a condition"; "pruned" ])

[<Fact>]
let ``two rules overlap if both apply to some state, and both apply to the state of their overlap`` () : unit =
    let coverage = Coverage()
    let make (dice: Dice) =
        let own = rules dice [] @ rules dice [] |> List.map (fun rule -> { rule with Priority = 50 })
        own @ equations dice, List.init 20 (fun _ -> near dice own)
    let law (axioms: Axiom list) (states: Term list) =
        let semantics, referee, reader = kompile axioms, Referee(axioms, Open), Referee(axioms, Undefined)
        let found =
            Map [ for one in semantics.Overlaps evaluating -> (placeOf one.First, placeOf one.Second), one ]
        let applying (state: Term) = [
            for place, rule in List.indexed axioms do
                if isRule rule && referee.Applies(rule, state) then place
        ]
        coverage.Note("pruned", found.Count < Seq.length (semantics.Overlaps()))
        for state in states do
            coverage.Try(fun () ->
                let places = referee.Value(Map.empty, state) |> Option.toList |> List.collect applying
                for pair in List.allPairs places places |> List.filter (fun (one, other) -> one < other) do
                    coverage.Note "both apply"
                    agree true (found.ContainsKey pair) (fun () -> $"{pair} at {state}"))
        for KeyValue((first, second), one) in found do
            let state, conditions =
                ofPattern one.State, List.map ofPattern (one.Unifier.Constraints @ one.Unifier.Defined)
            let whole = App("\\and", state :: conditions)
            for known in Dice(first).Assignments(4, variables whole, Map.empty) do
                coverage.Try(fun () ->
                    for instance in Option.toList (reader.Value(known, whole)) do
                        coverage.Note "instance"
                        agree [] (List.except (applying instance) [ first; second ]) (fun () ->
                            $"{first} and {second} at {whole}, {shown known}"))
    coverage.Check(30, make, law)
    coverage.Require(10, [ "both apply"; "instance"; "pruned" ])
