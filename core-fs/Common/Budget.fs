namespace Mgu.Core

open System
open System.Threading

/// Why a search stopped before it knew the whole answer.
[<RequireQualifiedAccess; StructuredFormatDisplay("({Text})")>]
type Limit =
    /// The budget's token was cancelled.
    | Cancelled
    /// The budget's steps ran out.
    | Steps
    /// The problem or its answer is past what Mgu takes on; `cause` names the limit.
    | Capacity of cause: string

    override limit.ToString() : string = limit.Text

    /// The limit, in words.
    member limit.Text: string =
        match limit with
        | Cancelled -> "the search was cancelled"
        | Steps -> "the budget of steps ran out"
        | Capacity cause -> cause

/// What a search may spend. The core has no clock: for a time limit, pass a token that cancels itself.
[<NoComparison; StructuredFormatDisplay("{Text}")>]
type Budget = {
    /// Units of work, each some nanoseconds long. The same problem always takes the same number.
    Steps: int64
    /// Stops the search when it is cancelled.
    Cancellation: CancellationToken
} with

    /// As in `1000 steps, or until cancelled`.
    member budget.Text: string =
        match budget.Steps = Int64.MaxValue, budget.Cancellation.CanBeCanceled with
        | true, false -> "unlimited"
        | true, true -> "until cancelled"
        | false, cancellable -> string budget.Steps + (if cancellable then " steps, or until cancelled" else " steps")

    override budget.ToString() : string = budget.Text

/// Ready budgets.
[<RequireQualifiedAccess>]
module Budget =
    /// Never stops a search.
    let unlimited: Budget = { Steps = Int64.MaxValue; Cancellation = CancellationToken.None }

    /// Stops a search after so many steps.
    let ofSteps (steps: int64) : Budget = { unlimited with Steps = steps }

    /// Stops a search when the token is cancelled.
    let ofCancellation (cancellation: CancellationToken) : Budget = { unlimited with Cancellation = cancellation }

/// Ends a lazy sequence of answers that reached a limit, so that it cannot pass for a complete one.
[<Sealed>]
type GaveUpException(limit: Limit) =
    inherit Exception(limit.ToString())

    /// The limit that was reached.
    member _.Limit: Limit = limit

/// The three ends of a search.
type Outcome<'Answer, 'Reason> =
    /// The whole answer.
    | Solved of answer: 'Answer
    /// Proved to have no solution.
    | Failed of reason: 'Reason
    /// Gave up; a solution may or may not exist.
    | Stopped of limit: Limit
