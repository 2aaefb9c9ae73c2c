/// A model of the signature, and what patterns mean in it: the slow, obvious referee of the unifier.
/// An injection changes nothing, and the members of a family of overloads are one constructor.
module Mgu.Props.Kore.Model

open Mgu.Kore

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

/// The values that a pattern matches, given those that its children match.
let private matches (pattern: Pattern) (children: Set<Value> list) (assignment: Assignment) : Set<Value> =
    match pattern, children with
    | :? Pattern.Variable as variable, _ -> set [ assignment[variable.Name] ]
    | :? Pattern.DomainValue as value, _ -> set [ leaf value.Value ]
    | :? Pattern.Application as application, [ condition; yes; no ] when application.Symbol = "if" ->
        Set.unionMany [ for holds in condition -> if holds = truth true then yes else no ]
    | :? Pattern.Application as application, _ ->
        product (List.map Set.toList children) |> List.choose (interpret application.Symbol) |> set
    | :? Pattern.Connective as logical, _ when logical.Name = "\\and" -> Set.intersectMany children
    | _ -> Set.unionMany children

/// The values that a pattern matches.
let meaning (root: Pattern) : Assignment -> Set<Value> =
    let combine (pattern: Pattern) (children: (Assignment -> Set<Value>) list) (assignment: Assignment) =
        matches pattern [ for child in children -> child assignment ] assignment
    Lab.fold combine root

let private holds (predicate: Pattern) : Assignment -> bool =
    let equal (equation: Pattern) =
        let sides = (equation :?> Pattern.Connective).Operands
        let first, second = meaning sides[0], meaning sides[1]
        fun (assignment: Assignment) -> first assignment = second assignment
    let logical = predicate :?> Pattern.Connective
    match logical.Name with
    | "\\equals" -> equal predicate
    | "\\not" -> equal logical.Operands[0] >> not
    | "\\ceil" -> meaning logical.Operands[0] >> Set.isEmpty >> not
    | name -> invalidArg (nameof predicate) name

let assignments (variables: (string * string) list) : Assignment list =
    product [ for name, sort in variables -> [ for value in universe sort -> name, value ] ]
    |> List.map Map.ofList

/// Whether the two patterns match some value in common.
let solves (left: Pattern) (right: Pattern) : Assignment -> bool =
    let first, second = meaning left, meaning right
    fun assignment -> not (Set.isEmpty (Set.intersect (first assignment) (second assignment)))

/// Whether, for some values of the fresh variables, the bindings agree with the assignment and the predicates hold.
let isInstance (problem: (string * string) list) (unifier: KoreUnifier) : Assignment -> bool =
    let extensions = assignments (Lab.variables unifier.Patterns |> List.except problem)
    let agrees (binding: KoreBinding) =
        let name, value = binding.Variable.Name, meaning binding.Value
        fun (assignment: Assignment) -> value assignment = set [ assignment[name] ]
    let tests = [
        yield! Seq.map agrees unifier.Bindings
        yield! Seq.map holds (Seq.append unifier.Constraints unifier.Defined)
    ]
    fun assignment ->
        extensions
        |> List.map (Map.foldBack Map.add assignment)
        |> List.exists (fun whole -> tests |> List.forall (fun test -> test whole))
