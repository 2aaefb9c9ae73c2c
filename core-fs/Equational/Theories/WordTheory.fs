/// Associative symbols, with a unit or without. A term is a word of two or more letters. What takes a choice is in
/// `Words`, since there may be no end to it.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.WordTheory

open System
open System.Collections.Generic
open Mgu.Core

let normalize (table: NodeTable) (symbol: Symbol) (arguments: ReadOnlySpan<Node>) : Node =
    Flat.ofTerms table symbol arguments

/// The fewest letters from one end that are as long on both sides in every instance, because they are single letters
/// and the same variables in some order. `step` is 1 from the left, and -1 from the right. 0 if there are none.
let private balancedLength (symbol: Symbol) (lefts: Node[]) (rights: Node[]) (step: int) : int =
    let surplus = Dictionary<int, int>()
    let count (word: Node[]) (length: int) (change: int) : unit =
        let letter = word[if step > 0 then length - 1 else word.Length - length]
        let key = if Extent.isSingle symbol letter then -1 else letter.Id
        surplus[key] <- surplus.GetValueOrDefault key + change
        if surplus[key] = 0 then surplus.Remove key |> ignore
    let isBalancedAt (length: int) : bool =
        count lefts length 1
        count rights length -1
        surplus.Count = 0
    let longest = if lefts.Length = rights.Length then lefts.Length - 1 else min lefts.Length rights.Length
    seq { 1..longest } |> Seq.tryFind isBalancedAt |> Option.defaultValue 0

/// Letters at either end pair up, as long as they are the same or both single. Failing that, `X Y X = Y X Y` still
/// splits into `X Y = Y X` and `X = Y`, by length.
let decompose (table: NodeTable) (left: Node) (right: Node) : Decomposition =
    let symbol, lefts, rights = left.Symbol, left.Children, right.Children
    table.Meter.Spend(4 * (lefts.Length + rights.Length))
    let pairsUp (one: Node) (other: Node) : bool =
        Identity.same one other || Extent.isSingle symbol one && Extent.isSingle symbol other
    let shorter = min lefts.Length rights.Length
    let mutable front = 0
    let mutable back = 0
    while front < shorter && pairsUp lefts[front] rights[front] do
        front <- front + 1
    while front + back < shorter && pairsUp lefts[lefts.Length - 1 - back] rights[rights.Length - 1 - back] do
        back <- back + 1
    /// Both words in pieces: so many letters from each end, in runs of `width`, and what is between.
    let cut (front: int) (back: int) (width: int) : Decomposition =
        let run (word: Node[]) (first: int) (length: int) : Node =
            Flat.ofParts table symbol (ReadOnlySpan(word, first, length))
        let leftLength, rightLength = lefts.Length - front - back, rights.Length - front - back
        if symbol.Unit.IsNone && (leftLength = 0) <> (rightLength = 0) then
            Decomposition.Clash
        else
            Decomposition.Pairs [
                for i in 0..width .. front - 1 do
                    struct (run lefts i width, run rights i width)
                for i in back .. -width .. 1 do
                    struct (run lefts (lefts.Length - i) width, run rights (rights.Length - i) width)
                if leftLength + rightLength > 0 then
                    struct (run lefts front leftLength, run rights front rightLength)
            ]
    if front + back > 0 then
        cut front back 1
    else
        match balancedLength symbol lefts rights 1, balancedLength symbol lefts rights -1 with
        | 0, 0 -> Decomposition.Postpone
        | 0, length -> cut 0 length length
        | length, _ -> cut length 0 length
