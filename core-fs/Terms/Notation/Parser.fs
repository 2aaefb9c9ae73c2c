namespace Mgu.Core.Terms

open System
open System.Collections.Generic
open System.Globalization
open Mgu.Core

/// What the parser is in the middle of.
[<RequireQualifiedAccess>]
type private Awaiting =
    | Operator
    | Parenthesis
    | Arguments
    | Elements
    | Tail

[<Struct>]
type private Unclosed = {
    Awaiting: Awaiting
    /// The symbol to apply, for an operator or arguments.
    Symbol: string
    /// The priority of an operator.
    Priority: int
    /// Where its operands start on the stack.
    First: int
    /// Where its symbol or bracket is in the text.
    Start: int
}

/// Reads terms by operator precedence, on stacks of its own. One parser serves the statements of an input in turn.
[<Sealed>]
type internal Parser<'Term>(notation: Notation<'Term>, anonymousNaming: Anonymous) =
    let names = NameTable notation
    let mutable naming = anonymousNaming
    let frames = Stack<Unclosed>()
    let operands = ResizeArray<Held<'Term>>()
    let anonymous = ResizeArray<LogicalVar>()
    let mutable statementStart = 0
    let limit = TermLimits.problem
    let mutable nodes = 0
    let mutable anonymousName: (int -> LogicalVar) option = None
    /// Where the operand or the operator that is being read starts.
    let mutable tokenStart = 0
    /// While a fault is being located: where each subterm starts. A name that is repeated keeps its first place.
    let mutable places: Dictionary<obj, int> = null

    let placed (term: 'Term) (start: int) : Held<'Term> =
        if not (isNull places) then
            places.TryAdd(box term, start) |> ignore
        { Term = term }

    let countNode (scanner: Scanner) : unit =
        nodes <- nodes + 1
        scanner.Check(limit, int64 nodes, scanner.Offset)

    let push (scanner: Scanner) (term: 'Term) : unit =
        countNode scanner
        operands.Add(placed term tokenStart)

    let await (scanner: Scanner) (waiting: Awaiting) (symbol: string) (priority: int) (first: int) : unit =
        countNode scanner
        frames.Push {
            Awaiting = waiting
            Symbol = symbol
            Priority = priority
            First = first
            Start = tokenStart
        }

    let apply (frame: Unclosed) : unit =
        let arguments = Array.zeroCreate<'Term>(operands.Count - frame.First)
        let slots = Span arguments
        for i in 0 .. arguments.Length - 1 do
            slots[i] <- operands[frame.First + i].Term
        operands.RemoveRange(frame.First + 1, arguments.Length - 1)
        operands[frame.First] <- placed (notation.Compound(frame.Symbol, arguments)) frame.Start

    /// Applies the waiting operators that bind at least as tightly as the priority.
    let reduce (priority: int) : unit =
        while frames.Count > 0 && frames.Peek().Awaiting.IsOperator && frames.Peek().Priority <= priority do
            apply (frames.Pop())

    let closeList (scanner: Scanner) (frame: Unclosed) : unit =
        if frame.Awaiting.IsElements then
            push scanner (notation.Compound(Spelling.Nil, [||]))
        while operands.Count > frame.First + 1 do
            countNode scanner
            apply { frame with Symbol = Spelling.Cons; First = operands.Count - 2 }

    let anonymousVariable (scanner: Scanner) : 'Term =
        if anonymousName.IsNone then
            let text = ReadOnlySpan(scanner.Text, statementStart, scanner.Stop - statementStart)
            anonymousName <- Some(naming.Variables text)
        anonymous.Add(anonymousName.Value anonymous.Count)
        notation.ToTerm anonymous[anonymous.Count - 1]

    let readLevel (scanner: Scanner) : int =
        let first = scanner.Offset
        scanner.Accept '-' |> ignore
        if scanner.Digits().IsEmpty then
            scanner.Expected "a level after '#'"
        match Int32.TryParse(scanner.Since first, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture) with
        | true, level -> level
        | _ -> scanner.FailAt(first, "a level must fit in 32 bits")

    /// A variable that is written with a level or a question mark.
    let unusualVariable (scanner: Scanner) (name: string) : 'Term =
        let level =
            if scanner.Accept "#fresh" then Spelling.FreshLevel
            elif scanner.Accept '#' then readLevel scanner
            else 0
        notation.ToTerm { Level = level; Name = name }

    /// A variable whose name ends in its sort, as `X@nat` does.
    let sortedVariable (scanner: Scanner) (name: string) : 'Term =
        scanner.Advance 1
        if not scanner.AtName || Spelling.startsVariable scanner.Rest then
            scanner.Expected "a sort after '@'"
        unusualVariable scanner (name + "@" + scanner.Name().ToString())

    let namedVariable (scanner: Scanner) (name: Name<'Term>) : 'Term =
        if scanner.Peek = '(' then
            scanner.FailAt(
                scanner.Offset - name.Text.Length,
                name.Text + " is a variable, which takes no arguments; as a symbol, write '" + name.Text + "'"
            )
        elif name.Text = "_" then
            anonymousVariable scanner
        elif scanner.Peek = '@' then
            sortedVariable scanner name.Text
        elif scanner.Peek = '#' then
            unusualVariable scanner name.Text
        else
            name.Leaf

    /// Takes an operand that is whole, and says that it is.
    let whole (scanner: Scanner) (term: 'Term) : bool =
        push scanner term
        true

    /// Takes the bracket that opens an operand, and says that the operand is not whole.
    let opens (scanner: Scanner) (waiting: Awaiting) (symbol: string) : bool =
        scanner.Advance 1
        await scanner waiting symbol 0 operands.Count
        false

    /// Skips layout, and says whether what comes next could be an operand.
    let operandFollows (scanner: Scanner) : bool =
        scanner.SkipLayout()
        not (scanner.AtEnd || ",)]|=".Contains scanner.Peek)

    /// Reads what starts with a sign: a negative number, a negation, or an atom. Says whether that was a whole operand.
    let readSigned (scanner: Scanner) : bool =
        let first = scanner.Offset
        let sign = Operator.ofCharacter scanner.Peek
        let minus = not (isNull sign) && sign.Name = "-" && scanner.PeekAt 1 <> '(' && scanner.PeekAt 1 <> '>'
        if minus then scanner.Advance 1
        match (if minus then "-" else Literal.unusualAtom scanner) with
        | _ when minus && Char.IsAsciiDigit scanner.Peek -> whole scanner (Literal.number notation scanner true)
        | _ when minus && operandFollows scanner ->
            await scanner Awaiting.Operator "-" Operator.negation.Priority operands.Count
            false
        | null -> scanner.Expected "a term"
        | symbol when scanner.Peek = '(' -> opens scanner Awaiting.Arguments symbol
        | symbol ->
            // A sign that an operand follows is an operator that has lost its left operand.
            let bare = scanner.Text[first] <> '\'' && symbol <> Spelling.Nil
            if (operandFollows scanner || symbol.Contains '=') && bare then
                scanner.Offset <- first
                scanner.Expected "a term"
            whole scanner (notation.Compound(symbol, [||]))

    /// Reads an operand, or what opens one. Says whether it was whole.
    let readOperand (scanner: Scanner) : bool =
        scanner.SkipLayout()
        tokenStart <- scanner.Offset
        if scanner.AtName then
            let name = names.Find(scanner.Name())
            if name.IsVariable then whole scanner (namedVariable scanner name)
            elif scanner.Peek = '(' then opens scanner Awaiting.Arguments name.Text
            else whole scanner name.Leaf
        else
            match scanner.Peek with
            | digit when Char.IsAsciiDigit digit -> whole scanner (Literal.number notation scanner false)
            | '"' -> whole scanner (notation.Text(Literal.quoted scanner))
            | '(' -> opens scanner Awaiting.Parenthesis null
            | '[' when scanner.PeekAt 1 <> ']' ->
                scanner.Advance 1
                scanner.SkipLayout()
                let empty = scanner.Accept ']'
                if empty then
                    push scanner (notation.Compound(Spelling.Nil, [||]))
                else
                    await scanner Awaiting.Elements null 0 operands.Count
                empty
            | '?' ->
                scanner.Advance 1
                match Literal.atom scanner with
                | null -> scanner.Expected "a variable's name, written as an atom, after '?'"
                | name -> whole scanner (unusualVariable scanner name)
            | _ -> readSigned scanner

    /// After an operand inside brackets: reads a separator or the closing bracket. Says whether it closed.
    let readSeparator (scanner: Scanner) : bool =
        let frame = frames.Peek()
        match frame.Awaiting, scanner.Peek with
        | (Awaiting.Arguments | Awaiting.Elements), ',' -> ()
        | Awaiting.Elements, '|' -> frames.Push { frames.Pop() with Awaiting = Awaiting.Tail }
        | Awaiting.Arguments, ')' -> apply (frames.Pop())
        | Awaiting.Parenthesis, ')' -> frames.Pop() |> ignore
        | (Awaiting.Elements | Awaiting.Tail), ']' -> closeList scanner (frames.Pop())
        | Awaiting.Arguments, _ -> scanner.Expected "',' or ')'"
        | Awaiting.Parenthesis, _ -> scanner.Expected "')'"
        | Awaiting.Elements, _ -> scanner.Expected "',', '|' or ']'"
        | (Awaiting.Tail | Awaiting.Operator), _ -> scanner.Expected "']'"
        let closed = scanner.Peek = ')' || scanner.Peek = ']'
        scanner.Advance 1
        closed

    /// The variables that the statement's `_` have stood for so far.
    member _.Anonymous: LogicalVar[] = anonymous.ToArray()

    member _.BeginStatement(scanner: Scanner) : unit =
        names.Trim()
        naming <- naming.After scanner.Rest
        statementStart <- scanner.Offset
        nodes <- 0
        anonymous.Clear()
        anonymousName <- None

    /// Reads a term, and the layout after it.
    member _.Term(scanner: Scanner) : 'Term =
        let mutable hasOperand = false
        let mutable going = true
        while going do
            if not hasOperand then
                hasOperand <- readOperand scanner
            else
                scanner.SkipLayout()
                let isArrow = scanner.Peek = '-' && scanner.PeekAt 1 = '>'
                let isEnd = scanner.Peek = ',' || scanner.Peek = ')'
                let single = if isEnd then null else Operator.ofCharacter scanner.Peek
                match (if isArrow then Operator.arrow else single) with
                | null ->
                    reduce Operator.Loosest
                    if frames.Count = 0 then going <- false else hasOperand <- readSeparator scanner
                | infix ->
                    reduce infix.LeftPriority
                    tokenStart <- scanner.Offset
                    scanner.Advance(if isArrow then 2 else 1)
                    await scanner Awaiting.Operator infix.Name infix.Priority (operands.Count - 1)
                    hasOperand <- false
        let term = operands[0].Term
        operands.Clear()
        term

    /// Fails at the subterm that `find` blames in the term at `start`. The term is read again, this time with its places.
    member parser.FailIn<'Never>(scanner: Scanner, start: int, find: 'Term -> 'Term * string) : 'Never =
        scanner.Offset <- start
        places <- Dictionary Identity.objects
        let blamed, cause = find (parser.Term scanner)
        scanner.FailAt(places.GetValueOrDefault(box blamed, start), cause)

    /// Reads a whole statement that is one term, with or without its full stop.
    member parser.OnlyTerm(scanner: Scanner) : 'Term =
        parser.BeginStatement scanner
        let term = parser.Term scanner
        if scanner.Accept '.' then scanner.SkipLayout()
        if not scanner.AtEnd then
            scanner.Expected "an operator or the end of the term"
        term
