namespace Mgu.Core.Kore

open System
open Mgu.Core

/// What is at the root of a term. Terms are the unifier's inner loop, so they are one class with this as its tag.
[<RequireQualifiedAccess>]
type internal TermKind =
    | Variable
    /// A variable under its quantifier. No substitution touches it.
    | Bound
    | Value
    | Application
    /// Never of a sort into itself, and never of another injection.
    | Injection
    /// A map, set or list of one element.
    | Element
    /// A map or set of no items or of several, flattened.
    | MapOrSet
    /// A list of no items or of several, flattened.
    | List
    | Connective

/// What may occur in a term, so that a traversal can pass over the parts that do not concern it.
[<Flags>]
type internal Traits =
    | None = 0
    | Variables = 1
    | Bound = 2
    | Connectives = 4
    | Functions = 8
    | Overloads = 16
    /// Some instance may be undefined: there is a partial function, or there are keys that may coincide.
    | Partial = 32
    /// Every instance is undefined: there is a repeated key, or `\bottom`.
    | Undefined = 64
    /// Of the root alone: it matches everything or nothing.
    | Predicate = 128
    /// Two terms with none of these are equal only if they are the same term.
    | Symbolic = 31

/// A well-sorted pattern in normal form. Equality is structural, up to the order within maps and sets.
/// For a map or set, `arguments` holds the opaque parts (frames and functions) and `entries` the elements.
[<Sealed>]
type internal KoreTerm
    (
        kind: TermKind,
        name: string,
        symbol: KoreSymbol option,
        sorts: Sort[],
        sort: Sort,
        arguments: KoreTerm[],
        entries: Entries option,
        traits: Traits
    ) =
    let hash =
        let mutable sum =
            match entries, symbol with
            | Some present, _ -> present.Hash
            | None, Some declared when kind.IsApplication -> Sorts.hash declared.Hash sorts
            | None, Some _ -> int64 (kind.GetHashCode())
            | None, None -> Hashing.text name + int64 (kind.GetHashCode())
        for argument in arguments do
            sum <- if kind.IsMapOrSet then sum + argument.Hash else Hashing.mix sum argument.Hash
        Hashing.mix sum sort.Hash

    let size =
        let mutable sum = if entries.IsSome then entries.Value.Size + 1L else 1L
        for argument in arguments do
            sum <- Tree.addSizes sum argument.Size
        sum

    member _.Kind: TermKind = kind

    /// The name of the variable, symbol or connective, or the text of the value.
    member _.Name: string = name

    /// Of an application, an injection or a collection.
    member _.Symbol: KoreSymbol = symbol.Value

    /// The sort parameters of an application or a connective.
    member _.Sorts: Sort[] = sorts

    member _.Sort: Sort = sort
    member _.Arguments: KoreTerm[] = arguments
    member _.Entries: Entries = entries.Value
    member _.Traits: Traits = traits
    member _.Hash: int64 = hash

    /// Nodes, with shared ones counted each time.
    member _.Size: int64 = size

    member _.Has(any: Traits) : bool = traits &&& any <> Traits.None
    member _.Plays(role: SymbolRole) : bool = kind.IsApplication && symbol.Value.Role = role
    member _.IsConnective(wanted: string) : bool = kind.IsConnective && name = wanted
    member _.IsConstructor: bool = kind.IsApplication && symbol.Value.IsConstructor
    member _.IsFunction: bool = kind.IsApplication && not symbol.Value.IsConstructor
    member _.IsCollection: bool = kind.IsElement || kind.IsMapOrSet || kind.IsList

    /// Whether no instance has another head, overloads apart.
    member term.IsRigid: bool = kind.IsValue || term.IsConstructor || term.IsCollection

    /// The term beneath the injection, if there is one.
    member term.Bare: KoreTerm = if kind.IsInjection then arguments[0] else term

    /// Of an element of a map or set.
    member _.Key: KoreTerm = arguments[0]

    member _.Children: KoreTerm[] =
        if entries.IsSome then Array.append (entries.Value.ToArray()) arguments else arguments

    /// The children in an order that equal terms share.
    member private _.Ordered: KoreTerm[] =
        if entries.IsSome then
            Array.append (entries.Value.ByKey()) (arguments |> Array.sortBy _.Hash)
        else
            arguments

    member _.HasHeadOf(other: KoreTerm) : bool =
        kind = other.Kind && name = other.Name && sort.Is other.Sort && Sorts.equal sorts other.Sorts

    member private term.Resembles(other: KoreTerm) : bool =
        hash = other.Hash
        && term.HasHeadOf other
        && arguments.Length = other.Arguments.Length
        && (entries.IsNone || entries.Value.Count = other.Entries.Count)

    member term.Is(other: KoreTerm) : bool =
        Identity.same term other
        || (term.Resembles other
            && (size = 1L || Tree.equal (fun (one: KoreTerm) two -> one.Resembles two) _.Ordered term other))

    override term.Equals(other: obj) : bool =
        match other with
        | :? KoreTerm as that -> term.Is that
        | _ -> false

    override _.GetHashCode() : int = int hash

/// The elements of a map or set in the order written, each at a place, with an index by the hash of the key.
/// Taking a few out shares the arrays, so the frame of a large map costs next to nothing.
and [<NoEquality; NoComparison>] internal Entries = {
    All: KoreTerm[]
    /// The hashes of the keys, rising.
    KeyHashes: int64[]
    /// The place of each of `KeyHashes`.
    KeyPlaces: int[]
    /// The places of the keys that are symbolic.
    Symbolic: int[]
    Removed: Set<int>
    Count: int
    Hash: int64
    Size: int64
    /// Those of `All`: a superset of those of what is left.
    Traits: Traits
} with

    member private entries.Has(place: int) : bool = not (entries.Removed.Contains place)

    member private entries.At(places: int[]) : KoreTerm[] =
        Array.map (Array.get entries.All) (if entries.Removed.IsEmpty then places else Array.filter entries.Has places)

    member entries.Places: seq<int> = seq { 0 .. entries.All.Length - 1 } |> Seq.filter entries.Has
    member entries.SymbolicPlaces: seq<int> = entries.Symbolic |> Seq.filter entries.Has
    member entries.ByKey() : KoreTerm[] = entries.At entries.KeyPlaces

    member entries.ToArray() : KoreTerm[] =
        if entries.Removed.IsEmpty then
            entries.All
        else
            entries.At(Array.init entries.All.Length id)

    /// The place of the element with this very key.
    member entries.Find(key: KoreTerm) : int option =
        let rank = Array.BinarySearch<int64>(entries.KeyHashes, key.Hash)
        let mutable next = rank
        while next > 0 && entries.KeyHashes[next - 1] = key.Hash do
            next <- next - 1
        let mutable found = None
        while found.IsNone && rank >= 0 && next < entries.All.Length && entries.KeyHashes[next] = key.Hash do
            let place = entries.KeyPlaces[next]
            if entries.All[place].Key.Is key && entries.Has place then
                found <- Some place
            next <- next + 1
        found

    /// Two elements with the same key.
    member entries.Repeat: (KoreTerm * KoreTerm) option =
        let at (rank: int) = entries.All[entries.KeyPlaces[rank]]
        let repeats (rank: int) =
            entries.KeyHashes[rank - 1] = entries.KeyHashes[rank] && (at (rank - 1)).Key.Is((at rank).Key)
        let mutable rank = 1
        while rank < entries.All.Length && not (repeats rank) do
            rank <- rank + 1
        if rank < entries.All.Length then Some(at (rank - 1), at rank) else None
