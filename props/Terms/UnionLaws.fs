/// A union with no interface is described by reflection. Its answers are held to those for its translation into `Term`.
module Mgu.Props.UnionLaws

open System
open FsCheck.FSharp
open Xunit
open Mgu.Core
open Mgu.Testing

// Generated terms are a few levels deep, and so is the recursion.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

[<Carried>]
type Span = { Line: int; File: string }

type Expr =
    | Hole of LogicalVar * Span
    | Number of int
    | [<Carried("at")>] Name of text: string * at: int
    | Add of Expr * Expr
    | Product of Expr list
    | Call of string * Expr[] * Span
    | Return of Expr option
    | Let of (string * Expr) list * Expr
    | Block of Statement list

and Statement =
    | Assign of Assignment
    | Loop of Expr * Statement list

and Assignment = { Target: string; Value: Expr }

let private nowhere = { Line = 0; File = "" }
let private hole name = Hole(var name, nowhere)

let rec private asTerm expr =
    let over symbol parts = Term.Compound(symbol, parts)
    let rec statement found =
        match found with
        | Assign assignment -> over ("assign " + assignment.Target) [ asTerm assignment.Value ]
        | Loop(test, body) -> over "loop" (asTerm test :: List.map statement body)
    match expr with
    | Hole(x, _) -> Term.Variable x
    | Number value -> Term.Integer(bigint value)
    | Name(text, _) -> Term.Text text
    | Add(left, right) -> over "+" [ asTerm left; asTerm right ]
    | Product factors -> over "product" (List.map asTerm factors)
    | Call(name, arguments, _) -> over ("call " + name) [ for argument in arguments -> asTerm argument ]
    | Return value -> over "return" (List.map asTerm (Option.toList value))
    | Let(bindings, body) ->
        over "let" [ over "bindings" [ for name, value in bindings -> over name [ asTerm value ] ]; asTerm body ]
    | Block body -> over "block" (List.map statement body)

let rec private exprs depth =
    let span = Gen.choose (1, 99) |> Gen.map (fun line -> { Line = line; File = "a" })
    let name = Gen.elements [ "x"; "x"; "y" ]
    let leaves = [
        Gen.map2 (fun x at -> Hole(var x, at)) (Gen.elements [ "X"; "Y"; "Z" ]) span
        Gen.map Number (Gen.choose (0, 1))
        Gen.map Name (Gen.zip name (Gen.choose (1, 99)))
    ]
    if depth = 0 then
        Gen.oneof leaves
    else
        let inner = exprs (depth - 1)
        let few item = Gen.choose (0, 3) |> Gen.bind (fun count -> Gen.listOfLength count item)
        let assign = Gen.map2 (fun target value -> Assign { Target = target; Value = value }) name inner
        Gen.oneof [
            Gen.oneof leaves
            Gen.map Add (Gen.two inner)
            Gen.map Product (few inner)
            Gen.map Call (Gen.zip3 name (Gen.map Array.ofList (few inner)) span)
            Gen.map Return (Gen.optionOf inner)
            Gen.map Let (Gen.zip (few (Gen.zip name inner)) inner)
            Gen.map Block (few (Gen.oneof [ assign; Gen.map Loop (Gen.zip inner (few assign)) ]))
        ]

/// Two instances of one term, which often unify; or any two terms.
let private pairs =
    let values =
        Gen.listOfLength 2 (Gen.zip (Gen.elements [ var "X"; var "Y"; var "Z" ]) (exprs 1))
        |> Gen.map substOfList
    let related = Gen.map3 (fun t one other -> app one t, app other t) (exprs 3) values values
    Gen.frequency [ 3, related; 1, Gen.two (exprs 1) ]
    |> shrinking (Smaller.pair (subterms >> Seq.ofList) (subterms >> Seq.ofList))

let private translated (s: Subst<Expr>) = substOfList [ for x, value in s.Bindings -> x, asTerm value ]

[<Fact>]
let ``the kit finds every law kept`` () = TermKit.ForUnion<Expr>().CheckLaws()

[<Fact>]
let ``some generated pairs unify, and some do not`` () =
    Assert.InRange(
        sampleOf 500 pairs.Generator
        |> Array.filter (fun (left, right) -> Result.isOk (mgu left right))
        |> Array.length,
        150,
        450
    )

[<Law(MaxTest = 1000)>]
let ``unifiers and matchers are those of the translation`` () =
    forAll pairs (fun (left, right) ->
        let agree found expected = Option.map translated (Result.toOption found) = Result.toOption expected
        agree (mgu left right) (mgu (asTerm left) (asTerm right))
        && agree (matchTerm left right) (matchTerm (asTerm left) (asTerm right)))

[<Law>]
let ``applying and renaming commute with the translation, and keep what is carried`` () =
    forAll pairs (fun (t, value) ->
        asTerm (app (var "X" ->- value) t) = app (var "X" ->- asTerm value) (asTerm t)
        && renameVars 0 (renameVars 3 t) = t)

let private algebra: Theory<Expr> =
    Theory.empty
    |> Theory.declare (nameof Add) Axioms.AssociativeCommutative
    |> Theory.declare (nameof Product) (Axioms.AssociativeCommutativeUnit(Number 1))

let private asTheory = theory "ac +. acu product unit 1."

[<Law(MaxTest = 1000)>]
let ``matchers modulo a theory are those of the translation`` () =
    forAll pairs (fun (pattern, subject) ->
        let values (s: Subst<Term>) = [ for x in varsIn pattern -> Theory.normalize asTheory s[x] ]
        let found = [ for s in Theory.matchTerm algebra pattern subject -> values (translated s) ]
        List.sort found =
            List.sort [ for s in Theory.matchTerm asTheory (asTerm pattern) (asTerm subject) -> values s ])

[<Law>]
let ``a normal form is an equal term, and the comparer knows it`` () =
    forAll pairs (fun (t, other) ->
        let normal, comparer = Theory.normalize algebra t, Theory.comparer algebra
        Theory.areEqual asTheory (asTerm normal) (asTerm t)
        && comparer.GetHashCode normal = comparer.GetHashCode t
        && comparer.Equals(t, other) = Theory.areEqual asTheory (asTerm t) (asTerm other))

[<Fact>]
let ``a matcher is made of the subject's own nodes`` () =
    let subject =
        Add(Name("x", 1), Add(Name("x", 2), Product [ Name("y", 3); Product [ Name("y", 4); Name("z", 5) ] ]))
    let pattern = Add(Add(Name("x", 99), hole "X"), Product [ Name("z", 99); hole "Y" ])
    let matcher = Seq.exactlyOne (Theory.matchTerm algebra pattern subject)
    Assert.Equal((Name("x", 2), Product [ Name("y", 3); Name("y", 4) ]), (matcher[var "X"], matcher[var "Y"]))

[<Fact>]
let ``a list of factors stays flat`` () =
    let a, b, c = Name("a", 1), Name("b", 2), Name("c", 3)
    Assert.Equal(Product [ a; b; c ], Theory.normalize algebra (Product [ Product [ c; a ]; b ]))

[<Fact>]
let ``depth in another union needs no stack`` () =
    let deep leaf =
        Block [ Seq.fold (fun inner _ -> Loop(Number 0, [ inner ])) (Loop(leaf, [])) (seq { 1..100_000 }) ]
    let matcher = matchTerm (deep (hole "X")) (deep (Number 1))
    Assert.True(
        matcher
        |> Result.exists (fun s -> s[var "X"] = Number 1 && List.isEmpty (varsIn (app s (deep (hole "X")))))
    )

type NoVariables =
    | Leaf
    | Node of NoVariables
type InSet =
    | Unknown of LogicalVar
    | Members of Collections.Generic.List<InSet>
type Outer =
    | OuterHole of LogicalVar
    | Wrap of Inner
and Inner =
    | InnerHole of LogicalVar
    | Back of Outer

[<Fact>]
let ``what cannot be described says what to change`` () =
    let refusal (run: unit -> LogicalVar list) =
        Assert.Throws<InvalidOperationException>(fun () -> run () |> ignore).Message
    Assert.Contains("needs a case for variables", refusal (fun () -> varsIn Leaf))
    Assert.Contains("holds terms in a List; use a list", refusal (fun () -> varsIn (Unknown(var "X"))))
    Assert.Contains("make Inner.InnerHole a case of Outer", refusal (fun () -> varsIn (OuterHole(var "X"))))
    Assert.Contains("is a union, or implements IUnifiable", refusal (fun () -> varsIn "text"))

[<Theory>]
[<InlineData("Plus", "name a case of Expr")>]
[<InlineData("Number", "give an example")>]
[<InlineData("Hole", "name a case of Expr")>]
let ``an operator that no term can have is refused`` (name: string) (advice: string) =
    let declare () = Theory.declare name Axioms.Commutative Theory.empty<Expr> |> ignore
    Assert.Contains(advice, Assert.Throws<ArgumentException>(declare).Message)
