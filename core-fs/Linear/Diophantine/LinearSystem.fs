namespace Mgu.Core

open System
open System.Globalization
open Mgu.Core.Diophantine

/// Linear equations and inequalities whose variables range over the natural numbers.
[<Sealed; StructuredFormatDisplay("{Text}")>]
type LinearSystem internal (names: string[], problem: Problem) =
    member internal _.Names: string[] = names
    member internal _.Problem: Problem = problem
    member private _.Text: string = Problem.describe names problem

    /// The variables, in order of first appearance.
    member _.Variables: string list = List.ofArray names

    override system.ToString() : string = system.Text

    override _.Equals(other: obj) : bool =
        match other with
        | :? LinearSystem as other -> names = other.Names && problem = other.Problem
        | _ -> false

    override _.GetHashCode() : int = hash (names, problem)

/// All the solutions of a system: each is one inhomogeneous vector, plus any sum of homogeneous ones.
/// The vectors are in lexicographic order.
[<StructuredFormatDisplay("{Text}")>]
type MinimalSolutions = {
    /// What the entries of a vector stand for.
    Variables: string list
    /// The solutions that are no other solution plus a homogeneous one; None if all the constants are 0.
    Inhomogeneous: bigint list list option
    /// The Hilbert basis of the system with its constants set to 0.
    Homogeneous: bigint list list
} with

    member private solutions.Text: string =
        let tuple (items: string seq) = "(" + String.Join(", ", items) + ")"
        let vector (entries: bigint list) = entries |> Seq.map _.ToString(CultureInfo.InvariantCulture) |> tuple
        let set (vectors: bigint list list) =
            let shown = vectors |> Seq.truncate 100 |> Seq.map vector |> String.concat ", "
            "{"
            + shown
            + (if vectors.Length > 100 then
                   ", ... " + Capacity.grouped (int64 vectors.Length) + " in all}"
               else
                   "}")
        let sums = "sums of " + set solutions.Homogeneous
        match solutions.Inhomogeneous with
        | None -> tuple solutions.Variables + " = " + sums
        | Some bases when solutions.Homogeneous.IsEmpty -> tuple solutions.Variables + " = one of " + set bases
        | Some bases -> tuple solutions.Variables + " = one of " + set bases + " + " + sums

    /// As in `(x, y) = one of {(1, 0)} + sums of {(1, 1)}`, with at most a hundred vectors of each kind.
    override solutions.ToString() : string = solutions.Text

/// Builds and solves linear systems.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module LinearSystem =
    /// Reads constraints such as `2*x + 3*y = 5*z + 1, x <= y`.
    let parse (text: string) : Result<LinearSystem, Diagnostic> =
        Scanner.Parse(text, Comments.Slashes, Problem.readWhole)
        |> Result.map (fun read -> LinearSystem(read.Variables, Problem.overNaturals read.Variables.Length read.Rows))

    /// The equations `coefficients * x = constant`, whose variables are x1, x2 and so on. Rows have one length.
    let ofEquations (equations: (bigint list * bigint) list) : LinearSystem =
        let width = if equations.IsEmpty then 0 else (fst equations.Head).Length
        let equation (coefficients: bigint list, constant: bigint) =
            if coefficients.Length <> width then
                invalidArg (nameof equations) "The rows differ in length."
            Problem.equation (Array.ofList coefficients) constant
        LinearSystem(
            Array.init width Problem.defaultName,
            Problem.overNaturals width (Array.ofList (List.map equation equations))
        )

    /// Leaves out of the answer the vectors in which a variable is above a bound, and saves the search for them.
    /// Unlike the constraint `x <= bound`, it does not change which vectors are minimal.
    let withBound (variable: string) (bound: bigint) (system: LinearSystem) : LinearSystem =
        let column = Array.IndexOf(system.Names, variable)
        if column < 0 then
            invalidArg (nameof variable) "The system has no such variable."
        if bound.Sign < 0 then
            invalidArg (nameof bound) "A bound is a natural number."
        LinearSystem(
            system.Names,
            { system.Problem with Bounds = Array.updateAt column (Some bound) system.Problem.Bounds }
        )

    /// As `solve`, on at most so many threads, and with reports of progress on the calling one.
    let solveWith
        (threads: int)
        (report: HilbertProgress -> unit)
        (budget: Budget)
        (system: LinearSystem)
        : Outcome<MinimalSolutions, string> =
        if threads < 1 then
            invalidArg (nameof threads) "There must be at least one thread."
        let search (meter: Meter) =
            let listed (table: Table) =
                Limits.checkEntries "the answer, as lists," (int64 table.Count * int64 table.Width)
                List.init table.Count (fun row ->
                    meter.Spend table.Width
                    List.ofArray (table.Row row))
            match Solver.solve (Effort.create meter threads report) system.Problem with
            | Solved found ->
                Solved {
                    Variables = system.Variables
                    Inhomogeneous = Option.map listed found.Inhomogeneous
                    Homogeneous = listed found.Homogeneous
                }
            | Failed reason -> Failed reason
            | Stopped limit -> Stopped limit
        Meter.Run(budget, search)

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
