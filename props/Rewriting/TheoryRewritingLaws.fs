/// The laws of rewriting and of critical pairs, stated once and run modulo each theory.
module Mgu.Props.TheoryRewritingLaws

open FsCheck.FSharp
open Xunit
open Mgu.Core
open Mgu.Core.Rewriting
open Mgu.Props.RuleSystems

let private modulo rules = compiled EquationalReferee.axioms rules

let private isNormalFormOf rules subject result =
    RewritingReferee.isNormal rules result && RewritingReferee.reaches rules subject result

/// None where the rules need the general matcher.
let private greedily rules subject =
    let code = (modulo rules).Compiled
    code.Plans
    |> Option.bind (fun _ -> Normalizer.greedily code (Meter.Unlimited()) (Array.zeroCreate code.Rules.Length) subject)

/// None where words overlap in too many ways.
let private pairsOf rules =
    try
        Some(List.ofSeq (RuleSet.Within.criticalPairs (Budget.ofSteps 300_000L) (modulo rules)))
    with :? GaveUpException ->
        None

/// The referee tries every way to split a sum.
[<Literal>]
let private LargestPair = 8

let private joins (pair: CriticalPair<Term>) = pair.Joining = Joining.Joins

/// `operators` are binary, and `units` are their units.
[<AbstractClass>]
type Family(operators: string list, units: string list) =
    let symbols = ("h", 1) :: [ for operator in operators @ operators -> operator, 2 ]
    let leaves = constants @ List.map term units
    let systems = rulesOf (1, 3) (lighteningRule symbols)
    let cases = withSubject symbols leaves systems
    let conditionalCases =
        rulesOf (1, 2) (lighteningRule symbols |> Gen.bind perhapsConditional) |> withSubject symbols leaves
    let ruleSets = shrinking fewerRules systems

    let smallTerms =
        let over lefts rights = [
            for operator in operators do
                for left, right in List.allPairs lefts rights -> Term.Compound(operator, [ left; right ])
        ]
        let under parts = [ for part in parts -> Term.Compound("h", [ part ]) ]
        let one = leaves @ under constants
        let two = over one one
        one
        @ two
        @ under two
        @ over constants two
        @ over two constants
        @ over (over constants constants) (over constants constants)
        |> List.map EquationalReferee.normal
        |> List.distinct
        |> Gen.shuffle
        |> sampleOf 1
        |> Array.head
        |> Seq.truncate 250
        |> List.ofSeq

    [<Law(MaxTest = 60)>]
    member _.``the steps are those of matching rule by rule, with extension``() =
        forAll cases (fun (rules, subject) ->
            let found = [
                for step in RuleSet.matches (modulo rules) subject ->
                    step.Rule.Name, EquationalReferee.normal step.Result
            ]
            set found = set [ for name, _, result in RewritingReferee.steps rules subject -> name, result ])

    [<Law(MaxTest = 60)>]
    member _.``normalizing and tracing end in normal forms that the referee reaches``() =
        forAll cases (fun (rules, subject) ->
            let traced = (subject, RuleSet.trace (modulo rules) subject) ||> Seq.fold (fun _ step -> step.Result)
            List.forall (isNormalFormOf rules subject) [ RuleSet.normalize (modulo rules) subject; traced ])

    [<Law(MaxTest = 200)>]
    member _.``greedy matching ends in a normal form that the referee reaches``() =
        forAll conditionalCases (fun (rules, subject) ->
            greedily rules subject |> Option.forall (isNormalFormOf rules subject))

    [<Fact>]
    member _.``some rules are matched greedily``() =
        Assert.InRange(shareOf conditionalCases (fun (rules, subject) -> (greedily rules subject).IsSome), 0.1, 1.0)

    [<Law(MaxTest = 60)>]
    member _.``a guard that refuses some values takes away just their steps``() =
        forAll cases (fun (rules, subject) ->
            let isSmall (found: Subst<Term>) (x: LogicalVar) = (subterms (EquationalReferee.normal found[x])).IsEmpty
            let watched (rule: RewriteRule<Term>) = List.truncate 1 (List.rev (varsIn rule.Left))
            let guarded (rule: RewriteRule<Term>) =
                RewriteRule.guard (watched rule) (fun found -> List.forall (isSmall found) (watched rule)) rule
            let results steps =
                List.sort [ for step: Rewrite<Term> in steps -> EquationalReferee.normal step.Result ]
            let allowed (step: Rewrite<Term>) = List.forall (isSmall step.Match) (watched step.Rule)
            let choosy = modulo (List.map guarded rules)
            results (RuleSet.matches choosy subject) =
                results (Seq.filter allowed (RuleSet.matches (modulo rules) subject))
            && (RuleSet.step choosy (RuleSet.normalize choosy subject)).IsNone)

    [<Law(MaxTest = 30)>]
    member _.``a critical pair is two real steps, and joins if they end alike``() =
        forAll ruleSets (fun rules ->
            let leadsTo (rule: RewriteRule<Term>) start result =
                RewritingReferee.steps [ rule ] start
                |> List.exists (fun (_, _, next) -> isNormalFormOf rules next result)
            defaultArg (pairsOf rules) []
            |> List.filter (fun pair -> (allSubterms pair.Term).Length <= LargestPair)
            |> List.truncate 8
            |> List.forall (fun pair ->
                leadsTo pair.Outer pair.Term pair.Left
                && leadsTo pair.Inner pair.Term pair.Right
                && joins pair = EquationalReferee.equal pair.Left pair.Right))

    [<Law(MaxTest = 30)>]
    member _.``if all critical pairs join, so do the steps of every small term``() =
        forAll ruleSets (fun rules ->
            let normalForms t =
                RewritingReferee.steps rules t
                |> List.map (fun (_, _, next) -> next)
                |> List.distinct
                |> List.distinctBy (RewritingReferee.normalize rules)
            not (pairsOf rules |> Option.exists (List.forall joins))
            || smallTerms |> List.forall (fun t -> (normalForms t).Length <= 1))

    [<Fact>]
    member _.``rules apply, and their pairs both join and diverge``() =
        let verdicts = sampleOf 40 systems |> Seq.choose pairsOf |> Seq.map (List.forall joins) |> List.ofSeq
        Assert.InRange(shareOf cases (fun (rules, subject) -> RewritingReferee.isNormal rules subject), 0.0, 0.3)
        Assert.InRange(verdicts |> List.filter id |> List.length, 3, verdicts.Length - 3)

type Free() =
    inherit Family([ "f" ], [])

type C() =
    inherit Family([ "k" ], [])

type AC() =
    inherit Family([ "p" ], [])

type ACU() =
    inherit Family([ "u" ], [ "e" ])

type A() =
    inherit Family([ "s" ], [])

type AU() =
    inherit Family([ "l" ], [ "e" ])

type CU() =
    inherit Family([ "m" ], [ "e" ])

type U() =
    inherit Family([ "n" ], [ "e" ])

type Mixed() =
    inherit Family([ "p"; "l" ], [ "e" ])

/// Each has one normal form for every term, and is given with its operators.
let private convergent = [
    "rule u(X, X) => X.", [ "u" ]
    "rule p(X, X) => c. rule p(X, c) => X.", [ "p" ]
    "rule h(h(X)) => X. rule u(X, h(X)) => e. rule h(e) => e. rule h(u(X, Y)) => u(h(X), h(Y)) if X \\= e, Y \\= e.",
    [ "u" ]
    "rule s(b, a) => s(a, b). rule s(c, a) => s(a, c). rule s(c, b) => s(b, c).", [ "s" ]
    "rule s(X, Y) => s(Y, X) if f(Y, X) = a. rule f(a, b) => a. rule f(a, c) => a. rule f(b, c) => a.", [ "s" ]
    "rule k(X, p(Y, Z)) => p(k(X, Y), k(X, Z)).", [ "k"; "p" ]
]

[<Law(MaxTest = 120)>]
let ``a convergent system gives the referee's normal form`` () =
    let cases =
        gen {
            let! text, operators = Gen.elements convergent
            let symbols =
                ("h", 1)
                :: [
                    for operator in operators do
                        yield! [ operator, 2; operator, 2 ]
                ]
            let! parts = Gen.listOfLength 2 (EquationalProblems.termOver symbols constants 1)
            let! last = Gen.elements constants
            return text, Term.Compound(operators.Head, [ Term.Compound(List.last operators, parts); last ])
        }
    forAll (Arb.fromGen cases) (fun (text, subject) ->
        let rules = (ruleSet text).Rules
        RuleSet.normalize (modulo rules) subject :: Option.toList (greedily rules subject)
        |> List.forall (EquationalReferee.equal (RewritingReferee.normalize rules subject)))
