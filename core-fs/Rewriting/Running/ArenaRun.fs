namespace Mgu.Core.Rewriting

open System
open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Terms
open Mgu.Core.Equational

/// The fast path for long computations on the ready term type, which carries nothing, so that equal terms may be one.
/// It moves the term into an `Arena`, and its normal form back. The rules must have `Plans`, and may raise `NeedsSearchException`.
[<Sealed>]
type internal ArenaRun<'Term>(rules: CompiledRules<'Term>, meter: Meter, fired: int64[]) =
    let theory, shape, alphabet, arena = rules.Theory, rules.Theory.Shape, rules.Alphabet, Arena meter
    let flat, importer = FlatArena(arena, meter), lazy Importer(theory, meter)
    /// A term for each symbol: those of the alphabet, its `Other`, and then the input's own, variables included.
    let examples = ResizeArray<'Term>()
    let others = Dictionary<struct (obj * int), int>()
    /// The input's subterms, and the place of each among the arena's pinned terms.
    let inputs, pinOf = ResizeArray<'Term>(), Dictionary<obj, int> Identity.objects
    /// The pins of those that hold a unit which their normal forms lack, so that they cannot stand for those.
    let collapsed = HashSet<int>()

    let axiomsOf (term: 'Term) : Axioms<'Term> option =
        if theory.IsEmpty || shape.IsVariable term then
            None
        else
            theory.AxiomsOf(term, (shape.Children term).Length)

    let argumentsOf (term: 'Term) : 'Term[] =
        if theory.IsEmpty || shape.IsVariable term then
            shape.Children term
        else
            theory.ArgumentsOf(term, meter)

    let add (example: 'Term) (unit: int) : unit =
        let axioms = axiomsOf example
        examples.Add example
        flat.AddSymbol(
            (shape.Children example).Length,
            {
                IsAssociative = axioms |> Option.exists _.IsVariadic
                Commutes = axioms |> Option.exists _.Commutes
                Unit = unit
            }
        )

    let numberOf (unitOf: 'Term -> int) (term: 'Term) : int =
        match alphabet.SymbolOf term with
        | known when known <> alphabet.Other -> known
        | _ ->
            let key =
                if shape.IsVariable term then
                    struct (box (shape.VariableOf term), 0)
                else
                    alphabet.KeyOf term
            if not (others.ContainsKey key) then
                add term (unitOf term)
                others[key] <- examples.Count - 1
            others[key]

    let unitOf (term: 'Term) : int =
        match axiomsOf term |> Option.bind _.TryUnit with
        | Some unit -> numberOf (fun _ -> -1) unit
        | None -> -1

    let symbolOf (term: 'Term) : int = numberOf unitOf term

    let rebuild (example: 'Term) (arguments: 'Term[]) : 'Term =
        if arguments.Length > 2 && (axiomsOf example).IsSome then
            importer.Value.Rebuild(importer.Value.SymbolOf(example, 2), example, arguments)
        else
            shape.Rebuild(example, arguments)

    /// Gives the input's distinct subterms, children first, and the one that is the whole.
    let import (root: 'Term) : ResizeArray<int> * int =
        let distinct, dropsBefore, drops = ResizeArray<int>(), Stack<int>(), ref 0
        let walker = {
            new Walker<'Term, int>() with
                member walker.Enter(term) =
                    meter.Spend 10
                    match pinOf.TryGetValue(box term) with
                    | true, pin ->
                        if collapsed.Contains pin then
                            drops.Value <- drops.Value + 1
                        walker.Yield arena.Pinned[pin]
                    | _ ->
                        dropsBefore.Push drops.Value
                        walker.Descend(term, argumentsOf term)

                member walker.Leave(term, _, children) =
                    let symbol = symbolOf term
                    let node = flat.Make(symbol, children)
                    if distinct.Count = 0 || node > distinct[distinct.Count - 1] then
                        distinct.Add node
                    for child in children do
                        if arena.SymbolOf child = flat.LawsOf(symbol).Unit then
                            drops.Value <- drops.Value + 1
                    if dropsBefore.Pop() < drops.Value then
                        collapsed.Add inputs.Count |> ignore
                    pinOf[box term] <- inputs.Count
                    inputs.Add term
                    arena.Pinned.Add node
                    walker.Yield node
        }
        distinct, walker.Run(Described.term root)

    /// The normal form of each distinct subterm stays on the stack, where it is the slot with its number.
    let programOf (distinct: ResizeArray<int>, root: int) : Program<int> =
        let slotOf = Array.zeroCreate<int>(Arena.IndexOf distinct[distinct.Count - 1] + 1)
        let code = ResizeArray<Instruction>(2 * distinct.Count)
        for slot in 0 .. distinct.Count - 1 do
            let symbol = arena.SymbolOf distinct[slot]
            let children = arena.Children distinct[slot]
            slotOf[Arena.IndexOf distinct[slot]] <- slot
            for child in children do
                code.Add(Instruction.Of(Operation.Push, slotOf[Arena.IndexOf child]))
            code.Add {
                Operation = (if rules.Book.HasRules symbol then Operation.Call else Operation.Make)
                Operand = symbol
                Symbol = symbol
                Arity = children.Length
            }
        code.Add(Instruction.Of(Operation.Push, slotOf[Arena.IndexOf root]))
        code.Add(Instruction.Of(Operation.Return, 0))
        { Code = code.ToArray(); Templates = Array.init examples.Count (~~~); SlotCount = 0 }

    /// Gives each term under the root as one of the caller's. One that the input has is the input's.
    let exporter (root: int) : int -> 'Term =
        let greatest = max root (Seq.max arena.Pinned)
        let terms, pending = Array.zeroCreate<Held<'Term>>(Arena.IndexOf greatest + 1), Stack [ root ]
        for pin in inputs.Count - 1 .. -1 .. 0 do
            if not (collapsed.Contains pin) then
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
                terms[Arena.IndexOf node].Term <- if children.Length = 0 then example else rebuild example arguments
        fun node -> terms[Arena.IndexOf node].Term

    /// The arguments of a result, each with the input's argument that it may have come from. Under axioms that is the
    /// first unused one that equals it.
    let pairedUp (input: 'Term) (result: int) : ('Term * int)[] =
        let children = arena.Children(result).ToArray()
        if (axiomsOf input).IsNone then
            Array.zip (shape.Children input) children
        else
            let written = Dictionary<int, Queue<'Term>>()
            for argument in argumentsOf input do
                let node = arena.Pinned[pinOf[box argument]]
                written.TryAdd(node, Queue()) |> ignore
                written[node].Enqueue argument
            children
            |> Array.map (fun child ->
                match written.TryGetValue child with
                | true, equal when equal.Count > 0 -> equal.Dequeue(), child
                | _ -> Unchecked.defaultof<'Term>, child)

    /// Goes down the input and the result together, so that a subterm which is still in its place is the same object,
    /// even if the input has an equal one elsewhere.
    let export (input: 'Term) (root: int) : 'Term =
        let termOf, restored = exporter root, Dictionary<struct (int * int), 'Term>()
        let visit (term: 'Term, node: int) : Visit<'Term * int, 'Term> =
            match (if isNull (box term) then -1 else pinOf[box term]) with
            | -1 -> Visit.Done(termOf node)
            | pin when arena.Pinned[pin] = node && not (collapsed.Contains pin) -> Visit.Done term
            | pin when restored.ContainsKey(struct (pin, node)) -> Visit.Done restored[struct (pin, node)]
            | pin when symbolOf term = arena.SymbolOf node ->
                let leave (children: 'Term[]) : Visit<'Term * int, 'Term> =
                    restored[struct (pin, node)] <- rebuild term children
                    Visit.Done restored[struct (pin, node)]
                Visit.Needs(pairedUp term node, leave)
            | _ -> Visit.Done(termOf node)
        Tree.fold visit (input, root)

    member _.Normalize(term: 'Term) : 'Term =
        for symbol in 0 .. alphabet.Other - 1 do
            add (alphabet.ExampleOf symbol) (unitOf (alphabet.ExampleOf symbol))
        add term -1
        let program = programOf (import term)
        let templates = rules.Templates |> Array.map (fun example -> ~~~(symbolOf example))
        if theory.IsEmpty then
            export term (Machine(rules.Book, templates, ArenaStore arena, meter, fired).Run program)
        else
            let store = FlatStore(flat, GreedyMatcher(flat, rules.Plans.Value, rules.Book, meter))
            export term (Machine(rules.Book, templates, store, meter, fired).Run program)
