/// Growing the arrays of a run. Touching a new page of memory costs more than many rewrites do, so an array grows in
/// large steps, and its new part is left untouched.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Rewriting.Room

open System

/// The first `used` items, in an array of `needed` or more: four times as long, up to about `most`. The others have no
/// set value.
let enlarged (items: 'Item[]) (used: int) (needed: int) (most: int64) : 'Item[] =
    let larger = GC.AllocateUninitializedArray<'Item>(max needed (int (min (4L * int64 items.Length) most)))
    Array.Copy(items, larger, used)
    larger
