/// Splits equations into groups that share no variable, and can therefore be solved apart.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.Components

open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Terms

/// The distinct variables of the pairs, which are in normal form under the bindings.
let variables (space: Workspace) (pairs: Pair list) : Node[] =
    let seen = HashSet<Node> HashIdentity.Reference
    for struct (left, right) in pairs do
        space.Walk(left, seen.Add)
        space.Walk(right, seen.Add)
    seen |> Seq.filter _.IsVariable |> Seq.sortBy _.Id |> Seq.toArray

/// The groups, in the order of their first pairs.
let split (space: Workspace) (pairs: Pair list) : Pair list list =
    let parent = Array.init pairs.Length id
    let root (start: int) : int =
        let mutable place = start
        while parent[place] <> place do
            parent[place] <- parent[parent[place]]
            place <- parent[place]
        place
    let owners = Dictionary<Node, int> HashIdentity.Reference
    let claim (place: int) (node: Node) : bool =
        let unclaimed = owners.TryAdd(node, place)
        if not unclaimed then
            parent[root place] <- root owners[node]
        unclaimed
    if parent.Length = 1 then
        [ pairs ]
    else
        pairs
        |> List.iteri (fun place (struct (left, right)) ->
            space.Walk(left, claim place)
            space.Walk(right, claim place))
        pairs |> List.indexed |> List.groupBy (fst >> root) |> List.map (snd >> List.map snd)
