namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core

/// Reads the modules of a `definition.kore`, as they are written. `Load` checks them.
[<Sealed>]
type internal DefinitionReader(scanner: Scanner, meter: Meter) =
    let reader = PatternReader(scanner, meter)

    let keyword (wanted: string) : unit =
        let found = reader.Word("'" + wanted + "'")
        if found <> wanted then
            reader.Unexpected("'" + wanted + "'", found)

    let attributes () : SurfacePattern[] = Punctuation.listed scanner '[' ']' reader.Pattern

    let parameters () : Sort[] =
        let seen = HashSet<string>()
        Punctuation.listed scanner '{' '}' (fun () ->
            let name = reader.Identifier "a sort variable"
            if not (seen.Add name) then
                Refuse.at reader.WordStart ("the sort variable " + name + " is declared twice")
            Sort(name, [], true))

    /// The heading so far of a sentence whose name has just been read.
    let headingOf (name: string) : Heading = {
        Name = name
        Offset = reader.WordStart
        Parameters = Array.empty
        Attributes = Array.empty
    }

    let named (wanted: string) : Heading = headingOf (reader.Identifier wanted)

    let symbolName () : string =
        let wanted = "the name of a symbol"
        let name = reader.Word wanted
        if not (Lexicon.isSymbol name) then
            reader.Unexpected(wanted, name)
        name

    let withParameters (heading: Heading) : Heading = { heading with Parameters = parameters () }
    let withAttributes (heading: Heading) : Heading = { heading with Attributes = attributes () }

    let aliasRule () : AliasRule =
        keyword "where"
        let head = reader.Pattern()
        scanner.SkipLayout()
        if scanner.Accept ":=" then
            { Head = head; Body = reader.Pattern() }
        else
            scanner.Expected "':='"

    let symbol (isAlias: bool) : SymbolSentence =
        let heading = headingOf (symbolName ()) |> withParameters
        let arguments = Punctuation.listed scanner '(' ')' reader.Sort
        scanner.SkipAndExpect ':'
        let result = reader.Sort()
        let alias = if isAlias then Some(aliasRule ()) else None
        {
            Heading = withAttributes heading
            Arguments = arguments
            Result = result
            Alias = alias
        }

    let axiom (isClaim: bool) : AxiomSentence =
        let offset = reader.WordStart
        let sortVariables = parameters ()
        let pattern = reader.Pattern()
        let heading = { Name = ""; Offset = offset; Parameters = sortVariables; Attributes = attributes () }
        { Heading = heading; Pattern = pattern; IsClaim = isClaim }

    let koreModule () : KoreModule =
        keyword "module"
        let heading = named "the name of a module"
        let imports, sorts, symbols, axioms = ResizeArray(), ResizeArray(), ResizeArray(), ResizeArray()
        let wanted = "a sentence or 'endmodule'"
        let mutable word = reader.Word wanted
        while word <> "endmodule" do
            match word with
            | "import" -> imports.Add(named "the name of a module" |> withAttributes)
            | "sort"
            | "hooked-sort" -> sorts.Add(named "the name of a sort" |> withParameters |> withAttributes)
            | "symbol"
            | "hooked-symbol"
            | "alias" -> symbols.Add(symbol (word = "alias"))
            | "axiom"
            | "claim" -> axioms.Add(axiom (word = "claim"))
            | _ -> reader.Unexpected(wanted, word)
            word <- reader.Word wanted
        {
            Heading = withAttributes heading
            Imports = imports.ToArray()
            Sorts = sorts.ToArray()
            Symbols = symbols.ToArray()
            Axioms = axioms.ToArray()
        }

    /// Reads all of the input, which holds one module or more.
    member _.Modules() : KoreModule[] =
        scanner.SkipLayout()
        let afterWord = scanner.PeekAt(Lexicon.wordLength scanner.Rest)
        if afterWord = '{' || afterWord = ':' then
            scanner.Fail "this is a pattern, where a definition belongs"
        if scanner.Peek = '[' then attributes () |> ignore
        let modules = ResizeArray()
        while modules.Count = 0 || not scanner.AtEnd do
            modules.Add(koreModule ())
            scanner.SkipLayout()
        modules.ToArray()
