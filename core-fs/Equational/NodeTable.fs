namespace Mgu.Core.Equational

open System
open System.Runtime.InteropServices
open Mgu.Core
open Mgu.Core.Terms

/// Makes nodes, one for each normal form. A search forgets the newest ones as it backtracks, so listing any number of
/// answers takes bounded memory.
[<Sealed>]
type internal NodeTable(meter: Meter) =
    /// With their children, this many nodes take about a gigabyte.
    [<Literal>]
    static let MostNodes = 8_000_000

    [<Literal>]
    static let MostChildren = 50_000_000L

    let nodes = ResizeArray<Node>()
    let scratch = ResizeArray<Node>()
    /// Chains have the newest node first, so forgetting one takes constant time.
    let mutable buckets: Node[] = Array.zeroCreate 64
    let mutable childCount = 0L
    let mutable finalCount = 0

    let chain (node: Node) : unit =
        let bucket = node.Hash &&& (buckets.Length - 1)
        node.Chain <- buckets[bucket]
        buckets[bucket] <- node

    let create (symbol: Symbol) (children: Node[]) (hash: int) : Node =
        if nodes.Count = MostNodes then
            Capacity.exceeded "the search" (int64 MostNodes) "distinct subterms"
        childCount <- childCount + int64 children.Length
        if childCount > MostChildren then
            Capacity.exceeded "the search" MostChildren "arguments in its subterms"
        let mutable ground = true
        for child in children do
            ground <- ground && child.IsGround
        let node = Node(nodes.Count, symbol, children, ground, hash)
        nodes.Add node
        if nodes.Count <= buckets.Length then
            chain node
        else
            buckets <- Array.zeroCreate (4 * buckets.Length)
            Seq.iter chain nodes
        node

    member _.Count: int = nodes.Count

    /// The node with these children, which are in normal order already.
    member _.Intern(symbol: Symbol, children: ReadOnlySpan<Node>) : Node =
        meter.Spend(1 + children.Length)
        let mutable mixed = symbol.Id
        for child in children do
            mixed <- (mixed + child.Id) * -1640531535 + (mixed >>> 15)
        let hash = mixed ^^^ int (uint32 mixed >>> 16)
        let mutable node = buckets[hash &&& (buckets.Length - 1)]
        let mutable found = false
        while not (found || isNull node) do
            found <- node.Hash = hash && Identity.same node.Symbol symbol && node.Children.Length = children.Length
            let mutable i = 0
            while found && i < children.Length do
                found <- Identity.same node.Children[i] children[i]
                i <- i + 1
            if not found then node <- node.Chain
        if found then node else create symbol (children.ToArray()) hash

    /// The sum of sorted parts, none of which is the unit or a sum with this symbol. Null if there is no such term.
    member table.Sum(symbol: Symbol, parts: ReadOnlySpan<Node>) : Node =
        match parts.Length with
        | 0 -> symbol.Unit
        | 1 -> parts[0]
        | _ -> table.Intern(symbol, parts)

    /// The same for a sum that goes into an answer and is never compared, which spares the look-up. Its variables must
    /// stay unbound.
    member table.FinalSum(symbol: Symbol, parts: Node[]) : Node =
        if parts.Length < 2 then
            table.Sum(symbol, ReadOnlySpan parts)
        else
            meter.Spend parts.Length
            finalCount <- finalCount + 1
            Node(~~~(finalCount &&& 0xFFFFF), symbol, parts, false, 0)

    /// The normal form of the symbol over children that are in normal form.
    member table.Make(symbol: Symbol, children: ReadOnlySpan<Node>) : Node =
        if not (symbol.IsSum || symbol.IsCommutative) then
            table.Intern(symbol, children)
        else
            scratch.Clear()
            for child in children do
                if symbol.IsSum && Identity.same child.Symbol symbol then
                    if scratch.Count + child.Children.Length > Capacity.InputNodes then
                        Capacity.exceeded "a sum" (int64 Capacity.InputNodes) "arguments"
                    scratch.AddRange child.Children
                elif not (Identity.same child symbol.Unit) then
                    scratch.Add child
            let parts = CollectionsMarshal.AsSpan scratch
            Multiset.sort parts
            table.Sum(symbol, Span.op_Implicit parts)

    /// Forgets all but the oldest `count` nodes.
    member _.Truncate(count: int) : unit =
        for id in nodes.Count - 1 .. -1 .. count do
            let node = nodes[id]
            buckets[node.Hash &&& (buckets.Length - 1)] <- node.Chain
            childCount <- childCount - int64 node.Children.Length
        nodes.RemoveRange(count, nodes.Count - count)

    /// The size of all the nodes, in children.
    member _.Weight: int64 = childCount
