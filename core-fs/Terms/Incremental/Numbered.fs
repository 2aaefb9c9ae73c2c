/// The variables that solvers make: `_V1#fresh`, `_V2#fresh` and so on, with a letter for each kind of solver. The
/// number in the name finds what is known of the variable, so it is never hashed.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Terms.Numbered

open System
open Mgu.Core

#nowarn "9" // A name is spelled on the stack.

[<Literal>]
let private LongestName = 12

let variable (letter: char) (number: int) : LogicalVar =
    let name =
        Span<char>(
            NativeInterop.NativePtr.toVoidPtr (NativeInterop.NativePtr.stackalloc<char> LongestName),
            LongestName
        )
    let mutable start = LongestName
    let mutable rest = uint32 number
    while rest > 0u do
        start <- start - 1
        name[start] <- char (uint32 '0' + rest % 10u)
        rest <- rest / 10u
    name[start - 1] <- letter
    name[start - 2] <- '_'
    { Level = Spelling.FreshLevel; Name = String(Span.op_Implicit (name.Slice(start - 2))) }

/// The positive number from which `variable` makes this one; 0 if there is none.
let numberOf (letter: char) (variable: LogicalVar) : int =
    let name = variable.Name
    if
        variable.Level = Spelling.FreshLevel
        && name.Length > 2
        && name.Length <= LongestName
        && name[0] = '_'
        && name[1] = letter
        && name[2] <> '0'
    then
        let mutable number = 0L
        let mutable place = 2
        while place < name.Length && Char.IsAsciiDigit name[place] do
            number <- 10L * number + int64 name[place] - int64 '0'
            place <- place + 1
        if place = name.Length && number <= int64 Int32.MaxValue then int number else 0
    else
        0

/// The variable as a term of the sort that a caller asked for.
let ofSort (shape: Shape<'Term>) (sort: obj) (variable: LogicalVar) : 'Term =
    ArgumentNullException.ThrowIfNull(sort, nameof sort)
    match shape.TryVariableOfSort(variable, sort) with
    | ValueSome term -> term
    | ValueNone -> raise (ArgumentException("No variable has the sort " + Spelling.briefly sort + ".", nameof sort))
