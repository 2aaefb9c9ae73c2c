/// The sizes past which constraints are refused, and the Diophantine solver gives up.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Linear.LinearLimits

open Mgu.Core

/// A matrix in a file, which may have as many columns.
let matrixRows: Capacity = { Subject = "the matrix"; Most = 1_000_000L; Units = "rows" }

let matrixEntries: Capacity = { Limits.inputNodes with Subject = "the matrix"; Units = "entries besides zeros" }

/// Working out the constants of one problem. A parser has no budget, so this is what keeps it quick.
let folding: Capacity = { Subject = "the arithmetic on constants"; Most = 2_000_000_000L; Units = "steps" }

let searchBits: Capacity = Limits.numberBits.Of "a number in the search"

/// Any matrix of big numbers that the solver holds.
let entries: Capacity = { Subject = "the lattice of integer solutions"; Most = 16_000_000L; Units = "entries" }

/// An entry of a solution for AC unification, which must fit an `int`.
let copies: Capacity = { Subject = "a minimal solution"; Most = 2_147_483_647L; Units = "copies of one term" }

/// One stage of the search for a Hilbert basis.
let vectors: Capacity = { Subject = "the search"; Most = 5_000_000L; Units = "vectors" }

let vectorBytes: Capacity = { Subject = "the search"; Most = 300_000_000L; Units = "bytes of vectors" }

let checkVectors (count: int64) (bytesEach: int64) : unit =
    vectors.Check count
    vectorBytes.Check(count * bytesEach)
