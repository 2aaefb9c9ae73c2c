namespace Mgu.Core.Equational

open System
open System.Collections.Generic
open System.Numerics
open Mgu.Core
open Mgu.Core.Terms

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

    /// For each way: binds the variables, and continues with the other patterns and their subjects. `isFinal` says that
    /// the values go straight into an answer.
    member _.Ways(isFinal: bool, continuation: Pair list -> 'Goals) : seq<'Goals> =
        let distribution = Distribution(takers, items, sums.Length, isNull symbol.Unit, space.Meter)
        let values = SumValues(symbol, patterns, subjects)
        let current () : Pair list =
            values.Clear()
            for share in distribution.Shares do
                for _ in 1 .. share.Amount do
                    values.Add(share.Taker, share.Item)
            space.Adopt(values, true, isFinal)
        seq {
            while distribution.MoveNext() do
                yield continuation (current ())
        }

    /// How many ways there are.
    member _.Count() : BigInteger =
        let kinds, classes = takers |> Array.countBy id |> Array.unzip
        let vectorsOf (item: Occurrences) : int[][] = [|
            let distribution = Distribution(kinds, [| item |], sums.Length, false, space.Meter)
            while distribution.MoveNext() do
                let vector = Array.zeroCreate kinds.Length
                for share in distribution.Shares do
                    vector[share.Taker] <- share.Amount
                yield vector
        |]
        let constants = items |> Array.countBy id |> Array.map (fun (item, count) -> vectorsOf item, count)
        Counting.solutions space.Meter classes (not (isNull symbol.Unit)) [||] constants
