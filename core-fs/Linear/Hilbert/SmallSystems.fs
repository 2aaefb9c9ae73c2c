/// Minimal solutions for unification, whose systems are nearly always tiny.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Hilbert

open System
open Mgu.Core.Linear

/// `small` without its fast path.
let byMainEngine (meter: Meter) (rows: int[][]) (bounds: int[]) : int[][] =
    let equation (row: int[]) =
        meter.Spend row.Length
        LinearProblem.row (Array.map bigint.CreateChecked row) Relation.Equal 0I
    let limit (bound: int) = if bound = Int32.MaxValue then None else Some(bigint bound)
    let unbounded = LinearProblem.overNaturals bounds.Length (Array.map equation rows)
    let narrow (entry: bigint) = if entry.GetBitLength() > 31L then LinearLimits.copies.Exceed() else int entry
    match Homogenize.solve (SolverOptions.quiet meter) { unbounded with Bounds = Array.map limit bounds } with
    | Solved { Homogeneous = basis } ->
        LinearLimits.checkVectors (int64 basis.Count) (4L * int64 basis.Width)
        Array.init basis.Count (fun row ->
            meter.Spend basis.Width
            Array.init basis.Width (fun column -> narrow basis[row, column]))
    | _ -> invalidOp "Zero solves every homogeneous system."

/// The minimal non-zero natural solutions of `rows * x = 0` with `x[i] <= bounds[i]`, in lexicographic order.
/// `Int32.MaxValue` is no bound. A system that turns out not to be tiny goes to the main engine.
let small (meter: Meter) (rows: int[][]) (bounds: int[]) : int[][] =
    let search () = ContejeanDevie(rows, bounds).TryRun meter
    match (if ContejeanDevie.Suits(rows, bounds.Length) then search () else None) with
    | Some basis -> basis
    | None -> byMainEngine meter rows bounds
