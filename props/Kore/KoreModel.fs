/// A model of the signature, and what patterns mean in it: the slow, obvious referee of the unifier.
/// An injection changes nothing, and the members of a family of overloads are one constructor.
module Mgu.Props.Kore.KoreModel

open Mgu.Core.Kore

// A referee is the plainest recursion, and sees only small terms.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

type Value =
    | Node of head: string * arguments: Value list
    /// A map or a set, with the rest of each element under its key.
    | Table of sort: string * entries: Map<Value, Value list>
    | Sequence of items: Value list

type Assignment = Map<string, Value>

let private leaf (name: string) : Value = Node(name, [])
let private truth (holds: bool) : Value = leaf (if holds then "true" else "false")

let private product (choices: 'Item list list) : 'Item list list =
    List.foldBack (fun items rests -> List.allPairs items rests |> List.map List.Cons) choices [ [] ]

/// The values that variables range over. Any part of one is there too, under its own sort.
let universe (sort: string) : Value list =
    let a, b, one, nil = leaf "a", leaf "b", leaf "1", leaf "noExprs"
    let tables (keys: Value list) (rests: Value list list) =
        product [ for key in keys -> [] :: [ for rest in rests -> [ key, rest ] ] ]
        |> List.map (fun entries -> Table(sort, Map(List.concat entries)))
    match sort with
    | "Item" -> [ a; b; Node("s", [ a ]); one; leaf "pink" ]
    | "Bool" -> [ truth true; truth false ]
    | "Int"
    | "Atom"
    | "Word" -> [ one; leaf "2" ]
    | "Expr" -> [ one; leaf "2"; Node("minus", [ one ]) ]
    | "Ints"
    | "Atoms"
    | "Words" -> [ nil; Node("exprs", [ one; nil ]) ]
    | "Exprs" -> [ nil; Node("exprs", [ one; nil ]); Node("exprs", [ Node("minus", [ one ]); nil ]) ]
    | "Pink" -> [ leaf "pink" ]
    | "Teal" -> [ leaf "teal" ]
    | "Blue" -> [ leaf "pink"; leaf "teal" ]
    | "Red" -> [ leaf "pink"; leaf "teal"; leaf "red" ]
    | "Map" -> tables [ a; b ] [ [ a ]; [ b ] ]
    | "Set" -> tables [ a; b; one ] [ [] ]
    | "List" ->
        [
            for length in 0..2 do
                yield! product (List.replicate length [ a; b ])
        ]
        |> List.map Sequence
    | _ -> invalidArg (nameof sort) sort

/// The value of a symbol; `None` where it is undefined.
let private interpret (symbol: string) (arguments: Value list) : Value option =
    match symbol, arguments with
    | "inj", [ inner ] -> Some inner
    | ("atoms" | "words" | "ints"), _ -> Some(Node("exprs", arguments))
    | ("noAtoms" | "noWords" | "noInts"), _ -> Some(leaf "noExprs")
    | "noMap", _ -> Some(Table("Map", Map.empty))
    | "noSet", _ -> Some(Table("Set", Map.empty))
    | "noList", _ -> Some(Sequence [])
    | "to", key :: rest -> Some(Table("Map", Map [ key, rest ]))
    | "has", [ key ] -> Some(Table("Set", Map [ key, [] ]))
    | ("one" | "listOf"), _ -> Some(Sequence arguments)
    | ("map" | "set"), [ Table(sort, first); Table(_, second) ] ->
        if Seq.exists first.ContainsKey second.Keys then
            None
        else
            Some(Table(sort, Map.foldBack Map.add first second))
    | "list", [ Sequence first; Sequence second ] -> Some(Sequence(first @ second))
    | "push", [ head; Sequence tail ] -> Some(Sequence(head :: tail))
    | "update", [ Sequence items; Node(index, _); item ] ->
        if int index < items.Length then
            Some(Sequence(List.updateAt (int index) item items))
        else
            None
    | "double", [ inner ] -> Some(Node("two", [ inner; inner ]))
    | "f", [ inner ] -> Some(leaf (if inner = leaf "a" then "b" else "a"))
    | "half", [ inner ] -> if inner = leaf "b" then None else Some inner
    | "wrap", _ -> Some(Node("s", arguments))
    | "mapOf", [ key ] -> Some(Table("Map", if key = leaf "b" then Map.empty else Map [ key, [ leaf "a" ] ]))
    | "redOf", [ inner ] -> Some(leaf (if inner = leaf "a" then "pink" else "red"))
    | "atomsOf", [ inner ] -> Some((universe "Atoms")[if inner = leaf "a" then 0 else 1])
    | "eq", [ first; second ] -> Some(truth (first = second))
    | "ne", [ first; second ] -> Some(truth (first <> second))
    | _ -> Some(Node(symbol, arguments))

/// The values that a pattern matches, given those that its arguments match.
let private combine (head: Pattern) : Set<Value> list -> Set<Value> =
    match head with
    | Pattern.DomainValue(_, text) -> fun _ -> set [ leaf text ]
    | Pattern.Application("if", _, _) ->
        fun parts -> Set.unionMany [ for holds in parts[0] -> if holds = truth true then parts[1] else parts[2] ]
    | Pattern.Application(symbol, _, _) -> List.map Set.toList >> product >> List.choose (interpret symbol) >> set
    | Pattern.Connective("\\and", _, _) -> Set.intersectMany
    | _ -> Set.unionMany

/// The values that a pattern matches.
let meaning (root: Pattern) : Assignment -> Set<Value> =
    let ofPart (part: Pattern) (arguments: (Assignment -> Set<Value>) list) =
        match part with
        | Pattern.Variable(name, _) -> fun (assignment: Assignment) -> set [ assignment[name] ]
        | _ ->
            let head = combine part
            fun assignment -> head [ for argument in arguments -> argument assignment ]
    Lab.fold ofPart root

/// Whether a pattern matches a value. Unlike `meaning` it can say so of negations and quantifiers, which match values
/// without end, if only connectives, `s` and `two` stand above them. A witness is looked for among the parts of the
/// value and in the universe.
let rec private matches (pattern: Pattern) : Assignment -> Value -> bool =
    let rec parts (whole: Value) =
        match whole with
        | Node(_, inner)
        | Sequence inner -> whole :: List.collect parts inner
        | Table _ -> [ whole ]
    let inner = lazy List.map matches pattern.Arguments
    match pattern with
    | Pattern.Connective("\\not", _, _) -> fun assignment -> inner.Value.Head assignment >> not
    | Pattern.Connective("\\and", _, _) ->
        fun assignment value -> inner.Value |> List.forall (fun test -> test assignment value)
    | Pattern.Connective("\\or", _, _) ->
        fun assignment value -> inner.Value |> List.exists (fun test -> test assignment value)
    | Pattern.Connective("\\exists", _, [ Pattern.Variable(name, sort); _ ]) ->
        fun assignment value ->
            parts value @ universe sort.Name
            |> List.exists (fun witness -> inner.Value[1] (assignment.Add(name, witness)) value)
    | Pattern.Application(("s" | "two") as symbol, _, _) ->
        fun assignment value ->
            match value with
            | Node(head, arguments) when head = symbol ->
                List.forall2 (fun test -> test assignment) inner.Value arguments
            | _ -> false
    | _ ->
        let values = meaning pattern
        fun assignment -> (values assignment).Contains

/// Whether a pattern that may hold negations matches the value of a term that holds none.
let isMember (term: Pattern) (pattern: Pattern) : Assignment -> bool =
    let values, test = meaning term, matches pattern
    fun assignment -> values assignment |> Set.exists (test assignment)

let private holds (predicate: Pattern) : Assignment -> bool =
    let equal (left: Pattern) (right: Pattern) =
        let first, second = meaning left, meaning right
        fun assignment -> first assignment = second assignment
    match predicate with
    | Pattern.Connective("\\equals", _, [ left; right ]) -> equal left right
    | Pattern.Connective("\\not", _, [ Pattern.Connective("\\equals", _, [ left; right ]) ]) -> equal left right >> not
    | Pattern.Connective("\\in", _, [ term; pattern ]) -> isMember term pattern
    | Pattern.Connective("\\ceil", _, [ inner ]) -> meaning inner >> Set.isEmpty >> not
    | _ -> invalidArg (nameof predicate) (predicate.ToString())

let assignments (variables: (string * string) list) : Assignment list =
    product [ for name, sort in variables -> [ for value in universe sort -> name, value ] ]
    |> List.map Map.ofList

/// Whether the two patterns match some value in common.
let solves (left: Pattern) (right: Pattern) : Assignment -> bool =
    let first, second = meaning left, meaning right
    fun assignment -> not (Set.isEmpty (Set.intersect (first assignment) (second assignment)))

/// Whether, for some values of the fresh variables, the bindings agree with the assignment and the predicates hold.
let isInstance (problem: (string * string) list) (unifier: KoreUnifier) : Assignment -> bool =
    let extensions = assignments (Lab.variables (Lab.patternsOf unifier) |> List.except problem)
    let agrees (variable: Pattern, bound: Pattern) =
        let name, value = variable.Name, meaning bound
        fun (assignment: Assignment) -> value assignment = set [ assignment[name] ]
    let tests = [
        yield! Seq.map agrees unifier.Bindings
        yield! Seq.map holds (Seq.append unifier.Constraints unifier.Defined)
    ]
    fun assignment ->
        extensions
        |> List.map (Map.foldBack Map.add assignment)
        |> List.exists (fun whole -> tests |> List.forall (fun test -> test whole))
