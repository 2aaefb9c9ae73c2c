/// The sizes past which the Diophantine solver refuses.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Diophantine.Limits

open Mgu.Core

/// Rows, and columns, of a matrix in a file.
[<Literal>]
let Dimension = 1_000_000

/// Entries in a matrix of numbers of any size.
[<Literal>]
let Entries = 16_000_000

/// Vectors in one stage of the search.
[<Literal>]
let Vectors = 5_000_000

/// Bytes in those vectors.
[<Literal>]
let Bytes = 300_000_000

let checkEntries (subject: string) (entries: int64) : unit =
    if entries > int64 Entries then
        Capacity.exceeded subject (int64 Entries) "entries"

let checkVectors (count: int64) (bytesEach: int64) : unit =
    if count > int64 Vectors then
        Capacity.exceeded "the search" (int64 Vectors) "vectors"
    if count * bytesEach > int64 Bytes then
        Capacity.exceeded "the search" (int64 Bytes) "bytes of vectors"
