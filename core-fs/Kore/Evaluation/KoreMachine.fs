namespace Mgu.Core.Kore

open System
open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Rewriting

/// A call that is being evaluated, with the clause that it is trying. Frames are used again, so a call allocates none.
[<Sealed; AllowNullLiteral>]
type private CallFrame(caller: CallFrame) =
    member _.Caller: CallFrame = caller
    member val Above: CallFrame = null with get, set
    member val Depth: int = (if isNull caller then 0 else caller.Depth + 1)

    /// Null for a term or a rule.
    member val Function: Head = null with get, set
    member val Arguments: Value[] = null with get, set
    member val Clauses: Clause[] = null with get, set
    member val Candidates: Survivor[] = null with get, set
    member val Tried: int = 0 with get, set
    /// The strongest priority of a clause that neither surely applies nor surely fails.
    member val Undecided: int = 0 with get, set

    member val Clause: Clause = Unchecked.defaultof<Clause> with get, set
    member val Next: int = 0 with get, set
    member val FirstSlot: int = 0 with get, set
    /// The caller's slot for the result.
    member val Target: int = 0 with get, set

    /// How many assumptions, choices and speculations there were when it began.
    member val Assumed: int = 0 with get, set
    member val Chosen: int = 0 with get, set
    member val Speculated: int = 0 with get, set

/// A `Choose` that has other elements to offer.
[<NoEquality; NoComparison>]
type private ElementChoice = { Others: IEnumerator<Value>; Target: int; Next: int; Assumed: int }

/// What a machine asks of the evaluation that it serves.
[<NoEquality; NoComparison>]
type internal MachineHost = {
    /// The clause that computes the caller's own value for a call, if the caller has one.
    Override: (Value -> Clause option) option
    Fresh: Value -> Value
}

/// Runs clauses, innermost first, with its stack on the heap. An equation applies if it surely matches and every
/// stronger one surely fails; a call with no such equation stays, or is undefined if all fail and its function is partial.
[<Sealed>]
type internal KoreMachine(meter: Meter, vocabulary: Vocabulary, assumptions: Assumptions, host: MachineHost) =
    let prober = Prober(meter, vocabulary, assumptions)
    let speculation = Speculation(meter, vocabulary, assumptions)
    let choices = Stack<ElementChoice>()
    let unevaluatedHooks = SortedSet<string> StringComparer.Ordinal
    let root = CallFrame null
    let mutable frame = root
    let mutable slots: Value[] = Array.zeroCreate 256
    let mutable isRunning = false
    let mutable result: Value = null

    let read (operand: Operand) : Value = operand.Read(slots, frame.FirstSlot)

    let gather (operands: Operand[]) : Value[] =
        let values: Value[] =
            if operands.Length = 0 then Array.empty else GC.AllocateUninitializedArray operands.Length
        for place in 0 .. operands.Length - 1 do
            values[place] <- read operands[place]
        values

    let write (target: int) (value: Value) : unit = slots[frame.FirstSlot + target] <- value

    let start (clause: Clause) : unit =
        meter.Spend clause.Operations.Length
        if frame.FirstSlot + clause.Slots >= slots.Length then
            Array.Resize(&slots, 2 * (frame.FirstSlot + clause.Slots))
        frame.Clause <- clause
        frame.Next <- 0
        for place in 0 .. frame.Arguments.Length - 1 do
            write place frame.Arguments[place]

    let stop (value: Value) : unit =
        result <- value
        isRunning <- false

    let leave (value: Value) : unit =
        if isNull frame.Caller then
            stop value
        else
            slots[frame.Target] <- value
            frame <- frame.Caller

    let beginCall (head: Head) (arguments: Value[]) : unit =
        frame.Function <- head
        frame.Arguments <- arguments
        frame.Assumed <- assumptions.Count
        frame.Chosen <- choices.Count
        frame.Speculated <- speculation.Depth

    let push (target: int) : unit =
        if isNull frame.Above then
            KoreLimits.openCalls.Check frame.Depth
            frame.Above <- CallFrame frame
        frame.Above.Target <- frame.FirstSlot + target
        frame.Above.FirstSlot <- frame.FirstSlot + frame.Clause.Slots
        frame <- frame.Above

    let stay (head: Head) (arguments: Value[]) : Value =
        if HookTable.isMissing head then
            unevaluatedHooks.Add head.Hook |> ignore
        Make.call head arguments

    /// Goes on to the call's next clause that no undecided one outranks, or else ends the call.
    let tryNextClause () : unit =
        let head, hasNext = frame.Function, frame.Tried < frame.Candidates.Length
        if hasNext && frame.Clauses[frame.Candidates[frame.Tried].Rule].Priority <= frame.Undecided then
            frame.Tried <- frame.Tried + 1
            start frame.Clauses[frame.Candidates[frame.Tried - 1].Rule]
        elif frame.Undecided = Int32.MaxValue && head.Kind.IsAnywhere then
            leave (vocabulary.Construct(head, frame.Arguments))
        elif frame.Undecided = Int32.MaxValue && head.IsPartial && head.Hook = "" then
            leave (Make.undefined head frame.Arguments)
        else
            leave (stay head frame.Arguments)

    /// Takes the next element of the latest choice that has one, or else gives up on the clause.
    let backtrack () : unit =
        while choices.Count > frame.Chosen && not (choices.Peek().Others.MoveNext()) do
            choices.Pop().Others.Dispose()
        if choices.Count > frame.Chosen then
            let choice = choices.Peek()
            meter.Spend(frame.Clause.Operations.Length - choice.Next)
            assumptions.CutTo choice.Assumed
            if choice.Others.Current.Has Facts.Unknown then
                assumptions.Doubt()
            write choice.Target choice.Others.Current
            frame.Next <- choice.Next
        else
            assumptions.CutTo frame.Assumed
            if isNull frame.Function then stop null else tryNextClause ()

    let require (condition: Value) : bool =
        condition.Has Facts.True
        || not (condition.Has(Facts.False ||| Facts.Undefined))
           && assumptions.Add(Predicates.ofCondition condition)

    let dropChoices () : unit =
        while choices.Count > frame.Chosen do
            choices.Pop().Others.Dispose()

    /// A rule stops here, for its caller to look at what it has assumed.
    let commit () : unit =
        if isNull frame.Function then
            stop Predicates.top
        else
            match assumptions.JudgeSince frame.Assumed with
            | Certainty.Always ->
                assumptions.CutTo frame.Assumed
                dropChoices ()
            | certainty ->
                if certainty.IsMaybe then
                    frame.Undecided <- min frame.Undecided frame.Clause.Priority
                backtrack ()

    let call (callee: Callee) (arguments: Value[]) (target: int) (isLast: bool) : unit =
        let head = callee.Head
        let mutable facts = Facts.None
        for argument in arguments do
            facts <- facts ||| argument.Facts
        let isAdmitted = not (facts.HasFlag Facts.Symbolic) || speculation.Admits(head, arguments)
        let given =
            if isAdmitted && host.Override.IsSome then
                host.Override.Value(Make.call head arguments)
            else
                None
        let enter (called: Head) (values: Value[]) =
            if not (isLast && speculation.Depth = frame.Speculated) then
                push target
            beginCall called values
        match given, callee.Hook, callee.Equations with
        | _ when not isAdmitted -> write target (Make.call head arguments)
        | Some clause, _, _ ->
            enter null Array.empty
            start clause
        | _, Some hook, _ ->
            match hook.Apply { Head = head; Arguments = arguments; Vocabulary = vocabulary; Meter = meter } with
            | null -> write target (Make.call head arguments)
            | value -> write target value
        | _, _, Some equations ->
            enter head arguments
            frame.Clauses <- equations.Value.All
            frame.Candidates <- prober.Candidates(equations.Value, arguments)
            frame.Tried <- 0
            frame.Undecided <- Int32.MaxValue
            tryNextClause ()
        | _ -> write target (stay head arguments)

    let decide (condition: Value) : Value =
        if condition.Has Facts.Symbolic && not (condition.Has Facts.Spoilt) then
            let follows (truth: bool) = assumptions.Implies(Predicates.hasTruth truth condition)
            List.tryFind follows [ true; false ]
            |> Option.fold (fun _ truth -> Make.boolean condition.Carrier truth) condition
        else
            condition

    let perform (operation: Opcode) : unit =
        match operation with
        | Opcode.Match(subject, probe) ->
            if not (prober.Run(slots, frame.FirstSlot, subject, probe)) then
                backtrack ()
        | Opcode.Choose(table, target) ->
            let others = prober.Choices(read (Operand.In table)).GetEnumerator()
            choices.Push { Others = others; Target = target; Next = frame.Next; Assumed = assumptions.Count }
            backtrack ()
        | Opcode.Require condition -> if not (require (read condition)) then backtrack ()
        | Opcode.Commit -> commit ()
        | Opcode.Build(head, operands, target) ->
            write target (Conversion.apply meter vocabulary head (gather operands))
        | Opcode.Call(callee, operands, target, isLast) -> call callee (gather operands) target isLast
        | Opcode.Decide(condition, target) -> write target (decide (read condition))
        | Opcode.Guard(condition, skipping, after) ->
            if (read condition).Has(skipping ||| Facts.Undefined ||| Facts.Unknown) then
                frame.Next <- after
            elif not (Predicates.isTruth (read condition)) then
                speculation.Begin(frame.Function, frame.Arguments)
        | Opcode.Unguard condition ->
            if not (Predicates.isTruth (read condition)) && speculation.End() then
                assumptions.CutTo frame.Assumed
                dropChoices ()
                leave (stay frame.Function frame.Arguments)
        | Opcode.Select(head, operands, target) -> write target (speculation.Select(head, gather operands))
        | Opcode.Connect(head, operands, target) -> write target (speculation.Connect(head, gather operands))
        | Opcode.Fresh(variable, target) -> write target (host.Fresh variable)
        | Opcode.Return value -> leave (read value)

    let run () : Value =
        while isRunning do
            let current = frame
            current.Next <- current.Next + 1
            perform current.Clause.Operations[current.Next - 1]
        result

    let restart (clause: Clause) (arguments: Value[]) (isSpeculative: bool) : Value =
        frame <- root
        choices.Clear()
        assumptions.CutTo 0
        speculation.CutTo 0
        if isSpeculative then speculation.Begin(null, arguments)
        beginCall null arguments
        start clause
        isRunning <- true
        run ()

    /// The hooks that it has met and does not have. Its owner may clear them.
    member _.UnevaluatedHooks: SortedSet<string> = unevaluatedHooks

    member _.Candidates(rules: Clauses, state: Value[]) : Survivor[] = prober.Candidates(rules, state)

    /// The value of a term's clause, which holds under the assumptions that are left. Speculation leaves none.
    member _.Evaluate(clause: Clause, isSpeculative: bool) : Value = restart clause Array.empty isSpeculative

    /// Whether a rule may match the state, under the assumptions that are left.
    member _.Match(rule: Clause, state: Value[]) : bool = not (isNull (restart rule state false))

    /// After a match: the rule's right side.
    member _.Rewrite() : Value =
        isRunning <- true
        run ()

    /// After a match, rewritten or not: whether there is another.
    member _.MatchAgain() : bool =
        isRunning <- true
        backtrack ()
        not (isNull (run ()))
