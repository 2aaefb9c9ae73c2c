namespace Mgu.Core.Kore

open System
open System.Collections.Generic
open System.Runtime.InteropServices
open Mgu.Core

/// An application whose closing parenthesis is still to come. Its operands so far start at `First`.
/// `ToLeft` is present inside `\left-assoc` and `\right-assoc`, and says which.
[<Struct; NoEquality; NoComparison>]
type private OpenApplication = { Symbol: string; SortParameters: Sort[]; Start: int; First: int; ToLeft: bool voption }

/// Reads patterns and sorts in KORE text, such as `inj{SortInt{}, SortKItem{}}(X:SortInt{})`.
/// Open applications wait on a stack of its own, so patterns may be of any depth.
[<Sealed>]
type internal PatternReader(scanner: Scanner, meter: Meter) =
    let factory = NodeFactory(scanner, meter)
    let opened = Stack<OpenApplication>()
    let operands = ResizeArray<SurfacePattern>()
    let mutable wordStart = 0

    let word (wanted: string) : string =
        scanner.SkipLayout()
        wordStart <- scanner.Offset
        match Lexicon.wordLength scanner.Rest with
        | 0 -> scanner.Expected wanted
        | length ->
            scanner.Advance length
            factory.Intern(scanner.Since wordStart)

    let unexpected (wanted: string) (found: string) : 'Never =
        let keyword = if Lexicon.isKeyword found then "the keyword " else ""
        Refuse.at wordStart ("expected " + wanted + ", found " + keyword + "'" + found + "'")

    let identifier (wanted: string) : string =
        let name = word wanted
        if name[0] = '\\' || name[0] = '@' || Lexicon.isKeyword name then
            unexpected wanted name
        else
            name

    /// The limit on the size of a sort bounds this recursion.
    let rec sort (depth: int) : Sort =
        let name = identifier "a sort"
        let offset = wordStart
        factory.Count offset
        factory.CheckSortSize(depth, offset)
        scanner.SkipLayout()
        if scanner.Peek = '{' then
            factory.Sort(name, sorts (depth + 1), offset)
        else
            Sort(name, [], true)

    and sorts (depth: int) : Sort[] =
        if scanner.Accept "{}" then
            Array.empty
        else
            Punctuation.listed scanner '{' '}' (fun () -> sort depth)

    let close () : SurfacePattern =
        let last = opened.Pop()
        let arguments = CollectionsMarshal.AsSpan(operands).Slice(last.First).ToArray()
        operands.RemoveRange(last.First, arguments.Length)
        match last.ToLeft with
        | ValueNone -> factory.Apply(last.Symbol, last.SortParameters, arguments, last.Start)
        | ValueSome toLeft ->
            scanner.SkipAndExpect ')'
            factory.Associate(toLeft, last.Symbol, last.SortParameters, arguments, last.Start)

    let openApplication (symbol: string) (offset: int) (toLeft: bool voption) : SurfacePattern voption =
        opened.Push {
            Symbol = symbol
            SortParameters = sorts 0
            Start = offset
            First = operands.Count
            ToLeft = toLeft
        }
        scanner.SkipAndExpect '('
        if Punctuation.accept scanner ')' then ValueSome(close ()) else ValueNone

    /// Reads the `{}(f` of `\left-assoc{}(f{}(a, b, c))`.
    let associatedSymbol () : string =
        String.iter scanner.SkipAndExpect "{}("
        scanner.SkipLayout()
        if scanner.Peek = '\\' then word "a symbol" else identifier "a symbol"

    /// Reads a pattern with no operands, or opens an application and gives nothing.
    let start () : SurfacePattern voption =
        scanner.SkipLayout()
        let offset = scanner.Offset
        if scanner.Peek = '"' then
            ValueSome(factory.StringLiteral(String(QuotedString.read Escapes.Kore scanner), offset))
        else
            match word "a pattern" with
            | "\\left-assoc" -> openApplication (associatedSymbol ()) offset (ValueSome true)
            | "\\right-assoc" -> openApplication (associatedSymbol ()) offset (ValueSome false)
            | name when name[0] = '\\' -> openApplication name offset ValueNone
            | name when Lexicon.isKeyword (name.TrimStart '@') -> unexpected "a pattern" name
            | name when Punctuation.accept scanner ':' -> ValueSome(factory.Variable(name, sort 0, offset))
            | name when name[0] = '@' -> scanner.Expected "':' and a sort"
            | name when scanner.Peek = '{' -> openApplication name offset ValueNone
            | name -> scanner.Expected(name + ":Sort{} for a variable or " + name + "{}(...) for a symbol")

    /// Goes on from a pattern that has just ended, if one has, to the end of the outermost.
    let rec finish (ended: SurfacePattern voption) : SurfacePattern =
        match ended with
        | ValueNone -> finish (start ())
        | ValueSome pattern when opened.Count = 0 -> pattern
        | ValueSome operand ->
            operands.Add operand
            finish (if Punctuation.continues scanner ')' then ValueNone else ValueSome(close ()))

    /// Reads a keyword, or a name with its `\` or `@`. `wanted` describes it, for a refusal.
    member _.Word(wanted: string) : string = word wanted

    /// Where the last word began.
    member _.WordStart: int = wordStart

    /// Refuses the last word.
    member _.Unexpected(wanted: string, found: string) : unit = unexpected wanted found

    member _.Identifier(wanted: string) : string = identifier wanted
    member _.Sort() : Sort = sort 0
    member _.Pattern() : SurfacePattern = finish ValueNone

    /// Reads all of the input as one pattern. One that starts with a brace is KORE JSON, and is left to `readJson`.
    member reader.Whole(readJson: Func<SurfacePattern>) : SurfacePattern =
        scanner.SkipLayout()
        if
            scanner.Peek = '['
            || scanner.Rest.Slice(0, Lexicon.wordLength scanner.Rest).SequenceEqual("module".AsSpan())
        then
            scanner.Fail "this is a definition, where a pattern belongs"
        let pattern = if scanner.Peek = '{' then readJson.Invoke() else reader.Pattern()
        Punctuation.accept scanner '.' |> ignore
        scanner.SkipLayout()
        if scanner.AtEnd then pattern else scanner.Expected "the end of the pattern"
