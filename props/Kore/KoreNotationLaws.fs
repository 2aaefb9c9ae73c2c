module Mgu.Props.Kore.KoreNotationLaws

open System
open FsCheck
open FsCheck.FSharp
open Mgu.Core.Kore
open Mgu.Props

let private name: Gen<string> =
    Gen.elements [ "a"; "X"; "Lbl'UndsPipe'-'-GT-Unds'"; "modules"; "x-1'"; "tag" ]

let private upTo (most: int) (item: Gen<'Item>) : Gen<'Item list> =
    Gen.choose (0, most) |> Gen.bind (fun count -> Gen.listOfLength count item)

let private sorts (depth: int) : Gen<Sort> =
    let over (arguments: Gen<Sort list>) = Gen.oneof [ Gen.map Sort.variable name; Gen.map2 Sort.create name arguments ]
    List.fold (fun inner _ -> over (upTo 2 inner)) (over (Gen.constant [])) [ 1..depth ]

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
    Gen.map2 (fun head sort -> Pattern.Variable(prefix + head, sort)) name (sorts 2)

/// Any pattern that KORE can write, well sorted or not.
let private patterns (depth: int) : Gen<Pattern> =
    let leaves = [
        variable ""
        variable "@"
        Gen.map Pattern.StringLiteral text
        Gen.map2 (fun sort value -> Pattern.DomainValue(sort, value)) (sorts 1) text
    ]
    let connective (heads: string list) (sortCount: int) (operands: Gen<Pattern> list) =
        Gen.map3
            (fun head (given: Sort list) (inner: Pattern list) -> Pattern.Connective("\\" + head, given, inner))
            (Gen.elements heads)
            (Gen.listOfLength sortCount (sorts 1))
            (Gen.sequenceToList operands)
    let compounds (inner: Gen<Pattern>) = [
        Gen.map3
            (fun head (given: Sort list) (arguments: Pattern list) -> Pattern.Application(head, given, arguments))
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

let anyPattern: Arbitrary<Pattern> = patterns 4 |> shrinking Lab.smaller

[<Law(MaxTest = 1000)>]
let ``printing then parsing is the identity`` () : Property =
    forAll anyPattern (fun written ->
        let read = pattern (Lab.inKore written)
        read = written && hash read = hash written)

[<Law>]
let ``a pattern is built again from the parts that match it`` () : Property =
    let rebuilt (part: Pattern) (inner: Pattern list) =
        match part with
        | Pattern.Variable(head, sort) -> Pattern.Variable(head, sort)
        | Pattern.Application(symbol, given, arguments) when arguments = inner ->
            Pattern.Application(symbol, given, inner)
        | Pattern.DomainValue(sort, value) -> Pattern.DomainValue(sort, value)
        | Pattern.StringLiteral value -> Pattern.StringLiteral value
        | Pattern.Connective(head, given, operands) when operands = inner -> Pattern.Connective(head, given, inner)
        | _ -> invalidArg (nameof part) (Lab.inKore part)
    forAll anyPattern (fun whole -> Lab.fold rebuilt whole = whole)

[<Law>]
let ``the normal form of a pattern is its own, and has its meaning`` () : Property =
    let normalise (written: Pattern) = Lab.solved (Lab.lab.ParsePattern(Lab.inKore written))
    forAll KoreProblems.problems (fun (written, _) ->
        let normal = normalise written
        let before, after = KoreModel.meaning written, KoreModel.meaning normal
        normalise normal = normal
        && Lab.solved (Lab.lab.Check written) = normal
        && KoreModel.assignments (Lab.variables [ written ])
           |> List.forall (fun assignment -> before assignment = after assignment))
