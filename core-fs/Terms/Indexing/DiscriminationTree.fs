namespace Mgu.Core.Terms

open Mgu.Core

// Keys have a bounded length, and so has the recursion.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

/// A term in an index, with its value and the number that says when it was added.
[<NoEquality; NoComparison>]
type internal IndexEntry<'Term, 'Value> = { Key: FlatTerm<'Term>; Value: 'Value; Serial: int64 }

/// A persistent trie over the cells of terms, in which all variables look alike. A few entries share a bucket before
/// it forks, which spares long chains of single children. It only narrows the candidates: `FlatUnifier` decides.
[<NoEquality; NoComparison>]
type internal DiscriminationTree<'Term, 'Value> =
    | Bucket of entries: IndexEntry<'Term, 'Value> list
    | Fork of variable: DiscriminationTree<'Term, 'Value> * operators: IntMap<DiscriminationTree<'Term, 'Value>>

    /// Changes the bucket in which the key belongs. `change` is also told its depth.
    member private tree.Alter
        (key: Cell[], depth: int, change: int -> IndexEntry<'Term, 'Value> list -> DiscriminationTree<'Term, 'Value>)
        : DiscriminationTree<'Term, 'Value> =
        match tree with
        | Bucket entries -> change depth entries
        | Fork(variable, operators) ->
            let code = key[depth].Code
            let child =
                (if code < 0 then variable else IntMap.findOr (Bucket []) code operators).Alter(key, depth + 1, change)
            let variable, operators =
                match child with
                | _ when code < 0 -> child, operators
                | Bucket [] -> variable, IntMap.remove code operators
                | _ -> variable, IntMap.add code child operators
            match variable, operators with
            | Bucket [], IntMap.Empty -> variable
            | _ -> Fork(variable, operators)

    /// Adds to a tree that stands at this depth of the keys.
    member tree.Add(entry: IndexEntry<'Term, 'Value>, depth: int) : DiscriminationTree<'Term, 'Value> =
        let extend (depth: int) (entries: IndexEntry<'Term, 'Value> list) : DiscriminationTree<'Term, 'Value> =
            if depth < entry.Key.Cells.Length && entries.Length >= 2 then
                (Fork(Bucket [], IntMap.Empty), entry :: entries)
                ||> List.fold (fun fork next -> fork.Add(next, depth))
            else
                Bucket(entry :: entries)
        tree.Alter(entry.Key.Cells, depth, extend)

    /// Drops some entries of the key's bucket.
    member tree.Remove
        (key: FlatTerm<'Term>, isDropped: IndexEntry<'Term, 'Value> -> bool)
        : DiscriminationTree<'Term, 'Value> =
        tree.Alter(key.Cells, 0, fun _ entries -> Bucket(List.filter (isDropped >> not) entries))

/// Calls `found` on every entry that stands in the relation to the query, in no set order.
[<Sealed>]
type internal Retriever<'Term, 'Value>
    (
        shape: Shape<'Term>,
        key: FlatTerm<'Term>,
        retrieval: Retrieval,
        meter: Meter,
        found: IndexEntry<'Term, 'Value> -> unit
    ) =
    let query = key.Cells
    let unifier = FlatUnifier(shape, key, retrieval)

    /// Follows every operator, for a query that has a variable here or is cut short.
    member private walk.VisitAll(operators: IntMap<DiscriminationTree<'Term, 'Value>>, place: int, skip: int) : unit =
        match operators with
        | IntMap.Empty -> ()
        | IntMap.Entry(code, child) -> walk.Visit(child, place, skip + FlatTerm.arity code)
        | IntMap.Fork(_, parts) ->
            for part in parts do
                walk.VisitAll(part, place, skip)

    /// `skip` stored subterms are to be passed before the query goes on at `place`.
    member walk.Visit(tree: DiscriminationTree<'Term, 'Value>, place: int, skip: int) : unit =
        match tree with
        | Bucket entries ->
            for entry in entries do
                meter.Spend 4
                if unifier.Accepts &entry.Key then found entry
        | Fork(variable, operators) when skip > 0 || place = query.Length ->
            walk.Visit(variable, place, max 0 (skip - 1))
            walk.VisitAll(operators, place, max 0 (skip - 1))
        | Fork(variable, operators) ->
            let cell = query[place]
            if cell.IsVariable || not retrieval.IsInstances then
                walk.Visit(variable, cell.End, 0)
            if not cell.IsVariable then
                walk.Visit(IntMap.findOr (Bucket []) cell.Code operators, place + 1, 0)
            elif not retrieval.IsGeneralizations then
                walk.VisitAll(operators, place + 1, 0)
