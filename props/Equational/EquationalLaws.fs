module Mgu.Props.EquationalLaws

open FsCheck.FSharp
open Xunit
open Mgu.Core
open Mgu.Props.TermTypes
open Mgu.Props.EquationalProblems

// Generated terms are a few levels deep, and so is the recursion.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

let private axioms = EquationalReferee.axioms
let private variables = List.map var [ "X"; "Y"; "Z" ]

let private signatures =
    Gen.elements [
        [ "p", 2; "p", 3; "h", 1 ]
        [ "u", 2; "u", 3; "h", 1 ]
        [ "k", 2; "p", 2; "q", 2 ]
        [ "u", 2; "p", 2; "k", 2 ]
        [ "u", 2; "v", 2; "w", 2; "h", 1 ]
    ]

let private anyProblem =
    gen {
        let! symbols = signatures
        let! count = Gen.elements [ 1; 1; 2 ]
        return! Gen.listOfLength count (equationOver symbols)
    }

/// Fewer equations, or smaller ones.
let private shrunk = shrinking (Smaller.list smallerPairs)
let private problems = shrunk anyProblem

let private unifiers equations = List.ofSeq (Theory.unifyAll axioms equations)

let private groundAssignments =
    let values = List.map term [ "a"; "b"; "e"; "z"; "p(a, b)"; "u(a, b)"; "u(a, a)"; "h(a)" ]
    [
        for x in values do
            for y in values do
                for z in values -> substOfList (List.zip variables [ x; y; z ])
    ]

[<Fact>]
let ``most generated problems are solvable, and many in several ways`` () =
    let counts = sampleOf 400 anyProblem |> Array.map (unifiers >> List.length)
    Assert.InRange(counts |> Array.filter (fun count -> count > 0) |> Array.length, 220, 380)
    Assert.InRange(counts |> Array.filter (fun count -> count > 1) |> Array.length, 20, 400)

[<Law(MaxTest = 1000)>]
let ``unifiers are sound, idempotent and bind only the problem's variables`` () =
    forAll problems (fun equations ->
        unifiers equations
        |> List.forall (fun s ->
            solves equations s
            && s @@ s = s
            && s.Bindings |> List.forall (fun (x, _) -> List.contains x (variablesOf equations))))

[<Law(MaxTest = 150)>]
let ``unifiers cover every small ground solution`` () =
    forAll problems (fun equations ->
        let all = unifiers equations
        groundAssignments
        |> List.filter (solves equations)
        |> List.forall (fun ground ->
            all |> List.exists (fun s -> EquationalReferee.subsumes (variablesOf equations) s ground)))

[<Law(MaxTest = 1000)>]
let ``unifiers are pairwise incomparable`` () =
    forAll problems (fun equations -> pairwiseIncomparable (variablesOf equations) (unifiers equations))

[<Law>]
let ``minimizing loses nothing`` () =
    forAll problems (fun equations ->
        let kept = unifiers equations
        (Theory.unifyAll axioms equations).Unminimized
        |> Seq.forall (fun s ->
            solves equations s
            && kept |> List.exists (fun k -> EquationalReferee.subsumes (variablesOf equations) k s)))

[<Law>]
let ``with a hidden variable, unifiers are complete and minimal on the others`` () =
    forAll problems (fun equations ->
        let shown = variablesOf equations |> List.except [ var "Z" ]
        let found =
            List.ofSeq (Problem.unifiers { Problem.Theory = axioms; Equations = equations; Hidden = [ var "Z" ] })
        let covered (by: Subst<Term> list) s =
            by |> List.exists (fun general -> EquationalReferee.subsumes shown general s)
        pairwiseIncomparable shown found
        && List.forall (covered found) (unifiers equations)
        && List.forall (covered (unifiers equations)) found)

[<Law(MaxTest = 1000)>]
let ``matchers are the referee's, each once`` () =
    let subjects equations =
        Gen.elements groundAssignments
        |> Gen.map (fun ground -> equations |> List.map (fun (pattern, other) -> pattern, app ground other))
    forAll (shrunk (Gen.oneof [ anyProblem; Gen.bind subjects anyProblem ])) (matchersAreRight axioms [])

let private sumsOfAtoms =
    gen {
        let! symbol = Gen.elements [ "p"; "u" ]
        let side leaves =
            Gen.choose (2, 3)
            |> Gen.bind (fun arity -> compound symbol arity (Gen.elements (List.map term leaves)))
        let! count = Gen.elements [ 1; 1; 2 ]
        return!
            Gen.listOfLength count (Gen.zip (side [ "X"; "Y"; "Z"; "a" ]) (side [ "A"; "B"; "Z"; "a"; "b"; "h(c)" ]))
    }

[<Law(MaxTest = 600)>]
let ``counting agrees with listing`` () =
    let agrees (solutions: Solutions<Term>) =
        match solutions.Count() with
        | Solved count -> count = bigint (Seq.length solutions)
        | outcome -> outcome.IsFailed && Seq.isEmpty solutions
    forAll (shrunk (Gen.oneof [ sumsOfAtoms; anyProblem ])) (fun equations ->
        agrees (Theory.unifyAll axioms equations) && agrees (Theory.matchAll axioms equations))

[<Law(MaxTest = 600)>]
let ``answers pieced together as text are the printed answers`` () =
    let beside =
        Cases.among [
            []
            [ (term "W", term "h(a)") ]
            [ (term "W", term "h(X)") ]
            [ (term "q(U, V)", term "q(a, b, c)") ]
        ]
    let cases =
        Cases.zip3 (shrunk (Gen.oneof [ sumsOfAtoms; anyProblem ])) beside (Cases.two (Cases.among [ false; true ]))
    forAll cases (fun (equations, others, (isMatching, hides)) ->
        let lefts, rights = others @ equations |> List.toArray |> Array.unzip
        let hidden = if hides then [| var "Z" |] else [||]
        let question: Equational.Question<Term> = {
            Theory = axioms
            Lefts = lefts
            Rights = rights
            IsMatching = isMatching
            Hidden = hidden
        }
        let printed =
            Equational.Api.answers question (Meter.Unlimited()) true |> Seq.map (fun s -> s.Text.Trim('{', '}'))
        List.ofSeq (Equational.Api.texts TermNotation.Instance question (Meter.Unlimited()) true) = List.ofSeq printed)

[<Law>]
let ``equality, normal forms and instances are the referee's`` () =
    forAll (shrinking smallerPairs (Gen.bind equationOver signatures)) (fun (left, right) ->
        Theory.areEqual axioms left right = EquationalReferee.equal left right
        && EquationalReferee.equal (Theory.normalize axioms left) left
        && Theory.isInstance axioms right left = not (Seq.isEmpty (EquationalReferee.matchers [ left, right ])))

[<Law>]
let ``a user's binary operator gets the unifiers that the ready type does`` () =
    let rec asType t =
        match t with
        | Term.Variable x -> Unknown x
        | Term.Compound("u", parts) -> parts |> List.map asType |> List.reduce (fun left right -> Arrow(left, right))
        | Term.Compound(symbol, []) -> Named symbol
        | _ -> Product(List.map asType (subterms t))
    let rec asTerm ty =
        match ty with
        | Unknown x -> Term.Variable x
        | Named symbol -> Term.Compound(symbol, [])
        | _ -> Term.Compound((if ty.IsArrow then "u" else "h"), List.map asTerm (subterms ty))
    let ofTypes = Theory.empty |> Theory.declare 1 (Axioms.AssociativeCommutativeUnit(Named "e"))
    forAll (shrinking smallerPairs (equationOver [ "u", 2; "u", 3; "h", 1 ])) (fun (left, right) ->
        let back (s: Subst<Ty>) = substOfList [ for x, ty in s.Bindings -> x, asTerm ty ]
        let found = Theory.unifyAll ofTypes [ asType left, asType right ] |> Seq.map back |> List.ofSeq
        found.Length = (unifiers [ left, right ]).Length && List.forall (solves [ left, right ]) found)

[<Fact>]
let ``a false law is reported at a small case`` () =
    let equations = counterexample problems (fun equations -> (unifiers equations).Length < 2)
    Assert.InRange(equations |> List.sumBy (fun (left, right) -> (string left + string right).Length), 1, 30)

[<Law(MaxTest = 1000)>]
let ``terms that are equal modulo the theory have one normal form`` () =
    let cases =
        signatures
        |> Gen.bind (fun symbols -> termOver symbols (List.map term [ "Y"; "X"; "b"; "a"; "e"; "10"; "9" ]) 3)
    forAll (shrinking smallerTerms cases) (fun t ->
        let normal = Theory.normalize axioms t
        normal = Theory.normalize axioms (EquationalReferee.normal t)
        && normal = Theory.normalize axioms normal)

/// The subterm of one side that a path leads to; a variable on the way ends it.
let rec private follow path t =
    match path with
    | index :: rest when (getVar t).IsNone -> List.tryItem index (subterms t) |> Option.bind (follow rest)
    | _ -> Some t

let private failing =
    let leaves = List.map term [ "X"; "Y"; "a"; "b"; "e" ]
    shrunk (Gen.listOfLength 1 (Gen.two (termOver [ "f", 2; "h", 1; "h", 1; "u", 2; "p", 2 ] leaves 3)))

[<Law(MaxTest = 2000)>]
let ``the path of a failed match leads to the reported subject, as it was written`` () =
    forAll (Cases.zip failing (Cases.among [ false; true ])) (fun (equations, pads) ->
        let pad subject = if pads then Term.Compound("u", [ term "e"; subject ]) else subject
        let equations = [ for pattern, subject in equations -> pattern, pad subject ]
        match (Theory.matchAll axioms equations).First() with
        | Failed(Clash(equation :: path, _, right)) ->
            (follow path (fst equations[equation])).IsSome && follow path (snd equations[equation]) = Some right
        | _ -> true)

[<Law>]
let ``under any budget, a failure has its true reason or is a stop`` () =
    forAll (Cases.zip failing (shrinking Smaller.int (Gen.choose (0, 300)))) (fun (equations, steps) ->
        let solutions = Theory.unifyAll axioms equations
        match solutions.Within(Budget.ofSteps (int64 steps)).First() with
        | Stopped limit -> limit = Limit.Steps
        | outcome -> outcome = solutions.First())

[<Fact>]
let ``many generated matches fail below the root, and many budgets end the search for a reason`` () =
    let cases = sampleOf 500 failing.Generator
    let failsBelowRoot equations =
        match (Theory.matchAll axioms equations).First() with
        | Failed(Clash(_ :: _ :: _, _, _)) -> true
        | _ -> false
    let stopsAtReason equations =
        let solutions = (Theory.unifyAll axioms equations).Within(Budget.ofSteps 100L)
        solutions.First().IsStopped
        && Meter.Spending(Budget.unlimited, fun _ -> Seq.isEmpty solutions) = Ok true
    Assert.InRange(cases |> Array.filter failsBelowRoot |> Array.length, 20, 500)
    Assert.InRange(cases |> Array.filter stopsAtReason |> Array.length, 20, 500)
