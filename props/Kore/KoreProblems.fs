/// Small random problems. Their two sides are drawn from one kind of pattern, so that many have solutions.
module Mgu.Props.Kore.KoreProblems

open FsCheck
open FsCheck.FSharp
open Mgu.Core.Kore
open Mgu.Props
open Mgu.Props.Kore.Lab

let private variableOf (sort: string) (names: string list) : Gen<Pattern> =
    Gen.elements [ for name in names -> variable name sort ]

let private call (symbol: string) (arguments: Gen<Pattern> list) : Gen<Pattern> =
    Gen.sequenceToList arguments |> Gen.map (apply symbol)

let private injected (source: string) (target: string) (inner: Gen<Pattern>) : Gen<Pattern> =
    Gen.map (inject source target) inner

let private number: Gen<Pattern> = Gen.elements [ value "Int" "1"; value "Int" "2"; variable "I" "Int" ]
let private simple: Gen<Pattern> =
    Gen.oneof [ Gen.elements [ constant "a"; constant "b" ]; variableOf "Item" [ "X"; "Y" ] ]

let private small: Gen<Pattern> =
    Gen.frequency [
        12, simple
        1, injected "Int" "Item" number
        3, Gen.oneof [ for symbol in [ "s"; "f"; "half"; "wrap" ] -> call symbol [ simple ] ]
    ]

let private collection
    (sort: string)
    (empty: string)
    (concat: string)
    (parts: (int * Gen<Pattern>) list)
    : Gen<Pattern> =
    Gen.frequency [ 1, Gen.constant 0; 2, Gen.constant 1; 5, Gen.constant 2; 4, Gen.constant 3 ]
    |> Gen.bind (fun count -> Gen.listOfLength count (Gen.frequency parts))
    |> Gen.map (join empty concat >> inject sort "Item")

let private maps: Gen<Pattern> =
    collection "Map" "noMap" "map" [
        8, call "to" [ small; small ]
        6, variableOf "Map" [ "M"; "N"; "O" ]
        1, call "mapOf" [ simple ]
    ]

let private sets: Gen<Pattern> =
    collection "Set" "noSet" "set" [ 4, call "has" [ small ]; 3, variableOf "Set" [ "S"; "T"; "Q" ] ]

let private lists: Gen<Pattern> =
    collection "List" "noList" "list" [
        8, call "one" [ small ]
        5, variableOf "List" [ "L"; "P" ]
        1, call "listOf" [ simple ]
    ]

/// Lists that are taken apart by position.
let private indexedLists: Gen<Pattern> =
    let part = Gen.frequency [ 3, call "one" [ simple ]; 2, variableOf "List" [ "L"; "P" ] ]
    let plain =
        Gen.choose (0, 3)
        |> Gen.bind (fun count -> Gen.listOfLength count part)
        |> Gen.map (join "noList" "list")
    let index = Gen.oneof [ Gen.constant (value "Int" "0"); number ]
    let update (list: Gen<Pattern>) = call "update" [ list; index; simple ]
    let source = Gen.frequency [ 3, variableOf "List" [ "L" ]; 1, plain ]
    Gen.frequency [ 4, plain; 3, update source; 1, update (update source); 1, call "push" [ simple; plain ] ]
    |> injected "List" "Item"

let private colours: Gen<Pattern> =
    Gen.oneof [
        injected "Red" "Item" (Gen.oneof [ variableOf "Red" [ "R" ]; call "red" []; call "redOf" [ simple ] ])
        injected "Blue" "Item" (variableOf "Blue" [ "U" ])
        injected "Pink" "Item" (Gen.oneof [ variableOf "Pink" [ "Pk" ]; call "pink" [] ])
        variableOf "Item" [ "X" ]
    ]

let private expression: Gen<Pattern> =
    Gen.oneof [
        variableOf "Expr" [ "E" ]
        injected "Int" "Expr" number
        injected "Atom" "Expr" (variableOf "Atom" [ "A" ])
        call "minus" [ injected "Int" "Expr" number ]
    ]

let private overloads: Gen<Pattern> =
    let special (sort: string) (item: string) =
        let tail = Gen.oneof [ variableOf sort [ sort.Substring(0, 1) + "s" ]; call ("no" + sort) [] ]
        let head = Gen.oneof [ variableOf item [ item.Substring(0, 1) ]; injected "Int" item number ]
        injected sort "Exprs" (Gen.oneof [ tail; call (sort.ToLowerInvariant()) [ head; tail ] ])
    let lower = Gen.oneof [ special "Atoms" "Atom"; special "Words" "Word" ]
    let opaque = injected "Atoms" "Exprs" (call "atomsOf" [ simple ])
    let tail = Gen.frequency [ 4, lower; 2, variableOf "Exprs" [ "Es" ]; 2, call "noExprs" []; 1, opaque ]
    injected "Exprs" "Item" (Gen.oneof [ tail; call "exprs" [ expression; tail ] ])

let private condition: Gen<Pattern> =
    Gen.oneof [
        Gen.elements [ value "Bool" "true"; value "Bool" "false"; variable "B" "Bool" ]
        Gen.oneof [ call "eq" [ small; small ]; call "ne" [ small; small ] ]
    ]

let private logic: Gen<Pattern> =
    let junction (name: string) = Gen.listOfLength 2 small |> Gen.map (connective name "Item")
    let choice =
        Gen.oneof [ small; junction "\\or"; junction "\\and"; call "if" [ condition; small; small ] ]
    Gen.oneof [ choice; call "s" [ choice ]; call "two" [ choice; choice ]; call "double" [ small ] ]

/// The kinds of pattern, each with a name and a weight. All are of the sort `Item`.
let kinds: (string * int * Gen<Pattern>) list =
    let setsOfOverloads =
        collection "Set" "noSet" "set" [ 3, call "has" [ overloads ]; 1, variableOf "Set" [ "S" ] ]
    let eitherSet = Gen.listOfLength 2 sets |> Gen.map (connective "\\or" "Item")
    [
        "free terms", 1, small
        "maps", 2, maps
        "sets", 2, sets
        "lists", 1, lists
        "indexed lists", 2, indexedLists
        "subsorts", 1, colours
        "overloads", 2, overloads
        "conditions", 1, injected "Bool" "Item" condition
        "connectives", 1, logic
        "sets of overloads", 1, setsOfOverloads
        "alternative sets", 1, eitherSet
    ]

let private kind: Gen<Gen<Pattern>> =
    Gen.frequency [ for _, weight, patterns in kinds -> weight, Gen.constant patterns ]

/// The problem with one side smaller, or else one pair of its arguments.
let private smallerProblem (left: Pattern, right: Pattern) : seq<Pattern * Pattern> =
    Seq.zip left.Arguments right.Arguments
    |> Seq.filter (fun (first, second) -> isItem first && isItem second)
    |> Seq.append (Smaller.pair smallerItem smallerItem (left, right))

/// One equation or two, with few enough variables to try every assignment.
let problems: Arbitrary<Pattern * Pattern> =
    let equation = Gen.bind Gen.two kind
    let both ((first, second), (third, fourth)) = apply "two" [ first; third ], apply "two" [ second; fourth ]
    let assignments (left: Pattern, right: Pattern) =
        variables [ left; right ]
        |> List.fold (fun count (_, sort) -> count * (KoreModel.universe sort).Length) 1
    Gen.oneof [ equation; Gen.two equation |> Gen.map both ]
    |> Gen.filter (fun problem -> assignments problem <= 2000)
    |> shrinking smallerProblem

/// A pattern with negations, some over `\exists`, and a term. Either may bind variables that the negations hold.
let negations: Arbitrary<Pattern * Pattern> =
    let over (name: string) (operands: Gen<Pattern> list) =
        Gen.sequenceToList operands |> Gen.map (connective name "Item")
    let witness = variableOf "Item" [ "W" ]
    let part = Gen.oneof [ witness; simple ]
    let body = Gen.oneof [ witness; call "s" [ part ]; call "two" [ part; part ] ]
    let term = Gen.frequency [ 4, small; 1, call "s" [ small ]; 2, call "two" [ simple; small ] ]
    let positive = Gen.oneof [ term; over "\\exists" [ witness; body ] ]
    let negated =
        over "\\not" [ Gen.frequency [ 4, positive; 2, over "\\or" [ positive; positive ]; 1, over "\\not" [ small ] ] ]
    let pattern =
        Gen.oneof [ negated; over "\\and" [ negated; simple ]; over "\\not" [ over "\\and" [ positive; negated ] ] ]
    Gen.zip (call "two" [ pattern; simple ]) (call "two" [ term; simple ]) |> Arb.fromGen

/// The left sides of twenty rules, and a state.
let rulesAndState: Arbitrary<Pattern list * Pattern> =
    let side = Gen.bind id kind |> Gen.listOfLength 2 |> Gen.map (apply "two")
    Gen.zip (Gen.listOfLength 20 side) side
    |> shrinking (Smaller.pair (Smaller.list smallerItem) smallerItem)

/// The text of the signature with a rule for each left side, all of one priority.
let withRules (lefts: Pattern list) : string =
    let axiom (left: Pattern) =
        "axiom{} " + inKore (connective "\\rewrites" "Item" [ left; constant "a" ]) + " []\n"
    text + "module RULES import LAB []\n" + String.concat "" (List.map axiom lefts) + "endmodule []"
