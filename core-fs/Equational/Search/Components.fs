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

/// The items in groups, in the order of their first items, each with the number of nodes that it holds. Two items are
/// together if their terms share a node that `isOpen`, and is reached through such nodes.
let group
    (space: Workspace)
    (isOpen: Node -> bool)
    (termsOf: 'Item -> seq<Node>)
    (items: 'Item list)
    : ('Item list * int) list =
    let groups, sizes = DisjointSets items.Length, Array.zeroCreate<int> items.Length
    let owners = Dictionary<Node, int> HashIdentity.Reference
    let claim (place: int) (node: Node) : bool =
        let unclaimed = isOpen node && owners.TryAdd(node, place)
        if unclaimed then sizes[place] <- sizes[place] + 1
        elif isOpen node then groups.Union(place, owners[node])
        unclaimed
    items
    |> List.iteri (fun place item -> termsOf item |> Seq.iter (fun term -> space.Walk(term, claim place)))
    List.indexed items
    |> List.groupBy (fst >> groups.Find)
    |> List.map (fun (_, members) -> List.map snd members, members |> List.sumBy (fst >> Array.get sizes))

/// The groups of pairs, in the order of their first pairs.
let split (space: Workspace) (pairs: Pair list) : Pair list list =
    match pairs with
    | [ _ ] -> [ pairs ]
    | _ -> pairs |> group space (fun _ -> true) (fun (struct (left, right)) -> [ left; right ]) |> List.map fst
