namespace Mgu.Core

open System
open System.Collections.Generic

/// Looks up a piece of a text in a table of strings. From .NET 9 on, the piece is not copied.
[<Struct; NoEquality; NoComparison>]
type internal SpanLookup<'Value> =
#if NET9_0_OR_GREATER
    val private lookup: Dictionary<string, 'Value>.AlternateLookup<ReadOnlySpan<char>>

    new(table: Dictionary<string, 'Value>) = { lookup = table.GetAlternateLookup<ReadOnlySpan<char>>() }

    member spans.TryGetValue(text: ReadOnlySpan<char>, value: byref<'Value>) : bool =
        spans.lookup.TryGetValue(text, &value)
#else
    val private table: Dictionary<string, 'Value>

    new(table: Dictionary<string, 'Value>) = { table = table }

    member spans.TryGetValue(text: ReadOnlySpan<char>, value: byref<'Value>) : bool =
        spans.table.TryGetValue(text.ToString(), &value)
#endif
