namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core

/// Two terms to unify, and their variables in order of appearance.
[<NoEquality; NoComparison>]
type internal KoreProblem = {
    Variables: KoreTerm[]
    Sides: KoreTerm * KoreTerm
    /// Predicates that only a unifier with a judge looks at: those that are known to hold, and those that are to.
    Assumed: KoreTerm[]
    Required: KoreTerm[]
} with

    static member Of(variables: KoreTerm[], left: KoreTerm, right: KoreTerm) : KoreProblem = {
        Variables = variables
        Sides = left, right
        Assumed = Array.empty
        Required = Array.empty
    }

/// Unifies terms of one signature, for the length of one call: it runs a `WorkQueue` for each problem.
/// `evaluator` gives the value of a function's application, of the same sort; or the application itself.
/// `judge` simplifies the conditions of a unifier, or gives one that is false.
[<Sealed>]
type internal PatternUnifier
    (
        signature: Signature,
        deferFrames: bool,
        evaluator: (KoreTerm -> KoreTerm) option,
        judge: (KoreProblem * Solution -> Result<Solution, KoreTerm>) option,
        meter: Meter
    ) =
    /// Unifications on the side nest no deeper, which bounds the stack. Past it they answer `Maybe`.
    [<Literal>]
    let NestingDepth = 8

    /// The caller's evaluator is asked once about each term.
    let evaluate: (KoreTerm -> KoreTerm) option =
        evaluator
        |> Option.map (fun valueOf ->
            let values = Dictionary<KoreTerm, KoreTerm>()
            fun term ->
                if not (values.ContainsKey term) then
                    values[term] <- valueOf term
                if values[term].Is term then term else values[term])

    let rec start (nesting: int) (tracer: Tracer option) (problem: KoreProblem) : WorkQueue =
        let left, right = problem.Sides
        for side in [ left; right ] do
            if side.Has Traits.Connectives then
                KoreLimits.connectiveNodes.Check side.Size
        let context = {
            Signature = signature
            DeferFrames = deferFrames
            Store = Store(problem.Variables, evaluate, meter)
            Meter = meter
            Compare = areEqual (nesting + 1)
            Aside = aside (nesting + 1)
        }
        let judged (solution: Solution) =
            if nesting = 0 && judge.IsSome then judge.Value(problem, solution) else Ok solution
        WorkQueue(context, left, right, judged, tracer)

    and areEqual (nesting: int) (left: KoreTerm) (right: KoreTerm) : Certainty =
        if left.Is right then
            Certainty.Always
        elif left.Has Traits.Bound || right.Has Traits.Bound then
            Certainty.Maybe
        else
            match aside nesting left right |> Option.map Seq.tryHead with
            | Some None -> Certainty.Never
            | Some(Some first) when first.IsGeneral -> Certainty.Always
            | _ -> Certainty.Maybe

    and aside (nesting: int) (left: KoreTerm) (right: KoreTerm) : seq<SideUnifier> option =
        let outline (found: Solution) = {
            IsGeneral = found.Variables.Length + found.Constraints.Length = 0
            Conditions = found.Defined
        }
        let unifiers =
            seq {
                let variables = Traverse.leaves meter Traits.Variables [| left; right |]
                let queue = start nesting None (KoreProblem.Of(variables, left, right))
                yield! Seq.unfold (fun () -> queue.Next() |> Option.map (fun found -> outline found, ())) ()
            }
        if nesting > NestingDepth then None else Some unifiers

    member _.Meter: Meter = meter

    /// The unifiers, lazily, none twice.
    member _.Unify(problem: KoreProblem, ?tracer: Tracer) : seq<Solution> =
        seq {
            let queue = start 0 tracer problem
            // Without connectives, different branches exclude each other and nothing need be remembered.
            let mayRepeat = (fst problem.Sides).Has Traits.Connectives || (snd problem.Sides).Has Traits.Connectives
            let given = HashSet(Solution.Comparer())
            for solution in Seq.unfold (fun () -> queue.Next() |> Option.map (fun found -> found, ())) () do
                if not mayRepeat || given.Add solution then yield solution
        }

    /// Runs the search to its end, or until it has a unifier and more steps than the tracer keeps.
    /// It gives the clash if there is no unifier.
    member unifier.Trace(problem: KoreProblem, tracer: Tracer) : TracedClash option =
        use found = unifier.Unify(problem, tracer).GetEnumerator()
        let solved = found.MoveNext()
        while solved && not tracer.HasMoreSteps && found.MoveNext() do
            meter.Poll()
        if solved then None else Some(tracer.Clash())

    /// The clash of a problem that has been found to have no unifier.
    member unifier.WhyNone(problem: KoreProblem) : TracedClash =
        unifier.Trace(problem, Tracer(0, meter))
        |> Option.defaultWith (fun () -> invalidOp "The evaluator gave two values for one application.")
