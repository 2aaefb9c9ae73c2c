/// Maps and sets. Finding, adding and removing an element take logarithmic time, and leave the old table as it was.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.Tables

open System
open System.Collections.Generic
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

/// The table of many elements, made at once.
let private ofElements (elements: Value[]) : Table =
    let hashes = HashSet<int> elements.Length
    let firsts, others = elements |> Array.partition (fun element -> hashes.Add(int element.Key.Hash))
    let table = {
        Buckets = IntMap.ofDistinct (firsts |> Array.map (fun element -> struct (int element.Key.Hash, [ element ])))
        Opaque = []
        SymbolicKeys = Array.sumBy symbolicKeys firsts
        Tally = firsts |> Array.fold (fun (tally: Tally) element -> tally.With(1, element)) Make.noParts
    }
    Array.fold add table others

/// The union of elements, maps or sets, and opaque parts. It costs the elements of all but the largest.
let concat (meter: Meter) (carrier: Carrier) (parts: Value[]) : Value =
    let count (place: int) = if parts[place].Kind.IsMapOrSet then parts[place].Table.Tally.Count else -1
    let mutable largest = -1
    for place in 0 .. parts.Length - 1 do
        if count place > (if largest < 0 then 0 else count largest) then
            largest <- place
    let isBulk = largest < 0 && int64 parts.Length > Tree.SmallSize
    let mutable union =
        if isBulk then ofElements (parts |> Array.filter _.Kind.IsElement)
        elif largest < 0 then empty
        else parts[largest].Table
    for place in 0 .. parts.Length - 1 do
        let part = parts[place]
        if part.Kind.IsElement then
            if not isBulk then union <- add union part
        elif place <> largest then
            let other = partsOf part
            meter.Spend(8 * other.Tally.Count + union.Opaque.Length)
            union <- List.fold addOpaque (Seq.fold add union other.Elements) other.Opaque
    toValue carrier union

/// The elements in an order for people, which is the same on every run: by their keys, with integers by value, then
/// tokens by text, then the rest by hash. A key with one argument, such as a cell, counts as that argument.
let ordered (table: Table) : Value[] =
    let keyOf (element: Value) =
        if element.Key.Arguments.Length = 1 then element.Key.Arguments[0] else element.Key
    let integers, rest = Array.ofSeq table.Elements |> Array.partition (keyOf >> _.Kind.IsInteger)
    let tokens, others = rest |> Array.partition (keyOf >> _.Kind.IsToken)
    Array.Sort(integers |> Array.map (keyOf >> _.Integer), integers)
    Array.Sort(tokens |> Array.map (keyOf >> _.Text), tokens, StringComparer.Ordinal)
    Array.Sort(others |> Array.map _.Key.Hash, others)
    Array.concat [ integers; tokens; others ]
