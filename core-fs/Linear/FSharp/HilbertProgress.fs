namespace Mgu.Core

/// How far a search for minimal solutions has come.
[<StructuredFormatDisplay("{Text}")>]
type HilbertProgress = {
    /// The constraint, or the simplex, that is being worked on; from 1.
    Stage: int
    /// How many there are at most. Both numbers start again if the search changes its method.
    Stages: int
    /// The vectors in memory, of which the answer may keep few.
    Vectors: int
} with

    member private progress.Text: string =
        let vectors =
            Capacity.Grouped(int64 progress.Vectors) + (if progress.Vectors = 1 then " vector" else " vectors")
        "stage " + string progress.Stage + " of " + string progress.Stages + ", " + vectors

    /// As in `stage 3 of 9, 1,200 vectors`.
    override progress.ToString() : string = progress.Text
