namespace Mgu.Core.Linear

open System
open System.Collections.Generic
open Mgu.Core

/// Presolves homogeneous equations for `IntegerEquations`. It solves for unknowns whose coefficient is 1 or -1, which
/// keeps every entry an integer, and zeroes a sum of naturals that is 0. It takes short equations and rare unknowns
/// first (Markowitz's rule), so that little fills in; the unknowns that it leaves are the best to start lifting from.
[<Sealed>]
type internal SparseElimination(meter: Meter, domains: Domain[]) =
    /// Each solved unknown, and what it equals in unknowns that were unsolved then.
    let solved = ResizeArray<struct (int * LinearForm)>()
    let turn: int[] = Array.create domains.Length -1
    let occurrences: int[] = Array.zeroCreate domains.Length
    let sum: bigint[] = Array.zeroCreate domains.Length
    /// The unsolved unknowns of the latest equation, in the order in which they were met.
    let touched = ResizeArray<int>()
    let due = PriorityQueue<int, int>()
    let storedLimit = LinearLimits.entries.Of "the solved form of the equations"
    let mutable stored = 0

    let accumulate (factor: bigint) (row: LinearForm) : unit =
        for at in 0 .. row.Columns.Length - 1 do
            let column = row.Columns[at]
            if sum[column].IsZero then
                if turn[column] < 0 then touched.Add column else due.Enqueue(turn[column], turn[column])
            sum[column] <- sum[column] + Integers.product meter factor row.Coefficients[at]

    let take (column: int) : bigint =
        let coefficient = sum[column]
        sum[column] <- bigint.Zero
        coefficient

    /// The equation in the unsolved unknowns, divided by its common factor.
    let substitute (row: LinearForm) : LinearForm =
        touched.Clear()
        accumulate bigint.One row
        while due.Count > 0 do
            let struct (column, value) = solved[due.Dequeue()]
            if not sum[column].IsZero then
                accumulate (take column) value
        let columns = touched.ToArray()
        let result = Form.ofArrays columns (Array.map take columns) bigint.Zero
        stored <- stored + result.Columns.Length
        storedLimit.Check stored
        Form.tighten meter result

    let settle (column: int) (value: LinearForm) : unit =
        turn[column] <- solved.Count
        solved.Add(struct (column, value))

    /// An unknown of either sign goes first, as it needs no lifting; a bounded one last, as it prunes while it stays.
    let cost (column: int) : int =
        match domains[column] with
        | Domain.Integers -> 0
        | Domain.Naturals -> occurrences[column]
        | Domain.UpTo _ -> Int32.MaxValue

    /// Whether the equation sets one unknown, or a positive sum of natural ones, to zero.
    let forcesZeros (row: LinearForm) : bool =
        let sign (sum: int) (column: int) (value: bigint) = sum + (if domains[column].IsIntegers then 0 else value.Sign)
        row.Columns.Length <= 1
        || abs (Array.fold2 sign 0 row.Columns row.Coefficients) = row.Columns.Length

    let trySolve (row: LinearForm) : bool =
        let before = solved.Count
        let units = touched.FindAll(fun column -> bigint.Abs(row.Coefficient column).IsOne)
        if forcesZeros row then
            for column in row.Columns do
                settle column (Form.constant 0I)
        elif units.Count > 0 then
            let pivot = Seq.minBy cost units
            settle pivot (Form.combine 1I (Form.variable pivot) -(row.Coefficient pivot) row)
        row.IsConstant || solved.Count > before

    /// Solves what it can, and returns the other equations, in the unsolved unknowns.
    let presolve (equations: LinearForm[]) : LinearForm[] =
        for row in equations do
            for column in row.Columns do
                occurrences[column] <- occurrences[column] + 1
        let mutable left = equations |> Seq.sortBy _.Columns.Length |> Seq.toArray
        let mutable before = -1
        while solved.Count > before do
            before <- solved.Count
            left <- left |> Seq.map substitute |> Seq.filter (trySolve >> not) |> Seq.toArray
            stored <- stored - (left |> Array.sumBy _.Columns.Length)
        left

    /// A basis of the integer solutions, less some that the domains rule out; and the unknowns that were left.
    member _.Solve(equations: LinearForm[]) : bigint[][] * int[] =
        let left = presolve equations
        let unsolved = [| 0 .. domains.Length - 1 |] |> Array.filter (fun column -> turn[column] < 0)
        LinearLimits.entries.Check(int64 unsolved.Length * int64 (domains.Length + left.Length))
        let compact = Array.map (Form.rename (fun column -> Array.BinarySearch(unsolved, column))) left
        let rank, coordinates = (IntegerEquations.solve meter unsolved.Length compact).Value
        let extend (parameter: int) =
            meter.Spend domains.Length
            let vector: bigint[] = Array.zeroCreate domains.Length
            for at in 0 .. unsolved.Length - 1 do
                vector[unsolved[at]] <- coordinates[at].Coefficient parameter
            for index in solved.Count - 1 .. -1 .. 0 do
                let struct (column, value) = solved[index]
                meter.Spend value.Columns.Length
                for at in 0 .. value.Columns.Length - 1 do
                    if not vector[value.Columns[at]].IsZero then
                        vector[column] <-
                            vector[column] + Integers.product meter value.Coefficients[at] vector[value.Columns[at]]
            vector
        Array.init rank extend, unsolved
