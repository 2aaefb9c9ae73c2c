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

[<RequireQualifiedAccess>]
module internal DiscriminationTree =
    /// Changes the bucket in which the key belongs. `change` is also told its depth.
    let rec private alter
        (key: Cell[])
        (change: int -> IndexEntry<'Term, 'Value> list -> DiscriminationTree<'Term, 'Value>)
        (depth: int)
        (tree: DiscriminationTree<'Term, 'Value>)
        : DiscriminationTree<'Term, 'Value> =
        match tree with
        | Bucket entries -> change depth entries
        | Fork(variable, operators) ->
            let code = key[depth].Code
            let child =
                alter key change (depth + 1) (if code < 0 then variable else IntMap.findOr (Bucket []) code operators)
            let variable, operators =
                match child with
                | _ when code < 0 -> child, operators
                | Bucket [] -> variable, IntMap.remove code operators
                | _ -> variable, IntMap.add code child operators
            match variable, operators with
            | Bucket [], IntMap.Empty -> variable
            | _ -> Fork(variable, operators)

    let rec private addAt
        (depth: int)
        (tree: DiscriminationTree<'Term, 'Value>)
        (entry: IndexEntry<'Term, 'Value>)
        : DiscriminationTree<'Term, 'Value> =
        let extend (depth: int) (entries: IndexEntry<'Term, 'Value> list) : DiscriminationTree<'Term, 'Value> =
            if depth < entry.Key.Cells.Length && entries.Length >= 2 then
                List.fold (addAt depth) (Fork(Bucket [], IntMap.Empty)) (entry :: entries)
            else
                Bucket(entry :: entries)
        alter entry.Key.Cells extend depth tree

    let add
        (entry: IndexEntry<'Term, 'Value>)
        (tree: DiscriminationTree<'Term, 'Value>)
        : DiscriminationTree<'Term, 'Value> =
        addAt 0 tree entry

    /// Changes the entries of the key's bucket.
    let replace
        (key: FlatTerm<'Term>)
        (change: IndexEntry<'Term, 'Value> list -> IndexEntry<'Term, 'Value> list)
        (tree: DiscriminationTree<'Term, 'Value>)
        : DiscriminationTree<'Term, 'Value> =
        alter key.Cells (fun _ entries -> Bucket(change entries)) 0 tree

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
