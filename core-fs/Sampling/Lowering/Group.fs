namespace Mgu.Core.Sampling

open System
open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Linear

/// What holds of every variable.
[<NoEquality; NoComparison>]
type internal ValueRange = {
    /// The largest finite value.
    Max: bigint voption
    /// Whether a variable may be infinite.
    Infinity: bool
}

/// Constraints, and the variables that they are solved for: most often a connected component of a system.
[<NoEquality; NoComparison>]
type internal Group = {
    /// Indices into the system's names, ascending.
    Variables: int[]
    Constraints: RawConstraint[]
    Settings: ValueRange
}

[<RequireQualifiedAccess>]
module internal Group =
    let private sides (raw: RawConstraint) : Expression list =
        match raw.Claim with
        | Claim.Compare(_, left, right) -> [ left; right ]
        | Claim.Fin argument
        | Claim.Prime argument -> [ argument ]

    /// The variables in an expression, and -1 if it holds `inf`, as far as `operands` leads to them.
    let private leaves (meter: Meter) (operands: Expression -> Expression[]) (expression: Expression) : HashSet<int> =
        let found = HashSet()
        let enter (node: Expression) =
            meter.Spend 1
            match node with
            | Expression.Unknown index -> found.Add index |> ignore
            | Expression.Infinity -> found.Add -1 |> ignore
            | _ -> ()
            operands node
        Tree.walk enter expression
        found

    let mentioned (meter: Meter) (raw: RawConstraint) : int seq =
        sides raw |> Seq.collect (leaves meter _.Operands) |> Seq.filter (fun index -> index >= 0)

    /// Some constraints, with the variables that they mention.
    let ofConstraints (meter: Meter) (settings: ValueRange) (constraints: RawConstraint[]) : Group = {
        Variables = constraints |> Seq.collect (mentioned meter) |> HashSet |> Seq.toArray |> Array.sort
        Constraints = constraints
        Settings = settings
    }

    /// A system's groups that share no variable, in the order of their first variables, after any on constants alone.
    let split (meter: Meter) (whole: Group) : Group[] =
        // A constraint on constants alone has -1 in place of a variable.
        let sets = DisjointSets whole.Variables.Length
        let join (first: int) (second: int) : int =
            if first >= 0 then sets.Union(first, second)
            second
        let representatives = whole.Constraints |> Array.map (mentioned meter >> Seq.fold join -1)
        let root (index: int) = if index < 0 then index else sets.Find index
        let variables = Linq.Enumerable.ToLookup(whole.Variables, root)
        let raws = Linq.Enumerable.ToLookup(Seq.zip representatives whole.Constraints, (fst >> root), snd)
        [|
            for own in -1 .. whole.Variables.Length - 1 do
                if variables.Contains own || raws.Contains own then
                    { whole with Variables = Seq.toArray variables[own]; Constraints = Seq.toArray raws[own] }
        |]

    /// The operands that are finite wherever a node is finite and defined.
    let private finiteOperands (node: Expression) : Expression[] =
        match node with
        | Expression.Scaled(factor, operand) when factor.Sign <> 0 -> [| operand |]
        | Expression.Width operand
        | Expression.Log2 operand
        | Expression.Binary((Operation.Divide | Operation.Modulo), operand, _) -> [| operand |]
        | Expression.Binary(Operation.Multiply, Expression.Number factor, operand)
        | Expression.Binary((Operation.Multiply | Operation.Power), operand, Expression.Number factor) when
            factor.Sign > 0
              ->
              [| operand |]
        | Expression.Binary(Operation.Power, Expression.Number root, operand) when root.Numerator > 1I -> [| operand |]
        | Expression.Binary((Operation.Add | Operation.Subtract | Operation.Max | Operation.DivideUp), _, _) ->
            node.Operands
        | _ -> [||]

    /// Variables that are finite in every solution, as far as the shapes of the constraints show.
    let finite (meter: Meter) (group: Group) : HashSet<int> =
        let known = if group.Settings.Infinity then HashSet() else HashSet group.Variables
        let mark (expression: Expression) =
            known.UnionWith(leaves meter finiteOperands expression |> Seq.filter ((<=) 0))
        let under (upper: Expression) (lower: Expression) =
            if known.IsSupersetOf(leaves meter _.Operands upper) then
                mark lower
        let mutable before = -1
        while before < known.Count && known.Count < group.Variables.Length do
            before <- known.Count
            for raw in group.Constraints do
                match raw.Claim with
                | Claim.Fin argument
                | Claim.Prime argument -> mark argument
                | Claim.Compare(Comparison.Unequal, _, _) -> ()
                | Claim.Compare(comparison, left, right) ->
                    if not (comparison.IsAtLeast || comparison.IsGreater) then
                        under right left
                    if not (comparison.IsAtMost || comparison.IsLess) then
                        under left right
        known

    /// Copies a group's values to their places in a sample.
    let place (group: Group) (values: Point) (sample: Point) : unit =
        for index in 0 .. group.Variables.Length - 1 do
            sample[group.Variables[index]] <- values[index]
