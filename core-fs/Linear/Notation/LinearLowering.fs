namespace Mgu.Core.Linear

open MathNet.Numerics
open Mgu.Core

/// What an expression comes to: `x/2 + y/3` is the form `3*x + 2*y` over the denominator 6.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Amount =
    /// The denominator is positive, and 1 in the Cryptol dialect.
    | Finite of form: LinearForm * denominator: bigint
    | Infinite

    static member Whole(form: LinearForm) : Amount = Amount.Finite(form, 1I)

/// Turns the linear parts of an expression into forms, for the Diophantine solver and the sampler alike.
[<RequireQualifiedAccess>]
module internal LinearLowering =
    /// `left + sign * right`, over the least common denominator.
    let combine (left: Amount) (sign: bigint) (right: Amount) : Amount =
        match left, right with
        | Amount.Finite(first, under), Amount.Finite(second, below) ->
            let common = if under.Equals below then under else Euclid.LeastCommonMultiple(under, below)
            Amount.Finite(Form.combine (common / under) first (sign * common / below) second, common)
        | _ -> Amount.Infinite

    let private (|Negated|_|) (node: Expression) : Expression option =
        match node with
        | Expression.Scaled(factor, operand) when factor = Rational.One.Negated -> Some operand
        | _ -> None

    /// The terms of a sum, with those of `a - (b - c)` as well. Two minus signs stay, since `-(-inf)` is undefined.
    let private summands (sum: Expression) : Expression[] =
        let found = ResizeArray()
        let negate (node: Expression) = Expression.Scaled(Rational.One.Negated, node)
        let enter (node: Expression) =
            match node with
            | Expression.Binary(Operation.Add, _, _) -> node.Operands
            | Negated(Expression.Binary(Operation.Add, _, _) as inner) -> Array.map negate inner.Operands
            | Negated(Negated(Expression.Binary(Operation.Add, _, _) as inner)) ->
                Array.map (negate >> negate) inner.Operands
            | Negated(Negated(Negated _ as inner)) -> [| inner |]
            | _ ->
                found.Add node
                [||]
        Tree.walk enter sum
        found.ToArray()

    /// Lowers numbers, sums and finite multiples, and leaves every other node to `other`, with the amounts of its
    /// operands. Each result passes through `check`. A sum is added up in pairs, so n variables take n log n steps.
    let lower (check: Amount -> Amount) (other: Expression -> Amount[] -> Amount) (root: Expression) : Amount =
        let total (parts: Amount[]) =
            let mutable left = parts
            while left.Length > 1 do
                left <- Array.chunkBySize 2 left |> Array.map (Array.reduce (fun a b -> check (combine a 1I b)))
            left[0]
        let leave (node: Expression) (operands: Amount[]) =
            match node, operands with
            | Expression.Number value, _ -> Amount.Finite(Form.constant value.Numerator, value.Denominator)
            | Expression.Scaled(factor, _), [| Amount.Finite(form, denominator) |] ->
                Amount.Finite(Form.scale factor.Numerator form, denominator * factor.Denominator)
            | _ -> other node operands
        let visit (node: Expression) =
            match node with
            | Expression.Binary(Operation.Add, _, _) -> Visit.Needs(summands node, total >> Visit.Done)
            | _ -> Visit.Needs(node.Operands, leave node >> check >> Visit.Done)
        Tree.fold visit root
