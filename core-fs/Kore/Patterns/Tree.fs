namespace Mgu.Core.Kore

open System.Collections.Generic
open System.Runtime.CompilerServices

/// 64-bit hashes that are the same in every process, so that answers come in the same order on every run.
[<RequireQualifiedAccess>]
module internal Hashing =
    let mix (seed: int64) (value: int64) : int64 =
        let sum = uint64 seed * 0x9E3779B97F4A7C15UL + uint64 value
        let spread = (sum ^^^ (sum >>> 32)) * 0xD6E8FEB86659FD93UL
        int64 (spread ^^^ (spread >>> 29))

    let text (name: string) : int64 =
        let mutable hash = int64 name.Length
        for character in name do
            hash <- (hash ^^^ int64 character) * 0x100000001B3L
        mix hash 1L

/// What a fold does at one node: give its result, or ask for the results of other nodes first.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Visit<'Node, 'Result> =
    | Done of result: 'Result
    | Needs of nodes: 'Node[] * next: ('Result[] -> Visit<'Node, 'Result>)

[<NoEquality; NoComparison>]
type private Frame<'Node, 'Result> = {
    Nodes: 'Node[]
    Results: 'Result[]
    Next: 'Result[] -> Visit<'Node, 'Result>
    mutable Count: int
}

/// Traversals that keep their stack on the heap.
[<RequireQualifiedAccess>]
module internal Tree =
    /// A tree this small is cheaper to walk again than to remember.
    [<Literal>]
    let SmallSize = 32L

    /// Sizes stop growing here, so that their sums cannot overflow.
    [<Literal>]
    let LargestSize = 1_000_000_000_000_000_000L

    let addSizes (first: int64) (second: int64) : int64 = min LargestSize (first + second)

    let same (first: 'Node) (second: 'Node) : bool = LanguagePrimitives.PhysicalEquality first second

    /// Compares pairs of nodes by reference.
    let samePairs<'Node when 'Node: not struct> () : IEqualityComparer<struct ('Node * 'Node)> =
        HashIdentity.FromFunctions
            (fun (struct (left, right)) -> RuntimeHelpers.GetHashCode left * 31 + RuntimeHelpers.GetHashCode right)
            (fun (struct (left, right)) (struct (first, second)) -> same left first && same right second)

    let fold (visit: 'Node -> Visit<'Node, 'Result>) (root: 'Node) : 'Result =
        let frames = Stack<Frame<'Node, 'Result>>()
        let mutable step = visit root
        let mutable result = ValueNone
        while result.IsNone do
            match step with
            | Visit.Needs(nodes, next) when nodes.Length = 0 -> step <- next Array.empty
            | Visit.Needs(nodes, next) ->
                frames.Push { Nodes = nodes; Results = Array.zeroCreate nodes.Length; Next = next; Count = 0 }
                step <- visit nodes[0]
            | Visit.Done value when frames.Count = 0 -> result <- ValueSome value
            | Visit.Done value ->
                let frame = frames.Peek()
                frame.Results[frame.Count] <- value
                frame.Count <- frame.Count + 1
                step <-
                    if frame.Count < frame.Nodes.Length then
                        visit frame.Nodes[frame.Count]
                    else
                        frames.Pop().Next frame.Results
        result.Value

    /// Visits nodes in pre-order; `enter` gives the nodes to go on with.
    let walk (enter: 'Node -> 'Node[]) (root: 'Node) : unit =
        let pending = Stack<'Node>()
        pending.Push root
        while pending.Count > 0 do
            let next = enter (pending.Pop())
            for place in next.Length - 1 .. -1 .. 0 do
                pending.Push next[place]

    /// Structural equality, in time linear in the shared form. Nodes that are `alike` have as many children.
    let equal (alike: 'Node -> 'Node -> bool) (children: 'Node -> 'Node[]) (left: 'Node) (right: 'Node) : bool =
        let pending = Stack<struct ('Node * 'Node)>()
        let seen = lazy HashSet(samePairs ())
        let mutable steps = 0L
        let mutable agree = true
        pending.Push(struct (left, right))
        while agree && pending.Count > 0 do
            let struct (first, second) as pair = pending.Pop()
            steps <- steps + 1L
            if not (same first second) then
                agree <- alike first second
                let firsts = if agree then children first else Array.empty
                if firsts.Length > 0 && (steps < SmallSize || firsts.Length = 1 || seen.Value.Add pair) then
                    Array.iter2 (fun one other -> pending.Push(struct (one, other))) firsts (children second)
        agree
