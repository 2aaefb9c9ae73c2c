module Mgu.Props.Kore.Evaluation.ConditionLaws

// The terms of the laws are a few levels deep.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

open global.Xunit
open Mgu.Props.Kore.Evaluation.Language
open Mgu.Props.Kore.Evaluation.Builtins

let private integers: Term list = List.map variable [ "I"; "J" ]

let rec private linear (dice: Dice) (depth: int) : Term =
    let inner () = linear dice (depth - 1)
    let factor () = number (dice.Pick [ -3; -2; -1; 2; 3; 4 ])
    match (if depth <= 0 then 0 else dice.Between(0, 8)) with
    | 0
    | 1 -> if dice.Chance 70 then dice.Pick integers else number (dice.Between(-4, 4))
    | 2
    | 3 -> App(dice.Pick [ "add"; "sub"; "min"; "max" ], [ inner (); inner () ])
    | 4 -> App("mul", dice.Pick [ id; List.rev ] [ factor (); inner () ])
    | 5
    | 6 -> App(dice.Pick [ "div"; "rem"; "ediv"; "emod" ], [ inner (); factor () ])
    | 7 -> App("abs", [ inner () ])
    | _ -> App("ite", [ comparison dice (depth - 1); inner (); inner () ])

and private comparison (dice: Dice) (depth: int) : Term =
    App(
        dice.Pick [ "lt"; "le"; "gt"; "ge"; "eqInt"; "neInt"; "eq"; "ne" ],
        [ linear dice depth; linear dice (depth - 1) ]
    )

let rec private boolean (dice: Dice) (atom: unit -> Term) (depth: int) : Term =
    let inner (count: int) = List.init count (fun _ -> boolean dice atom (depth - 1))
    match (if depth <= 0 then 0 else dice.Between(0, 5)) with
    | 0
    | 1 -> atom ()
    | 2 -> if dice.Chance 70 then App("not", inner 1) else App("ite", inner 3)
    | _ -> App(dice.Pick [ "and"; "and"; "andThen"; "or"; "orElse"; "implies"; "xor"; "eqBool" ], inner 2)

let rec private predicate (dice: Dice) (atom: unit -> Term) (depth: int) : Term =
    let inner (count: int) = List.init count (fun _ -> predicate dice atom (depth - 1))
    match (if depth <= 0 then 0 else dice.Between(0, 5)) with
    | 0
    | 1 -> atom ()
    | 2 -> App("\\not", inner 1)
    | _ -> App(dice.Pick [ "\\and"; "\\and"; "\\and"; "\\or"; "\\implies"; "\\iff" ], inner 2)

let private tested (dice: Dice) (atom: unit -> Term) : Term =
    App("\\equals", [ boolean dice atom 1; truth (dice.Chance 70) ])

let allAssignments (valuesFor: Term -> Term list) (given: Term) : Assignment list =
    let extend (partial: Assignment list) (unknown: Term) = [
        for known in partial do
            for value in valuesFor unknown -> known.Add(unknown, value)
    ]
    variables given |> List.fold extend [ Map.empty ]

let private referee, reader = Referee([], Open), Referee([], Undefined)

/// Whether a predicate holds of an assignment, having checked that its value says the same.
let private holdsAlike (given: Term) (evaluated: Lazy<Term * Term list>) (known: Assignment) : bool =
    let expected = referee.Holds(known, given)
    let value, conditions = evaluated.Value
    agree expected (reader.Holds(known, App("\\and", value :: conditions))) (fun () ->
        $"{given} gives {value}, at {shown known}")
    expected

let private noteVerdict (coverage: Coverage) (value: Term) : unit =
    coverage.Note(if value = constant "\\top" || value = constant "\\bottom" then value.Display else "open")

let private evaluator: Lazy<Term -> Term * Term list> =
    lazy EvaluationLaws.evaluate (Kompile.kompile [])

/// Checks that a predicate keeps its meaning on a few values of each sort.
let keepsMeaning (coverage: Coverage) (given: Term) : unit =
    let evaluated = lazy evaluator.Value given
    for known in allAssignments (sortOf >> valuesOf) given do
        coverage.Try(fun () -> holdsAlike given evaluated known |> ignore)
    if evaluated.IsValueCreated then
        noteVerdict coverage (fst evaluated.Value)

[<Fact>]
let ``a bounded linear predicate is bottom, and its negation top, exactly when nothing satisfies it`` () : unit =
    let coverage = Coverage()
    let bounds = [ for unknown in integers -> isTrue (term $"and(le(-3, {unknown}), le({unknown}, 3))") ]
    let make (dice: Dice) =
        let atom () =
            if dice.Chance 20 then
                App("\\equals", [ linear dice 2; linear dice 1 ])
            else
                tested dice (fun () -> comparison dice 2)
        [], List.init 3 (fun _ -> predicate dice atom 1)
    let law _ (conjuncts: Term list) =
        let given = App("\\and", bounds @ conjuncts)
        let assignments = allAssignments (fun _ -> List.map number [ -3 .. 3 ]) given
        let evaluated = lazy evaluator.Value given
        let value, isSatisfied =
            fst evaluated.Value, List.contains true (List.map (holdsAlike given evaluated) assignments)
        noteVerdict coverage value
        agree isSatisfied (value <> constant "\\bottom") (fun () -> $"{given} gives {value}")
        let negation = fst (evaluator.Value(App("\\not", [ given ])))
        noteVerdict coverage negation
        agree isSatisfied (negation <> constant "\\top") (fun () -> $"the negation of {given} gives {negation}")
    coverage.Check(120, make, law)
    coverage.Require(30, [ "\\bottom"; "\\top"; "open" ])

/// Few variables and few shapes, so that the atoms of one predicate often bear on each other.
let private structural (dice: Dice) : unit -> Term =
    let unknowns =
        List.init 2 (fun _ ->
            variable (dice.Pick [ "X"; "X"; "Y"; "I"; "J"; "B"; "C"; "N"; "V"; "E"; "Q"; "W"; "A"; "M"; "L"; "S" ]))
    let usable =
        Systems.functions
        |> List.filter (fun one -> one.Hook <> "" || one.Name.StartsWith "is" || one.Name = "toInt")
    let shape (functions: Symbol list) =
        let place = if dice.Chance 70 then sortOf (dice.Pick unknowns) else "KItem"
        dice.Expression({ Variables = unknowns; Functions = functions }, dice.Between(0, 2), place)
    let shapes = unknowns @ [ shape []; shape []; shape usable ]
    let sides () = [ dice.Pick shapes; dice.Pick shapes ]
    let test () =
        match dice.Between(0, 3) with
        | 0 -> App(dice.Pick [ "isInt"; "isVal"; "isKey"; "isVals" ], [ dice.Pick shapes ])
        | 1 -> dice.Expression({ Variables = shapes; Functions = usable }, 1, "Bool")
        | _ -> App(dice.Pick [ "eq"; "ne" ], sides ())
    let quantified () =
        let pattern = dice.Pattern([], dice.Between(0, 1), sortOf (dice.Pick unknowns))
        let body = App("\\equals", [ dice.Pick unknowns; pattern ])
        if mentions [ "\\or"; "\\and" ] pattern then
            constant "\\top"
        else
            List.foldBack (fun bound inner -> App("\\exists", [ bound; inner ])) (variables pattern) body
    fun () ->
        match dice.Between(0, 9) with
        | 0 -> App("\\ceil", [ dice.Pick shapes ])
        | 1
        | 2
        | 3 -> App("\\equals", sides ())
        | 4
        | 5
        | 6 -> quantified ()
        | _ -> tested dice test

[<Fact>]
let ``a predicate on constructors, sorts and partial functions keeps its meaning`` () : unit =
    let coverage = Coverage()
    let make (dice: Dice) = [], [ predicate dice (structural dice) 2 ]
    coverage.Check(400, make, (fun _ -> List.iter (keepsMeaning coverage)))
    coverage.Require(40, [ "\\bottom"; "\\top"; "open" ])
