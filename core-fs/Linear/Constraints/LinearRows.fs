namespace Mgu.Core.Constraints

open System.Collections.Generic
open System.Numerics
open Mgu.Core

type internal RowRelation =
    | Equal = 0
    | AtMost = 1
    | AtLeast = 2

/// The sum of `Coefficients[i]` times the variable `Columns[i]` stands in `Relation` to `Constant`.
/// Columns ascend, and those with a zero coefficient are left out.
[<NoComparison>]
type internal LinearRow = {
    Columns: int[]
    Coefficients: BigInteger[]
    Relation: RowRelation
    Constant: BigInteger
}

/// Linear constraints over the integers.
[<NoComparison>]
type internal LinearRows = {
    /// In order of first appearance, with those whose coefficients are all zero.
    Variables: string[]
    Rows: LinearRow[]
}

[<RequireQualifiedAccess>]
module internal LinearRows =
    /// The terms and the constant of `left - right`. Factors are handed down, so each node is met once.
    let private collect
        (check: Rational -> Rational)
        (left: Expression)
        (right: Expression)
        : Dictionary<int, Rational> * Rational =
        let terms = Dictionary<int, Rational>()
        let mutable constant = Rational.Zero
        let pending = Stack [ struct (Rational.One.Negated, right); struct (Rational.One, left) ]
        while pending.Count > 0 do
            let struct (factor, node) = pending.Pop()
            match node with
            | Expression.Number value -> constant <- check (constant.Plus(factor.Times value))
            | Expression.Unknown index ->
                terms[index] <- check (terms.GetValueOrDefault(index, Rational.Zero).Plus factor)
            | Expression.Scaled(inner, operand) -> pending.Push(struct (check (factor.Times inner), operand))
            | Expression.Binary(Operator.Add, first, second) ->
                pending.Push(struct (factor, second))
                pending.Push(struct (factor, first))
            | _ -> invalidOp "The grammar of rows has sums and multiples alone."
        terms, constant

    let private toRow (folding: Folding) (raw: RawConstraint) : LinearRow =
        match raw.Claim with
        | Claim.Compare(comparison, left, right) ->
            let check (value: Rational) = folding.Checked(raw.Offset, value)
            let terms, constant = collect check left right
            let columns =
                terms.Keys |> Seq.filter (fun column -> terms[column].Sign <> 0) |> Seq.toArray |> Array.sort
            let widen (multiple: BigInteger) (column: int) =
                (check (Rational.Of(Whole.leastCommonMultiple multiple terms[column].Denominator))).Numerator
            let multiple = Array.fold widen constant.Denominator columns
            let clear (value: Rational) = (check (Rational.Of(value.Cleared multiple))).Numerator
            let relation, tightening =
                match comparison with
                | Comparison.AtMost -> RowRelation.AtMost, 0
                | Comparison.Less -> RowRelation.AtMost, -1
                | Comparison.AtLeast -> RowRelation.AtLeast, 0
                | Comparison.Greater -> RowRelation.AtLeast, 1
                | _ -> RowRelation.Equal, 0
            {
                Columns = columns
                Coefficients = columns |> Array.map (fun column -> clear terms[column])
                Relation = relation
                Constant = BigInteger tightening - clear constant
            }
        | _ -> invalidOp "The grammar of rows has comparisons alone."

    /// Reads one problem, to the end of the scanner's text (`Comments.Slashes`). Variables move to the left and
    /// constants to the right, denominators are cleared, and `<` and `>` are tightened by one.
    let read (scanner: Scanner) : LinearRows =
        let reader = ConstraintReader(scanner, Grammar.Rows)
        let system = reader.Read()
        { Variables = system.Names; Rows = Array.map (toRow reader.Folding) system.Constraints }
