/// The parts of a Cryptol signature that stand around its numeric constraints: in
/// `take : {n, a} (fin n, Eq a) => [n]a -> a`, everything but `fin n`.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Linear.CryptolSchema

open System
open System.Collections.Generic
open Mgu.Core

/// A name from the braces. `Numeric` is known where it has a kind.
type Parameter = { Name: string; Numeric: bool option }

let private skipLabel (scanner: Scanner) : unit =
    let start = scanner.Offset
    if scanner.AtName then Tokens.name scanner |> ignore
    let named = scanner.Offset > start
    scanner.SkipLayout()
    if named && scanner.Accept ':' then scanner.SkipLayout() else scanner.Offset <- start

/// Reads a kind: `#` for numbers, `*` for types.
let private readIsNumeric (scanner: Scanner) : bool =
    scanner.SkipLayout()
    let numeric = scanner.Accept '#'
    if not (numeric || scanner.Accept '*') then
        scanner.Expected "a kind, '#' or '*'"
    scanner.SkipLayout()
    numeric

let private readParameter (scanner: Scanner) : Parameter =
    scanner.SkipLayout()
    if not scanner.AtName then
        scanner.Expected "the name of a parameter"
    let name = Tokens.name scanner
    scanner.SkipLayout()
    let numeric = if scanner.Accept ':' then Some(readIsNumeric scanner) else None
    { Name = name; Numeric = numeric }

/// Reads `name : {a, n : #}`, where either part may be missing.
let readHead (scanner: Scanner) : Parameter list = [
    skipLabel scanner
    if scanner.Accept '{' then
        readParameter scanner
        while scanner.Accept ',' do
            readParameter scanner
        scanner.SkipAndExpect '}'
]

/// Skips type-level text until `ends` holds outside all brackets. Tells `meet` each name, and whether it is a size.
let private skip (scanner: Scanner) (ends: unit -> bool) (meet: string -> bool -> unit) : unit =
    let mutable depth = 0
    let mutable squares = 0
    let mutable previous = ""
    while not (scanner.AtEnd || (depth = 0 && ends ())) do
        if scanner.AtName then
            let name = Tokens.name scanner
            meet name (squares > 0 || previous = "Z")
            previous <- name
        elif not (scanner.Accept "->") then
            if "([{".Contains scanner.Peek then depth <- depth + 1
            if ")]}".Contains scanner.Peek then depth <- depth - 1
            if scanner.Peek = '[' then squares <- squares + 1
            if scanner.Peek = ']' then squares <- squares - 1
            scanner.Advance 1
        scanner.SkipLayout()

/// Reads a class constraint, such as `Eq a` or `Literal n [8]`, if one comes next, and adds its names to `types`.
let tryReadClass (scanner: Scanner) (types: HashSet<string>) : string option =
    let start = scanner.Offset
    let capital = Char.IsAsciiLetterUpper scanner.Peek
    if capital then Tokens.name scanner |> ignore
    scanner.SkipLayout()
    if capital && (Tokens.atArgument scanner || scanner.Peek = '[' || scanner.Peek = '{') then
        let ends () = scanner.CrossedLine || ",;&∧)=<>!≠≤≥⇒".Contains scanner.Peek
        skip scanner ends (fun name isSize -> if not isSize then types.Add name |> ignore)
        Some(Tokens.written scanner start scanner.Offset)
    else
        scanner.Offset <- start
        None

/// After an arrow: if no other follows, skips the type that is left, and returns the names that it uses as sizes.
let trySkipType (scanner: Scanner) : HashSet<string> option =
    let start = scanner.Offset
    let sizes = HashSet<string>()
    skip scanner (fun () -> Tokens.atArrow scanner) (fun name isSize -> if isSize then sizes.Add name |> ignore)
    if scanner.AtEnd then
        Some sizes
    else
        scanner.Offset <- start
        None
