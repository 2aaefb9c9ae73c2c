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
type internal Names<'Term>(syntax: Syntax<'Term>) =
    let table = Dictionary<string, Name<'Term>>()
    let lookup = table.GetAlternateLookup<ReadOnlySpan<char>>()

    /// The names last found, by a hash that is cheaper than the table's and may collide freely.
    let recent = Array.zeroCreate<Name<'Term>> 256

    member private _.FindInTable(text: ReadOnlySpan<char>) : Name<'Term> =
        let mutable name = null
        if not (lookup.TryGetValue(text, &name)) then
            let copy = text.ToString()
            let isVariable = Spelling.startsVariable text
            let leaf =
                if isVariable then
                    syntax.ToTerm { Level = 0; Name = copy }
                else
                    syntax.Compound(copy, [||])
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

/// Names for the anonymous variable `_`, which is a new variable each time that it is written.
[<RequireQualifiedAccess>]
module internal Anonymous =
    /// `_1`, `_2` and so on, less those that the statement spells anywhere.
    let withinStatement (statement: ReadOnlySpan<char>) : int -> LogicalVar =
        let spelled = ResizeArray()
        for i in 0 .. statement.Length - 2 do
            if statement[i] = '_' && Char.IsAsciiDigit statement[i + 1] then
                let rest = statement.Slice(i, min 12 (statement.Length - i))
                spelled.Add { Level = 0; Name = rest.Slice(0, Characters.nameLength rest).ToString() }
        let fresh = FreshNames spelled
        fun index -> fresh[index]

    /// Names made from a hash of the text (FNV-1a), so that terms parsed from different texts share none of them.
    let acrossTexts (statement: ReadOnlySpan<char>) : int -> LogicalVar =
        let mutable hash = 14695981039346656037UL
        for character in statement do
            hash <- (hash ^^^ uint64 character) * 1099511628211UL
        let prefix = "_G" + ((hash ^^^ (hash >>> 32)) &&& 0xFFFFFFFFFFFFUL).ToString "x12" + "_"
        fun index -> { Level = 0; Name = prefix + string (index + 1) }
