/// The sizes past which Mgu refuses, so that no input can exhaust the host's memory.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Capacity

/// Characters in one problem, or in one file that is read whole.
[<Literal>]
let InputCharacters = 128_000_000

/// Nodes in the terms of one problem.
[<Literal>]
let InputNodes = 10_000_000

/// Bits in one number, written or computed.
[<Literal>]
let NumberBits = 1_048_576

/// Digits in one written number: the most that always fit in `NumberBits`.
[<Literal>]
let NumberDigits = 315_652

/// Nodes in one printed answer, with shared subterms counted each time that they are written.
[<Literal>]
let OutputNodes = 200_000_000L

/// Characters in the result of a `ToString`, which ends in an ellipsis where it is cut.
[<Literal>]
let StringCharacters = 50_000_000

/// A number with its digits in groups of three, whatever the locale.
let grouped (number: int64) : string = number.ToString("N0", System.Globalization.CultureInfo.InvariantCulture)

/// The words of a refusal, as in "the input has more than 1,000 nodes, which is the limit".
let describe (subject: string) (most: int64) (units: string) : string =
    subject + " has more than " + grouped most + " " + units + ", which is the limit"

/// Gives up on a search, and names the limit.
let exceeded (subject: string) (most: int64) (units: string) : 'Never =
    raise (GaveUpException(Limit.Capacity(describe subject most units)))
