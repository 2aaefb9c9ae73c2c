/// Maximum matching in a bipartite graph, by Kuhn's augmenting paths.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.Bipartite

open System.Collections.Generic
open Mgu.Core

/// Whether each left vertex can have one of its `neighbours`, where right vertex r serves at most `capacities[r]`.
/// It takes a breadth-first search for each left vertex, so O(V E) at worst.
let saturates (meter: Meter) (neighbours: int[][]) (capacities: int[]) : bool =
    let served = capacities |> Array.map (fun _ -> ResizeArray<int>())
    let partner = Array.create neighbours.Length -1
    let augment (start: int) : bool =
        /// For each right vertex reached, the left one that it was reached from.
        let cameFrom = Dictionary<int, int>()
        let pending = Queue [| start |]
        let mutable free = -1
        while free < 0 && pending.Count > 0 do
            let left = pending.Dequeue()
            meter.Spend(4 * neighbours[left].Length)
            for right in neighbours[left] do
                if free < 0 && cameFrom.TryAdd(right, left) then
                    if served[right].Count < capacities[right] then
                        free <- right
                    else
                        Seq.iter pending.Enqueue served[right]
        let found = free >= 0
        while free >= 0 do
            let left = cameFrom[free]
            let vacated = partner[left]
            served[free].Add left
            partner[left] <- free
            if vacated >= 0 then served[vacated].Remove left |> ignore
            free <- vacated
        found
    Seq.forall augment (seq { 0 .. neighbours.Length - 1 })
