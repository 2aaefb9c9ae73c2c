namespace Mgu.Core.Equational

open Mgu.Core
open Mgu.Core.Terms

[<RequireQualifiedAccess>]
module internal SortedText =
    /// Reads a term, which must have a sort if sorts have been declared.
    let term (parser: Parser<'Term>) (theory: Theory<'Term>) (scanner: Scanner) : 'Term =
        let faultIn (term: 'Term) : ('Term * string) option =
            try
                Importer(theory, Meter.Unlimited()).Run term |> ignore
                None
            with :? IllSortedException as fault ->
                Some(unbox fault.Term, fault.Message)
        let start = scanner.Offset
        let term = parser.Term scanner
        if theory.Signature.IsEmpty || (faultIn term).IsNone then
            term
        else
            parser.FailIn(scanner, start, faultIn >> Option.get)

/// Reads the statements of an input in turn: declarations, which hold for the rest of it, and equations or terms.
[<Sealed>]
type internal ProblemParser<'Term>(notation: Notation<'Term>, anonymous: Anonymous) =
    let parser = Parser(notation, anonymous)
    let declarations = DeclarationReader(notation, parser)

    let refuseDeclaration (scanner: Scanner) : unit =
        let first = scanner.Offset
        parser.BeginStatement scanner
        if not (declarations.IsTerm scanner) && declarations.TryRead scanner then
            scanner.FailAt(first, "declarations apply to unifying and matching only")

    /// Reads `left = right, ...` as a question of unification; None for a declaration.
    member _.Problem(scanner: Scanner) : Question<'Term> option =
        parser.BeginStatement scanner
        if declarations.TryRead scanner then
            None
        else
            let theory, lefts, rights = declarations.Theory scanner, ResizeArray 1, ResizeArray 1
            while lefts.Count = 0 || scanner.Accept ',' do
                lefts.Add(SortedText.term parser theory scanner)
                if not (scanner.Accept '=') then
                    scanner.Expected "an operator or '='"
                if scanner.Peek = '=' then
                    scanner.Fail "an equation is written with one '='"
                rights.Add(SortedText.term parser theory scanner)
            Statement.expectEnd scanner "an operator, ',' or a full stop"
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
        Statement.expectEnd scanner "an operator or a full stop"
        term

    /// Reads a statement of terms with commas between them.
    member _.Terms(scanner: Scanner) : 'Term[] =
        refuseDeclaration scanner
        let terms = ResizeArray [ parser.Term scanner ]
        while scanner.Accept ',' do
            terms.Add(parser.Term scanner)
        Statement.expectEnd scanner "an operator, ',' or a full stop"
        terms.ToArray()

    /// Reads a whole text of declarations.
    member _.Declarations(whole: Scanner) : Theory<'Term> =
        let declare (statement: Scanner) : unit =
            parser.BeginStatement statement
            if not (declarations.TryRead statement) then
                statement.Expected "a declaration: comm, ac, acu, assoc, au, cu, u, sort, subsort, op or var"
        FullStopFinder(Comments.Percent).Statements(whole, declare) |> ignore
        declarations.Theory whole
