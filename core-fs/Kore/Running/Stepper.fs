namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Rewriting

/// One way in which a rule applies to a state.
[<NoEquality; NoComparison>]
type private RuleInstance = {
    Source: int
    /// The instances of the state that it applies to: those where the `Conditions` hold for some `Witnesses`.
    Conditions: Value list
    Witnesses: Value[]
    Result: Value
    /// What the rule ensures, and what its right side needs to be defined.
    Ensured: Value list
}

/// What a state can do next.
[<NoEquality; NoComparison>]
type internal Successors = {
    /// The next states that may have an instance, each with the number of its rule, the strongest first.
    Next: (int * RunState) list
    /// The instances that no rule applies to, unless there are surely none.
    Remainder: RunState option
    /// What is to blame for a result that has no instance, if there was one.
    Vacuous: (int * Value) option
}

/// Takes steps. Rules are matched one way by the machine, which decides nearly all of them; only a rule that needs the
/// state to be narrowed goes to the unifier. A weaker rule applies only to the instances that no stronger one does.
[<Sealed>]
type internal Stepper(interpreter: Interpreter, states: States, deferFrames: bool) =
    let meter, vocabulary, semantics = interpreter.Meter, interpreter.Vocabulary, interpreter.Semantics
    let machine, assumptions, rules = interpreter.Machine, interpreter.Assumptions, semantics.RuleClauses
    /// Those of the priority in hand.
    let instances = ResizeArray<RuleInstance>()

    let isPlain (instance: RuleInstance) : bool =
        instance.Conditions.IsEmpty && instance.Ensured.IsEmpty && not (instance.Result.Has Facts.Symbolic)

    /// Adds the instances of one clause. False if matching one way cannot find them all.
    let matchClause (clause: Clause) (state: Value[]) (onlyFirst: bool) : bool =
        let mutable hasMatch = machine.Match(clause, state)
        let mutable isDecided = true
        while hasMatch do
            let assumed = assumptions.Count
            match assumptions.JudgeSince 0 with
            | Certainty.Never -> ()
            | _ when assumed > 0 && assumptions.IsDoubtedSince 0 -> isDecided <- false
            | certainty ->
                let conditions = if certainty.IsAlways then [] else assumptions.Since 0
                let result = machine.Rewrite()
                let ensured = assumptions.Since assumed
                instances.Add {
                    Source = clause.Source
                    Conditions = conditions
                    Witnesses = Array.empty
                    Result = result
                    Ensured = ensured
                }
                hasMatch <- not (onlyFirst && isPlain instances[instances.Count - 1])
            hasMatch <- hasMatch && isDecided && machine.MatchAgain()
        isDecided

    /// The instances that one unifier of a rule with the state stands for.
    let instancesOf (path: PathCondition) (source: int) (rule: KoreRule, own: HashSet<KoreTerm>) (solution: Solution) =
        let instantiate = solution.Instantiate meter
        let written = [
            for variable, value in Array.zip solution.Variables solution.Values do
                if own.Contains variable then
                    Build.predicate Connective.Equality rule.Left.Sort [| variable; value |]
            yield! solution.Constraints
            yield! solution.Defined
            instantiate rule.Requires
        ]
        let predicates = List.map interpreter.Import written
        let isNew (variable: Value) = not (own.Contains variable.Variable)
        let renamingOf (variables: seq<Value>) = [ for variable in variables -> variable, interpreter.Fresh variable ]
        let introduced = Conversion.variables meter predicates |> Array.filter isNew
        let renaming = renamingOf introduced
        let conditions =
            predicates
            |> List.collect (fun one -> interpreter.Simplify(path, one, renaming))
            |> List.filter (path.Has >> not)
        let instance (whole: Value) : RuleInstance =
            let right, quantified = ClauseCompiler.opened whole
            let unbound = Conversion.variables meter [ right ] |> Array.filter isNew |> Array.except introduced
            let replacements = renaming @ renamingOf (Seq.append quantified unbound)
            let result, ensured = interpreter.Evaluate(path.Add(meter, conditions), right, replacements)
            let witnesses = Conversion.variables meter conditions |> Array.filter isNew
            {
                Source = source
                Conditions = conditions
                Witnesses = witnesses
                Result = result
                Ensured = ensured
            }
        if path.Refutes(meter, vocabulary, conditions) then
            []
        else
            interpreter.ImportTerm(instantiate rule.Right)
            |> ClauseCompiler.alternatives meter vocabulary
            |> List.map instance

    /// The instances of a rule by unification, in place of those that matching found.
    let unifyRule (path: PathCondition) (term: Value) (source: int) : unit =
        let rule = semantics.Rules[source]
        instances.RemoveAll(fun instance -> instance.Source = source) |> ignore
        if vocabulary.IsBelow(term.Carrier, vocabulary.Carrier rule.Left.Sort) then
            let variables = Conversion.variables meter (term :: path.Predicates) |> Array.map _.Variable
            let state = {
                Configuration = interpreter.Export(rule.Left.Sort, term)
                Predicates = Array.empty
                Variables = variables
                Names = Traverse.names variables
            }
            let renamed, problem = RuleQueries.pose meter state rule
            let valueOf (call: KoreTerm) = interpreter.ValueOf(path, call)
            for solution in PatternUnifier(vocabulary.Signature, deferFrames, Some valueOf, None, meter).Unify problem do
                instances.AddRange(instancesOf path source (renamed, HashSet variables) solution)

    /// Adds the instances of the rule of the candidate at `first`, and gives the place of the next rule's first candidate.
    let matchRule (path: PathCondition) (state: Value[]) (candidates: Survivor[], first: int) (onlyFirst: bool) : int =
        let source = rules.All[candidates[first].Rule].Source
        let mutable next = first
        let mutable isDecided = true
        assumptions.Path <- path
        while next < candidates.Length && rules.All[candidates[next].Rule].Source = source do
            isDecided <- isDecided && matchClause rules.All[candidates[next].Rule] state onlyFirst
            next <- next + 1
        if not isDecided then unifyRule path state[0] source
        next

    let exclusion (instance: RuleInstance) : Value =
        Predicates.negate (Predicates.exists meter vocabulary instance.Witnesses (Predicates.all instance.Conditions))

    /// Adds the states that the instances from `first` on lead to. `excluded` says that no stronger rule applies.
    let follow (state: RunState) (excluded: Value list) (first: int) (found: Successors) : Successors =
        let identity (instance: RuleInstance) = instance.Result, instance.Conditions, instance.Ensured
        let add (sofar: Successors) (instance: RuleInstance) =
            match states.Continue(state, instance.Result, excluded @ instance.Conditions @ instance.Ensured) with
            | Ok next -> { sofar with Next = (instance.Source, next) :: sofar.Next }
            | Error cause -> { sofar with Vacuous = sofar.Vacuous |> Option.orElse (Some(instance.Source, cause)) }
        match instances.Count - first with
        | 0 -> found
        | 1 -> add found instances[first]
        | _ -> instances |> Seq.skip first |> Seq.distinctBy identity |> Seq.fold add found

    /// With `onlyFirst` it stops at the first rule that gives a next state, and then has no remainder.
    member _.Step(state: RunState, onlyFirst: bool) : Successors =
        let subject = [| state.Term |]
        let candidates = machine.Candidates(rules, subject)
        let priorityAt (place: int) = rules.All[candidates[place].Rule].Priority
        let mutable found = { Next = []; Remainder = None; Vacuous = None }
        let mutable excluded = []
        let mutable path = state.Path
        let mutable next = 0
        let mutable isDone = false
        instances.Clear()
        while not isDone && next < candidates.Length do
            let before = instances.Count
            next <- matchRule path subject (candidates, next) onlyFirst
            found <- follow state excluded before found
            let endsPriority = next = candidates.Length || priorityAt next > priorityAt (next - 1)
            if onlyFirst && not found.Next.IsEmpty || endsPriority && instances.Exists _.Conditions.IsEmpty then
                isDone <- true
            elif endsPriority && instances.Count > 0 then
                let exclusions = Predicates.conjuncts meter vocabulary (Seq.map exclusion instances)
                isDone <- path.Refutes(meter, vocabulary, exclusions)
                excluded <- excluded @ exclusions
                path <- path.Add(meter, exclusions)
                instances.Clear()
        let remainder = if isDone then None else Result.toOption (states.Continue(state, state.Term, excluded))
        { found with Next = List.rev found.Next; Remainder = remainder }
