namespace Mgu.Core

open System
open MathNet.Numerics.LinearAlgebra
open Mgu.Core.Linear

/// Linear equations and inequalities over the integers, whose variables are natural unless it says otherwise.
[<Sealed; StructuredFormatDisplay("{Text}")>]
type LinearSystem internal (names: string[], problem: LinearProblem) =
    member internal _.Names: string[] = names
    member internal _.Problem: LinearProblem = problem
    member private _.Text: string = Api.describe names problem

    /// The variables, in order of first appearance.
    member _.Variables: string list = List.ofArray names

    /// The values that each variable ranges over.
    member _.Signs: Sign list = List.ofArray problem.Signs

    /// For each variable, the greatest magnitude that it has in the vectors of an answer.
    member _.Bounds: bigint option list = List.ofArray problem.Bounds

    /// The constraints, as `LinearSystem.ofTerms` takes them. Text is brought to this form: variables on the left,
    /// whole numbers, no strict relation.
    member _.Rows: ((bigint * string) list * Relation * bigint) list = [
        for columns, coefficients, relation, constant in Array.map Api.parts problem.Rows ->
            [ for column, value in Array.zip columns coefficients -> value, names[column] ], relation, constant
    ]

    override system.ToString() : string = system.Text

    override _.Equals(other: obj) : bool =
        match other with
        | :? LinearSystem as other -> names = other.Names && problem = other.Problem
        | _ -> false

    override _.GetHashCode() : int = hash (names, problem)

/// Builds and solves linear systems.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module LinearSystem =
    let private overNaturals (names: string[], rows: LinearRow[]) : LinearSystem =
        LinearSystem(names, LinearProblem.overNaturals names.Length rows)

    /// Reads constraints such as `2*x + 3*y = 5*z + 1, x <= y`.
    let parse (text: string) : Result<LinearSystem, Diagnostic> =
        Scanner.Parse(text, Comments.Slashes, Api.readWhole) |> Result.map overNaturals

    /// The system of constraints built from quantities, as in `[ x .<= 2 * y ]`. It is an error if there is none, or
    /// if one is not linear; the line of the diagnostic is its place in the list.
    let ofConstraints (constraints: Constraint seq) : Result<LinearSystem, Diagnostic> =
        Constraint.Parse(constraints, Api.read) |> Result.map overNaturals

    /// Rows of coefficients, each in a relation to a constant. They have one length, and the variables are x1, x2
    /// and so on.
    let ofRows (rows: (bigint list * Relation * bigint) list) : LinearSystem =
        let width =
            match rows with
            | (first, _, _) :: _ -> first.Length
            | [] -> 0
        let row (coefficients: bigint list, relation: Relation, constant: bigint) =
            if coefficients.Length <> width then
                invalidArg (nameof rows) "The rows differ in length."
            LinearProblem.row (Array.ofList coefficients) relation constant
        overNaturals (Array.init width Api.defaultName, Array.ofList (List.map row rows))

    /// The equations `coefficients * x = constant`, whose variables are x1, x2 and so on. Rows have one length.
    let ofEquations (equations: (bigint list * bigint) list) : LinearSystem =
        if
            equations
            |> List.exists (fun (coefficients, _) -> coefficients.Length <> (fst equations.Head).Length)
        then
            invalidArg (nameof equations) "The rows differ in length."
        ofRows [ for coefficients, constant in equations -> coefficients, Relation.Equal, constant ]

    /// Sparse rows over named variables, as in `[ ([ 2I, "x"; -1I, "y" ], Relation.AtMost, 5I) ]`. Terms come in any
    /// order, and those of one variable add up.
    let ofTerms (rows: ((bigint * string) list * Relation * bigint) list) : LinearSystem =
        let names = rows |> Seq.collect (fun (terms, _, _) -> List.map snd terms) |> Seq.distinct |> Seq.toArray
        let columns = dict (Seq.mapi (fun column name -> name, column) names)
        let row (terms: (bigint * string) list, relation: Relation, constant: bigint) : LinearRow =
            let sums = [ for name, own in List.groupBy snd terms -> columns[name], List.sumBy fst own ]
            { Form = Form.ofTerms sums -constant; Relation = relation }
        overNaturals (names, Array.ofList (List.map row rows))

    /// The rows of a MathNet matrix, dense or sparse, each in its relation to its constant. An entry that is not an
    /// integer, or is 2^53 or more in size, is an error whose position is its row and column, counted from 1.
    let ofMatrixWith
        (relations: Relation list)
        (matrix: Matrix<float>)
        (constants: Vector<float>)
        : Result<LinearSystem, Diagnostic> =
        if relations.Length <> matrix.RowCount then
            invalidArg (nameof relations) "Every row needs one relation."
        let row (relation: Relation) (columns: int[], coefficients: bigint[], constant: bigint) =
            Api.row (columns, coefficients, relation, constant)
        Api.ofMatrix matrix constants
        |> Result.map (fun rows ->
            overNaturals (Array.init matrix.ColumnCount Api.defaultName, Array.map2 row (Array.ofList relations) rows))

    /// The equations `matrix * x = constants`, as `ofMatrixWith` takes them.
    let ofMatrix (matrix: Matrix<float>) (constants: Vector<float>) : Result<LinearSystem, Diagnostic> =
        ofMatrixWith (List.replicate matrix.RowCount Relation.Equal) matrix constants

    let private changing
        (variable: string)
        (change: Sign * bigint option -> Sign * bigint option)
        (system: LinearSystem)
        : LinearSystem =
        let column, problem = Array.IndexOf(system.Names, variable), system.Problem
        if column < 0 then
            invalidArg (nameof variable) "The system has no such variable."
        match change (problem.Signs[column], problem.Bounds[column]) with
        | Sign.Free, Some _ -> invalidArg (nameof variable) "A free variable cannot have a bound."
        | sign, bound ->
            let signs, bounds = Array.updateAt column sign problem.Signs, Array.updateAt column bound problem.Bounds
            LinearSystem(system.Names, Api.problem problem.Rows signs bounds)

    /// Lets a variable range over other values than the naturals. One with a bound cannot be free.
    let withSign (variable: string) (sign: Sign) (system: LinearSystem) : LinearSystem =
        changing variable (fun (_, bound) -> sign, bound) system

    /// Leaves out of the answer the vectors in which a variable is above a bound, and saves the search for them.
    /// Unlike the constraint `x <= bound`, it does not change which vectors are minimal.
    let withBound (variable: string) (bound: bigint) (system: LinearSystem) : LinearSystem =
        if bound.Sign < 0 then
            invalidArg (nameof bound) "A bound is a natural number."
        changing variable (fun (sign, _) -> sign, Some bound) system

    /// Takes away a variable's bound.
    let withoutBound (variable: string) (system: LinearSystem) : LinearSystem =
        changing variable (fun (sign, _) -> sign, None) system

    /// As `solveGeneral`, on at most so many threads, and with reports of progress on the calling one.
    let solveGeneralWith
        (threads: int)
        (report: HilbertProgress -> unit)
        (budget: Budget)
        (system: LinearSystem)
        : Outcome<GeneralSolution, string> =
        if threads < 1 then
            invalidArg (nameof threads) "There must be at least one thread."
        let search (meter: Meter) : Outcome<GeneralSolution, string> =
            let listed (table: VectorTable) =
                LinearLimits.entries.Of("the answer, as lists,").Check(int64 table.Count * int64 table.Width)
                List.init table.Count (fun row ->
                    meter.Spend table.Width
                    List.ofArray (table.Row row))
            match Api.solve meter threads report system.Problem with
            | Solved found ->
                Solved {
                    GeneralSolution.Variables = system.Variables
                    Inhomogeneous = Option.map listed found.Inhomogeneous
                    Homogeneous = listed found.Homogeneous
                    Free = listed found.Free
                }
            | Failed reason -> Failed reason
            | Stopped limit -> Stopped limit
        Meter.Run(budget, search)

    /// As `solve`, with the directions that free variables leave open in a list of their own.
    let solveGeneral (budget: Budget) (system: LinearSystem) : Outcome<GeneralSolution, string> =
        solveGeneralWith Environment.ProcessorCount ignore budget system

    /// As `solve`, on at most so many threads, and with reports of progress on the calling one.
    let solveWith
        (threads: int)
        (report: HilbertProgress -> unit)
        (budget: Budget)
        (system: LinearSystem)
        : Outcome<MinimalSolutions, string> =
        match solveGeneralWith threads report budget system with
        | Solved found ->
            let bothWays = found.Free @ List.map (List.map (~-)) found.Free
            Solved {
                Variables = found.Variables
                Inhomogeneous = found.Inhomogeneous
                Homogeneous = if bothWays.IsEmpty then found.Homogeneous else List.sort (bothWays @ found.Homogeneous)
            }
        | Failed reason -> Failed reason
        | Stopped limit -> Stopped limit

    /// The minimal solutions, or why there is none. It uses every core, which changes neither them nor the steps spent.
    let solve (budget: Budget) (system: LinearSystem) : Outcome<MinimalSolutions, string> =
        solveWith Environment.ProcessorCount ignore budget system

/// Diophantine systems for `dotnet fsi`.
[<AutoOpen>]
module HilbertShorthand =
    /// The minimal solutions of constraints such as `2*x + 3*y = 5*z + 1`. Bad text raises `FormatException`.
    let hilbert (text: string) : Outcome<MinimalSolutions, string> =
        match LinearSystem.parse text with
        | Ok system -> LinearSystem.solve Budget.unlimited system
        | Error diagnostic -> raise (FormatException diagnostic.Message)
