/// The words and signs of constraints. Each reader starts at a token, and moves only if it finds one.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Linear.Tokens

open System
open Mgu.Core

let private comparisons: (string * Comparison)[] = [|
    "==", Comparison.Equal
    "!=", Comparison.Unequal
    "/=", Comparison.Unequal
    "<>", Comparison.Unequal
    "<=", Comparison.AtMost
    "=<", Comparison.AtMost
    ">=", Comparison.AtLeast
    "=", Comparison.Equal
    "<", Comparison.Less
    ">", Comparison.Greater
    "≠", Comparison.Unequal
    "≤", Comparison.AtMost
    "⩽", Comparison.AtMost
    "≥", Comparison.AtLeast
    "⩾", Comparison.AtLeast
|]

let atArrow (scanner: Scanner) : bool = scanner.Peek = '⇒' || (scanner.Peek = '=' && scanner.PeekAt 1 = '>')

let comparison (scanner: Scanner) : Comparison option =
    let accept (sign: string, meaning: Comparison) = if scanner.Accept sign then Some meaning else None
    if atArrow scanner then None else Array.tryPick accept comparisons

let isMinus (character: char) : bool = character = '-' || character = '−' || character = '–'

let operator (scanner: Scanner) : Operation voption =
    let take (length: int) (found: Operation) =
        scanner.Advance length
        ValueSome found
    match scanner.Peek, scanner.PeekAt 1 with
    | '+', _ -> take 1 Operation.Add
    | '^', '^'
    | '*', '*' -> take 2 Operation.Power
    | '^', _ -> take 1 Operation.Power
    | ('*' | '·' | '×' | '⋅' | '∙' | '∗'), _ -> take 1 Operation.Multiply
    | '/', '=' -> ValueNone
    | '/', '^' -> take 2 Operation.DivideUp
    | ('/' | '÷'), _ -> take 1 Operation.Divide
    | '%', '^' -> take 2 Operation.Padding
    | '%', _ -> take 1 Operation.Modulo
    | sign, _ when isMinus sign -> take 1 Operation.Subtract
    | _ -> ValueNone

let separator (scanner: Scanner) : bool =
    scanner.Accept ',' || scanner.Accept "&&" || scanner.Accept ';' || scanner.Accept '∧'

/// A name in any script, with primes, and with Cryptol's `::` between its parts.
let name (scanner: Scanner) : string =
    let first = scanner.Offset
    scanner.Advance(Characters.nameLength scanner.Rest)
    while scanner.Accept '\'' || scanner.Accept '′' || scanner.Accept '’' || scanner.Accept "::" do
        scanner.Advance(Characters.nameLength scanner.Rest)
    scanner.Since(first).ToString().Replace('′', '\'').Replace('’', '\'')

let private atFraction (scanner: Scanner) : bool = scanner.Peek = '.' && Char.IsAsciiDigit(scanner.PeekAt 1)
let atNumber (scanner: Scanner) : bool = Char.IsAsciiDigit scanner.Peek || atFraction scanner

/// Whether something that a function could be applied to comes next, on the same line.
let atArgument (scanner: Scanner) : bool =
    not scanner.CrossedLine && (scanner.AtName || atNumber scanner || scanner.Peek = '(')

/// A natural number as Cryptol writes it: in decimal, or after 0x, 0o or 0b.
let cryptolNumber (scanner: Scanner) : bigint =
    match Numeral.bitsPerDigit scanner with
    | 0 ->
        let value = scanner.Natural()
        if atFraction scanner then
            scanner.Fail "Cryptol's numbers are whole"
        value
    | bits ->
        let first = scanner.Offset
        scanner.Advance 2
        Numeral.value scanner first bits (scanner.Name().ToString().Replace("_", ""))

/// A decimal with or without a fraction. A name may follow at once, so `1e6` and `0x1F` are refused as ambiguous.
let linearNumber (scanner: Scanner) : Rational =
    let first = scanner.Offset
    let prefixed = Numeral.bitsPerDigit scanner > 0
    let whole = if scanner.Peek = '.' then bigint.Zero else scanner.Natural()
    let fraction () =
        let start = scanner.Offset
        let digits = scanner.Natural()
        Rational.Of(digits, bigint.Pow(10I, scanner.Offset - start)).Plus(Rational.Of whole)
    let value = if atFraction scanner && scanner.Accept '.' then fraction () else Rational.Of whole
    if prefixed || ("eE_".Contains scanner.Peek && Char.IsAsciiDigit(scanner.PeekAt 1)) then
        scanner.FailAt(first, "this could be one number or a product; write its decimal digits alone, or put in a *")
    value

/// `text[first .. last - 1]` on one line, without comments, and with nothing in it that would drive a terminal.
let written (scanner: Scanner) (first: int) (last: int) : string =
    let reader = Scanner(scanner.Text, first, last, Comments.Slashes)
    let line = Text.StringBuilder()
    while not reader.AtEnd do
        line.Append(if Locate.isInvisible reader.Peek then '\uFFFD' else reader.Peek) |> ignore
        reader.Advance 1
        let before = reader.Offset
        reader.SkipLayout()
        if reader.Offset > before && not reader.AtEnd then
            line.Append ' ' |> ignore
    line.ToString()
