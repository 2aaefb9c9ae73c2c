namespace Mgu.Core.Sampling

open System.Collections.Generic
open System.Numerics
open Mgu.Core.Constraints

/// What holds of every variable.
[<NoEquality; NoComparison>]
type internal Settings = {
    /// The largest finite value.
    Max: BigInteger voption
    /// Whether a variable may be infinite.
    Infinity: bool
}

/// Constraints, and the variables that they are solved for.
[<NoEquality; NoComparison>]
type internal Group = {
    /// Indices into the system's names, ascending.
    Variables: int[]
    Constraints: RawConstraint[]
    Settings: Settings
}

[<RequireQualifiedAccess>]
module internal Group =
    let private sides (raw: RawConstraint) : Expression list =
        match raw.Claim with
        | Claim.Compare(_, left, right) -> [ left; right ]
        | Claim.Fin argument
        | Claim.Prime argument -> [ argument ]

    /// The variables in an expression, and -1 if it holds `inf`.
    let private leaves (work: Work) (expression: Expression) : HashSet<int> =
        let found = HashSet()
        expression
        |> Expression.postorder (fun node ->
            work.Spend 1
            match node with
            | Expression.Unknown index -> found.Add index |> ignore
            | Expression.Infinity -> found.Add -1 |> ignore
            | _ -> ())
        found

    let mentioned (work: Work) (raw: RawConstraint) : int seq =
        sides raw |> Seq.collect (leaves work) |> Seq.filter (fun index -> index >= 0)

    /// Some constraints, with the variables that they mention.
    let ofConstraints (work: Work) (settings: Settings) (constraints: RawConstraint[]) : Group = {
        Variables = constraints |> Seq.collect (mentioned work) |> HashSet |> Seq.toArray |> Array.sort
        Constraints = constraints
        Settings = settings
    }

    /// The groups that share no variable, in the order of their first variables, after any constraints on constants.
    let split (work: Work) (settings: Settings) (system: RawSystem) : Group[] =
        let parents = Array.init system.Names.Length id
        let root (start: int) : int =
            let mutable index = start
            while index >= 0 && parents[index] <> index do
                parents[index] <- parents[parents[index]]
                index <- parents[index]
            index
        let join (first: int) (second: int) : int =
            let one, other = root first, root second
            if one >= 0 then parents[max one other] <- min one other
            second
        let representatives = system.Constraints |> Array.map (mentioned work >> Seq.fold join -1)
        let variables = Array.init (parents.Length + 1) (fun _ -> List<int>())
        let constraints = Array.init (parents.Length + 1) (fun _ -> List<RawConstraint>())
        for index in 0 .. parents.Length - 1 do
            variables[root index + 1].Add index
        Array.iter2 (fun index raw -> constraints[root index + 1].Add raw) representatives system.Constraints
        [|
            for own, raws in Seq.zip variables constraints do
                if own.Count + raws.Count > 0 then
                    { Variables = own.ToArray(); Constraints = raws.ToArray(); Settings = settings }
        |]

    /// The operands that are finite wherever a node is finite and defined.
    let private finiteOperands (node: Expression) : Expression list =
        match node with
        | Expression.Scaled(factor, operand) when factor.Sign <> 0 -> [ operand ]
        | Expression.Width operand
        | Expression.Log2 operand
        | Expression.Binary((Operator.Divide | Operator.Modulo), operand, _) -> [ operand ]
        | Expression.Binary(Operator.Multiply, Expression.Number factor, operand)
        | Expression.Binary((Operator.Multiply | Operator.Power), operand, Expression.Number factor) when
            factor.Sign > 0
              ->
              [ operand ]
        | Expression.Binary(Operator.Power, Expression.Number root, operand) when root.Numerator > 1I -> [ operand ]
        | Expression.Binary((Operator.Add | Operator.Subtract | Operator.Max | Operator.DivideUp), left, right) -> [
            left
            right
          ]
        | _ -> []

    /// Variables that are finite in every solution, as far as the shapes of the constraints show.
    let finite (work: Work) (group: Group) : HashSet<int> =
        let known = if group.Settings.Infinity then HashSet() else HashSet group.Variables
        let mark (expression: Expression) : unit =
            let pending = Stack [ expression ]
            while pending.Count > 0 do
                work.Spend 1
                match pending.Pop() with
                | Expression.Unknown index -> known.Add index |> ignore
                | node -> List.iter pending.Push (finiteOperands node)
        let under (upper: Expression) (lower: Expression) = if known.IsSupersetOf(leaves work upper) then mark lower
        let mutable before = -1
        while before < known.Count && known.Count < group.Variables.Length do
            before <- known.Count
            for raw in group.Constraints do
                match raw.Claim with
                | Claim.Fin argument
                | Claim.Prime argument -> mark argument
                | Claim.Compare(Comparison.Unequal, _, _) -> ()
                | Claim.Compare(comparison, left, right) ->
                    if comparison <> Comparison.AtLeast && comparison <> Comparison.Greater then
                        under right left
                    if comparison <> Comparison.AtMost && comparison <> Comparison.Less then
                        under left right
        known

/// In a sample, which is an array of numbers, -1 stands for infinity.
[<RequireQualifiedAccess>]
module internal Values =
    let infinity: BigInteger = BigInteger.MinusOne

    let comparer: IEqualityComparer<Point> =
        HashIdentity.FromFunctions
            (Array.fold (fun hash (value: BigInteger) -> 31 * hash + value.GetHashCode()) 0)
            (fun (left: Point) (right: Point) ->
                System.MemoryExtensions.SequenceEqual(System.ReadOnlySpan left, System.ReadOnlySpan right))

    let distinct (points: Point seq) : Point seq = System.Linq.Enumerable.Distinct(points, comparer)

    let show (value: BigInteger) : string =
        if value.Sign < 0 then
            "inf"
        else
            value.ToString System.Globalization.CultureInfo.InvariantCulture

    /// As in `x = 7, y = inf`.
    let describe (names: string[]) (values: Point) : string =
        String.concat ", " (Array.map2 (fun name value -> name + " = " + show value) names values)

    /// Copies a group's values to their places in a sample.
    let place (group: Group) (values: Point) (sample: Point) : unit =
        for index in 0 .. group.Variables.Length - 1 do
            sample[group.Variables[index]] <- values[index]
