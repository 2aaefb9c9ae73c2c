namespace Mgu.Core.Equational

open System
open System.Collections.Generic
open System.Numerics
open Mgu.Core

/// The last step of AC matching: goals with one symbol, whose patterns are all variables or may collapse, are solved
/// together by sharing out their subjects.
[<Sealed>]
type internal AcMatching(meter: Meter, symbol: Symbol, sums: AcGoal[]) =
    /// The distinct nodes of the rows by rising `Id`, and where each occurs.
    let tabulate (rows: Node[][]) : Node[] * Occurrences[] =
        let table = Dictionary<Node, ResizeArray<struct (int * int)>> HashIdentity.Reference
        for row in 0 .. rows.Length - 1 do
            meter.Spend(4 * rows[row].Length)
            for struct (node, count) in Multiset.counted rows[row] do
                if not (table.ContainsKey node) then
                    table[node] <- ResizeArray 2
                table[node].Add(struct (row, count))
        let nodes = Seq.toArray table.Keys
        Multiset.sort (Span nodes)
        nodes, nodes |> Array.map (fun node -> table[node].ToArray())

    let patterns, patternRows = tabulate (sums |> Array.map _.Patterns)
    let subjects, subjectRows = tabulate (sums |> Array.map _.Subjects)

    member _.OnlyVariables: bool = patterns |> Array.forall _.IsVariable

    /// The values of the patterns, in every way.
    member _.Ways() : seq<AcAssignment> =
        let partitions = MultisetPartitions(patternRows, subjectRows, sums.Length, symbol.Unit.IsNone, meter)
        let assignment = AcAssignment(symbol, patterns, subjects, true)
        let current () : AcAssignment =
            assignment.Clear()
            for share in partitions.Shares do
                for _ in 1 .. share.Amount do
                    assignment.Add(share.Variable, Summand.OfPart share.Argument)
            assignment
        seq {
            while partitions.MoveNext() do
                yield current ()
        }

    /// How many ways there are.
    member _.Count() : BigInteger =
        let kinds, classes = patternRows |> Array.countBy id |> Array.unzip
        let vectorsOf (rows: Occurrences) : int[][] = [|
            let partitions = MultisetPartitions(kinds, [| rows |], sums.Length, false, meter)
            while partitions.MoveNext() do
                let vector = Array.zeroCreate kinds.Length
                for share in partitions.Shares do
                    vector[share.Variable] <- share.Amount
                yield vector
        |]
        let constants =
            subjectRows |> Array.countBy id |> Array.map (fun (rows, count) -> vectorsOf rows, count)
        AcCounting.count meter symbol classes [||] constants
