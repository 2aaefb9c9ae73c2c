/// Without a theory, the strategy fixes every step, so each way to rewrite must give what the referee does.
module Mgu.Props.FreeRewritingLaws

open FsCheck.FSharp
open Xunit
open Mgu.Core
open Mgu.Core.Rewriting
open Mgu.Props.RuleSystems

let private leaves = constants @ [ term "X"; term "other" ]
let private small = rulesOf (4, 14) freeRule |> withSubject freeSymbols leaves
let private wide = rulesOf (40, 40) wideRule |> withSubject freeSymbols constants
let private free rules = compiled Theory.empty rules

let private findsEachStep (rules, subject) =
    let found = [ for step in RuleSet.matches (free rules) subject -> step.Rule.Name, step.Path, step.Result ]
    found = RewritingReferee.steps rules subject

let private eachStoreAgrees (rules, subject) =
    let code, expected = (free rules).Compiled, RewritingReferee.normalize rules subject
    let inArena code meter fired t = ArenaRun(code, meter, fired).Normalize t
    [ Normalizer.directly; Normalizer.modulo; inArena ]
    |> List.forall (fun normalize ->
        normalize code (Meter.Unlimited()) (Array.zeroCreate code.Rules.Length) subject = expected)

[<Law>]
let ``the automaton finds what matching rule by rule finds`` () = forAll small findsEachStep

[<Law(MaxTest = 400)>]
let ``each store gives the referee's normal form`` () = forAll small eachStoreAgrees

[<Law(MaxTest = 2)>]
let ``both hold where the automaton leaves tests to its survivors`` () =
    forAll wide (fun case -> findsEachStep case && eachStoreAgrees case)

[<Law>]
let ``a trace takes the first step each time, and ends in the normal form`` () =
    forAll small (fun (rules, subject) ->
        let terms = subject :: [ for step in RuleSet.trace (free rules) subject -> step.Result ]
        let isFirstStep (before, after) =
            let _, _, result = (RewritingReferee.steps rules before).Head
            result = after
        List.forall isFirstStep (List.pairwise terms)
        && List.last terms = RuleSet.normalize (free rules) subject)

[<Law>]
let ``a function that builds the right side does what the right side does`` () =
    forAll small (fun (rules, subject) ->
        let computed (rule: RewriteRule<Term>) =
            let right = RightSide.Computed(fun found -> app found rule.Right.Value)
            RewriteRule(rule.Name, rule.Left, right, rule.Conditions, [])
        RuleSet.normalize (free (List.map computed rules)) subject = RewritingReferee.normalize rules subject)

[<Fact>]
let ``the rules apply, often in chains, and their order and conditions matter`` () =
    let changes (alter: RewriteRule<Term> list -> RewriteRule<Term> list) (rules, subject) =
        RewritingReferee.normalize (alter rules) subject <> RewritingReferee.normalize rules subject
    let unconditional (rule: RewriteRule<Term>) = RewriteRule.create rule.Name rule.Left rule.Right.Value
    Assert.InRange(shareOf small (fun (rules, t) -> Seq.length (RuleSet.trace (free rules) t) > 2), 0.05, 1.0)
    Assert.InRange(shareOf small (changes List.rev), 0.05, 1.0)
    Assert.InRange(shareOf small (changes (List.map unconditional)), 0.05, 1.0)

[<Fact>]
let ``wide rules outgrow the automaton`` () =
    let rules, subject = (sampleOf 1 wide.Generator)[0]
    let code = (free rules).Compiled
    let leftOver = ref 0
    code.Book.Starts[code.Alphabet.SymbolOf rules.Head.Left]
    |> Tree.walk (fun (state: RuleState) ->
        leftOver.Value <- leftOver.Value + Array.sumBy (fun survivor -> survivor.Tests.Length) state.Survivors
        if isNull state.Next then
            [||]
        else
            Array.distinct (Array.append state.Next [| state.Otherwise |]))
    Assert.True(leftOver.Value > 0)
    Assert.False(RewritingReferee.isNormal rules subject)
