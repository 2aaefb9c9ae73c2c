namespace Mgu.Core

open System.Collections.Generic

/// What a fold does at one node: give its result, or ask for the results of other nodes first.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Visit<'Node, 'Result> =
    | Done of result: 'Result
    | Needs of nodes: 'Node[] * next: ('Result[] -> Visit<'Node, 'Result>)

/// The pairs of subtrees that a walk has been through, so that it need not go through them again.
[<Struct>]
type internal VisitedPairs =
    val mutable private Steps: int
    val mutable private Pairs: HashSet<struct (obj * obj)>

    /// A walk starts to remember shared subtrees after this many steps. Small trees are spared the table, and a tree
    /// that is exponentially larger than its graph still takes linear time.
    static member UnsharedSteps: int = 256

    /// Whether the pair may be new. `width` is how many children it has.
    member visited.Add(left: 'Node, right: 'Node, width: int) : bool =
        if visited.Steps <= VisitedPairs.UnsharedSteps then
            visited.Steps <- visited.Steps + width
            true
        elif width = 0 || typeof<'Node>.IsValueType then
            true
        else
            if isNull visited.Pairs then
                visited.Pairs <- HashSet Identity.pairs
            visited.Pairs.Add(struct (box left, box right))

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
                member walker.Leave(node, _, results) = take walker node (continuations.Pop () (results.ToArray()))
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

    /// The leftmost pair of subtrees that are not `alike` at their roots, or differ in their numbers of children. It
    /// takes time linear in the shared form. Calls that pass the same `visited` share their work, until one finds a pair.
    let inline firstDifference
        ([<InlineIfLambda>] alike: 'Node -> 'Node -> bool)
        ([<InlineIfLambda>] children: 'Node -> 'Node[])
        (visited: byref<VisitedPairs>)
        (left: 'Node)
        (right: 'Node)
        : struct ('Node * 'Node) voption =
        let mutable pending: Stack<struct ('Node * 'Node)> = null
        let mutable current = struct (left, right)
        let mutable difference = ValueNone
        let mutable going = true
        while going do
            let struct (left, right) = current
            if not (Identity.same left right) then
                let agree = alike left right
                let lefts = if agree then children left else Array.empty
                let rights = if agree then children right else Array.empty
                if not agree || lefts.Length <> rights.Length then
                    difference <- ValueSome current
                elif lefts.Length > 0 && visited.Add(left, right, lefts.Length) then
                    if isNull pending then pending <- Stack()
                    for i in lefts.Length - 1 .. -1 .. 0 do
                        pending.Push(struct (lefts[i], rights[i]))
            going <- difference.IsNone && not (isNull pending) && pending.TryPop &current
        difference

    let equal (alike: 'Node -> 'Node -> bool) (children: 'Node -> 'Node[]) (left: 'Node) (right: 'Node) : bool =
        let mutable visited = VisitedPairs()
        (firstDifference alike children &visited left right).IsNone
