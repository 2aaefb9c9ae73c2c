namespace Mgu.Core.Linear

open Mgu.Core

/// The arithmetic of the linear grammars: works out constants as they are read, and refuses what is not linear.
[<Sealed>]
type internal ConstantFolding(scanner: Scanner, grammar: Grammar) =
    let meter = Meter(Budget.ofSteps LinearLimits.folding.Most)

    /// Computes for the text at `at`, which is blamed if the problem's arithmetic passes its limit.
    member _.Metered<'Result>(at: int, compute: Meter -> 'Result) : 'Result =
        try
            compute meter
        with :? GaveUpException ->
            scanner.FailAt(at, LinearLimits.folding.Refusal)

    /// Pays for a number that some operations have computed, and refuses one that is too large.
    member folding.Charge(at: int, operations: int, number: bigint) : unit =
        scanner.Check(Limits.numberBits, number.GetBitLength(), at)
        folding.Metered(at, fun meter -> meter.Spend(6 * operations, number))

    /// A fraction costs a greatest common divisor, which is quadratic.
    member private folding.Checked(at: int, value: Rational) : Rational =
        let longer = bigint.MaxMagnitude(value.Numerator, value.Denominator)
        folding.Charge(at, (if value.IsWhole then 1 else 1 + int (longer.GetBitLength() / 512L)), longer)
        value

    member _.NotLinear<'Never>(at: int, what: string) : 'Never =
        let advice = "; the Cryptol dialect (--dialect cryptol) takes such terms"
        scanner.FailAt(at, what + " is not linear" + (if grammar.IsRows then "" else advice))

    /// Refuses, in a system of rows, a form that only sampling takes.
    member _.ForSampling(at: int, form: string) : unit =
        if grammar.IsRows then
            scanner.FailAt(at, form + " has no place in a linear system; only sampling (mgu sample) takes it")

    member folding.Scale(at: int, factor: Rational, operand: Expression) : Expression =
        match operand with
        | Expression.Number value -> Expression.Number(folding.Checked(at, factor.Times value))
        | _ -> Expression.Scaled(factor, operand)

    member private folding.Power(at: int, root: Rational, exponent: Rational) : Expression =
        if not (root.IsWhole && exponent.IsWhole && root.Sign >= 0 && exponent.Sign >= 0) then
            scanner.FailAt(at, "a power takes two natural numbers")
        match Integers.tryPower Limits.numberBits.Most root.Numerator exponent.Numerator with
        | ValueSome power -> Expression.Number(folding.Checked(at, Rational.Of power))
        | ValueNone -> scanner.FailAt(at, Limits.numberBits.Of("this power").Refusal)

    /// Cryptol's operators are left as they are: the sampler gives them their meaning.
    member folding.Apply(at: int, operator: Operation, left: Expression, right: Expression) : Expression =
        match operator, left, right with
        | _ when grammar.IsCryptol -> Expression.Binary(operator, left, right)
        | Operation.Add, Expression.Number first, Expression.Number second ->
            Expression.Number(folding.Checked(at, first.Plus second))
        | Operation.Add, _, _ -> Expression.Binary(operator, left, right)
        | Operation.Subtract, _, _ ->
            folding.Apply(at, Operation.Add, left, folding.Scale(at, Rational.One.Negated, right))
        | Operation.Multiply, Expression.Number factor, operand
        | Operation.Multiply, operand, Expression.Number factor -> folding.Scale(at, factor, operand)
        | Operation.Multiply, _, _ -> folding.NotLinear(at, "a product of variables")
        | Operation.Divide, _, Expression.Number divisor ->
            if divisor.Sign = 0 then
                scanner.FailAt(at, "this divides by zero")
            folding.Scale(at, Rational.One.Over divisor, left)
        | Operation.Modulo, _, Expression.Number modulus ->
            folding.ForSampling(at, "'%'")
            if modulus.Sign <= 0 then
                scanner.FailAt(at, "a modulus must be positive")
            match left with
            | Expression.Number value ->
                let ratio = folding.Checked(at, value.Over modulus)
                let times: bigint = Integers.floorDivide ratio.Numerator ratio.Denominator
                Expression.Number(value.Plus(modulus.Times(Rational.Of -times)))
            | _ -> Expression.Binary(operator, left, right)
        | (Operation.Divide | Operation.Modulo), _, _ -> folding.NotLinear(at, "division by a variable")
        | Operation.Power, Expression.Number root, Expression.Number exponent -> folding.Power(at, root, exponent)
        | Operation.Power, _, _ -> folding.NotLinear(at, "a power with a variable in it")
        | _ -> folding.NotLinear(at, "division that rounds up")
