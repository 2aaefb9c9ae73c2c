namespace Mgu.Core.Linear

open System
open Mgu.Core

/// The sums of the positive values of a column, and of the magnitudes of its negative ones. They only steer the choice
/// of the column to lift next, so each value counts for 2^40 at most.
[<Struct>]
type private ColumnSums = {
    mutable Positive: int64
    mutable Negative: int64
} with

    /// Few values and small ones make few sums, and a column of one sign makes none.
    member sums.Cost: int64 =
        if sums.Positive > 0L && sums.Negative > 0L then sums.Positive + sums.Negative else 0L

/// Project-and-lift: keeps the Hilbert basis for the columns that are known so far, and takes in one more at a time,
/// the pivots first. It starts in 16-bit lanes, and repeats a step that overflows in the next wider ones.
/// `watch` is told the steps that completion has spent so far.
[<Sealed>]
type internal ProjectAndLift(cone: Cone, options: SolverOptions, watch: int64 -> unit) =
    /// Steps between two reports of progress.
    [<Literal>]
    let ReportSteps = 2_000_000L

    let meter, width = options.Meter, cone.Domains.Length
    /// The column at each position of the table, where the known ones come first; and the inverse.
    let order, place = Array.init width id, Array.init width id
    let stages = cone.Constrained.Length
    /// The columns, besides the pivots, that are still to be lifted.
    let mutable waiting = Array.except (Array.map fst cone.Basis) cone.Constrained
    let mutable known = 0
    let mutable spent = 0L

    /// Moves a column to the position after the known ones.
    member private _.Bring(basis: VectorTable<'Lane>, column: int) : unit =
        meter.Spend basis.Count
        let from = place[column]
        basis.SwapColumns(from, known)
        order[from] <- order[known]
        place[order[from]] <- from
        order[known] <- column
        place[column] <- known

    /// The bound at a position, if the lane has values above it.
    member private _.Bound<'Lane when Lane<'Lane>>(position: int) : 'Lane option =
        cone.Domains[order[position]].Bound
        |> Option.filter (fun bound -> exact ('Lane.CreateSaturating bound) = bound)
        |> Option.map 'Lane.CreateChecked

    member private lifting.Complete(generators: VectorTable<'Lane>) : VectorTable<'Lane> =
        let bounded (position: int) =
            lifting.Bound<'Lane> position |> Option.map (fun bound -> struct (position, bound))
        let stage = stages + 1 - waiting.Length - max 0 (cone.Basis.Length - known)
        let report (vectors: int) = options.Report { Stage = stage; Stages = stages; Vectors = vectors }
        let spend (steps: int64) (vectors: int) =
            meter.Spend steps
            spent <- spent + steps
            if spent % ReportSteps < steps then report vectors
            watch spent
        report generators.Count
        Completion(generators, known, Array.init known id |> Array.choose bounded, options, spend).Run()

    /// Keeps the vectors whose value in the column being lifted is in its domain. That column is then known.
    member private lifting.Restrict(vectors: VectorTable<'Lane>) : VectorTable<'Lane> =
        let bound = lifting.Bound<'Lane> known
        let mutable kept = 0
        for row in 0 .. vectors.Count - 1 do
            meter.Spend 2
            let value = vectors.Entries[row * width + known]
            if 'Lane.Zero <=. value && (bound.IsNone || value <=. bound.Value) then
                if kept < row then
                    vectors.Span(row).CopyTo(vectors.Span kept)
                kept <- kept + 1
        vectors.Truncate kept
        known <- known + 1
        vectors

    /// The row of a pivot is zero in the known columns, so a value there counts only modulo the pivot: each vector
    /// stands for its two translates nearest to zero.
    member private _.Translates(basis: VectorTable<'Lane>, period: bigint[]) : VectorTable<'Lane> =
        let translates = VectorTable<'Lane>(width, 2 * basis.Count)
        for row in 0 .. basis.Count - 1 do
            meter.Spend width
            let vector = basis.Row row
            Hermite.reduce meter vector (known, period)
            translates.Add vector
            if not vector[known].IsZero then
                Dense.addMultiple meter vector bigint.MinusOne period
                translates.Add vector
        translates

    member private lifting.LiftPivot(basis: VectorTable<'Lane>) : VectorTable<'Lane> =
        let column, row = cone.Basis[known]
        lifting.Bring(basis, column)
        let period = order |> Array.map (fun column -> row[column])
        let isZero (row: int) = 'Lane.IsZero basis.Entries[row * width + known]
        let isUnused = Seq.forall isZero (Seq.init basis.Count id)
        let lifted = if isUnused then basis else lifting.Complete(lifting.Translates(basis, period))
        lifted.Add period
        lifting.Restrict lifted

    member private _.Sums(basis: VectorTable<'Lane>, positions: int[]) : ColumnSums[] =
        let found: ColumnSums[] = Array.zeroCreate positions.Length
        for row in 0 .. basis.Count - 1 do
            meter.Spend positions.Length
            let vector = basis.Span row
            for at in 0 .. positions.Length - 1 do
                let value = Math.Clamp(saturated vector[positions[at]], -(1L <<< 40), 1L <<< 40)
                let negative = value &&& (value >>> 63)
                let sum = &found[at]
                sum.Positive <- sum.Positive + (value - negative)
                sum.Negative <- sum.Negative - negative
        found

    /// A column with no negative value is never negative again. Unless it has a bound, it can just come along.
    member private lifting.LiftNext(basis: VectorTable<'Lane>) : VectorTable<'Lane> =
        let sums = lifting.Sums(basis, Array.map (Array.get place) waiting)
        let matters (column: int, sum: ColumnSums) = sum.Negative > 0L || cone.Domains[column].IsUpTo
        match Array.zip waiting sums |> Array.filter matters with
        | [||] ->
            waiting <- [||]
            basis
        | choices ->
            waiting <- Array.map fst choices
            let column, sum = choices |> Array.minBy (fun (_, sum) -> sum.Cost)
            lifting.Bring(basis, column)
            let lifted = if sum.Cost > 0L then lifting.Complete basis else basis
            waiting <- waiting |> Array.filter ((<>) column)
            lifting.Restrict lifted

    member private lifting.Continue<'Lane when Lane<'Lane>>
        (start: VectorTable<'Lane>, widen: VectorTable<'Lane> -> VectorTable)
        : VectorTable =
        let mutable basis = start
        let mutable overflowed = false
        while not overflowed && (known < cone.Basis.Length || waiting.Length > 0) do
            try
                basis <- if known < cone.Basis.Length then lifting.LiftPivot basis else lifting.LiftNext basis
            with :? OverflowException when typeof<'Lane> <> typeof<bigint> ->
                overflowed <- true
        if overflowed then
            widen basis
        else
            basis.Permute(meter, place)
            basis

    /// The Hilbert basis of the cone.
    member lifting.Run() : VectorTable =
        let from64 (basis: VectorTable<int64>) = lifting.Continue(basis.Convert<bigint> meter, (fun widest -> widest))
        let from32 (basis: VectorTable<int32>) = lifting.Continue(basis.Convert<int64> meter, from64)
        let from16 (basis: VectorTable<int16>) = lifting.Continue(basis.Convert<int32> meter, from32)
        lifting.Continue(VectorTable<int16>(width, 0), from16)
