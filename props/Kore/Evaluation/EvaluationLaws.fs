module Mgu.Props.Kore.Evaluation.EvaluationLaws

open global.Xunit
open Mgu.Core.Kore
open Mgu.Props.Kore.Evaluation.Language
open Mgu.Props.Kore.Evaluation.Kompile
open Mgu.Props.Kore.Evaluation.Systems

/// The value of a term or predicate, and the conditions under which it is that.
let evaluate (semantics: Definition) (given: Term) : Term * Term list =
    let sort = if isPredicate given then "KItem" else sortOf given
    let result = answer (fun budget -> semantics.Evaluate(toPattern sort given, budget = budget))
    ofPattern result.Term, List.map ofPattern result.Defined

let private groundTerm (dice: Dice) (axioms: Axiom list) : Term =
    let calls = List.init 2 (fun _ -> near dice axioms)
    if dice.Chance 60 then
        calls.Head
    else
        dice.Expression({ Variables = calls; Functions = functions }, 3, "KItem")

let private features: (string * (Axiom -> bool)) list = [
    for name in [ "\\and"; "\\or"; "twist"; "exps"; "vals"; "map"; "set"; "list"; "update" ] do
        name, _.Left >> mentions [ name ]
    "owise", (fun one -> one.Priority = 200)
    "priority", (fun one -> one.Priority = 60 || one.Priority = 70)
    "requires", (fun one -> one.Requires <> truth true)
    "ensures", (fun one -> one.Ensures <> truth true)
    "lazy", _.Right >> mentions [ "ite"; "and"; "or"; "andThen"; "orElse"; "implies" ]
    "repeated variable", (fun one -> (subterms one.Left |> List.filter _.IsVar).Length > (variables one.Left).Length)
]

[<Fact>]
let ``a ground term has the value that the referee gives it`` () : unit =
    let coverage = Coverage()
    let make (dice: Dice) =
        let axioms = equations dice
        axioms, List.init 30 (fun _ -> groundTerm dice axioms)
    let law (axioms: Axiom list) (terms: Term list) =
        let applied (one: Axiom) =
            for name, has in features do
                coverage.Note(name, has one)
        let semantics, referee = kompile axioms, Referee(axioms, Union, applied)
        for given in terms do
            coverage.Try(fun () ->
                let expected = referee.Value(Map.empty, given)
                let value, conditions = evaluate semantics given
                coverage.Note("undefined", expected.IsNone)
                agree
                    (defaultArg expected (constant "\\bottom"), [])
                    (Builtins.flattened value, conditions)
                    given.ToString)
    coverage.Check(60, make, law)
    coverage.Require(5, "undefined" :: List.map fst features)

/// Checks that each instance of a term has the value of that instance of its result.
let isSound (coverage: Coverage) (axioms: Axiom list) (problems: Symbolic list) : unit =
    let semantics, referee, reader = kompile axioms, Referee(axioms, Open), Referee(axioms, Undefined)
    for problem in problems do
        let given =
            if problem.Given.IsEmpty then
                problem.Term
            else
                App("\\and", problem.Term :: problem.Given)
        let result = lazy evaluate semantics given
        for known in problem.Assignments do
            coverage.Try(fun () ->
                let expected = referee.Value(known, given)
                let value, conditions = result.Value
                let isDefined = conditions |> List.forall (fun condition -> reader.Holds(known, condition))
                let isRewritten = not known.IsEmpty && Builtins.flattened value <> Builtins.flattened given
                coverage.Note("rewritten", isRewritten && expected.IsSome)
                coverage.Note("stays", mentions [ "f"; "g"; "n"; "onMap"; "onSet"; "onList"; "onExps" ] value)
                coverage.Note("under conditions", isDefined && not conditions.IsEmpty)
                coverage.Note("outside the conditions", not isDefined)
                agree expected (if isDefined then reader.Value(known, value) else None) (fun () ->
                    $"{given} gives {value} if %A{conditions}, at {shown known}"))

[<Fact>]
let ``each instance of a term has the value of that instance of its result`` () : unit =
    let coverage = Coverage()
    let make (dice: Dice) =
        let axioms = equations dice
        axioms, List.init 20 (fun _ -> symbolic dice axioms (groundTerm dice axioms))
    coverage.Check(60, make, isSound coverage)
    coverage.Require(20, [ "rewritten"; "stays"; "under conditions"; "outside the conditions" ])
