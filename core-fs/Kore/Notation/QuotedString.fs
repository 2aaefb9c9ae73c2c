namespace Mgu.Core.Kore

open System
open System.Globalization
open System.Text
open Mgu.Core

/// Which escapes a string may hold.
[<RequireQualifiedAccess>]
type internal Escapes =
    /// `\t \n \f \r \" \\`, and a code point as `\xhh`, `\uhhhh` or `\Uhhhhhhhh`.
    | Kore
    /// `\b \t \n \f \r \" \\ \/`, and a UTF-16 unit as `\uhhhh`.
    | Json

/// Reads and writes strings in double quotes.
[<RequireQualifiedAccess>]
module internal QuotedString =
    /// Reads the letter of an escape and the digits after it.
    let private hexadecimal (scanner: Scanner) (digits: int) : uint32 =
        let rest = scanner.Rest.Slice 1
        let mutable code = 0u
        if
            rest.Length < digits
            || not (UInt32.TryParse(rest.Slice(0, digits), NumberStyles.AllowHexSpecifier, null, &code))
        then
            Refuse.at
                (scanner.Offset - 1)
                ("\\" + string scanner.Peek + " takes " + string digits + " hexadecimal digits")
        scanner.Advance(1 + digits)
        code

    let private codePoint (scanner: Scanner) (digits: int) : string =
        let backslash = scanner.Offset - 1
        let code = hexadecimal scanner digits
        if Rune.IsValid code then
            Rune(code).ToString()
        else
            Refuse.at backslash "this escape is not a Unicode character"

    /// Reads what follows a backslash, and gives what it stands for.
    let private escape (escapes: Escapes) (scanner: Scanner) : string =
        let letter (meaning: string) =
            scanner.Advance 1
            meaning
        match scanner.Peek, escapes with
        | 't', _ -> letter "\t"
        | 'n', _ -> letter "\n"
        | 'f', _ -> letter "\f"
        | 'r', _ -> letter "\r"
        | '"', _ -> letter "\""
        | '\\', _ -> letter "\\"
        | 'x', Escapes.Kore -> codePoint scanner 2
        | 'u', Escapes.Kore -> codePoint scanner 4
        | 'U', Escapes.Kore -> codePoint scanner 8
        | 'b', Escapes.Json -> letter "\b"
        | '/', Escapes.Json -> letter "/"
        | 'u', Escapes.Json -> string (char (hexadecimal scanner 4))
        | _ -> Refuse.at (scanner.Offset - 1) "there is no such escape"

    /// Reads up to the next quote or backslash.
    let private unescaped (scanner: Scanner) (opening: int) : ReadOnlySpan<char> =
        let rest = scanner.Rest
        let length = rest.IndexOfAny('"', '\\', '\n')
        if length < 0 || rest[length] = '\n' then
            Refuse.at opening "this string is not closed on its line"
        scanner.Advance length
        rest.Slice(0, length)

    /// Reads a string, from its opening quote. One without escapes is not copied.
    let read (escapes: Escapes) (scanner: Scanner) : ReadOnlySpan<char> =
        let opening = scanner.Offset
        scanner.Advance 1
        let mutable text = unescaped scanner opening
        if scanner.Peek = '\\' then
            let decoded = StringBuilder().Append text
            while scanner.Accept '\\' do
                decoded.Append(escape escapes scanner).Append(unescaped scanner opening) |> ignore
            text <- decoded.ToString().AsSpan()
        scanner.Advance 1
        if not (Lexicon.isUnicode text) then
            Refuse.at opening "this string holds half of a surrogate pair"
        text

    /// A text as a KORE string, in printable ASCII.
    let write (text: string) : string =
        let quoted = StringBuilder "\""
        let escaped (letter: string) (format: string) (code: int) =
            quoted.Append(letter).Append(code.ToString(format, CultureInfo.InvariantCulture))
        for rune in text.EnumerateRunes() do
            match rune.Value with
            | code when code = int '"' || code = int '\\' -> quoted.Append('\\').Append(char code)
            | code when code = int '\n' -> quoted.Append "\\n"
            | code when code = int '\t' -> quoted.Append "\\t"
            | code when code >= int ' ' && code <= int '~' -> quoted.Append(char code)
            | code when code < 0x100 -> escaped "\\x" "x2" code
            | code when code < 0x10000 -> escaped "\\u" "x4" code
            | code -> escaped "\\U" "x8" code
            |> ignore
        quoted.Append('"').ToString()
