namespace Mgu.Core.Kore

open System.Collections.Generic
open System.Collections.Immutable
open Mgu.Core

/// The predicates that are known to hold on one path of a run. It never changes.
[<Sealed>]
type internal PathCondition private (latestFirst: (Value * Value[]) list, members: ImmutableHashSet<Value>) =
    /// Variables, and calls on concrete arguments. Predicates that share none of these say nothing about each other.
    static let unknownsOf (meter: Meter) (predicates: seq<Value>) : Value[] =
        let isUnknown (value: Value) =
            value.Has Facts.Flexible
            && not (value.Kind.IsConnective || value.Arguments |> Array.exists _.Has(Facts.Symbolic))
        Conversion.find meter Facts.Symbolic isUnknown predicates

    /// Those of its predicates that are linked to the goals by unknowns, the earliest first.
    let relevant (meter: Meter) (goals: Value list) : Value list =
        let reached, taken = HashSet(unknownsOf meter goals), HashSet<Value>()
        let mutable before = -1
        while taken.Count > before do
            before <- taken.Count
            meter.Spend members.Count
            for predicate, unknowns in latestFirst do
                if reached.Overlaps unknowns && taken.Add predicate then
                    reached.UnionWith unknowns
        latestFirst |> List.map fst |> List.filter taken.Contains |> List.rev

    static member Empty: PathCondition = PathCondition([], ImmutableHashSet.Empty)

    /// The earliest first.
    member _.Predicates: Value list = latestFirst |> List.map fst |> List.rev

    member _.Has(predicate: Value) : bool = members.Contains predicate

    member private path.With(meter: Meter, predicate: Value) : PathCondition =
        if members.Contains predicate then
            path
        else
            PathCondition((predicate, unknownsOf meter [ predicate ]) :: latestFirst, members.Add predicate)

    member path.Add(meter: Meter, predicates: Value list) : PathCondition =
        predicates |> List.fold (fun longer predicate -> longer.With(meter, predicate)) path

    /// True only if the goals cannot all hold on this path.
    member _.Refutes(meter: Meter, vocabulary: Vocabulary, goals: Value list) : bool =
        let mayHold () = Encoding(meter, vocabulary).MayHold(relevant meter goals @ goals)
        List.exists Predicates.isBottom goals
        || not goals.IsEmpty && meter.Attempt(KoreLimits.DecisionSteps, mayHold) = Some false

    /// True only if the predicate holds wherever this path does.
    member path.Entails(meter: Meter, vocabulary: Vocabulary, predicate: Value) : bool =
        path.Refutes(meter, vocabulary, [ Predicates.negate predicate ])

/// What an evaluation has taken for granted so far, beyond its path: the conditions of equations that it is trying, and
/// that the arguments which it has passed to functions are defined. It is a stack, which is cut back to a `Count`.
[<Sealed>]
type internal Assumptions(meter: Meter, vocabulary: Vocabulary) =
    let stack = ResizeArray<Value>()
    let members = HashSet<Value>()

    let definite (first: int) (finish: int) : Value list = [
        for place in first .. finish - 1 do
            if not (stack[place].Has Facts.Unknown) then stack[place]
    ]

    member val Path: PathCondition = PathCondition.Empty with get, set
    member _.Count: int = stack.Count

    member private assumptions.Has(predicate: Value) : bool =
        members.Contains predicate || assumptions.Path.Has predicate

    /// False, and nothing is added, if the predicate is `\bottom`.
    member assumptions.Add(predicate: Value) : bool =
        if predicate.Has Facts.Unknown then
            stack.Add predicate
        elif not (Predicates.isTop predicate || Predicates.isBottom predicate || assumptions.Has predicate) then
            members.Add predicate |> ignore
            stack.Add predicate
        not (Predicates.isBottom predicate)

    /// Notes that something must hold for which there is no predicate.
    member _.Doubt() : unit = stack.Add Make.unknown

    member _.CutTo(count: int) : unit =
        while stack.Count > count do
            members.Remove stack[stack.Count - 1] |> ignore
            stack.RemoveAt(stack.Count - 1)

    member _.Since(count: int) : Value list = if stack.Count = count then [] else definite count stack.Count
    member assumptions.IsDoubtedSince(count: int) : bool = stack.Count > count + (assumptions.Since count).Length

    /// A condition that is `\bottom`, as for `X /Int 0`, is added too, and so refutes whatever rests on it.
    member assumptions.AddDefined(value: Value) : unit =
        for condition in Predicates.defined meter vocabulary value do
            if not (assumptions.Add condition) then stack.Add condition

    member assumptions.HasDefined(value: Value) : bool =
        Predicates.defined meter vocabulary value |> List.forall assumptions.Has

    member private assumptions.Given(count: int) : PathCondition = assumptions.Path.Add(meter, definite 0 count)

    /// True only if the predicate follows from all that is assumed, and its negation is not seen to follow too.
    /// A contradiction implies the test of every recursion, which would then never end.
    member assumptions.Implies(predicate: Value) : bool =
        let given = assumptions.Given stack.Count
        given.Entails(meter, vocabulary, predicate) && not (given.Refutes(meter, vocabulary, [ predicate ]))

    member private assumptions.Judge(count: int) : Certainty =
        let goals, isDoubted = assumptions.Since count, assumptions.IsDoubtedSince count
        let refutes (predicates: Value list) = assumptions.Given(count).Refutes(meter, vocabulary, predicates)
        if not goals.IsEmpty && refutes goals then
            Certainty.Never
        elif not isDoubted && refutes [ Predicates.negate (Predicates.all goals) ] then
            Certainty.Always
        else
            Certainty.Maybe

    /// Whether the later assumptions hold, given the earlier. A concrete step makes none, and asks no solver.
    member assumptions.JudgeSince(count: int) : Certainty =
        if stack.Count = count then Certainty.Always else assumptions.Judge count
