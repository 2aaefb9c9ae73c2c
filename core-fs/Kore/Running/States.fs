namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core

/// An evaluated configuration, with all that is known about its variables.
[<NoEquality; NoComparison>]
type internal RunState = {
    Term: Value
    /// Not known to be contradictory, and with the conditions under which the term is defined.
    Path: PathCondition
    /// The variables of the first state that have been given values. They no longer occur in the term or the path.
    Bindings: (Value * Value) list
}

/// Adds constraints to states. A state that turns out to have no instance gives the undefined term or the false
/// predicate that is to blame. `inputs` are the variables of the first state.
[<Sealed>]
type internal States(interpreter: Interpreter, inputs: HashSet<Value>) =
    let meter, vocabulary = interpreter.Meter, interpreter.Vocabulary
    let defined (value: Value) : Value list = Predicates.defined meter vocabulary value

    /// The variable that a predicate gives a value to, and that value. A variable of the input is the last to go.
    let solved (predicate: Value) : (Value * Value) option =
        let binds (variable: Value, value: Value) =
            variable.Kind.IsVariable
            && not (value.Has Facts.Spoilt)
            && vocabulary.IsBelow(value.Carrier, variable.Carrier)
            && not (Conversion.variables meter [ value ] |> Array.contains variable)
        match predicate.Arguments with
        | [| one; other |] when predicate.IsConnective Connective.Equality ->
            [ one, other; other, one ] |> List.sortBy (fst >> inputs.Contains) |> List.tryFind binds
        | _ -> None

    /// As many solved predicates as can be substituted at once, and the other predicates.
    let partition (predicates: Value list) : (Value * Value) list * Value list =
        let bound, used = HashSet<Value>(), HashSet<Value>()
        let bindings, others = ResizeArray<Value * Value>(), ResizeArray<Value>()
        for predicate in predicates do
            match
                solved predicate
                |> Option.map (fun (variable, value) -> variable, value, Conversion.variables meter [ value ])
            with
            | Some(variable, value, inner) when
                not (used.Contains variable || bound.Overlaps inner) && bound.Add variable
                ->
                used.UnionWith inner
                bindings.Add((variable, value))
            | _ -> others.Add predicate
        List.ofSeq bindings, List.ofSeq others

    /// The state with the bindings applied and no path, and the predicates that it is to have.
    let substitute (state: RunState) (bindings: (Value * Value) list) (others: Value list) : RunState * Value list =
        let evaluate (value: Value) = interpreter.Evaluate(PathCondition.Empty, value, bindings)
        let term, assumed = evaluate state.Term
        let predicates = [
            for predicate in state.Path.Predicates @ others do
                yield! interpreter.Simplify(PathCondition.Empty, predicate, bindings)
            yield! bindings |> List.collect (snd >> defined)
            yield! assumed
        ]
        let earlier = state.Bindings |> List.map (fun (variable, value) -> variable, fst (evaluate value))
        let kept = earlier @ List.filter (fst >> inputs.Contains) bindings
        { Term = term; Path = PathCondition.Empty; Bindings = kept }, predicates

    [<TailCall>]
    let rec assume (state: RunState) (predicates: Value list) : Result<RunState, Value> =
        let added = Predicates.conjuncts meter vocabulary predicates |> List.filter (state.Path.Has >> not)
        match partition added with
        | _ when state.Term.Has Facts.Undefined -> Error state.Term
        | _ when List.exists Predicates.isBottom added -> Error Predicates.bottom
        | [], _ when state.Path.Refutes(meter, vocabulary, added) -> Error(Predicates.all added)
        | [], _ -> Ok { state with Path = state.Path.Add(meter, added) }
        | bindings, others ->
            let substituted, rest = substitute state bindings others
            assume substituted rest

    let reevaluate (state: RunState) : Result<RunState, Value> =
        let term, assumed = interpreter.Evaluate(state.Path, state.Term, [])
        assume { state with Term = term } (assumed @ defined term)

    /// The first state: a term that is yet to be evaluated, under its predicates.
    member _.Start(term: Value, predicates: Value list) : Result<RunState, Value> =
        let simplified =
            predicates |> List.collect (fun one -> interpreter.Simplify(PathCondition.Empty, one, []))
        assume { Term = term; Path = PathCondition.Empty; Bindings = [] } simplified
        |> Result.bind reevaluate

    /// The state with another term, which has been evaluated, and with more predicates, under which it may go further.
    member _.Continue(state: RunState, term: Value, predicates: Value list) : Result<RunState, Value> =
        if not predicates.IsEmpty then
            assume { state with Term = term } predicates |> Result.bind reevaluate
        elif term.Has Facts.Partial then
            assume { state with Term = term } (defined term)
        else
            Ok { state with Term = term }

    /// The predicates to show beside the term: all but those which only say that it is defined.
    member _.Constraints(state: RunState) : Value list =
        let implied = HashSet(Predicates.conjuncts meter vocabulary (defined state.Term))
        [
            for variable, value in state.Bindings do
                Make.connective Connective.Equality Make.predicates [| variable; value |]
            yield! state.Path.Predicates |> List.filter (implied.Contains >> not)
        ]
