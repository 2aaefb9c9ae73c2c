namespace Mgu.Core.Sampling

open MathNet.Numerics
open Mgu.Core
open Mgu.Core.Linear

/// Turns constraints into rows and atoms. Where the result hangs on whether a finite value is zero, as in `n * inf`,
/// `decide` says which to assume. A constraint with an undefined part is false.
[<Sealed>]
type internal Lowering(meter: Meter, arithmetic: CryptolArithmetic, valueOf: int -> Amount, decide: unit -> bool) =
    let zero = Amount.Whole(Form.constant bigint.Zero)
    let one = Amount.Whole(Form.constant bigint.One)

    let undefined () : Amount =
        arithmetic.Require false
        zero

    /// For a form that is known not to be negative.
    let isZero (form: LinearForm) : bool =
        let assumed = if form.IsConstant then form.Constant.IsZero else decide ()
        if assumed then arithmetic.Zero form else arithmetic.NotNegative(Form.atLeast 1I form)
        assumed

    let finite (operator: Operation) (left: LinearForm) (right: LinearForm) : LinearForm =
        let roundingUp () =
            let quotient, remainder = arithmetic.Divide(Form.shift -1I (Form.add left right), right)
            // This follows, but not linearly.
            if not right.IsConstant then
                arithmetic.NotNegative(Form.subtract left quotient)
            quotient, remainder
        match operator with
        | Operation.Add -> Form.add left right
        | Operation.Subtract ->
            arithmetic.NotNegative(Form.subtract left right)
            Form.subtract left right
        | Operation.Multiply -> arithmetic.Multiply(left, right)
        | Operation.Divide -> fst (arithmetic.Divide(left, right))
        | Operation.Modulo -> snd (arithmetic.Divide(left, right))
        | Operation.DivideUp -> fst (roundingUp ())
        | Operation.Padding -> Form.subtract (Form.shift -1I right) (snd (roundingUp ()))
        | Operation.Power -> arithmetic.Power(left, right)
        | Operation.Min -> arithmetic.Min(left, right)
        | Operation.Max -> Form.subtract (Form.add left right) (arithmetic.Min(left, right))

    /// The table for an infinite operand.
    let infinite (operator: Operation) (left: Amount) (right: Amount) : Amount =
        match operator, left, right with
        | Operation.Min, Amount.Infinite, other
        | Operation.Min, other, _ -> other
        | Operation.Multiply, Amount.Finite(form, _), _
        | Operation.Multiply, _, Amount.Finite(form, _) when isZero form -> zero
        | (Operation.Divide | Operation.Modulo), Amount.Infinite, _
        | (Operation.Subtract | Operation.DivideUp | Operation.Padding), _, Amount.Infinite -> undefined ()
        | Operation.Divide, _, _ -> zero
        | Operation.Modulo, _, _ -> left
        | (Operation.DivideUp | Operation.Padding), _, Amount.Finite(divisor, _) ->
            arithmetic.NotNegative(Form.atLeast 1I divisor)
            if operator.IsPadding then zero else left
        | Operation.Power, _, Amount.Finite(exponent, _) when isZero exponent -> one
        | Operation.Power, Amount.Finite(root, _), _ when isZero root || isZero (Form.shift -1I root) -> left
        | _ -> Amount.Infinite

    let binary (operator: Operation) (left: Amount) (right: Amount) : Amount =
        match operator, left, right with
        | Operation.Modulo, Amount.Finite(first, under), Amount.Finite(second, below) when
            second.IsConstant && second.Constant.Sign > 0
            ->
            let common = Euclid.LeastCommonMultiple(under, below)
            let dividend, modulus = Form.scale (common / under) first, second.Constant * common / below
            Amount.Finite(arithmetic.Modulo(dividend, modulus), common)
        | _, Amount.Finite(first, _), Amount.Finite(second, _) -> Amount.Whole(finite operator first second)
        | _ -> infinite operator left right

    /// What `LinearLowering` leaves: variables, infinity and its multiples, and the operators that are not linear.
    let nonLinear (node: Expression) (operands: Amount[]) : Amount =
        match node, operands with
        | _ when arithmetic.Impossible -> zero
        | Expression.Unknown index, _ -> valueOf index
        | Expression.Binary(operator, _, _), _ -> binary operator operands[0] operands[1]
        | Expression.Width _, [| Amount.Finite(form, _) |] -> Amount.Whole(arithmetic.Bits(form, 0))
        | Expression.Log2 _, [| Amount.Finite(form, _) |] -> Amount.Whole(arithmetic.Bits(form, 1))
        | Expression.Scaled(factor, _), _ when factor.Sign < 0 -> undefined ()
        | Expression.Scaled(factor, _), _ when factor.Sign = 0 -> zero
        | _ -> Amount.Infinite

    let check (amount: Amount) : Amount =
        match amount with
        | _ when arithmetic.Impossible -> ()
        | Amount.Finite(form, denominator) ->
            let coefficient = bigint.Max(abs form.Largest, denominator)
            meter.Spend(4 + form.Columns.Length, bigint.Max(coefficient, abs form.Constant))
            SamplingLimits.coefficient.Check(coefficient.GetBitLength())
            SamplingLimits.constant.Check(form.Constant.GetBitLength())
        | Amount.Infinite -> meter.Spend 4
        if arithmetic.Impossible then zero else amount

    let evaluate (expression: Expression) : Amount = LinearLowering.lower check nonLinear expression

    /// Cryptol reads `a < b` as `a + 1 <= b`, so `inf < inf` holds.
    let compare (comparison: Comparison) (left: Amount) (right: Amount) : unit =
        match LinearLowering.combine left -1I right with
        | Amount.Finite(excess, _) ->
            match comparison with
            | Comparison.Equal -> arithmetic.Zero excess
            | Comparison.Unequal -> arithmetic.NonZero excess
            | Comparison.AtMost -> arithmetic.NotNegative(Form.atMost 0I excess)
            | Comparison.Less -> arithmetic.NotNegative(Form.atMost -1I excess)
            | Comparison.AtLeast -> arithmetic.NotNegative excess
            | Comparison.Greater -> arithmetic.NotNegative(Form.atLeast 1I excess)
        | Amount.Infinite ->
            match comparison with
            | Comparison.Equal -> left.IsInfinite = right.IsInfinite
            | Comparison.Unequal -> left.IsInfinite <> right.IsInfinite
            | Comparison.AtMost
            | Comparison.Less -> right.IsInfinite
            | _ -> left.IsInfinite
            |> arithmetic.Require

    member _.Add(raw: RawConstraint) : unit =
        match raw.Claim with
        | Claim.Compare(comparison, left, right) -> compare comparison (evaluate left) (evaluate right)
        | Claim.Fin argument -> arithmetic.Require (evaluate argument).IsFinite
        | Claim.Prime argument ->
            match evaluate argument with
            | Amount.Finite(form, denominator) -> arithmetic.Prime(form, denominator)
            | Amount.Infinite -> arithmetic.Require false

[<RequireQualifiedAccess>]
module internal Lowering =
    /// Whether a constraint holds at the given values. With constants alone, translating is evaluating.
    let holds (meter: Meter) (valueOf: int -> bigint) (raw: RawConstraint) : bool =
        let amount (index: int) =
            let value = valueOf index
            if Extended.isInfinite value then Amount.Infinite else Amount.Whole(Form.constant value)
        let arithmetic = CryptolArithmetic(meter, 0)
        Lowering(meter, arithmetic, amount, (fun () -> false)).Add raw
        not arithmetic.Impossible
