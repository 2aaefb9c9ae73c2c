/// The small language that the laws of evaluation are stated over: its terms, without injections, and its signature.
module Mgu.Props.Kore.Evaluation.Language

// The terms of the laws are a few levels deep.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

open System
open System.Text.RegularExpressions

/// A connective is applied like a symbol, and `map`, `set` and `list` concatenate any number of parts.
[<StructuredFormatDisplay("{Display}")>]
type Term =
    | Var of name: string * sort: string
    | Number of bigint
    | App of symbol: string * arguments: Term list

    member term.Display: string =
        match term with
        | Var(name, _)
        | App(name, []) -> name
        | Number number -> string number
        | App(symbol, arguments) -> symbol + "(" + String.Join(", ", arguments |> List.map _.Display) + ")"

    override term.ToString() : string = term.Display

/// A rule if its left side is a `top`, and otherwise an equation. A priority of 200 is written `owise`.
[<StructuredFormatDisplay("{Display}")>]
type Axiom = {
    Left: Term
    Requires: Term
    Right: Term
    Ensures: Term
    Priority: int
} with

    member axiom.Display: string =
        $"{axiom.Left} => {axiom.Right} requires {axiom.Requires} ensures {axiom.Ensures} priority {axiom.Priority}"

type Role =
    | Constructor
    | Anywhere
    | Total
    | Partial

type Symbol = { Name: string; Arguments: string list; Result: string; Role: Role; Hook: string }

/// Each sort with the letters that its variables start with, and the sorts directly above it.
let sorts: (string * string * string list) list = [
    "Int", "IJK", [ "Val"; "Key" ]
    "Bool", "B", [ "KItem" ]
    "Color", "C", [ "Key" ]
    "Nat", "N", [ "KItem" ]
    "Val", "V", [ "Exp" ]
    "Key", "Q", [ "KItem" ]
    "Exp", "E", [ "KItem" ]
    "Vals", "W", [ "Exps" ]
    "Exps", "A", [ "KItem" ]
    "Map", "M", [ "KItem" ]
    "Set", "S", [ "KItem" ]
    "List", "L", [ "KItem" ]
    "KItem", "XYZ", []
    "Cell", "D", []
    "Top", "T", []
]

let sortNames: string list = [ for name, _, _ in sorts -> name ]

let rec private above (sort: string) : string list =
    let _, _, parents = sorts |> List.find (fun (name, _, _) -> name = sort)
    sort :: List.collect above parents

let private order =
    Set [
        for lower in sortNames do
            for upper in above lower -> lower, upper
    ]
let isBelow (lower: string) (upper: string) : bool = Set.contains (lower, upper) order

/// The least sort that holds all of these.
let common (lower: string list) : string =
    sortNames |> List.find (fun upper -> lower |> List.forall (fun sort -> isBelow sort upper))

/// Each entry is a name, the sorts of the arguments and of the result, and after a colon the hook.
let private declare (role: Role) (entries: string) : Symbol list = [
    for entry in entries.Split([| ','; '\n' |], StringSplitOptions.TrimEntries) do
        let parts = entry.Split ':'
        let words = List.ofArray (parts[0].Split ' ')
        {
            Name = words.Head
            Arguments = words[1 .. words.Length - 2]
            Result = List.last words
            Role = role
            Hook = String.Join("", parts[1..])
        }
]

let symbols: Symbol list =
    declare
        Constructor
        "true Bool, false Bool, red Color, blue Color, z Nat, s Nat Nat, u Val, box KItem Val, neg Exp Exp
         a KItem, pair KItem KItem KItem, noVals Vals, vals Val Vals Vals, noExps Exps, exps Exp Exps Exps
         k KItem Cell, idle Cell, top Cell Int Map Top
         to KItem KItem Map:MAP.element, map Map Map Map:MAP.concat, has KItem Set:SET.element
         set Set Set Set:SET.concat, item KItem List:LIST.element, list List List List:LIST.concat"
    @ declare Anywhere "twist Exp Exp"
    @ declare
        Total
        "add Int Int Int:INT.add, sub Int Int Int:INT.sub, mul Int Int Int:INT.mul, abs Int Int:INT.abs
         min Int Int Int:INT.min, max Int Int Int:INT.max, lt Int Int Bool:INT.lt, le Int Int Bool:INT.le
         gt Int Int Bool:INT.gt, ge Int Int Bool:INT.ge, eqInt Int Int Bool:INT.eq, neInt Int Int Bool:INT.ne
         not Bool Bool:BOOL.not, and Bool Bool Bool:BOOL.and, or Bool Bool Bool:BOOL.or
         andThen Bool Bool Bool:BOOL.andThen, orElse Bool Bool Bool:BOOL.orElse, xor Bool Bool Bool:BOOL.xor
         implies Bool Bool Bool:BOOL.implies, eqBool Bool Bool Bool:BOOL.eq
         eq KItem KItem Bool:KEQUAL.eq, ne KItem KItem Bool:KEQUAL.ne
         put Map KItem KItem Map:MAP.update, remove Map KItem Map:MAP.remove, inKeys KItem Map Bool:MAP.in_keys
         lookupOr Map KItem KItem KItem:MAP.lookupOrDefault, keys Map Set:MAP.keys, mapSize Map Int:MAP.size
         in KItem Set Bool:SET.in, union Set Set Set:SET.union, without Set Set Set:SET.difference
         setSize Set Int:SET.size, length List Int:LIST.size, inList KItem List Bool:LIST.in
         isInt KItem Bool, isVal KItem Bool, isKey KItem Bool, isVals KItem Bool, count Nat Int, sum Int Int
         p KItem Bool, t KItem KItem"
    @ declare
        Partial
        "div Int Int Int:INT.tdiv, rem Int Int Int:INT.tmod, ediv Int Int Int:INT.ediv, emod Int Int Int:INT.emod
         lookup Map KItem KItem:MAP.lookup, get List Int KItem:LIST.get, update List Int KItem List:LIST.update
         toInt KItem Int, n Int Int Int, f KItem KItem, g KItem KItem KItem, onMap KItem Map KItem
         onSet KItem Set Bool, onList Int List KItem, onExps Exps Exp"

let symbolNamed: Map<string, Symbol> = Map [ for symbol in symbols -> symbol.Name, symbol ]

/// Each kind of collection, by its concatenation, with its element.
let elementOf: Map<string, string> = Map [ "map", "to"; "set", "has"; "list", "item" ]

let constant (name: string) : Term = App(name, [])
let truth (holds: bool) : Term = constant (if holds then "true" else "false")
let number (value: int) : Term = Number(bigint value)
let isTrue (condition: Term) : Term = App("\\equals", [ condition; truth true ])

let variable (name: string) : Term =
    let sort, _, _ = sorts |> List.find (fun (_, letters, _) -> letters.Contains name[0])
    Var(name, sort)

let rec isPredicate (term: Term) : bool =
    match term with
    | App(("\\and" | "\\or" | "\\not" | "\\implies" | "\\iff"), operands) -> List.forall isPredicate operands
    | App(("\\exists" | "\\forall"), [ _; body ]) -> isPredicate body
    | App(name, _) -> name.StartsWith '\\'
    | _ -> false

let rec sortOf (term: Term) : string =
    match term with
    | Var(_, sort) -> sort
    | Number _ -> "Int"
    | App(name, _) when symbolNamed.ContainsKey name -> symbolNamed[name].Result
    | App(("ite" | "\\exists"), _ :: operands)
    | App(_, operands) -> operands |> List.filter (isPredicate >> not) |> List.map sortOf |> common

let rec subterms (term: Term) : Term list =
    match term with
    | App(_, arguments) -> term :: List.collect subterms arguments
    | _ -> [ term ]

/// The free variables, each once.
let rec variables (term: Term) : Term list =
    match term with
    | Var _ -> [ term ]
    | Number _ -> []
    | App(("\\exists" | "\\forall"), [ bound; body ]) -> variables body |> List.except [ bound ]
    | App(_, arguments) -> List.collect variables arguments |> List.distinct

let mentions (names: string list) (term: Term) : bool =
    subterms term
    |> List.exists (function
        | App(name, _) -> List.contains name names
        | _ -> false)

/// Reads what `Display` writes.
let term (text: string) : Term =
    let rec one (tokens: string list) =
        match tokens with
        | name :: "(" :: rest ->
            let arguments, after = several rest
            App(name, arguments), after
        | name :: rest when Char.IsUpper name[0] -> variable name, rest
        | name :: rest ->
            (if Char.IsDigit name[0] || name[0] = '-' then Number(bigint.Parse name) else constant name), rest
        | [] -> invalidArg (nameof text) text
    and several (tokens: string list) =
        match one tokens with
        | last, ")" :: rest -> [ last ], rest
        | first, rest ->
            let others, after = several rest
            first :: others, after
    fst (one [ for token in Regex.Matches(text, @"[-\\\w]+|[()]") -> token.Value ])

/// Reads `left => right`, and after it any of `requires`, `ensures` and `priority`, in that order.
let axiom (text: string) : Axiom =
    let parts =
        Regex.Match(text, @"^(.*) => (.*?)(?: requires (.*?))?(?: ensures (.*?))?(?: priority (\d+))?$").Groups
    let part (place: int) (otherwise: string) = if parts[place].Success then parts[place].Value else otherwise
    {
        Left = term parts[1].Value
        Right = term parts[2].Value
        Requires = term (part 3 "true")
        Ensures = term (part 4 "true")
        Priority = int (part 5 "50")
    }

let isRule (candidate: Axiom) : bool = sortOf candidate.Left = "Top"

/// The equations that every definition has: sort predicates, a projection, and two functions that recur.
let prelude: Axiom list =
    List.map axiom [
        for name, letter in [ "isInt", "I"; "isVal", "V"; "isKey", "Q"; "isVals", "W" ] do
            $"{name}({letter}) => true"
            $"{name}(X) => false priority 200"
        "toInt(I) => I"
        "count(z) => 0"
        "count(s(N)) => add(count(N), 1)"
        "sum(I) => ite(and(lt(0, I), lt(I, 5)), add(I, sum(sub(I, 1))), 0)"
    ]
