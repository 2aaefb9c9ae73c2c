namespace Mgu.Core

open System
open System.Collections.Generic
open Mgu.Core.Terms

/// Terms with values, to be found by unification or matching. It is an immutable value, so any number of threads may
/// read it. The variables of a query are apart from those of the entries, whatever their names. Answers are exact, and
/// come in the order in which they were added.
[<Sealed; StructuredFormatDisplay("{Text}")>]
type TermIndex<'Term, 'Value>
    private
    (
        shape: Shape<'Term>,
        operators: OperatorNumbering,
        tree: DiscriminationTree<'Term, 'Value>,
        count: int,
        serial: int64
    ) =
    internal new(shape: Shape<'Term>) = TermIndex(shape, FlatTerm.noOperators, Bucket [], 0, 0L)

    /// How many entries there are.
    member _.Count: int = count

    /// The index with one more entry. The same term may be there many times.
    member _.Add(term: 'Term, value: 'Value) : TermIndex<'Term, 'Value> =
        let key, operators = FlatTerm.flatten shape operators term
        let larger = tree.Add({ Key = key; Value = value; Serial = serial }, 0)
        TermIndex(shape, operators, larger, count + 1, serial + 1L)

    /// The index without the entries that have an equal term and an equal value.
    member _.Remove(term: 'Term, value: 'Value) : TermIndex<'Term, 'Value> =
        let removed = ref 0
        let isTarget (entry: IndexEntry<'Term, 'Value>) : bool =
            let found =
                EqualityComparer<'Value>.Default.Equals(entry.Value, value)
                && Structure.equal shape entry.Key.Term term
            if found then removed.Value <- removed.Value + 1
            found
        let smaller = tree.Remove(fst (FlatTerm.flatten shape operators term), isTarget)
        TermIndex(shape, operators, smaller, count - removed.Value, serial)

    member internal _.Retrieve(query: 'Term, retrieval: Retrieval) : struct ('Term * 'Value)[] =
        let found = ResizeArray()
        let key, _ = FlatTerm.flatten shape operators query
        Retriever(shape, key, retrieval, Meter.Unlimited(), found.Add).Visit(tree, 0, 0)
        found.Sort(fun first second -> compare first.Serial second.Serial)
        Array.init found.Count (fun place -> struct (found[place].Key.Term, found[place].Value))

    /// The first 100 entries, as in `index [f(X) ↦ 1; g(a) ↦ 2]`.
    member _.Text: string =
        let entries = ResizeArray<IndexEntry<'Term, 'Value>>()
        let enter (part: DiscriminationTree<'Term, 'Value>) : DiscriminationTree<'Term, 'Value>[] =
            match part with
            | Bucket found ->
                entries.AddRange found
                [||]
            | Fork(variable, operators) -> [| variable; yield! IntMap.values operators |]
        Tree.walk enter tree
        let show (entry: IndexEntry<'Term, 'Value>) : string =
            shape.Show(entry.Key.Term, 200) + " ↦ " + Spelling.briefly entry.Value
        let rest = if count > 100 then "; ... " + string count + " in all" else ""
        "index ["
        + String.concat "; " (entries |> Seq.sortBy _.Serial |> Seq.truncate 100 |> Seq.map show)
        + rest
        + "]"

    override index.ToString() : string = index.Text

/// An index of terms.
[<RequireQualifiedAccess>]
module TermIndex =
    let private listed (found: struct ('Term * 'Value)[]) : ('Term * 'Value) list =
        List.init found.Length (fun place -> found[place].ToTuple())

    /// The index with no entries.
    [<GeneralizableValue>]
    let empty<'Term, 'Value> : TermIndex<'Term, 'Value> = TermIndex Shapes.Of<'Term>

    /// The index with one more entry.
    let add (term: 'Term) (value: 'Value) (index: TermIndex<'Term, 'Value>) : TermIndex<'Term, 'Value> =
        index.Add(term, value)

    /// The index of these entries.
    let ofSeq<'Term, 'Value> (entries: seq<'Term * 'Value>) : TermIndex<'Term, 'Value> =
        entries |> Seq.fold (fun index (term, value) -> add term value index) empty

    /// The index without the entries that have an equal term and an equal value.
    let remove (term: 'Term) (value: 'Value) (index: TermIndex<'Term, 'Value>) : TermIndex<'Term, 'Value> =
        index.Remove(term, value)

    /// The entries that unify with the query.
    let unifiable (query: 'Term) (index: TermIndex<'Term, 'Value>) : ('Term * 'Value) list =
        listed (index.Retrieve(query, Retrieval.Unifiable))

    /// The entries that the query is an instance of.
    let generalizations (query: 'Term) (index: TermIndex<'Term, 'Value>) : ('Term * 'Value) list =
        listed (index.Retrieve(query, Retrieval.Generalizations))

    /// The entries that are instances of the query.
    let instances (query: 'Term) (index: TermIndex<'Term, 'Value>) : ('Term * 'Value) list =
        listed (index.Retrieve(query, Retrieval.Instances))

    /// The places of the pairs that unify when each term has its own variables. Places count from 0, the smaller comes
    /// first, and the pairs are in lexicographic order. An enumeration that reaches a limit raises `GaveUpException`.
    let unifiablePairs<'Term> (budget: Budget) (terms: seq<'Term>) : seq<int * int> =
        Seq.delay (fun () -> UnifiablePairs.list Shapes.Of<'Term> (Meter budget) (Seq.toArray terms))
        |> Seq.map (fun (struct (first, second)) -> first, second)

    /// How many such pairs there are, without listing them.
    let countUnifiablePairs<'Term> (budget: Budget) (terms: seq<'Term>) : Result<int64, Limit> =
        Meter.Spending(budget, fun meter -> UnifiablePairs.count Shapes.Of<'Term> meter (Seq.toArray terms))
