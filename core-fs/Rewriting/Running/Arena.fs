namespace Mgu.Core.Rewriting

open System
open System.Collections.Generic
open System.Runtime.CompilerServices
open Mgu.Core

/// Whether looking calls up has paid, for one symbol. After a round of poor luck it rests, for twice as long each time.
[<Struct; NoEquality; NoComparison>]
type private Luck = { mutable Tries: int; mutable Hits: int; mutable Resting: int; mutable NextRest: int }

/// Terms without a theory as integers: places in one array, with one place for each term (hash-consing). So equality is
/// one comparison, and a call can remember its normal form. A term takes four cells and one for each child: its symbol,
/// its first parent, its normal form, and the next parent of its youngest child. The children of a variadic symbol start
/// with their number, negated.
///
/// A term is found through its youngest child. Most terms are among the first few parents of that child, and only the
/// others go into a hash table. So building a list or a numeral hashes nothing, and touches only memory that was just used.
[<Sealed>]
type internal Arena(meter: Meter) =
    [<Literal>]
    static let Header = 4

    [<Literal>]
    static let ChainedParents = 4

    /// No collection happens below this many cells, which is 16 MB.
    [<Literal>]
    static let Nursery = 4_000_000

    [<Literal>]
    static let TriesInRound = 512

    let arities, leaves = ResizeArray<int>(), ResizeArray<int>()
    let mutable luck: Luck[] = [||]
    /// Place 0 is no term.
    let mutable cells = Array.zeroCreate<int> 4096
    let mutable used = 1
    let mutable full = Nursery
    /// A term is in the low half of an entry and its hash in the high half, which spares a look at most other terms.
    let mutable table = Array.zeroCreate<int64> 1024
    let mutable tabled = 0

    /// Two children a round, since each round waits for the last one's product.
    static let hashOf (symbol: int) (children: ReadOnlySpan<int>) : int =
        let mutable hash = uint64 symbol
        for i in 0 .. (children.Length + 1) / 2 - 1 do
            let pair = uint64 children[i] + (uint64 children[children.Length - 1 - i] <<< 32)
            hash <- (Numerics.BitOperations.RotateLeft(hash, 23) + pair) * 0x9E3779B97F4A7C15UL
        int (((hash ^^^ (hash >>> 32)) * 0xD6E8FEB86659FD93UL) >>> 33)

    /// Terms that must outlive a collection, which updates them.
    member val Pinned: ResizeArray<int> = ResizeArray()

    /// The arity of a symbol that takes any number of children.
    static member Variadic: int = -1

    /// The symbols are numbered in the order in which they are added.
    member _.AddSymbol(arity: int) : unit =
        arities.Add arity
        leaves.Add 0
        if luck.Length < 2 * arities.Count then
            Array.Resize(&luck, 4 * arities.Count)

    member _.SymbolOf(term: int) : int = cells[term]
    member _.Child(term: int, index: int) : int = cells[term + Header + index]

    /// The cells after the header.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.Body(term: int) : ReadOnlySpan<int> =
        let arity = arities[cells[term]]
        ReadOnlySpan(cells, term + Header, (if arity >= 0 then arity else 1 - cells[term + Header]))

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member arena.Children(term: int) : ReadOnlySpan<int> =
        if arities[cells[term]] >= 0 then arena.Body term else arena.Body(term).Slice 1

    /// 0 if it is not known.
    member _.NormalFormOf(term: int) : int = cells[term + 2]

    member _.IsFull: bool = used > full

    /// A number for the term that no other has, and that is small enough to index an array.
    static member IndexOf(term: int) : int = term / Header

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.Is(term: int, symbol: int, children: ReadOnlySpan<int>) : bool =
        let mutable same = cells[term] = symbol
        let mutable i = 0
        while same && i < children.Length do
            same <- cells[term + Header + i] = children[i]
            i <- i + 1
        same

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.Allocate(symbol: int, children: ReadOnlySpan<int>) : int =
        let term = used
        used <- term + Header + children.Length
        if used > cells.Length then
            cells <- Room.enlarged cells term used (int64 (max (full + 4096) (used + used / 2)))
        let own = Span(cells, term, Header + children.Length)
        own[0] <- symbol
        own[1] <- 0
        own[2] <- 0
        own[3] <- 0
        for i in 0 .. children.Length - 1 do
            own[Header + i] <- children[i]
        term

    member private _.EnlargeTable() : unit =
        let old = table
        table <- Array.zeroCreate (4 * old.Length)
        for entry in old do
            if entry <> 0L then
                let mutable place = int (entry >>> 32) &&& (table.Length - 1)
                while table[place] <> 0L do
                    place <- (place + 1) &&& (table.Length - 1)
                table[place] <- entry

    member private arena.FindInTable(symbol: int, children: ReadOnlySpan<int>, creates: bool) : int =
        let hash = hashOf symbol children
        let mutable place = hash &&& (table.Length - 1)
        while table[place] <> 0L
              && not (int (table[place] >>> 32) = hash && arena.Is(int table[place], symbol, children)) do
            place <- (place + 1) &&& (table.Length - 1)
        if table[place] <> 0L || not creates then
            int table[place]
        else
            let term = arena.Allocate(symbol, children)
            table[place] <- (int64 hash <<< 32) + int64 term
            tabled <- tabled + 1
            if 2 * tabled > table.Length then arena.EnlargeTable()
            term

    member private arena.FindAfter(first: int, symbol: int, children: ReadOnlySpan<int>, creates: bool) : int =
        let mutable last = first
        let mutable length = 1
        while cells[last + 3] <> 0 && not (arena.Is(cells[last + 3], symbol, children)) do
            last <- cells[last + 3]
            length <- length + 1
        if length = ChainedParents then
            arena.FindInTable(symbol, children, creates)
        elif cells[last + 3] = 0 && creates then
            let term = arena.Allocate(symbol, children)
            cells[last + 3] <- term
            term
        else
            cells[last + 3]

    /// The term; 0 if there is none yet, unless this `creates` it.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member arena.Find(symbol: int, children: ReadOnlySpan<int>, creates: bool) : int =
        let mutable youngest = 0
        for child in children do
            youngest <- Math.Max(youngest, child)
        let first = if youngest = 0 then leaves[symbol] else cells[youngest + 1]
        if first = 0 && creates then
            let term = arena.Allocate(symbol, children)
            if youngest = 0 then leaves[symbol] <- term else cells[youngest + 1] <- term
            term
        elif first = 0 || arena.Is(first, symbol, children) then
            first
        else
            arena.FindAfter(first, symbol, children, creates)

    member private arena.LookUp
        (own: byref<Luck>, symbol: int, arguments: ReadOnlySpan<int>, isTail: bool, value: byref<int>)
        : Recall =
        let call = arena.Find(symbol, arguments, not isTail)
        let normal = if call = 0 then 0 else cells[call + 2]
        own.Tries <- own.Tries + 1
        if normal <> 0 then own.Hits <- own.Hits + 1
        // What a tail call finds, an ordinary one has remembered.
        if normal <> 0 && isTail then
            luck[2 * symbol].Hits <- luck[2 * symbol].Hits + 1
        if own.Tries = TriesInRound then
            own.NextRest <-
                if own.Hits < TriesInRound / 16 then
                    min 1_000_000 (2 * own.NextRest + TriesInRound)
                else
                    0
            own.Resting <- own.NextRest
            own.Tries <- 0
            own.Hits <- 0
        value <- if normal <> 0 then normal else call
        if normal <> 0 then Recall.Known
        elif isTail then Recall.Nothing
        else Recall.Wanted

    /// A tail call is only looked up, since it has no frame of its own to remember its result in.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member arena.Recall(symbol: int, arguments: ReadOnlySpan<int>, isTail: bool, value: byref<int>) : Recall =
        let own = &luck[2 * symbol + (if isTail then 1 else 0)]
        if own.Resting > 0 then
            own.Resting <- own.Resting - 1
            Recall.Nothing
        else
            arena.LookUp(&own, symbol, arguments, isTail, &value)

    member _.Remember(call: int, normal: int) : unit = cells[call + 2] <- normal

    /// Slides the terms that the roots hold to the front, children first, and forgets all normal forms. Roots that are
    /// not positive are templates, or empty.
    member arena.Collect(given: ArraySegment<int>[]) : unit =
        let pinned = arena.Pinned.ToArray()
        let roots, pending, stop = Array.append given [| ArraySegment pinned |], Stack<int>(), used
        let mutable live = 0
        let mutable operands = 0L
        let mutable widest = 0
        for segment in roots do
            for root in segment do
                if root > 0 then pending.Push root
        // The cell of a live term's normal form marks it, and a second array says where it has moved.
        while pending.Count > 0 do
            let term = pending.Pop()
            if cells[term + 2] <> -1 then
                cells[term + 2] <- -1
                live <- live + 1
                operands <- operands + int64 (arena.Children term).Length
                widest <- max widest (arena.Body term).Length
                for child in arena.Children term do
                    pending.Push child
        meter.Spend(stop / 8 + 8 * live)
        RewritingLimits.nodes.Check live
        RewritingLimits.operands.Check operands
        let moved, children =
            GC.AllocateUninitializedArray<int>(stop / Header + 1), Array.zeroCreate<int> widest
        Span(table).Clear()
        System.Runtime.InteropServices.CollectionsMarshal.AsSpan(leaves).Clear()
        tabled <- 0
        used <- 1
        let mutable term = 1
        while term < stop do
            let symbol = cells[term]
            let arity = (arena.Body term).Length
            if cells[term + 2] = -1 then
                for i in 0 .. arity - 1 do
                    let child = cells[term + Header + i]
                    children[i] <- if child < 0 then child else moved[child / Header]
                moved[term / Header] <- arena.Find(symbol, ReadOnlySpan(children, 0, arity), true)
            term <- term + Header + arity
        for segment in roots do
            for i in segment.Offset .. segment.Offset + segment.Count - 1 do
                if segment.Array[i] > 0 then
                    segment.Array[i] <- moved[segment.Array[i] / Header]
        arena.Pinned.Clear()
        arena.Pinned.AddRange pinned
        full <- max Nursery (2 * used)

/// An `Arena` as a store. A template is the complement of its symbol.
[<Struct; NoEquality; NoComparison>]
type internal ArenaStore(arena: Arena) =
    interface IStore<int> with
        member _.SymbolOf(term) = arena.SymbolOf term
        member _.Child(term, index) = arena.Child(term, index)
        member _.Make(template, arguments) = arena.Find(~~~template, arguments, true)
        member _.Seal(whole) = whole
        member _.AreEqual(left, right) = left = right
        member _.Admits(_, _, _) = true
        member _.Compute(_, _, _) = invalidOp "Rules that call the host language do not run in an arena."
        member _.Recall(template, arguments, isTail, value) = arena.Recall(~~~template, arguments, isTail, &value)
        member _.Remember(key, normal) = arena.Remember(key, normal)
        member _.IsFull = arena.IsFull
        member _.Collect(roots) = arena.Collect roots
        member _.HasTheory = false
        member _.Matcher = null
