/// Minimal solutions for unification, whose systems are nearly always tiny.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Hilbert

open System
open System.Numerics
open Mgu.Core.Diophantine

let private large (meter: Meter) (rows: int[][]) (bounds: int[]) : int[][] =
    let equation (row: int[]) =
        meter.Spend row.Length
        Problem.equation (Array.map BigInteger.CreateChecked row) BigInteger.Zero
    let problem = {
        Rows = Array.map equation rows
        Signs = Array.create bounds.Length 1
        Bounds = bounds |> Array.map (fun bound -> if bound = Int32.MaxValue then None else Some(BigInteger bound))
    }
    let narrow (entry: BigInteger) =
        if entry.GetBitLength() > 31L then
            Capacity.exceeded "a minimal solution" (int64 Int32.MaxValue) "copies of one term"
        int entry
    match Solver.solve (Effort.quiet meter) problem with
    | Solved { Homogeneous = basis } ->
        Limits.checkVectors (int64 basis.Count) (4L * int64 basis.Width)
        Array.init basis.Count (fun row ->
            meter.Spend basis.Width
            Array.init basis.Width (fun column -> narrow basis[row, column]))
    | _ -> invalidOp "Zero solves every homogeneous system."

/// The minimal non-zero natural solutions of `rows * x = 0` with `x[i] <= bounds[i]`, in lexicographic order.
/// `Int32.MaxValue` is no bound. A system that turns out not to be tiny goes to the main engine.
let small (meter: Meter) (rows: int[][]) (bounds: int[]) : int[][] =
    match (if Tiny.Suits(rows, bounds.Length) then Tiny(rows, bounds).TryRun meter else ValueNone) with
    | ValueSome basis -> basis
    | ValueNone -> large meter rows bounds
