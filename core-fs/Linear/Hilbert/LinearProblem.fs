namespace Mgu.Core.Linear

open System.Numerics
open Mgu.Core

/// Linear constraints on integer variables.
[<NoComparison>]
type internal LinearProblem = {
    Rows: LinearRow[]
    Signs: Sign[]
    /// For each variable, the greatest magnitude that an answer may give it. One of either sign has none.
    Bounds: BigInteger option[]
}

[<RequireQualifiedAccess>]
module internal LinearProblem =
    /// The row `coefficients * x`, in a relation to a constant.
    let row (coefficients: BigInteger[]) (relation: Relation) (constant: BigInteger) : LinearRow = {
        Form = Form.ofArrays (Array.init coefficients.Length id) (Array.copy coefficients) -constant
        Relation = relation
    }

    /// Constraints on so many natural variables without bounds.
    let overNaturals (variables: int) (rows: LinearRow[]) : LinearProblem = {
        Rows = rows
        Signs = Array.create variables Sign.NonNegative
        Bounds = Array.create variables None
    }
