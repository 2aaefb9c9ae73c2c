namespace Mgu.Core.Linear

open System
open System.Collections.Generic
open Mgu.Core

/// The fast path for tiny homogeneous systems, which `TinySystemBenchmarks` times beside the main engine.
///
/// It is the depth-first search of Contejean and Devie. It raises a vector by one in a column that
/// turns its defect, `rows * vector`, back towards zero. The columns that wait for their turn at some node are frozen
/// below it, so each vector is met once, and after every solution that is below it.
/// It needs no set-up and gains from bounds, but it walks up to every large entry, so it tries only for a while.
[<Sealed>]
type internal ContejeanDevie(rows: int[][], bounds: int[]) =
    /// About what the main engine spends on setting up.
    [<Literal>]
    let TrialSteps = 40_000

    let width = bounds.Length
    let vector: int[] = Array.zeroCreate width
    let frozen: bool[] = Array.zeroCreate width
    let defect: int64[] = Array.zeroCreate rows.Length
    let found = ResizeArray<int[]>()
    /// A column to try, or the complement of one to take back.
    let pending = Stack<int>(2 * width)
    let mutable steps = 0

    /// Moves along a column, and says whether that solves the equations.
    let move (column: int) (step: int) : bool =
        vector[column] <- vector[column] + step
        let mutable any = 0L
        for row in 0 .. rows.Length - 1 do
            defect[row] <- defect[row] + int64 (step * rows[row][column])
            any <- any ||| defect[row]
        any = 0L

    let branch (isRoot: bool) : unit =
        steps <- steps + width * (1 + rows.Length)
        for column in 0 .. width - 1 do
            if not frozen[column] && vector[column] < bounds[column] then
                let mutable product = 0L
                for row in 0 .. rows.Length - 1 do
                    product <- product + defect[row] * int64 (rows[row][column])
                if isRoot || product < 0L then
                    frozen[column] <- true
                    pending.Push column

    /// No solution was below the vector before this column was raised, so one that is now must reach it there.
    let isReducible (raised: int) : bool =
        let mutable next = found.Count - 1
        let mutable column = 0
        steps <- steps + 2 * found.Count
        while next >= 0 && column < width do
            let solution = found[next]
            column <- 0
            if solution[raised] = vector[raised] then
                while column < width && solution[column] <= vector[column] do
                    column <- column + 1
            next <- next - 1
        column = width

    /// Whether a system is small enough to try, and so that no product overflows within the steps allowed.
    static member Suits(rows: int[][], width: int) : bool =
        rows.Length <= 64
        && width <= 256
        && rows |> Array.forall (fun row -> not (ReadOnlySpan(row).ContainsAnyExceptInRange(-1024, 1024)))

    /// The minimal non-zero solutions in lexicographic order, unless they take too long.
    member _.TryRun(meter: Meter) : int[][] option =
        branch true
        while pending.Count > 0 && steps < TrialSteps do
            let column = pending.Pop()
            steps <- steps + 1 + rows.Length
            if column < 0 then
                move (~~~column) -1 |> ignore
            else
                frozen[column] <- false
                pending.Push(~~~column)
                let solves = move column 1
                if not (isReducible column) then
                    if solves then found.Add(Array.copy vector) else branch false
        meter.Spend steps
        found.Sort(fun left right -> ReadOnlySpan(left).SequenceCompareTo(ReadOnlySpan right))
        if pending.Count > 0 then None else Some(found.ToArray())
