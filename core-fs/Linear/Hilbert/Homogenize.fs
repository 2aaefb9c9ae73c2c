namespace Mgu.Core.Linear

open Mgu.Core

/// Every solution is one inhomogeneous vector, plus a natural combination of the homogeneous ones, plus an integer
/// combination of the free ones.
[<NoEquality; NoComparison>]
type internal Generators = {
    /// None if every constant is zero.
    Inhomogeneous: VectorTable option
    Homogeneous: VectorTable
    /// In Hermite form. The other vectors are reduced by it, which makes them unique.
    Free: VectorTable
}

/// Brings a problem to a cone, and its Hilbert basis back. Each inequality gains a natural slack, and the constants
/// become the column of one more unknown, the scale, which is 0 in homogeneous solutions and 1 in the others.
[<RequireQualifiedAccess>]
module internal Homogenize =
    /// The domains of the variables, the slacks and the scale, in that order, and the equations between them.
    let private homogenize (meter: Meter) (problem: LinearProblem) (isScaled: bool) : Domain[] * LinearForm[] =
        let domainOf (sign: Sign) (bound: bigint option) =
            match sign, bound with
            | Sign.Free, _ -> Domain.Integers
            | _, Some bound -> Domain.UpTo bound
            | _, None -> Domain.Naturals
        let domains = ResizeArray(Array.map2 domainOf problem.Signs problem.Bounds)
        let scale =
            domains.Count + (problem.Rows |> Array.sumBy (fun row -> if row.Relation.IsEqual then 0 else 1))
        let equation (row: LinearRow) : LinearForm =
            meter.Spend(1 + row.Form.Columns.Length)
            let signed (column: int) (value: bigint) = if problem.Signs[column].IsNonPositive then -value else value
            let slack =
                match row.Relation with
                | Relation.Equal -> 0I
                | Relation.AtMost -> 1I
                | Relation.AtLeast -> -1I
            let columns = Array.append row.Form.Columns [| domains.Count; scale |]
            let values = Array.map2 signed row.Form.Columns row.Form.Coefficients
            if not slack.IsZero then domains.Add Domain.Naturals
            Form.ofArrays columns (Array.append values [| slack; row.Form.Constant |]) 0I
        let equations = Array.map equation problem.Rows
        if isScaled then domains.Add(Domain.UpTo bigint.One)
        domains.ToArray(), equations

    let private tableOf (meter: Meter) (width: int) (vectors: bigint[] seq) : VectorTable =
        let table = VectorTable<bigint>(width, 0)
        for vector in vectors do
            meter.Spend width
            table.Add vector
        table

    /// Vectors reduced modulo the free ones, and in order.
    let private canonical (meter: Meter) (free: (int * bigint[])[]) (vectors: VectorTable) : VectorTable =
        let reduced (row: int) =
            let vector = vectors.Row row
            Array.iter (Hermite.reduce meter vector) free
            vector
        let allReduced () = tableOf meter vectors.Width (Seq.init vectors.Count reduced)
        (if free.Length = 0 then vectors else allReduced ()).Sorted meter

    /// The minimal solutions, or why there are none.
    let solve (options: SolverOptions) (problem: LinearProblem) : Outcome<Generators, string> =
        let meter, variables = options.Meter, problem.Signs.Length
        meter.Spend 1
        let isScaled = problem.Rows |> Array.exists (fun row -> not row.Form.Constant.IsZero)
        let domains, equations = homogenize meter problem isScaled
        let lattice, unsolved = SparseElimination(meter, domains).Solve equations
        let rows = ResizeArray lattice
        let scale = domains.Length - 1
        let isNatural = problem.Signs |> Array.forall _.IsNonNegative
        let none =
            "no "
            + (if isNatural then "natural numbers" else "integers of the given signs")
            + " satisfy the system"
        match (if isScaled then Hermite.content meter rows scale else bigint.One) with
        | step when step > bigint.One -> Failed "no integers satisfy the equations"
        | step when step.IsZero -> Failed none
        | _ ->
            let cone = Presolve.echelon meter domains rows unsolved
            let free =
                Hermite.form meter (rows.ConvertAll(fun row -> Array.take variables row)) (Seq.init variables id)
            let basis = HilbertBasis.find options cone
            let present (rows: int[]) = canonical meter free (basis.Pick(meter, rows, problem.Signs))
            let scaled, plain =
                Array.init basis.Count id |> Array.partition (fun row -> isScaled && basis[row, scale].IsOne)
            if isScaled && scaled.Length = 0 then
                let isBounded = Array.exists Option.isSome problem.Bounds
                Failed(if isBounded then "nothing within the bounds satisfies the system" else none)
            else
                Solved {
                    Inhomogeneous = if isScaled then Some(present scaled) else None
                    Homogeneous = present plain
                    Free = tableOf meter variables (Seq.map snd free)
                }
