/// The names that K's authors wrote. To fit KORE, `kompile` adds a prefix, and spells each other character as a code
/// of four letters between apostrophes: `_|->_` becomes `Lbl'UndsPipe'-'-GT-Unds'`.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.KNames

open System
open System.Globalization
open System.Text
open Mgu.Core

[<Literal>]
let private CodeLength = 4

/// Each code, then its character.
[<Literal>]
let private Codes =
    "Spce Bang!Quot\"Hash#Dolr$Perc%And-&Apos'LPar(RPar)Star*Plus+Comm,Stop.Slsh/Coln:SCln;-LT-<Eqls=-GT->Ques?-AT-@"
    + "LSqB[Bash\\RSqB]Xor-^Unds_BQuo`LBra{Pipe|RBra}Tild~"

/// What one code stands for. `Kywd` only keeps a name from being a keyword, and four digits are a UTF-16 unit.
let private decodeOne (code: string) : string option =
    let place = Codes.IndexOf(code, StringComparison.Ordinal)
    match UInt16.TryParse(code, NumberStyles.AllowHexSpecifier, null) with
    | _ when place >= 0 && place % (CodeLength + 1) = 0 -> Some(string Codes[place + CodeLength])
    | true, number when not (Locate.isInvisible (char number)) -> Some(string (char number))
    | _ -> if code = "Kywd" then Some "" else None

/// What the text between two apostrophes stands for, if it is all codes.
let private decodeRun (codes: string) : string option =
    let decoded =
        Array.init (codes.Length / CodeLength) (fun place ->
            decodeOne (codes.Substring(place * CodeLength, CodeLength)))
    if codes.Length > 0 && codes.Length % CodeLength = 0 && Array.forall Option.isSome decoded then
        Some(String.Concat(Array.map Option.get decoded))
        |> Option.filter (fun run -> Lexicon.isUnicode (run.AsSpan()))
    else
        None

/// Apostrophes that enclose anything but codes stay as they are.
let private decode (name: string) : string =
    let pieces = name.Split '\''
    let decoded = StringBuilder pieces[0]
    let mutable next = 1
    while next < pieces.Length do
        match (if next + 1 < pieces.Length then decodeRun pieces[next] else None) with
        | Some run ->
            decoded.Append(run).Append pieces[next + 1] |> ignore
            next <- next + 2
        | None ->
            decoded.Append('\'').Append pieces[next] |> ignore
            next <- next + 1
    decoded.ToString()

let private hasPrefix (prefix: string) (name: string) : bool =
    name.Length > prefix.Length && name.StartsWith(prefix, StringComparison.Ordinal)

/// K's variables and sorts never start in lower case, so `Variant` is not one with a prefix.
let private unprefixed (prefix: string) (name: string) : string =
    if hasPrefix prefix name && not (Char.IsAsciiLetterLower name[prefix.Length]) then
        name.Substring prefix.Length
    else
        name

let symbol (name: string) : string = decode (if hasPrefix "Lbl" name then name.Substring 3 else name)

let variable (name: string) : string =
    if name[0] = '@' then
        "@" + decode (unprefixed "Var" (name.Substring 1))
    else
        decode (unprefixed "Var" name)

let sort (root: Sort) : string =
    let name (written: Sort) = decode (unprefixed "Sort" written.Name)
    let visit (written: Sort) =
        let finish (arguments: string[]) = Visit.Done(name written + "{" + String.concat ", " arguments + "}")
        if written.Arguments.IsEmpty then
            Visit.Done(name written)
        else
            Visit.Needs(Array.ofList written.Arguments, finish)
    if root.Arguments.IsEmpty then name root else Tree.fold visit root
