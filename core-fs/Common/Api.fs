/// What the shell may use of the shared pieces.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Common.Api

open System
open System.Threading
open Mgu.Core

/// The meter of one call. `isOverdue` is null where there is no time limit.
let meter (steps: int64) (cancellation: CancellationToken) (isOverdue: Func<bool>) : Meter =
    Meter({ Steps = steps; Cancellation = cancellation }, Option.ofObj isOverdue)

let spend (meter: Meter) (steps: int) : unit = meter.Spend steps
let resume (meter: Meter) : unit = meter.Resume()

let inputCharacters () : Capacity = Limits.inputCharacters
let inputNodes () : Capacity = Limits.inputNodes
let outputNodes () : Capacity = Limits.outputNodes

[<Literal>]
let LongestString = Limits.LongestString

/// Why the count is past the limit; null if it is not.
let refusal (limit: Capacity) (count: int64) : string = if count > limit.Most then limit.Refusal else null

let most (limit: Capacity) : int64 = limit.Most

// Text that arrives in pieces

let fullStopFinder (comments: Comments) : FullStopFinder = FullStopFinder comments
let findFullStop (finder: FullStopFinder) (text: ReadOnlySpan<char>) : int = finder.Find text
let endsInFullStop (finder: FullStopFinder) (text: ReadOnlySpan<char>) : bool = finder.EndsInFullStop text
let positionAfter (origin: Position) (text: ReadOnlySpan<char>) : Position = Locate.after origin text

[<Literal>]
let ExcerptContext = Locate.Context

let diagnose (origin: Position) (text: ReadOnlySpan<char>) (fault: SyntaxException) : Diagnostic =
    fault.Diagnose(origin, text)
