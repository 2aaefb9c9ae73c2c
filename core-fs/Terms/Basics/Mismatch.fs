namespace Mgu.Core

open Mgu.Core.Terms

/// Why terms have no unifier, or no matcher. The terms have the bindings made so far applied.
[<StructuredFormatDisplay("({Text})")>]
type Mismatch<'Term> =
    /// Two subterms that cannot be made equal. The path lists the children taken from the root, counted from 0 and
    /// going through bound variables. Where a list of equations is solved, it starts with the equation's index.
    | Clash of path: int list * left: 'Term * right: 'Term
    /// The variable would have to equal a larger term that holds it.
    | Cycle of variable: LogicalVar * term: 'Term
    /// The lists given to `listUnify` have these different lengths.
    | Lengths of leftCount: int * rightCount: int
    /// The search tried every way to solve the equations, and names no subterms: either the parts fail only together,
    /// or some part is far harder on its own than the whole was.
    | Exhausted

    /// The mismatch in words, as in `a clashes with b at position 2.1`, where the path counts from 1.
    member mismatch.Text: string =
        match mismatch with
        | Clash(path, left, right) ->
            let position = path |> List.map (fun index -> string (index + 1)) |> String.concat "."
            let where = if path.IsEmpty then "" else " at position " + Spelling.abbreviate 100 position
            Spelling.briefly left + " clashes with " + Spelling.briefly right + where
        | Cycle(variable, term) -> variable.Text + " occurs in " + Spelling.briefly term
        | Lengths(leftCount, rightCount) ->
            "the lists have " + string leftCount + " and " + string rightCount + " terms"
        | Exhausted -> "every choice that the theory allows fails"

    override mismatch.ToString() : string = mismatch.Text

/// The one most general answer of a syntactic problem, or why there is none.
type internal Unified<'Term> = Result<Subst<'Term>, Mismatch<'Term>>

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
    /// The search has met these equations between words before, but for the names of their variables.
    | Repeat = 7
    /// The term on the right must have the sort of the variable on the left, which lowers the sorts of variables.
    | Weaken = 8

/// One step of a solver.
[<StructuredFormatDisplay("{Text}")>]
type Step<'Term> = {
    /// What was done.
    Kind: StepKind
    /// The left term of the pair.
    Left: 'Term
    /// The right term of the pair.
    Right: 'Term
} with

    /// As in `bind X = a`.
    member step.Text: string =
        (string step.Kind).ToLowerInvariant()
        + " "
        + Spelling.briefly step.Left
        + " = "
        + Spelling.briefly step.Right

    override step.ToString() : string = step.Text

/// Is told each step, where someone asked for them.
type internal Observer<'Term> = (StepKind -> 'Term -> 'Term -> unit) option
