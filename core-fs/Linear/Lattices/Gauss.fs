/// Exact Gauss-Jordan elimination over the rationals. A row stands for its multiples, so it is kept in integers.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Linear.Gauss

open System.Collections.Generic
open Mgu.Core

let private primitive (meter: Meter) (row: LinearForm) : LinearForm = Form.divide (Form.commonDivisor meter 0I row) row

let private eliminate (meter: Meter) (pivot: LinearForm) (row: LinearForm) : LinearForm =
    let factor = row.Coefficient pivot.Last
    meter.Spend 2
    if factor.IsZero then
        row
    else
        LinearLimits.searchBits.Check(factor.GetBitLength())
        meter.Spend(3 * (row.Columns.Length + pivot.Columns.Length), factor)
        primitive meter (Form.combine pivot.Leading row -factor pivot)

/// The reduced form of equations `row = 0`; None if they conflict. The pivot of a row is its last column, which is
/// positive there and zero in every other row, so each pivot depends on earlier variables alone.
let reduce (meter: Meter) (equations: LinearForm seq) : LinearForm[] option =
    let rows = List<LinearForm>()
    let admit (equation: LinearForm) : bool =
        let row = Seq.fold (fun row pivot -> eliminate meter pivot row) (primitive meter equation) rows
        if not row.IsConstant then
            let pivot = if row.Leading.Sign < 0 then Form.negate row else row
            for index in 0 .. rows.Count - 1 do
                rows[index] <- eliminate meter pivot rows[index]
            rows.Add pivot
        not row.IsConstant || row.Constant.IsZero
    if Seq.forall admit equations then Some(rows.ToArray()) else None
