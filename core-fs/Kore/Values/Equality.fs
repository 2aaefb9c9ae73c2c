namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core

/// Where a key is in a map or set.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Location =
    | At of element: Value
    | Nowhere
    /// In this opaque part, if anywhere.
    | Within of part: Value
    | Uncertain

/// What can be said of the equality of defined values without looking at any constraint.
[<RequireQualifiedAccess>]
module internal Equality =
    /// The pairs of parts that must be equal for two collections to be; `None` if their sizes or keys rule that out.
    let private ofCollections (one: Value) (other: Value) : (Value * Value)[] option =
        let counts (value: Value) =
            if value.Kind.IsList then
                value.Sequence.Tally.Count - value.Sequence.OpaqueCount, value.Sequence.OpaqueCount = 0
            else
                value.Table.ElementCount, value.Table.Opaque.IsEmpty
        let (count, isClosed), (otherCount, isOtherClosed) = counts one, counts other
        if isClosed && count < otherCount || isOtherClosed && otherCount < count then
            None
        elif one.Kind.IsList && isClosed && isOtherClosed then
            Some(Array.zip one.Children other.Children)
        elif one.Kind.IsMapOrSet && one.Table.HasKnownKeys && other.Table.HasKnownKeys then
            let pairs = one.Children |> Array.map (fun element -> element, Tables.find element.Key other.Table)
            if pairs |> Array.exists (snd >> isNull) then None else Some pairs
        elif one.Kind.IsMapOrSet && isClosed && isOtherClosed && count = 1 then
            Some(Array.zip one.Children other.Children)
        else
            Some [||]

    /// Takes an equation apart at its constructors. The values are equal exactly when all the pairs that are left are;
    /// `None` if they never are.
    let decompose (meter: Meter) (vocabulary: Vocabulary) (left: Value) (right: Value) : (Value * Value) list option =
        let pending = Stack [ left, right ]
        let undecided = ResizeArray<Value * Value>()
        let mutable visited = VisitedPairs()
        let mutable mayBeEqual = true
        let push (pairs: (Value * Value)[]) = pairs |> Array.rev |> Array.iter pending.Push
        while mayBeEqual && pending.Count > 0 do
            meter.Spend 4
            match pending.Pop() with
            | one, other when one.Is other -> ()
            | one, other when not (one.Has Facts.Symbolic || other.Has Facts.Symbolic) -> mayBeEqual <- false
            | one, other when one.Has Facts.Flexible || other.Has Facts.Flexible ->
                let flexible, partner = if one.Has Facts.Flexible then one, other else other, one
                mayBeEqual <- vocabulary.HasSort(partner, flexible.Carrier) <> Certainty.Never
                undecided.Add((one, other))
            | one, other when not (one.Head.Is other.Head) -> mayBeEqual <- false
            | one, other when not (visited.Add(one, other, one.Arguments.Length)) -> ()
            | one, other when one.IsCollection ->
                match ofCollections one other with
                | None -> mayBeEqual <- false
                | Some [||] -> undecided.Add((one, other))
                | Some pairs -> push pairs
            | one, other -> push (Array.zip one.Arguments other.Arguments)
        if mayBeEqual then Some(List.ofSeq undecided) else None

    let judge (meter: Meter) (vocabulary: Vocabulary) (one: Value) (other: Value) : Certainty =
        if one.Is other then
            Certainty.Always
        elif
            (one.Has Facts.Symbolic || other.Has Facts.Symbolic)
            && (decompose meter vocabulary one other).IsSome
        then
            Certainty.Maybe
        else
            Certainty.Never

    /// With a symbolic key on either side, it compares the key with every other.
    let locate (meter: Meter) (vocabulary: Vocabulary) (key: Value) (table: Table) : Location =
        let mayBeKey (element: Value) = judge meter vocabulary key element.Key <> Certainty.Never
        match Tables.find key table, table.Opaque with
        | null, _ when (key.Has Facts.Symbolic || table.SymbolicKeys > 0) && Seq.exists mayBeKey table.Elements ->
            Location.Uncertain
        | null, [] -> Location.Nowhere
        | null, [ part ] -> Location.Within part
        | null, _ -> Location.Uncertain
        | element, _ -> Location.At element
