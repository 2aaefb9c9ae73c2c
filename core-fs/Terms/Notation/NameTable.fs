namespace Mgu.Core.Terms

open System
open System.Collections.Generic
open Mgu.Core

/// A name that has been read, and the variable or atom that it is on its own.
[<Sealed; AllowNullLiteral>]
type internal Name<'Term>(text: string, isVariable: bool, leaf: 'Term) =
    member _.Text: string = text
    member _.IsVariable: bool = isVariable
    member _.Leaf: 'Term = leaf

/// The names that a parser has read. Each is allocated once, which also lets equal names compare by reference.
[<Sealed>]
type internal NameTable<'Term>(notation: Notation<'Term>) =
    let table = Dictionary<string, Name<'Term>>()
    let lookup = SpanLookup table

    /// The names last found, by a hash that is cheaper than the table's and may collide freely.
    let recent = Array.zeroCreate<Name<'Term>> 256

    member private _.FindInTable(text: ReadOnlySpan<char>) : Name<'Term> =
        let mutable name = null
        if not (lookup.TryGetValue(text, &name)) then
            let copy = text.ToString()
            let isVariable = Spelling.startsVariable text
            let variable = { Level = 0; Name = copy }
            let leaf = if isVariable then notation.ToTerm variable else notation.Compound(copy, [||])
            name <- Name(copy, isVariable, leaf)
            table[copy] <- name
        name

    member names.Find(text: ReadOnlySpan<char>) : Name<'Term> =
        let last = text.Length - 1
        let mixed =
            last
            + 31 * int text[0]
            + 961 * int text[last]
            + 29791 * int text[last / 2]
            + 7 * int text[last - last / 4]
        let place = int (uint32 (mixed * -1640531535) >>> 24)
        if isNull recent[place] || not (text.SequenceEqual(recent[place].Text.AsSpan())) then
            recent[place] <- names.FindInTable text
        recent[place]

    /// Forgets the names if they are many, so that an endless input takes bounded memory.
    member _.Trim() : unit = if table.Count > 100_000 then table.Clear()
