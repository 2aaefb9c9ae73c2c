namespace Mgu.Core.Diophantine

open System
open System.Collections.Generic
open System.Numerics
open Mgu.Core

/// The non-zero coefficients of a homogeneous equation, each with its column.
type internal SparseRow = (struct (int * BigInteger))[]

/// Solves sparse equations for unknowns whose coefficient is 1 or -1, which keeps every entry an integer.
/// It takes short equations and rare unknowns first, so that little fills in.
[<Sealed>]
type internal Elimination(meter: Meter, domains: Domain[]) =
    /// Each solved unknown, and what it equals in unknowns that were unsolved then.
    let solved = ResizeArray<struct (int * SparseRow)>()
    let turn: int[] = Array.create domains.Length -1
    let occurrences: int[] = Array.zeroCreate domains.Length
    let sum: BigInteger[] = Array.zeroCreate domains.Length
    let touched = ResizeArray<int>()
    let due = PriorityQueue<int, int>()
    let mutable stored = 0

    let accumulate (factor: BigInteger) (row: SparseRow) : unit =
        for struct (column, coefficient) in row do
            meter.Spend(Lattice.productSteps factor coefficient)
            if sum[column].IsZero then
                if turn[column] < 0 then touched.Add column else due.Enqueue(turn[column], turn[column])
            sum[column] <- sum[column] + factor * coefficient

    let take (column: int) : BigInteger =
        let coefficient = sum[column]
        sum[column] <- BigInteger.Zero
        coefficient

    /// The equation in the unsolved unknowns, divided by its common factor.
    let substitute (row: SparseRow) : SparseRow =
        accumulate BigInteger.One row
        while due.Count > 0 do
            let struct (column, value) = solved[due.Dequeue()]
            if not sum[column].IsZero then
                accumulate (take column) value
        let terms = ResizeArray()
        let mutable divisor = BigInteger.Zero
        for column in touched do
            if not sum[column].IsZero then
                divisor <- Lattice.gcd meter divisor sum[column]
                terms.Add(struct (column, take column))
        touched.Clear()
        stored <- stored + terms.Count
        Limits.checkEntries "the solved form of the equations" (int64 stored)
        let divisor = divisor
        terms.ToArray()
        |> Array.map (fun (struct (column, coefficient)) -> struct (column, coefficient / divisor))

    let settle (column: int) (value: SparseRow) : unit =
        turn[column] <- solved.Count
        solved.Add(struct (column, value))

    /// An unknown of either sign goes first, as it needs no lifting; a bounded one last, as it prunes while it stays.
    let cost (column: int) : int =
        match domains[column] with
        | Domain.Integers -> 0
        | Domain.Naturals -> occurrences[column]
        | Domain.UpTo _ -> Int32.MaxValue

    /// Whether the equation sets one unknown, or a positive sum of natural ones, to zero.
    let forcesZeros (row: SparseRow) : bool =
        let sign (struct (column, coefficient: BigInteger)) = if domains[column].IsIntegers then 0 else coefficient.Sign
        row.Length <= 1 || abs (Array.sumBy sign row) = row.Length

    let trySolve (row: SparseRow) : bool =
        let before = solved.Count
        if forcesZeros row then
            for struct (column, _) in row do
                settle column [||]
        else
            match row |> Array.filter (fun (struct (_, coefficient)) -> BigInteger.Abs(coefficient).IsOne) with
            | [||] -> ()
            | units ->
                let struct (pivot, sign) = units |> Array.minBy (fun (struct (column, _)) -> cost column)
                row
                |> Array.filter (fun (struct (column, _)) -> column <> pivot)
                |> Array.map (fun (struct (column, coefficient)) -> struct (column, -sign * coefficient))
                |> settle pivot
        row.Length = 0 || solved.Count > before

    /// Solves what it can, and returns the other equations, in the unsolved unknowns.
    member _.Run(equations: SparseRow[]) : SparseRow[] =
        for row in equations do
            for struct (column, _) in row do
                occurrences[column] <- occurrences[column] + 1
        let mutable left = equations |> Seq.sortBy Array.length |> Seq.toArray
        let mutable before = -1
        while solved.Count > before do
            before <- solved.Count
            left <- left |> Seq.map substitute |> Seq.filter (trySolve >> not) |> Seq.toArray
            stored <- stored - Array.sumBy Array.length left
        left

    /// For each unsolved unknown, its column and the vector that sets it to 1 and the others to 0.
    /// After the unknowns, a vector holds the value of each of the equations `left`.
    member _.Basis(left: SparseRow[]) : (int * BigInteger[])[] =
        let unsolved = [| 0 .. domains.Length - 1 |] |> Array.filter (fun column -> turn[column] < 0)
        Limits.checkEntries
            "the lattice of integer solutions"
            (int64 unsolved.Length * int64 (domains.Length + left.Length))
        let evaluate (row: SparseRow) (vector: BigInteger[]) =
            let mutable total = BigInteger.Zero
            meter.Spend row.Length
            for struct (column, coefficient) in row do
                if not vector[column].IsZero then
                    meter.Spend(Lattice.productSteps coefficient vector[column])
                    total <- total + coefficient * vector[column]
            total
        unsolved
        |> Array.map (fun own ->
            let vector: BigInteger[] = Array.zeroCreate (domains.Length + left.Length)
            vector[own] <- BigInteger.One
            for index in solved.Count - 1 .. -1 .. 0 do
                let struct (column, value) = solved[index]
                vector[column] <- evaluate value vector
            left |> Array.iteri (fun index row -> vector[domains.Length + index] <- evaluate row vector)
            own, vector)
