namespace Mgu.Core

open System.Collections.Generic

/// A moment of a trail, to go back to.
[<Struct; NoEquality; NoComparison>]
type internal TrailMark = private TrailMark of length: int

/// An undo log, as in Warren's abstract machine. A search records each change that it makes to its state, and
/// backtracks by taking back those since a mark. What a change is, and how to take it back, is the search's to say.
///
///     let trail = Trail(fun (cell, earlier) -> cells[cell] <- earlier)
///     let mark = trail.Mark
///     trail.Record((3, cells[3])); cells[3] <- 7
///     trail.UndoTo mark // cells[3] is as it was
[<Sealed>]
type internal Trail<'Change>(undo: 'Change -> unit) =
    let changes = Stack<'Change>()

    member _.Record(change: 'Change) : unit = changes.Push change

    member _.Mark: TrailMark = TrailMark changes.Count

    /// Keeps every change for good. All marks then mean nothing.
    member _.Forget() : unit = changes.Clear()

    /// Takes back the changes since the mark, latest first. Later marks then mean nothing.
    member _.UndoTo(mark: TrailMark) : unit =
        let (TrailMark length) = mark
        while changes.Count > length do
            undo (changes.Pop())
