namespace Mgu.Core.Equational

open System
open System.Runtime.CompilerServices
open Mgu.Core

[<Struct; NoEquality; NoComparison>]
type private NodeEntry<'Value> = { Key: Node; Value: 'Value; Round: int64 }

/// A mutable map from the nodes of one table, at the cost of an array. A node that is in no table is never in it.
[<Sealed>]
type internal NodeMap<'Value>() =
    let mutable variables: NodeEntry<'Value>[] = [||]
    let mutable compounds: NodeEntry<'Value>[] = [||]
    /// Only entries of this round count.
    let mutable round = 1L

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.TryFind(node: Node) : 'Value voption =
        let entries = if node.IsVariable then variables else compounds
        let place = node.Id &&& (Node.FirstVariable - 1)
        // A table gives the `Id` of a node that it has forgotten to another, so the key is compared too.
        if place < entries.Length && entries[place].Round = round && Identity.same entries[place].Key node then
            ValueSome entries[place].Value
        else
            ValueNone

    member _.Set(node: Node, value: 'Value) : unit =
        let entries = if node.IsVariable then &variables else &compounds
        let place = node.Id &&& (Node.FirstVariable - 1)
        if node.Id >= 0 then
            if place >= entries.Length then
                Array.Resize(&entries, max (place + 8) (2 * entries.Length))
            entries[place] <- { Key = node; Value = value; Round = round }

    /// For a node that is in the map.
    member _.Remove(node: Node) : unit =
        (if node.IsVariable then variables else compounds)[node.Id &&& (Node.FirstVariable - 1)] <-
            Unchecked.defaultof<NodeEntry<'Value>>

    /// Takes constant time.
    member _.Clear() : unit = round <- round + 1L
