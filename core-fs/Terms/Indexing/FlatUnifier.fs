namespace Mgu.Core.Terms

open System

/// Which entries of an index a query asks for.
[<RequireQualifiedAccess>]
type internal Retrieval =
    | Unifiable
    /// Those that the query is an instance of.
    | Generalizations
    | Instances

/// A subterm of the query or of the stored term, packed into one integer that is never 0.
[<Struct; NoEquality; NoComparison>]
type private FlatSubterm(bits: int) =
    static member At(place: int, side: int) : FlatSubterm = FlatSubterm(2 * place + 2 + side)
    /// Stands for the binding of a variable that has none.
    member _.IsNone: bool = bits = 0
    member _.Place: int = (bits >>> 1) - 1
    /// 0 in the query, and 1 in the stored term.
    member _.Side: int = bits &&& 1
    /// Where the binding of a variable of this subterm's side is kept.
    member subterm.SlotOf(variable: Cell) : int = 2 * variable.VariableNumber + subterm.Side

/// The fast path of the index, which the benchmark `TermFastPaths` justifies. It decides whether stored terms stand in a
/// relation to one query, by Robinson's algorithm on their cells, with no allocation. The variables of the two are apart,
/// whatever their names. Each step burns fuel; when that runs out, `Syntactic` decides.
[<Sealed>]
type internal FlatUnifier<'Term>(shape: Shape<'Term>, query: FlatTerm<'Term>, retrieval: Retrieval) =
    let mutable stored = query.Cells
    let mutable bindings: FlatSubterm[] = Array.zeroCreate (2 * query.VariableCount + 8)
    let mutable fuel = 0

    /// The side whose variables are constants; -1 if there is none.
    let frozenSide =
        match retrieval with
        | Retrieval.Generalizations -> 0
        | Retrieval.Instances -> 1
        | Retrieval.Unifiable -> -1

    member inline private _.CellsOf(subterm: FlatSubterm) : Cell[] = if subterm.Side = 0 then query.Cells else stored

    member private unifier.Occurs(slot: int, subterm: FlatSubterm) : bool =
        let cells = unifier.CellsOf subterm
        let mutable place = subterm.Place
        let last = cells[place].End
        let mutable found = false
        fuel <- fuel - (last - place)
        while not found && place < last do
            if cells[place].IsVariable then
                let other = subterm.SlotOf cells[place]
                found <- other = slot || fuel < 0 || not bindings[other].IsNone && unifier.Occurs(slot, bindings[other])
            place <- place + 1
        found

    member private unifier.Unify(left: FlatSubterm, right: FlatSubterm) : bool =
        let lefts, rights = unifier.CellsOf left, unifier.CellsOf right
        let first, second = lefts[left.Place], rights[right.Place]
        let leftSlot, rightSlot = left.SlotOf first, right.SlotOf second
        fuel <- fuel - 1
        if fuel < 0 then
            false
        elif first.IsVariable && not bindings[leftSlot].IsNone then
            unifier.Unify(bindings[leftSlot], right)
        elif second.IsVariable && not bindings[rightSlot].IsNone then
            unifier.Unify(left, bindings[rightSlot])
        elif first.IsVariable && leftSlot = rightSlot then
            true
        elif first.IsVariable && left.Side <> frozenSide then
            unifier.Bind(leftSlot, right)
        elif second.IsVariable && right.Side <> frozenSide then
            unifier.Bind(rightSlot, left)
        elif first.IsVariable || first.Code <> second.Code then
            false
        else
            let mutable one = left.Place + 1
            let mutable other = right.Place + 1
            while one < first.End && unifier.Unify(FlatSubterm.At(one, left.Side), FlatSubterm.At(other, right.Side)) do
                one <- lefts[one].End
                other <- rights[other].End
            one = first.End

    member private unifier.Bind(slot: int, value: FlatSubterm) : bool =
        let acyclic = not (unifier.Occurs(slot, value))
        bindings[slot] <- value
        acyclic

    /// The same answer as `Accepts`, by the general algorithms.
    member _.AcceptsSlowly(term: 'Term) : bool =
        match retrieval with
        | Retrieval.Generalizations -> Syntactic.matchTerm shape term query.Term
        | Retrieval.Instances -> Syntactic.matchTerm shape query.Term term
        | Retrieval.Unifiable -> Syntactic.unify shape (Renaming.apart shape 0 query.Term) (Renaming.apart shape 1 term)
        |> Result.isOk

    member unifier.Accepts(candidate: inref<FlatTerm<'Term>>) : bool =
        let slots = 2 * max query.VariableCount candidate.VariableCount
        if slots > bindings.Length then
            bindings <- Array.zeroCreate slots
        else
            Span(bindings, 0, slots).Clear()
        stored <- candidate.Cells
        fuel <- if query.IsExact && candidate.IsExact then 1000 else -1
        unifier.Unify(FlatSubterm.At(0, 0), FlatSubterm.At(0, 1))
        || fuel < 0 && unifier.AcceptsSlowly candidate.Term
