namespace Mgu.Core

open System
open System.Numerics
open System.Runtime.CompilerServices

/// Counts the work of one call against its budget, and raises `GaveUpException` when that is spent. It is made once,
/// where the call enters the library, and handed down. A step is about one operation on small numbers.
///
/// The core has no clock, so a caller with a time limit passes `isOverdue`, which the meter asks now and then. That
/// needs no thread or timer, and so works in WebAssembly and under a full thread pool.
[<Sealed>]
type internal Meter(budget: Budget, isOverdue: Func<bool> option) =
    /// Reading a clock costs about as much as ten steps.
    [<Literal>]
    static let StepsBetweenClockReadings = 1_000L

    let cancellation = budget.Cancellation
    let mutable spent = 0L
    /// The count at which the innermost `Within` or `Try` ends, and the limit that it then names.
    let mutable ceiling = Int64.MaxValue
    let mutable ceilingLimit: Capacity option = None
    /// Up to this count there is nothing to look at but the token.
    let mutable nextReview = 0L

    new(budget: Budget) = Meter(budget, None)

    /// For work that is near-linear in its input, and so takes no budget.
    static member Unlimited() : Meter = Meter Budget.unlimited

    member _.Spent: int64 = spent

    /// Looks at the token and the clock alone, so any thread may call it.
    member _.Poll() : unit =
        if cancellation.IsCancellationRequested || isOverdue.IsSome && isOverdue.Value.Invoke() then
            raise (GaveUpException Limit.Cancelled)

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member private meter.Review() : unit =
        if spent > budget.Steps then
            raise (GaveUpException Limit.Steps)
        meter.Poll()
        if spent > ceiling then ceilingLimit.Value.Exceed()
        let nextReading = if isOverdue.IsSome then spent + StepsBetweenClockReadings else Int64.MaxValue
        nextReview <- min nextReading (min budget.Steps ceiling)

    /// Makes the next `Spend` look at every limit: after a pause between two lazy answers, say.
    member _.Resume() : unit = nextReview <- -1L

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member meter.Spend(steps: int64) : unit =
        spent <- spent + steps
        if spent > nextReview || cancellation.IsCancellationRequested then
            meter.Review()

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member meter.Spend(steps: int) : unit = meter.Spend(int64 steps)

    /// For operations on numbers about as long as `typical`: linear in their words, and quadratic up to 64 words.
    member meter.Spend(operations: int, typical: BigInteger) : unit =
        let words = typical.GetBitLength() / 32L
        meter.Spend(int64 operations * (1L + words + words * min words 64L / 16L))

    member private meter.Under(steps: int64, limit: Capacity, run: unit -> 'Result) : 'Result =
        let outerCeiling, outerLimit = ceiling, ceilingLimit
        if steps < ceiling - spent then
            ceiling <- spent + steps
            ceilingLimit <- Some limit
            meter.Resume()
        try
            run ()
        finally
            ceiling <- outerCeiling
            ceilingLimit <- outerLimit

    /// Does work that must be done, and gives up in the name of the limit if that takes more than its steps.
    member meter.Within(limit: Capacity, run: unit -> 'Result) : 'Result = meter.Under(limit.Most, limit, run)

    /// Does work that may fail: an error if it takes more than `steps`, or passes a limit on size. Running out of the
    /// budget, or of the steps of an enclosing `Within` or `Try`, still gives up.
    member meter.Try(steps: int64, run: unit -> 'Result) : Result<'Result, Limit> =
        // Within a limit that has a name, the error names that one.
        let limit = defaultArg ceilingLimit { Subject = "the search"; Most = steps; Units = "steps" }
        try
            Ok(meter.Under(steps, limit, run))
        with :? GaveUpException as stop when stop.Limit.IsCapacity && spent <= ceiling ->
            Error stop.Limit

    /// `Try`, for work that can be done without.
    member meter.Attempt(steps: int64, run: unit -> 'Result) : 'Result option = Result.toOption (meter.Try(steps, run))

    /// Runs eager work, and turns giving up into a value.
    static member Spending(budget: Budget, work: Meter -> 'Result) : Result<'Result, Limit> =
        try
            Ok(work (Meter budget))
        with :? GaveUpException as stop ->
            Error stop.Limit

    /// The same for a search that may fail.
    static member Run(budget: Budget, search: Meter -> Outcome<'Answer, 'Reason>) : Outcome<'Answer, 'Reason> =
        Meter.Spending(budget, search) |> Result.defaultWith Stopped
