/// Rewriting, for the shell and for the F# functions.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Rewriting.Api

open System
open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Terms

// Rules

let private ruleOf (name: string) (left: 'Term) (right: RightSide<'Term>) : RewriteRule<'Term> =
    RewriteRule(Require.notNull (nameof name) name, Require.notNull (nameof left) left, right, [], [])

let rule (name: string) (left: 'Term) (right: 'Term) : RewriteRule<'Term> =
    ruleOf name left (RightSide.Term(Require.notNull (nameof right) right))

let computedRule (name: string) (left: 'Term) (right: Func<Subst<'Term>, 'Term>) : RewriteRule<'Term> =
    ruleOf name left (RightSide.Computed right.Invoke)

let withCondition (isEqual: bool) (left: 'Term) (right: 'Term) (rule: RewriteRule<'Term>) : RewriteRule<'Term> =
    let rule = Require.notNull (nameof rule) rule
    let sides = Require.notNull (nameof left) left, Require.notNull (nameof right) right
    let condition = if isEqual then RuleCondition.Equal sides else RuleCondition.Different sides
    RewriteRule(rule.Name, rule.Left, rule.RightSide, rule.Conditions @ [ condition ], rule.Guards)

let private guarded (guard: Guard<'Term>) (rule: RewriteRule<'Term>) : RewriteRule<'Term> =
    let rule = Require.notNull (nameof rule) rule
    Array.iter Variables.requireName guard.Variables
    RewriteRule(rule.Name, rule.Left, rule.RightSide, rule.Conditions, rule.Guards @ [ guard ])

let withGuard
    (variables: LogicalVar[])
    (holds: Func<Subst<'Term>, bool>)
    (rule: RewriteRule<'Term>)
    : RewriteRule<'Term> =
    guarded { Variables = variables; Holds = holds.Invoke; TakesOperands = false } rule

let withOperand (variable: LogicalVar) (holds: Func<'Term, bool>) (rule: RewriteRule<'Term>) : RewriteRule<'Term> =
    let ofValue (found: Subst<'Term>) : bool = holds.Invoke(found[variable])
    guarded { Variables = [| variable |]; Holds = ofValue; TakesOperands = true } rule

/// The path from a term to one of its subterms, as in ", at argument 2.1".
let private pathTo (shape: Shape<'Term>) (root: 'Term) (blamed: 'Term) : string =
    let found, seen = ref None, HashSet<obj> Identity.objects
    (root, [])
    |> Tree.walk (fun (term: 'Term, path: int list) ->
        if Identity.same term blamed && found.Value.IsNone then
            found.Value <- Some(List.rev path)
        if seen.Add(box term) then
            shape.Children term |> Array.mapi (fun index child -> child, index + 1 :: path)
        else
            [||])
    match found.Value with
    | Some(_ :: _ as path) -> ", at argument " + Spelling.abbreviate 100 (String.concat "." (List.map string path))
    | _ -> ""

/// The rule set, or else the first fault: where it is, as in "rule r, right side, at argument 2", and its cause.
let compile (theory: Theory<'Term>) (rules: RewriteRule<'Term>[]) : Result<RuleSet<'Term>, struct (string * string)> =
    let theory = Require.notNull (nameof theory) theory
    let describe (rule: RewriteRule<'Term>) (fault: RuleFault<'Term>) : struct (string * string) =
        let side =
            if fault.Side = 0 then "left side"
            elif fault.Side = 1 then "right side"
            else "condition " + string (fault.Side / 2)
        struct ("rule "
                + rule.Name
                + ", "
                + side
                + pathTo theory.Shape (RuleCheck.sides rule).[fault.Side] fault.Blamed,
                fault.Cause)
    match rules |> Array.tryPick (fun rule -> RuleCheck.find theory rule |> Option.map (describe rule)) with
    | Some fault -> Error fault
    | None -> Ok(RuleSet(theory, rules))

// Rewriting

/// The normal form and the number of steps, or why it was not reached.
let normalize (rules: RuleSet<'Term>) (meter: Meter) (term: 'Term) : Result<struct ('Term * int64), Unfinished> =
    let compiled = rules.Compiled
    let fired = Array.zeroCreate<int64> compiled.Rules.Length
    try
        let normal = Normalizer.normalize compiled meter fired term
        Ok(struct (normal, Array.sum fired))
    with :? GaveUpException as stop ->
        let counts = [
            for number in 0 .. fired.Length - 1 do
                if fired[number] > 0L then
                    compiled.Rules[number].Rule.Name, fired[number]
        ]
        Error { Limit = stop.Limit; Busiest = counts |> List.sortByDescending snd |> List.truncate 3 }

/// The rules that fired most, as the end of a sentence.
let blame (unfinished: Unfinished) : string = unfinished.Blame

let matches (rules: RuleSet<'Term>) (meter: Meter) (term: 'Term) : seq<Rewrite<'Term>> =
    Redexes.all rules.Compiled meter term
let trace (rules: RuleSet<'Term>) (meter: Meter) (term: 'Term) : seq<Rewrite<'Term>> =
    Redexes.trace rules.Compiled meter term
let criticalPairs (rules: RuleSet<'Term>) (meter: Meter) : seq<CriticalPair<'Term>> =
    Superposition(rules.Compiled, meter).Pairs

// Reading

let reader (notation: Notation<'Term>) : RuleReader<'Term> = RuleReader notation
let readProblem (reader: RuleReader<'Term>) (scanner: Scanner) : struct (RuleSet<'Term> * 'Term) voption =
    reader.Problem scanner
let readRules (notation: Notation<'Term>) (scanner: Scanner) : RuleSet<'Term> = (reader notation).Everything scanner
