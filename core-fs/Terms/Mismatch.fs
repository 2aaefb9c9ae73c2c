namespace Mgu.Core

/// Why terms have no unifier, or no matcher. The terms have the bindings made so far applied.
type Mismatch<'Term> =
    /// Two subterms that cannot be made equal. The path lists the children taken from the root, counted from 0 and
    /// going through bound variables. Where a list of equations is solved, it starts with the equation's index.
    | Clash of path: int list * left: 'Term * right: 'Term
    /// The variable would have to equal a larger term that holds it.
    | Cycle of variable: LogicalVar * term: 'Term
    /// The lists given to `listUnify` have these different lengths.
    | Lengths of leftCount: int * rightCount: int
    /// No two subterms are to blame alone: the search tried every way to solve the equations together.
    | Exhausted

/// What one step of a solver did with a pair of terms.
type StepKind =
    /// The terms are already equal.
    | Discharge = 0
    /// The operators agree, so the children are paired.
    | Decompose = 1
    /// The variable on the left is bound to the term on the right.
    | Bind = 2
    /// The terms cannot be made equal.
    | Clash = 3
    /// The variable on the left occurs in the term on the right.
    | Cycle = 4
    /// The theory gives several ways to go on, which are tried in turn.
    | Branch = 5
    /// The search returns to the pair that it branched on, for the next way.
    | Retry = 6

/// One step of a solver.
type Step<'Term> = {
    /// What was done.
    Kind: StepKind
    /// The left term of the pair.
    Left: 'Term
    /// The right term of the pair.
    Right: 'Term
}

/// Is told each step. It is null when nobody asked for them.
type internal Observer<'Term> = delegate of StepKind * 'Term * 'Term -> unit
