namespace Mgu.Core.Linear

open System
open System.Collections.Generic
open Mgu.Core

/// The start of an expression, which waits on the reader's stack for its last operand.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type private Prefix =
    | Parenthesis
    | Negation of at: int
    | Infix of at: int * operator: Operation
    /// `min` or `max`, before its first argument.
    | Pair of operator: Operation
    | Applied of apply: (Expression -> Expression)

/// Reads expressions by operator precedence, with stacks of its own, and numbers the variables that it meets.
[<Sealed>]
type internal ExpressionReader(scanner: Scanner, grammar: Grammar, folding: ConstantFolding) =
    let cryptol = grammar.IsCryptol
    let names = List<string>()
    let unknowns = Dictionary<string, Expression>()
    let operands = Stack<Expression>()
    let waiting = Stack<Prefix>()
    let nodeLimit = Limits.inputNodes.Of "the problem"
    let mutable nodes = 0L
    let mutable depth = 0

    let countNode () : unit =
        nodes <- nodes + 1L
        scanner.Check(nodeLimit, nodes, scanner.Offset)

    let wait (item: Prefix) : unit =
        countNode ()
        waiting.Push item

    let precedence (operator: Operation) : int =
        match operator with
        | Operation.Add
        | Operation.Subtract -> 1
        | Operation.Power -> 4
        | _ -> 2

    /// Applies the waiting operators that bind at least as tightly as `floor`.
    let rec reduce (floor: int) : unit =
        match (if waiting.Count = 0 then Prefix.Parenthesis else waiting.Peek()) with
        | Prefix.Negation at when floor <= 3 ->
            waiting.Pop() |> ignore
            operands.Push(folding.Scale(at, Rational.One.Negated, operands.Pop()))
            reduce floor
        | Prefix.Infix(at, operator) when floor <= precedence operator ->
            waiting.Pop() |> ignore
            let right = operands.Pop()
            operands.Push(folding.Apply(at, operator, operands.Pop(), right))
            reduce floor
        | _ -> ()

    let inArguments () : bool = waiting.Count > 0 && (waiting.Peek().IsPair || waiting.Peek().IsApplied)

    /// Hands an atom to the function that waits for it, if any. False if that needs a further argument.
    let deliver (atom: Expression) : bool =
        match (if inArguments () then waiting.Pop() else Prefix.Parenthesis) with
        | Prefix.Pair operator ->
            waiting.Push(Prefix.Applied(fun second -> Expression.Binary(operator, atom, second)))
            false
        | Prefix.Applied apply ->
            operands.Push(apply atom)
            true
        | _ ->
            operands.Push atom
            true

    let unknown (name: string) : Expression =
        if not (unknowns.ContainsKey name) then
            unknowns[name] <- Expression.Unknown names.Count
            names.Add name
        unknowns[name]

    let cryptolFunction (name: string) : Prefix option =
        match name with
        | "width" -> Some(Prefix.Applied Expression.Width)
        | "lg2" -> Some(Prefix.Applied Expression.Log2)
        | "min" -> Some(Prefix.Pair Operation.Min)
        | "max" -> Some(Prefix.Pair Operation.Max)
        | _ -> None

    let infinity (at: int) : bool =
        folding.ForSampling(at, "infinity")
        deliver Expression.Infinity

    let readName () : bool =
        let at = scanner.Offset
        let name = Tokens.name scanner
        scanner.SkipLayout()
        match cryptolFunction name with
        | Some _ when cryptol && inArguments () -> scanner.FailAt(at, "as an argument, this needs parentheses")
        | Some applied when cryptol ->
            waiting.Push applied
            false
        | Some _ when Tokens.atArgument scanner -> folding.NotLinear(at, "'" + name + "'")
        | _ when name = "inf" -> infinity at
        | _ when (name = "fin" || name = "prime") && (cryptol || Tokens.atArgument scanner) ->
            scanner.FailAt(at, "'" + name + "' makes a constraint, not a number")
        | _ when name.AsSpan().ContainsAny("⁰¹²³⁴⁵⁶⁷⁸⁹".AsSpan()) ->
            if not cryptol then folding.NotLinear(at, "a power")
            scanner.FailAt(at, "write a power with ^^")
        | _ when scanner.Peek = '(' && not scanner.CrossedLine && not (inArguments ()) ->
            scanner.FailAt(at, "there is no function '" + name + "'; for a product, put in a *")
        | _ -> deliver (unknown name)

    /// Reads one token where an operand belongs. True if that completes an operand.
    let readOperand () : bool =
        let at = scanner.Offset
        countNode ()
        if scanner.Accept '(' then
            waiting.Push Prefix.Parenthesis
            depth <- depth + 1
            false
        elif Tokens.atNumber scanner then
            let value = if cryptol then Rational.Of(Tokens.cryptolNumber scanner) else Tokens.linearNumber scanner
            deliver (Expression.Number value)
        elif scanner.AtName then
            readName ()
        elif scanner.Accept '∞' then
            infinity at
        elif not cryptol && (Tokens.isMinus scanner.Peek || scanner.Peek = '+') then
            if scanner.Peek <> '+' then waiting.Push(Prefix.Negation at)
            scanner.Advance 1
            false
        else
            scanner.Expected "a number, a variable or '('"

    /// Whether the line ahead, which starts with a sign, is a constraint of its own: it holds a comparison.
    let startsConstraint () : bool =
        let length = scanner.Rest.IndexOfAny("\r\n,;&=<>≠≤≥⩽⩾".AsSpan())
        length >= 0 && not ("\r\n,;&".Contains(scanner.PeekAt length))

    let pushInfix (at: int) (operator: Operation) : unit =
        reduce (precedence operator + (if operator.IsPower then 1 else 0))
        wait (Prefix.Infix(at, operator))

    member _.Names: string[] = names.ToArray()

    /// Makes a name a variable, if it is not one yet.
    member _.Declare(name: string) : unit = unknown name |> ignore

    /// Reads an expression, after `opened` parentheses that were read already and may as well enclose constraints.
    /// Returns it with the number of those that are still open. If `mayEnd`, a new line may start a new constraint.
    member _.Read(opened: int, mayEnd: bool) : Expression * int =
        for _ in 1..opened do
            wait Prefix.Parenthesis
        depth <- opened
        let mutable outer = opened
        let mutable complete = false
        let mutable juxtaposes = false
        let mutable going = true
        while going do
            scanner.SkipLayout()
            let at = scanner.Offset
            if not complete then
                juxtaposes <- Tokens.atNumber scanner
                complete <- readOperand ()
            elif depth > 0 && scanner.Accept ')' then
                reduce 0
                waiting.Pop() |> ignore
                depth <- depth - 1
                outer <- min outer depth
                juxtaposes <- true
                complete <- deliver (operands.Pop())
            elif mayEnd && depth = 0 && scanner.CrossedLine && Tokens.isMinus scanner.Peek && startsConstraint () then
                going <- false
            elif juxtaposes && not cryptol && Tokens.atArgument scanner && not (Tokens.atNumber scanner) then
                pushInfix at Operation.Multiply
                complete <- false
            else
                match Tokens.operator scanner with
                | ValueSome operator ->
                    pushInfix at operator
                    complete <- false
                | ValueNone -> going <- false
        reduce 0
        if depth > outer then scanner.Expected "an operator or ')'"
        waiting.Clear()
        operands.Pop(), outer
