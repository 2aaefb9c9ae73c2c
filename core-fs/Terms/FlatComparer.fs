namespace Mgu.Core.Terms

open System

/// Which entries of an index a query asks for.
type internal Retrieval =
    | Unifiable = 0
    /// Those that the query is an instance of.
    | Generalizations = 1
    | Instances = 2

/// Decides whether stored terms stand in a relation to one query. The variables of the two are apart, whatever their
/// names. Small terms are compared as cells, with no allocation; the general algorithms take the rest.
///
/// A reference to a subterm is twice the place of its cell, plus 1 on the stored side.
[<Sealed>]
type internal FlatComparer<'Term>(shape: Shape<'Term>, query: FlatTerm<'Term>, retrieval: Retrieval) =
    let mutable stored = query.Cells
    /// By twice the variable's number plus its side: one more than the reference that it is bound to, or 0.
    let mutable bindings: int[] = Array.zeroCreate (2 * query.VariableCount + 8)
    let mutable fuel = 0

    /// The side whose variables are constants; 2 if there is none.
    let frozen =
        match retrieval with
        | Retrieval.Generalizations -> 0
        | Retrieval.Instances -> 1
        | _ -> 2

    member inline private _.CellsOf(reference: int) : Cell[] = if reference &&& 1 = 0 then query.Cells else stored

    member private comparer.Occurs(slot: int, reference: int) : bool =
        let cells, side = comparer.CellsOf reference, reference &&& 1
        let mutable place = reference >>> 1
        let last = cells[place].End
        let mutable found = false
        fuel <- fuel - (last - place)
        while not found && place < last do
            if cells[place].Code < 0 then
                let other = 2 * ~~~cells[place].Code + side
                found <- other = slot || fuel < 0 || bindings[other] > 0 && comparer.Occurs(slot, bindings[other] - 1)
            place <- place + 1
        found

    member private comparer.Unify(left: int, right: int) : bool =
        let lefts, rights = comparer.CellsOf left, comparer.CellsOf right
        let first, second = lefts[left >>> 1], rights[right >>> 1]
        let leftSlot, rightSlot = 2 * ~~~first.Code + (left &&& 1), 2 * ~~~second.Code + (right &&& 1)
        fuel <- fuel - 1
        if fuel < 0 then
            false
        elif first.Code < 0 && bindings[leftSlot] > 0 then
            comparer.Unify(bindings[leftSlot] - 1, right)
        elif second.Code < 0 && bindings[rightSlot] > 0 then
            comparer.Unify(left, bindings[rightSlot] - 1)
        elif first.Code < 0 && leftSlot = rightSlot then
            true
        elif first.Code < 0 && left &&& 1 <> frozen then
            comparer.Bind(leftSlot, right)
        elif second.Code < 0 && right &&& 1 <> frozen then
            comparer.Bind(rightSlot, left)
        elif first.Code < 0 || first.Code <> second.Code then
            false
        else
            let mutable one = (left >>> 1) + 1
            let mutable other = (right >>> 1) + 1
            while one < first.End && comparer.Unify(2 * one + (left &&& 1), 2 * other + (right &&& 1)) do
                one <- lefts[one].End
                other <- rights[other].End
            one = first.End

    member private comparer.Bind(slot: int, reference: int) : bool =
        let acyclic = not (comparer.Occurs(slot, reference))
        bindings[slot] <- reference + 1
        acyclic

    member private _.AcceptsSlowly(term: 'Term) : bool =
        match retrieval with
        | Retrieval.Generalizations -> Syntactic.matchTerm shape term query.Term
        | Retrieval.Instances -> Syntactic.matchTerm shape query.Term term
        | _ -> Syntactic.unify shape (Syntactic.renameApart shape 0 query.Term) (Syntactic.renameApart shape 1 term)
        |> Result.isOk

    member comparer.Accepts(candidate: inref<FlatTerm<'Term>>) : bool =
        let slots = 2 * max query.VariableCount candidate.VariableCount
        if slots > bindings.Length then
            bindings <- Array.zeroCreate slots
        else
            Span(bindings, 0, slots).Clear()
        stored <- candidate.Cells
        fuel <- if query.IsExact && candidate.IsExact then 1000 else -1
        comparer.Unify(0, 1) || fuel < 0 && comparer.AcceptsSlowly candidate.Term
