/// Lists. An item is read, replaced, added or removed in logarithmic time, and the old list stays as it was.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.Sequences

open System.Collections.Immutable
open Mgu.Core

let empty: Sequence = { Items = ImmutableList<Value>.Empty; OpaqueCount = 0; Tally = Make.noParts }

let private counting (sign: int) (sequence: Sequence) (item: Value) : Sequence = {
    sequence with
        OpaqueCount = sequence.OpaqueCount + (if item.Kind.IsElement then 0 else sign)
        Tally = sequence.Tally.With(sign, item)
}

let ofItems (items: Value[]) : Sequence = {
    Array.fold (counting 1) empty items with
        Items = ImmutableList.CreateRange items
}

/// The parts of an element, or of any value of a sort of lists.
let partsOf (value: Value) : Sequence = if value.Kind.IsList then value.Sequence else ofItems [| value |]

let toValue (carrier: Carrier) (sequence: Sequence) : Value =
    if sequence.OpaqueCount = 1 && sequence.Tally.Count = 1 then
        sequence.Items[0]
    else
        Make.collection carrier sequence sequence.Tally Facts.None

let private insert (index: int) (sequence: Sequence) (item: Value) : Sequence = {
    counting 1 sequence item with
        Items = sequence.Items.Insert(index, item)
}

let private removeAt (index: int) (sequence: Sequence) : Sequence = {
    counting -1 sequence sequence.Items[index] with
        Items = sequence.Items.RemoveAt index
}

let setItem (index: int) (item: Value) (sequence: Sequence) : Sequence = {
    counting 1 (counting -1 sequence sequence.Items[index]) item with
        Items = sequence.Items.SetItem(index, item)
}

/// It costs the items of the shorter one.
let private append (meter: Meter) (first: Sequence) (second: Sequence) : Sequence =
    KoreLimits.collectionItems.Check(first.Tally.Count + second.Tally.Count)
    meter.Spend(8 * min first.Tally.Count second.Tally.Count)
    if first.Tally.Count >= second.Tally.Count then
        second.Items |> Seq.fold (fun (whole: Sequence) -> insert whole.Tally.Count whole) first
    else
        Seq.foldBack (fun item whole -> insert 0 whole item) first.Items second

/// The concatenation of elements, lists and opaque parts.
let concat (meter: Meter) (carrier: Carrier) (parts: Value[]) : Value =
    if parts |> Array.exists _.Kind.IsList then
        toValue carrier (parts |> Array.map partsOf |> Array.reduce (append meter))
    else
        toValue carrier (ofItems parts)

/// Without so many parts at its front and at its back. It costs the parts that go, or those that stay if they are fewer.
let trim (meter: Meter) (front: int) (back: int) (sequence: Sequence) : Sequence =
    let kept = sequence.Tally.Count - front - back
    meter.Spend(8 * min kept (front + back))
    if kept < front + back then
        ofItems (Array.init kept (fun index -> sequence.Items[front + index]))
    else
        let mutable rest = sequence
        for _ in 1..front do
            rest <- removeAt 0 rest
        for _ in 1..back do
            rest <- removeAt (rest.Tally.Count - 1) rest
        rest

/// Whether it has so many parts at its front and at its back, and they are elements.
let hasElementsAtEnds (front: int) (back: int) (sequence: Sequence) : bool =
    let count = sequence.Tally.Count
    let areElements (first: int) (length: int) =
        seq { first .. first + length - 1 }
        |> Seq.forall (fun index -> sequence.Items[index].Kind.IsElement)
    front + back <= count
    && (sequence.OpaqueCount = 0 || areElements 0 front && areElements (count - back) back)
