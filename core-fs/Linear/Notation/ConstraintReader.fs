namespace Mgu.Core.Linear

open System
open System.Collections.Generic
open Mgu.Core

/// Reads the constraints of one problem, up to the end of the scanner's text.
[<Sealed>]
type internal ConstraintReader(scanner: Scanner, grammar: Grammar) =
    let cryptol = grammar.IsCryptol
    let folding = ConstantFolding(scanner, grammar)
    let expressions = ExpressionReader(scanner, grammar, folding)
    let constraints = List<RawConstraint>()
    let skipped = List<string>()
    let types = HashSet<string>()

    /// Parentheses that are open around constraints.
    let mutable groups = 0

    let add (start: int) (claim: Claim) : unit =
        constraints.Add { Claim = claim; Written = Tokens.written scanner start scanner.Offset; Offset = start }

    /// Reads an expression after which the constraint may end.
    let readLast () : Expression = fst (expressions.Read(0, true))

    let tryReadPredicate () : bool =
        let start = scanner.Offset
        let name = if scanner.Peek = 'f' || scanner.Peek = 'p' then Tokens.name scanner else ""
        scanner.SkipLayout()
        let found = (name = "fin" || name = "prime") && (cryptol || Tokens.atArgument scanner)
        if found then
            folding.ForSampling(start, "'" + name + "'")
            let argument = readLast ()
            add start (if name = "fin" then Claim.Fin argument else Claim.Prime argument)
        else
            scanner.Offset <- start
        found

    let tryReadClass () : bool =
        let written = if cryptol then CryptolSchema.tryReadClass scanner types else None
        Option.iter skipped.Add written
        written.IsSome

    /// Reads the links of a chain, of which the first operand has been read.
    let rec readChain (start: int) (left: Expression) (linked: bool) : unit =
        let at = scanner.Offset
        match Tokens.comparison scanner with
        | Some comparison ->
            if comparison.IsUnequal then folding.ForSampling(at, "'!='")
            scanner.SkipLayout()
            let next = scanner.Offset
            let right = readLast ()
            add start (Claim.Compare(comparison, left, right))
            readChain next right true
        | None when linked -> ()
        | None when Tokens.atArrow scanner -> scanner.Fail "expected a comparison, found '=>'; 'at least' is '>='"
        | None -> scanner.Expected "an operator or a comparison, such as '=' or '<='"

    let readConstraint () : unit =
        let starts = List [ scanner.Offset ]
        while scanner.Accept '(' do
            scanner.SkipLayout()
            starts.Add scanner.Offset
        let opened = starts.Count - 1
        if (opened > 0 && scanner.Peek = ')') || tryReadPredicate () || tryReadClass () then
            groups <- groups + opened
        else
            let left, stillOpen = expressions.Read(opened, false)
            groups <- groups + stillOpen
            readChain starts[stillOpen] left false

    /// Reads what follows a constraint. Returns the sizes in a signature's type, if it met that.
    let readSeparator () : HashSet<string> option =
        let mutable crossed = scanner.CrossedLine
        while groups > 0 && scanner.Accept ')' do
            groups <- groups - 1
            scanner.SkipLayout()
            crossed <- scanner.CrossedLine
        if Tokens.atArrow scanner && groups = 0 then
            if not cryptol then
                scanner.Fail "'=>' ends a signature's constraints, which the Cryptol dialect (--dialect cryptol) reads"
            scanner.Advance(if scanner.Peek = '=' then 2 else 1)
            scanner.SkipLayout()
            if scanner.AtEnd then None else CryptolSchema.trySkipType scanner
        elif scanner.Peek = '.' && not (Tokens.atNumber scanner) then
            scanner.Advance 1
            if scanner.AtName then
                scanner.FailAt(scanner.Offset - 1, "a full stop needs a space or a line end after it")
            scanner.SkipLayout()
            if not scanner.AtEnd then
                scanner.Expected "just one problem, which the full stop ends"
            None
        elif Tokens.separator scanner || crossed || scanner.AtEnd then
            scanner.SkipLayout()
            None
        else
            scanner.Expected(if groups > 0 then "an operator, ',' or ')'" else "an operator, ',' or the end")

    member _.Folding: ConstantFolding = folding

    member _.Read() : RawSystem =
        scanner.SkipLayout()
        if grammar.IsLinear && scanner.Peek = '{' then
            scanner.Fail "this looks like a signature, which the Cryptol dialect (--dialect cryptol) reads"
        let parameters = if cryptol then CryptolSchema.readHead scanner else []
        scanner.SkipLayout()
        let unconstrained =
            not parameters.IsEmpty && scanner.Rest.Contains("->".AsSpan(), StringComparison.Ordinal)
        let mutable sizes = if unconstrained then CryptolSchema.trySkipType scanner else None
        if scanner.AtEnd && parameters.IsEmpty then
            scanner.Expected "a constraint"
        while not scanner.AtEnd do
            readConstraint ()
            sizes <- readSeparator ()
        if groups > 0 then scanner.Expected "')'"
        for parameter in parameters do
            let isSize =
                match sizes with
                | Some used -> used.Contains parameter.Name
                | None -> not (types.Contains parameter.Name)
            if defaultArg parameter.Numeric isSize then
                expressions.Declare parameter.Name
        let names = expressions.Names
        { Names = names; Constraints = constraints.ToArray(); Skipped = skipped.ToArray() }
