/// The entry to linear systems, for the shell and for the public F# functions: reading, printing and solving.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Linear.Api

open System
open MathNet.Numerics.LinearAlgebra
open Mgu.Core

/// Reads one system, to the end of the scanner's text: its variables in order of first appearance, and its rows.
let read (scanner: Scanner) : string[] * LinearRow[] = LinearRows.read scanner

/// The same for a whole text, at whose end a full stop may stand.
let readWhole (scanner: Scanner) : string[] * LinearRow[] =
    let text = scanner.Rest.TrimEnd()
    let length = if text.EndsWith(".".AsSpan()) then text.Length - 1 else scanner.Rest.Length
    read (Scanner(scanner.Text, scanner.Offset, scanner.Offset + length, Comments.Slashes))

/// A row from its columns, which ascend, their coefficients, which are not zero, its relation and its right side.
let row (columns: int[], coefficients: bigint[], relation: Relation, constant: bigint) : LinearRow = {
    Form = { Columns = columns; Coefficients = coefficients; Constant = -constant }
    Relation = relation
}

let parts (row: LinearRow) : int[] * bigint[] * Relation * bigint =
    row.Form.Columns, row.Form.Coefficients, row.Relation, -row.Form.Constant

let problem (rows: LinearRow[]) (signs: Sign[]) (bounds: bigint option[]) : LinearProblem = {
    Rows = rows
    Signs = signs
    Bounds = bounds
}

/// The name of a column that was given none: x1, x2 and so on.
let defaultName (column: int) : string = "x" + Integers.decimal (bigint (column + 1))

let describe (names: string[]) (problem: LinearProblem) : string = LinearProblem.describe names problem

/// The minimal solutions, or why there are none. More than 256 threads would only wait; reports come on the caller's.
let solve
    (meter: Meter)
    (threads: int)
    (report: HilbertProgress -> unit)
    (problem: LinearProblem)
    : Outcome<Generators, string> =
    Homogenize.solve { SolverOptions.quiet meter with Threads = min threads 256; Report = report } problem

/// The inhomogeneous, the homogeneous and the free vectors of an answer.
let tables (found: Generators) : VectorTable option * VectorTable * VectorTable =
    found.Inhomogeneous, found.Homogeneous, found.Free

let count (table: VectorTable) : int = table.Count
let width (table: VectorTable) : int = table.Width
let entry (table: VectorTable) (row: int) (column: int) : bigint = table[row, column]
let vector (table: VectorTable) (row: int) : bigint[] = table.Row row
let write (table: VectorTable) (writer: IO.TextWriter) (row: int) (separator: string) : unit =
    table.Write(writer, row, separator)

/// The columns, coefficients and right side of each row. `constants` is null for zeros.
let ofMatrix (matrix: Matrix<float>) (constants: Vector<float>) : Result<(int[] * bigint[] * bigint)[], Diagnostic> =
    IntegerMatrix.rows matrix (Option.ofObj constants)

// For the reader of 4ti2's files.
let matrixDimension (units: string) : Capacity = { LinearLimits.matrixRows with Units = units }
let matrixEntries () : Capacity = LinearLimits.matrixEntries
let isMinus (character: char) : bool = Tokens.isMinus character
let isLayout (character: char) : bool = Characters.isLayout character
let isInvisible (character: char) : bool = Locate.isInvisible character
