/// Random rules that terminate, and terms to which they often apply.
module Mgu.Props.RuleSystems

open FsCheck
open FsCheck.FSharp
open Mgu.Core
open Mgu.Props.TermTypes
open Mgu.Props.EquationalProblems

// Generated terms are a few levels deep, and so is the recursion.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

let constants = List.map term [ "a"; "b"; "c" ]
let private variables = List.map term [ "X"; "Y"; "X"; "Z" ]

let rec allSubterms (t: Term) = t :: List.collect allSubterms (subterms t)

let private ruleOf (left: Term) (right: Term) conditions =
    (RewriteRule.create $"{left} => {right} if %A{conditions}" left right, conditions)
    ||> List.fold (fun rule (isEqual, (one, other)) ->
        (if isEqual then RewriteRule.ifEqual else RewriteRule.ifDifferent) one other rule)

/// In the order of their precedence, the lowest first.
let freeSymbols = [ "h", 1; "f", 2; "g", 2 ]

/// Its right side and its conditions put lower symbols over proper subterms of its left side, so they are smaller in the
/// recursive path order. They may repeat a variable or a subterm.
let freeRule =
    gen {
        let! rank = Gen.choose (0, freeSymbols.Length - 1)
        let leaves = variables @ variables @ constants
        let argument = Gen.frequency [ 3, Gen.elements leaves; 1, termOver freeSymbols leaves 2 ]
        let! left = compound (fst freeSymbols[rank]) (snd freeSymbols[rank]) argument
        let over = termOver (List.take rank freeSymbols) ((allSubterms left).Tail @ constants)
        let smaller = if rank = 0 then over 0 else Gen.choose (0, 2) |> Gen.bind over
        let! right = smaller
        let! count = Gen.elements [ 0; 0; 1; 2 ]
        let! conditions = Gen.listOfLength count (Gen.zip (Gen.elements [ true; false ]) (Gen.two smaller))
        return ruleOf left right conditions
    }

/// It looks at three of many arguments, so a decision tree for some dozens of these is huge.
let wideRule =
    gen {
        let! places = Gen.shuffle [ 0..23 ]
        let! tests = Gen.listOfLength 3 (Gen.elements (constants @ List.map term [ "h(X)"; "h(a)"; "f(X, X)" ]))
        let! right = Gen.elements constants
        let arguments = [ for place in places -> if place < 3 then tests[place] else term $"V{place}" ]
        return ruleOf (Term.Compound("wide", arguments)) right []
    }

/// Equal terms weigh the same, since units and the symbols with axioms weigh nothing.
let rec private weight (t: Term) =
    match t with
    | Term.Compound(("a" | "b" | "c" | "f" | "h"), parts) -> 1 + List.sumBy weight parts
    | _ -> List.sumBy weight (subterms t)

/// Each instance of its right side is lighter than that of its left.
let lighteningRule symbols =
    let count x t = allSubterms t |> List.filter ((=) x) |> List.length
    gen {
        let! left = termOver symbols (variables @ constants @ constants) 2 |> Gen.where (fun t -> weight t > 0)
        let isLighter right =
            weight right < weight left && variables |> List.forall (fun x -> count x right <= count x left)
        let leaves = List.map toTerm (varsIn left) @ constants
        let! rights = Gen.listOfLength 8 (Gen.choose (0, 1) |> Gen.bind (termOver symbols leaves))
        return List.tryFind isLighter rights |> Option.map (fun right -> ruleOf left right [])
    }
    |> Gen.where Option.isSome
    |> Gen.map Option.get

/// Half of the time, the rule with a condition that compares one of its variables with another or with a constant.
let perhapsConditional (rule: RewriteRule<Term>) =
    gen {
        let own = List.map toTerm (varsIn rule.Left)
        let! other = Gen.elements (own @ constants)
        let conditions = [
            for one in own do
                for isEqual in [ true; false ] -> [ isEqual, (one, other) ]
        ]
        let! chosen = Gen.elements ([] :: conditions @ List.map (fun _ -> []) conditions)
        return ruleOf rule.Left rule.Right.Value chosen
    }

let rulesOf (fewest, most) (rule: Gen<RewriteRule<Term>>) =
    Gen.choose (fewest, most)
    |> Gen.bind (fun count -> Gen.listOfLength count rule)
    |> Gen.map (List.distinctBy _.Name)

let fewerRules (rules: RewriteRule<Term> list) = Smaller.list (fun _ -> Seq.empty) rules

/// Rules, and a term that is built over instances of their left sides.
let withSubject symbols leaves (systems: Gen<RewriteRule<Term> list>) =
    gen {
        let! rules = systems
        let value = Gen.frequency [ 3, Gen.elements leaves; 1, termOver symbols leaves 1 ]
        let redex (rule: RewriteRule<Term>) =
            varsIn rule.Left
            |> Gen.collectToList (fun x -> Gen.zip (Gen.constant x) value)
            |> Gen.map (fun bindings -> app (substOfList bindings) rule.Left)
        let! redexes = Gen.listOfLength 3 (Gen.elements rules |> Gen.bind redex)
        let! subject = termOver symbols (redexes @ redexes @ leaves) 1
        return rules, subject
    }
    |> shrinking (Smaller.pair fewerRules smallerTerms)

let compiled axioms rules = RuleSet.create axioms rules |> Result.defaultWith failwith

/// The share of the generated cases of which something holds.
let shareOf (cases: Arbitrary<'T>) (holds: 'T -> bool) =
    sampleOf 100 cases.Generator |> Seq.averageBy (fun case -> if holds case then 1.0 else 0.0)
