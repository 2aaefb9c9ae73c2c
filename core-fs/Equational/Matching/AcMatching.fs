namespace Mgu.Core.Equational

open System
open System.Numerics
open Mgu.Core

/// The last step of AC matching: goals with one symbol, whose patterns are all variables, are solved together by sharing
/// out their subjects. The gaps of a goal are one more variable, whose share is not reported.
[<Sealed>]
type internal AcMatching(space: Workspace, symbol: Symbol, sums: AcGoal[]) =
    let meter = space.Meter

    /// The distinct nodes of the sorted rows by rising `Id`, and where each occurs.
    let tabulate (rows: Node[][]) : Node[] * Occurrences[] =
        let nodes = if rows.Length = 1 then rows[0] else Multiset.sorted (Array.concat rows)
        let distinct = Multiset.counted nodes
        let places = distinct.ConvertAll(fun (struct (node, _)) -> node).ToArray()
        let occurrences = Array.create<Occurrences> places.Length [||]
        meter.Spend(8 * nodes.Length)
        for row in 0 .. rows.Length - 1 do
            for struct (node, count) in (if rows.Length = 1 then distinct else Multiset.counted rows[row]) do
                let place = Multiset.lowerBound places node
                occurrences[place] <- Array.append occurrences[place] [| struct (row, count) |]
        places, occurrences

    let patterns, patternRows =
        tabulate (sums |> Array.map (fun sum -> Multiset.sorted (List.toArray sum.Others)))
    let subjects, subjectRows = tabulate (sums |> Array.map (fun sum -> sum.Pool.Remaining sum.Left))

    let unbounded (fewest: int) (rows: Occurrences) : Claimant = {
        Rows = rows
        Fewest = fewest
        Most = Int32.MaxValue
        MayHold = fun _ -> true
    }

    /// Whether every way gives each variable a value of its sort, and there is no gap.
    member _.IsPlain: bool =
        sums
        |> Array.forall (fun sum -> sum.Spare.IsNone && sum.Others |> List.forall (AcGoal.takesAny space sum))

    /// The values of the patterns, in every way. `bindsAtOnce` says that nobody needs to see each binding.
    member _.Ways(bindsAtOnce: bool) : seq<AcAssignment> =
        let claimants = [|
            for place in 0 .. patterns.Length - 1 do
                {
                    Rows = patternRows[place]
                    Fewest = Extent.least symbol patterns[place]
                    Most = Extent.most symbol patterns[place]
                    MayHold = fun argument -> Extent.mayHold symbol patterns[place] subjects[argument]
                }
            for row in 0 .. sums.Length - 1 do
                if sums[row].Spare.IsSome then
                    unbounded sums[row].Spare.Value [| struct (row, 1) |]
        |]
        let partitions = MultisetPartitions(claimants, subjectRows, sums.Length, meter)
        let assignment = AcAssignment(symbol, patterns, subjects, bindsAtOnce)
        let current () : AcAssignment =
            assignment.Clear()
            for share in partitions.Shares do
                if share.Variable < patterns.Length then
                    for _ in 1 .. share.Amount do
                        assignment.Add(share.Variable, Summand.OfPart share.Argument)
            assignment
        seq {
            while partitions.MoveNext() do
                yield current ()
        }

    /// How many ways there are, where they are plain.
    member _.Count() : BigInteger =
        let kinds, classes = patternRows |> Array.countBy id |> Array.unzip
        let vectorsOf (rows: Occurrences) : int[][] = [|
            let partitions = MultisetPartitions(Array.map (unbounded 0) kinds, [| rows |], sums.Length, meter)
            while partitions.MoveNext() do
                let vector = Array.zeroCreate kinds.Length
                for share in partitions.Shares do
                    vector[share.Variable] <- share.Amount
                yield vector
        |]
        let constants =
            subjectRows |> Array.countBy id |> Array.map (fun (rows, count) -> vectorsOf rows, count)
        AcCounting.count meter symbol classes [||] constants
