/// Generated systems, and the ways to solve them.
module internal Mgu.Props.Linear.Systems

open System.Numerics
open FsCheck
open FsCheck.FSharp
open Mgu.Core
open Mgu.Core.Linear
open Mgu.Props

let meter () : Meter = Meter Budget.unlimited

let big (vector: int list) : BigInteger[] = vector |> List.map BigInteger.CreateChecked |> Array.ofList

let exactly (table: VectorTable) : BigInteger list list = List.init table.Count (table.Row >> List.ofArray)

let vectors (table: VectorTable) : int list list = exactly table |> List.map (List.map int)

/// Each method.
let methods () : SolverOptions list = [
    for method in [ Method.Chosen; Method.Lifting; Method.Triangulation ] ->
        { SolverOptions.quiet (meter ()) with Method = method }
]

/// How many of 200 generated values have a property.
let share (values: Gen<'Value>) (holds: 'Value -> bool) : int =
    sampleOf 200 values |> Array.filter holds |> Array.length

/// A vector with one entry nearer to zero.
let smallerVector (vector: int list) : int list seq = Smaller.oneItem Smaller.int vector

/// A matrix of the same width, without one of several rows or with one entry nearer to zero.
let smallerRows (rows: int list list) : int list list seq =
    Smaller.list smallerVector rows |> Seq.filter (List.isEmpty >> not)

/// The same, or without one of several columns.
let smallerMatrix (rows: int list list) : int list list seq =
    let narrower = if rows.Head.Length > 1 then rows.Head.Length else 0
    Seq.append (Seq.init narrower (fun column -> List.map (List.removeAt column) rows)) (smallerRows rows)

let matrices (generator: Gen<int list list>) : Arbitrary<int list list> = shrinking smallerMatrix generator

let entries (width: int) (low: int, high: int) : Gen<int list> = Gen.listOfLength width (Gen.choose (low, high))

/// Homogeneous equations, most of which a planted vector solves: the first column is set to fit it.
let equations (rows: int, columns: int) (size: int) : Gen<int list list> =
    gen {
        let! width = Gen.choose (2, columns)
        let! height = Gen.choose (1, min rows (width - 1))
        let! planted = entries (width - 1) (0, 1)
        let! tails = Gen.listOfLength height (entries (width - 1) (-size, size))
        let! shift = Gen.frequency [ 5, Gen.constant 0; 1, Gen.constant 1 ]
        return tails |> List.map (fun tail -> shift - Referee.dot planted tail :: tail)
    }

let homogeneous (rows: int list list) : LinearProblem =
    LinearProblem.overNaturals rows.Head.Length [| for row in rows -> LinearProblem.row (big row) Relation.Equal 0I |]

let solved (options: SolverOptions) (problem: LinearProblem) : Generators option =
    match Homogenize.solve options problem with
    | Solved solutions -> Some solutions
    | _ -> None

let basisOf (options: SolverOptions) (problem: LinearProblem) : VectorTable = (solved options problem).Value.Homogeneous

/// The cone of the natural solutions of homogeneous equations, as it is before any improvement.
let coneOf (rows: int list list) : Cone =
    let width = rows.Head.Length
    let basis =
        ResizeArray [ for unit in Referee.units width -> big (unit @ List.map (Referee.dot unit) rows) ]
    for column in width .. width + rows.Length - 1 do
        Hermite.extract (meter ()) basis column |> ignore
    let kernel = basis.ConvertAll(fun row -> Array.take width row)
    Presolve.echelon (meter ()) (Array.create width Domain.Naturals) kernel [||]

/// Equations and inequalities with constants, over variables of any sign.
type Mixed = { Signs: int list; Rows: (int list * Relation * int) list }

/// Most have a planted solution.
let mixed (signs: int list) : Gen<Mixed> =
    gen {
        let! width = Gen.choose (1, 3)
        let! chosen = Gen.listOfLength width (Gen.elements signs)
        let! planted =
            entries width (0, 2)
            |> Gen.map (List.map2 (fun sign entry -> if sign < 0 then -entry else entry) chosen)
        let row =
            gen {
                let! coefficients = entries width (-3, 3)
                let! relation = Gen.elements [ Relation.Equal; Relation.AtMost; Relation.AtLeast ]
                let! shift = Gen.frequency [ 4, Gen.constant 0; 1, Gen.choose (-2, 2) ]
                return coefficients, relation, Referee.dot coefficients planted + shift
            }
        let! height = Gen.choose (1, 2)
        let! rows = Gen.listOfLength height row
        return { Signs = chosen; Rows = rows }
    }

/// With fewer or smaller rows, or with a variable made natural.
let smallerMixed (system: Mixed) : Mixed seq =
    let smallerRow (row: int list, relation: Relation, constant: int) =
        Smaller.pair smallerVector Smaller.int (row, constant)
        |> Seq.map (fun (row, constant) -> row, relation, constant)
    Smaller.pair
        (Smaller.list smallerRow)
        (Smaller.oneItem (fun sign -> Seq.filter ((<>) sign) [ 1 ]))
        (system.Rows, system.Signs)
    |> Seq.map (fun (rows, signs) -> { Signs = signs; Rows = rows })

let problemOf (system: Mixed) : LinearProblem = {
    Rows = [|
        for row, relation, constant in system.Rows -> LinearProblem.row (big row) relation (BigInteger constant)
    |]
    Signs = [| for sign in system.Signs -> [| Sign.NonPositive; Sign.Free; Sign.NonNegative |][sign + 1] |]
    Bounds = Array.create system.Signs.Length None
}
