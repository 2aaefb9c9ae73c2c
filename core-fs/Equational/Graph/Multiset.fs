/// Multisets of nodes, as arrays sorted by `Id`.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.Multiset

open System
open System.Buffers
open Mgu.Core

/// A natural merge sort, since most sums are a few sorted ones side by side. It moves integers, each an `Id` with its
/// place, because moving a reference costs a write barrier.
let private mergeRuns (nodes: Span<Node>) : unit =
    let mutable keys = ArrayPool<int64>.Shared.Rent nodes.Length
    let stops = ResizeArray<int>()
    for i in 0 .. nodes.Length - 1 do
        keys[i] <- (int64 nodes[i].Id <<< 32) ||| int64 i
        if i > 0 && keys[i] < keys[i - 1] then stops.Add i
    stops.Add nodes.Length
    if stops.Count > 1 then
        let mutable merged = ArrayPool<int64>.Shared.Rent nodes.Length
        while stops.Count > 1 do
            let from, into = keys, merged
            let mutable first = 0
            for pair in 0 .. (stops.Count - 1) / 2 do
                let middle, stop = stops[2 * pair], stops[min (2 * pair + 1) (stops.Count - 1)]
                let mutable left = first
                let mutable right = middle
                for place in first .. stop - 1 do
                    let takesLeft = right = stop || left < middle && from[left] < from[right]
                    into[place] <- from[if takesLeft then left else right]
                    if takesLeft then left <- left + 1 else right <- right + 1
                stops[pair] <- stop
                first <- stop
            stops.RemoveRange((stops.Count + 1) / 2, stops.Count / 2)
            merged <- from
            keys <- into
        let before = ArrayPool<Node>.Shared.Rent nodes.Length
        nodes.CopyTo(Span before)
        for i in 0 .. nodes.Length - 1 do
            if int keys[i] <> i then nodes[i] <- before[int keys[i]]
        ArrayPool<Node>.Shared.Return(before, true)
        ArrayPool<int64>.Shared.Return merged
    ArrayPool<int64>.Shared.Return keys

let sort (nodes: Span<Node>) : unit =
    if nodes.Length > 16 then
        mergeRuns nodes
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

/// All the nodes of some multisets. A few are put into a long one by binary search, with the stretches between them
/// copied whole.
let union (multisets: Node[][]) : Node[] =
    let place = multisets |> Array.indexed |> Array.maxBy (snd >> Array.length) |> fst
    let longest, others = multisets[place], Array.concat (Array.removeAt place multisets)
    if 16 * others.Length > longest.Length then
        let all = Array.append longest others
        sort (Span all)
        all
    else
        sort (Span others)
        let all = Array.zeroCreate (longest.Length + others.Length)
        let mutable first = 0
        for i in 0 .. others.Length do
            let stop = if i = others.Length then longest.Length else lowerBound longest others[i]
            Array.Copy(longest, first, all, first + i, stop - first)
            if i < others.Length then all[stop + i] <- others[i]
            first <- stop
        all

/// The items at all places but some, which are in rising order. It copies the stretches between those.
let skipping (places: int[]) (items: 'Item[]) : 'Item[] =
    let rest = Array.zeroCreate (items.Length - places.Length)
    for i in 0 .. places.Length do
        let first, stop =
            (if i = 0 then 0 else places[i - 1] + 1), (if i = places.Length then items.Length else places[i])
        Array.Copy(items, first, rest, first - i, stop - first)
    rest

/// `whole` less each of `parts` that it holds.
let without (parts: Node[]) (whole: Node[]) : Node[] =
    let places = ResizeArray()
    let mutable next = 0
    for part in parts do
        next <- if parts.Length < 8 then max next (lowerBound whole part) else next
        while next < whole.Length && whole[next].Id < part.Id do
            next <- next + 1
        if next < whole.Length && Identity.same whole[next] part then
            places.Add next
            next <- next + 1
    if places.Count = 0 then whole else skipping (places.ToArray()) whole

/// Each distinct node with the number of times that it is there.
let counted (nodes: Node[]) : ResizeArray<struct (Node * int)> =
    let runs = ResizeArray()
    let mutable first = 0
    for i in 1 .. nodes.Length do
        if i = nodes.Length || not (Identity.same nodes[i] nodes[first]) then
            runs.Add(struct (nodes[first], i - first))
            first <- i
    runs
