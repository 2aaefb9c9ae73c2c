/// What KORE takes for a name, and for the text of a string.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.Lexicon

open System
open System.Buffers

let private inName: SearchValues<char> =
    SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789'-".AsSpan())

/// The length of the word at the head of a text, with its `\` or `@`; 0 if there is none.
let wordLength (text: ReadOnlySpan<char>) : int =
    let start = if text.Length > 0 && (text[0] = '\\' || text[0] = '@') then 1 else 0
    if start = text.Length || not (Char.IsAsciiLetter text[start]) then
        0
    else
        match text.Slice(start).IndexOfAnyExcept inName with
        | -1 -> text.Length
        | length -> start + length

let isKeyword (word: string) : bool =
    match word with
    | "module"
    | "endmodule"
    | "import"
    | "sort"
    | "hooked-sort"
    | "symbol"
    | "hooked-symbol"
    | "axiom"
    | "claim"
    | "alias"
    | "where" -> true
    | _ -> false

/// Whether it can name a sort, a symbol or an element variable.
let isIdentifier (name: string) : bool =
    name.Length > 0
    && Char.IsAsciiLetter name[0]
    && wordLength (name.AsSpan()) = name.Length
    && not (isKeyword name)

/// Whether it can name a symbol or an alias. Such a name may start with a backslash, unless KORE has a use for it.
let isSymbol (name: string) : bool =
    if name.StartsWith '\\' then
        (Connective.shape name).IsNone
        && name <> "\\left-assoc"
        && name <> "\\right-assoc"
        && wordLength (name.AsSpan()) = name.Length
    else
        isIdentifier name

/// Whether it can name an element variable or, with an `@` in front, a set variable.
let isVariable (name: string) : bool = isIdentifier (if name.StartsWith '@' then name.Substring 1 else name)

/// Whether the text has no half of a surrogate pair, which KORE cannot write.
[<TailCall>]
let rec isUnicode (text: ReadOnlySpan<char>) : bool =
    match text.IndexOfAnyInRange(char 0xD800, char 0xDFFF) with
    | -1 -> true
    | first when first + 1 < text.Length && Char.IsSurrogatePair(text[first], text[first + 1]) ->
        isUnicode (text.Slice(first + 2))
    | _ -> false

/// The name that a caller gave for `parameter`, unless it could not be written and read back.
let requireName (isValid: string -> bool) (parameter: string) (name: string) : string =
    if isNull name then nullArg parameter
    elif isValid name then name
    else invalidArg parameter ("'" + name + "' is not a KORE name of this kind.")
