/// The referee's values, and its hooks on them. A value is a term of constructors, in which collections are flat and
/// maps and sets are sorted.
module Mgu.Props.Kore.Evaluation.Builtins

// The terms of the laws are a few levels deep.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

open Mgu.Props.Kore.Evaluation.Language

/// The elements of a value, or the parts of a pattern, of a sort of collections.
let rec partsOf (concat: string) (whole: Term) : Term list =
    match whole with
    | App(name, parts) when name = concat -> List.collect (partsOf concat) parts
    | _ -> [ whole ]

let collection (concat: string) (elements: Term list) : Term =
    App(concat, (if concat = "list" then elements else List.sort elements))

/// The collection that an element or a concatenation belongs to.
let concatOf (name: string) : string option =
    elementOf |> Map.tryFindKey (fun concat element -> name = concat || name = element)

let keyOf (element: Term) : Term = (subterms element)[1]

/// A term with its collections as values have them. Nothing is evaluated.
let rec flattened (term: Term) : Term =
    match term with
    | App(name, arguments) ->
        let inner = App(name, List.map flattened arguments)
        concatOf name |> Option.fold (fun _ concat -> collection concat (partsOf concat inner)) inner
    | _ -> term

let private arithmetic (name: string) (x: bigint) (y: bigint) : Term option =
    let modulo () = (x % y + abs y) % abs y
    match name with
    | "add" -> Some(Number(x + y))
    | "sub" -> Some(Number(x - y))
    | "mul" -> Some(Number(x * y))
    | "min" -> Some(Number(min x y))
    | "max" -> Some(Number(max x y))
    | "lt" -> Some(truth (x < y))
    | "le" -> Some(truth (x <= y))
    | "gt" -> Some(truth (x > y))
    | "ge" -> Some(truth (x >= y))
    | _ when y.IsZero -> None
    | "div" -> Some(Number(x / y))
    | "rem" -> Some(Number(x % y))
    | "ediv" -> Some(Number((x - modulo ()) / y))
    | "emod" -> Some(Number(modulo ()))
    | _ -> invalidArg (nameof name) name

/// The value of a hook that needs all its arguments; `None` if it is undefined.
let hook (name: string) (arguments: Term list) : Term option =
    let others key elements = elements |> List.filter (keyOf >> (<>) key)
    let find key elements =
        elements
        |> List.tryPick (function
            | App(_, [ own; found ]) when own = key -> Some found
            | _ -> None)
    match name, arguments with
    | ("eq" | "eqInt" | "eqBool"), [ x; y ] -> Some(truth (x = y))
    | ("ne" | "neInt" | "xor"), [ x; y ] -> Some(truth (x <> y))
    | "not", [ x ] -> Some(truth (x = truth false))
    | "abs", [ Number x ] -> Some(Number(abs x))
    | _, [ Number x; Number y ] -> arithmetic name x y
    | "put", [ App(_, old); key; value ] -> Some(collection "map" (App("to", [ key; value ]) :: others key old))
    | "remove", [ App(_, old); key ] -> Some(collection "map" (others key old))
    | ("inKeys" | "in" | "inList"), [ key; App(_, elements) ] -> Some(truth (others key elements <> elements))
    | "lookup", [ App(_, elements); key ] -> find key elements
    | "lookupOr", [ App(_, elements); key; otherwise ] -> find key elements |> Option.orElse (Some otherwise)
    | "keys", [ App(_, elements) ] -> Some(collection "set" [ for one in elements -> App("has", [ keyOf one ]) ])
    | ("mapSize" | "setSize" | "length"), [ App(_, elements) ] -> Some(number elements.Length)
    | "union", [ App(_, one); App(_, other) ] -> Some(collection "set" (List.distinct (one @ other)))
    | "without", [ App(_, one); App(_, other) ] -> Some(collection "set" (List.except other one))
    | "get", [ App(_, items); Number at ] ->
        List.tryItem (int at + (if at.Sign < 0 then items.Length else 0)) items |> Option.map keyOf
    | "update", [ App(_, items); Number at; value ] ->
        List.tryItem (int at) items
        |> Option.map (fun _ -> App("list", List.updateAt (int at) (App("item", [ value ])) items))
    | _ -> invalidArg (nameof name) name

/// A constructor over values, as the least of its overloads that takes them.
let construct (name: string) (arguments: Term list) : Term =
    match name, List.map sortOf arguments with
    | "noExps", _ -> constant "noVals"
    | "exps", [ first; "Vals" ] when isBelow first "Val" -> App("vals", arguments)
    | _ -> concatOf name |> Option.fold (fun element concat -> App(concat, [ element ])) (App(name, arguments))

let private examples: Term list =
    List.map (term >> flattened) [
        yield! [
            "0"
            "1"
            "2"
            "-1"
            "3"
            "true"
            "false"
            "red"
            "blue"
            "z"
            "s(z)"
            "s(s(z))"
            "u"
            "box(a)"
            "a"
        ]
        yield! [
            "neg(u)"
            "neg(1)"
            "pair(a, 0)"
            "pair(1, 1)"
            "noVals"
            "vals(1, noVals)"
            "exps(neg(u), noVals)"
        ]
        yield! [
            "map"
            "to(0, 1)"
            "to(a, a)"
            "map(to(1, 1), to(red, u))"
            "set"
            "has(0)"
            "set(has(1), has(a))"
        ]
        yield! [ "list"; "item(0)"; "list(item(a), item(1))"; "idle"; "k(a)"; "k(1)"; "top(k(a), 0, map)" ]
    ]

/// A few values of a sort.
let valuesOf (sort: string) : Term list = examples |> List.filter (fun value -> isBelow (sortOf value) sort)
