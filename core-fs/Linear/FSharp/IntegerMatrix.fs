/// MathNet's matrices and vectors as a way to give a system. They hold doubles, so each entry is checked to be an
/// integer that no rounding can have changed.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Linear.IntegerMatrix

open System
open System.Globalization
open MathNet.Numerics.LinearAlgebra
open Mgu.Core

/// 2^53. From here on, one double stands for several integers.
[<Literal>]
let private FirstInexact = 9_007_199_254_740_992.0

/// Why an entry is refused, if it is. Its row and column count from 0 here, and from 1 in the diagnostic.
let private fault (source: string) (row: int, column: int, entry: float) : Diagnostic option =
    let refuse (cause: string) =
        let shown = entry.ToString("R", CultureInfo.InvariantCulture)
        Some {
            Position = { Source = source; Line = row + 1; Column = column + 1 }
            Cause = "the entry in row " + string (row + 1) + ", column " + string (column + 1) + cause
            Excerpt = "  " + shown + "\n  ^"
        }
    if not (Double.IsInteger entry) then
        refuse " is not an integer"
    elif abs entry >= FirstInexact then
        refuse " is 2^53 or more in size, so it may have been rounded"
    else
        None

/// The columns, coefficients and right side of each row; or the first entry that is refused, row by row.
/// A sparse matrix costs no more than its entries.
let rows (matrix: Matrix<float>) (constants: Vector<float> option) : Result<(int[] * bigint[] * bigint)[], Diagnostic> =
    if constants |> Option.exists (fun given -> given.Count <> matrix.RowCount) then
        invalidArg (nameof constants) "Every row needs one constant."
    let sides =
        constants
        |> Option.map _.ToArray()
        |> Option.defaultWith (fun () -> Array.zeroCreate matrix.RowCount)
    let entries = Array.init matrix.RowCount (fun _ -> ResizeArray())
    for struct (row, column, entry) in matrix.EnumerateIndexed Zeros.AllowSkip do
        if entry <> 0.0 then entries[row].Add(row, column, entry)
    let sorted =
        entries |> Array.map (fun own -> own.ToArray() |> Array.sortBy (fun (_, column, _) -> column))
    let exact (own: (int * int * float)[]) (side: float) =
        own |> Array.map (fun (_, column, _) -> column),
        own |> Array.map (fun (_, _, entry) -> bigint entry),
        bigint side
    let inSides () =
        Array.indexed sides |> Array.tryPick (fun (row, entry) -> fault "<constants>" (row, 0, entry))
    match Array.tryPick (Array.tryPick (fault "<matrix>")) sorted |> Option.orElseWith inSides with
    | Some refused -> Error refused
    | None -> Ok(Array.map2 exact sorted sides)
