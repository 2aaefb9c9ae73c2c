namespace Mgu.Core.Diophantine

open System.Numerics
open Mgu.Core
open Mgu.Core.Constraints

/// Every solution is one inhomogeneous vector, plus a natural combination of the homogeneous ones, plus an integer
/// combination of the free ones.
[<NoEquality; NoComparison>]
type internal Solutions = {
    /// None if every constant is zero.
    Inhomogeneous: Table option
    Homogeneous: Table
    /// In Hermite form. The other vectors are reduced by it, which makes them unique.
    Free: Table
}

/// Brings a problem to a cone, and its Hilbert basis back. Each inequality gains a natural slack, and the constants
/// become the column of one more unknown, the scale, which is 0 in homogeneous solutions and 1 in the others.
[<RequireQualifiedAccess>]
module internal Solver =
    /// The domains of the variables, the slacks and the scale, in that order, and the equations between them.
    let private homogenize (meter: Meter) (problem: Problem) (isScaled: bool) : Domain[] * SparseRow[] =
        let domainOf (sign: int) (bound: BigInteger option) =
            match bound with
            | _ when sign = 0 -> Domain.Integers
            | Some bound -> Domain.UpTo bound
            | None -> Domain.Naturals
        let domains = ResizeArray(Array.map2 domainOf problem.Signs problem.Bounds)
        let scale =
            domains.Count
            + (problem.Rows |> Array.sumBy (fun row -> if row.Relation = RowRelation.Equal then 0 else 1))
        let equation (row: LinearRow) : SparseRow =
            meter.Spend(1 + row.Columns.Length)
            let terms = ResizeArray(row.Columns.Length + 2)
            for at in 0 .. row.Columns.Length - 1 do
                let column, coefficient = row.Columns[at], row.Coefficients[at]
                terms.Add(struct (column, (if problem.Signs[column] < 0 then -coefficient else coefficient)))
            if row.Relation <> RowRelation.Equal then
                terms.Add(struct (domains.Count, (if row.Relation = RowRelation.AtMost then 1I else -1I)))
                domains.Add Domain.Naturals
            if not row.Constant.IsZero then
                terms.Add(struct (scale, -row.Constant))
            terms.ToArray()
        let equations = Array.map equation problem.Rows
        if isScaled then domains.Add(Domain.UpTo BigInteger.One)
        domains.ToArray(), equations

    /// A basis of the integer solutions, less some that the domains rule out, and the columns that parametrize it best.
    let private lattice
        (meter: Meter)
        (domains: Domain[])
        (equations: SparseRow[])
        : ResizeArray<BigInteger[]> * int[] =
        let elimination = Elimination(meter, domains)
        let left = elimination.Run equations
        let unsolved, basis = Array.unzip (elimination.Basis left)
        let rows = ResizeArray basis
        for column in domains.Length .. domains.Length + left.Length - 1 do
            Lattice.extract meter rows column |> ignore
        (if left.Length = 0 then
             rows
         else
             rows.ConvertAll(fun row -> Array.take domains.Length row)),
        unsolved

    let private tableOf (meter: Meter) (width: int) (vectors: BigInteger[] seq) : Table =
        let table = Table<BigInteger>(width, 0)
        for vector in vectors do
            meter.Spend width
            table.Add vector
        table

    /// Some vectors of the basis, in the problem's own variables, reduced and in order.
    let private present
        (meter: Meter)
        (problem: Problem)
        (free: (int * BigInteger[])[])
        (basis: Table)
        (rows: int[])
        : Table =
        let picked = basis.Pick(meter, rows, Array.init problem.Signs.Length id, problem.Signs)
        let reduced (row: int) =
            let vector = picked.Row row
            Array.iter (Lattice.reduce meter vector) free
            vector
        (if free.Length = 0 then
             picked
         else
             tableOf meter picked.Width (Seq.init picked.Count reduced))
            .Sorted
            meter

    /// The minimal solutions, or why there are none.
    let solve (effort: Effort) (problem: Problem) : Outcome<Solutions, string> =
        let meter, variables = effort.Meter, problem.Signs.Length
        meter.Spend 1
        let isScaled = problem.Rows |> Array.exists (fun row -> not row.Constant.IsZero)
        let domains, equations = homogenize meter problem isScaled
        let rows, unsolved = lattice meter domains equations
        let scale = domains.Length - 1
        let none =
            Failed(
                if Array.forall ((=) 1) problem.Signs then
                    "no natural numbers satisfy the system"
                else
                    "no integers of the given signs satisfy the system"
            )
        match (if isScaled then Lattice.content meter rows scale else BigInteger.One) with
        | step when step > BigInteger.One -> Failed "no integers satisfy the equations"
        | step when step.IsZero -> none
        | _ ->
            let cone = Shape.echelon meter domains rows unsolved
            let free =
                Lattice.hermite meter (rows.ConvertAll(fun row -> Array.take variables row)) (Seq.init variables id)
            let basis = HilbertBasis.find effort cone
            let scaled, plain =
                Array.init basis.Count id |> Array.partition (fun row -> isScaled && basis[row, scale].IsOne)
            if isScaled && scaled.Length = 0 then
                let isBounded = Array.exists Option.isSome problem.Bounds
                if isBounded then Failed "nothing within the bounds satisfies the system" else none
            else
                Solved {
                    Inhomogeneous = if isScaled then Some(present meter problem free basis scaled) else None
                    Homogeneous = present meter problem free basis plain
                    Free = tableOf meter variables (Seq.map snd free)
                }
