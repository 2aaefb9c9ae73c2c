namespace Mgu.Core.Kore

open System
open System.Collections.Immutable
open Mgu.Core

/// What stands at the root of a value.
[<RequireQualifiedAccess>]
type internal HeadKind =
    | Constructor
    /// A constructor that has equations, which are tried whenever it is applied.
    | Anywhere
    | Function
    /// One entry of a map, or one item of a set or list. It is found only inside its collection.
    | Element
    | MapOrSet
    | List
    | Integer
    /// Any other domain value, held as text.
    | Token
    | Variable
    | Connective

/// What is known of a value without looking into it.
[<Flags>]
type internal Facts =
    | None = 0
    /// It holds a variable, or a call that could not be evaluated.
    | Symbolic = 1
    /// Some instance may be undefined.
    | Partial = 2
    /// Every instance is undefined.
    | Undefined = 4
    /// It holds a placeholder for a part of a subject that matching could not find.
    | Unknown = 8
    /// It holds a connective such as `\or`, and so may stand for several values.
    | Several = 16
    /// The five above pass from a child to its parent, and those below are of the root alone.
    | Inherited = 31
    /// Nothing is applied to a value that has one of these.
    | Spoilt = 28
    /// An instance may have another head.
    | Flexible = 32
    | True = 64
    | False = 128

/// A sort, with the heads of the values that it has built in.
[<Sealed; AllowNullLiteral>]
type internal Carrier(sort: Sort, number: int, hook: string) =
    member _.Sort: Sort = sort

    /// Its place among the declared sorts; -1 if it has parameters.
    member _.Number: int = number

    member _.Hook: string = hook

    /// The head of its integers, tokens or collections.
    member val Literal: Head = null with get, set

    /// Of a collection: the head of its elements, and the function that tests for a key, if one is declared.
    member val Element: Head = null with get, set
    member val HasKey: Head = null with get, set

    member val True: Value = null with get, set
    member val False: Value = null with get, set

/// A symbol as evaluation sees it. The members of a family of overloads share one `number` and one `hash`.
and [<Sealed; AllowNullLiteral>] internal Head
    (kind: HeadKind, name: string, number: int, hash: int64, carrier: Carrier, symbol: KoreSymbol option, sorts: Sort[])
    =
    let isNamedByNumber = number >= 0 && sorts.Length = 0

    member _.Kind: HeadKind = kind
    member _.Name: string = name

    /// Its letter in a rule automaton; -1 for what no definition declares.
    member _.Number: int = number

    member _.Hash: int64 = hash
    member _.Carrier: Carrier = carrier
    member _.Symbol: KoreSymbol = symbol.Value
    member _.Sorts: Sort[] = sorts
    member val Arguments: Carrier[] = [||] with get, set
    member val Hook: string = "" with get, set
    member val IsPartial: bool = false with get, set
    member val IsOverloaded: bool = false with get, set

    /// The overloads below this one, each before those above it.
    member val Lower: Head[] = [||] with get, set

    member _.Is(other: Head) : bool =
        number = other.Number && (isNamedByNumber || name = other.Name && Sorts.equal sorts other.Sorts)

/// A term as evaluation holds it. It differs from a `KoreTerm` in what makes a step cheap: integers are numbers,
/// collections are persistent trees, and there are no injections, since each value knows its own least sort.
and [<Sealed; AllowNullLiteral>] internal Value
    (head: Head, arguments: Value[], data: obj, facts: Facts, hash: int64, size: int) =
    member _.Head: Head = head
    member _.Kind: HeadKind = head.Kind
    member _.Carrier: Carrier = head.Carrier
    member _.Arguments: Value[] = arguments
    member _.Facts: Facts = facts
    member _.Hash: int64 = hash

    /// Nodes, with shared ones counted each time, up to about a billion.
    member _.Size: int = size

    member _.Has(any: Facts) : bool = facts &&& any <> Facts.None
    member _.Integer: bigint = unbox data
    member _.Text: string = unbox data
    member _.Table: Table = unbox data
    member _.Sequence: Sequence = unbox data
    member _.Variable: KoreTerm = unbox data
    member _.IsConnective(name: string) : bool = head.Kind.IsConnective && head.Name = name
    member _.IsCollection: bool = head.Kind.IsMapOrSet || head.Kind.IsList

    /// Of an element of a map or set.
    member _.Key: Value = arguments[0]

    /// The term that it was last exported as. Threads that race to fill this store equal terms.
    member val Exported: KoreTerm option = None with get, set

    /// In an order that equal values share.
    member value.Children: Value[] =
        match head.Kind with
        | HeadKind.MapOrSet -> Array.append (Array.ofSeq value.Table.Elements) (Array.ofList value.Table.Opaque)
        | HeadKind.List -> Array.ofSeq value.Sequence.Items
        | _ -> arguments

    member private value.Resembles(other: Value) : bool =
        hash = other.Hash
        && head.Is other.Head
        && match head.Kind with
           | HeadKind.Integer -> value.Integer.Equals other.Integer
           | HeadKind.Token -> value.Text = other.Text
           | HeadKind.Variable -> value.Variable.Is other.Variable
           | HeadKind.MapOrSet -> value.Table.Tally.Count = other.Table.Tally.Count
           | HeadKind.List -> value.Sequence.Tally.Count = other.Sequence.Tally.Count
           | _ -> arguments.Length = other.Arguments.Length

    /// For small values, by plain recursion.
    member private value.IsSmall(other: Value) : bool =
        let mutable place = 0
        let mutable agrees = Identity.same value other || value.Resembles other
        let children =
            if Identity.same value other || size = 1 || not agrees then
                Array.empty
            else
                value.Children
        let others = if children.Length = 0 then children else other.Children
        while agrees && place < children.Length do
            agrees <- children[place].IsSmall others[place]
            place <- place + 1
        agrees

    member value.Is(other: Value) : bool =
        if int64 size <= Tree.SmallSize then
            value.IsSmall other
        else
            hash = other.Hash && Tree.equal (fun (one: Value) two -> one.Resembles two) _.Children value other

    override value.Equals(other: obj) : bool =
        match other with
        | :? Value as that -> value.Is that
        | _ -> false

    override _.GetHashCode() : int = int hash

/// Sums over the parts of a collection, from which its hash and its facts follow whatever its size.
and [<Struct; NoEquality; NoComparison>] internal Tally = {
    Count: int
    Hash: int64
    Size: int64
    Symbolic: int
    Partial: int
    /// What any part has of `Facts.Spoilt`. Nothing takes such a collection apart.
    Spoilt: Facts
} with

    /// With the part counted once more, or with a sign of -1 once less.
    member tally.With(sign: int, part: Value) : Tally = {
        Count = tally.Count + sign
        Hash = tally.Hash + int64 sign * part.Hash
        Size = tally.Size + int64 sign * int64 part.Size
        Symbolic = tally.Symbolic + (if part.Has Facts.Symbolic then sign else 0)
        Partial = tally.Partial + (if part.Has Facts.Partial then sign else 0)
        Spoilt = tally.Spoilt ||| (part.Facts &&& Facts.Spoilt)
    }

/// The parts of a map or set: elements by the hash of their keys, and opaque parts such as variables, by their hashes.
and [<NoEquality; NoComparison>] internal Table = {
    Buckets: IntMap<Value list>
    Opaque: Value list
    SymbolicKeys: int
    Tally: Tally
} with

    member table.Elements: seq<Value> = IntMap.values table.Buckets |> Seq.concat
    member table.ElementCount: int = table.Tally.Count - table.Opaque.Length

    /// Whether it is known which keys it has.
    member table.HasKnownKeys: bool = table.Opaque.IsEmpty && table.SymbolicKeys = 0

/// The parts of a list in order, of which `OpaqueCount` are not elements but stand for any number of them.
and [<NoEquality; NoComparison>] internal Sequence = { Items: ImmutableList<Value>; OpaqueCount: int; Tally: Tally }
