/// Maps and sets. Finding, adding and removing an element take logarithmic time, and leave the old table as it was.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.Tables

open Mgu.Core

let empty: Table = { Buckets = IntMap.Empty; Opaque = []; SymbolicKeys = 0; Tally = Make.noParts }

let private bucketOf (key: Value) (table: Table) : Value list = IntMap.findOr [] (int key.Hash) table.Buckets
let private symbolicKeys (element: Value) : int = if element.Key.Has Facts.Symbolic then 1 else 0

[<TailCall>]
let rec private findIn (key: Value) (bucket: Value list) : Value =
    match bucket with
    | [] -> null
    | element :: others -> if element.Key.Is key then element else findIn key others

/// The element with this very key; null if there is none.
let find (key: Value) (table: Table) : Value = findIn key (bucketOf key table)

let private without (element: Value) (bucket: Value list) : Value list =
    bucket |> List.filter (fun other -> not (Identity.same other element))

/// With the element in place of any that has its key.
let put (element: Value) (table: Table) : Table =
    let bucket = bucketOf element.Key table
    let old = findIn element.Key bucket
    let others = if isNull old then bucket else without old bucket
    let changed = if others.IsEmpty then [ element ] else List.sortBy _.Key.Hash (element :: others)
    {
        Buckets = IntMap.add (int element.Key.Hash) changed table.Buckets
        Opaque = table.Opaque
        SymbolicKeys = table.SymbolicKeys + (if isNull old then symbolicKeys element else 0)
        Tally = (if isNull old then table.Tally else table.Tally.With(-1, old)).With(1, element)
    }

/// Without an element that it has.
let remove (element: Value) (table: Table) : Table = {
    Buckets =
        match without element (bucketOf element.Key table) with
        | [] -> IntMap.remove (int element.Key.Hash) table.Buckets
        | others -> IntMap.add (int element.Key.Hash) others table.Buckets
    Opaque = table.Opaque
    SymbolicKeys = table.SymbolicKeys - symbolicKeys element
    Tally = table.Tally.With(-1, element)
}

let private addOpaque (table: Table) (part: Value) : Table = {
    table with
        Opaque = List.sortBy _.Hash (part :: table.Opaque)
        Tally = table.Tally.With(1, part)
}

/// The parts of any value of a sort of maps or sets.
let partsOf (value: Value) : Table = if value.Kind.IsMapOrSet then value.Table else addOpaque empty value

/// Whether two of its parts may have a key in common.
let mayOverlap (table: Table) : bool = table.Tally.Count > 1 && not table.HasKnownKeys

let toValue (carrier: Carrier) (table: Table) : Value =
    match table.Opaque with
    | [ whole ] when table.Tally.Count = 1 -> whole
    | _ -> Make.collection carrier table table.Tally (if mayOverlap table then Facts.Partial else Facts.None)

/// A set keeps one of two equal elements. A map with a key twice is undefined, and keeps the second as an opaque part.
let private add (table: Table) (element: Value) : Table =
    if element.Arguments.Length = 1 || isNull (find element.Key table) then
        put element table
    else
        let spoilt = Facts.Symbolic ||| Facts.Partial ||| Facts.Undefined
        let single = put element empty
        addOpaque table (Make.collection element.Carrier single single.Tally spoilt)

/// The union of elements, maps or sets, and opaque parts. It costs the elements of all but the largest.
let concat (meter: Meter) (carrier: Carrier) (parts: Value[]) : Value =
    let count (place: int) = if parts[place].Kind.IsMapOrSet then parts[place].Table.Tally.Count else -1
    let mutable largest = -1
    for place in 0 .. parts.Length - 1 do
        if count place > (if largest < 0 then 0 else count largest) then
            largest <- place
    let mutable union = if largest < 0 then empty else parts[largest].Table
    for place in 0 .. parts.Length - 1 do
        let part = parts[place]
        if part.Kind.IsElement then
            union <- add union part
        elif place <> largest then
            let other = partsOf part
            meter.Spend(8 * other.Tally.Count + union.Opaque.Length)
            union <- List.fold addOpaque (Seq.fold add union other.Elements) other.Opaque
    toValue carrier union

/// Integers by value, then tokens by text, then the rest by hash: an order for people, and the same on every run.
let private compareKeys (one: Value) (other: Value) : int =
    let rank (key: Value) =
        if key.Kind.IsInteger then 0
        elif key.Kind.IsToken then 1
        else 2
    let order =
        match rank one, rank other with
        | 0, 0 -> one.Integer.CompareTo other.Integer
        | 1, 1 -> System.String.CompareOrdinal(one.Text, other.Text)
        | first, second -> compare first second
    if order <> 0 then order else compare one.Hash other.Hash

/// The elements in the order of their keys. A key with one argument, such as a cell, counts as that argument.
let ordered (table: Table) : Value[] =
    let inner (key: Value) = if key.Arguments.Length = 1 then key.Arguments[0] else key
    let byKey (one: Value) (other: Value) =
        match compareKeys (inner one.Key) (inner other.Key) with
        | 0 -> compare one.Hash other.Hash
        | order -> order
    Array.ofSeq table.Elements |> Array.sortWith byKey
