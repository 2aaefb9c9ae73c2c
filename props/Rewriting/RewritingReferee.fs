/// Rewriting modulo the equational referee's theory, by trying each rule at each place.
[<RequireQualifiedAccess>]
module Mgu.Props.RewritingReferee

open System.Collections.Immutable
open Mgu.Core

// A referee is the plainest recursion, and sees only small terms.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

let private instance bound t = EquationalReferee.normal (app (substOfList (Map.toList bound)) t)

let private before, after = [ term "Before" ], [ term "After" ]

/// The sides of a rule, alone and as a part of a longer sum or word.
let private extensions (rule: RewriteRule<Term>) =
    let within symbol (first, last) =
        Term.Compound(symbol, first @ rule.Left :: last), Term.Compound(symbol, first @ rule.Right.Value :: last)
    (rule.Left, rule.Right.Value)
    :: match EquationalReferee.normal rule.Left with
       | Term.Compound("p" | "u" as symbol, _) -> [ within symbol ([], after) ]
       | Term.Compound("s" | "l" as symbol, _) -> List.map (within symbol) [ [], after; before, []; before, after ]
       | _ -> []

/// What one rule makes of the whole term. A match that changes nothing is no step.
let rec private atRoot rules (rule: RewriteRule<Term>) t =
    let holds bound condition =
        let (RuleCondition.Equal(one, other) | RuleCondition.Different(one, other)) = condition
        (normalize rules (instance bound one) = normalize rules (instance bound other)) = condition.IsEqual
    seq {
        for left, right in extensions rule do
            for bound in EquationalReferee.matchers [ left, t ] do
                if List.forall (holds bound) rule.Conditions && instance bound right <> t then
                    instance bound right
    }

/// Innermost first, and the first rule that applies wins.
and normalize rules t =
    let inner =
        match t with
        | Term.Compound(symbol, parts) ->
            EquationalReferee.normal (Term.Compound(symbol, List.map (normalize rules) parts))
        | _ -> t
    match rules |> Seq.collect (fun rule -> atRoot rules rule inner) |> Seq.tryHead with
    | Some next -> normalize rules next
    | None -> inner

/// Each step as its rule's name, its path and its result, leftmost innermost first.
let rec steps (rules: RewriteRule<Term> list) t : (string * int list * Term) list =
    match EquationalReferee.normal t with
    | Term.Compound(symbol, parts) as whole -> [
        for place, part in List.indexed parts do
            for name, path, result in steps rules part do
                name, place :: path, EquationalReferee.normal (Term.Compound(symbol, List.updateAt place result parts))
        for rule in rules do
            for result in atRoot rules rule whole do
                rule.Name, [], result
      ]
    | _ -> []

/// The terms that any number of steps lead to, lazily.
let reachable rules start =
    let rec from (seen: ImmutableHashSet<Term>) pending =
        seq {
            match pending with
            | [] -> ()
            | t :: later when seen.Contains t -> yield! from seen later
            | t :: later ->
                yield t
                yield! from (seen.Add t) ([ for _, _, next in steps rules t -> next ] @ later)
        }
    from ImmutableHashSet<Term>.Empty [ EquationalReferee.normal start ]

let reaches rules start goal = Seq.contains (EquationalReferee.normal goal) (reachable rules start)
let isNormal rules t = (steps rules t).IsEmpty
