namespace Mgu.Core

open System.Collections.Generic
open Mgu.Core.Terms

/// Terms with values, to be found by unification or matching. It is an immutable value, so any number of threads may
/// read it. The variables of a query are apart from those of the entries, whatever their names. Answers are exact, and
/// come in the order in which they were added.
[<Sealed>]
type TermIndex<'Term, 'Value>
    private (shape: Shape<'Term>, tree: DiscriminationTree<'Term, 'Value>, count: int, serial: int64) =
    internal new(shape: Shape<'Term>) = TermIndex(shape, Bucket [], 0, 0L)

    /// How many entries there are.
    member _.Count: int = count

    member internal _.Add(key: FlatTerm<'Term>, value: 'Value) : TermIndex<'Term, 'Value> =
        TermIndex(
            shape,
            DiscriminationTree.add { Key = key; Value = value; Serial = serial } tree,
            count + 1,
            serial + 1L
        )

    /// The index with one more entry. The same term may be there many times.
    member index.Add(term: 'Term, value: 'Value) : TermIndex<'Term, 'Value> = index.Add(FlatTerm.Of(shape, term), value)

    /// The index without the entries that have an equal term and an equal value.
    member _.Remove(term: 'Term, value: 'Value) : TermIndex<'Term, 'Value> =
        let removed = ref 0
        let isTarget (entry: Entry<'Term, 'Value>) : bool =
            EqualityComparer<'Value>.Default.Equals(entry.Value, value)
            && Structure.equal shape entry.Key.Term term
        let without (entries: Entry<'Term, 'Value> list) : Entry<'Term, 'Value> list =
            let gone, kept = List.partition isTarget entries
            removed.Value <- gone.Length
            kept
        let smaller = DiscriminationTree.replace (FlatTerm.Of(shape, term)) without tree
        TermIndex(shape, smaller, count - removed.Value, serial)

    /// Calls `found` on the answers among the entries from the serial number `since` on, in no set order.
    member internal _.Search
        (query: FlatTerm<'Term>, retrieval: Retrieval, since: int64, meter: Meter, found: Entry<'Term, 'Value> -> unit)
        : unit =
        let comparer = FlatComparer(shape, query, retrieval)
        let check (entry: Entry<'Term, 'Value>) : unit =
            meter.Spend 4
            if entry.Serial >= since && comparer.Accepts entry.Key then
                found entry
        Candidates(query.Cells, retrieval, check).Visit(tree, 0, 0)

    member internal index.Retrieve(query: 'Term, retrieval: Retrieval) : Entry<'Term, 'Value>[] =
        let found = ResizeArray()
        index.Search(FlatTerm.Of(shape, query), retrieval, 0L, Meter Budget.unlimited, found.Add)
        found.Sort(fun first second -> compare first.Serial second.Serial)
        found.ToArray()

/// An index of terms.
[<RequireQualifiedAccess>]
module TermIndex =
    let private retrieve
        (retrieval: Retrieval)
        (query: 'Term)
        (index: TermIndex<'Term, 'Value>)
        : ('Term * 'Value) list = [ for entry in index.Retrieve(query, retrieval) -> entry.Key.Term, entry.Value ]

    /// The index with no entries.
    [<GeneralizableValue>]
    let empty<'Term, 'Value when 'Term :> IUnifiable<'Term>> : TermIndex<'Term, 'Value> =
        TermIndex UnifiableShape<'Term>.Instance

    /// The index with one more entry.
    let add (term: 'Term) (value: 'Value) (index: TermIndex<'Term, 'Value>) : TermIndex<'Term, 'Value> =
        index.Add(term, value)

    /// The index of these entries.
    let ofSeq<'Term, 'Value when 'Term :> IUnifiable<'Term>> (entries: seq<'Term * 'Value>) : TermIndex<'Term, 'Value> =
        entries |> Seq.fold (fun index (term, value) -> add term value index) empty

    /// The index without the entries that have an equal term and an equal value.
    let remove (term: 'Term) (value: 'Value) (index: TermIndex<'Term, 'Value>) : TermIndex<'Term, 'Value> =
        index.Remove(term, value)

    /// The entries that unify with the query.
    let unifiable (query: 'Term) (index: TermIndex<'Term, 'Value>) : ('Term * 'Value) list =
        retrieve Retrieval.Unifiable query index

    /// The entries that the query is an instance of.
    let generalizations (query: 'Term) (index: TermIndex<'Term, 'Value>) : ('Term * 'Value) list =
        retrieve Retrieval.Generalizations query index

    /// The entries that are instances of the query.
    let instances (query: 'Term) (index: TermIndex<'Term, 'Value>) : ('Term * 'Value) list =
        retrieve Retrieval.Instances query index

/// The pairs among some terms that unify, each term having its own variables.
[<RequireQualifiedAccess>]
module internal UnifiablePairs =
    let private keysOf (shape: Shape<'Term>) (meter: Meter) (terms: 'Term[]) : FlatTerm<'Term>[] =
        terms
        |> Array.map (fun term ->
            meter.Spend 50
            FlatTerm.Of(shape, term))

    /// The places of the pairs, the smaller first, in lexicographic order.
    let list (shape: Shape<'Term>) (meter: Meter) (terms: 'Term[]) : seq<struct (int * int)> =
        seq {
            let keys = keysOf shape meter terms
            let index =
                keys
                |> Array.fold
                    (fun (index: TermIndex<'Term, int>) key ->
                        meter.Spend 50
                        index.Add(key, index.Count))
                    (TermIndex shape)
            for first in 0 .. keys.Length - 1 do
                let partners = ResizeArray<int>()
                index.Search(
                    keys[first],
                    Retrieval.Unifiable,
                    int64 first + 1L,
                    meter,
                    fun entry -> partners.Add entry.Value
                )
                partners.Sort()
                for second in partners -> struct (first, second)
        }

    /// Each term is looked up among those before it, which halves the work of listing.
    let count (shape: Shape<'Term>) (meter: Meter) (terms: 'Term[]) : int64 =
        let total = ref 0L
        let mutable index = TermIndex<'Term, int> shape
        for key in keysOf shape meter terms do
            meter.Spend 50
            index.Search(key, Retrieval.Unifiable, 0L, meter, fun _ -> total.Value <- total.Value + 1L)
            index <- index.Add(key, 0)
        total.Value
