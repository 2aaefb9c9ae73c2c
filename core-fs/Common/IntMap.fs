namespace Mgu.Core

open System
open System.Collections.Generic
open System.Numerics

// The trie is at most seven levels deep, and so is the recursion.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

/// A persistent map from integers: Bagwell's trie, which branches on five bits of the key at a time. An update copies
/// at most seven short arrays, and the rest is shared.
[<NoEquality; NoComparison; RequireQualifiedAccess>]
[<CompilationRepresentation(CompilationRepresentationFlags.UseNullAsTrueValue)>]
type internal IntMap<'Value> =
    | Empty
    | Entry of key: int * value: 'Value
    /// A bit for each of the 32 children that is there, and those children in order.
    | Fork of present: uint32 * children: IntMap<'Value>[]

[<RequireQualifiedAccess>]
module internal IntMap =
    let inline private bitOf (key: int) (shift: int) : uint32 = 1u <<< int ((uint32 key >>> shift) &&& 31u)
    let inline private placeOf (present: uint32) (bit: uint32) : int = BitOperations.PopCount(present &&& (bit - 1u))

    let rec private findFrom (shift: int) (key: int) (absent: 'Value) (map: IntMap<'Value>) : 'Value =
        match map with
        | IntMap.Fork(present, children) when present &&& bitOf key shift <> 0u ->
            findFrom (shift + 5) key absent children[placeOf present (bitOf key shift)]
        | IntMap.Entry(other, value) when other = key -> value
        | _ -> absent

    /// The key's value, or `absent`.
    let findOr (absent: 'Value) (key: int) (map: IntMap<'Value>) : 'Value = findFrom 0 key absent map

    /// Puts `leaf`, which is the key's entry or else empty, in the key's place.
    let rec private replace (shift: int) (key: int) (leaf: IntMap<'Value>) (map: IntMap<'Value>) : IntMap<'Value> =
        match map with
        | IntMap.Entry(other, _) when other <> key -> replace shift key leaf (IntMap.Fork(bitOf other shift, [| map |]))
        | IntMap.Empty
        | IntMap.Entry _ -> leaf
        | IntMap.Fork(present, children) ->
            let bit = bitOf key shift
            let place, exists = placeOf present bit, present &&& bit <> 0u
            match (if exists then replace (shift + 5) key leaf children[place] else leaf) with
            | IntMap.Empty when not exists -> map
            | IntMap.Empty when present = bit -> IntMap.Empty
            | IntMap.Empty -> IntMap.Fork(present ^^^ bit, Array.removeAt place children)
            | child when exists ->
                let copy = ReadOnlySpan(children).ToArray()
                copy[place] <- child
                IntMap.Fork(present, copy)
            | child -> IntMap.Fork(present ||| bit, Array.insertAt place child children)

    let add (key: int) (value: 'Value) (map: IntMap<'Value>) : IntMap<'Value> =
        replace 0 key (IntMap.Entry(key, value)) map

    let remove (key: int) (map: IntMap<'Value>) : IntMap<'Value> = replace 0 key IntMap.Empty map

    let rec private build (shift: int) (entries: struct (int * 'Value)[]) : IntMap<'Value> =
        match entries with
        | [||] -> IntMap.Empty
        | [| struct (key, value) |] -> IntMap.Entry(key, value)
        | _ ->
            let bit (struct (key: int, _: 'Value)) = bitOf key shift
            let present = entries |> Array.fold (fun bits entry -> bits ||| bit entry) 0u
            let parts = Array.init (BitOperations.PopCount present) (fun _ -> ResizeArray())
            for entry in entries do
                parts[placeOf present (bit entry)].Add entry
            IntMap.Fork(present, parts |> Array.map (fun part -> build (shift + 5) (part.ToArray())))

    /// From entries whose keys differ. It copies no path, as adding them one by one would.
    let ofDistinct (entries: struct (int * 'Value)[]) : IntMap<'Value> = build 0 entries

    /// In an order that depends on the keys alone.
    let values (map: IntMap<'Value>) : seq<'Value> =
        seq {
            let pending = Stack [ map ]
            while pending.Count > 0 do
                match pending.Pop() with
                | IntMap.Empty -> ()
                | IntMap.Entry(_, value) -> yield value
                | IntMap.Fork(_, children) ->
                    for place in children.Length - 1 .. -1 .. 0 do
                        pending.Push children[place]
        }
