namespace Mgu.Core.Terms

open System
open System.Collections.Generic
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open Mgu.Core

/// What an inference knows of a variable, or of a compound in a large term.
///
/// An unbound variable has a level and an age. In any other cell that has no link, they are upper bounds on those of all
/// the unbound variables under it, so that a walk in search of a variable, or of deep levels, can leave the cell out.
[<Sealed; AllowNullLiteral>]
type internal Cell<'Term> =
    /// How many `let`s deep the variable belongs.
    val mutable Level: int
    /// Lower is older.
    val mutable Age: int64
    val mutable IsBound: bool
    /// A bound variable's term.
    val mutable Value: 'Term
    /// The cell of that term, if it is a variable. For a compound, one that it has been unified with.
    val mutable Link: Cell<'Term>
    /// Why the variable equals its term.
    val mutable Premises: Premises
    /// How many cells link to this one, directly or not, itself included.
    val mutable Size: int
    /// False only for a variable that is under no other cell.
    val mutable IsMentioned: bool
    /// Is left by a walk, to know the cell again. Any other walk may overwrite it.
    val mutable Stamp: int

    new(level: int, age: int64) =
        {
            Level = level
            Age = age
            IsBound = false
            Value = Unchecked.defaultof<'Term>
            Link = null
            Premises = Premises.Untagged
            Size = 1
            IsMentioned = false
            Stamp = 0
        }

/// A cell as it was before a change.
[<Struct; NoEquality; NoComparison>]
type internal CellChange<'Term> = { Cell: Cell<'Term>; Level: int; Size: int; Age: int64; WasBound: bool }

/// The cells of one inference, and the trail of their changes.
///
/// Links are never shortened: linking the smaller class to the larger keeps them logarithmic, and each keeps its premises.
[<Sealed>]
type internal Cells<'Term>(shape: Shape<'Term>) =
    [<Literal>]
    static let Letter = 'T'

    /// Pages are never copied as they fill, and stay off the heap of large objects.
    [<Literal>]
    static let PageBits = 7

    [<Literal>]
    static let PageMask = 127

    /// The cells of the variables made here, by their numbers.
    let mutable pages: Cell<'Term>[][] = [| Array.zeroCreate (PageMask + 1) |]
    let mutable made = 0
    let mutable clock = 0L
    /// The cells of the caller's own variables.
    let named = Dictionary<LogicalVar, Cell<'Term>> Variables.comparer
    /// Whether one of those has a name that could be made here.
    let mutable hasNamesake = false
    let compounds = Dictionary<obj, Cell<'Term>> Identity.objects
    let mutable hasWideCompound = false

    let trail =
        Trail<CellChange<'Term>>(fun change ->
            let cell = change.Cell
            cell.Level <- change.Level
            cell.Size <- change.Size
            cell.Age <- change.Age
            if not change.WasBound then
                cell.IsBound <- false
                cell.Value <- Unchecked.defaultof<'Term>
                cell.Link <- null
                cell.Premises <- Premises.Untagged)

    let append (cell: Cell<'Term>) : unit =
        made <- Checked.(+) made 1
        let page = made >>> PageBits
        if made &&& PageMask = 0 then
            if page = pages.Length then Array.Resize(&pages, 2 * page)
            pages[page] <- Array.zeroCreate (PageMask + 1)
        pages[page][made &&& PageMask] <- cell

    let newVariable (level: int) : Cell<'Term> =
        clock <- clock + 1L
        Cell(level, clock)

    member _.Trail: Trail<CellChange<'Term>> = trail

    /// Must be called before a cell is changed.
    member _.Save(cell: Cell<'Term>) : unit =
        trail.Record {
            Cell = cell
            Level = cell.Level
            Size = cell.Size
            Age = cell.Age
            WasBound = cell.IsBound
        }

    /// A variable that has been neither made nor seen.
    member _.Fresh(level: int) : LogicalVar =
        while hasNamesake && named.ContainsKey(Numbered.variable Letter (made + 1)) do
            append named[Numbered.variable Letter (made + 1)]
        append (newVariable level)
        Numbered.variable Letter made

    /// The variable's cell; null if it has none yet.
    member _.TryFind(variable: LogicalVar) : Cell<'Term> =
        let number = Numbered.numberOf Letter variable
        if number > 0 && number <= made then
            pages[number >>> PageBits][number &&& PageMask]
        else
            named.GetValueOrDefault variable

    /// Gives a cell to a variable that the caller wrote.
    member _.Adopt(variable: LogicalVar, level: int) : Cell<'Term> =
        let cell = newVariable level
        named[variable] <- cell
        hasNamesake <- hasNamesake || Numbered.numberOf Letter variable > 0
        cell

    /// The cell at the end of a variable's links. `term` becomes the variable of that cell, and the premises of the links
    /// are joined to those given. A variable that the caller wrote belongs to the outermost level.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member cells.Find(variable: LogicalVar, term: byref<'Term>, premises: byref<Premises>) : Cell<'Term> =
        let mutable cell = cells.TryFind variable
        if isNull cell then cell <- cells.Adopt(variable, 0)
        while not (isNull cell.Link) do
            term <- cell.Value
            premises <- Premises.join premises cell.Premises
            cell <- cell.Link
        cell

    /// Makes `term` a non-variable, and gives null; or an unbound variable, and gives its cell.
    member cells.Dereference(term: byref<'Term>, premises: byref<Premises>) : Cell<'Term> =
        match shape.TryVariable term with
        | ValueNone -> null
        | ValueSome variable ->
            let cell = cells.Find(variable, &term, &premises)
            if cell.IsBound then
                term <- cell.Value
                premises <- Premises.join premises cell.Premises
                null
            else
                cell

    /// The cell that a non-variable has, by reference; or null. Early in a walk it is not looked up, since that costs more
    /// than going through a compound, unless some are very wide.
    member _.TryFindCompound(term: 'Term, steps: int64) : Cell<'Term> =
        if steps > Tree.SmallSize || hasWideCompound then
            compounds.GetValueOrDefault(box term)
        else
            null

    /// Gives a cell to a compound with so many children, if the walk is long by now. A struct has no identity, and gets none.
    member _.TryAdoptCompound(term: 'Term, width: int, steps: int64) : Cell<'Term> =
        if steps <= Tree.SmallSize || typeof<'Term>.IsValueType then
            null
        else
            hasWideCompound <- hasWideCompound || width > VisitedPairs.UnsharedSteps
            let mutable existed = false
            let cell = &CollectionsMarshal.GetValueRefOrAddDefault(compounds, box term, &existed)
            if not existed then
                cell <- Cell(Int32.MaxValue, Int64.MaxValue)
            cell

    /// The caller's own variables, then those made here.
    member _.Variables: seq<LogicalVar> =
        Seq.init made (fun index -> Numbered.variable Letter (index + 1))
        |> Seq.filter (named.ContainsKey >> not)
        |> Seq.append named.Keys
