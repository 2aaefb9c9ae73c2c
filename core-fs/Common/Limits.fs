/// The limits on size that all areas share.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Limits

/// One problem, or one file that is read whole.
let inputCharacters: Capacity = { Subject = "the input"; Most = 128_000_000L; Units = "characters" }

/// The terms or expressions of one problem.
let inputNodes: Capacity = { Subject = "the input"; Most = 10_000_000L; Units = "nodes" }

/// One number, written or computed.
let numberBits: Capacity = { Subject = "this number"; Most = 1_048_576L; Units = "bits" }

/// One written number: the most digits that always fit in `numberBits`.
let numberDigits: Capacity = { Subject = "this number"; Most = 315_652L; Units = "digits" }

/// One printed answer, with shared subterms counted each time that they are written.
let outputNodes: Capacity = { Subject = "the answer"; Most = 200_000_000L; Units = "nodes" }

/// The length at which the result of a `ToString` is cut, and ends in an ellipsis.
[<Literal>]
let LongestString = 50_000_000

/// An answer that must be whole, as one string.
let answerCharacters: Capacity = { Subject = "the answer"; Most = int64 LongestString; Units = "characters" }
