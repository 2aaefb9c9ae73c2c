namespace Mgu.Core.Equational

open System
open System.Collections.Generic
open System.Numerics
open System.Runtime.InteropServices
open Mgu.Core
open Mgu.Core.Terms

/// What is left of matching one sum: patterns whose values are not known yet, and the arguments they have to share.
[<NoEquality; NoComparison>]
type internal OpenSum = { Pair: Pair; Symbol: Symbol; Patterns: Node[]; Subjects: Node[] }

/// Open sums with one symbol whose patterns are all variables or may collapse, as one problem of distribution.
[<Sealed>]
type internal SumMatch(space: Workspace, symbol: Symbol, sums: OpenSum[]) =
    /// The distinct nodes of the rows by rising `Id`, and where each occurs.
    let tabulate (rows: Node[][]) : Node[] * Occurrences[] =
        let table = Dictionary<Node, ResizeArray<struct (int * int)>> HashIdentity.Reference
        for row in 0 .. rows.Length - 1 do
            space.Meter.Spend(4 * rows[row].Length)
            for struct (node, count) in Multiset.counted rows[row] do
                if not (table.ContainsKey node) then
                    table[node] <- ResizeArray 2
                table[node].Add(struct (row, count))
        let nodes = Seq.toArray table.Keys
        Multiset.sort (Span nodes)
        nodes, nodes |> Array.map (fun node -> table[node].ToArray())

    let patterns, takers = tabulate (sums |> Array.map _.Patterns)
    let subjects, items = tabulate (sums |> Array.map _.Subjects)

    member _.OnlyVariables: bool = patterns |> Array.forall _.IsVariable

    /// For each way: binds the variables, and gives the other patterns with their subjects.
    member _.Ways: seq<Pair list> =
        let distribution = Distribution(takers, items, sums.Length, isNull symbol.Unit, space.Meter)
        let parts = patterns |> Array.map (fun _ -> ResizeArray<Node>())
        let current () : Pair list =
            let mutable pairs = []
            for share in 0 .. distribution.ShareCount - 1 do
                for _ in 1 .. distribution.Amount share do
                    parts[distribution.Taker share].Add subjects[distribution.Item share]
            for taker in 0 .. patterns.Length - 1 do
                let value = space.Nodes.Sum(symbol, Span.op_Implicit (CollectionsMarshal.AsSpan parts[taker]))
                parts[taker].Clear()
                if patterns[taker].IsVariable then
                    space.Bind(patterns[taker], value)
                else
                    pairs <- struct (patterns[taker], value) :: pairs
            pairs
        seq {
            while distribution.MoveNext() do
                yield current ()
        }

    /// How many ways there are.
    member _.Count() : BigInteger =
        let kinds, classes = takers |> Array.countBy id |> Array.unzip
        let vectorsOf (item: Occurrences) : int[][] = [|
            let distribution = Distribution(kinds, [| item |], sums.Length, false, space.Meter)
            while distribution.MoveNext() do
                let vector = Array.zeroCreate kinds.Length
                for share in 0 .. distribution.ShareCount - 1 do
                    vector[distribution.Taker share] <- distribution.Amount share
                yield vector
        |]
        let constants = items |> Array.countBy id |> Array.map (fun (item, count) -> vectorsOf item, count)
        Counting.solutions space.Meter classes (not (isNull symbol.Unit)) [||] constants
