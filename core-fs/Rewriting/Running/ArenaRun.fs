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

    let pinned (term: 'Term) (node: int) : int =
        if pinOf.TryAdd(box term, inputs.Count) then
            inputs.Add term
            arena.Pinned.Add node
        node

    let import (term: 'Term) : unit =
        let fold = {
            new Fold<'Term, int>(shape, meter) with
                member _.OnVariable(term, _) = pinned term (arena.Find(symbolOf term, ReadOnlySpan(), true))
                member _.OnCompound(term, _, children) = pinned term (arena.Find(symbolOf term, children, true))
        }
        fold.Run term |> ignore

    /// Children come before their parents, so one pass in order builds all that the root needs.
    let exporter (root: int) : int -> 'Term =
        let terms, needed, pending =
            Array.zeroCreate<Held<'Term>>(arena.Size / 3 + 1), Collections.BitArray arena.Size, Stack [ root ]
        for pin in inputs.Count - 1 .. -1 .. 0 do
            terms[arena.Pinned[pin] / 3].Term <- inputs[pin]
        while pending.Count > 0 do
            let node = pending.Pop()
            if not needed[node] && isNull (box terms[node / 3].Term) then
                needed[node] <- true
                for child in arena.Children node do
                    pending.Push child
        for node in 1..root do
            if needed[node] then
                meter.Spend 10
                let example = examples[arena.SymbolOf node]
                let children = arena.Children node
                let arguments = Array.zeroCreate<'Term> children.Length
                for i in 0 .. children.Length - 1 do
                    arguments[i] <- terms[children[i] / 3].Term
                terms[node / 3].Term <- if children.Length = 0 then example else shape.Rebuild(example, arguments)
        fun node -> terms[node / 3].Term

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
        import term
        let template (example: 'Term) : int = ~~~(symbolOf example)
        let program = rules.ProgramOf(meter, term)
        let machine = Machine(rules.Book, Array.map template rules.Templates, ArenaStore arena, meter, fired)
        export
            term
            (machine.Run {
                Code = program.Code
                Templates = Array.map template program.Templates
                SlotCount = program.SlotCount
            })
