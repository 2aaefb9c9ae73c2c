namespace Mgu.Core.Terms

open System
open System.Collections.Generic
open System.Runtime.CompilerServices
open Mgu.Core

/// Makes a term fit to be the value of a variable: looks for the variable in it, and lowers the levels in it to the
/// variable's, as in Rémy's algorithm. The value of a walk is the age of the newest variable that it met.
///
/// What is older than the variable cannot hold it, and is left out; everything else is made older. A long walk also buys
/// a margin in proportion to its steps, so that it is not repeated for a variable that is only a little older. Chains
/// then take near-linear time in any order.
[<Sealed>]
type internal OccursCheck<'Term>(shape: Shape<'Term>, cells: Cells<'Term>) =
    inherit Walker<'Term, int64>()

    [<Literal>]
    static let Ground = Int64.MinValue

    /// For each open node its cell, if any, and the premises of the bindings that lead to it.
    let opened = Stack<struct (CellId * Premises)>()
    let mutable sought = CellId.None
    let mutable level = 0
    let mutable age = 0L
    let mutable steps = 0L
    let mutable premises = Premises.Untagged
    let mutable found = false

    /// Marks the cells that this walk has lowered. It is negative, unlike those of the `Generalizer`.
    let mutable stamp = -1

    let fits (id: CellId) : bool =
        let cell = &cells.At id
        let margin = if steps <= Tree.SmallSize || cell.Stamp = stamp then 0L else steps
        cell.Age < age - margin && cell.Level <= level

    let lower (id: CellId) (newAge: int64) : unit =
        let cell = &cells.Change id
        cell.Level <- min cell.Level level
        cell.Age <- newAge
        cell.Stamp <- stamp

    /// In the recursion: the newest age among a term's children so far, and how many they are.
    let mutable newestChild = Ground
    let mutable width = 0
    let mutable visitChild: Func<'Term, 'Term> = null

    /// Ends the last open node, given the newest age under it.
    let close (newest: int64) : unit =
        let struct (id, outer) = opened.Pop()
        if not found then
            premises <- outer
            if id <> CellId.None then lower id newest

    /// Whether the last walk met the variable.
    member _.Found: bool = found

    /// If so, the premises of the bindings on the way to it.
    member _.Premises: Premises = premises

    /// Deals with a variable, and names its cell. True if that is now open, because its value has to be walked.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.TryOpen(term: 'Term, variable: LogicalVar, id: outref<CellId>) : bool =
        let mutable root = term
        let mutable linked = premises
        id <- cells.Find(variable, &root, &linked)
        let cell = &cells.At id
        cell.IsMentioned <- true
        if id = sought then
            found <- true
            premises <- linked
            false
        elif fits id then
            false
        elif cell.IsBound then
            opened.Push(struct (id, premises))
            premises <- Premises.join linked cell.Premises
            true
        else
            lower id (min cell.Age (age - 2L * steps))
            false

    member private check.EnterVariable(term: 'Term, variable: LogicalVar) : unit =
        let mutable id = CellId.None
        if check.TryOpen(term, variable, &id) then
            check.Descend(term, [| cells.At(id).Value |])
        else
            check.Yield(cells.At(id).Age)

    member private check.EnterNonVariable(term: 'Term) : unit =
        let known = cells.TryFindCompound(term, steps)
        if known <> CellId.None && fits known then
            check.Yield(cells.At(known).Age)
        else
            let children = shape.Children term
            steps <- steps + int64 children.Length
            if children.Length = 0 then
                check.Yield Ground
            else
                let cell =
                    if known = CellId.None then
                        cells.TryAdoptCompound(term, children.Length, steps)
                    else
                        known
                opened.Push(struct (cell, premises))
                check.Descend(term, children)

    override check.Enter(term) =
        match shape.TryVariable term with
        | _ when found -> check.Yield Ground
        | ValueSome variable -> check.EnterVariable(term, variable)
        | ValueNone -> if shape.IsKnownGround term then check.Yield Ground else check.EnterNonVariable term

    override check.Leave(_, _, ages) =
        let mutable newest = Ground
        for childAge in ages do
            newest <- max newest childAge
        close newest
        check.Yield newest

    /// `Run`, by plain recursion for its first `Tree.SmallSize` steps, which needs no arrays of children.
    member private check.Visit(term: 'Term) : int64 =
        let mutable variableLevel = 0
        if found || cells.KnowsCompounds steps then
            check.Run term
        else
            match shape.VariableName(term, &variableLevel) with
            | null -> check.VisitNonVariable term
            | name ->
                let mutable id = CellId.None
                if check.TryOpen(term, { Level = variableLevel; Name = name }, &id) then
                    close (check.VisitNonVariable(cells.At(id).Value))
                cells.At(id).Age

    /// A wide term is known to be so only afterwards, and gets its cell then.
    member private check.VisitNonVariable(term: 'Term) : int64 =
        let outerNewest, outerWidth = newestChild, width
        newestChild <- Ground
        width <- 0
        shape.Map(term, visitChild) |> ignore
        let newest = newestChild
        if int64 width > Tree.SmallSize && not found then
            match cells.TryAdoptCompound(term, width, steps) with
            | CellId.None -> ()
            | id -> lower id newest
        newestChild <- outerNewest
        width <- outerWidth
        newest

    member private check.VisitChild(child: 'Term) : 'Term =
        steps <- steps + 1L
        let childAge = check.Visit child
        newestChild <- max newestChild childAge
        width <- width + 1
        child

    member private check.Walk(term: 'Term, variable: CellId, deepest: int, newerThanAll: int64) : int64 =
        if isNull visitChild then
            visitChild <- Func<'Term, 'Term>(check.VisitChild)
        stamp <- (stamp - 1) ||| Int32.MinValue
        sought <- variable
        level <- deepest
        age <- newerThanAll
        steps <- 1L
        premises <- Premises.Untagged
        found <- false
        check.Visit term

    /// Fits the term to an unbound variable, and gives its age. A variable that is under no cell counts as the newest.
    member check.Fit(term: 'Term, variable: CellId) : int64 =
        let cell = &cells.At variable
        check.Walk(term, variable, cell.Level, (if cell.IsMentioned then cell.Age else Int64.MaxValue))

    /// Only lowers the levels.
    member check.Lower(term: 'Term, deepest: int) : unit =
        check.Walk(term, CellId.None, deepest, Int64.MaxValue) |> ignore
