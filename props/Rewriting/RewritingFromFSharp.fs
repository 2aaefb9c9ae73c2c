/// Rule sets on a union, as an F# caller meets them.
module Mgu.Props.RewritingFromFSharp

open System
open Xunit
open Mgu.Core
open Mgu.Testing

type Expr =
    | Hole of LogicalVar
    | Number of int
    | [<Carried("line")>] Name of text: string * line: int
    | Negate of Expr
    | Add of Expr * Expr
    | Block of Expr list

let private x, y = Hole(var "X"), Hole(var "Y")
let private a, b = Name("a", 1), Name("b", 2)
let private same (expected: 'T) (actual: 'T) = Assert.Equal<'T>(expected, actual)
let private sums = Theory.empty |> Theory.declare (nameof Add) Axioms.AssociativeCommutative

let private nothing () : 'T = Unchecked.defaultof<'T>

let private zero = RewriteRule.create "zero" (Add(x, Number 0)) x

let private fold =
    let isNumber name =
        RewriteRule.guard [ var name ] (fun (found: Subst<Expr>) -> found[var name].IsNumber)
    RewriteRule.computed "fold" (Add(x, y)) (fun found ->
        match found[var "X"], found[var "Y"] with
        | Number left, Number right -> Number(left + right)
        | _ -> invalidOp "The guards let numbers alone through.")
    |> isNumber "X"
    |> isNumber "Y"

[<Fact>]
let ``functions and guards work with and without a theory`` () =
    let subject = Add(Add(Number 1, Number -1), Add(Number 2, Add(a, Number -2)))
    same a (RuleSet.normalize (RuleSystems.compiled sums [ zero; fold ]) subject)
    same
        (Add(Number 0, Add(Number 2, Add(a, Number -2))))
        (RuleSet.normalize (RuleSystems.compiled Theory.empty [ zero; fold ]) subject)

[<Fact>]
let ``what is carried is not compared, and is kept`` () =
    let rules = RuleSystems.compiled Theory.empty [ RewriteRule.create "twins" (Add(x, x)) (Negate x) ]
    same (Block [ Name("a", 9); Negate a ]) (RuleSet.normalize rules (Block [ Name("a", 9); Add(a, Name("a", 7)) ]))

[<Fact>]
let ``a step has its rule, its path and its match`` () =
    let rules = RuleSystems.compiled sums [ zero ]
    let step = (RuleSet.step rules (Block [ a; Add(Number 0, b) ])).Value
    same ("zero", [ 1 ], b, Block [ a; b ]) (step.Rule.Name, step.Path, step.Match[var "X"], step.Result)
    Assert.True((RuleSet.step rules a).IsNone)

[<Fact>]
let ``endless rules stop at the budget, and are named`` () =
    let rules, budget = ruleSet "rule a => b. rule b => a. rule c => d.", Budget.ofSteps 10_000L
    match RuleSet.Within.normalize budget rules (term "a") with
    | Error unfinished -> same (set [ "a => b"; "b => a" ]) (set (List.map fst unfinished.Busiest))
    | Ok normal -> Assert.Fail(string normal)
    Assert.Throws<GaveUpException>(fun () -> RuleSet.Within.trace budget rules (term "a") |> Seq.iter ignore)
    |> ignore

[<Fact>]
let ``a fault is an Error that says where it is`` () =
    match RuleSet.create Theory.empty [ RewriteRule.create "r" (Negate x) (Add(x, y)) ] with
    | Error message -> same "rule r, right side, at argument 2: the left side does not bind Y" message
    | Ok rules -> Assert.Fail rules.Text
    Assert.Throws<FormatException>(fun () -> ruleSet "rule X => a." |> ignore) |> ignore

[<Fact>]
let ``null is refused at the call`` () =
    let rules = RuleSystems.compiled sums [ zero ]
    let calls: (unit -> obj) list = [
        fun () -> box (RewriteRule.create null x x)
        fun () -> box (RewriteRule.computed "r" x (nothing (): Subst<Expr> -> Expr))
        fun () -> box (RewriteRule.guard [] (nothing ()) zero)
        fun () -> box (RewriteRule.guard (nothing ()) (fun _ -> true) zero)
        fun () -> box (RewriteRule.guard [] (fun (_: Subst<Expr>) -> true) (nothing ()))
        fun () -> box (RewriteRule.ifEqual x x (nothing ()))
        fun () -> box (RuleSet.create (nothing ()) [ zero ])
        fun () -> box (RuleSet.create sums [ nothing () ])
        fun () -> box (RuleSet.parse null)
        fun () -> box (RuleSet.normalize (nothing ()) a)
        fun () -> box (RuleSet.normalize rules (nothing ()))
        fun () -> box (RuleSet.step rules (nothing ()))
        fun () -> box (RuleSet.matches (nothing ()) a)
        fun () -> box (RuleSet.trace rules (nothing ()))
        fun () -> box (RuleSet.criticalPairs (nothing (): RuleSet<Expr>))
    ]
    Assert.All(calls, fun call -> Assert.ThrowsAny<ArgumentException>(Func<obj> call) |> ignore)

// Generated terms are a few levels deep, and so is the recursion.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions
let rec private value expr =
    match expr with
    | Number number -> number
    | Name(text, _) -> int text[0]
    | Negate inner -> -(value inner)
    | Add(left, right) -> value left + value right
    | Block items -> List.sumBy value items
    | Hole _ -> invalidArg (nameof expr) "A hole has no value."

[<Fact>]
let ``rules on a union are checked in one line`` () =
    let rules = RuleSystems.compiled sums [ zero; RewriteRule.create "twice" (Negate(Negate x)) x ]
    RuleLaws.For<Expr>(rules).CheckLocalConfluence()
    RuleLaws.For<Expr>(rules).CheckMeaning(TermKit.ForUnion<Expr>(), value)
    let wrong = RuleSystems.compiled sums [ RewriteRule.create "wrong" (Negate x) x ]
    let error =
        Assert.Throws<BrokenLawException>(fun () ->
            RuleLaws.For<Expr>(wrong).CheckMeaning(TermKit.ForUnion<Expr>(), value))
    Assert.Contains("wrong", error.Broken.Law)
