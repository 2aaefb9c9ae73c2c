/// The term types that the laws run over, and their generators.
module Mgu.Props.TermTypes

open FsCheck
open FsCheck.FSharp
open Mgu.Core
open Mgu.Testing

// Generated terms are a few levels deep, and so is the recursion.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

/// A user's own type, with the equality that F# derives.
type Ty =
    | Unknown of LogicalVar
    | Named of string
    | Arrow of Ty * Ty
    | Product of Ty list

    interface IUnifiable<Ty> with
        static member ToTerm variable = Unknown variable

        member ty.GetVar =
            match ty with
            | Unknown variable -> Some variable
            | _ -> None

        member ty.Head =
            match ty with
            | Named name -> name
            | Arrow _ -> 1
            | _ -> 2

        member ty.Subterms =
            match ty with
            | Arrow(from, into) -> [ from; into ]
            | Product parts -> parts
            | _ -> []

        member ty.Rebuild children =
            match ty with
            | Arrow _ -> Arrow(children[0], children[1])
            | _ -> Product children

let types =
    TermKit.ForUnifiable(fun (ty: Gen<Ty>) ->
        Gen.oneof [
            Gen.elements [ Named "int"; Named "bool" ]
            Gen.map Arrow (Gen.two ty)
            Gen.choose (0, 3) |> Gen.bind (fun count -> Gen.listOfLength count ty) |> Gen.map Product
        ])

let compound symbol arity argument =
    Gen.listOfLength arity argument |> Gen.map (fun all -> Term.Compound(symbol, all))

let terms =
    TermKit.ForUnifiable(fun (argument: Gen<Term>) ->
        Gen.frequency [
            2, Gen.elements (List.map term [ "a"; "b"; "1"; "1.0"; "\"a\"" ])
            3, compound "f" 2 argument
            1, compound "f" 1 argument
            1, compound "g" 3 argument
        ])

/// A term's subterms, and the term with one of them made smaller.
let rec smallerTerms (t: 'T :> IUnifiable<'T>) : seq<'T> =
    Seq.append (subterms t) (Smaller.oneItem smallerTerms (subterms t) |> Seq.map t.Rebuild)

/// Both terms step down to their subterms together, which keeps most failures; or one of them gets smaller.
let smallerPairs (left, right) =
    Seq.append (Seq.zip (subterms left) (subterms right)) (Smaller.pair smallerTerms smallerTerms (left, right))

/// Three in four are unifiable by construction; the rest are any two terms.
let pairsOf (kit: TermKit<'T>) =
    Gen.frequency [
        3, kit.UnifiablePairs.Generator |> Gen.map (fun pair -> pair.Left, pair.Right)
        1, Gen.two kit.Terms.Generator
    ]
    |> shrinking smallerPairs
