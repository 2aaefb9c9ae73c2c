namespace Mgu.Core.Terms

open System
open System.Collections.Generic
open Mgu.Core

/// A subterm of a scheme. If it holds a generic variable, `Step` is the step that makes it; if not, that is negative, and
/// every instance shares `Term`.
[<Struct; NoEquality; NoComparison>]
type internal SchemePart<'Term> = { Term: 'Term; Step: int }

/// Makes one subterm of an instance: the operator of `Model` over `Parts`, or with no parts a variable of its sort.
[<Struct; NoEquality; NoComparison>]
type internal SchemeStep<'Term> = { Model: 'Term; Parts: SchemePart<'Term>[] }

/// Turns a term into the steps that make its instances, where the variables deeper than a level are generic. It goes
/// through each cell once, and through none that has no such variable under it.
[<Sealed>]
type internal Generalizer<'Term>(shape: Shape<'Term>, cells: Cells<'Term>) =
    inherit Walker<'Term, SchemePart<'Term>>()

    /// For each open node its cell, if any.
    let opened = Stack<CellId>()
    let plan = ResizeArray<SchemeStep<'Term>>()
    /// The cells that this walk has been through, each at the index that is its `Stamp`.
    let finished = ResizeArray<struct (CellId * SchemePart<'Term>)>()
    let mutable level = 0
    let mutable steps = 0L

    let shared (term: 'Term) : SchemePart<'Term> = { Term = term; Step = -1 }

    let planned (model: 'Term) (parts: SchemePart<'Term>[]) : SchemePart<'Term> =
        plan.Add { Model = model; Parts = parts }
        { Term = model; Step = plan.Count - 1 }

    let finish (id: CellId) (part: SchemePart<'Term>) : SchemePart<'Term> =
        if id <> CellId.None then
            cells.At(id).Stamp <- finished.Count
            finished.Add(struct (id, part))
        part

    let tryFinished (id: CellId) : SchemePart<'Term> voption =
        let stamp = if id = CellId.None then -1 else cells.At(id).Stamp
        if stamp < 0 || stamp >= finished.Count then
            ValueNone
        else
            let struct (owner, part) = finished[stamp]
            if owner = id then ValueSome part else ValueNone

    let compound (term: 'Term) (children: 'Term[]) (parts: ReadOnlySpan<SchemePart<'Term>>) : SchemePart<'Term> =
        let mutable generic = false
        let mutable changed = false
        for i in 0 .. parts.Length - 1 do
            generic <- generic || parts[i].Step >= 0
            changed <- changed || not (Identity.same parts[i].Term children[i])
        if generic then planned term (parts.ToArray())
        elif changed then shared (shape.Rebuild(term, parts.ToArray() |> Array.map _.Term))
        else shared term

    member private walker.EnterVariable(term: 'Term, variable: LogicalVar) : unit =
        let mutable root = term
        let mutable unused = Premises.Untagged
        let id = cells.Find(variable, &root, &unused)
        let cell = &cells.At id
        match tryFinished id with
        | ValueSome part -> walker.Yield part
        | ValueNone when cell.Level <= level -> walker.Yield(shared (if cell.IsBound then cell.Value else root))
        | ValueNone when not cell.IsBound -> walker.Yield(finish id (planned root [||]))
        | ValueNone ->
            opened.Push id
            walker.Descend(term, [| cell.Value |])

    member private walker.EnterNonVariable(term: 'Term) : unit =
        let known = cells.TryFindCompound(term, steps)
        match tryFinished known with
        | ValueSome part -> walker.Yield part
        | ValueNone when known <> CellId.None && cells.At(known).Level <= level -> walker.Yield(shared term)
        | ValueNone ->
            let children = shape.Children term
            steps <- steps + int64 children.Length
            if children.Length = 0 then
                walker.Yield(shared term)
            else
                opened.Push(
                    if known = CellId.None then
                        cells.TryAdoptCompound(term, children.Length, steps)
                    else
                        known
                )
                walker.Descend(term, children)

    override walker.Enter(term) =
        match shape.TryVariable term with
        | ValueSome variable -> walker.EnterVariable(term, variable)
        | ValueNone ->
            if shape.IsKnownGround term then
                walker.Yield(shared term)
            else
                walker.EnterNonVariable term

    /// The one child of a bound variable is its value.
    override walker.Leave(term, children, parts) =
        let id = opened.Pop()
        let part = if shape.IsVariable term then parts[0] else compound term children parts
        if part.Step < 0 && id <> CellId.None then
            let cell = &cells.Change id
            cell.Level <- min cell.Level level
        walker.Yield(finish id part)

    /// The term as a part, and the steps that it needs, each after those of its parts.
    member walker.Generalize(term: 'Term, outerLevel: int) : struct (SchemePart<'Term> * SchemeStep<'Term>[]) =
        level <- outerLevel
        steps <- 0L
        plan.Clear()
        finished.Clear()
        let whole = walker.Run term
        struct (whole, plan.ToArray())

/// Runs the steps of schemes. It keeps its room from one to the next, so an instance allocates nothing but itself.
[<Sealed>]
type internal Instantiator<'Term>(shape: Shape<'Term>, replace: 'Term -> 'Term) =
    /// What each step has made, in a struct because stores into an array of objects are checked.
    let mutable made: SchemePart<'Term>[] = [||]
    let mutable parts: SchemePart<'Term>[] = [||]
    let mutable taken = 0

    let nextPart =
        Func<'Term, 'Term>(fun _ ->
            let part = parts[taken]
            taken <- taken + 1
            if part.Step < 0 then part.Term else made[part.Step].Term)

    /// The whole with each generic variable replaced. Only the subterms that hold one are built anew, each once.
    member _.Run(whole: SchemePart<'Term>, steps: SchemeStep<'Term>[]) : 'Term =
        if made.Length < steps.Length then
            made <- Array.zeroCreate (2 * steps.Length)
        for index in 0 .. steps.Length - 1 do
            let model = steps[index].Model
            parts <- steps[index].Parts
            taken <- 0
            made[index] <- {
                Term = (if parts.Length = 0 then replace model else shape.Map(model, nextPart))
                Step = index
            }
        if whole.Step < 0 then whole.Term else made[whole.Step].Term
