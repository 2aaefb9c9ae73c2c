/// Random systems of equations and rules, and terms and states to try them on.
module Mgu.Props.Kore.Evaluation.Systems

// The terms of the laws are a few levels deep.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

open Mgu.Props.Kore.Evaluation.Language

/// The functions whose equations are random. Each calls only those before it, and itself on a part of its argument,
/// so every evaluation ends.
let private generated: Symbol list =
    List.map (fun name -> symbolNamed[name]) [ "p"; "t"; "twist"; "n"; "f"; "onExps"; "onMap"; "onSet"; "onList"; "g" ]

let functions: Symbol list = symbols |> List.filter (fun one -> one.Role <> Constructor)

/// The variables that every match of a pattern gives one value. In `L[I <- V]`, item `I` of `L` may be anything.
let rec private bound (pattern: Term) : Term list =
    match pattern with
    | App("\\or", [ one; other ]) -> bound one |> List.filter (fun unknown -> List.contains unknown (bound other))
    | App("update", [ _; _; item ]) -> bound item
    | App(_, arguments) -> List.collect bound arguments |> List.distinct
    | _ -> variables pattern

/// Those whose values are smaller than what the pattern matches.
let private smaller (pattern: Term) : Term list =
    match pattern with
    | App(name, _) when symbolNamed.ContainsKey name -> bound pattern
    | _ -> []

/// The patterns with a key or an index that is often known from the first of them.
let private linked (dice: Dice) (patterns: Term list) : Term list =
    let keyIn (sort: string) (old: Term) =
        match bound patterns.Head |> List.filter (fun unknown -> isBelow (sortOf unknown) sort) with
        | known when not known.IsEmpty && dice.Chance 60 ->
            let key = dice.Pick known
            if sortOf key = "Int" && dice.Chance 40 then App("add", [ key; number 1 ]) else key
        | _ -> old
    let link (pattern: Term) =
        match pattern with
        | App("map", App(name, key :: rest) :: others) -> App("map", App(name, keyIn "KItem" key :: rest) :: others)
        | App("set", [ App(name, [ key ]); Var _ as frame ]) -> App("set", [ App(name, [ keyIn "KItem" key ]); frame ])
        | App("update", [ whole; index; item ]) -> App("update", [ whole; keyIn "Int" index; item ])
        | _ -> pattern
    patterns.Head :: List.map link patterns.Tail

let private sometimes (dice: Dice) (percent: int) (stock: Stock) : Term =
    if dice.Chance percent then dice.Expression(stock, 2, "Bool") else truth true

let private equationsOf (dice: Dice) (place: int) (symbol: Symbol) : Axiom list =
    let isPartial = symbol.Role = Partial
    let callable = functions |> List.except generated[place..]
    /// Two maps may share a key, so what is total joins none.
    let rec right (stock: Stock) =
        let usable = stock.Functions |> List.filter (fun one -> isPartial || one.Role <> Partial)
        let result = dice.Expression({ stock with Functions = usable }, 2, symbol.Result)
        let joins (part: Term) = part.Display.StartsWith "map(" || part.Display.StartsWith "set("
        if isPartial || not (List.exists joins (subterms result)) then result else right stock
    let equation (priority: int) (patterns: Term list) =
        let stock = { Variables = List.collect bound patterns; Functions = callable }
        let parts =
            smaller patterns.Head |> List.filter (fun part -> isBelow (sortOf part) symbol.Arguments.Head)
        let recursive = [
            if patterns.Length = 1 then
                for part in parts -> App(symbol.Name, [ part ])
        ]
        {
            Left = App(symbol.Name, patterns)
            Requires = sometimes dice (if priority = 200 then 0 else 40) stock
            Right = right { stock with Variables = recursive @ stock.Variables }
            Ensures = sometimes dice (if isPartial then 8 else 0) stock
            Priority = priority
        }
    [
        for _ in 1 .. dice.Between(1, 3) do
            symbol.Arguments
            |> List.map (fun sort -> dice.Pattern([ "twist"; "update" ], dice.Between(1, 2), sort))
            |> linked dice
            |> equation (dice.Pick [ 40; 50; 50; 60; 70 ])
        if symbol.Role = Total || isPartial && dice.Chance 50 then
            equation 200 [ for at, sort in List.indexed symbol.Arguments -> Var($"Any{at}", sort) ]
    ]

let equations (dice: Dice) : Axiom list = generated |> List.mapi (equationsOf dice) |> List.concat

/// A `?X` is a colour or a small integer, so that the referee can try all its values.
let private rule (dice: Dice) (extras: string list) : Axiom =
    let cell =
        if dice.Chance 90 then
            App("k", [ dice.Pattern(extras, dice.Between(0, 2), "KItem") ])
        else
            dice.Pattern(extras, 1, "Cell")
    let store = if dice.Chance 60 then variable "M3" else dice.Pattern(extras, 2, "Map")
    let patterns = linked dice [ cell; dice.Pattern(extras, 0, "Int"); store ]
    let fresh = if dice.Chance 15 then [ variable (dice.Pick [ "C9"; "I9" ]) ] else []
    let stock = { Variables = List.collect bound patterns; Functions = functions }
    let after = { stock with Variables = fresh @ fresh @ stock.Variables }
    let part (sort: string) = dice.Expression(after, dice.Pick [ 0; 0; 1; 2 ], sort)
    let ensures = sometimes dice 15 after
    {
        Left = App("top", patterns)
        Requires = sometimes dice 55 stock
        Right = App("top", [ App("k", [ part "KItem" ]); part "Int"; part "Map" ])
        Ensures =
            if fresh = [ variable "I9" ] then
                App("and", [ term "and(le(0, I9), le(I9, 2))"; ensures ])
            else
                ensures
        Priority = dice.Pick [ 40; 50; 50; 50; 200 ]
    }

let rules (dice: Dice) (extras: string list) : Axiom list = List.init (dice.Between(2, 5)) (fun _ -> rule dice extras)

/// A ground term near the left side of one of the axioms.
let near (dice: Dice) (axioms: Axiom list) : Term = dice.Near (dice.Pick axioms).Left

/// A term with variables, and values to try for them.
type Symbolic = { Term: Term; Given: Term list; Assignments: Assignment list }

/// A term like the ground one, at times with a predicate on its variables.
let symbolic (dice: Dice) (axioms: Axiom list) (ground: Term) : Symbolic =
    let blurred, replaced = dice.Blur(functions, ground)
    let valueOf (unknown: Term, part: Term) =
        try
            Referee(axioms, Union).Value(Map.empty, part)
            |> Option.filter (fun value -> isBelow (sortOf value) (sortOf unknown))
            |> Option.map (fun value -> unknown, value)
        with UnspecifiedException ->
            None
    let unknowns = variables blurred
    {
        Term = blurred
        Given = [
            if dice.Chance 25 then
                isTrue (dice.Expression({ Variables = unknowns; Functions = functions }, 2, "Bool"))
        ]
        Assignments = dice.Assignments(12, unknowns, Map(Map.toList replaced |> List.choose valueOf))
    }
