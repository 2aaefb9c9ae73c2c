module Mgu.Props.Kore.NotationLaws

open System
open FsCheck
open FsCheck.FSharp
open Mgu
open Mgu.Kore
open Mgu.Props

let private name: Gen<string> =
    Gen.elements [ "a"; "X"; "Lbl'UndsPipe'-'-GT-Unds'"; "modules"; "x-1'"; "tag" ]

let private upTo (most: int) (item: Gen<'Item>) : Gen<ValueList<'Item>> =
    Gen.choose (0, most)
    |> Gen.bind (fun count -> Gen.listOfLength count item)
    |> Gen.map _.ToValueList()

let private sorts (depth: int) : Gen<Sort> =
    let over (arguments: Gen<ValueList<Sort>>) =
        Gen.oneof [ Gen.map Sort.Variable name; Gen.map2 (fun head inner -> Sort(head, inner)) name arguments ]
    List.fold (fun inner _ -> over (upTo 2 inner)) (over (Gen.constant (ValueList()))) [ 1..depth ]

let private text: Gen<string> =
    Gen.oneof [
        Gen.choose (0, 0x17F)
        Gen.choose (0x2000, 0x2030)
        Gen.choose (0xE000, 0x10FFFF)
        Gen.elements [ 34; 92 ]
    ]
    |> Gen.map Char.ConvertFromUtf32
    |> upTo 6
    |> Gen.map (String.concat "")

let private variable (prefix: string) : Gen<Pattern> =
    Gen.map2 (fun head sort -> Pattern.Variable(prefix + head, sort) :> Pattern) name (sorts 2)

/// Any pattern that KORE can write, well sorted or not.
let private patterns (depth: int) : Gen<Pattern> =
    let leaves = [
        variable ""
        variable "@"
        Gen.map (fun value -> Pattern.StringLiteral value :> Pattern) text
        Gen.map2 (fun sort value -> Pattern.DomainValue(sort, value) :> Pattern) (sorts 1) text
    ]
    let connective (heads: string list) (sortCount: int) (operands: Gen<Pattern> list) =
        Gen.map3
            (fun head (given: Sort list) (inner: Pattern list) ->
                Pattern.Connective("\\" + head, given.ToValueList(), inner.ToValueList()) :> Pattern)
            (Gen.elements heads)
            (Gen.listOfLength sortCount (sorts 1))
            (Gen.sequenceToList operands)
    let compounds (inner: Gen<Pattern>) = [
        Gen.map3
            (fun head given arguments -> Pattern.Application(head, given, arguments) :> Pattern)
            name
            (upTo 2 (sorts 1))
            (upTo 3 inner)
        connective [ "top"; "bottom"; "and"; "or" ] 1 []
        connective [ "not"; "next"; "and"; "or" ] 1 [ inner ]
        connective [ "implies"; "iff"; "rewrites"; "and"; "or" ] 1 [ inner; inner ]
        connective [ "and"; "or" ] 1 [ inner; inner; inner ]
        connective [ "exists"; "forall" ] 1 [ variable ""; inner ]
        connective [ "mu"; "nu" ] 0 [ variable "@"; inner ]
        connective [ "ceil"; "floor" ] 2 [ inner ]
        connective [ "equals"; "in" ] 2 [ inner; inner ]
    ]
    List.fold (fun inner _ -> Gen.oneof (leaves @ compounds inner)) (Gen.oneof leaves) [ 1..depth ]

[<Law(MaxTest = 1000)>]
let ``printing then parsing is the identity`` (inJson: bool) : Property =
    Prop.forAll (Arb.fromGen (patterns 4)) (fun pattern ->
        let written = pattern.ToString(if inJson then PatternFormat.Json else PatternFormat.Kore)
        let read = Pattern.Parse(Source.FromText written).OrThrow()
        read = pattern && read.GetHashCode() = pattern.GetHashCode())

[<Law>]
let ``the normal form of a pattern is its own, and has its meaning`` () : Property =
    let normalise (pattern: Pattern) = Lab.definition.ParsePattern(Source.FromText(pattern.ToString())).OrThrow()
    Prop.forAll Problems.problems (fun (pattern, _) ->
        let normal = normalise pattern
        let before, after = Model.meaning pattern, Model.meaning normal
        normalise normal = normal
        && Model.assignments (Lab.variables [ pattern ])
           |> List.forall (fun assignment -> before assignment = after assignment))
