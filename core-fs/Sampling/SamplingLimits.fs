/// The sizes past which sampling gives up. Constraints with products and powers are undecidable, so steps are limited
/// too, whatever the caller's budget.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Sampling.SamplingLimits

open Mgu.Core

let private limit (subject: string) (most: int64) (units: string) : Capacity = {
    Subject = subject
    Most = most
    Units = units
}

let variables: Capacity = limit "the system" 10_000L "variables"
let constraints: Capacity = limit "the system" 100_000L "constraints"

/// Variables that constraints tie together, with the ones that stand for quotients, products and the like.
let coupled: Capacity = limit "a group of coupled constraints" 500L "variables and non-linear terms"

/// Different rows, on two variables or more, among coupled variables.
let rows: Capacity = limit "a group of coupled constraints" 5_000L "rows"

/// A coefficient, and a bound that propagation works out.
let coefficient: Capacity = limit "a coefficient" 65_536L "bits"

let constant: Capacity = Limits.numberBits.Of "a number"
let prime: Capacity = limit "a number under 'prime'" 8_192L "bits"
let cases: Capacity = limit "the choice of infinite variables" 4_096L "cases"
let cells: Capacity = limit "a system too far from linear for uniform draws" 100_000L "linear parts"
let listed: Capacity =
    limit "the list to draw uniformly from, for solutions that could not be counted," 200_000L "entries"
let rejections: Capacity = limit "one uniform draw" 5_000_000L "rejections"

/// One question that must be answered: whether there is a solution, how many, or which is least.
let decision: Capacity = limit "the search" 200_000_000L "steps"

/// The steps for a question that may go unanswered, on a model of `size` variables.
let effort (size: int) : int64 = 200_000L + 2_000L * int64 size * int64 size
