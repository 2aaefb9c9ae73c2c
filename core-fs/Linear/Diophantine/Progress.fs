namespace Mgu.Core

/// How far a search for minimal solutions has come.
type HilbertProgress = {
    /// The constraint, or the simplex, that is being worked on; from 1.
    Stage: int
    /// How many there are at most. Both numbers start again if the search changes its method.
    Stages: int
    /// The vectors in memory, of which the answer may keep few.
    Vectors: int
}
