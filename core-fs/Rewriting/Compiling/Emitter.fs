namespace Mgu.Core.Rewriting

open System.Collections.Generic
open Mgu.Core

/// What the emitter needs to know of one subterm.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Source<'Subterm, 'Term> =
    /// Instructions that push its normal form.
    | Ready of Instruction list
    /// It is built from its arguments like the template. Subterms with one `key` are evaluated once.
    | Built of key: obj * template: 'Term * symbol: int * arguments: 'Subterm[]

/// Writes the code of terms, which share their slots: those of one rule, or one input. `hasRules` is asked of symbols.
[<Sealed>]
type internal Emitter<'Subterm, 'Term>
    (hasRules: int -> bool, templates: ResizeArray<'Term>, firstSlot: int, sourceOf: 'Subterm -> Source<'Subterm, 'Term>)
    =
    inherit Walker<'Subterm, int>()

    let code = ResizeArray<Instruction>()
    let opened = Stack<struct (obj * 'Term * int)>()
    /// The instruction that gives each subterm, and the slot that keeps the value of each that is needed again.
    let givenBy, keptIn = Dictionary<obj, int> Identity.objects, Dictionary<int, int>()

    member _.Add(instruction: Instruction) : unit = code.Add instruction

    member _.Build(template: 'Term, symbol: int, arity: int) : unit =
        let operation = if hasRules symbol then Operation.Call else Operation.Make
        code.Add { Operation = operation; Operand = templates.Count; Symbol = symbol; Arity = arity }
        templates.Add template

    override emitter.Enter(subterm) =
        match sourceOf subterm with
        | Source.Ready instructions ->
            code.AddRange instructions
            emitter.Yield 0
        | Source.Built(key, _, _, _) when not (isNull key) && givenBy.ContainsKey key ->
            keptIn.TryAdd(givenBy[key], firstSlot + keptIn.Count) |> ignore
            code.Add(Instruction.Of(Operation.Push, keptIn[givenBy[key]]))
            emitter.Yield 0
        | Source.Built(key, template, symbol, arguments) ->
            opened.Push(struct (key, template, symbol))
            emitter.Descend(subterm, arguments)

    override emitter.Leave(_, arguments, _) =
        let struct (key, template, symbol) = opened.Pop()
        if not (isNull key) then givenBy[key] <- code.Count
        emitter.Build(template, symbol, arguments.Length)
        emitter.Yield 0

    member _.SlotCount: int = firstSlot + keptIn.Count

    /// The code so far. Its last instruction returns the last value, or is the call that gives it.
    member _.Finish() : Instruction[] = [|
        let endsInCall = code[code.Count - 1].Operation = Operation.Call
        for place in 0 .. code.Count - 1 do
            if endsInCall && place = code.Count - 1 then
                { code[place] with Operation = Operation.TailCall }
            else
                code[place]
            if keptIn.Count > 0 && keptIn.ContainsKey place then
                Instruction.Of(Operation.Keep, keptIn[place])
        if not endsInCall && code[code.Count - 1].Operation <> Operation.Compute then
            Instruction.Of(Operation.Return, 0)
    |]
