namespace Mgu.Core.Equational

open Mgu.Core

/// Replaces the variables of nodes all at once, and puts the results in normal form. It does not look at bindings.
[<Sealed>]
type internal Replacement(table: NodeTable) =
    inherit Walker<Node, Node>()

    let images = NodeMap<Node>()
    let mutable imageOf: Node -> Node = id

    /// Starts on another replacement. `image` is asked once for each variable, in the order in which they are met.
    member _.Start(image: Node -> Node) : unit =
        images.Clear()
        imageOf <- image

    member _.Start(variables: Node[], values: Node[]) : unit =
        images.Clear()
        imageOf <- id
        Array.iter2 (fun variable value -> images.Set(variable, value)) variables values

    override walker.Enter(node) =
        match images.TryFind node with
        | ValueSome image -> walker.Yield image
        | ValueNone when node.IsGround -> walker.Yield node
        | ValueNone when node.IsVariable ->
            images.Set(node, imageOf node)
            walker.Yield (images.TryFind node).Value
        | ValueNone -> walker.Descend(node, node.Children)

    override walker.Leave(node, _, arguments) =
        let image = Theories.normalize table node.Symbol arguments
        images.Set(node, image)
        walker.Yield image
