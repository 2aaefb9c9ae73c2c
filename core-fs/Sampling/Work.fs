namespace Mgu.Core.Sampling

open System
open System.Numerics
open Mgu.Core

/// The sizes past which sampling refuses.
[<RequireQualifiedAccess>]
module internal Limits =
    [<Literal>]
    let Variables = 10_000

    [<Literal>]
    let Constraints = 100_000

    /// Variables that constraints tie together, with the ones that stand for quotients, products and the like.
    [<Literal>]
    let Coupled = 500

    let checkCoupled (count: int) : unit =
        if count > Coupled then
            Capacity.exceeded "a group of coupled constraints" (int64 Coupled) "variables and non-linear terms"

    /// Different rows, on two variables or more, among coupled variables.
    [<Literal>]
    let Rows = 5_000

    /// Bits in a coefficient, and in a bound that propagation works out. Constants have `Capacity.NumberBits`.
    [<Literal>]
    let CoefficientBits = 65_536

    [<Literal>]
    let PrimeBits = 8_192

    /// Ways for coupled variables to be infinite.
    [<Literal>]
    let Cases = 4_096

    /// Steps for one question that must be answered: whether there is a solution, how many, or which is least.
    [<Literal>]
    let Decision = 200_000_000L

    /// Steps for one question that may go unanswered, on a model of `size` variables.
    let effort (size: int) : int64 = 200_000L + 2_000L * int64 size * int64 size

/// A meter with ceilings of its own, since constraints with products and powers are undecidable.
/// A step is about one operation on small numbers.
[<Sealed>]
type internal Work(meter: Meter) =
    let mutable spent = 0L
    let mutable ceiling = Int64.MaxValue
    let mutable task = "the search"

    member _.Spend(steps: int64) : unit =
        meter.Spend steps
        spent <- spent + steps
        if spent > ceiling then
            Capacity.exceeded task Limits.Decision "steps"

    member work.Spend(steps: int) : unit = work.Spend(int64 steps)

    /// For operations on numbers about as long as `typical`.
    member work.Spend(operations: int, typical: BigInteger) : unit =
        let length = typical.GetBitLength() / 32L
        work.Spend(int64 operations * (1L + length + length * min length 64L / 16L))

    member private _.Under(steps: int64, name: string, run: unit -> 'Result) : 'Result =
        let outerCeiling, outerTask = ceiling, task
        if spent + steps < ceiling then
            ceiling <- spent + steps
            task <- name
        try
            run ()
        finally
            ceiling <- outerCeiling
            task <- outerTask

    /// Answers a question, or gives up in the name of `question`.
    member work.Decide(question: string, run: unit -> 'Result) : 'Result = work.Under(Limits.Decision, question, run)

    /// An error if it takes more than `steps`, or passes another limit of capacity.
    member work.Try(steps: int64, run: unit -> 'Result) : Result<'Result, GaveUpException> =
        try
            Ok(work.Under(steps, task, run))
        with :? GaveUpException as stop when stop.Limit.IsCapacity && spent <= ceiling ->
            Error stop

    /// Tries what can be done without.
    member work.Attempt(steps: int64, run: unit -> 'Result) : 'Result option = Result.toOption (work.Try(steps, run))
