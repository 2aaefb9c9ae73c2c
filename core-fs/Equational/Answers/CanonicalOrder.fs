/// An order on terms that does not depend on which was seen first, so that terms which are equal modulo the theory come
/// out alike from any two calls. Lower terms come first, then the symbol's text decides, then the arguments from the
/// left; variables come last. Ranking the nodes height by height, as in Aho, Hopcroft and Ullman's test for isomorphic
/// trees, makes each comparison shallow.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.CanonicalOrder

open System
open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Terms

/// A head may be any value with equality, so it is ordered by what it shows of itself. Numbers come first, by length.
let private keyOf (head: obj) : int * string * string * int =
    let text = Spelling.show Limits.LongestString head
    let length = if text.Length > 0 && Char.IsAsciiDigit text[0] then text.Length else Int32.MaxValue
    length, text, head.GetType().FullName, head.GetHashCode()

/// A number for each of a node's arguments, sorted if the arguments commute.
let private inOrder (node: Node) (numbers: int[]) : int[] = if node.Symbol.Commutes then Array.sort numbers else numbers

/// The nodes under the roots that are not variables, from the lowest height up.
let private byHeight (meter: Meter) (roots: Node[]) : ResizeArray<ResizeArray<Node>> =
    let heights, levels = NodeMap<int>(), ResizeArray<ResizeArray<Node>>()
    let leave (node: Node) (below: int[]) : Visit<Node, int> =
        let height = Array.fold max -1 below + 1
        if height = levels.Count then levels.Add(ResizeArray 1)
        levels[height].Add node
        heights.Set(node, height)
        Visit.Done height
    let visit (node: Node) : Visit<Node, int> =
        meter.Spend 2
        match heights.TryFind node with
        | ValueSome height -> Visit.Done height
        | ValueNone -> if node.IsVariable then Visit.Done -1 else Visit.Needs(node.Children, leave node)
    roots |> Array.iter (Tree.fold visit >> ignore)
    levels

/// The place in this order of each node under the roots.
let ranks (shape: Shape<'Term>) (importer: Importer<'Term>) (meter: Meter) (roots: Node[]) : Node -> int =
    let ranks, keys = NodeMap<int>(), Dictionary<int, int * string * string * int>()
    let rankOf (node: Node) : int = (ranks.TryFind node).Value
    importer.Names
    |> Seq.sortBy (fun name -> name.Name, name.Level)
    |> Seq.iteri (fun place name -> ranks.Set(importer.NodeOf name, Node.FirstVariable + place))
    let arrange (node: Node) : (int * string * string * int) * int[] =
        meter.Spend(20 + 4 * node.Children.Length)
        let arguments = inOrder node (Array.map rankOf node.Children)
        if not (keys.ContainsKey node.Symbol.Id) then
            keys[node.Symbol.Id] <- keyOf (shape.Head(importer.ExampleOf node.Symbol))
        keys[node.Symbol.Id], arguments
    let mutable rank = 0
    for level in byHeight meter roots do
        for node in level |> Seq.map (fun node -> arrange node, node) |> Seq.sortBy fst |> Seq.map snd do
            ranks.Set(node, rank)
            rank <- rank + 1
    rankOf

/// A hash that terms share if they are equal modulo the theory, whichever search has them.
let hash (shape: Shape<'Term>) (importer: Importer<'Term>) (root: Node) : int =
    let hashes = NodeMap<int>()
    let leave (node: Node) (below: int[]) : Visit<Node, int> =
        let hash =
            inOrder node below
            |> Array.fold (fun sum part -> HashCode.Combine(sum, part)) (shape.HeadHash(importer.ExampleOf node.Symbol))
        hashes.Set(node, hash)
        Visit.Done hash
    let visit (node: Node) : Visit<Node, int> =
        match hashes.TryFind node with
        | ValueSome hash -> Visit.Done hash
        | ValueNone when node.IsVariable ->
            Visit.Done(Variables.comparer.GetHashCode(shape.VariableOf(importer.TermOf node)))
        | ValueNone -> Visit.Needs(node.Children, leave node)
    Tree.fold visit root
