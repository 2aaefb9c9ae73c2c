namespace Mgu.Core.Sampling

open System.Collections.Generic
open System.Numerics

/// What is known of one parameter once those before it have values.
[<NoEquality; NoComparison>]
type internal Rung = {
    /// Rows in which this parameter is the last, and has a positive coefficient.
    Lowers: Form[]
    Uppers: Form[]
    NonZeros: Form[]
    Primes: Form[]
}

/// The solved form: equalities that give the variables from parameters, and bounds on each parameter in terms of
/// those before it. The points that keep to every rung are exactly the solutions, but a choice may be a dead end.
[<NoEquality; NoComparison>]
type internal Ladder = { Polyhedron: Polyhedron; Rungs: Rung[] }

[<RequireQualifiedAccess>]
module internal Ladder =
    /// The room between a lower and an upper bound on the last column, times their coefficients there.
    let gap (lower: Form) (upper: Form) : Form =
        Form.combine -(upper.Coefficient upper.Last) lower (lower.Coefficient lower.Last) upper

    /// Fourier-Motzkin elimination pairs all bounds. Where that would swell, each meets just the simplest opposite one.
    let private pairs (level: int) (lowers: Form[]) (uppers: Form[]) : (Form * Form)[] =
        if lowers.Length * uppers.Length <= (if level <= 1 then 2_500 else 64) then
            Array.allPairs lowers uppers
        else
            let simplest (rows: Form[]) = [| rows |> Array.minBy _.Columns.Length |]
            Array.append (Array.allPairs lowers (simplest uppers)) (Array.allPairs (simplest lowers) uppers)

    let private ofPolyhedron (work: Work) (atoms: Atom list) (polyhedron: Polyhedron) : Ladder option =
        let nonZeros = [|
            for atom in atoms do
                match atom with
                | Atom.NonZero form -> Form.substitute work polyhedron.Coordinates form
                | _ -> ()
        |]
        let primes = [|
            for atom in atoms do
                match atom with
                | Atom.Prime prime -> polyhedron.Coordinates[prime]
                | _ -> ()
        |]
        let at (level: int) (forms: Form[]) = forms |> Array.filter (fun form -> form.Last = level)
        let levels = Array.init (polyhedron.Dimension + 1) (fun _ -> List<Form>())
        let file (row: Form) = levels[row.Last + 1].Add row
        Array.iter file polyhedron.Rows
        let rung (level: int) : Rung =
            let rows = (Polyhedron.tidy work levels[level + 1]).Value
            let lowers, uppers = rows |> Array.partition (fun row -> row.Coefficient(level).Sign > 0)
            for lower, upper in pairs level lowers uppers do
                work.Spend(10 + 2 * lower.Columns.Length, lower.Coefficient level)
                file (gap lower upper)
            {
                Lowers = lowers
                Uppers = uppers
                NonZeros = at level nonZeros
                Primes = at level primes
            }
        let rungs = Array.rev [| for level in polyhedron.Dimension - 1 .. -1 .. 0 -> rung level |]
        let usable =
            levels[0] |> Seq.forall (fun row -> row.Constant.Sign >= 0)
            && rungs |> Array.forall (fun rung -> rung.Lowers.Length > 0 && rung.Uppers.Length > 0)
            && at -1 nonZeros |> Array.forall (fun form -> not form.Constant.IsZero)
            && at -1 primes |> Array.forall (fun form -> Primes.isPrime work form.Constant)
        if usable then Some { Polyhedron = polyhedron; Rungs = rungs } else None

    /// For a model whose atoms are all filters, with the user's variables bounded. None if it has no solution.
    let create (work: Work) (model: Model) : Ladder option =
        Model.polyhedron work model |> Option.bind (ofPolyhedron work model.Atoms)

    /// The same with the variables in another order; None also where that leaves a parameter without a bound.
    let inOrder (work: Work) (order: int[]) (model: Model) : Ladder option =
        Model.polyhedronInOrder work order model |> Option.bind (ofPolyhedron work model.Atoms)

    /// A bound on the size of every number that evaluating the ladder meets.
    let magnitude (ladder: Ladder) : BigInteger =
        let sizes = Array.create ladder.Rungs.Length BigInteger.Zero
        let size (form: Form) =
            Array.fold2
                (fun sum column (value: BigInteger) -> sum + abs value * sizes[column])
                (abs form.Constant)
                form.Columns
                form.Coefficients
        let mutable most = BigInteger.Zero
        for level, rung in Seq.indexed ladder.Rungs do
            let reach (rows: Form[]) = rows |> Array.map (fun row -> size row / abs (row.Coefficient level))
            let lowers, uppers = reach rung.Lowers, reach rung.Uppers
            let steepest =
                Array.append rung.Lowers rung.Uppers
                |> Array.map (fun row -> abs (row.Coefficient level))
                |> Array.max
            most <- max most ((max (Array.max lowers) (Array.max uppers) + 1I) * steepest)
            sizes[level] <- max (Array.min lowers) (Array.min uppers) + 1I
        let forms =
            ladder.Rungs |> Array.collect (fun rung -> Array.concat [ rung.Lowers; rung.Uppers; rung.NonZeros ])
        Array.append forms ladder.Polyhedron.Coordinates |> Array.map size |> Array.fold max most
