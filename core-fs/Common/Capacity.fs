namespace Mgu.Core

open System.Globalization

/// A size past which Mgu refuses, so that no input can exhaust the host's memory. Each area lists its own in one table.
///
///     let sum = { Subject = "a sum"; Most = 1_000L; Units = "arguments" }
///     sum.Check 1_001 // gives up with "a sum has more than 1,000 arguments, which is the limit"
[<NoEquality; NoComparison>]
type internal Capacity = {
    Subject: string
    Most: int64
    Units: string
} with

    /// A number with its digits in groups of three, whatever the locale.
    static member Grouped(number: int64) : string = number.ToString("N0", CultureInfo.InvariantCulture)

    /// The same limit, said of something else.
    member capacity.Of(subject: string) : Capacity = { capacity with Subject = subject }

    member capacity.Refusal: string =
        let most = Capacity.Grouped capacity.Most
        capacity.Subject + " has more than " + most + " " + capacity.Units + ", which is the limit"

    /// Gives up on the search, and names this limit.
    member capacity.Exceed<'Never>() : 'Never = raise (GaveUpException(Limit.Capacity capacity.Refusal))

    member capacity.Check(count: int64) : unit = if count > capacity.Most then capacity.Exceed()
    member capacity.Check(count: int) : unit = capacity.Check(int64 count)
