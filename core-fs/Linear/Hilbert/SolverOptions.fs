namespace Mgu.Core.Linear

open System
open System.Runtime.ExceptionServices
open System.Threading
open Mgu.Core

/// The ways to a Hilbert basis. They give the same answer.
[<RequireQualifiedAccess>]
type internal Method =
    /// Whichever the structure of the system favours.
    | Chosen
    /// Completion inside the lattice of integer solutions, one sign condition at a time.
    | Lifting
    /// Lattice points in the simplices of the cone, wherever its rank and its rays are few enough.
    | Triangulation

/// What one search may use. The laws vary the last two fields, which nothing else does.
[<NoEquality; NoComparison>]
type internal SolverOptions = {
    Meter: Meter
    Threads: int
    Report: HilbertProgress -> unit
    Method: Method
    /// The estimated steps from which a batch of work is worth sharing between threads.
    Grain: int64
}

[<RequireQualifiedAccess>]
module internal SolverOptions =
    /// One thread, and no reports.
    let quiet (meter: Meter) : SolverOptions = {
        Meter = meter
        Threads = 1
        Report = ignore
        Method = Method.Chosen
        Grain = 30_000L
    }

    /// The caller works too, and waits only for items that a helper has begun, so a busy pool cannot hold it up.
    /// `Parallel.For` would count each wait as progress, and so keep a full pool from growing to run a token's timer.
    let private shareOut (workers: int) (count: int) (work: int -> int -> unit) : unit =
        let taken, finished = ref -1, ref 0
        let faults: ExceptionDispatchInfo[] = Array.zeroCreate count
        let drain (worker: int) =
            let mutable item = Interlocked.Increment &taken.contents
            while item < count do
                try
                    work worker item
                with fault ->
                    faults[item] <- ExceptionDispatchInfo.Capture fault
                Interlocked.Increment &finished.contents |> ignore
                item <- Interlocked.Increment &taken.contents
        for helper in 1 .. workers - 1 do
            ThreadPool.UnsafeQueueUserWorkItem(Action<int> drain, helper, false) |> ignore
        drain 0
        let mutable waiting = SpinWait()
        while Volatile.Read &finished.contents < count do
            waiting.SpinOnce 1_000
        for fault in faults do
            if not (isNull fault) then fault.Throw()

    /// Calls `work worker item` on each of `count` items, where `worker < options.Threads` is no other running call's.
    let share (options: SolverOptions) (count: int) (estimate: int64) (work: int -> int -> unit) : unit =
        if estimate >= options.Grain && options.Threads > 1 && count > 1 then
            shareOut (min options.Threads count) count work
        else
            for item in 0 .. count - 1 do
                work 0 item
