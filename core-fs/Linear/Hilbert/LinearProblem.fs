namespace Mgu.Core.Linear

open Mgu.Core

/// Linear constraints on integer variables.
[<NoComparison>]
type internal LinearProblem = {
    Rows: LinearRow[]
    Signs: Sign[]
    /// For each variable, the greatest magnitude that an answer may give it. One of either sign has none.
    Bounds: bigint option[]
}

[<RequireQualifiedAccess>]
module internal LinearProblem =
    /// The row `coefficients * x`, in a relation to a constant.
    let row (coefficients: bigint[]) (relation: Relation) (constant: bigint) : LinearRow = {
        Form = Form.ofArrays (Array.init coefficients.Length id) (Array.copy coefficients) -constant
        Relation = relation
    }

    /// Constraints on so many natural variables without bounds.
    let overNaturals (variables: int) (rows: LinearRow[]) : LinearProblem = {
        Rows = rows
        Signs = Array.create variables Sign.NonNegative
        Bounds = Array.create variables None
    }

    /// The problem in the notation of constraints. What that cannot say, signs and bounds, follows in a comment.
    let describe (names: string[]) (problem: LinearProblem) : string =
        let pieces (place: int) (row: LinearRow) =
            seq {
                if place > 0 then ", "
                yield! Form.spell [| for column, value in Form.terms row.Form -> Some names[column], value |]
                if row.Relation.IsEqual then " = "
                elif row.Relation.IsAtMost then " <= "
                else " >= "
                Integers.decimal -row.Form.Constant
            }
        let remark (name: string) (sign: Sign) (bound: bigint option) =
            let range =
                if sign.IsFree then " free"
                elif sign.IsNonPositive then " non-positive"
                else ""
            let within = bound |> Option.fold (fun _ most -> " within " + Integers.decimal most) ""
            if range + within = "" then None else Some(name + range + within)
        let remarks = Array.map3 remark names problem.Signs problem.Bounds |> Array.choose id
        let text = System.Text.StringBuilder()
        let hasRoom () = text.Length < Limits.LongestString
        for piece in Seq.mapi pieces problem.Rows |> Seq.concat |> Seq.takeWhile (ignore >> hasRoom) do
            text.Append piece |> ignore
        if remarks.Length > 0 then
            text.Append(" // ").AppendJoin(", ", remarks) |> ignore
        if hasRoom () then text.ToString() else text.ToString(0, Limits.LongestString) + "..."
