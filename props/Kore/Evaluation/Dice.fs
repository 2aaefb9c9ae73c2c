namespace Mgu.Props.Kore.Evaluation

// The terms of the laws are a few levels deep.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

open System
open Mgu.Props.Kore.Evaluation.Language
open Mgu.Props.Kore.Evaluation.Builtins

/// What an expression may be made of, beside constructors.
type Stock = { Variables: Term list; Functions: Symbol list }

/// Random terms and patterns, all well sorted.
type Dice(seed: int) =
    let random = Random seed
    let chance (percent: int) = random.Next 100 < percent
    let pick (among: 'T list) : 'T = among[random.Next among.Length]
    let constructors = symbols |> List.filter (fun one -> one.Role = Constructor)
    let fits (place: string) (term: Term) = isBelow (sortOf term) place

    /// One of a few variables of the sort, so that they often repeat.
    let variableOf (suffixes: string list) (sort: string) : Term =
        let _, letters, _ = sorts |> List.find (fun (name, _, _) -> name = sort)
        variable (string (pick (List.ofSeq letters)) + pick suffixes)

    /// The place's own sort, as often as not.
    let sortWithin (place: string) : string =
        if chance 50 then
            place
        else
            pick (sortNames |> List.filter (fun sort -> isBelow sort place))

    let rec expression (stock: Stock) (depth: int) (place: string) : Term =
        let known = List.filter (fits place) stock.Variables
        let applied (among: Symbol list) =
            let symbol = pick among
            App(symbol.Name, List.map (expression stock (depth - 1)) symbol.Arguments)
        let giving (among: Symbol list) =
            among |> List.filter (fun one -> isBelow one.Result place && not one.Arguments.IsEmpty)
        let defined = giving stock.Functions |> List.filter (fun one -> one.Hook = "")
        if depth <= 0 || chance 20 then
            if not known.IsEmpty && chance 75 then pick known else pick (valuesOf place)
        elif chance 10 && not stock.Functions.IsEmpty then
            App("ite", List.map (expression stock (depth - 1)) [ "Bool"; place; place ])
        elif chance 25 && not defined.IsEmpty then
            applied defined
        elif chance 35 && not (giving constructors).IsEmpty then
            applied (giving constructors)
        elif not (giving stock.Functions).IsEmpty then
            applied (giving stock.Functions)
        else
            expression stock 0 place

    let rec leftSide (extras: string list) (depth: int) (place: string) : Term =
        let inner = leftSide extras (depth - 1)
        let fresh = variableOf [ "1"; "2" ]
        let elements (concat: string) (count: int) =
            let element = symbolNamed[elementOf[concat]]
            List.init count (fun _ -> App(element.Name, List.map (leftSide extras (depth - 2)) element.Arguments))
        let frame (sort: string) = [ if chance 75 then fresh sort ]
        match sortWithin place with
        | sort when depth <= 0 || chance 15 -> if chance 80 then fresh sort else pick (valuesOf sort)
        | sort when chance 8 -> App("\\and", [ leftSide extras depth sort; fresh sort ])
        | sort when chance 8 -> App("\\or", [ leftSide extras depth sort; leftSide extras depth sort ])
        | "Exp" when List.contains "twist" extras && chance 40 -> App("twist", [ inner "Exp" ])
        | "Map" -> App("map", elements "map" (pick [ 1; 1; 2 ]) @ frame "Map")
        | "Set" -> App("set", List.distinct (elements "set" (pick [ 1; 1; 2 ])) @ frame "Set")
        | "List" when List.contains "update" extras && chance 30 ->
            App("update", [ variable $"L{random.Next(3, 1000)}"; number (random.Next 2); inner "KItem" ])
        | "List" ->
            let front = random.Next 3
            App("list", elements "list" front @ frame "List" @ elements "list" (if front = 0 then 1 else random.Next 2))
        | sort ->
            match constructors |> List.filter (fun one -> one.Result = sort) with
            | [] -> leftSide extras 0 sort
            | own ->
                let symbol = [ pick own; pick own ] |> List.maxBy _.Arguments.Length
                App(symbol.Name, List.map inner symbol.Arguments)

    member _.Chance(percent: int) : bool = chance percent
    member _.Pick(among: 'T list) : 'T = pick among
    member _.Between(least: int, most: int) : int = random.Next(least, most + 1)
    member _.Expression(stock: Stock, depth: int, place: string) : Term = expression stock depth place

    /// `extras` says whether it may hold `twist` and `update`.
    member _.Pattern(extras: string list, depth: int, place: string) : Term = leftSide extras depth place

    /// A ground term that the pattern is likely to match.
    member _.Near(pattern: Term) : Term =
        let values = Map [ for unknown in variables pattern -> unknown, pick (valuesOf (sortOf unknown)) ]
        let rec fill (part: Term) =
            match part with
            | Var(_, sort) -> if chance 90 then values[part] else pick (valuesOf sort)
            | App("\\or", operands) -> fill (pick operands)
            | App("\\and", first :: _) -> fill first
            | App("update", [ _; index; item ]) ->
                App("update", [ term "list(item(0), item(a))"; fill index; fill item ])
            | App(name, arguments) -> App(name, List.map fill arguments)
            | Number _ -> part
        fill pattern

    /// A ground term with variables and calls in place of some of its parts, and the parts that the variables replace.
    member _.Blur(functions: Symbol list, ground: Term) : Term * Map<Term, Term> =
        let replaced = ResizeArray<Term * Term>()
        let rec blur (percent: int) (place: string) (part: Term) =
            let within = sortNames |> List.filter (fun sort -> fits sort part && isBelow sort place)
            match part with
            | _ when chance percent ->
                let unknown = variableOf [ ""; "1" ] (pick within)
                replaced.Add((unknown, part))
                unknown
            | _ when chance (percent / 4) ->
                let unknowns =
                    List.map (variableOf [ "" ]) [ "Int"; "KItem"; "Map"; "Bool" ]
                    @ List.ofSeq (replaced |> Seq.map fst |> Seq.distinct)
                expression { Variables = unknowns; Functions = functions } 1 place
            | App(name, arguments) when elementOf.ContainsKey name ->
                App(name, List.map (blur 25 (sortOf part)) arguments)
            | App(name, arguments) when name <> "ite" ->
                App(name, List.map2 (blur 25) symbolNamed[name].Arguments arguments)
            | _ -> part
        let blurred = blur 0 (sortOf ground) ground
        blurred, Map(Seq.distinctBy fst replaced)

    /// Assignments to the variables, most of which are close to the `likely` one.
    member _.Assignments(count: int, unknowns: Term list, likely: Assignment) : Assignment list =
        let one (keeping: int) =
            Map [
                for unknown in unknowns do
                    let others = likely.Values |> Seq.filter (fits (sortOf unknown)) |> List.ofSeq
                    if likely.ContainsKey unknown && chance keeping then unknown, likely[unknown]
                    elif not others.IsEmpty && chance 25 then unknown, pick others
                    else unknown, pick (valuesOf (sortOf unknown))
            ]
        List.distinct (one 100 :: List.init (count - 1) (fun _ -> one 55))
