namespace Mgu.Core.Diophantine

open System
open System.Globalization
open System.Numerics
open System.Text
open Mgu.Core
open Mgu.Core.Constraints

/// Linear constraints on integer variables.
[<NoComparison>]
type internal Problem = {
    Rows: LinearRow[]
    /// For each variable: 1 if it is natural, -1 if its negative is, 0 if it may have either sign.
    Signs: int[]
    /// For each variable, the greatest magnitude that an answer may give it. One of either sign has none.
    Bounds: BigInteger option[]
}

[<RequireQualifiedAccess>]
module internal Problem =
    /// The equation `coefficients * x = constant`.
    let equation (coefficients: BigInteger[]) (constant: BigInteger) : LinearRow =
        let columns =
            Array.init coefficients.Length id |> Array.filter (fun column -> not coefficients[column].IsZero)
        {
            Columns = columns
            Coefficients = columns |> Array.map (Array.get coefficients)
            Relation = RowRelation.Equal
            Constant = constant
        }

    /// Constraints on so many natural variables without bounds.
    let overNaturals (variables: int) (rows: LinearRow[]) : Problem = {
        Rows = rows
        Signs = Array.create variables 1
        Bounds = Array.create variables None
    }

    /// Reads all of a text as one problem, after which a full stop may stand.
    let readWhole (scanner: Scanner) : LinearRows =
        let text = scanner.Rest.TrimEnd()
        let length = if text.EndsWith '.' then text.Length - 1 else scanner.Rest.Length
        LinearRows.read (Scanner(scanner.Text, scanner.Offset, scanner.Offset + length, Comments.Slashes))

    /// The name of a column that was given none: x1, x2 and so on.
    let defaultName (column: int) : string = "x" + (column + 1).ToString CultureInfo.InvariantCulture

    /// The problem in the notation of constraints. What that cannot say, signs and bounds, follows in a comment.
    let describe (names: string[]) (problem: Problem) : string =
        let text = StringBuilder()
        let write (piece: string) = text.Append piece |> ignore
        let hasRoom () = text.Length < Capacity.StringCharacters
        let decimal (number: BigInteger) = number.ToString CultureInfo.InvariantCulture
        for row in problem.Rows |> Seq.takeWhile (ignore >> hasRoom) do
            if text.Length > 0 then write ", "
            if row.Columns.Length = 0 then write "0"
            for at in Seq.init row.Columns.Length id |> Seq.takeWhile (ignore >> hasRoom) do
                let size, isNegative = abs row.Coefficients[at], row.Coefficients[at].Sign < 0
                if at > 0 then write (if isNegative then " - " else " + ")
                elif isNegative then write "-"
                if not size.IsOne then write (decimal size + "*")
                write names[row.Columns[at]]
            write ([| " = "; " <= "; " >= " |][int row.Relation] + decimal row.Constant)
        let remark (column: int) =
            match [| " non-positive"; " free"; "" |][problem.Signs[column] + 1], problem.Bounds[column] with
            | "", None -> None
            | sign, None -> Some(names[column] + sign)
            | sign, Some bound -> Some(names[column] + sign + " within " + decimal bound)
        let remarks = Array.init names.Length id |> Array.choose remark
        if remarks.Length > 0 then
            write (" // " + String.concat ", " remarks)
        if hasRoom () then
            text.ToString()
        else
            text.ToString(0, Capacity.StringCharacters) + "..."
