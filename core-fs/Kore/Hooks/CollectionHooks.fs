/// The meanings of the hooks on maps, sets and lists. `None` is undefined, and a null value leaves the call.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.CollectionHooks

open Mgu.Core

/// An element of the call's own sort.
let element (call: HookCall) (arguments: Value[]) : Value = Make.rigid call.Head.Carrier.Element arguments

let private truth (call: HookCall) (holds: bool) : Value = Make.boolean call.Head.Carrier holds

/// What a call gives where its key is found, and where it is not. If the key can only be in one opaque part, the call
/// stays with that part as its argument at `place`.
let byKey
    (call: HookCall)
    (place: int)
    (key: Value, table: Table)
    (found: Value -> Value)
    (absent: unit -> Value)
    : Value =
    match Equality.locate call.Meter call.Vocabulary key table with
    | Location.At entry -> found entry
    | Location.Nowhere -> absent ()
    | Location.Within part -> Make.call call.Head (Array.updateAt place part call.Arguments)
    | Location.Uncertain -> null

let hasKey (call: HookCall) (key: Value) (table: Table) : Value =
    byKey call 1 (key, table) (fun _ -> truth call true) (fun () -> truth call false)

/// The table without a key and with the `added` elements, if it is known whether it had the key.
let private changed (call: HookCall) (table: Table) (key: Value, added: Value option) : Table option =
    match Equality.locate call.Meter call.Vocabulary key table, added with
    | (Location.At _ | Location.Nowhere), Some entry -> Some(Tables.put entry table)
    | Location.At entry, None -> Some(Tables.remove entry table)
    | Location.Nowhere, None -> Some table
    | _ -> None

/// Each change sets a key to an element, or removes it.
let change (call: HookCall) (table: Table) (changes: seq<Value * Value option>) : Value =
    let mutable current = Some table
    for one in changes do
        call.Meter.Spend 8
        if current.IsSome then
            current <- changed call current.Value one
    if current.IsSome then Tables.toValue call.Head.Carrier current.Value else null

/// The table with all the elements of another, in place of its own where they have the same keys.
let putAll (call: HookCall) (table: Table) (other: Table) : Value =
    if other.Opaque.IsEmpty then
        change call table (other.Elements |> Seq.map (fun entry -> entry.Key, Some entry))
    else
        null

let removeAll (call: HookCall) (table: Table) (keys: Table) : Value =
    if keys.Opaque.IsEmpty then
        change call table (keys.Elements |> Seq.map (fun entry -> entry.Key, None))
    else
        null

/// Whether a table has this key with this value.
let private holds (call: HookCall) (table: Table) (entry: Value) : Certainty =
    call.Meter.Spend 8
    match Equality.locate call.Meter call.Vocabulary entry.Key table with
    | Location.At own -> Equality.judge call.Meter call.Vocabulary own entry
    | Location.Nowhere -> Certainty.Never
    | _ -> Certainty.Maybe

/// The elements of a table that another has, or those that it lacks.
let select (wanted: Certainty) (call: HookCall) (table: Table) (other: Table) : Value =
    let judged = table.Elements |> Seq.map (fun entry -> entry, holds call other entry) |> Array.ofSeq
    if not table.Opaque.IsEmpty || judged |> Array.exists (snd >> _.IsMaybe) then
        null
    else
        judged
        |> Array.filter (snd >> (=) wanted)
        |> Array.map fst
        |> Tables.concat call.Meter call.Head.Carrier

let ofCertainty (call: HookCall) (certainty: Certainty) : Value =
    if certainty.IsMaybe then null else truth call certainty.IsAlways

let isIncluded (call: HookCall) (table: Table) (other: Table) : Value =
    let start = if table.Opaque.IsEmpty then Certainty.Always else Certainty.Maybe
    ofCertainty call (table.Elements |> Seq.map (holds call other) |> Seq.fold min start)

let size (call: HookCall) (table: Table) : Value =
    if table.Opaque.IsEmpty then HookSort.count.Write call table.ElementCount else null

let choose (table: Table) : Value option = table.Elements |> Seq.tryHead |> Option.map _.Key

let listOf (call: HookCall) (items: Value[]) : Sequence =
    call.Meter.Spend(8 * items.Length)
    Sequences.ofItems (items |> Array.map (fun item -> element call [| item |]))

/// The keys of a table, at 0, or its values, at 1, in the order of the keys.
let column (place: int) (call: HookCall) (table: Table) : Sequence =
    listOf call (Tables.ordered table |> Array.map _.Arguments[place])

/// The set of the first arguments of some elements.
let setOf (call: HookCall) (elements: seq<Value>) : Value =
    change call Tables.empty (elements |> Seq.map (fun entry -> entry.Key, Some(element call [| entry.Key |])))

let contains (call: HookCall) (item: Value) (list: Sequence) : Value =
    call.Meter.Spend list.Tally.Count
    let judge (part: Value) =
        if part.Kind.IsElement then
            Equality.judge call.Meter call.Vocabulary item part.Key
        else
            Certainty.Maybe
    ofCertainty call (list.Items |> Seq.map judge |> Seq.fold max Certainty.Never)

/// Gives `result` if the list has so many elements at its ends, and is undefined if it surely has not.
let private withEnds (call: HookCall) (front: int, back: int) (list: Sequence) (result: unit -> Value) : Value =
    if front >= 0 && back >= 0 && Sequences.hasElementsAtEnds front back list then
        result ()
    elif front < 0 || back < 0 || list.OpaqueCount = 0 then
        Make.undefined call.Head call.Arguments
    else
        null

/// A negative index counts from the end.
let get (call: HookCall) (list: Sequence) (index: int) : Value =
    if index >= 0 then
        withEnds call (index + 1, 0) list (fun () -> list.Items[index].Key)
    else
        withEnds call (0, -index) list (fun () -> list.Items[list.Tally.Count + index].Key)

let range (call: HookCall) (list: Sequence) (front: int) (back: int) : Value =
    withEnds call (front, back) list (fun () -> Sequences.trim call.Meter front back list |> HookSort.list.Write call)

/// The list with `count` items from `start` on replaced, each by the one that `item` has for its offset.
let overwrite (call: HookCall) (list: Sequence) (start: int, count: int) (item: int -> Value) : Value =
    withEnds call ((if start < 0 || count < 0 then -1 else start + count), 0) list (fun () ->
        call.Meter.Spend(8 * count)
        seq { 0 .. count - 1 }
        |> Seq.fold
            (fun changed offset -> Sequences.setItem (start + offset) (element call [| item offset |]) changed)
            list
        |> HookSort.list.Write call)

let replicate (call: HookCall) (count: int) (item: Value) : Sequence option =
    KoreLimits.collectionItems.Check count
    if count < 0 then None else Some(listOf call (Array.create count item))

/// The keys of a map are distinct wherever it is defined, so they need not be compared.
let keys (call: HookCall) (table: Table) : Value =
    if table.Opaque.IsEmpty then
        call.Meter.Spend(8 * table.ElementCount)
        Tables.concat call.Meter call.Head.Carrier [| for entry in table.Elements -> element call [| entry.Key |] |]
    else
        null
