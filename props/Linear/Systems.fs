/// Generated systems, and the ways to solve them.
module internal Mgu.Props.Linear.Systems

open System.Numerics
open FsCheck
open FsCheck.FSharp
open Mgu.Core
open Mgu.Core.Constraints
open Mgu.Core.Diophantine

let meter () : Meter = Meter Budget.unlimited

let forAll (values: Gen<'Value>) (law: 'Value -> bool) : Property = Prop.forAll (Arb.fromGen values) law

let big (vector: int list) : BigInteger[] = vector |> List.map BigInteger.CreateChecked |> Array.ofList

let exactly (table: Table) : BigInteger list list = List.init table.Count (table.Row >> List.ofArray)

let vectors (table: Table) : int list list = exactly table |> List.map (List.map int)

/// Each method, with and without vector instructions.
let efforts () : Effort list = [
    for method in [ Method.Chosen; Method.Lifting; Method.Triangulation ] do
        for vectorized in [ true; false ] -> { Effort.quiet (meter ()) with Method = method; Vectorized = vectorized }
]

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

let homogeneous (rows: int list list) : Problem =
    Problem.overNaturals rows.Head.Length [| for row in rows -> Problem.equation (big row) BigInteger.Zero |]

let solved (effort: Effort) (problem: Problem) : Solutions option =
    match Solver.solve effort problem with
    | Solved solutions -> Some solutions
    | _ -> None

let basisOf (effort: Effort) (problem: Problem) : Table = (solved effort problem).Value.Homogeneous

/// The cone of the natural solutions of homogeneous equations, as it is before any improvement.
let coneOf (rows: int list list) : Cone =
    let width = rows.Head.Length
    let basis =
        ResizeArray [ for unit in Referee.units width -> big (unit @ List.map (Referee.dot unit) rows) ]
    for column in width .. width + rows.Length - 1 do
        Lattice.extract (meter ()) basis column |> ignore
    let kernel = basis.ConvertAll(fun row -> Array.take width row)
    Shape.echelon (meter ()) (Array.create width Domain.Naturals) kernel [||]

/// Equations and inequalities with constants, over variables of any sign.
type Mixed = { Signs: int list; Rows: (int list * RowRelation * int) list }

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
                let! relation = Gen.elements [ RowRelation.Equal; RowRelation.AtMost; RowRelation.AtLeast ]
                let! shift = Gen.frequency [ 4, Gen.constant 0; 1, Gen.choose (-2, 2) ]
                return coefficients, relation, Referee.dot coefficients planted + shift
            }
        let! height = Gen.choose (1, 2)
        let! rows = Gen.listOfLength height row
        return { Signs = chosen; Rows = rows }
    }

let problemOf (system: Mixed) : Problem = {
    Rows = [|
        for row, relation, constant in system.Rows ->
            { Problem.equation (big row) (BigInteger constant) with Relation = relation }
    |]
    Signs = Array.ofList system.Signs
    Bounds = Array.create system.Signs.Length None
}
