namespace Mgu.Core.Sampling

open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Linear

/// The bounds and filters on one parameter, once those before it have values.
[<NoEquality; NoComparison>]
type internal ParameterBounds = {
    /// Rows in which this parameter is the last, and has a positive coefficient.
    Lowers: LinearForm[]
    Uppers: LinearForm[]
    NonZeros: LinearForm[]
    Primes: LinearForm[]
}

/// The solved form: equalities that give the variables from parameters, and bounds on each parameter in terms of
/// those before it. The points within all the bounds are exactly the solutions, but a choice may be a dead end.
[<NoEquality; NoComparison>]
type internal SolvedForm = { Polyhedron: Polyhedron; Parameters: ParameterBounds[] }

/// Fourier-Motzkin elimination. It removes the last parameter by pairing its lower bounds with its upper ones, and
/// repeats: `0 <= x, x <= y, y <= 9` gives `0 <= x <= 9`, and then `x <= y <= 9`.
[<RequireQualifiedAccess>]
module internal FourierMotzkin =
    /// The room between a lower and an upper bound on the last column, times their coefficients there.
    let gap (lower: LinearForm) (upper: LinearForm) : LinearForm = Form.combine -upper.Leading lower lower.Leading upper

    /// All pairs of bounds; where those would be too many, each bound meets just the simplest opposite one.
    let private pairs (level: int) (lowers: LinearForm[]) (uppers: LinearForm[]) : (LinearForm * LinearForm)[] =
        if lowers.Length * uppers.Length <= (if level <= 1 then 2_500 else 64) then
            Array.allPairs lowers uppers
        else
            let simplest (rows: LinearForm[]) = [| rows |> Array.minBy _.Columns.Length |]
            Array.append (Array.allPairs lowers (simplest uppers)) (Array.allPairs (simplest lowers) uppers)

    let private ofPolyhedron (meter: Meter) (atoms: Atom list) (polyhedron: Polyhedron) : SolvedForm option =
        let nonZeros, primes = List<LinearForm>(), List<LinearForm>()
        for atom in atoms do
            match atom with
            | Atom.NonZero form -> nonZeros.Add(Form.substitute meter polyhedron.Coordinates form)
            | Atom.Prime prime -> primes.Add polyhedron.Coordinates[prime]
            | _ -> ()
        let at (level: int) (forms: List<LinearForm>) = forms.FindAll(fun form -> form.Last = level).ToArray()
        let levels = Array.init (polyhedron.Dimension + 1) (fun _ -> List<LinearForm>())
        let file (row: LinearForm) = levels[row.Last + 1].Add row
        Array.iter file polyhedron.Rows
        let eliminate (level: int) : ParameterBounds =
            let rows = (Polyhedron.tidy meter levels[level + 1]).Value
            let lowers, uppers = rows |> Array.partition (fun row -> row.Leading.Sign > 0)
            for lower, upper in pairs level lowers uppers do
                meter.Spend(10 + 2 * lower.Columns.Length, lower.Leading)
                file (gap lower upper)
            let nonZeros, primes = at level nonZeros, at level primes
            { Lowers = lowers; Uppers = uppers; NonZeros = nonZeros; Primes = primes }
        let all = Array.rev [| for level in polyhedron.Dimension - 1 .. -1 .. 0 -> eliminate level |]
        let usable =
            levels[0] |> Seq.forall (fun row -> row.Constant.Sign >= 0)
            && all |> Array.forall (fun own -> own.Lowers.Length > 0 && own.Uppers.Length > 0)
            && at -1 nonZeros |> Array.forall (fun form -> not form.Constant.IsZero)
            && at -1 primes |> Array.forall (fun form -> Primes.isPrime meter form.Constant)
        if usable then Some { Polyhedron = polyhedron; Parameters = all } else None

    /// For a model whose atoms are all filters, with the user's variables bounded. None if it has no solution.
    let create (meter: Meter) (model: Model) : SolvedForm option =
        Model.polyhedron meter model |> Option.bind (ofPolyhedron meter model.Atoms)

    /// The same with the variables in another order; None also where that leaves a parameter without a bound.
    let inOrder (meter: Meter) (order: int[]) (model: Model) : SolvedForm option =
        let places = Array.zeroCreate order.Length
        order |> Array.iteri (fun place variable -> places[variable] <- place)
        let moved = List.map (Form.rename (Array.get places))
        Polyhedron.create meter order.Length (moved (Model.equations model)) (moved (Model.inequalities model))
        |> Option.map (fun found -> { found with Coordinates = Array.map (Array.get found.Coordinates) places })
        |> Option.bind (ofPolyhedron meter model.Atoms)

    /// A bound on the size of every number that evaluating the solved form meets.
    let magnitude (solved: SolvedForm) : bigint =
        let sizes = Array.create solved.Parameters.Length bigint.Zero
        let size (form: LinearForm) =
            Form.terms form
            |> Array.fold (fun sum (column, value) -> sum + abs value * sizes[column]) (abs form.Constant)
        let mutable most = bigint.Zero
        for level, own in Seq.indexed solved.Parameters do
            let reach (rows: LinearForm[]) = rows |> Array.map (fun row -> size row / abs row.Leading)
            let lowers, uppers = reach own.Lowers, reach own.Uppers
            let steepest = Seq.append own.Lowers own.Uppers |> Seq.map (fun row -> abs row.Leading) |> Seq.max
            most <- max most ((max (Array.max lowers) (Array.max uppers) + 1I) * steepest)
            sizes[level] <- max (Array.min lowers) (Array.min uppers) + 1I
        let forms =
            solved.Parameters
            |> Array.collect (fun own -> Array.concat [ own.Lowers; own.Uppers; own.NonZeros ])
        Array.append forms solved.Polyhedron.Coordinates |> Array.map size |> Array.fold max most
