namespace Mgu.Core.Linear

open Mgu.Core

/// A linear constraint with integer coefficients: `Form` stands in `Relation` to zero.
[<NoComparison>]
type internal LinearRow = { Form: LinearForm; Relation: Relation }

/// Reads the constraints of a linear system as rows: `x/2 < y` becomes `x - 2*y + 1 <= 0`.
[<RequireQualifiedAccess>]
module internal LinearRows =
    let private lowestTerms (folding: ConstantFolding) (at: int) (meter: Meter) (amount: Amount) : Amount =
        match amount with
        | Amount.Finite(form, denominator) ->
            folding.Charge(at, 1 + form.Columns.Length, bigint.MaxMagnitude(form.Largest, denominator))
            folding.Charge(at, 1, form.Constant)
            let common = Form.commonDivisor meter denominator form
            Amount.Finite(Form.divide common form, denominator / common)
        | Amount.Infinite -> amount

    let private toRow (folding: ConstantFolding) (raw: RawConstraint) (meter: Meter) : LinearRow =
        let check = lowestTerms folding raw.Offset meter
        let variable (node: Expression) (_: Amount[]) =
            match node with
            | Expression.Unknown index -> Amount.Whole(Form.variable index)
            | _ -> invalidOp "The grammar of rows has sums and multiples alone."
        let lower = LinearLowering.lower check variable
        match raw.Claim with
        | Claim.Compare(comparison, left, right) ->
            match comparison, check (LinearLowering.combine (lower left) -1I (lower right)) with
            | Comparison.Equal, Amount.Finite(form, _) -> { Form = form; Relation = Relation.Equal }
            | Comparison.AtMost, Amount.Finite(form, _) -> { Form = form; Relation = Relation.AtMost }
            | Comparison.Less, Amount.Finite(form, _) -> { Form = Form.shift 1I form; Relation = Relation.AtMost }
            | Comparison.AtLeast, Amount.Finite(form, _) -> { Form = form; Relation = Relation.AtLeast }
            | Comparison.Greater, Amount.Finite(form, _) -> { Form = Form.shift -1I form; Relation = Relation.AtLeast }
            | _ -> invalidOp "The grammar of rows has neither '!=' nor infinity."
        | _ -> invalidOp "The grammar of rows has comparisons alone."

    /// Reads one problem, to the end of the scanner's text: its variables in order of first appearance, and its rows.
    let read (scanner: Scanner) : string[] * LinearRow[] =
        let reader = ConstraintReader(scanner, Grammar.Rows)
        let system, folding = reader.Read(), reader.Folding
        system.Names, system.Constraints |> Array.map (fun raw -> folding.Metered(raw.Offset, toRow folding raw))
