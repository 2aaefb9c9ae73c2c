/// What only the F# API does: how it ends, what it refuses, and how deep its patterns may be.
module Mgu.Props.Kore.KoreFSharpTests

open System
open System.Threading
open global.Xunit
open Mgu.Core
open Mgu.Core.Kore
open Mgu.Props.Kore.Lab

let private fault (outcome: Outcome<'Answer, Diagnostic>) : string =
    match outcome with
    | Failed diagnostic -> $"{diagnostic.Position}: {diagnostic.Cause}"
    | other -> $"%A{other}"

let private x: Pattern = variable "X" "Item"

[<Fact>]
let ``bad text is a diagnostic with its position`` () : unit =
    Assert.Equal("<text>:1:10: expected ',' or ')', found the end of the input", fault (Pattern.Parse "s{}(a{}()"))
    Assert.Equal("<text>:1:5: the symbol z is not declared", fault (lab.ParsePattern "s{}(z{}())"))
    Assert.StartsWith("<text>:1:1: this is KORE JSON", fault (Pattern.Parse "{}"))
    Assert.EndsWith("there is no module M; the last is LAB", fault (Definition.Parse(text, mainModule = "M")))
    Assert.Throws<FormatException>(fun () -> pattern "s(" |> ignore) |> ignore

[<Fact>]
let ``an ill-formed pattern fails its check, and a search refuses it at once`` () : unit =
    Assert.Equal(Failed "s takes 1 argument, not 0", lab.Check(constant "s"))
    let refusal (call: unit -> 'Result) = Assert.Throws<ArgumentException>(call >> ignore).Message
    Assert.Equal(
        "A pattern is ill formed: s takes 1 argument, not 0.",
        refusal (fun () -> lab.MatchRules(constant "s"))
    )
    Assert.Contains("X has two sorts", refusal (fun () -> lab.Unify(x, inject "Int" "Item" (variable "X" "Int"))))
    Assert.Contains("z is not declared", refusal (fun () -> lab.Explain(x, constant "z")))

[<Fact>]
let ``every search stops at its budget`` () : unit =
    let budget = { Budget.unlimited with Cancellation = CancellationToken true }
    let rules = definition (KoreProblems.withRules [ x; x ])
    let stopped (outcome: Outcome<'Answer, 'Reason>) = Assert.Equal(Stopped Limit.Cancelled, outcome)
    stopped (Pattern.Parse("a{}()", budget))
    stopped (Definition.Parse(text, budget = budget))
    stopped (lab.ParsePattern("a{}()", budget))
    stopped (lab.Check(constant "a", budget))
    stopped (lab.Unify(x, constant "a", budget = budget).Count())
    stopped (lab.Explain(x, constant "a", budget = budget))
    stopped ((solved (lab.Unify(x, constant "a").First())).Apply(x, budget))
    stopped (rules.MatchRules(x, budget = budget).All())
    stopped (rules.MatchRule(rules.Rules.Head, x, budget = budget))
    stopped (rules.Overlaps(budget = budget).First())
    Assert.Throws<GaveUpException>(fun () -> lab.Unify(x, x, budget = budget) |> Seq.iter ignore)
    |> ignore

[<Fact>]
let ``a pattern a million deep is compared, hashed, printed and matched`` () : unit =
    let deep () = Seq.fold (fun inner _ -> apply "s" [ inner ]) x (seq { 1..1_000_000 })
    let peel (rest: Pattern) =
        match rest with
        | Pattern.Application("s", [], [ inner ]) -> Some((), inner)
        | _ -> None
    let built, normal = deep (), solved (lab.Check(deep ()))
    Assert.True((built = normal) && hash built = hash normal)
    Assert.Equal(3_000_001, $"%A{normal}".Length)
    Assert.Equal(1_000_000, Seq.length (Seq.unfold peel normal))

[<Fact>]
let ``values print as a person would write them`` () : unit =
    let rules = definition (KoreProblems.withRules [ apply "s" [ x ] ])
    let shown (item: obj) = $"%A{item}"
    Assert.Equal("[Box{Item{}}]", shown [ Sort.create "Box" [ sortNamed "Item" ] ])
    Assert.Equal("[[#1] s(X) => a]", shown rules.Rules)
    Assert.Equal("Solved [#1 with {X = b}]", shown (rules.MatchRules(apply "s" [ constant "b" ]).All()))
    Assert.Equal("Failed \"no rule unifies with the state\"", shown (rules.MatchRules(constant "b").All()))
    Assert.Equal("frames solved, no evaluator, unifiers for each rule: 1000", shown KoreOptions.Default)
    Assert.Equal(
        "solved\n  branch 1\n    decompose   #Or(a, b) = a\n    discharge   a = a\n"
        + "  branch 2\n    decompose   #Or(a, b) = a\n    fail        b = a",
        shown (solved (lab.Explain(connective "\\or" "Item" [ constant "a"; constant "b" ], constant "a")))
    )
