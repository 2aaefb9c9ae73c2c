namespace Mgu.Core

open System.Collections.Generic
open System.Runtime.CompilerServices

/// What a fold does at one node: give its result, or ask for the results of other nodes first.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Visit<'Node, 'Result> =
    | Done of result: 'Result
    | Needs of nodes: 'Node[] * next: ('Result[] -> Visit<'Node, 'Result>)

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

    /// A `Walker` for a fold that is written as one function.
    let fold (visit: 'Node -> Visit<'Node, 'Result>) (root: 'Node) : 'Result =
        let continuations = Stack<'Result[] -> Visit<'Node, 'Result>>()
        let take (walker: Walker<'Node, 'Result>) (node: 'Node) (step: Visit<'Node, 'Result>) : unit =
            match step with
            | Visit.Done result -> walker.Yield result
            | Visit.Needs(nodes, next) ->
                continuations.Push next
                walker.Descend(node, nodes)
        let walker = {
            new Walker<'Node, 'Result>() with
                member walker.Enter(node) = take walker node (visit node)
                member walker.Leave(node, _, results) = take walker node (continuations.Pop() (results.ToArray()))
        }
        walker.Run root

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
