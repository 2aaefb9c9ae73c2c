module Mgu.Props.Kore.UnifierLaws

open FsCheck
open FsCheck.FSharp
open Mgu
open Mgu.Kore
open Mgu.Props
open Mgu.Props.Kore.Lab

let private instances (options: KoreOptions) (left: Pattern) (right: Pattern) : Set<Model.Assignment> =
    let problem = variables [ left; right ]
    let tests = unifiers options left right |> List.map (Model.isInstance problem)
    Model.assignments problem
    |> List.filter (fun assignment -> tests |> List.exists (fun test -> test assignment))
    |> set

let private solutions (left: Pattern) (right: Pattern) : Set<Model.Assignment> =
    Model.assignments (variables [ left; right ]) |> List.filter (Model.solves left right) |> set

let private forAllProblems (law: Pattern -> Pattern -> bool) : Property =
    Prop.forAll Problems.problems (fun (left, right) ->
        law left right
        |> Prop.label (left.ToString PatternFormat.K + " = " + right.ToString PatternFormat.K))

[<Law(MaxTest = 800)>]
let ``an assignment solves a problem exactly when it is an instance of a unifier`` () : Property =
    forAllProblems (fun left right -> instances KoreOptions.Default left right = solutions left right)

[<Law(MaxTest = 150)>]
let ``deferring frames loses no solution and admits no other`` () : Property =
    forAllProblems (fun left right -> instances (KoreOptions(DeferFrames = true)) left right = solutions left right)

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
        let mentioned = variables unifier.Patterns |> List.map fst
        unifier.Bindings
        |> Seq.forall (fun binding ->
            // Read back from text, it unifies with a variable of the sort only if it has that sort and may be defined.
            let read = definition.ParsePattern(Source.FromText(binding.Value.ToString())).OrThrow()
            not (List.contains binding.Variable.Name mentioned)
            && not (unifiers KoreOptions.Default binding.Variable read).IsEmpty)
    forAllProblems (fun left right -> unifiers KoreOptions.Default left right |> List.forall isSound)

[<Law(MaxTest = 1000)>]
let ``an explanation has a clash exactly when there is no unifier`` () : Property =
    forAllProblems (fun left right ->
        let explanation = definition.Explain(left, right).OrThrow()
        match unifiers KoreOptions.Default left right, Option.ofObj explanation.Clash with
        | [], Some clash ->
            let struct (first, second) = clash.Mark()
            (Seq.last explanation.Steps).Action = KoreAction.Fail && first.Marked <> "" && second.Marked <> ""
        | given, clash -> not given.IsEmpty && clash.IsNone)

/// Sets this wide are past brute force, and take the unifier's way of placing one element at a time.
[<Law(MaxTest = 12)>]
let ``each way to place elements in a wide set is given once`` (isOpen: bool) (swapped: bool) : Property =
    Prop.forAll (Gen.zip (Gen.choose (1, 2)) (Gen.choose (37, 70)) |> Arb.fromGen) (fun (wanted, width) ->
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
            let left, right = unifier.Apply(narrow).OrThrow(), unifier.Apply(wide).OrThrow()
            unifiers KoreOptions.Default left right |> List.map _.Bindings.Count = [ 0 ]
        let choices (unifier: KoreUnifier) = [ for index in 1..wanted -> unifier.Find("X" + string index).ToString() ]
        given.Length = (if wanted = 1 then width else width * (width - 1)) + inFrame
        && (List.distinctBy choices given).Length = given.Length
        && given |> List.chunkBySize 25 |> List.forall (List.last >> equalises))
