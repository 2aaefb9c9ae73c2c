namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core

/// The term of a state, its predicates, and the variables that rules must keep clear of.
[<NoEquality; NoComparison>]
type internal KoreState = {
    Configuration: KoreTerm
    Predicates: KoreTerm[]
    Variables: KoreTerm[]
    Names: HashSet<string>
}

/// A rule renamed apart from a state, and its first unifiers with it.
[<NoEquality; NoComparison>]
type internal ApplicableRule = { Rule: KoreRule; Solutions: Solution[]; HasMore: bool }

/// Two rules, the second renamed apart, that both apply to `State` under `Solution`.
[<NoEquality; NoComparison>]
type internal OverlappingRules = { Rules: KoreRule * KoreRule; State: KoreTerm; Solution: Solution }

/// Which rules of a definition apply to a state, and which apply to the same states as each other.
[<RequireQualifiedAccess>]
module internal RuleQueries =
    let state (meter: Meter) (pattern: KoreTerm) : KoreState =
        let variables = PatternChecker.Variables(meter, [| pattern |])
        let configuration, predicate = KoreRule.split meter pattern
        {
            Configuration = configuration
            Predicates = [| predicate |]
            Variables = variables
            Names = Traverse.names variables
        }

    /// The rule renamed apart from the state, and the problem that they make.
    let pose (meter: Meter) (state: KoreState) (rule: KoreRule) : KoreRule * KoreProblem =
        let renamed = KoreRule.apart meter state.Names rule
        let variables = Array.append renamed.Variables state.Variables
        let problem = KoreProblem.Of(variables, renamed.Left, state.Configuration)
        renamed, { problem with Assumed = state.Predicates; Required = [| renamed.Requires |] }

    /// The rule with at most `most` of its unifiers with the state, if it has any.
    let apply (unifier: PatternUnifier) (state: KoreState) (most: int) (rule: KoreRule) : ApplicableRule option =
        let renamed, problem = pose unifier.Meter state rule
        // One more than is wanted tells whether there are more.
        match unifier.Unify problem |> Seq.truncate (min most System.Array.MaxLength + 1) |> Array.ofSeq with
        | [||] -> None
        | found -> Some { Rule = renamed; Solutions = Array.truncate most found; HasMore = found.Length > most }

    /// The overlapping state is read off a variable that is unified with both left sides, which resolves as-patterns.
    let private overlap (unifier: PatternUnifier) (first: KoreRule) (other: KoreRule) : OverlappingRules option =
        let second = KoreRule.apart unifier.Meter (Traverse.names first.Variables) other
        let probe = Build.variable "the state" first.Left.Sort
        let left = Build.junction Connective.And probe.Sort [| second.Left; probe |]
        let variables = Array.concat [ [| probe |]; second.Variables; first.Variables ]
        let read (found: Solution) =
            // The probe comes first, unless a left side that is `\top` has left it free.
            let skipped = if Array.contains probe found.Variables then 1 else 0
            {
                Rules = first, second
                State = if skipped = 1 then found.Values[0] else first.Left
                Solution = { found with Variables = found.Variables[skipped..]; Values = found.Values[skipped..] }
            }
        let problem = {
            KoreProblem.Of(variables, left, first.Left) with
                Required = [| first.Requires; second.Requires |]
        }
        unifier.Unify problem |> Seq.tryHead |> Option.map read

    /// The pairs of rules of equal priority whose left sides unify, each with its first unifier.
    let overlaps (definition: CheckedDefinition) (unifier: PatternUnifier) : seq<OverlappingRules> =
        seq {
            for number, first in Array.indexed definition.Rules do
                for later in definition.Index.Candidates(unifier.Meter, first.Left) do
                    let second = definition.Rules[later]
                    if later > number && second.Priority = first.Priority && second.Left.Sort.Is first.Left.Sort then
                        yield! Option.toArray (overlap unifier first second)
        }
