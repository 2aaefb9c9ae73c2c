namespace Mgu.Core.Constraints

open System.Numerics
open Mgu.Core

/// The arithmetic of the linear grammars: works out constants as they are read, and refuses what is not linear.
[<Sealed>]
type internal Folding(scanner: Scanner, grammar: Grammar) =
    /// Bits computed for one problem. A parser has no budget, so this is what keeps it quick.
    static let mostWork = 2_000_000_000L

    let mutable work = 0L

    /// Passes a computed number, unless it or the work so far is past a limit.
    member _.Checked(at: int, value: Rational) : Rational =
        let bits = value.Bits
        // A fraction costs a greatest common divisor, which is quadratic.
        work <- work + (if value.IsWhole then bits else bits * (1L + bits / 512L))
        if bits > int64 Capacity.NumberBits then
            scanner.FailAt(at, Capacity.describe "this number" (int64 Capacity.NumberBits) "bits")
        if work > mostWork then
            scanner.FailAt(at, Capacity.describe "the arithmetic on constants" mostWork "steps")
        value

    member _.NotLinear<'Never>(at: int, what: string) : 'Never =
        let advice =
            if grammar = Grammar.Rows then
                ""
            else
                "; the Cryptol dialect (--dialect cryptol) takes such terms"
        scanner.FailAt(at, what + " is not linear" + advice)

    /// Refuses, in a system of rows, a form that only sampling takes.
    member _.ForSampling(at: int, form: string) : unit =
        if grammar = Grammar.Rows then
            scanner.FailAt(at, form + " has no place in a linear system; only sampling (mgu sample) takes it")

    member folding.Scale(at: int, factor: Rational, operand: Expression) : Expression =
        match operand with
        | Expression.Number value -> Expression.Number(folding.Checked(at, factor.Times value))
        | _ -> Expression.Scaled(factor, operand)

    member private folding.Power(at: int, root: Rational, exponent: Rational) : Expression =
        if not (root.IsWhole && exponent.IsWhole && root.Sign >= 0 && exponent.Sign >= 0) then
            scanner.FailAt(at, "a power takes two natural numbers")
        match Whole.tryPower Capacity.NumberBits root.Numerator exponent.Numerator with
        | ValueSome power -> Expression.Number(folding.Checked(at, Rational.Of power))
        | ValueNone -> scanner.FailAt(at, Capacity.describe "this power" (int64 Capacity.NumberBits) "bits")

    member folding.Apply(at: int, operator: Operator, left: Expression, right: Expression) : Expression =
        match operator, left, right with
        | Operator.Add, Expression.Number first, Expression.Number second ->
            Expression.Number(folding.Checked(at, first.Plus second))
        | Operator.Add, _, _ -> Expression.Binary(operator, left, right)
        | Operator.Subtract, _, _ ->
            folding.Apply(at, Operator.Add, left, folding.Scale(at, Rational.One.Negated, right))
        | Operator.Multiply, Expression.Number factor, operand
        | Operator.Multiply, operand, Expression.Number factor -> folding.Scale(at, factor, operand)
        | Operator.Multiply, _, _ -> folding.NotLinear(at, "a product of variables")
        | Operator.Divide, _, Expression.Number divisor ->
            if divisor.Sign = 0 then
                scanner.FailAt(at, "this divides by zero")
            folding.Scale(at, Rational.One.Over divisor, left)
        | Operator.Modulo, _, Expression.Number modulus ->
            folding.ForSampling(at, "'%'")
            if modulus.Sign <= 0 then
                scanner.FailAt(at, "a modulus must be positive")
            match left with
            | Expression.Number value ->
                let ratio = folding.Checked(at, value.Over modulus)
                let times: BigInteger = Whole.floorDivide ratio.Numerator ratio.Denominator
                Expression.Number(value.Minus(modulus.Times(Rational.Of times)))
            | _ -> Expression.Binary(operator, left, right)
        | (Operator.Divide | Operator.Modulo), _, _ -> folding.NotLinear(at, "division by a variable")
        | Operator.Power, Expression.Number root, Expression.Number exponent -> folding.Power(at, root, exponent)
        | Operator.Power, _, _ -> folding.NotLinear(at, "a power with a variable in it")
        | _ -> folding.NotLinear(at, "division that rounds up")
