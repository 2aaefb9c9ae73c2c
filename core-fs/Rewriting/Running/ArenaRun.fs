namespace Mgu.Core.Rewriting

open System
open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Terms

/// The fast path for long computations on the ready term type, which carries nothing, so that equal terms may be one.
/// It moves the term into an `Arena`, and its normal form back.
[<Sealed>]
type internal ArenaRun<'Term>(rules: CompiledRules<'Term>, meter: Meter, fired: int64[]) =
    let shape, alphabet, arena = rules.Theory.Shape, rules.Alphabet, Arena meter
    /// A term for each symbol: those of the alphabet, its `Other`, and then the input's own, variables included.
    let examples = ResizeArray<'Term>()
    let others = Dictionary<struct (obj * int), int>()
    /// The input's subterms, and the place of each among the arena's pinned terms.
    let inputs, pinOf = ResizeArray<'Term>(), Dictionary<obj, int> Identity.objects

    let add (example: 'Term) : unit =
        examples.Add example
        arena.AddSymbol (shape.Children example).Length

    let symbolOf (term: 'Term) : int =
        match alphabet.SymbolOf term with
        | known when known <> alphabet.Other -> known
        | _ ->
            let key =
                struct ((if shape.IsVariable term then box (shape.VariableOf term) else shape.Head term),
                        (shape.Children term).Length)
            if others.TryAdd(key, examples.Count) then add term
            others[key]

    /// Gives the input's distinct subterms, children first.
    let import (root: 'Term) : ResizeArray<int> =
        let distinct = ResizeArray<int>()
        let walker = {
            new Walker<'Term, int>() with
                member walker.Enter(term) =
                    meter.Spend 10
                    match pinOf.TryGetValue(box term) with
                    | true, pin -> walker.Yield arena.Pinned[pin]
                    | _ -> walker.Descend(term, shape.Children term)

                member walker.Leave(term, _, children) =
                    let node = arena.Find(symbolOf term, children, true)
                    if distinct.Count = 0 || node > distinct[distinct.Count - 1] then
                        distinct.Add node
                    pinOf[box term] <- inputs.Count
                    inputs.Add term
                    arena.Pinned.Add node
                    walker.Yield node
        }
        walker.Run(Described.term root) |> ignore
        distinct

    /// The normal form of each distinct subterm stays on the stack, where it is the slot with its number.
    let programOf (distinct: ResizeArray<int>) : Program<int> =
        let slotOf = Array.zeroCreate<int>(Arena.IndexOf distinct[distinct.Count - 1] + 1)
        let code = ResizeArray<Instruction>(2 * distinct.Count)
        for slot in 0 .. distinct.Count - 1 do
            let symbol, isLast = arena.SymbolOf distinct[slot], slot = distinct.Count - 1
            let children = arena.Children distinct[slot]
            let hasRules = symbol < alphabet.Other && not (isNull rules.Book.Starts[symbol])
            slotOf[Arena.IndexOf distinct[slot]] <- slot
            for child in children do
                code.Add(Instruction.Of(Operation.Push, slotOf[Arena.IndexOf child]))
            code.Add {
                Operation = (if hasRules then Operation.Call else Operation.Make)
                Operand = symbol
                Symbol = symbol
                Arity = children.Length
            }
            if isLast then code.Add(Instruction.Of(Operation.Return, 0))
        { Code = code.ToArray(); Templates = Array.init examples.Count (~~~); SlotCount = 0 }

    /// Gives each term under the root as one of the caller's. One that the input has is the input's.
    let exporter (root: int) : int -> 'Term =
        let greatest = max root (Seq.max arena.Pinned)
        let terms, pending = Array.zeroCreate<Held<'Term>>(Arena.IndexOf greatest + 1), Stack [ root ]
        for pin in inputs.Count - 1 .. -1 .. 0 do
            terms[Arena.IndexOf arena.Pinned[pin]].Term <- inputs[pin]
        while pending.Count > 0 do
            let node, waiting = pending.Peek(), pending.Count
            let children = arena.Children node
            if isNull (box terms[Arena.IndexOf node].Term) then
                for child in children do
                    if isNull (box terms[Arena.IndexOf child].Term) then
                        pending.Push child
            if pending.Count = waiting && isNull (box terms[Arena.IndexOf(pending.Pop())].Term) then
                meter.Spend 10
                let example, arguments = examples[arena.SymbolOf node], Array.zeroCreate<'Term> children.Length
                let places = Span arguments
                for i in 0 .. children.Length - 1 do
                    places[i] <- terms[Arena.IndexOf children[i]].Term
                terms[Arena.IndexOf node].Term <-
                    if children.Length = 0 then example else shape.Rebuild(example, arguments)
        fun node -> terms[Arena.IndexOf node].Term

    /// Goes down the input and the result together, so that a subterm which is still in its place is the same object,
    /// even if the input has an equal one elsewhere.
    let export (input: 'Term) (root: int) : 'Term =
        let termOf, restored = exporter root, Dictionary<struct (int * int), 'Term>()
        let visit (term: 'Term, node: int) : Visit<'Term * int, 'Term> =
            match pinOf.TryGetValue(box term) with
            | true, pin when arena.Pinned[pin] = node -> Visit.Done term
            | true, pin when restored.ContainsKey(struct (pin, node)) -> Visit.Done restored[struct (pin, node)]
            | true, pin when arena.SymbolOf arena.Pinned[pin] = arena.SymbolOf node ->
                let leave (children: 'Term[]) : Visit<'Term * int, 'Term> =
                    restored[struct (pin, node)] <- shape.Rebuild(term, children)
                    Visit.Done restored[struct (pin, node)]
                Visit.Needs(Array.zip (shape.Children term) (arena.Children(node).ToArray()), leave)
            | _ -> Visit.Done(termOf node)
        Tree.fold visit (input, root)

    member _.Normalize(term: 'Term) : 'Term =
        for symbol in 0 .. alphabet.Other do
            add (if symbol < alphabet.Other then alphabet.ExampleOf symbol else term)
        let program = programOf (import term)
        let templates = rules.Templates |> Array.map (fun example -> ~~~(symbolOf example))
        export term (Machine(rules.Book, templates, ArenaStore arena, meter, fired).Run program)
