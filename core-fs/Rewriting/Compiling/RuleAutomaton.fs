namespace Mgu.Core.Rewriting

open System.Collections.Generic

/// What an automaton sees of one layer of a pattern.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Skeleton<'Pattern> =
    /// Any term, which goes into a slot of the rule's.
    | Slot of int
    /// Any term. Whoever tries the rule looks at it.
    | Anything
    /// A term with the symbol, whose first children match these.
    | Rigid of symbol: int * children: 'Pattern[]

/// A subterm of the subject: a child of the term in a register, or with a negative parent, one of the arguments.
[<Struct>]
type internal Place = { Parent: int; Index: int }

/// A test of the symbol at a place. The subterm goes into the next register.
[<Struct; NoEquality; NoComparison>]
type internal SymbolTest = { At: Place; Symbol: int }

/// A rule that the tests so far have not ruled out.
[<NoEquality; NoComparison>]
type internal Survivor = {
    Rule: int
    /// The tests that are left, if the automaton grew too large to hold them.
    Tests: SymbolTest[]
    /// Where the value of each slot is first met.
    Slots: Place[]
    /// Each later place of a slot, which must hold an equal term.
    Repeats: (struct (int * Place))[]
}

/// A state of a decision tree over symbols. It looks at one place, and puts that subterm into its `Register`, unless it
/// is final.
[<Sealed; AllowNullLiteral>]
type internal RuleState(register: int) =
    /// How many registers have been filled on the way here.
    member _.Register: int = register
    member val At: Place = { Parent = -1; Index = 0 } with get, set
    /// The next state for each symbol from `Lowest` up; null in a final state.
    member val Next: RuleState[] = null with get, set
    member val Lowest: int = 0 with get, set
    member val Otherwise: RuleState = null with get, set
    /// In a final state: the rules that may apply, in their order.
    member val Survivors: Survivor[] = [||] with get, set

    /// In a final state whose first rule applies with no more ado: that rule, where its code starts, and its slots.
    member val Sure: int = -1 with get, set
    member val SureEntry: int = 0 with get, set
    member val SureSlots: Place[] = null with get, set
    member val SureSlotCount: int = 0 with get, set

    member inline state.After(symbol: int) : RuleState =
        let place = symbol - state.Lowest
        if uint32 place < uint32 state.Next.Length then state.Next[place] else state.Otherwise

    /// The final state that a subject leads to. `symbolAt` gives the symbol at a state's place, and fills the state's
    /// register. The result is null if it gives a negative one.
    member inline start.Final([<InlineIfLambda>] symbolAt: RuleState -> int) : RuleState =
        let mutable state = start
        while not (isNull state || isNull state.Next) do
            let symbol = symbolAt state
            state <- if symbol < 0 then null else state.After symbol
        state

/// A rule on its way through the construction: what it has yet to test, and the places of its slots so far.
[<NoEquality; NoComparison>]
type private Row<'Pattern> = { Rule: int; Pending: (Place * int * 'Pattern[]) list; Found: (int * Place) list }

/// Matches all the rules of one symbol at once, and looks at each subterm of the subject at most once. It is the
/// decision tree that compilers make of patterns (Maranget), except that it keeps every rule that matches.
[<RequireQualifiedAccess>]
module internal RuleAutomaton =
    /// A tree can be exponentially larger than its patterns. Past this many rows for each rule, the states test no more.
    [<Literal>]
    let private RowsPerRule = 2_000

    let private descend
        (view: 'Pattern -> Skeleton<'Pattern>)
        (parent: int)
        (children: 'Pattern[])
        (row: Row<'Pattern>)
        : Row<'Pattern> =
        let layers = children |> Array.mapi (fun index child -> { Parent = parent; Index = index }, view child)
        let add (place: Place, layer: Skeleton<'Pattern>) (row: Row<'Pattern>) : Row<'Pattern> =
            match layer with
            | Skeleton.Slot slot -> { row with Found = (slot, place) :: row.Found }
            | Skeleton.Anything -> row
            | Skeleton.Rigid(symbol, below) -> { row with Pending = (place, symbol, below) :: row.Pending }
        Array.foldBack add layers row

    let private survivorOf (view: 'Pattern -> Skeleton<'Pattern>) (register: int) (start: Row<'Pattern>) : Survivor =
        let tests = ResizeArray<SymbolTest>()
        let mutable row = start
        while not row.Pending.IsEmpty do
            let place, symbol, children = row.Pending.Head
            row <- descend view (register + tests.Count) children { row with Pending = row.Pending.Tail }
            tests.Add { At = place; Symbol = symbol }
        let bySlot = row.Found |> List.groupBy fst |> List.sortBy fst |> List.map snd
        {
            Rule = row.Rule
            Tests = tests.ToArray()
            Slots = [| for places in bySlot -> snd places.Head |]
            Repeats = [|
                for places in bySlot do
                    for slot, place in places.Tail -> struct (slot, place)
            |]
        }

    /// The first state for rules with one symbol, each given with the patterns of its arguments.
    let build (view: 'Pattern -> Skeleton<'Pattern>) (rules: (int * 'Pattern[]) list) : RuleState =
        let start = RuleState 0
        let rows = [
            for rule, arguments in rules -> descend view -1 arguments { Rule = rule; Pending = []; Found = [] }
        ]
        let pending = Queue [ (start, rows) ]
        let mutable allowed = int64 RowsPerRule * int64 rules.Length
        while pending.Count > 0 do
            let state, rows = pending.Dequeue()
            match rows |> List.tryPick (_.Pending >> List.tryHead) with
            | Some(place, _, _) when allowed > 0L ->
                let follower () : RuleState = RuleState(state.Register + 1)
                let sorted = [
                    for row in rows do
                        match row.Pending |> List.partition (fun (at, _, _) -> at = place) with
                        | [ _, symbol, children ], others ->
                            symbol, descend view state.Register children { row with Pending = others }
                        | _ -> -1, row
                ]
                let indifferent, bySymbol =
                    [
                        for symbol, row in sorted do
                            if symbol < 0 then row
                    ],
                    sorted |> List.filter (fun (symbol, _) -> symbol >= 0) |> List.groupBy fst
                state.At <- place
                state.Otherwise <- follower ()
                state.Lowest <- bySymbol |> List.map fst |> List.min
                state.Next <- Array.create (List.max (List.map fst bySymbol) - state.Lowest + 1) state.Otherwise
                pending.Enqueue((state.Otherwise, indifferent))
                for symbol, own in bySymbol do
                    state.Next[symbol - state.Lowest] <- follower ()
                    pending.Enqueue(
                        (state.Next[symbol - state.Lowest], List.map snd own @ indifferent |> List.sortBy _.Rule)
                    )
                allowed <-
                    allowed
                    - int64 rows.Length
                    - int64 bySymbol.Length * int64 indifferent.Length
                    - int64 state.Next.Length / 16L
            | _ -> state.Survivors <- [| for row in rows -> survivorOf view state.Register row |]
        start
