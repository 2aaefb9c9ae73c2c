namespace Mgu.Core.Sampling

open System.Collections.Generic
open System.Numerics
open Mgu.Core
open Mgu.Core.Constraints

/// What an expression comes to, once it is decided which variables are infinite.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Amount =
    /// Only the linear dialect has denominators other than 1, and they are positive.
    | Finite of form: Form * denominator: BigInteger
    | Infinite

/// Turns constraints into rows and atoms. Where the result hangs on whether a finite value is zero, as in `n * inf`,
/// `decide` says which to assume. A constraint with an undefined part is false.
[<Sealed>]
type internal Translation(work: Work, arithmetic: Arithmetic, valueOf: int -> Amount, decide: unit -> bool) =
    let whole (form: Form) : Amount = Amount.Finite(form, BigInteger.One)
    let zero = whole (Form.constant BigInteger.Zero)
    let one = whole (Form.constant BigInteger.One)

    let undefined () : Amount =
        arithmetic.Require false
        zero

    /// For a form that is known not to be negative.
    let isZero (form: Form) : bool =
        let assumed = if form.IsConstant then form.Constant.IsZero else decide ()
        if assumed then arithmetic.Zero form else arithmetic.NotNegative(Form.atLeast 1I form)
        assumed

    let scaled (factor: Rational) (operand: Amount) : Amount =
        match operand with
        | Amount.Finite(form, denominator) ->
            Amount.Finite(Form.scale factor.Numerator form, denominator * factor.Denominator)
        | Amount.Infinite when factor.Sign < 0 -> undefined ()
        | Amount.Infinite -> if factor.Sign = 0 then zero else operand

    let finite (operator: Operator) (left: Form) (right: Form) : Form =
        let roundingUp () =
            let quotient, remainder = arithmetic.Divide(Form.shift -1I (Form.add left right), right)
            // This follows, but not linearly.
            if not right.IsConstant then
                arithmetic.NotNegative(Form.subtract left quotient)
            quotient, remainder
        match operator with
        | Operator.Subtract ->
            arithmetic.NotNegative(Form.subtract left right)
            Form.subtract left right
        | Operator.Multiply -> arithmetic.Multiply(left, right)
        | Operator.Divide -> fst (arithmetic.Divide(left, right))
        | Operator.Modulo -> snd (arithmetic.Divide(left, right))
        | Operator.DivideUp -> fst (roundingUp ())
        | Operator.Padding -> Form.subtract (Form.shift -1I right) (snd (roundingUp ()))
        | Operator.Power -> arithmetic.Power(left, right)
        | Operator.Min -> arithmetic.Min(left, right)
        | _ -> Form.subtract (Form.add left right) (arithmetic.Min(left, right))

    /// The table for an infinite operand.
    let infinite (operator: Operator) (left: Amount) (right: Amount) : Amount =
        match operator, left, right with
        | Operator.Min, Amount.Infinite, other
        | Operator.Min, other, _ -> other
        | Operator.Multiply, Amount.Finite(form, _), _
        | Operator.Multiply, _, Amount.Finite(form, _) when isZero form -> zero
        | (Operator.Divide | Operator.Modulo), Amount.Infinite, _
        | (Operator.Subtract | Operator.DivideUp | Operator.Padding), _, Amount.Infinite -> undefined ()
        | Operator.Divide, _, _ -> zero
        | Operator.Modulo, _, _ -> left
        | (Operator.DivideUp | Operator.Padding), _, Amount.Finite(divisor, _) ->
            arithmetic.NotNegative(Form.atLeast 1I divisor)
            if operator = Operator.Padding then zero else left
        | Operator.Power, _, Amount.Finite(exponent, _) when isZero exponent -> one
        | Operator.Power, Amount.Finite(root, _), _ when isZero root || isZero (Form.shift -1I root) -> left
        | _ -> Amount.Infinite

    let binary (operator: Operator) (left: Amount) (right: Amount) : Amount =
        match left, right with
        | Amount.Finite(first, under), Amount.Finite(second, below) ->
            let common = Whole.leastCommonMultiple under below
            match operator with
            | Operator.Add -> Amount.Finite(Form.combine (common / under) first (common / below) second, common)
            | Operator.Modulo when second.IsConstant && second.Constant.Sign > 0 ->
                let modulus = second.Constant * common / below
                Amount.Finite(arithmetic.Modulo(Form.scale (common / under) first, modulus), common)
            | _ -> whole (finite operator first second)
        | _ -> infinite operator left right

    let bits (discount: int) (operand: Amount) : Amount =
        match operand with
        | Amount.Finite(form, _) -> whole (arithmetic.Bits(form, discount))
        | Amount.Infinite -> operand

    let check (amount: Amount) : unit =
        match amount with
        | Amount.Finite(form, denominator) ->
            let longest (most: BigInteger) (value: BigInteger) = BigInteger.Max(most, abs value)
            let coefficient = Array.fold longest denominator form.Coefficients
            work.Spend(4 + form.Columns.Length, longest coefficient form.Constant)
            if coefficient.GetBitLength() > int64 Limits.CoefficientBits then
                Capacity.exceeded "a coefficient" (int64 Limits.CoefficientBits) "bits"
            if form.Constant.GetBitLength() > int64 Capacity.NumberBits then
                Capacity.exceeded "a number" (int64 Capacity.NumberBits) "bits"
        | Amount.Infinite -> work.Spend 4

    let evaluate (expression: Expression) : Amount =
        let amounts = Stack<Amount>()
        let visit (node: Expression) : unit =
            let amount =
                match node with
                | Expression.Number value -> Amount.Finite(Form.constant value.Numerator, value.Denominator)
                | Expression.Infinity -> Amount.Infinite
                | Expression.Unknown index -> valueOf index
                | Expression.Scaled(factor, _) -> scaled factor (amounts.Pop())
                | Expression.Width _ -> bits 0 (amounts.Pop())
                | Expression.Log2 _ -> bits 1 (amounts.Pop())
                | Expression.Binary(operator, _, _) ->
                    let right = amounts.Pop()
                    binary operator (amounts.Pop()) right
            check amount
            amounts.Push amount
        expression |> Expression.postorder (fun node -> if not arithmetic.Impossible then visit node)
        if arithmetic.Impossible then zero else amounts.Pop()

    /// Cryptol reads `a < b` as `a + 1 <= b`, so `inf < inf` holds.
    let compare (comparison: Comparison) (left: Amount) (right: Amount) : unit =
        match left, right with
        | Amount.Finite(first, under), Amount.Finite(second, below) ->
            let common = Whole.leastCommonMultiple under below
            let excess = Form.combine (common / under) first -(common / below) second
            match comparison with
            | Comparison.Equal -> arithmetic.Zero excess
            | Comparison.Unequal -> arithmetic.NonZero excess
            | Comparison.AtMost -> arithmetic.NotNegative(Form.atMost 0I excess)
            | Comparison.Less -> arithmetic.NotNegative(Form.atMost -1I excess)
            | Comparison.AtLeast -> arithmetic.NotNegative excess
            | _ -> arithmetic.NotNegative(Form.atLeast 1I excess)
        | _ ->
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
module internal Translation =
    /// Whether a constraint holds at the given values. With constants alone, translating is evaluating.
    let holds (work: Work) (valueOf: int -> BigInteger) (raw: RawConstraint) : bool =
        let amount (index: int) =
            if (valueOf index).Sign < 0 then
                Amount.Infinite
            else
                Amount.Finite(Form.constant (valueOf index), 1I)
        let arithmetic = Arithmetic(work, 0)
        Translation(work, arithmetic, amount, (fun () -> false)).Add raw
        not arithmetic.Impossible
