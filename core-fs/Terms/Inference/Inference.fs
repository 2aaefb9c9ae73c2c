namespace Mgu.Core

open System
open Mgu.Core.Terms

/// A tagged equation that an inference refused.
[<StructuredFormatDisplay("({Text})")>]
type Contradiction<'Term, 'Tag> = {
    /// The equation's tag, and the clash or the cycle that it leads to.
    Rejection: Rejection<'Term, 'Tag>
    /// The tags of this type on the earlier equations that the failure rests on, oldest first. Together with the
    /// equations that have no such tag, those are enough to rule this one out.
    RestsOn: 'Tag list
} with

    /// As in `line 7: int clashes with bool (given line 2; line 5)`.
    member contradiction.Text: string =
        match contradiction.RestsOn with
        | [] -> contradiction.Rejection.Text
        | tags ->
            contradiction.Rejection.Text
            + " (given "
            + Spelling.briefly (String.Join("; ", List.map Spelling.briefly tags))
            + ")"

    override contradiction.ToString() : string = contradiction.Text

/// A moment of an inference, to go back to.
[<Sealed; StructuredFormatDisplay("{Text}")>]
type InferenceMark internal (depth: int, changes: TrailMark, level: int) =
    member internal _.Depth: int = depth
    member internal _.Changes: TrailMark = changes
    member internal _.Level: int = level

    /// As in `mark 2`, for one that was set while one other was open.
    member _.Text: string = "mark " + string (depth + 1)

    override mark.ToString() : string = mark.Text

/// The unknowns of a type checker: a mutable context that solves equations as they come, with levels for
/// let-polymorphism and marks to undo to. An equation that fails leaves nothing behind. It is for one thread at a time.
///
///     let context = Inference<Term>()
///     context.EnterLevel()
///     let a = context.Fresh()
///     context.LeaveLevel()
///     let identity = context.Generalize(Term.Compound("->", [ a; a ])) // forall A. A -> A
[<Sealed; StructuredFormatDisplay("{Substitution}")>]
type Inference<'Term> internal (shape: Shape<'Term>, hook: Func<'Term, 'Term, struct ('Term * 'Term)[]>) =
    let cells = Cells shape
    let occurs = OccursCheck(shape, cells)
    let generalizer = Generalizer(shape, cells)
    let marks = ResizeArray<InferenceMark>()
    let equating = Equating(shape, cells, occurs, hook)
    let mutable level = 0
    let mutable tagged = 0L

    let instantiator = Instantiator(shape, fun example -> shape.VariableLike(example, cells.Fresh level))

    let refuseInHook (name: string) : unit =
        if equating.IsInHook then
            invalidOp (
                "A hook cannot call "
                + name
                + ". It may look at terms and make variables, and returns its equations."
            )

    /// Changes are only remembered while a mark could take them back.
    let settle () : unit = if marks.Count = 0 then cells.Trail.Forget()

    let resolver () : Resolver<'Term> =
        let bindingOf (variable: LogicalVar) : 'Term voption =
            match cells.TryFind variable with
            | id when id = CellId.None || not (cells.At(id).IsBound) -> ValueNone
            | id ->
                let cell = &cells.At id
                equating.NoteRead cell.Premises
                ValueSome cell.Value
        Resolver(shape, Meter.Unlimited(), bindingOf)

    /// Takes the equation, or else gives what `explain` makes of the verdict and undoes everything, as it does if the
    /// caller's code throws.
    let solve
        (left: 'Term)
        (right: 'Term)
        (premises: Premises)
        (solved: 'Result)
        (explain: Verdict -> 'Result)
        : 'Result =
        refuseInHook "Unify"
        let start = cells.Trail.Mark
        let mutable holds = false
        try
            let verdict = equating.Solve(left, right, premises)
            holds <- verdict.IsHolds
            if holds then solved else explain verdict
        finally
            if holds then settle () else cells.Trail.UndoTo start

    let outcome (reason: Mismatch<'Term> -> 'Reason) (verdict: Verdict) : Outcome<unit, 'Reason> =
        if verdict.IsTooManyExpansions then
            Stopped(Limit.Capacity TermLimits.hookExpansions.Refusal)
        else
            Failed(reason (equating.Mismatch(verdict, resolver ())))

    let falseUnlessStopped: Verdict -> bool =
        fun verdict -> verdict.IsTooManyExpansions && TermLimits.hookExpansions.Exceed()

    /// Closes the marks that were set after this one.
    let returnTo (name: string) (mark: InferenceMark) : unit =
        ArgumentNullException.ThrowIfNull(mark, nameof mark)
        refuseInHook name
        if mark.Depth >= marks.Count || not (Identity.same marks[mark.Depth] mark) then
            invalidOp "The mark is another inference's, or was closed: by Commit, or by a return to an earlier mark."
        marks.RemoveRange(mark.Depth + 1, marks.Count - mark.Depth - 1)

    /// A context with no equations, at level 0.
    new() = Inference(Shapes.Of<'Term>, null)

    /// A context that asks `hook` before it declares a clash of two non-variables. The hook gives equations that hold
    /// just when the two are equal, or none to let the clash stand. It may call `Fresh`, `Instantiate`, `Shallow` and
    /// `Resolve` on the context that it is given.
    new(hook: Inference<'Term> -> 'Term -> 'Term -> ('Term * 'Term) list option) as context =
        Inference(
            Shapes.Of<'Term>,
            Func<_, _, _>(fun left right ->
                match hook context left right with
                | Some equations -> [| for left, right in equations -> struct (left, right) |]
                | None -> null)
        )

    /// How many levels have been entered and not left.
    member _.Level: int = level

    /// A variable of the current level that this context has neither given nor seen, as in `_T1#fresh`.
    member _.Fresh() : 'Term = shape.ToTerm(cells.Fresh level)

    /// The same, of a sort.
    /// <exception cref="System.ArgumentException">No variable has the sort.</exception>
    member _.Fresh(sort: obj) : 'Term = Numbered.ofSort shape sort (cells.Fresh level)

    /// Makes the terms equal, if they can be. It builds no reason.
    /// <exception cref="GaveUpException">The hook answered too many times.</exception>
    member _.TryUnify(left: 'Term, right: 'Term) : bool = solve left right Premises.Untagged true falseUnlessStopped

    /// Makes the terms equal, or says why they cannot be.
    member _.Unify(left: 'Term, right: 'Term) : Outcome<unit, Mismatch<'Term>> =
        solve left right Premises.Untagged (Solved()) (outcome id)

    /// The same, with a tag: a source span, say. It comes back if this equation fails, or a later one because of it.
    member _.Unify(left: 'Term, right: 'Term, tag: 'Tag) : Outcome<unit, Contradiction<'Term, 'Tag>> =
        let number = tagged + 1L
        tagged <- number
        let contradiction (mismatch: Mismatch<'Term>) : Contradiction<'Term, 'Tag> = {
            Rejection = { Tag = tag; Mismatch = mismatch }
            RestsOn = Premises.tagsBefore number equating.Premises |> List.choose tryUnbox<'Tag>
        }
        solve left right (Premises.Equation(number, box tag)) (Solved()) (outcome contradiction)

    /// The term with every bound variable replaced, through and through. Linear in the result as a graph.
    member _.Resolve(term: 'Term) : 'Term = resolver().Run term

    /// What the term is at its root: a non-variable, whose children are left as they are, or an unbound variable.
    member _.Shallow(term: 'Term) : 'Term =
        let mutable root = term
        let mutable premises = Premises.Untagged
        cells.Dereference(&root, &premises) |> ignore
        equating.NoteRead premises
        root

    /// Starts the right side of a `let`: variables made from here on may be generalized once the level is left.
    member _.EnterLevel() : unit =
        refuseInHook "EnterLevel"
        level <- level + 1

    /// Ends what `EnterLevel` started.
    /// <exception cref="System.InvalidOperationException">The level is 0.</exception>
    member _.LeaveLevel() : unit =
        refuseInHook "LeaveLevel"
        if level = 0 then
            invalidOp "LeaveLevel has no EnterLevel to match."
        level <- level - 1

    /// The scheme whose generic variables are those of the term that belong to levels that have been left. A variable
    /// that has been unified with a part of an outer one belongs to the outer level.
    member _.Generalize(term: 'Term) : Scheme<'Term> =
        refuseInHook "Generalize"
        let struct (whole, steps) = generalizer.Generalize(term, level)
        settle ()
        Scheme(shape, whole, steps)

    /// In place of `Generalize`, for a `let` under the value restriction: the scheme with no generic variable. The term's
    /// variables move out to the current level, so that a later `let` does not generalize them.
    member _.Restrict(term: 'Term) : Scheme<'Term> =
        refuseInHook "Restrict"
        occurs.Lower(term, level)
        settle ()
        Scheme(shape, { Term = term; Step = -1 }, [||])

    /// The scheme's body, with a fresh variable of the same sort for each generic one.
    member _.Instantiate(scheme: Scheme<'Term>) : 'Term = scheme.Build instantiator

    /// Opens a mark. Changes are remembered until every open mark has been committed.
    member _.Mark() : InferenceMark =
        refuseInHook "Mark"
        let mark = InferenceMark(marks.Count, cells.Trail.Mark, level)
        marks.Add mark
        mark

    /// Takes back the equations and the changes of level since the mark. It stays open, and later marks are closed.
    /// Variables made since then are unbound, and their names are not given again.
    /// <exception cref="System.InvalidOperationException">The mark is not open.</exception>
    member _.UndoTo(mark: InferenceMark) : unit =
        returnTo "UndoTo" mark
        cells.Trail.UndoTo mark.Changes
        level <- mark.Level

    /// Closes the mark and all later ones, and keeps what was done since. An earlier mark can still take that back.
    /// <exception cref="System.InvalidOperationException">The mark is not open.</exception>
    member _.Commit(mark: InferenceMark) : unit =
        returnTo "Commit" mark
        marks.RemoveAt mark.Depth
        settle ()

    /// The most general unifier of the equations so far: first the caller's own variables, then those made here.
    member _.Substitution: Subst<'Term> = Triangular.solvedForm shape (resolver ()) cells.Variables

    override context.ToString() : string = context.Substitution.Text
