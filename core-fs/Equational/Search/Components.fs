/// Splits equations into groups that share no variable, and can therefore be solved apart.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.Components

open System.Collections.Generic
open Mgu.Core

/// The distinct variables of the pairs, which are in normal form under the bindings.
let variables (space: Workspace) (pairs: Pair list) : Node[] =
    let seen = HashSet<Node> HashIdentity.Reference
    for struct (left, right) in pairs do
        space.Walk(left, seen.Add)
        space.Walk(right, seen.Add)
    seen |> Seq.filter _.IsVariable |> Seq.sortBy _.Id |> Seq.toArray

/// The groups, in the order of their first pairs.
let split (space: Workspace) (pairs: Pair list) : Pair list list =
    let groups = DisjointSets pairs.Length
    let owners = Dictionary<Node, int> HashIdentity.Reference
    let claim (place: int) (node: Node) : bool =
        let unclaimed = owners.TryAdd(node, place)
        if not unclaimed then groups.Union(place, owners[node])
        unclaimed
    if pairs.Length = 1 then
        [ pairs ]
    else
        pairs
        |> List.iteri (fun place (struct (left, right)) ->
            space.Walk(left, claim place)
            space.Walk(right, claim place))
        pairs |> List.indexed |> List.groupBy (fst >> groups.Find) |> List.map (snd >> List.map snd)
