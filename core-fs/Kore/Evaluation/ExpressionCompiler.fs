namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core

/// Writes the operations of one clause, and those that evaluate a term. A concrete subterm is a constant, and one that
/// is repeated, or that the left side has matched, is not made again.
[<Sealed>]
type internal ExpressionCompiler(meter: Meter, calleeOf: Head -> Callee, arguments: int) =
    let operations = ResizeArray<Opcode>()
    let known = Dictionary<Value, Operand>()
    /// The keys of `known` in order, so that what a guarded operand has made can be forgotten after it.
    let learnt = Stack<Value>()
    /// Variables whose values are made only if they are used, each with the probe that makes it.
    let postponed = Dictionary<Value, int * (int -> Probe)>()
    let mutable slots = arguments

    let newSlots (count: int) : int =
        slots <- slots + count
        slots - count

    let learn (value: Value) (operand: Operand) : Operand =
        if known.TryAdd(value, operand) then learnt.Push value
        operand

    let into (operation: int -> Opcode) : Operand =
        let target = newSlots 1
        operations.Add(operation target)
        Operand.In target

    /// Compiles some operands under a guard.
    let guarded (condition: Operand) (skipping: Facts) (operands: struct (Value * bool)[]) next =
        let start, before = operations.Count, learnt.Count
        operations.Add(Opcode.Unguard condition)
        let finish (results: Operand[]) =
            operations.Add(Opcode.Unguard condition)
            operations[start] <- Opcode.Guard(condition, skipping, operations.Count)
            while learnt.Count > before do
                known.Remove(learnt.Pop()) |> ignore
            next results
        Visit.Needs(operands, finish)

    let lazily (value: Value) (isLast: bool) (first: Operand[]) =
        let operand (place: int) = [| struct (value.Arguments[place], isLast) |]
        let select (operands: Operand[]) =
            Visit.Done(learn value (into (fun target -> Opcode.Select(value.Head, operands, target))))
        match value.Head.Hook with
        | "KEQUAL.ite" ->
            let condition = into (fun target -> Opcode.Decide(first[0], target))
            guarded condition Facts.False (operand 1) (fun yes ->
                guarded condition Facts.True (operand 2) (fun no -> select [| condition; yes[0]; no[0] |]))
        | "BOOL.or"
        | "BOOL.orElse" -> guarded first[0] Facts.True (operand 1) (Array.append first >> select)
        | _ -> guarded first[0] Facts.False (operand 1) (Array.append first >> select)

    let visit (struct (value: Value, isLast: bool)) : Visit<struct (Value * bool), Operand> =
        meter.Spend 4
        let head = value.Head
        let children () = value.Children |> Array.map (fun child -> struct (child, false))
        let finish (operation: Operand[] -> int -> Opcode) (operands: Operand[]) =
            Visit.Done(learn value (into (operation operands)))
        let connect = finish (fun operands target -> Opcode.Connect(head, operands, target))
        match value.Kind with
        | _ when not (value.Has Facts.Symbolic) -> Visit.Done(Operand.Of value)
        | _ when known.ContainsKey value -> Visit.Done known[value]
        | HeadKind.Variable when postponed.ContainsKey value ->
            let subject, probe = postponed[value]
            Visit.Done(learn value (into (fun target -> Opcode.Match(subject, probe target))))
        | HeadKind.Variable
        | HeadKind.Connective when value.Size = 1 -> Visit.Done(Operand.Of value)
        | HeadKind.Connective when head.Name = Connective.And -> Visit.Needs(children (), connect)
        | HeadKind.Connective -> guarded (Operand.Of Predicates.top) Facts.None (children ()) connect
        | HeadKind.Function when Make.isLazy head ->
            Visit.Needs([| struct (value.Arguments[0], false) |], lazily value isLast)
        | HeadKind.Function
        | HeadKind.Anywhere ->
            Visit.Needs(
                children (),
                finish (fun operands target -> Opcode.Call(calleeOf head, operands, target, isLast))
            )
        | _ -> Visit.Needs(children (), finish (fun operands target -> Opcode.Build(head, operands, target)))

    member _.Emit(operation: Opcode) : unit = operations.Add operation

    /// Writes an operation with a new slot as its target.
    member _.Into(operation: int -> Opcode) : int = (into operation).Slot

    /// The first of so many new slots.
    member _.NewSlots(count: int) : int = newSlots count

    member _.Knows(value: Value) : bool = known.ContainsKey value || postponed.ContainsKey value
    member _.Learn(value: Value, operand: Operand) : unit = learn value operand |> ignore
    member _.Postpone(variable: Value, subject: int, probe: int -> Probe) : unit =
        postponed[variable] <- (subject, probe)

    /// A variable that it does not know stands for itself.
    member _.Compile(value: Value) : Operand = Tree.fold visit (struct (value, false))

    /// The clause, which ends with the value of `result`. Its last call may take its frame if it `mayLeave`.
    member _.Finish(result: Value, mayLeave: bool, priority: int, source: int) : Clause =
        operations.Add(Opcode.Return(Tree.fold visit (struct (result, mayLeave))))
        { Operations = operations.ToArray(); Slots = slots; Priority = priority; Source = source }
