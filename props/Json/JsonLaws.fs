module Mgu.Props.JsonLaws

open System
open System.Text.Json
open Xunit
open Mgu.Core
open Mgu.Props.ByHand
open Mgu.Props.TermTypes

let private write (value: 'Value) = JsonSerializer.Serialize value
let private read<'Value> (json: string) = JsonSerializer.Deserialize<'Value> json
let private survives (value: 'Value) = read<'Value>(write value) = value
let private awkward = shrinking smallerTerms (TermNotationLaws.awkward 3)

let private solved outcome =
    match outcome with
    | Solved value -> value
    | _ -> failwith "expected a solution"

let private system text = LinearSystem.parse text |> Result.defaultWith (string >> failwith)

type Lemma = { Claim: Term; Proof: Subst<Term> option; Uses: Map<LogicalVar, int> }

[<Law(MaxTest = 1000)>]
let ``a term survives JSON, and so do its variables`` () =
    forAll awkward (fun t -> survives t && survives (varsIn t) && survives (Map [ for x in varsIn t -> x, t ]))

[<Law>]
let ``a substitution survives JSON, and C# reads and writes the same text`` () =
    forAll (Cases.two awkward) (fun (left, right) ->
        let s = substOfList [ for x in varsIn left -> x, right ]
        survives s && write (read<Mgu.Substitution<Mgu.Term>>(write s)) = write s)

[<Fact>]
let ``a record of the caller's needs no set-up`` () =
    let lemma = { Claim = term "f(X)"; Proof = Some(var "X" ->- term "a"); Uses = Map [ var "X", 1 ] }
    let json = JsonSerializer.Serialize lemma // {"Claim":"f(X)","Proof":{"X":"a"},"Uses":{"X":1}}
    Assert.Equal("""{"Claim":"f(X)","Proof":{"X":"a"},"Uses":{"X":1}}""", json)
    Assert.Equal(lemma, read json)

[<Fact>]
let ``a substitution over the caller's type is stored if that type can be`` () =
    Assert.True(survives (var "X" ->- { Hole = None; Label = "f"; Below = [ toTerm (var "Y") ] }))
    Assert.Throws<NotSupportedException>(fun () -> write (var "X" ->- Named "int") |> ignore) |> ignore

[<Fact>]
let ``a substitution made from a function is refused`` () =
    let error =
        Assert.Throws<NotSupportedException>(fun () -> write (substOfFunction Term.Variable) |> ignore)
    Assert.StartsWith("A substitution made from a function cannot be stored.", error.Message)

[<Fact>]
let ``samples and bases are stored as C# stores them`` () =
    let sample = Sample.ofList [ "n", Some(2I ** 64); "m", None ]
    Assert.Equal("""{"n":18446744073709551616,"m":"inf"}""", write sample)
    Assert.True(survives sample)
    let basis = system "2*x = 3*y + 1" |> LinearSystem.solve Budget.unlimited |> solved
    Assert.Equal("""{"variables":["x","y"],"inhomogeneous":[[2,1]],"homogeneous":[[3,2]],"free":[]}""", write basis)
    Assert.True(survives basis)

[<Fact>]
let ``free vectors need a general solution`` () =
    let free = system "x = y" |> LinearSystem.withSign "x" Sign.Free |> LinearSystem.withSign "y" Sign.Free
    let general = solved (LinearSystem.solveGeneral Budget.unlimited free)
    Assert.True(survives general)
    let error = Assert.Throws<JsonException>(fun () -> read<MinimalSolutions>(write general) |> ignore)
    Assert.Equal("This basis has free vectors, so read it as a GeneralSolution.", error.Message)

[<Fact>]
let ``a term whose static type is obj needs its type named`` () =
    let boxed = box (term "f(a)")
    Assert.Throws<NotSupportedException>(fun () -> write boxed |> ignore) |> ignore
    Assert.Equal("\"f(a)\"", JsonSerializer.Serialize(boxed, typeof<Term>))
