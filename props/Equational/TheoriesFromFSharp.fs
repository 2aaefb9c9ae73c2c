/// Words, units and sorts on a union, as an F# caller meets them.
module Mgu.Props.TheoriesFromFSharp

open System
open Xunit
open Mgu.Core

type Code =
    | Hole of LogicalVar
    | [<Carried("line")>] Call of name: string * line: int
    | Skip
    | Then of Code * Code
    | Loop of Code
    | Block of Code list

let private hole name = Hole(var name)
let private x, y, z = hole "X", hole "Y", hole "Z"
let private a, b, c = Call("a", 1), Call("b", 2), Call("c", 3)
let private under axioms = Theory.empty |> Theory.declare (nameof Then) axioms
let private valuesOf (solutions: Solutions<Code>) = [ for s in solutions -> s[var "X"], s[var "Y"] ]
let private same (expected: 'T) (actual: 'T) = Assert.Equal<'T>(expected, actual)

[<Fact>]
let ``each theory matches on a union`` () =
    let cuts axioms subject = List.sort (valuesOf (Theory.matchTerm (under axioms) (Then(x, y)) subject))
    same (List.sort [ a, Then(b, c); Then(a, b), c ]) (cuts Axioms.Associative (Then(a, Then(b, c))))
    same (List.sort [ Skip, a; a, Skip ]) (cuts (Axioms.AssociativeUnit Skip) a)
    same (List.sort [ a, b; Skip, Then(a, b); Then(a, b), Skip ]) (cuts (Axioms.Unit Skip) (Then(a, b)))
    same 4 (cuts (Axioms.CommutativeUnit Skip) (Then(a, b))).Length

[<Fact>]
let ``an endless list is lazy, and has no count`` () =
    let solutions = Theory.unify (under Axioms.Associative) (Then(x, a)) (Then(a, x))
    same [ a; Then(a, a); Then(Then(a, a), a) ] [ for s in Seq.take 3 solutions -> s[var "X"] ]
    Assert.True(solutions.Count().IsStopped && solutions.Within(Budget.ofSteps 100_000L).All().IsStopped)
    Assert.EndsWith("; ...]", solutions.Text)

[<Fact>]
let ``variables in a list stand for runs`` () =
    let lists = Theory.empty |> Theory.declare (nameof Block) (Axioms.AssociativeUnit(Block []))
    let runs subject = [
        for s in Theory.matchTerm lists (Block [ x; Loop z; y ]) subject ->
            [ for name in [ "X"; "Y" ] -> Theory.operands lists (nameof Block) s[var name] ]
    ]
    same [ [ [ a; Call("a", 7) ]; [ c ] ] ] (runs (Block [ a; Call("a", 7); Loop b; c ]))
    same [ [ []; [] ] ] (runs (Block [ Loop b ]))
    same [] (runs (Block []))

let private signature =
    under Axioms.Associative
    |> Theory.declareSorts [ "step"; "code" ]
    |> Theory.declareSubsort "step" "code"
    |> Theory.declareProfile (nameof Call) [] "step"
    |> Theory.declareProfile (nameof Then) [ "code"; "code" ] "code"
    |> Theory.declareVariable (var "X") "step"
    |> Theory.declareVariable (var "Y") "code"

[<Fact>]
let ``a signature is declared on a union`` () =
    same [ a, Then(b, c) ] (valuesOf (Theory.matchTerm signature (Then(x, y)) (Then(a, Then(b, c)))))
    same (Ok "code") (Theory.sortOf signature (Then(a, x)))
    same (Error "no op declares 'Loop' with 1 argument") (Theory.sortOf signature (Loop a))
    Assert.True((Theory.unify signature x (Then(y, a))).First().IsFailed)

[<Fact>]
let ``what breaks a signature is an ArgumentException`` () =
    let refuses (action: unit -> 'T) = Assert.ThrowsAny<ArgumentException>(action >> ignore) |> ignore
    refuses (fun () -> Theory.declareSubsort "code" "step" signature)
    refuses (fun () -> Theory.declareVariable (var "Z") "other" signature)
    refuses (fun () -> (Theory.unify signature z a).First())
    refuses (fun () -> Theory.operands signature (nameof Loop) a)

[<Fact>]
let ``a search among words is explained`` () =
    let words = theory "assoc s."
    let steps = (Theory.unify words (term "s(X, a, a, b, b)") (term "s(a, b, a, b, X)")).Explain().Steps
    Assert.Contains(StepKind.Repeat, steps |> Seq.map _.Kind)
