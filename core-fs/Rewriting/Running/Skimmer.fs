namespace Mgu.Core.Rewriting

open System
open Mgu.Core
open Mgu.Core.Terms

/// The fast path over a term to which few rules apply. It walks the caller's term by plain recursion, runs the automaton
/// at each node, and makes a machine only where some rule survives. The machine also takes what is too deep, and the
/// rest of a term so large that it may be a small graph.
[<Sealed>]
type internal Skimmer<'Term>(rules: CompiledRules<'Term>, meter: Meter, fired: int64[]) =
    [<Literal>]
    static let Deepest = 200

    [<Literal>]
    static let FewComparisons = 32

    let casesWithRules = rules.CasesWithRules
    let mutable mayEqual: Func<'Term, 'Term, bool> = null
    let mutable comparisons = 0
    let shape, alphabet, starts = rules.Theory.Shape, rules.Alphabet, rules.Book.Starts
    let registers = Array.zeroCreate<Held<'Term>> rules.Book.Room
    let mutable visit: Func<'Term, 'Term> = null
    let mutable machine: Machine<'Term, DirectStore<'Term>> option = None
    let mutable depth = 0
    let mutable fuel = 1_000_000

    member private _.Machine: Machine<'Term, DirectStore<'Term>> =
        if machine.IsNone then
            machine <-
                Some(Machine(rules.Book, rules.Templates, DirectStore(rules, shape, meter, ref 0L), meter, fired))
        machine.Value

    member private _.At(root: 'Term, place: Place) : 'Term =
        shape.ChildAt((if place.Parent < 0 then root else registers[place.Parent].Term), place.Index)

    /// False only if the terms differ, as far down as a few comparisons reach.
    member private _.MayEqual(one: 'Term, other: 'Term) : bool =
        comparisons <- comparisons - 1
        comparisons < 0
        || shape.IsVariable one
        || not (shape.IsVariable other) && shape.Zip(one, other, mayEqual)

    /// False only if a variable that the rule repeats would have two different terms.
    member private skimmer.MayApply(root: 'Term, survivor: Survivor) : bool =
        let mutable agrees = true
        comparisons <- FewComparisons
        for struct (slot, place) in (if survivor.Tests.Length = 0 then survivor.Repeats else Array.Empty()) do
            let one, other = skimmer.At(root, survivor.Slots[slot]), skimmer.At(root, place)
            agrees <- agrees && shape.CaseNumber one = shape.CaseNumber other && skimmer.MayEqual(one, other)
        agrees

    member private skimmer.Visit(term: 'Term) : 'Term =
        fuel <- fuel - 1
        if depth = Deepest || fuel < 0 then
            skimmer.Machine.Run(rules.ProgramOf(meter, term))
        else
            let case = shape.CaseNumber term
            depth <- depth + 1
            let root = if case >= 0 && case &&& 2 <> 0 then term else shape.MapAny(term, visit)
            depth <- depth - 1
            meter.Spend 2
            let symbol =
                if case < 0 || case < casesWithRules.Length && casesWithRules[case] then
                    alphabet.SymbolOf(root, case)
                else
                    alphabet.Other
            let mutable state = starts[symbol]
            let mutable mayApply = false
            if not (isNull state) then
                while not (isNull state.Next) do
                    let subterm = skimmer.At(root, state.At)
                    registers[state.Register].Term <- subterm
                    state <- state.After(alphabet.SymbolOf subterm)
                for survivor in state.Survivors do
                    mayApply <- mayApply || skimmer.MayApply(root, survivor)
            if mayApply then skimmer.Machine.Reduce(root, symbol, shape.Children root) else root

    member skimmer.Normalize(term: 'Term) : 'Term =
        visit <- Func<'Term, 'Term>(skimmer.Visit)
        mayEqual <- Func<'Term, 'Term, bool>(fun one other -> skimmer.MayEqual(one, other))
        skimmer.Visit(Described.term term)
