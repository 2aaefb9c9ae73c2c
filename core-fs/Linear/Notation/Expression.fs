namespace Mgu.Core.Linear

/// Which constraints a text may hold.
[<RequireQualifiedAccess>]
type internal Grammar =
    /// Linear equations and inequalities, with rational coefficients.
    | Rows
    /// Those, and `!=`, `%` by a constant, `fin` and `prime`.
    | Linear
    /// Cryptol's type-level constraints.
    | Cryptol

/// The operators on two numbers. The linear grammars keep only `Add` and `Modulo`: the rest become `Scaled`.
[<RequireQualifiedAccess>]
type internal Operation =
    | Add
    /// Undefined where the difference would be negative.
    | Subtract
    | Multiply
    /// Rounds down.
    | Divide
    | Modulo
    | DivideUp
    /// What must be added to reach a multiple.
    | Padding
    | Power
    | Min
    | Max

/// One side of a constraint. It may be of any depth, so only a `Walker` or `Tree` goes through it.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Expression =
    | Number of value: Rational
    | Infinity
    | Unknown of index: int
    | Scaled of factor: Rational * scaled: Expression
    | Width of measured: Expression
    | Log2 of argument: Expression
    | Binary of operator: Operation * left: Expression * right: Expression

    member node.Operands: Expression[] =
        match node with
        | Scaled(_, operand)
        | Width operand
        | Log2 operand -> [| operand |]
        | Binary(_, left, right) -> [| left; right |]
        | _ -> [||]

[<RequireQualifiedAccess>]
type internal Comparison =
    | Equal
    | Unequal
    | AtMost
    | Less
    | AtLeast
    | Greater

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
