/// The pairs among some terms that unify, each term having its own variables.
///
/// Variants unify with the same terms, so they are indexed and looked up once, as a group. That matters because the
/// small terms, which unify with the most others, are the ones that repeat.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Terms.UnifiablePairs

open System
open System.Collections.Generic
open System.Runtime.InteropServices
open Mgu.Core

/// Terms that are variants: one of them as the key, and the places of all as the value.
type private Variants<'Term> = IndexEntry<'Term, ResizeArray<int>>

/// The groups; and for each term, the number of its group.
let private group (shape: Shape<'Term>) (meter: Meter) (terms: 'Term[]) : Variants<'Term>[] * int[] =
    let hashOf (cells: Cell[]) : int =
        let mutable hash = HashCode()
        hash.AddBytes(MemoryMarshal.AsBytes(ReadOnlySpan cells))
        hash.ToHashCode()
    let alike (left: Cell[]) (right: Cell[]) : bool = ReadOnlySpan(left).SequenceEqual(ReadOnlySpan right)
    let byCells = Dictionary<Cell[], int>(HashIdentity.FromFunctions hashOf alike)
    let groups, groupOf = ResizeArray(), Array.zeroCreate terms.Length
    let mutable operators = FlatTerm.noOperators
    for place in 0 .. terms.Length - 1 do
        meter.Spend 50
        let key, numbered = FlatTerm.flatten shape operators terms[place]
        operators <- numbered
        if key.IsExact && not (byCells.TryAdd(key.Cells, groups.Count)) then
            groupOf[place] <- byCells[key.Cells]
        else
            groupOf[place] <- groups.Count
            groups.Add { Key = key; Value = ResizeArray 1; Serial = int64 groups.Count }
        groups[groupOf[place]].Value.Add place
    groups.ToArray(), groupOf

/// The places of the pairs, the smaller first, in lexicographic order.
let list (shape: Shape<'Term>) (meter: Meter) (terms: 'Term[]) : seq<struct (int * int)> =
    seq {
        let groups, groupOf = group shape meter terms
        let mutable tree = Bucket []
        for entry in groups do
            meter.Spend 50
            tree <- tree.Add(entry, 0)
        for first in 0 .. terms.Length - 1 do
            let partners = ResizeArray<int>()
            let gather (entry: Variants<'Term>) : unit =
                meter.Spend entry.Value.Count
                for second in entry.Value do
                    if second > first then partners.Add second
            Retriever(shape, groups[groupOf[first]].Key, Retrieval.Unifiable, meter, gather).Visit(tree, 0, 0)
            partners.Sort()
            for second in partners do
                meter.Spend 1
                yield struct (first, second)
    }

/// Lexicographic, with variables before operators. Neighbours in this order visit much the same nodes of a tree, which
/// are then in the cache; and a look-up is cheap where the stored term has the variable, and dear where the query has
/// it.
let private generalFirst (left: IndexEntry<'Term, 'Value>) (right: IndexEntry<'Term, 'Value>) : int =
    let lefts, rights = left.Key.Cells, right.Key.Cells
    let mutable place = 0
    while place < min lefts.Length rights.Length - 1 && max -1 lefts[place].Code = max -1 rights[place].Code do
        place <- place + 1
    compare (max -1 lefts[place].Code) (max -1 rights[place].Code)

/// Each group is looked up among those before it, which halves the work.
let count (shape: Shape<'Term>) (meter: Meter) (terms: 'Term[]) : int64 =
    let total = ref 0L
    let mutable tree = Bucket []
    for own in fst (group shape meter terms) |> Array.sortWith generalFirst do
        let size = int64 own.Value.Count
        let tally (entry: Variants<'Term>) : unit = total.Value <- total.Value + size * int64 entry.Value.Count
        total.Value <- total.Value + size * (size - 1L) / 2L
        Retriever(shape, own.Key, Retrieval.Unifiable, meter, tally).Visit(tree, 0, 0)
        meter.Spend 50
        tree <- tree.Add(own, 0)
    total.Value
