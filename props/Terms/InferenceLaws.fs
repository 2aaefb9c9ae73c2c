/// An inference runs scripts beside a referee that keeps only a list of equations, and solves it anew at each step.
module Mgu.Props.InferenceLaws

open FsCheck.FSharp
open Xunit
open Mgu.Core

/// Terms are named by their places in a pool, newest first and modulo its size, so that they share subterms by reference
/// and every script makes sense. Marks are named likewise.
type Action =
    | Fresh
    | Build of symbol: string * arguments: int list
    /// So wide that walks look up the compounds in it.
    | Pad of int * int
    | Equate of int * int * isTagged: bool
    | Enter
    | Leave
    | Generalize of int
    | Restrict of int
    | Mark
    | Undo of int
    | Commit of int

let scripts =
    let place = Gen.frequency [ 3, Gen.choose (0, 5); 1, Gen.choose (0, 40) ]
    let build symbol arity = Gen.listOfLength arity place |> Gen.map (fun places -> Build(symbol, places))
    Gen.frequency [
        10, Gen.constant Fresh
        5, build "f" 2
        2, build "g" 1
        1, build "a" 0
        4, Gen.map Pad (Gen.two place)
        12, Gen.map3 (fun i j tagged -> Equate(i, j, tagged > 0)) place place (Gen.choose (0, 5))
        5, Gen.elements [ Enter; Leave ]
        4, Gen.map Generalize place
        1, Gen.map Restrict place
        2, Gen.constant Mark
        2, Gen.map Undo place
        1, Gen.map Commit place
    ]
    |> Gen.listOfLength 80
    |> shrinking (Smaller.list (fun _ -> []))

let pick (items: 'T list) place = items[place % items.Length]

/// The term that an action adds to the pool, if it builds one.
let built pool action =
    match action with
    | Build(symbol, places) -> [ Term.Compound(symbol, List.map (pick pool) places) ]
    | Pad(i, j) -> [ Term.Compound("pad", pick pool i :: pick pool j :: List.replicate 35 (term "a")) ]
    | _ -> []

let private solution equations = List.unzip equations ||> listUnify

type private Referee = {
    /// With their tags, latest first.
    Equations: (int option * (Term * Term)) list
    Level: int
    /// Terms whose variables belong to this level or to an outer one.
    Restricted: (Term * int) list
}

/// Runs a script. Gives whether the two always agreed, and what became of each equation.
let private run (script: Action list) =
    let context = Inference<Term>()
    let mutable pool = [ term "X"; term "Y"; term "f(X, Z)" ]
    let mutable made = [ for t in pool -> t, 0 ]
    let mutable referee = { Equations = []; Level = 0; Restricted = [] }
    let mutable marks = []
    let mutable agree = true
    let verdicts = ResizeArray()
    for number, action in List.indexed script do
        let equations = List.map snd referee.Equations
        match action with
        | Fresh ->
            pool <- context.Fresh() :: pool
            made <- (pool.Head, referee.Level) :: made
        | Build _
        | Pad _ -> pool <- built pool action @ pool
        | Equate(i, j, isTagged) ->
            let left, right, before = pick pool i, pick pool j, context.Substitution
            let taken, justified =
                if isTagged then
                    match context.Unify(left, right, number) with
                    | Failed failure ->
                        let cited = [
                            for tag, equation in referee.Equations do
                                if tag |> Option.forall (fun tag -> List.contains tag failure.RestsOn) then
                                    equation
                        ]
                        let known = List.choose fst referee.Equations |> List.rev
                        verdicts.Add(
                            if failure.RestsOn.IsEmpty then "alone"
                            elif failure.Rejection.Mismatch.IsCycle then "cycle"
                            else "clash"
                        )
                        false,
                        Result.isError (solution ((left, right) :: cited))
                        && failure.RestsOn = List.filter (fun tag -> List.contains tag failure.RestsOn) known
                    | outcome -> outcome.IsSolved, true
                else
                    context.TryUnify(left, right), true
            agree <- agree && justified && taken = Result.isOk (solution ((left, right) :: equations))
            agree <- agree && (taken || context.Substitution = before)
            if taken then
                verdicts.Add "taken"
                let tag = if isTagged then Some number else None
                referee <- { referee with Equations = (tag, (left, right)) :: referee.Equations }
        | Enter ->
            context.EnterLevel()
            referee <- { referee with Level = referee.Level + 1 }
        | Leave when referee.Level > 0 ->
            context.LeaveLevel()
            referee <- { referee with Level = referee.Level - 1 }
        | Generalize place ->
            let scheme, resolved = context.Generalize(pick pool place), context.Resolve(pick pool place)
            let level = referee.Level
            let outer =
                made @ referee.Restricted
                |> List.filter (fun (_, own) -> own <= level)
                |> List.collect (fst >> context.Resolve >> varsIn)
            agree <-
                agree
                && scheme.Generic = List.except outer (varsIn resolved)
                && context.Resolve scheme.Body = resolved
            let instance = context.Instantiate scheme
            let fresh = List.except (varsIn resolved) (varsIn (context.Resolve instance))
            agree <-
                agree
                && app (substOfList (List.zip scheme.Generic (List.map toTerm fresh))) resolved =
                    context.Resolve instance
            made <- [ for variable in fresh -> toTerm variable, level ] @ made
            pool <- instance :: pool
        | Restrict place ->
            context.Restrict(pick pool place) |> ignore
            referee <- { referee with Restricted = (pick pool place, referee.Level) :: referee.Restricted }
        | Mark -> marks <- (context.Mark(), referee, context.Substitution) :: marks
        | Undo place when not marks.IsEmpty ->
            marks <- List.skip (place % marks.Length) marks
            let mark, earlier, bindings = marks.Head
            context.UndoTo mark
            referee <- earlier
            agree <- agree && context.Substitution = bindings
        | Commit place when not marks.IsEmpty ->
            let mark, _, _ = pick marks place
            context.Commit mark
            marks <- List.skip (place % marks.Length + 1) marks
        | _ -> ()
        let all = Term.Compound("all", pool)
        match solution (List.map snd referee.Equations) with
        | Ok expected ->
            let resolved, expected = context.Resolve all, app expected all
            agree <-
                agree
                && context.Level = referee.Level
                && resolved = app context.Substitution all
                && Result.isOk (matchTerm resolved expected)
                && Result.isOk (matchTerm expected resolved)
        | Error _ -> agree <- false
    agree, List.ofSeq verdicts

[<Law>]
let ``an inference agrees with listUnify, through levels, marks and failures`` () = forAll scripts (run >> fst)

[<Fact>]
let ``the scripts have equations of every kind`` () =
    let counts = sampleOf 100 scripts.Generator |> Seq.collect (run >> snd) |> Seq.countBy id |> Map.ofSeq
    Assert.All([ "taken"; "alone"; "clash"; "cycle" ], fun verdict -> Assert.InRange(counts[verdict], 30, 2000))

[<Fact>]
let ``a false law is reported at a short script`` () =
    Assert.InRange((counterexample scripts (run >> snd >> List.contains "alone" >> not)).Length, 1, 6)

/// Chains that are all mentioned first, in any order, move the ages about.
[<Law(MaxTest = 60)>]
let ``an inference finds just the cycles that listUnify does`` () =
    let x index = Term.Variable(var ("X" + string index))
    let links = Gen.listOfLength 70 (Gen.zip3 (Gen.choose (0, 49)) (Gen.choose (0, 49)) (Gen.choose (1, 3)))
    forAll (shrinking (Smaller.list (fun _ -> [])) links) (fun links ->
        let context = Inference<Term>()
        let take (taken, right) (from, far, near) =
            let equation = x from, Term.Compound("s", [ x (from + near); x (if far % 4 = 0 then far else 60) ])
            let expected = Result.isOk (solution (equation :: taken))
            (if expected then equation :: taken else taken), right && context.TryUnify equation = expected
        context.TryUnify(term "All", Term.Compound("all", List.init 50 x))
        && snd (List.fold take ([], true) links))

/// `first(T)` is an alias of the first child of `T`, once that is known. So the hook reads bindings.
let private firstChild (context: Inference<Term>) left right =
    let expand alias =
        match alias with
        | Term.Compound("g", [ argument ]) -> List.tryHead (subterms (context.Shallow argument))
        | _ -> None
    match expand left, expand right with
    | Some child, _ -> Some [ child, right ]
    | _, Some child -> Some [ left, child ]
    | _ -> None

[<Fact>]
let ``a failure rests on what the hook read`` () =
    let context = Inference<Term>(firstChild)
    for tag, left, right in [ 1, "P", "f(A, B)"; 2, "B", "b"; 3, "g(P)", "h(C)"; 4, "C", "c"; 5, "D", "d" ] do
        Assert.True(context.Unify(term left, term right, tag).IsSolved)
    match context.Unify(term "A", term "h(d)", 6) with
    | Failed failure -> Assert.Equal<int list>([ 1; 3; 4 ], failure.RestsOn)
    | outcome -> Assert.Fail(string outcome)

/// With `g(T)` an alias of `f(T, a)`.
[<Law>]
let ``a hook for aliases agrees with expanding them first`` () =
    let alias argument = Term.Compound("f", [ argument; term "a" ])
    let hook _ left right =
        match left, right with
        | Term.Compound("g", [ argument ]), _ -> Some [ alias argument, right ]
        | _, Term.Compound("g", [ argument ]) -> Some [ left, alias argument ]
        | _ -> None
    forAll scripts (fun script ->
        let context = Inference<Term>(hook)
        let step (pool, expanded, taken, right) (number, action) =
            match action with
            | Fresh ->
                let variable = context.Fresh()
                variable :: pool, variable :: expanded, taken, right
            | Build("g", [ place ]) -> built pool action @ pool, alias (pick expanded place) :: expanded, taken, right
            | Equate(i, j, _) ->
                let equation = pick expanded i, pick expanded j
                let solvable equations = Result.isOk (solution (equation :: equations))
                match context.Unify(pick pool i, pick pool j, number) with
                | Solved() ->
                    pool, expanded, Map.add number equation taken, right && solvable (List.ofSeq taken.Values)
                | Failed failure ->
                    pool, expanded, taken, right && not (solvable [ for tag in failure.RestsOn -> taken[tag] ])
                | Stopped _ -> pool, expanded, taken, false
            | _ -> built pool action @ pool, built expanded action @ expanded, taken, right
        let _, _, _, right =
            List.fold step ([ term "X" ], [ term "X" ], Map.empty<int, Term * Term>, true) (List.indexed script)
        right)
