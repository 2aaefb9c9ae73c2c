namespace Mgu.Core.Rewriting

open System
open System.Collections.Generic
open System.Runtime.CompilerServices
open Mgu.Core

/// The axioms of a symbol in an arena. `Unit` is the symbol of its unit, or -1.
[<Struct; NoEquality; NoComparison>]
type internal Laws = { IsAssociative: bool; Commutes: bool; Unit: int }

/// The operands of a sum or a word, from cell 1 on, as an arena wants them.
[<Sealed>]
type internal Draft(value: int) =
    let mutable cells = Array.zeroCreate<int> 16

    /// What stands for it among terms.
    member _.Value: int = value
    member val Symbol: int = 0 with get, set
    member val Count: int = 0 with get, set
    member _.Cells: int[] = cells
    member draft.Operands: ReadOnlySpan<int> = ReadOnlySpan(cells, 1, draft.Count)

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member draft.Reserve(more: int) : unit =
        if draft.Count + more >= cells.Length then
            RewritingLimits.operands.Check(int64 draft.Count + int64 more)
            Array.Resize(&cells, 2 * (draft.Count + more))

    member draft.Add(operand: int) : unit =
        draft.Reserve 1
        draft.Count <- draft.Count + 1
        cells[draft.Count] <- operand

    member draft.Append(operands: ReadOnlySpan<int>) : unit =
        draft.Reserve operands.Length
        operands.CopyTo(Span(cells, 1 + draft.Count, operands.Length))
        draft.Count <- draft.Count + operands.Length

    /// Merges from the back, so that it needs no second array. Both must be in rising order.
    member draft.Merge(operands: ReadOnlySpan<int>) : unit =
        draft.Reserve operands.Length
        let all = cells
        let mutable own = draft.Count
        for i in operands.Length - 1 .. -1 .. 0 do
            while own > 0 && all[own] > operands[i] do
                all[own + i + 1] <- all[own]
                own <- own - 1
            all[own + i + 1] <- operands[i]
        draft.Count <- draft.Count + operands.Length

/// Terms modulo a theory in an `Arena`: flat, without units, and with operands that commute in rising order, which a
/// collection keeps. What a rule leaves alone of a sum or a word, and the whole that it makes of that, is a draft: a
/// negative value that is used once. So a sum that is rewritten step after step is hashed only when it is normal.
[<Sealed>]
type internal FlatArena(arena: Arena, meter: Meter) =
    /// More arguments than this are sorted together, and not merged one by one.
    [<Literal>]
    static let FewArguments = 8

    let laws, drafts, unused = ResizeArray<Laws>(), ResizeArray<Draft>(), Stack<Draft>()
    let pair = Array.zeroCreate<int> 2
    /// The number of operands in drafts that wait.
    let mutable waiting = 0L

    member _.Arena: Arena = arena

    member _.AddSymbol(arity: int, own: Laws) : unit =
        arena.AddSymbol(if own.IsAssociative then Arena.Variadic else arity)
        laws.Add own

    member _.LawsOf(symbol: int) : Laws = laws[symbol]
    member _.SymbolOf(value: int) : int = if value < 0 then drafts[~~~value].Symbol else arena.SymbolOf value

    /// What the value at a place adds to a sum or a word with the symbol. 0 adds nothing.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.OperandsOf(symbol: int, values: ReadOnlySpan<int>, place: int) : ReadOnlySpan<int> =
        let value = values[place]
        if value < 0 then drafts[~~~value].Operands
        elif value = 0 || arena.SymbolOf value = laws[symbol].Unit then ReadOnlySpan.Empty
        elif arena.SymbolOf value = symbol then arena.Children value
        else values.Slice(place, 1)

    /// An empty draft, which `Finish` or `Discard` must end.
    member _.Start(symbol: int) : Draft =
        if unused.Count = 0 then
            drafts.Add(Draft(~~~drafts.Count))
            unused.Push drafts[drafts.Count - 1]
        let draft = unused.Pop()
        draft.Symbol <- symbol
        draft

    member _.Discard(draft: Draft) : unit =
        draft.Count <- 0
        unused.Push draft

    /// The term of a draft's operands. If it `staysDraft`, or there is no unit, it is 0 for no operands.
    member flat.Finish(draft: Draft, staysDraft: bool) : int =
        let count, unit = draft.Count, laws[draft.Symbol].Unit
        meter.Spend(1 + count / 4)
        if count > 1 && staysDraft then
            waiting <- waiting + int64 count
            RewritingLimits.operands.Check waiting
            draft.Value
        else
            draft.Cells[0] <- -count
            flat.Discard draft
            match count with
            | 0 -> if staysDraft || unit < 0 then 0 else arena.Find(unit, ReadOnlySpan.Empty, true)
            | 1 -> draft.Cells[1]
            | _ -> arena.Find(draft.Symbol, ReadOnlySpan(draft.Cells, 0, count + 1), true)

    /// Gives up a value that is a draft.
    member flat.Release(value: int) : unit =
        if value < 0 then
            waiting <- waiting - int64 drafts[~~~value].Count
            flat.Discard drafts[~~~value]

    member flat.Seal(value: int) : int =
        if value < 0 then
            waiting <- waiting - int64 drafts[~~~value].Count
            flat.Finish(drafts[~~~value], false)
        else
            value

    member private flat.Flatten(symbol: int, arguments: ReadOnlySpan<int>) : int =
        let draft, commutes = flat.Start symbol, laws[symbol].Commutes
        let mutable hasDraft = false
        for place in 0 .. arguments.Length - 1 do
            let operands = flat.OperandsOf(symbol, arguments, place)
            if commutes && draft.Count > 0 && arguments.Length <= FewArguments then
                draft.Merge operands
            else
                draft.Append operands
            hasDraft <- hasDraft || arguments[place] < 0
            flat.Release arguments[place]
        if commutes && arguments.Length > FewArguments then
            Array.Sort(draft.Cells, 1, draft.Count)
        flat.Finish(draft, hasDraft)

    /// The normal form of a symbol over arguments, modulo the theory. It uses up those that are drafts, and is one if any is.
    member flat.Make(symbol: int, arguments: ReadOnlySpan<int>) : int =
        let own = laws[symbol]
        if own.IsAssociative then
            flat.Flatten(symbol, arguments)
        elif own.Unit >= 0 && arena.SymbolOf arguments[0] = own.Unit then
            arguments[1]
        elif own.Unit >= 0 && arena.SymbolOf arguments[1] = own.Unit then
            arguments[0]
        elif own.Commutes then
            pair[0] <- min arguments[0] arguments[1]
            pair[1] <- max arguments[0] arguments[1]
            arena.Find(symbol, ReadOnlySpan pair, true)
        else
            arena.Find(symbol, arguments, true)

    member _.Collect(roots: ArraySegment<int>[]) : unit =
        arena.Collect [| yield! roots; for draft in drafts -> ArraySegment(draft.Cells, 1, draft.Count) |]
