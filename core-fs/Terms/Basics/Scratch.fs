namespace Mgu.Core.Terms

open System
open System.Runtime.CompilerServices
open Mgu.Core

/// Working memory that a thread uses again from call to call, since on small terms making it would cost as much as the
/// work. It holds nothing of a call once that is over. `owner` is the shape that it works with.
[<AbstractClass; AllowNullLiteral>]
type internal Scratch(owner: obj) =
    [<ThreadStatic; DefaultValue>]
    static val mutable private ForSolving: Scratch

    [<ThreadStatic; DefaultValue>]
    static val mutable private ForApplying: Scratch

    member _.Owner: obj = owner

    /// A call from inside another, or after one that threw, finds this set and makes new memory.
    member val IsBusy: bool = false with get, set

    static member Solving
        with get (): Scratch = Scratch.ForSolving
        and set (scratch: Scratch) = Scratch.ForSolving <- scratch

    static member Applying
        with get (): Scratch = Scratch.ForApplying
        and set (scratch: Scratch) = Scratch.ForApplying <- scratch

    /// The spare as its own type, if it is free and has this owner; otherwise null.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    static member TryTake<'Own when 'Own: not struct and 'Own: null>(spare: Scratch, owner: obj) : 'Own =
        if isNull spare || spare.IsBusy || not (Identity.same spare.Owner owner) then
            null
        else
            Unsafe.As<'Own> spare
