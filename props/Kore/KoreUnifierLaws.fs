module Mgu.Props.Kore.KoreUnifierLaws

open FsCheck
open FsCheck.FSharp
open global.Xunit
open Mgu.Core
open Mgu.Core.Kore
open Mgu.Props
open Mgu.Props.Kore.Lab

let private instances (options: KoreOptions) (left: Pattern) (right: Pattern) : Set<KoreModel.Assignment> =
    let problem = variables [ left; right ]
    let tests = unifiers options left right |> List.map (KoreModel.isInstance problem)
    KoreModel.assignments problem
    |> List.filter (fun assignment -> tests |> List.exists (fun test -> test assignment))
    |> set

let private solutions (left: Pattern) (right: Pattern) : Set<KoreModel.Assignment> =
    KoreModel.assignments (variables [ left; right ])
    |> List.filter (KoreModel.solves left right)
    |> set

let private forAllProblems (law: Pattern -> Pattern -> bool) : Property =
    forAll KoreProblems.problems (fun (left, right) -> law left right)

[<Law(MaxTest = 800)>]
let ``an assignment solves a problem exactly when it is an instance of a unifier`` () : Property =
    forAllProblems (fun left right -> instances KoreOptions.Default left right = solutions left right)

[<Law(MaxTest = 600)>]
let ``a negation admits exactly the values that its pattern does not match`` () : Property =
    forAll KoreProblems.negations (fun (pattern, term) ->
        let expected =
            KoreModel.assignments (variables [ pattern; term ]) |> List.filter (KoreModel.isMember term pattern)
        instances KoreOptions.Default pattern term = set expected)

[<Law(MaxTest = 150)>]
let ``deferring frames loses no solution and admits no other`` () : Property =
    forAllProblems (fun left right ->
        instances (KoreOptions.Default.WithDeferredFrames true) left right = solutions left right)

[<Law(MaxTest = 150)>]
let ``swapping the sides gives an equivalent set`` () : Property =
    forAllProblems (fun left right ->
        instances KoreOptions.Default left right = instances KoreOptions.Default right left)

[<Law(MaxTest = 3000)>]
let ``no unifier is given twice`` () : Property =
    forAllProblems (fun left right ->
        let given = unifiers KoreOptions.Default left right
        List.distinct given = given)

[<Law(MaxTest = 1000)>]
let ``bindings are idempotent, well sorted, and hold no key twice`` () : Property =
    let isSound (unifier: KoreUnifier) =
        let mentioned = variables (patternsOf unifier) |> List.map fst
        unifier.Bindings
        |> Seq.forall (fun (bound, given) ->
            // Read back from text, it unifies with a variable of the sort only if it has that sort and may be defined.
            let read = solved (lab.ParsePattern(inKore given))
            not (List.contains bound.Name mentioned) && not (unifiers KoreOptions.Default bound read).IsEmpty)
    forAllProblems (fun left right -> unifiers KoreOptions.Default left right |> List.forall isSound)

[<Law(MaxTest = 1000)>]
let ``an explanation has a clash exactly when there is no unifier`` () : Property =
    forAllProblems (fun left right ->
        match lab.Unify(left, right).First(), lab.Explain(left, right) with
        | Solved _, Solved explanation -> explanation.Clash.IsNone
        | Failed clash, Failed explanation ->
            let first, second = clash.Mark()
            explanation.Clash = Some clash
            && (List.last explanation.Steps).Action = KoreAction.Fail
            && first.Marked <> ""
            && second.Marked <> ""
        | _ -> false)

[<Law(MaxTest = 1000)>]
let ``parts that are said to clash have no unifier of their own`` () : Property =
    forAllProblems (fun left right ->
        match lab.Unify(left, right).First() with
        | Failed clash when List.contains clash.Kind [ ClashKind.Heads; ClashKind.Sorts; ClashKind.Sizes ] ->
            Seq.isEmpty (lab.Unify(clash.Left, clash.Right))
        | _ -> true)

[<Law>]
let ``a budget may stop a search, and changes no answer and no reason`` () : Property =
    forAllProblems (fun left right ->
        let within (steps: int64) = lab.Unify(left, right, budget = { Budget.unlimited with Steps = steps }).All()
        let outcomes =
            List.unfold
                (fun steps -> if steps > 1_000_000L then None else Some(within steps, steps + 1L + steps / 4L))
                0L
        let ended = outcomes |> List.skipWhile ((=) (Stopped Limit.Steps))
        outcomes.Head.IsStopped && List.distinct ended = [ lab.Unify(left, right).All() ])

[<Fact>]
let ``of each kind of problem, many have solutions and many have none`` () : unit =
    let share (generator: Gen<Pattern * Pattern>) =
        sampleOf 200 generator
        |> Seq.averageBy (fun (left, right) -> if (lab.Unify(left, right).First()).IsSolved then 1.0 else 0.0)
    Assert.InRange(share KoreProblems.problems.Generator, 0.3, 0.8)
    for name, _, patterns in KoreProblems.kinds do
        let solvable = share (Gen.two patterns)
        Assert.True(solvable >= 0.2 && solvable <= 0.95, $"{name}: {solvable}")

[<Fact>]
let ``a false law is reported at a small problem`` () : unit =
    let leavesNoConstraint (left, right) = unifiers KoreOptions.Default left right |> List.forall _.Constraints.IsEmpty
    Assert.Equal("(X, has(X))", string (counterexample KoreProblems.problems leavesNoConstraint))

/// Sets this wide are past brute force, and take the unifier's way of placing one element at a time.
[<Law(MaxTest = 12)>]
let ``each way to place elements in a wide set is given once`` (isOpen: bool) (swapped: bool) : Property =
    let narrower (wanted: int, width: int) =
        Seq.filter (fun (few, many) -> few > 0 && many > 36) [ wanted - 1, width; wanted, width - 1 ]
    forAll (Gen.zip (Gen.choose (1, 2)) (Gen.choose (37, 70)) |> shrinking narrower) (fun (wanted, width) ->
        let keys = [ for index in 1..wanted -> apply "has" [ variable ("X" + string index) "Item" ] ]
        let members = [ for index in 1..width -> apply "has" [ inject "Int" "Item" (value "Int" (string index)) ] ]
        let narrow = join "noSet" "set" (variable "S" "Set" :: keys)
        let wide = join "noSet" "set" (if isOpen then variable "T" "Set" :: members else members)
        let given =
            if swapped then
                unifiers KoreOptions.Default wide narrow
            else
                unifiers KoreOptions.Default narrow wide
        let inFrame =
            if not isOpen then 0
            elif wanted = 1 then 1
            else 2 * width + 1
        let equalises (unifier: KoreUnifier) =
            let left, right = solved (unifier.Apply narrow), solved (unifier.Apply wide)
            unifiers KoreOptions.Default left right |> List.map _.Bindings.Length = [ 0 ]
        let choices (unifier: KoreUnifier) = [ for index in 1..wanted -> unifier.TryFind("X" + string index) ]
        given.Length = (if wanted = 1 then width else width * (width - 1)) + inFrame
        && (List.distinctBy choices given).Length = given.Length
        && given |> List.chunkBySize 25 |> List.forall (List.last >> equalises))
