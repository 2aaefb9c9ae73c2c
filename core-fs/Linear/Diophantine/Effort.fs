namespace Mgu.Core.Diophantine

open System
open System.Runtime.ExceptionServices
open System.Threading
open System.Threading.Tasks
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

/// What one search may use. The laws vary the last three fields, which nothing else does.
[<NoEquality; NoComparison>]
type internal Effort = {
    Meter: Meter
    Threads: int
    Report: HilbertProgress -> unit
    Method: Method
    /// Whether the kernels use vector instructions.
    Vectorized: bool
    /// The estimated steps from which a batch of work is worth sharing between threads.
    Grain: int64
}

[<RequireQualifiedAccess>]
module internal Effort =
    /// One thread, and no reports.
    let quiet (meter: Meter) : Effort = {
        Meter = meter
        Threads = 1
        Report = ignore
        Method = Method.Chosen
        Vectorized = System.Runtime.Intrinsics.Vector128.IsHardwareAccelerated
        Grain = 30_000L
    }

    /// Up to `threads` threads, of which more than 256 would only wait, and reports on the calling thread.
    let create (meter: Meter) (threads: int) (report: HilbertProgress -> unit) : Effort = {
        quiet meter with
            Threads = min threads 256
            Report = report
    }

    /// Calls `work worker item` on each of `count` items, where `worker < effort.Threads` is no other running call's.
    let share (effort: Effort) (count: int) (estimate: int64) (work: int -> int -> unit) : unit =
        let workers = if estimate < effort.Grain then 1 else min effort.Threads count
        if workers <= 1 then
            for item in 0 .. count - 1 do
                work 0 item
        else
            let taken = ref -1
            let drain (worker: int) =
                let mutable item = Interlocked.Increment &taken.contents
                while item < count do
                    work worker item
                    item <- Interlocked.Increment &taken.contents
            try
                Parallel.For(0, workers, drain) |> ignore
            with :? AggregateException as faults ->
                ExceptionDispatchInfo.Throw faults.InnerExceptions[0]
