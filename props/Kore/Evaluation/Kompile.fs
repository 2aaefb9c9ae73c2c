/// Writes terms and axioms in KORE, in the encodings that `kompile` uses, and reads terms back.
module Mgu.Props.Kore.Evaluation.Kompile

// The terms of the laws are a few levels deep.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

open System
open Mgu.Core.Kore
open Mgu.Props.Kore.Evaluation.Language

let private sortText (sort: string) : string = if sort = "R" then sort else "Sort" + sort + "{}"

let private applied (name: string) (sorts: string list) (arguments: string list) : string =
    name + "{" + String.Join(", ", List.map sortText sorts) + "}(" + String.Join(", ", arguments) + ")"

/// A term in a place of some sort, with the injections that it needs.
let rec private written (place: string) (term: Term) : string =
    let own = if isPredicate term then place else sortOf term
    let bare =
        match term with
        | Var(name, sort) -> name + ":" + sortText sort
        | Number _
        | App(("true" | "false"), _) -> applied "\\dv" [ own ] [ $"\"{term}\"" ]
        | App("ite", condition :: ways) ->
            applied "ite" [ own ] (written "Bool" condition :: List.map (written own) ways)
        | App(("\\equals" | "\\in" | "\\ceil") as name, operands) ->
            let inner = common (List.map sortOf operands)
            applied name [ inner; own ] (List.map (written inner) operands)
        | App(("\\exists" | "\\forall") as name, [ bound; body ]) ->
            applied name [ own ] [ written (sortOf bound) bound; written own body ]
        | App(name, operands) when name.StartsWith '\\' -> applied name [ own ] (List.map (written own) operands)
        | App(name, parts) when elementOf.ContainsKey name ->
            match parts with
            | [] -> applied ("no" + own) [] []
            | _ -> parts |> List.map (written own) |> List.reduce (fun one other -> applied name [] [ one; other ])
        | App(name, arguments) -> applied name [] (List.map2 written symbolNamed[name].Arguments arguments)
    if own = place then bare else applied "inj" [ own; place ] [ bare ]

let toPattern (sort: string) (term: Term) : Pattern = pattern (written sort term)

let rec ofPattern (given: Pattern) : Term =
    match given with
    | Pattern.Variable(name, sort) -> Var(name, sort.Name.Substring "Sort".Length)
    | Pattern.DomainValue(_, text) -> term text
    | Pattern.Application("inj", _, [ inner ]) -> ofPattern inner
    | Pattern.Application(("noMap" | "noSet" | "noList") as name, _, _) ->
        constant (name.Substring(2).ToLowerInvariant())
    | _ -> App(given.Name, List.map ofPattern given.Arguments)

let private signature: string list = [
    for sort, _, parents in sorts do
        let hook (name: string) = $"hook{{}}(\"{sort.ToUpperInvariant()}.{name}\")"
        let builder (role: string) (name: string) = applied role [] [ applied name [] [] ]
        match sort, sort.ToLowerInvariant() with
        | ("Int" | "Bool"), _ -> $"hooked-sort {sortText sort} [{hook sort}, hasDomainValues{{}}()]"
        | _, concat when elementOf.ContainsKey concat ->
            let builders =
                List.map2 builder [ "unit"; "element"; "concat" ] [ "no" + sort; elementOf[concat]; concat ]
            let attributes, unitHook = String.Join(", ", hook sort :: builders), hook "unit"
            $"hooked-sort {sortText sort} [{attributes}]"
            $"hooked-symbol no{sort}{{}}() : {sortText sort} [function{{}}(), {unitHook}]"
        | _ -> $"sort {sortText sort} []"
        for parent in parents do
            $"axiom{{R}} \\top{{R}}() [subsort{{{sortText sort}, {sortText parent}}}()]"
    for symbol in symbols |> List.filter (fun one -> one.Name <> "true" && one.Name <> "false") do
        let attributes =
            match symbol.Role with
            | _ when symbol.Name = "exps" || symbol.Name = "noExps" -> "anywhere{}(), injective{}(), functional{}()"
            | Constructor when symbol.Hook = "" -> "constructor{}(), functional{}()"
            | Anywhere -> "anywhere{}(), functional{}()"
            | Total -> "function{}(), total{}()"
            | _ -> "function{}()"
        let keyword, hook =
            if symbol.Hook = "" then
                "symbol", ""
            else
                "hooked-symbol", $", hook{{}}(\"{symbol.Hook}\")"
        let heading = applied symbol.Name [] (List.map sortText symbol.Arguments)
        $"{keyword} {heading} : {sortText symbol.Result} [{attributes}{hook}]"
    "symbol inj{From, To}(From) : To [sortInjection{}()]"
    "hooked-symbol ite{S}(SortBool{}, S, S) : S [function{}(), total{}(), hook{}(\"KEQUAL.ite\")]"
    "axiom{R} \\top{R}() [symbol-overload{}(exps{}(), vals{}())]"
    "axiom{R} \\top{R}() [symbol-overload{}(noExps{}(), noVals{}())]"
]

let private conditionOf (boolean: Term) : Term = if boolean = truth true then constant "\\top" else isTrue boolean

/// A function's patterns stand in the premise, after the other equations if it is `owise`; those of an `anywhere`
/// symbol stand under it.
let private equation (others: Axiom list) (own: Axiom) : string =
    let parts (one: Axiom) =
        match one.Left with
        | App(name, patterns) -> symbolNamed[name], patterns
        | other -> invalidArg (nameof own) $"{other} is no call"
    let symbol, _ = parts own
    let formals = symbol.Arguments |> List.mapi (fun place sort -> Var($"Arg{place}", sort))
    let premise (one: Axiom) =
        let given formal part rest = App("\\and", [ App("\\in", [ formal; part ]); rest ])
        App("\\and", [ conditionOf one.Requires; List.foldBack2 given formals (snd (parts one)) (constant "\\top") ])
    let closed (one: Axiom) =
        List.foldBack (fun bound body -> App("\\exists", [ bound; body ])) (variables one.Left) (premise one)
    let stronger =
        others
        |> List.filter (fun one -> isRule one |> not && fst (parts one) = symbol && one.Priority < 200)
    let excluded =
        App("\\not", [ App("\\or", List.map closed stronger @ [ constant "\\bottom"; constant "\\bottom" ]) ])
    let condition, call =
        if symbol.Role = Anywhere then
            conditionOf own.Requires, own.Left
        elif own.Priority = 200 then
            App("\\and", [ excluded; premise own ]), App(symbol.Name, formals)
        else
            premise own, App(symbol.Name, formals)
    written
        "R"
        (App(
            "\\implies",
            [ condition; App("\\equals", [ call; App("\\and", [ own.Right; conditionOf own.Ensures ]) ]) ]
        ))

/// The variables that only its right side has are quantified there.
let private rule (own: Axiom) : string =
    let right = App("\\and", [ own.Right; conditionOf own.Ensures ])
    let fresh = variables right |> List.except (variables own.Left)
    applied "\\rewrites" [ "Top" ] [
        written "Top" (App("\\and", [ own.Left; conditionOf own.Requires ]))
        written "Top" (List.foldBack (fun bound body -> App("\\exists", [ bound; body ])) fresh right)
    ]

/// The definition with these axioms and the prelude. The label of a rule is its place among the axioms.
let kompile (axioms: Axiom list) : Definition =
    let sentence (place: int) (own: Axiom) =
        let priority = if own.Priority = 200 then "owise{}()" else $"priority{{}}(\"{own.Priority}\")"
        let attributes = String.Join(", ", [ $"label{{}}(\"{place}\")"; if own.Priority <> 50 then priority ])
        if isRule own then
            $"axiom{{}} {rule own} [{attributes}]"
        else
            $"axiom{{R}} {equation (axioms @ prelude) own} [{attributes}]"
    definition (
        String.Join(
            "\n",
            [ "[] module LAWS"; yield! signature; yield! List.mapi sentence (axioms @ prelude); "endmodule []" ]
        )
    )

let placeOf (given: Rule) : int = int given.Label.Value
