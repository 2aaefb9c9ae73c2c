/// The values of a sample: the naturals and infinity. One `bigint` holds either, with -1 for infinity, so that a
/// point of a model becomes a sample without a copy. Nothing outside this module knows that.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Sampling.Extended

open System
open System.Collections.Generic
open Mgu.Core.Linear

let infinity: bigint = bigint.MinusOne
let isInfinite (value: bigint) : bool = value.Sign < 0

/// The value, or 0 for infinity, as a model has it.
let finitePart (value: bigint) : bigint = if isInfinite value then 0I else value

/// Infinity is the greatest.
let compare (left: bigint) (right: bigint) : int = compare (isInfinite left, left) (isInfinite right, right)

let comparer: IEqualityComparer<Point> =
    HashIdentity.FromFunctions
        (Array.fold (fun hash (value: bigint) -> 31 * hash + value.GetHashCode()) 0)
        (fun (left: Point) (right: Point) -> MemoryExtensions.SequenceEqual(ReadOnlySpan left, ReadOnlySpan right))

let distinct (points: Point seq) : Point seq = Linq.Enumerable.Distinct(points, comparer)
