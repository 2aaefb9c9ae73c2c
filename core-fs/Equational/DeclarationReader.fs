namespace Mgu.Core.Equational

open System
open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Terms

[<RequireQualifiedAccess>]
module internal Statement =
    let expectEnd (scanner: Scanner) (wanted: string) : unit =
        if not scanner.AtEnd then
            if scanner.Peek = '.' then
                scanner.Fail "a full stop needs a space or a line end after it"
            scanner.Expected(wanted + (if scanner.CrossedLine then " (each statement ends in a full stop)" else ""))

    /// Whether a term starts at `first`, and what comes after it `follows`. It leaves the scanner where it was. A parser
    /// that has failed is of no more use, so this takes one of its own.
    let isTermBefore (notation: Notation<'Term>) (follows: Scanner -> bool) (scanner: Scanner) (first: int) : bool =
        let offset, trial = scanner.Offset, Parser(notation, Anonymous.Numbered)
        scanner.Offset <- first
        let found =
            try
                trial.BeginStatement scanner
                trial.Term scanner |> ignore
                follows scanner
            with :? SyntaxException ->
                false
        scanner.Offset <- offset
        found

/// Reads the declarations of an input, which hold for the rest of it. No keyword is reserved: `sort = X` and
/// `u - Z = u - b` are equations, since a declaration has a name or a lone sign after its keyword.
[<Sealed>]
type internal DeclarationReader<'Term>(notation: Notation<'Term>, parser: Parser<'Term>) =
    let mutable theory = Theory notation
    /// Where each operator was last given a profile.
    let places = Dictionary<obj, Diagnostic>()

    let declare (scanner: Scanner) (at: int) (larger: Result<Theory<'Term>, string>) : unit =
        theory <- larger |> Result.defaultWith (fun cause -> scanner.FailAt(at, cause))

    /// The word at the head of the statement, if it can be a keyword.
    let readKeyword (scanner: Scanner) : string =
        let word = if "acosuv".Contains scanner.Peek then scanner.Name() else ReadOnlySpan()
        if word.Length <= 7 && scanner.Peek <> '(' then word.ToString() else ""

    /// NUL among the `followers` stands for the end.
    let isTermBefore (followers: string) : Scanner -> int -> bool =
        Statement.isTermBefore notation (fun after -> followers.Contains after.Peek)

    let readUnit (scanner: Scanner) (keyword: string) : 'Term =
        let first = scanner.Offset
        if not (scanner.Name().SequenceEqual("unit".AsSpan())) then
            scanner.Offset <- first
            scanner.Expected("'unit' and a constant, as in: " + keyword + " u unit e")
        parser.Term scanner

    let readAxioms (scanner: Scanner) (keyword: string) : Axioms<'Term> =
        match keyword with
        | "comm" -> Axioms.Commutative
        | "ac" -> Axioms.AssociativeCommutative
        | "assoc" -> Axioms.Associative
        | "acu" -> Axioms.AssociativeCommutativeUnit(readUnit scanner keyword)
        | "au" -> Axioms.AssociativeUnit(readUnit scanner keyword)
        | "cu" -> Axioms.CommutativeUnit(readUnit scanner keyword)
        | _ -> Axioms.Unit(readUnit scanner keyword)

    /// The symbol of a declaration of axioms. `ac + b = X` has none: it is an equation that starts with the atom `ac`.
    let declaredSymbol (scanner: Scanner) (first: int) : string =
        let afterKeyword = scanner.Offset
        scanner.SkipLayout()
        let isSign = not (scanner.AtName || scanner.Peek = '\'')
        if scanner.AtName && Spelling.startsVariable scanner.Rest then
            scanner.Expected "a symbol to declare"
        let symbol = if isSign || scanner.Offset > afterKeyword then Literal.atom scanner else null
        scanner.SkipLayout()
        let atUnit = scanner.Rest.StartsWith("unit".AsSpan()) && Characters.isLayout (scanner.PeekAt 4)
        if not isSign || scanner.AtEnd || atUnit && not (isTermBefore "=" scanner first) then
            symbol
        else
            null

    let tryAxioms (scanner: Scanner) (first: int) (keyword: string) : bool =
        match declaredSymbol scanner first with
        | null -> false
        | symbol ->
            let axioms = readAxioms scanner keyword
            Statement.expectEnd scanner "a full stop"
            declare scanner first (theory.Declare(symbol, axioms))
            true

    /// Reads a sort's name and the layout around it. It must have been declared, unless this is its declaration.
    let readSort (scanner: Scanner) (isNew: bool) : string =
        scanner.SkipLayout()
        let first = scanner.Offset
        if not scanner.AtName || Spelling.startsVariable scanner.Rest then
            scanner.Expected "a sort, whose name starts with a small letter"
        let sort = scanner.Name().ToString()
        if not (isNew || theory.Signature.Supersorts.ContainsKey sort) then
            scanner.FailAt(first, Signature.unknownSort sort)
        scanner.SkipLayout()
        sort

    let listOf (scanner: Scanner) (read: unit -> 'Item) : 'Item list = [
        read ()
        while scanner.Accept ',' do
            read ()
    ]

    /// `subsort a, b < c < d.`
    let readSubsorts (scanner: Scanner) : unit =
        let mutable lowers = listOf scanner (fun () -> readSort scanner false)
        if scanner.Peek <> '<' then scanner.Expected "',' or '<'"
        while scanner.Peek = '<' do
            let sign = scanner.Offset
            scanner.Advance 1
            let uppers = listOf scanner (fun () -> readSort scanner false)
            for lower, upper in List.allPairs lowers uppers do
                declare scanner sign (theory.Declare(SortDeclaration.Subsort(lower, upper)))
            lowers <- uppers

    /// The head of an atom or a literal, and the layout around it; null if neither comes next.
    let readHead (scanner: Scanner) : obj =
        scanner.SkipLayout()
        let isNegative = scanner.Peek = '-' && Char.IsAsciiDigit(scanner.PeekAt 1)
        let head =
            if isNegative || Char.IsAsciiDigit scanner.Peek then
                notation.Head(Literal.number notation scanner (scanner.Accept '-'))
            elif scanner.Peek = '"' then
                notation.Head(notation.Text(Literal.quoted scanner))
            else
                box (Literal.atom scanner)
        scanner.SkipLayout()
        head

    /// `op f, g : a, b -> c.`
    let readOperators (scanner: Scanner) (first: int) : unit =
        let heads =
            listOf scanner (fun () ->
                readHead scanner
                |> Option.ofObj
                |> Option.defaultWith (fun () -> scanner.Expected "a symbol to declare"))
        if not (scanner.Accept ':') then
            scanner.Expected "':' and a profile, as in: op s : nat -> nat"
        scanner.SkipLayout()
        let domain = if scanner.AtName then listOf scanner (fun () -> readSort scanner false) else []
        if not (scanner.Accept "->" || scanner.Accept '→') then
            scanner.Expected "'->' and a sort; a constant is declared as in: op zero : -> nat"
        let range = readSort scanner false
        for head in heads do
            declare scanner first (theory.Declare(SortDeclaration.Operator(head, domain, range)))
            places[head] <- scanner.Place first

    /// `var X, Y : a.`
    let readVariables (scanner: Scanner) (first: int) : unit =
        let readName () : LogicalVar =
            scanner.SkipLayout()
            let name =
                if scanner.Accept '?' then Literal.atom scanner
                elif scanner.AtName && Spelling.startsVariable scanner.Rest then scanner.Name().ToString()
                else null
            if isNull name then scanner.Expected "a variable"
            scanner.SkipLayout()
            { Level = 0; Name = name }
        let variables = listOf scanner readName
        if not (scanner.Accept ':') then
            scanner.Expected "',' or ':'"
        let sort = readSort scanner false
        for variable in variables do
            declare scanner first (theory.Declare(SortDeclaration.Variable(variable, sort)))

    /// After `op`, a sign starts a declaration only if a colon or a comma follows it, and `op -1 : a = X` is an equation.
    let startsOperator (scanner: Scanner) (first: int) : bool =
        let afterKeyword = scanner.Offset
        let isSign = not (scanner.AtName || Char.IsAsciiDigit scanner.Peek || "'\"[".Contains scanner.Peek)
        let starts =
            not isSign
            || not (isNull (readHead scanner))
               && (scanner.Peek = ':' || scanner.Peek = ',')
               && not (isTermBefore "=" scanner first)
        scanner.Offset <- afterKeyword
        starts

    let trySorts (scanner: Scanner) (first: int) (keyword: string) : bool =
        scanner.SkipLayout()
        let isDeclaration =
            if keyword = "op" then
                startsOperator scanner first
            else
                scanner.AtName || scanner.Peek = '?'
        if isDeclaration then
            match keyword with
            | "sort" ->
                for sort in listOf scanner (fun () -> readSort scanner true) do
                    declare scanner first (theory.Declare(SortDeclaration.Sort sort))
            | "subsort" -> readSubsorts scanner
            | "op" -> readOperators scanner first
            | _ -> readVariables scanner first
            Statement.expectEnd scanner "a full stop"
        isDeclaration

    /// The theory so far. A fault of its signature is reported at the declaration of the operator.
    member _.Theory(scanner: Scanner) : Theory<'Term> =
        match theory.Fault with
        | Some(struct (head, _), cause) -> scanner.FailAt(places[head], cause)
        | None -> theory

    /// Whether the statement starts like a declaration and is a term, as `u + unit - 1` and `op -1 : a` are. Where terms are
    /// statements, ask this before `TryRead`.
    member _.IsTerm(scanner: Scanner) : bool =
        let first = scanner.Offset
        let mayDeclare =
            List.contains (readKeyword scanner) [ "comm"; "ac"; "acu"; "assoc"; "au"; "cu"; "u"; "op" ]
        scanner.Offset <- first
        mayDeclare && isTermBefore ",\000" scanner first

    /// Reads the statement if it is a declaration, and says whether it was.
    member _.TryRead(scanner: Scanner) : bool =
        let first = scanner.Offset
        let isDeclaration =
            match readKeyword scanner with
            | "comm"
            | "ac"
            | "acu"
            | "assoc"
            | "au"
            | "cu"
            | "u" as keyword -> tryAxioms scanner first keyword
            | "sort"
            | "subsort"
            | "op"
            | "var" as keyword -> trySorts scanner first keyword
            | _ -> false
        if not isDeclaration then scanner.Offset <- first
        isDeclaration
