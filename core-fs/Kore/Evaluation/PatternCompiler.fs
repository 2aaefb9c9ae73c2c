namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core

/// A part of a left side that waits for its variables.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type private Waiting =
    /// The elements of a map or set that are yet to be found in a slot, and what must match the rest.
    | Elements of table: int * elements: Value list * rest: Value
    /// A call, whose value the slot must hold.
    | Call of subject: int * call: Value
    /// `L[I <- V]` against a list: its item `I` must match `V`.
    | Item of list: int * index: Value * item: Value

/// Writes the operations that match a left side, which has no `\or`. Constructors go first, then keys and calls whose
/// variables those have bound. Only when nothing else is left is an element of a map or set chosen by trial.
[<Sealed>]
type internal PatternCompiler(meter: Meter, vocabulary: Vocabulary, code: ExpressionCompiler) =
    /// A pattern, the slot that must match it, and the sort that the slot is known to have, if any.
    let goals = Stack<Value * int * Carrier option>()
    let waiting = ResizeArray<Waiting>()
    let predicates = ResizeArray<Value>()

    let probe (subject: int) (test: Probe) : unit = code.Emit(Opcode.Match(subject, test))
    let probeInto (subject: int) (test: int -> Probe) : int =
        code.Into(fun target -> Opcode.Match(subject, test target))
    let isBound (value: Value) : bool = Conversion.variables meter [ value ] |> Array.forall code.Knows
    let isExpression (value: Value) : bool = isBound value && not (value.Has Facts.Several)

    let isCallOf (pattern: Value) (part: Waiting) : bool =
        match part with
        | Waiting.Call(_, call) -> Identity.same call pattern
        | _ -> false

    let addGoals (head: Head) (patterns: Value[]) (first: int) : unit =
        for place in patterns.Length - 1 .. -1 .. 0 do
            goals.Push(
                (patterns[place], first + place, (if head.IsOverloaded then None else Some head.Arguments[place]))
            )

    /// The rest of a collection costs something to make, and is often not used.
    let matchRest (rest: Value) (subject: int) (make: int -> Probe) : unit =
        if rest.Kind.IsVariable && not (code.Knows rest) then
            code.Postpone(rest, subject, make)
        else
            goals.Push((rest, probeInto subject make, Some rest.Carrier))

    let matchTable (pattern: Value) (subject: int) : unit =
        let table = pattern.Table
        if table.ElementCount = 0 then
            waiting.Add(Waiting.Call(subject, pattern))
        else
            probe subject (Probe.Count(table.ElementCount, table.Opaque.IsEmpty))
            let rest = Tables.concat meter pattern.Carrier (Array.ofList table.Opaque)
            waiting.Add(Waiting.Elements(subject, List.ofArray (Tables.ordered table), rest))

    let matchList (pattern: Value) (subject: int) : unit =
        let parts = pattern.Children
        let front = parts |> Array.takeWhile _.Kind.IsElement
        let back = parts[front.Length ..] |> Array.rev |> Array.takeWhile _.Kind.IsElement |> Array.rev
        if front.Length + back.Length = 0 then
            waiting.Add(Waiting.Call(subject, pattern))
        else
            let first = code.NewSlots(front.Length + back.Length)
            probe subject (Probe.Ends(front.Length, back.Length, first))
            let middle =
                Sequences.concat meter pattern.Carrier parts[front.Length .. parts.Length - back.Length - 1]
            matchRest middle subject (fun target -> Probe.Between(front.Length, back.Length, target))
            Array.append front back
            |> Array.iteri (fun place element -> goals.Push((element, first + place, None)))

    let matchGoal (pattern: Value, subject: int, sort: Carrier option) : unit =
        meter.Spend 4
        let head = pattern.Head
        let requireSort () =
            if not (sort |> Option.exists (fun known -> vocabulary.IsBelow(known, pattern.Carrier))) then
                probe subject (Probe.HasSort pattern.Carrier)
        if Predicates.isPredicate pattern then
            predicates.Add pattern
        elif pattern.Has Facts.Undefined then
            predicates.Add Predicates.bottom
        elif not (pattern.Has Facts.Symbolic) || code.Knows pattern then
            probe subject (Probe.Same(code.Compile pattern))
        else
            match pattern.Kind with
            | HeadKind.Variable -> requireSort ()
            | HeadKind.MapOrSet ->
                requireSort ()
                matchTable pattern subject
            | HeadKind.List ->
                requireSort ()
                matchList pattern subject
            | HeadKind.Connective when head.Name = Connective.And ->
                for operand in Array.rev pattern.Arguments do
                    goals.Push((operand, subject, sort))
            | HeadKind.Connective -> probe subject Probe.Undecidable
            | HeadKind.Function when head.Hook = "LIST.update" && not (isBound pattern.Arguments[0]) ->
                requireSort ()
                goals.Push((pattern.Arguments[0], subject, Some pattern.Carrier))
                waiting.Add(Waiting.Item(subject, pattern.Arguments[1], pattern.Arguments[2]))
            | HeadKind.Function -> waiting.Add(Waiting.Call(subject, pattern))
            | _ ->
                let first = code.NewSlots pattern.Arguments.Length
                probe subject (Probe.Open(head, first))
                addGoals head pattern.Arguments first
            // What has matched an overload may be of another sort, and a call is yet to be compared with its value.
            if not (head.IsOverloaded || pattern.Has Facts.Several || waiting.Exists(isCallOf pattern)) then
                code.Learn(pattern, Operand.In subject)

    let found (table: int, elements: Value list, rest: Value) (element: Value) (slot: int) : unit =
        let without (target: int) = Probe.Without(slot, target)
        match elements |> List.filter (Identity.same element >> not) with
        | [] -> matchRest rest table without
        | others -> waiting.Add(Waiting.Elements(probeInto table without, others, rest))
        goals.Push((element, slot, None))

    /// What to do about a waiting part, if its variables allow it.
    let resolution (part: Waiting) : (unit -> unit) option =
        match part with
        | Waiting.Elements(table, elements, rest) ->
            elements
            |> List.tryFind (_.Key >> isExpression)
            |> Option.map (fun element () ->
                let key = code.Compile element.Key
                found (table, elements, rest) element (probeInto table (fun target -> Probe.Take(key, target))))
        | Waiting.Call(subject, call) when isExpression call ->
            Some(fun () -> probe subject (Probe.Same(code.Compile call)))
        | Waiting.Item(list, index, item) when isExpression index ->
            Some(fun () ->
                let place = code.Compile index
                goals.Push((item, probeInto list (fun target -> Probe.Item(place, target)), None)))
        | _ -> None

    let choice (part: Waiting) : (unit -> unit) option =
        match part with
        | Waiting.Elements(table, elements, rest) ->
            Some(fun () ->
                found (table, elements, rest) elements.Head (code.Into(fun target -> Opcode.Choose(table, target))))
        | _ -> None

    let takeFirst (action: Waiting -> (unit -> unit) option) : bool =
        match
            waiting
            |> Seq.indexed
            |> Seq.tryPick (fun (place, part) -> action part |> Option.map (fun act -> place, act))
        with
        | Some(place, act) ->
            waiting.RemoveAt place
            act ()
            true
        | None -> false

    /// Matches the arguments of a function, or with no head the one argument of a rule. It gives the predicates that
    /// stood among the patterns.
    member _.Compile(head: Head option, patterns: Value[]) : Value list =
        if head.IsSome then addGoals head.Value patterns 0 else goals.Push((patterns[0], 0, None))
        while goals.Count > 0 || takeFirst resolution || takeFirst choice do
            if goals.Count > 0 then matchGoal (goals.Pop())
        if waiting.Count > 0 then probe 0 Probe.Undecidable
        List.ofSeq predicates
