/// Exact Gauss-Jordan elimination over the rationals. A row stands for its multiples, so it is kept in integers.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Sampling.Gauss

open System.Collections.Generic
open System.Numerics

let private primitive (row: Form) : Form =
    Form.divide (BigInteger.GreatestCommonDivisor(Form.content row, row.Constant)) row

let private eliminate (work: Work) (pivot: Form) (row: Form) : Form =
    let factor = row.Coefficient pivot.Last
    work.Spend 2
    if factor.IsZero then
        row
    else
        work.Spend(3 * (row.Columns.Length + pivot.Columns.Length), factor)
        primitive (Form.combine (pivot.Coefficient pivot.Last) row -factor pivot)

/// The reduced form of equations `row = 0`; None if they conflict. The pivot of a row is its last column, which is
/// positive there and zero in every other row, so each pivot depends on earlier variables alone.
let reduce (work: Work) (equations: Form seq) : Form[] option =
    let rows = List<Form>()
    let admit (equation: Form) : bool =
        let row = Seq.fold (fun row pivot -> eliminate work pivot row) (primitive equation) rows
        if not row.IsConstant then
            let pivot = if row.Coefficient(row.Last).Sign < 0 then Form.negate row else row
            for index in 0 .. rows.Count - 1 do
                rows[index] <- eliminate work pivot rows[index]
            rows.Add pivot
        not row.IsConstant || row.Constant.IsZero
    if Seq.forall admit equations then Some(rows.ToArray()) else None
