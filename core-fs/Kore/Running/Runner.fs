namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core

/// Why a run ended.
[<RequireQualifiedAccess>]
type RunStop =
    /// No rule applies to the state.
    | Stuck
    /// It has taken as many steps as it was to.
    | Depth
    /// Several rules apply, or one applies to only some instances of the state.
    | Branching
    /// The state has no instance, or its next step gives none: constraints contradict each other, what a rule ensures is
    /// false, or a term is undefined.
    | Vacuous

/// A configuration and its constraints, as terms.
[<NoEquality; NoComparison>]
type internal ShownState = { Configuration: KoreTerm; Constraints: KoreTerm list }

[<NoEquality; NoComparison>]
type internal RunEnd = {
    Stop: RunStop
    Depth: int64
    Last: ShownState
    /// The remainder, if there is one, comes last and has no rule.
    Next: (KoreRule option * ShownState) list
    Closest: (KoreRule * TracedClash) list
    /// Of a vacuous run: the rule, unless the first state is to blame, and an undefined term or a false predicate.
    Cause: (KoreRule option * KoreTerm) option
    Hooks: string list
}

/// The value of a term, where the conditions `Defined` hold. If it is `\bottom`, `Cause` is its innermost undefined part.
[<NoEquality; NoComparison>]
type internal EvaluationEnd = { Value: KoreTerm; Defined: KoreTerm list; Cause: KoreTerm option; Hooks: string list }

/// Evaluates or runs one pattern.
[<Sealed>]
type internal Runner(interpreter: Interpreter, pattern: KoreTerm) =
    let meter, vocabulary, semantics = interpreter.Meter, interpreter.Vocabulary, interpreter.Semantics
    let whole = interpreter.Import pattern
    let inputs = HashSet(Conversion.variables meter [ whole ])
    let states = States(interpreter, inputs)
    do interpreter.TakenNames.UnionWith(PatternChecker.Variables(meter, [| pattern |]) |> Seq.map _.Name)

    let export (value: Value) : KoreTerm = interpreter.Export(pattern.Sort, value)

    /// It needs no budget, so that a caller may look at the last state of a run that has none left.
    let show (state: RunState) : ShownState =
        let free = Interpreter(semantics, None, Meter.Unlimited())
        let asTerm (value: Value) = free.Export(pattern.Sort, value)
        {
            Configuration = asTerm state.Term
            Constraints = States(free, inputs).Constraints state |> List.map asTerm
        }

    /// The innermost part of a value that is undefined, or the predicate itself.
    let blamed (cause: Value) : KoreTerm =
        let mutable part = cause
        let inner () = part.Children |> Array.tryFind _.Has(Facts.Undefined)
        while not part.IsCollection && (inner ()).IsSome do
            part <- (inner ()).Value
        Conversion.export meter vocabulary (if part.Kind.IsConnective then pattern.Sort else part.Carrier.Sort) part

    /// The hooks that are not built in, in these values or in what was evaluated last.
    let hooksIn (values: Value list) : string list =
        let isMissing (value: Value) = value.Kind.IsFunction && HookTable.isMissing value.Head
        let hooks = SortedSet(interpreter.Machine.UnevaluatedHooks, System.StringComparer.Ordinal)
        hooks.UnionWith(Conversion.find meter Facts.Symbolic isMissing values |> Seq.map _.Head.Hook)
        List.ofSeq hooks

    let ended (stop: RunStop) (depth: int64) (state: RunState) : RunEnd = {
        Stop = stop
        Depth = depth
        Last = show state
        Next = []
        Closest = []
        Cause = None
        Hooks = if stop.IsDepth then [] else hooksIn [ state.Term ]
    }

    let stuck (depth: int64) (state: RunState) : RunEnd =
        let ending = ended RunStop.Stuck depth state
        let parts = Array.ofList (ending.Last.Configuration :: ending.Last.Constraints)
        let posed = RuleQueries.state meter (Build.junction Connective.And pattern.Sort parts)
        { ending with Closest = ClosestRules.find interpreter posed state.Term }

    let ending (depth: int64) (state: RunState) (successors: Successors) : RunEnd =
        match successors.Next, successors.Remainder, successors.Vacuous with
        | [], Some remainder, _ -> stuck depth remainder
        | [], None, vacuous ->
            let cause (source: int, value: Value) = Some semantics.Rules[source], blamed value
            { ended RunStop.Vacuous depth state with Cause = Option.map cause vacuous }
        | next, remainder, _ -> {
            ended RunStop.Branching depth state with
                Next = [
                    for source, one in next -> Some semantics.Rules[source], show one
                    for rest in Option.toList remainder -> None, show rest
                ]
          }

    /// The configuration and the predicates of a state.
    let split () : Value * Value list =
        let body, quantified =
            ClauseCompiler.opened (Conversion.inTermPlace (vocabulary.Carrier pattern.Sort) whole)
        let named =
            Conversion.replace meter vocabulary (quantified |> List.map (fun one -> one, interpreter.Fresh one)) body
        let predicates, terms = ClauseCompiler.conjuncts named |> List.partition Predicates.isPredicate
        let isManyValued (value: Value) =
            value.Has Facts.Several && value.Kind.IsConnective && value.Head.Name <> Connective.And
        match terms, Conversion.find meter Facts.Several isManyValued terms with
        | [], _ when not (List.exists Predicates.isBottom predicates) ->
            Refuse.at 0 "a state needs a term, and this is a predicate"
        | _, [||] -> Make.connective Connective.And named.Carrier (Array.ofList terms), predicates
        | _, others ->
            Refuse.at 0 ("a state is one term with predicates, and this has " + others[0].Head.Name + " between terms")

    /// A predicate is simplified, and is `\top` or `\bottom` if that can be decided.
    member _.Evaluate() : EvaluationEnd =
        let refutes (predicates: Value list) = PathCondition.Empty.Refutes(meter, vocabulary, predicates)
        let isOpen (predicate: Value) = not (PathCondition.Empty.Entails(meter, vocabulary, predicate))
        let simplify (predicate: Value) = interpreter.Simplify(PathCondition.Empty, predicate, [])
        let predicates, terms = ClauseCompiler.conjuncts whole |> List.partition Predicates.isPredicate
        let given = List.collect simplify predicates
        let value, assumed =
            if terms.IsEmpty then
                Predicates.all (List.filter isOpen given), []
            else
                let term = Make.connective Connective.And whole.Carrier (Array.ofList terms)
                interpreter.Evaluate(PathCondition.Empty.Add(meter, given), term, [])
        let implied =
            Predicates.conjuncts
                meter
                vocabulary
                (if terms.IsEmpty then [] else Predicates.defined meter vocabulary value)
        let needed = Predicates.conjuncts meter vocabulary assumed |> List.except implied |> List.filter isOpen
        let kept = if terms.IsEmpty then [] else List.filter isOpen given
        if not (value.Has Facts.Several) && refutes (given @ implied @ needed) || value.Has Facts.Undefined then
            let cause = if value.Has Facts.Undefined then Some(blamed value) else None
            { Value = export Predicates.bottom; Defined = []; Cause = cause; Hooks = [] }
        else
            {
                Value = Build.junction Connective.And pattern.Sort [| for part in value :: kept -> export part |]
                Defined = List.map export needed
                Cause = None
                Hooks = hooksIn [ value ]
            }

    /// `observe` is told of each step: its depth, the number of its rule, and how to get the state after it.
    member _.Run
        (most: int64, onlyFirst: bool, deferFrames: bool, observe: (int64 -> int -> Lazy<ShownState> -> unit) option)
        : RunEnd =
        match states.Start(split ()) with
        | Error cause -> {
            Stop = RunStop.Vacuous
            Depth = 0L
            Last = { Configuration = pattern; Constraints = [] }
            Next = []
            Closest = []
            Cause = Some(None, blamed cause)
            Hooks = []
          }
        | Ok first ->
            let stepper = Stepper(interpreter, states, deferFrames)
            let mutable state = first
            let mutable depth = 0L
            let mutable result = None
            while result.IsNone && depth < most do
                meter.Spend 4
                if interpreter.Machine.UnevaluatedHooks.Count > 0 then
                    interpreter.Machine.UnevaluatedHooks.Clear()
                let successors = stepper.Step(state, onlyFirst)
                match successors.Next with
                | (source, next) :: others when onlyFirst || others.IsEmpty && successors.Remainder.IsNone ->
                    state <- next
                    depth <- depth + 1L
                    if observe.IsSome then
                        observe.Value depth source (lazy show next)
                | _ -> result <- Some(ending depth state successors)
            match result with
            | Some found -> found
            | None -> ended RunStop.Depth depth state
