namespace Mgu.Core.Equational

open System
open System.Collections.Generic
open Mgu.Core

[<Struct; NoEquality; NoComparison>]
type private TableEntry = {
    Node: Node
    Hash: int
    /// The `Id` of the next older node in the same bucket, or -1.
    Older: int
}

/// Hash-consing: makes nodes, one for each symbol and list of children. A search has it forget the newest ones as it
/// backtracks, so listing any number of answers takes bounded memory.
[<Sealed>]
type internal NodeTable(meter: Meter, sorts: SortTable) =
    let variableSymbol = Symbol(-1, SymbolTheory.Free, null)
    /// The variables that have no sort by their numbers, and the others by their numbers and sorts.
    let variables, sortedVariables = ResizeArray<Node>(), lazy Dictionary<struct (int * int), Node>()
    let mutable variableCount = 0
    let units = ResizeArray<int>()
    let mutable entries: TableEntry[] = Array.zeroCreate 32
    /// The `Id` of the newest node in each bucket, or -1. Forgetting the newest node so takes constant time.
    let mutable buckets = Array.create 32 -1
    let mutable buffer: Node[] = [||]
    let mutable count = 0
    let mutable childCount = 0L
    let mutable unsharedCount = 0

    let link (node: Node) (hash: int) : unit =
        let bucket = hash &&& (buckets.Length - 1)
        entries[node.Id] <- { Node = node; Hash = hash; Older = buckets[bucket] }
        buckets[bucket] <- node.Id

    let createVariable (sort: int) : Node =
        variableCount <- variableCount + 1
        Node(Node.FirstVariable + variableCount - 1, variableSymbol, [||], false, sort)

    let leastSort (symbol: Symbol) (children: Node[]) : int =
        match symbol.Overloads with
        | null -> 0
        | overloads when symbol.IsAssociative ->
            let pair = [| children[0].Sort; 0 |]
            for i in 1 .. children.Length - 1 do
                pair[1] <- children[i].Sort
                pair[0] <- overloads.LeastSort(ReadOnlySpan pair)
            pair[0]
        | overloads -> overloads.LeastSort(ReadOnlySpan(children |> Array.map _.Sort))

    let create (symbol: Symbol) (children: Node[]) (hash: int) : Node =
        childCount <- childCount + int64 children.Length
        EquationalLimits.nodes.Check(count + 1)
        EquationalLimits.arguments.Check childCount
        if count = entries.Length then
            Array.Resize(&entries, 2 * count)
            buckets <- Array.create entries.Length -1
            for id in 0 .. count - 1 do
                link entries[id].Node entries[id].Hash
        let mutable ground = 0
        while ground < children.Length && children[ground].IsGround do
            ground <- ground + 1
        let node = Node(count, symbol, children, (ground = children.Length), leastSort symbol children)
        link node hash
        count <- count + 1
        node

    member _.Meter: Meter = meter
    member _.Sorts: SortTable = sorts
    member _.Count: int = count

    /// Whether a term has the sort of a variable.
    member _.Fits(value: Node, variable: Node) : bool = sorts.IsBelow(value.Sort, variable.Sort)

    /// The size of all the nodes, in children.
    member _.Weight: int64 = childCount

    /// The `Id` of the symbol of each constant that is a unit.
    member _.Units: ResizeArray<int> = units

    /// Whether some symbol is associative and does not commute.
    member val HasWords: bool = false with get, set

    /// The variable with this number, from 0. Each sort has variables of its own.
    member _.Variable(number: int, sort: int) : Node =
        if sort = 0 then
            while variables.Count <= number do
                variables.Add(createVariable 0)
            variables[number]
        else
            if not (sortedVariables.Value.ContainsKey(struct (number, sort))) then
                sortedVariables.Value[struct (number, sort)] <- createVariable sort
            sortedVariables.Value[struct (number, sort)]

    /// Room to put children in order, which lasts until it is asked for again.
    member _.Buffer(length: int) : Span<Node> =
        if length > buffer.Length then
            buffer <- Array.zeroCreate (max length (2 * buffer.Length))
        Span(buffer, 0, length)

    /// The node with these children, which make a normal form as they stand.
    member _.Intern(symbol: Symbol, children: ReadOnlySpan<Node>) : Node =
        meter.Spend(1 + children.Length)
        // Each child is mixed on its own, so that the processor need not wait for one before it starts on the next.
        let mutable mixed = uint64 symbol.Id
        for i in 0 .. children.Length - 1 do
            let spread = (uint64 children[i].Id + (uint64 i <<< 32) + 1UL) * 0x9E3779B97F4A7C15UL
            mixed <- mixed + (spread ^^^ (spread >>> 29))
        let hash = int (mixed * 0xD6E8FEB86659FD93UL >>> 32)
        let mutable id = buckets[hash &&& (buckets.Length - 1)]
        let mutable found = false
        while id >= 0 && not found do
            let node = entries[id].Node
            found <-
                entries[id].Hash = hash
                && Identity.same node.Symbol symbol
                && node.Children.Length = children.Length
            let mutable i = 0
            while found && i < children.Length do
                found <- Identity.same node.Children[i] children[i]
                i <- i + 1
            if not found then id <- entries[id].Older
        if found then entries[id].Node else create symbol (children.ToArray()) hash

    /// A node that goes into an answer and is never compared, which spares the look-up. Its variables must stay unbound.
    member _.Unshared(symbol: Symbol, children: Node[]) : Node =
        meter.Spend children.Length
        unsharedCount <- unsharedCount + 1
        Node(~~~(unsharedCount &&& 0xFFFFF), symbol, children, false, symbol.RunSort)

    /// Forgets all but the oldest `kept` nodes.
    member _.Truncate(kept: int) : unit =
        while count > kept do
            count <- count - 1
            buckets[entries[count].Hash &&& (buckets.Length - 1)] <- entries[count].Older
            childCount <- childCount - int64 entries[count].Node.Children.Length
            entries[count] <- Unchecked.defaultof<TableEntry>
