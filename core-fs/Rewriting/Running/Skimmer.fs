namespace Mgu.Core.Rewriting

open System
open System.Runtime.CompilerServices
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

    /// How many children of the node in hand have been visited, and the symbols of the first two, in 32 bits each; -1 for
    /// one that has not been looked up. Most rules are ruled out by those, without a call to the shape.
    let mutable siblings = 0
    let mutable siblingSymbols = 0L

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

    /// The symbol at a place, which the first two arguments may have left in `symbols`.
    member inline private skimmer.SymbolAt(root: 'Term, symbols: int64, place: Place) : int =
        match (if place.Parent < 0 && place.Index < 2 then int (symbols >>> 32 * place.Index) else -1) with
        | -1 -> alphabet.SymbolOf(skimmer.At(root, place))
        | symbol -> symbol

    /// False only if a variable that the rule repeats would have two different terms.
    member private skimmer.MayApply(root: 'Term, symbols: int64, survivor: Survivor) : bool =
        let mutable agrees = true
        comparisons <- FewComparisons
        for struct (slot, place) in (if survivor.Tests.Length = 0 then survivor.Repeats else Array.Empty()) do
            let first = survivor.Slots[slot]
            agrees <-
                agrees
                && skimmer.SymbolAt(root, symbols, first) = skimmer.SymbolAt(root, symbols, place)
                && skimmer.MayEqual(skimmer.At(root, first), skimmer.At(root, place))
        agrees

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private skimmer.AnySurvives(root: 'Term, symbols: int64, start: RuleState) : bool =
        let mutable state = start
        while not (isNull state.Next) do
            let next = state.After(skimmer.SymbolAt(root, symbols, state.At))
            if not (Identity.same next state.Otherwise) then
                registers[state.Register].Term <- skimmer.At(root, state.At)
            state <- next
        let mutable mayApply = false
        for survivor in state.Survivors do
            mayApply <- mayApply || skimmer.MayApply(root, symbols, survivor)
        mayApply

    member inline private _.Leave(symbol: int) : unit =
        if siblings < 2 then
            siblingSymbols <- siblingSymbols ||| (int64 (uint32 symbol) <<< 32 * siblings)
        siblings <- siblings + 1

    member private skimmer.ByMachine(normalForm: 'Term) : 'Term =
        skimmer.Leave -1
        normalForm

    member private skimmer.Visit(term: 'Term) : 'Term =
        fuel <- fuel - 1
        if depth = Deepest || fuel < 0 then
            skimmer.ByMachine(skimmer.Machine.Run(rules.ProgramOf(meter, term)))
        else
            let case = shape.CaseNumber term
            let mutable root = term
            let mutable symbols = 0L
            if case < 0 || case &&& 2 = 0 then
                let elders, elderSymbols = siblings, siblingSymbols
                siblings <- 0
                siblingSymbols <- 0L
                depth <- depth + 1
                root <- shape.MapAny(term, visit)
                depth <- depth - 1
                symbols <- siblingSymbols
                siblings <- elders
                siblingSymbols <- elderSymbols
            meter.Spend 2
            let mayHaveRules = case < 0 || case < casesWithRules.Length && casesWithRules[case]
            let symbol = if mayHaveRules then alphabet.SymbolOf(root, case) else alphabet.SymbolOfCase case
            if mayHaveRules && not (isNull starts[symbol]) && skimmer.AnySurvives(root, symbols, starts[symbol]) then
                skimmer.ByMachine(skimmer.Machine.Reduce(root, symbol, shape.Children root))
            else
                skimmer.Leave symbol
                root

    member skimmer.Normalize(term: 'Term) : 'Term =
        visit <- Func<'Term, 'Term>(skimmer.Visit)
        mayEqual <- Func<'Term, 'Term, bool>(fun one other -> skimmer.MayEqual(one, other))
        skimmer.Visit(Described.term term)
