namespace Mgu.Core.Constraints

open System.Collections.Generic

/// Which constraints a text may hold.
type internal Grammar =
    /// Linear equations and inequalities, with rational coefficients.
    | Rows = 0
    /// Those, and `!=`, `%` by a constant, `fin` and `prime`.
    | Linear = 1
    /// Cryptol's type-level constraints.
    | Cryptol = 2

/// The operators on two numbers. The linear grammars keep only `Add` and `Modulo`: the rest become `Scaled`.
type internal Operator =
    | Add = 0
    /// Undefined where the difference would be negative.
    | Subtract = 1
    | Multiply = 2
    /// Rounds down.
    | Divide = 3
    | Modulo = 4
    | DivideUp = 5
    /// What must be added to reach a multiple.
    | Padding = 6
    | Power = 7
    | Min = 8
    | Max = 9

/// A tree of any depth, so nothing may recurse over it.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Expression =
    | Number of value: Rational
    | Infinity
    | Unknown of index: int
    | Scaled of factor: Rational * scaled: Expression
    | Width of measured: Expression
    | Log2 of argument: Expression
    | Binary of operator: Operator * left: Expression * right: Expression

type internal Comparison =
    | Equal = 0
    | Unequal = 1
    | AtMost = 2
    | Less = 3
    | AtLeast = 4
    | Greater = 5

[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Claim =
    | Compare of comparison: Comparison * left: Expression * right: Expression
    | Fin of finite: Expression
    | Prime of prime: Expression

/// One constraint. Each link of a chain such as `1 <= i < n` is one.
[<NoEquality; NoComparison>]
type internal RawConstraint = {
    Claim: Claim
    /// As it was written, on one line.
    Written: string
    /// Where it starts in the scanner's text.
    Offset: int
}

/// The constraints of one problem.
[<NoEquality; NoComparison>]
type internal RawSystem = {
    /// The variables in order of first appearance; `Expression.Unknown` indexes it.
    Names: string[]
    Constraints: RawConstraint[]
    /// Cryptol's class constraints, as written: they say nothing about numbers.
    Skipped: string[]
}

[<RequireQualifiedAccess>]
module internal Expression =
    /// Visits every node after its operands, left to right.
    let postorder (visit: Expression -> unit) (root: Expression) : unit =
        let pending = Stack<struct (Expression * bool)>()
        pending.Push(struct (root, false))
        while pending.Count > 0 do
            let struct (node, opened) = pending.Pop()
            match node with
            | Expression.Scaled(_, operand)
            | Expression.Width operand
            | Expression.Log2 operand when not opened ->
                pending.Push(struct (node, true))
                pending.Push(struct (operand, false))
            | Expression.Binary(_, left, right) when not opened ->
                pending.Push(struct (node, true))
                pending.Push(struct (right, false))
                pending.Push(struct (left, false))
            | _ -> visit node
