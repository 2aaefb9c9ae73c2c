namespace Mgu.Core.Terms

open System
open System.Collections.Generic
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open Mgu.Core

/// Names a cell. That of a variable made by the inference is the variable's number, and any other is negative.
type internal CellId =
    | None = 0

/// What an inference knows of a variable, or of a compound in a large term. Cells live as long as their inference, so
/// they are structs, and the garbage collector has a page to keep where it would have many objects.
///
/// An unbound variable has a level and an age. In any other cell that has no link, they are upper bounds on those of all
/// the unbound variables under it, so that a walk in search of a variable, or of deep levels, can leave the cell out.
[<Struct; NoEquality; NoComparison>]
type internal Cell<'Term> = {
    /// How many `let`s deep the variable belongs.
    mutable Level: int
    /// Lower is older.
    mutable Age: int64
    mutable IsBound: bool
    /// A bound variable's term.
    mutable Value: 'Term
    /// The cell of that term, if it is a variable. For a compound, one that it has been unified with.
    mutable Link: CellId
    /// Why the variable equals its term.
    mutable Premises: Premises
    /// How many cells link to this one, directly or not, itself included.
    mutable Size: int
    /// False only for a variable that is under no other cell.
    mutable IsMentioned: bool
    /// Is left by a walk, to know the cell again. Any other walk may overwrite it.
    mutable Stamp: int
}

/// A cell as it was before a change.
[<Struct; NoEquality; NoComparison>]
type internal CellChange = { Id: CellId; Level: int; Size: int; Age: int64; WasBound: bool }

/// Cells numbered from 1. They are kept in pages, so they never move, and stay off the heap of large objects.
[<Sealed>]
type private CellPages<'Term>() =
    [<Literal>]
    static let PageBits = 5

    [<Literal>]
    static let PageMask = 31

    let mutable pages: Cell<'Term>[][] = Array.zeroCreate 1
    let mutable count = 0

    member _.Count: int = count

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.At(number: int) : byref<Cell<'Term>> = &pages[number >>> PageBits].[number &&& PageMask]

    /// The number of a new cell, which is unbound.
    member own.Add(level: int, age: int64) : int =
        count <- Checked.(+) count 1
        if count = 1 || count &&& PageMask = 0 then
            let page = count >>> PageBits
            if page = pages.Length then Array.Resize(&pages, 2 * page)
            pages[page] <- Array.zeroCreate (PageMask + 1)
        let cell = &own.At count
        cell.Level <- level
        cell.Age <- age
        cell.Size <- 1
        count

/// The cells of one inference, and the trail of their changes.
///
/// Links are never shortened: linking the smaller class to the larger keeps them logarithmic, and each keeps its premises.
[<Sealed>]
type internal Cells<'Term>(shape: Shape<'Term>) =
    [<Literal>]
    static let Letter = 'T'

    /// The cells of the variables made here, by their numbers.
    let made = CellPages<'Term>()
    let others = CellPages<'Term>()
    let mutable clock = 0L
    /// The cells of the caller's own variables.
    let named = Dictionary<LogicalVar, CellId> Variables.comparer
    /// Whether one of those has a name that could be made here.
    let mutable hasNamesake = false
    let compounds = Dictionary<obj, CellId> Identity.objects
    let mutable hasWideCompound = false

    let trail =
        Trail<CellChange>(fun change ->
            let cell = if int change.Id > 0 then &made.At(int change.Id) else &others.At(-int change.Id)
            cell.Level <- change.Level
            cell.Size <- change.Size
            cell.Age <- change.Age
            if not change.WasBound then
                cell.IsBound <- false
                cell.Value <- Unchecked.defaultof<'Term>
                cell.Link <- CellId.None
                cell.Premises <- Premises.Untagged)

    let tick () : int64 =
        clock <- clock + 1L
        clock

    member _.Trail: Trail<CellChange> = trail

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.At(id: CellId) : byref<Cell<'Term>> = if int id > 0 then &made.At(int id) else &others.At(-int id)

    /// The cell, to be changed in a way that the trail can take back.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member cells.Change(id: CellId) : byref<Cell<'Term>> =
        let cell = &cells.At id
        trail.Record { Id = id; Level = cell.Level; Size = cell.Size; Age = cell.Age; WasBound = cell.IsBound }
        &cell

    /// A variable that has been neither made nor seen.
    member _.Fresh(level: int) : LogicalVar =
        while hasNamesake && named.ContainsKey(Numbered.variable Letter (made.Count + 1)) do
            made.Add(level, 0L) |> ignore
        Numbered.variable Letter (made.Add(level, tick ()))

    /// The variable's cell, if it has one yet.
    member _.TryFind(variable: LogicalVar) : CellId =
        let number = Numbered.numberOf Letter variable
        if number > 0 && number <= made.Count && not (hasNamesake && named.ContainsKey variable) then
            enum number
        else
            named.GetValueOrDefault variable

    /// Gives a cell to a variable that the caller wrote.
    member _.Adopt(variable: LogicalVar, level: int) : CellId =
        let id = enum -(others.Add(level, tick ()))
        named[variable] <- id
        hasNamesake <- hasNamesake || Numbered.numberOf Letter variable > 0
        id

    /// A variable that the caller wrote belongs to the outermost level.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private cells.FindOrAdopt(variable: LogicalVar) : CellId =
        match cells.TryFind variable with
        | CellId.None -> cells.Adopt(variable, 0)
        | id -> id

    /// The cell at the end of a variable's links. `term` becomes the variable of that cell, and the premises of the links
    /// are joined to those given.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member cells.Find(variable: LogicalVar, term: byref<'Term>, premises: byref<Premises>) : CellId =
        let mutable id = cells.FindOrAdopt variable
        while cells.At(id).Link <> CellId.None do
            let cell = &cells.At id
            term <- cell.Value
            premises <- Premises.join premises cell.Premises
            id <- cell.Link
        id

    /// Makes `term` a non-variable, and gives no cell; or an unbound variable, and gives its cell.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member cells.Dereference(term: byref<'Term>, premises: byref<Premises>) : CellId =
        let mutable level = 0
        match shape.VariableName(term, &level) with
        | null -> CellId.None
        | name ->
            let mutable id = cells.FindOrAdopt { Level = level; Name = name }
            while id <> CellId.None && cells.At(id).IsBound do
                let cell = &cells.At id
                term <- cell.Value
                premises <- Premises.join premises cell.Premises
                id <- cell.Link
            id

    /// Whether a walk of so many steps looks compounds up. Early on that costs more than going through them, unless some
    /// are very wide.
    member _.KnowsCompounds(steps: int64) : bool = steps > Tree.SmallSize || hasWideCompound

    /// The cell that a non-variable has, by reference, if it has one and the walk looks for it.
    member cells.TryFindCompound(term: 'Term, steps: int64) : CellId =
        if cells.KnowsCompounds steps then compounds.GetValueOrDefault(box term) else CellId.None

    /// Gives a cell to a compound with so many children, if the walk is long by now. A struct has no identity, and gets none.
    member _.TryAdoptCompound(term: 'Term, width: int, steps: int64) : CellId =
        if steps <= Tree.SmallSize || typeof<'Term>.IsValueType then
            CellId.None
        else
            hasWideCompound <- hasWideCompound || width > VisitedPairs.UnsharedSteps
            let mutable existed = false
            let id = &CollectionsMarshal.GetValueRefOrAddDefault(compounds, box term, &existed)
            if not existed then
                id <- enum -(others.Add(Int32.MaxValue, Int64.MaxValue))
            id

    /// The caller's own variables, then those made here.
    member _.Variables: seq<LogicalVar> =
        Seq.init made.Count (fun index -> Numbered.variable Letter (index + 1))
        |> Seq.filter (named.ContainsKey >> not)
        |> Seq.append named.Keys
