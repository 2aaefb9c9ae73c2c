namespace Mgu.Core.Equational

open System
open Mgu.Core
open Mgu.Core.Terms

/// Reads the statements of an input in turn: declarations, which hold for the rest of it, and equations or terms.
[<Sealed>]
type internal ProblemParser<'Term>(notation: Notation<'Term>, anonymous: Anonymous) =
    let parser = Parser(notation, anonymous)
    let mutable theory = Theory notation

    let expectEnd (scanner: Scanner) (wanted: string) : unit =
        if not scanner.AtEnd then
            if scanner.Peek = '.' then
                scanner.Fail "a full stop needs a space or a line end after it"
            scanner.Expected(wanted + (if scanner.CrossedLine then " (each statement ends in a full stop)" else ""))

    let readAxioms (scanner: Scanner) (keyword: string) : Axioms<'Term> =
        match keyword with
        | "comm" -> Axioms.Commutative
        | "ac" -> Axioms.AssociativeCommutative
        | _ ->
            let first = scanner.Offset
            if not (scanner.Name().SequenceEqual("unit".AsSpan())) then
                scanner.Offset <- first
                scanner.Expected "'unit' and a constant, as in: acu u unit e"
            Axioms.AssociativeCommutativeUnit(parser.Term scanner)

    /// The symbol of a declaration. `ac + b = X` has none: it is an equation that starts with the atom `ac`.
    let declaredSymbol (scanner: Scanner) : string =
        let afterKeyword = scanner.Offset
        scanner.SkipLayout()
        let isSign = not (scanner.AtName || scanner.Peek = '\'')
        if scanner.AtName && Spelling.startsVariable scanner.Rest then
            scanner.Expected "a symbol to declare"
        let symbol = if isSign || scanner.Offset > afterKeyword then Literal.atom scanner else null
        scanner.SkipLayout()
        let atUnit = scanner.Rest.StartsWith("unit ".AsSpan()) && not (scanner.Rest.Contains '=')
        if not isSign || scanner.AtEnd || atUnit then symbol else null

    /// Reads the statement if it is a declaration, and says whether it was.
    let tryDeclaration (scanner: Scanner) : bool =
        let first = scanner.Offset
        let word = if scanner.Peek = 'a' || scanner.Peek = 'c' then scanner.Name() else ReadOnlySpan()
        let keyword = if word.Length >= 2 && word.Length <= 4 then word.ToString() else ""
        let isKeyword = keyword = "comm" || keyword = "ac" || keyword = "acu"
        match (if isKeyword then declaredSymbol scanner else null) with
        | null ->
            scanner.Offset <- first
            false
        | symbol ->
            let axioms = readAxioms scanner keyword
            expectEnd scanner "a full stop"
            match theory.Declare(symbol, axioms) with
            | Ok larger -> theory <- larger
            | Error cause -> scanner.FailAt(first, cause)
            true

    let refuseDeclaration (scanner: Scanner) : unit =
        let first = scanner.Offset
        parser.BeginStatement scanner
        if tryDeclaration scanner then
            scanner.FailAt(first, "declarations apply to unifying and matching only")

    /// Reads `left = right, ...` as a question of unification; None for a declaration.
    member _.Problem(scanner: Scanner) : Question<'Term> option =
        parser.BeginStatement scanner
        if tryDeclaration scanner then
            None
        else
            let lefts, rights = ResizeArray 1, ResizeArray 1
            while lefts.Count = 0 || scanner.Accept ',' do
                lefts.Add(parser.Term scanner)
                if not (scanner.Accept '=') then
                    scanner.Expected "an operator or '='"
                if scanner.Peek = '=' then
                    scanner.Fail "an equation is written with one '='"
                rights.Add(parser.Term scanner)
            expectEnd scanner "an operator, ',' or a full stop"
            Some {
                Theory = theory
                Lefts = lefts.ToArray()
                Rights = rights.ToArray()
                IsMatching = false
                Hidden = parser.Anonymous
            }

    /// Reads a statement that is one term.
    member _.Term(scanner: Scanner) : 'Term =
        refuseDeclaration scanner
        let term = parser.Term scanner
        expectEnd scanner "an operator or a full stop"
        term

    /// Reads a statement of terms with commas between them.
    member _.Terms(scanner: Scanner) : 'Term[] =
        refuseDeclaration scanner
        let terms = ResizeArray [ parser.Term scanner ]
        while scanner.Accept ',' do
            terms.Add(parser.Term scanner)
        expectEnd scanner "an operator, ',' or a full stop"
        terms.ToArray()

    /// Reads a whole text of declarations.
    member _.Declarations(whole: Scanner) : Theory<'Term> =
        let declare (statement: Scanner) : unit =
            parser.BeginStatement statement
            if not (tryDeclaration statement) then
                statement.Expected "a declaration: comm, ac or acu"
        FullStopFinder(Comments.Percent).Statements(whole, declare) |> ignore
        theory
