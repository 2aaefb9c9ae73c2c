/// Multisets of nodes, as arrays sorted by `Id`.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.Multiset

open System
open Mgu.Core

let sort (nodes: Span<Node>) : unit =
    if nodes.Length > 24 then
        // Integer keys sort many times faster than a comparison of nodes does.
        let keys = Array.zeroCreate<int> nodes.Length
        let mutable sorted = true
        for i in 0 .. nodes.Length - 1 do
            keys[i] <- nodes[i].Id
            sorted <- sorted && (i = 0 || keys[i - 1] <= keys[i])
        if not sorted then MemoryExtensions.Sort(Span keys, nodes)
    else
        for i in 1 .. nodes.Length - 1 do
            let node = nodes[i]
            let mutable place = i
            while place > 0 && nodes[place - 1].Id > node.Id do
                nodes[place] <- nodes[place - 1]
                place <- place - 1
            if place < i then nodes[place] <- node

let sorted (nodes: Node[]) : Node[] =
    let copy = Array.copy nodes
    sort (Span copy)
    copy

/// The first place whose node is not before this one.
let lowerBound (nodes: Node[]) (node: Node) : int =
    let mutable low = 0
    let mutable high = nodes.Length
    while low < high do
        let middle = (low + high) >>> 1
        if nodes[middle].Id < node.Id then low <- middle + 1 else high <- middle
    low

/// `whole` less each of `parts` that it holds.
let without (parts: Node[]) (whole: Node[]) : Node[] =
    let rest = Array.zeroCreate<Node> whole.Length
    let mutable count = 0
    let mutable next = 0
    for node in whole do
        while next < parts.Length && parts[next].Id < node.Id do
            next <- next + 1
        if next < parts.Length && Identity.same parts[next] node then
            next <- next + 1
        else
            rest[count] <- node
            count <- count + 1
    if count = whole.Length then whole else ReadOnlySpan(rest, 0, count).ToArray()

/// Each distinct node with the number of times that it is there.
let counted (nodes: Node[]) : ResizeArray<struct (Node * int)> =
    let runs = ResizeArray()
    let mutable first = 0
    for i in 1 .. nodes.Length do
        if i = nodes.Length || not (Identity.same nodes[i] nodes[first]) then
            runs.Add(struct (nodes[first], i - first))
            first <- i
    runs
