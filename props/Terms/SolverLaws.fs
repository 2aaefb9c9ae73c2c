module Mgu.Props.SolverLaws

open FsCheck.FSharp
open Mgu.Core
open Mgu.Props.TermTypes

/// Adds equations one at a time. Each must be taken exactly when `listUnify` solves it with those taken before.
let private followsListUnify (equations: (Term * Term) list) =
    let step (solver, taken, right) (index, (left, other)) =
        let lefts, rights = List.unzip (taken @ [ left, other ])
        match Solver.add index left other solver, listUnify lefts rights with
        | Solved next, Ok _ -> next, taken @ [ left, other ], right
        | Failed rejection, Error _ -> solver, taken, right && rejection.Tag = index
        | _ -> solver, taken, false
    let solver, taken, right = equations |> List.indexed |> List.fold step (Solver.empty, [], true)
    let variables =
        equations
        |> List.collect (fun (left, other) -> varsIn left @ varsIn other)
        |> List.distinct
        |> List.map toTerm
    match List.unzip taken ||> listUnify with
    | Ok expected ->
        let resolved = List.map (Solver.resolve solver) variables
        right
        && TermReferee.areVariants resolved (List.map (app expected) variables)
        && resolved = List.map (app solver.Substitution) variables
    | Error _ -> false

[<Law>]
let ``the solver equals listUnify`` () = forAll (Cases.listOf 4 (pairsOf terms)) followsListUnify

/// Long chains in any order, with equations that try to close them, make the cycle detection move its levels.
[<Law(MaxTest = 40)>]
let ``the solver finds just the cycles that listUnify does`` () =
    let x index = Term.Variable(var ("X" + string index))
    let padding index =
        Term.Compound("pad", List.init 30 (fun _ -> Term.Variable(var ("P" + string index))))
    let link (from, into) = x from, Term.Compound("s", [ x into; padding (from % 3) ])
    let chain = Gen.shuffle [ for i in 0..59 -> i, (i + 1) % 60 ] |> Gen.map List.ofArray
    let inOrder =
        Gen.elements [ [ for i in 0..59 -> i, (i + 1) % 60 ]; [ for i in 59..-1..0 -> i, (i + 1) % 60 ] ]
    let extra = Gen.listOfLength 3 (Gen.two (Gen.choose (0, 59)))
    // The chain keeps all its links, so that it still has a cycle to refuse.
    forAll
        (shrinking
            (Smaller.pair (fun _ -> []) (Smaller.list (fun _ -> [])))
            (Gen.zip (Gen.oneof [ chain; inOrder ]) extra))
        (fun (links, extra) ->
            let steps = List.map link (links @ extra)
            let take (solver, taken, right) (left, other) =
                match Solver.add () left other solver, List.unzip ((left, other) :: taken) ||> listUnify with
                | Solved next, Ok _ -> next, (left, other) :: taken, right
                | Failed _, Error _ -> solver, taken, right
                | _ -> solver, taken, false
            let _, taken, right = List.fold take (Solver.empty, [], true) steps
            right && taken.Length < steps.Length)

[<Law>]
let ``an old state is not changed by what is added to it`` () =
    forAll (Cases.zip3 (pairsOf terms) (pairsOf terms) terms.Terms) (fun ((a, b), (c, d), probe) ->
        match Solver.add () a b Solver.empty with
        | Solved old ->
            let before = Solver.resolve old probe
            Solver.add () c d old |> ignore
            Solver.resolve old probe = before
        | _ -> Result.isError (mgu a b))

[<Law>]
let ``a fresh variable is none that the caller names later`` () =
    forAll (Cases.zip (Cases.among [ 0; 1; -1 ]) terms.Terms) (fun (level, other) ->
        let fresh, solver = Solver.fresh Solver.empty<Term>
        let namesake = toTerm { (getVar fresh).Value with Level = level }
        match Solver.add () namesake other solver with
        | Solved next -> Solver.resolve next fresh = fresh && term (string fresh) = fresh
        | _ -> false)

/// Each equation goes to one of the solvers so far, so that old ones are replayed too. A term too deep for the fast
/// path ends it at some point of the script.
[<Law>]
let ``the solver's fast path gives the answers of its graph`` () =
    let deep = List.fold (fun inner _ -> Term.Compound("g", [ inner ])) (term "Deep") [ 1..200 ]
    forAll InferenceLaws.scripts (fun script ->
        let step (pool, solvers: (Solver<Term> * Solver<Term>) list, right) action =
            let quick, graph = solvers.Head
            let add left other =
                match Solver.add () left other quick, Solver.add () left other graph with
                | Solved quick, Solved graph ->
                    pool, (quick, graph) :: solvers, right && quick.Substitution.Bindings = graph.Substitution.Bindings
                | Failed first, Failed second -> pool, solvers, right && first = second
                | _ -> pool, solvers, false
            match action with
            | InferenceLaws.Fresh ->
                let (variable, quick), (same, graph) = Solver.fresh quick, Solver.fresh graph
                variable :: pool, (quick, graph) :: solvers, right && variable = same
            | InferenceLaws.Equate(i, j, _) -> add (InferenceLaws.pick pool i) (InferenceLaws.pick pool j)
            | InferenceLaws.Restrict place -> add (InferenceLaws.pick pool place) deep
            | InferenceLaws.Undo place -> pool, InferenceLaws.pick solvers place :: solvers, right
            | _ ->
                let same = Solver.resolve quick pool.Head = Solver.resolve graph pool.Head
                InferenceLaws.built pool action @ pool, solvers, right && same
        let start = [ term "X"; term "Y"; term "f(X, Z)" ], [ Solver.empty, Solver.empty<Term>.AsGraph() ], true
        let _, _, right = List.fold step start script
        right)

/// Enough equations for several batches of assignments, over several pages. Every solver on the way is kept.
[<Law>]
let ``solvers with many fresh variables give the answers of their graphs`` () =
    let pairs =
        Gen.listOfLength 120 (Gen.zip3 (Gen.choose (0, 99)) (Gen.choose (0, 99)) (Gen.choose (0, 9)))
    forAll (shrinking (Smaller.list (fun _ -> [])) pairs) (fun equations ->
        let variables, start = List.mapFold (fun solver _ -> Solver.fresh solver) Solver.empty<Term> [ 0..99 ]
        let add (solver: Solver<Term>) (i, j, kind) =
            let right = if kind = 0 then Term.Compound("g", [ variables[j] ]) else variables[j]
            match Solver.add () variables[i] right solver with
            | Solved next -> next
            | _ -> solver
        let answers (first: Solver<Term>) =
            List.scan add first equations |> List.map (fun solver -> List.map solver.Resolve variables)
        answers start = answers (start.AsGraph()))
