module Mgu.Props.TermNotationLaws

open System
open FsCheck.FSharp
open Mgu.Core
open Mgu.Props.TermTypes

// Generated terms are a few levels deep, and so is the recursion.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

let private name =
    let pieces = [
        "a"
        "B"
        "_"
        "1"
        " "
        "'"
        "\""
        "\\"
        "\n"
        "\u001B"
        "é"
        "Ω"
        "日"
        "𝑥"
        "%"
        "/*"
        ". "
        string (char 0xD800)
    ]
    Gen.oneof [
        Gen.elements [ "+"; "-"; "*"; "/"; "^"; "->"; ":"; "[|]"; "[]"; "="; "ac"; "×" ]
        Gen.choose (0, 3)
        |> Gen.bind (fun count -> Gen.listOfLength count (Gen.elements pieces))
        |> Gen.map (String.concat "")
    ]

/// Terms with every kind of name and number that is hard to write.
let rec awkward depth =
    let leaves = [
        Gen.zip (Gen.elements [ 0; 0; 2; -1; Int32.MinValue ]) name
        |> Gen.map (fun (level, name) -> Term.Variable { Level = level; Name = name })
        Gen.elements [ 0I; -1I; 7I; -(10I ** 30) ] |> Gen.map Term.Integer
        Gen.elements [ 0.0; -0.0; 1.5; -2.0; 1e22; 1e-7; Double.MaxValue; Double.Epsilon ]
        |> Gen.map Term.Float
        Gen.elements [ infinity; -infinity; nan; -nan ] |> Gen.map Term.Float
        Gen.map Term.Text name
        Gen.map (fun symbol -> Term.Compound(symbol, [])) name
    ]
    if depth = 0 then
        Gen.oneof leaves
    else
        let inner = awkward (depth - 1)
        Gen.frequency [
            1, Gen.oneof leaves
            3,
            Gen.zip name (Gen.elements [ 1; 2; 2; 2; 3 ])
            |> Gen.bind (fun (symbol, arity) -> compound symbol arity inner)
            1, compound "-" 1 inner
            1, compound "[|]" 2 inner
        ]

[<Law(MaxTest = 3000)>]
let ``printing then parsing is the identity`` () =
    forAll (shrinking smallerTerms (awkward 3)) (fun t -> Term.parse (string t) = Ok t)

[<Law>]
let ``the order of terms is total and agrees with equality`` () =
    forAll (Cases.three terms.Terms) (fun (a, b, c) ->
        sign (compare a b) = -sign(compare b a)
        && ((a :> IComparable).CompareTo b = 0) = (a = b)
        && not (a <= b && b <= c && a > c))

[<Law>]
let ``no two statements share an anonymous variable, even if their texts are equal`` () =
    forAll (Cases.listOf 6 (Cases.among [ "_"; "f(_, a)"; "f(b, _)"; "g(_, _, _1)"; "a" ])) (fun statements ->
        let text = statements |> List.map (fun statement -> statement + ". ") |> String.concat ""
        let anonymous = Term.parseAll text |> Result.map (List.collect varsIn >> List.filter ((<>) (var "_1")))
        let written = text.Replace("_1", "") |> Seq.filter ((=) '_') |> Seq.length
        anonymous |> Result.exists (fun variables -> (List.distinct variables).Length = written))
