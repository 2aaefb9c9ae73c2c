/// Objects compared by reference, which is how a walk knows a shared subtree.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Identity

open System
open System.Collections.Generic
open System.Runtime.CompilerServices

/// Whether two values are one object. Those of a value type never are.
let inline same (left: 'Value) (right: 'Value) : bool = Object.ReferenceEquals(box left, box right)

let objects: IEqualityComparer<obj> = ReferenceEqualityComparer.Instance

let pairs: IEqualityComparer<struct (obj * obj)> = {
    new IEqualityComparer<struct (obj * obj)> with
        member _.Equals(struct (a, b), struct (c, d)) = same a c && same b d

        member _.GetHashCode(struct (a, b)) =
            HashCode.Combine(RuntimeHelpers.GetHashCode a, RuntimeHelpers.GetHashCode b)
}
