/// Minimal natural solutions of linear systems.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Hilbert

/// The minimal non-zero natural solutions of `rows * x = 0` with `x[i] <= bounds[i]`, in lexicographic order.
/// `Int32.MaxValue` is no bound. This is the depth-first search of Contejean and Devie.
let small (meter: Meter) (rows: int[][]) (bounds: int[]) : int[][] =
    let width = bounds.Length
    let found = ResizeArray<int[]>()
    let vector = Array.zeroCreate<int> width
    let defect = Array.zeroCreate<int64> rows.Length
    let frozen = Array.zeroCreate<bool> width
    // A column to try, or the complement of one to take back.
    let pending = System.Collections.Generic.Stack<int>()

    let move (column: int) (step: int) =
        vector[column] <- vector[column] + step
        for row in 0 .. rows.Length - 1 do
            defect[row] <- defect[row] + int64 step * int64 (rows[row][column])

    let pointsBack (column: int) =
        let mutable product = 0.0
        for row in 0 .. rows.Length - 1 do
            product <- product + float defect[row] * float (rows[row][column])
        product < 0.0

    let branch (eligible: int -> bool) =
        for column in 0 .. width - 1 do
            if not frozen[column] && vector[column] < bounds[column] && eligible column then
                frozen[column] <- true
                pending.Push column

    branch (fun _ -> true)
    while pending.Count > 0 do
        let column = pending.Pop()
        if column < 0 then
            move (~~~column) -1
        else
            meter.Spend(width + found.Count)
            frozen[column] <- false
            move column 1
            pending.Push(~~~column)
            if not (found.Exists(fun other -> other[column] = vector[column] && Array.forall2 (<=) other vector)) then
                if Array.forall ((=) 0L) defect then found.Add(Array.copy vector) else branch pointsBack
    found.Sort(fun left right ->
        System.MemoryExtensions.SequenceCompareTo(System.ReadOnlySpan left, System.ReadOnlySpan right))
    found.ToArray()
