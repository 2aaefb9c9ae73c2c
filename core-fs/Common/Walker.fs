namespace Mgu.Core

open System
open System.Runtime.CompilerServices

/// A node whose children are being walked.
[<Struct; NoEquality; NoComparison>]
type private OpenNode<'Node> = { Node: 'Node; Children: 'Node[]; mutable Next: int }

/// Computes a value for a tree from the values of its subtrees, with its stack on the heap, so that depth of input
/// never becomes depth of stack. It allocates nothing for a node, and one instance may walk many trees.
///
/// `Enter` and `Leave` each end in one call of `Yield` or of `Descend`. The size of a tree, say:
///
///     member walker.Enter(node) = walker.Descend(node, node.Children)
///     member walker.Leave(_, _, sizes) = walker.Yield(1 + sum sizes)
[<AbstractClass>]
type internal Walker<'Node, 'Value>() =
    let mutable opened: OpenNode<'Node>[] = [||]
    let mutable depth = 0
    let mutable values: 'Value[] = [||]
    let mutable count = 0

    /// Is called when the walk reaches a node.
    abstract Enter: node: 'Node -> unit

    /// Is called with the values of the children that `Descend` was given. They last until the next `Yield`.
    abstract Leave: node: 'Node * children: 'Node[] * values: ReadOnlySpan<'Value> -> unit

    /// Gives the value of the current node.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.Yield(value: 'Value) : unit =
        if count = values.Length then
            Array.Resize(&values, max 8 (2 * count))
        values[count] <- value
        count <- count + 1

    /// Asks for the values of these children first.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.Descend(node: 'Node, children: 'Node[]) : unit =
        if depth = opened.Length then
            Array.Resize(&opened, max 4 (2 * depth))
        opened[depth] <- { Node = node; Children = children; Next = 0 }
        depth <- depth + 1

    member walker.Run(root: 'Node) : 'Value =
        let outerDepth = depth
        walker.Enter root
        while depth > outerDepth do
            let current = &opened[depth - 1]
            let children = current.Children
            if current.Next < children.Length then
                current.Next <- current.Next + 1
                walker.Enter children[current.Next - 1]
            else
                depth <- depth - 1
                count <- count - children.Length
                walker.Leave(current.Node, children, ReadOnlySpan(values, count, children.Length))
        count <- count - 1
        values[count]
