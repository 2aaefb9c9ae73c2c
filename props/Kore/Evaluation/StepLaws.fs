module Mgu.Props.Kore.Evaluation.StepLaws

// The terms of the laws are a few levels deep.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

open global.Xunit
open Mgu.Core.Kore
open Mgu.Props.Kore.Evaluation.Language
open Mgu.Props.Kore.Evaluation.Kompile
open Mgu.Props.Kore.Evaluation.Systems

/// A state that a run ends in, after so many steps: the last of them by this rule, or with none if it is stuck.
type private Leaf = { Depth: int; Rule: int option; State: Term; Constraints: Term list }

/// How a run stopped, how many steps it looked at, and the states that it ends in.
let private run (semantics: Definition) (depth: int) (start: Term) : RunStop * int * Leaf list =
    let taken = ResizeArray<Rule>()
    let observe (step: Successor) = taken.Add step.Rule.Value
    let ended =
        answer (fun budget -> semantics.Run(toPattern "Top" start, int64 depth, onStep = observe, budget = budget))
    let leaf (steps: int64) (rule: Rule option) (state: Pattern) (constraints: Pattern list) = {
        Depth = int steps
        Rule = Option.map placeOf rule
        State = ofPattern state
        Constraints = List.map ofPattern constraints
    }
    let leaves =
        match ended.Stop with
        | RunStop.Depth -> [ leaf ended.Depth (Seq.tryLast taken) ended.State ended.Constraints ]
        | RunStop.Stuck -> [ leaf ended.Depth None ended.State ended.Constraints ]
        | RunStop.Branching -> [ for next in ended.Next -> leaf next.Depth next.Rule next.State next.Constraints ]
        | RunStop.Vacuous -> []
    ended.Stop, min depth (int ended.Depth + 1), leaves

/// Where the ways from a ground state end within so many steps: each with its depth, and its last rule unless stuck.
let rec private ends (referee: Referee) (depth: int, most: int) (state: Term) : (int * int option * Term) list =
    match referee.Step state with
    | None -> [ depth, None, state ]
    | Some next when depth + 1 = most -> [ for rule, reached in next -> most, Some rule, reached ]
    | Some next -> next |> List.collect (snd >> ends referee (depth + 1, most))

/// Checks that the instances of the states that a run ends in are the ends of the instances of its first state. It
/// gives those states as new problems.
let private agrees
    (coverage: Coverage)
    (semantics: Definition)
    (axioms: Axiom list)
    (depth: int)
    (problem: Symbolic)
    : Symbolic list =
    let isGround = (variables problem.Term).IsEmpty && depth = 1
    let referee, reader = Referee(axioms, (if isGround then Union else Open)), Referee(axioms, Undefined)
    let start = App("\\and", problem.Term :: constant "\\top" :: problem.Given)
    let outcome = lazy run semantics depth start
    let reached = ResizeArray<Leaf * Assignment>()
    for known in problem.Assignments do
        coverage.Try(fun () ->
            let first = referee.Value(known, start)
            let stop, most, leaves = outcome.Value
            let expected = Option.toList first |> List.collect (ends referee (0, most))
            let instances = [
                for leaf in leaves do
                    for whole, state in reader.Instances(known, leaf.State, leaf.Constraints) -> leaf, whole, state
            ]
            agree (Set expected) (Set [ for leaf, _, state in instances -> leaf.Depth, leaf.Rule, state ]) (fun () ->
                $"{start} to depth {depth} ends {stop} in %A{leaves}, at {shown known}")
            coverage.Note(string stop, first.IsSome)
            for leaf, whole, _ in instances do
                reached.Add((leaf, whole))
                let rule = leaf.Rule |> Option.map (List.item >> (|>) axioms)
                coverage.Note("remainder", rule.IsNone && stop = RunStop.Branching)
                coverage.Note("narrowed", whole.Count > known.Count)
                coverage.Note("several steps", leaf.Depth > 1)
                coverage.Note("owise", rule |> Option.exists (fun one -> one.Priority = 200))
                coverage.Note("requires", rule |> Option.exists (fun one -> one.Requires <> truth true))
                coverage.Note("ensures", rule |> Option.exists (fun one -> one.Ensures <> truth true))
                coverage.Note("map", rule |> Option.exists (_.Left >> mentions [ "to" ]))
                coverage.Note(
                    "?X",
                    rule |> Option.exists (fun one -> variables one.Right |> List.except (variables one.Left) <> [])
                )
                coverage.Note("quantified", List.exists (mentions [ "\\exists" ]) leaf.Constraints))
    [
        for leaf, instances in Seq.groupBy fst reached do
            let own = variables (App("\\and", leaf.State :: leaf.Constraints))
            let within (_, whole: Assignment) = whole |> Map.filter (fun unknown _ -> List.contains unknown own)
            {
                Term = leaf.State
                Given = leaf.Constraints
                Assignments = instances |> Seq.map within |> Seq.distinct |> Seq.truncate 4 |> List.ofSeq
            }
    ]

/// Checks runs of one step and of three, and a further step from each state that the first ends in.
let stepsRightly (coverage: Coverage) (axioms: Axiom list) (problems: Symbolic list) : unit =
    let check = agrees coverage (kompile axioms) axioms
    for problem in problems do
        check 3 problem |> ignore
        for next in check 1 problem do
            coverage.Note "fed back"
            check 1 next |> ignore

let private kindsOfStep: string list = [
    "Depth"
    "Stuck"
    "Branching"
    "Vacuous"
    "owise"
    "requires"
    "ensures"
    "map"
    "?X"
]

[<Fact>]
let ``a ground state steps by all the rules of the strongest priority that applies`` () : unit =
    let coverage = Coverage()
    let make (dice: Dice) =
        let own = rules dice [ "twist"; "update" ]
        own @ equations dice, List.init 12 (fun _ -> near dice own)
    let law (axioms: Axiom list) (states: Term list) =
        let semantics, referee = kompile axioms, Referee(axioms, Union)
        for state in states do
            agrees coverage semantics axioms 1 { Term = state; Given = []; Assignments = [ Map.empty ] }
            |> ignore
            coverage.Try(fun () ->
                let next = referee.Value(Map.empty, state) |> Option.bind referee.Step |> Option.defaultValue []
                let ended = answer (fun budget -> semantics.Run(toPattern "Top" state, 1L, true, budget = budget))
                let reached = referee.Instances(Map.empty, ofPattern ended.State, List.map ofPattern ended.Constraints)
                let byFirstRule = [
                    for rule, one in next do
                        if rule = fst (List.min next) then one
                ]
                let taken = if ended.Depth = 1L then List.map snd reached else []
                agree (next.IsEmpty, []) (taken.IsEmpty, List.except byFirstRule taken) (fun () ->
                    $"first from {state}"))
    coverage.Check(60, make, law)
    coverage.Require(5, kindsOfStep)

[<Fact>]
let ``the instances of the branches of a symbolic run are the runs of its instances`` () : unit =
    let coverage = Coverage()
    let make (dice: Dice) =
        let own = rules dice [ "update" ]
        let axioms = own @ equations dice
        axioms, List.init 4 (fun _ -> symbolic dice axioms (near dice own))
    coverage.Check(50, make, stepsRightly coverage)
    coverage.Require(10, kindsOfStep @ [ "remainder"; "narrowed"; "quantified"; "several steps"; "fed back" ])
