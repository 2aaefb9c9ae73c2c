namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Kore

/// The term of a state, without its predicates, and the variables that rules must keep clear of.
[<NoEquality; NoComparison>]
type internal State = { Term: Term; Variables: Term[]; Names: HashSet<string> }

/// A rule renamed apart from a state, and its first unifiers with it.
[<NoEquality; NoComparison>]
type internal Application = { Rule: Rewrite; Solutions: Solution[]; HasMore: bool }

/// Two rules, the second renamed apart, that both apply to `State` under `Solution`.
[<NoEquality; NoComparison>]
type internal Branching = {
    First: Rewrite
    Second: Rewrite
    State: Term
    FirstRequires: Term
    SecondRequires: Term
    Solution: Solution
}

/// Questions about the rules of a definition.
[<RequireQualifiedAccess>]
module internal Queries =
    let state (meter: Meter) (pattern: Term) : State =
        let variables = Unifier.Variables(meter, [| pattern |])
        {
            Term = fst (Rewrites.split meter pattern)
            Variables = variables
            Names = Traverse.names variables
        }

    /// The rule renamed apart from the state, and the variables of the problem that they make.
    let private pose (meter: Meter) (state: State) (rule: Rewrite) : Rewrite * Term[] =
        let renamed = Rewrites.apart meter state.Names rule
        renamed, Array.append renamed.Variables state.Variables

    /// The term with a unifier's bindings applied.
    let instantiate (meter: Meter) (solution: Solution) (term: Term) : Term =
        Traverse.substitution meter (Seq.zip solution.Variables solution.Values) term

    /// The rule with at most `most` of its unifiers with the state, if it has any.
    let apply (unifier: Unifier) (state: State) (most: int) (rule: Rewrite) : Application option =
        let renamed, variables = pose unifier.Meter state rule
        use found = unifier.Unify(variables, renamed.Left, state.Term).GetEnumerator()
        let solutions = ResizeArray<Solution>()
        while solutions.Count < most && found.MoveNext() do
            solutions.Add found.Current
        if solutions.Count = 0 then
            None
        else
            Some {
                Rule = renamed
                Solutions = solutions.ToArray()
                HasMore = solutions.Count = most && found.MoveNext()
            }

    /// Why a rule that does not apply does not.
    let why (unifier: Unifier) (state: State) (rule: Rewrite) : Mismatch =
        let renamed, variables = pose unifier.Meter state rule
        unifier.Explain(variables, renamed.Left, state.Term, false).Mismatch.Value

    /// The rules whose left sides unify with the state, by priority.
    let applicable (semantics: Semantics) (unifier: Unifier) (state: State) (most: int) : seq<Application> =
        semantics.Index.Candidates(unifier.Meter, state.Term)
        |> Seq.choose (fun number -> apply unifier state most semantics.Rules[number])

    /// The overlapping state is read off a variable that is unified with both left sides, which resolves as-patterns.
    let private overlap (unifier: Unifier) (first: Rewrite) (other: Rewrite) : Branching option =
        let second = Rewrites.apart unifier.Meter (Traverse.names first.Variables) other
        let probe = Build.variable "the state" first.Left.Sort
        let left = Build.junction Connective.And probe.Sort [| second.Left; probe |]
        let variables = Array.concat [ [| probe |]; second.Variables; first.Variables ]
        let read (found: Solution) =
            let instance = instantiate unifier.Meter found
            // The probe comes first, unless a left side that is `\top` has left it free.
            let skipped = if Array.contains probe found.Variables then 1 else 0
            {
                First = first
                Second = second
                State = if skipped = 1 then found.Values[0] else first.Left
                FirstRequires = instance first.Requires
                SecondRequires = instance second.Requires
                Solution = { found with Variables = found.Variables[skipped..]; Values = found.Values[skipped..] }
            }
        unifier.Unify(variables, left, first.Left) |> Seq.tryHead |> Option.map read

    /// The pairs of rules of equal priority whose left sides unify, each with its first unifier.
    let overlaps (semantics: Semantics) (unifier: Unifier) : seq<Branching> =
        seq {
            for number, first in Array.indexed semantics.Rules do
                for later in semantics.Index.Candidates(unifier.Meter, first.Left) do
                    let second = semantics.Rules[later]
                    if later > number && second.Priority = first.Priority && second.Left.Sort.Is first.Left.Sort then
                        yield! Option.toArray (overlap unifier first second)
        }
