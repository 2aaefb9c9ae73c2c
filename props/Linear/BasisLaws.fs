/// The whole solver against its referees.
module Mgu.Props.Linear.BasisLaws

open System
open System.Numerics
open Xunit
open FsCheck
open FsCheck.FSharp
open Mgu.Core
open Mgu.Core.Constraints
open Mgu.Core.Diophantine
open Mgu.Props
open Mgu.Props.Linear.Systems

let private bounded: Gen<int list list * int list> =
    gen {
        let! rows = equations (3, 6) 4
        let! bounds = Gen.listOfLength rows.Head.Length (Gen.elements [ 0; 1; 1; 2; 3; 4; 5 ])
        return rows, bounds
    }

[<Law>]
let ``a basis within bounds equals brute force`` () : Property =
    forAll bounded (fun (rows, bounds) ->
        let problem = { homogeneous rows with Bounds = Array.map Some (big bounds) }
        let expected = Referee.bruteForce rows bounds
        efforts () |> List.forall (fun effort -> vectors (basisOf effort problem) = expected))

[<Law>]
let ``a basis equals that of plain completion`` () : Property =
    forAll (equations (2, 5) 3) (fun rows ->
        let expected = Referee.basis rows.Head.Length rows
        efforts () |> List.forall (fun effort -> vectors (basisOf effort (homogeneous rows)) = expected))

[<Law(MaxTest = 60)>]
let ``triangulation equals completion where simplices are split`` () : Property =
    forAll (Gen.oneof [ equations (1, 3) 50_000; equations (1, 4) 2_000; equations (2, 5) 60 ]) (fun rows ->
        (efforts () |> List.distinctBy (fun effort -> exactly (basisOf effort (homogeneous rows)))).Length = 1)

/// What minimality compares: the magnitudes of the variables that have a sign, and the slacks; then the scale.
/// None if the vector is no solution at that scale.
let private image (system: Mixed) (scale: int) (vector: int list) : int list option =
    let slack (row: int list, relation: RowRelation, constant: int) =
        let excess = Referee.dot row vector - scale * constant
        match relation with
        | RowRelation.AtMost -> -excess
        | RowRelation.AtLeast -> excess
        | _ -> -(abs excess)
    let parts = List.map2 (*) system.Signs vector @ List.map slack system.Rows @ [ scale ]
    if List.min parts >= 0 then Some parts else None

/// Solutions with entries up to 6 in size, with their images.
let private nearby (system: Mixed) : (int list * int list) list = [
    for shifted in Referee.box (system.Signs |> List.map (fun _ -> 12)) do
        for scale in [ 0; 1 ] do
            let vector = shifted |> List.map (fun entry -> entry - 6)
            yield! image system scale vector |> Option.map (fun parts -> vector, parts) |> Option.toList
]

let private isSumOf (generators: int list list) (target: int list) : bool =
    let next (rest: int list) =
        generators |> List.tryFind (fun low -> Referee.below low rest) |> Option.map (List.map2 (-) rest)
    target :: List.unfold (next >> Option.map (fun rest -> rest, rest)) target
    |> List.last
    |> List.forall ((=) 0)

let private isIn (free: Table) (vector: int list) : bool =
    let rest = big vector
    for row in exactly free do
        Lattice.reduce (meter ()) rest (row |> List.findIndex (fun entry -> not entry.IsZero), Array.ofList row)
    rest |> Array.forall _.IsZero

/// The answer is sound, its vectors are incomparable, and they generate every nearby solution.
let private describes (system: Mixed) (all: (int list * int list) list) (answer: Solutions option) : bool =
    match answer with
    | None -> all |> List.forall (fun (_, parts) -> List.last parts = 0)
    | Some found ->
        let images (scale: int) (table: Table) = vectors table |> List.map (image system scale >> Option.get)
        let isZero = List.forall ((=) 0)
        let bases = found.Inhomogeneous |> Option.map (images 1) |> Option.defaultValue []
        let generators = images 0 found.Homogeneous @ bases
        let relevant = all |> List.filter (fun (_, parts) -> found.Inhomogeneous.IsSome || List.last parts = 0)
        Referee.minimal generators = List.sort generators
        && List.forall isZero (images 0 found.Free)
        && relevant
           |> List.forall (fun (vector, parts) ->
               if isZero parts then isIn found.Free vector else isSumOf generators parts)

[<Law>]
let ``constants, inequalities and signs agree with brute force`` () : Property =
    forAll (Gen.oneof [ mixed [ 1 ]; mixed [ 1; -1; 0 ] ]) (fun system ->
        let answers = efforts () |> List.map (fun effort -> solved effort (problemOf system))
        let spelled (found: Solutions) =
            Option.map exactly found.Inhomogeneous, exactly found.Homogeneous, exactly found.Free
        describes system (nearby system) answers.Head
        && (List.distinctBy (Option.map spelled) answers).Length = 1)

[<Fact>]
let ``most generated systems have solutions`` () : unit =
    let share (values: Gen<'Value>) (holds: 'Value -> bool) =
        Gen.sampleWithSeed (Rnd 2026UL) 50 200 values |> Array.filter holds |> Array.length
    let quiet = Effort.quiet (meter ())
    Assert.InRange(share (equations (3, 6) 4) (fun rows -> (basisOf quiet (homogeneous rows)).Count > 0), 160, 199)
    Assert.InRange(share bounded (fun (rows, bounds) -> not (Referee.bruteForce rows bounds).IsEmpty), 110, 199)
    Assert.InRange(share (mixed [ 1; -1; 0 ]) (fun system -> (solved quiet (problemOf system)).IsSome), 150, 199)

/// Scaling the columns of a lattice scales its basis. The factors put entries just under and over each lane's range.
[<Law>]
let ``a basis is exact across each widening`` () : Property =
    let scaled =
        gen {
            let! rows = equations (2, 5) 3
            let! bits = Gen.elements [ 15; 31; 63; 90 ]
            let factor =
                Gen.map2
                    (fun less odd -> (1I <<< bits - less) + BigInteger(odd: int))
                    (Gen.choose (0, 7))
                    (Gen.choose (-1, 1))
            let! factors = Gen.listOfLength rows.Head.Length (Gen.oneof [ Gen.constant 1I; factor ])
            return rows, factors
        }
    forAll scaled (fun (rows, factors) ->
        let scale (vector: BigInteger[]) = Array.map2 (*) (Array.ofList factors) vector
        let expected = Referee.basis factors.Length rows |> List.map (big >> scale >> List.ofArray)
        efforts ()
        |> List.forall (fun effort ->
            let cone = coneOf rows
            let wide = { cone with Basis = cone.Basis |> Array.map (fun (column, row) -> column, scale row) }
            let found =
                if effort.Method.IsLifting then
                    Lifting(wide, effort, ignore).Run()
                else
                    HilbertBasis.find effort wide
            List.sort (exactly found) = expected))

[<Law(MaxTest = 25)>]
let ``threads change neither the vectors nor the steps`` () : Property =
    forAll (equations (2, 9) 7) (fun rows ->
        let run (threads: int) (vectorized: bool) =
            let steps = ref 0L
            let effort = { Effort.quiet (meter ()) with Threads = threads; Grain = 0L; Vectorized = vectorized }
            let cone, _ = Shape.improve effort.Meter (coneOf rows)
            exactly (Lifting(cone, effort, steps.set_Value).Run()), steps.Value
        run 1 true = run 3 true && run 1 true = run 2 false)

[<Law(MaxTest = 25)>]
let ``threads do not change a triangulation`` () : Property =
    forAll (equations (1, 4) 1_000) (fun rows ->
        let effort = { Effort.quiet (meter ()) with Method = Method.Triangulation; Grain = 0L }
        exactly (basisOf effort (homogeneous rows)) = exactly (basisOf { effort with Threads = 3 } (homogeneous rows)))

let private small (rows: int list list) (bounds: int list) : int list list =
    Hilbert.small (meter ()) [| for row in rows -> Array.ofList row |] (Array.ofList bounds)
    |> Seq.map List.ofArray
    |> Seq.toList

[<Law>]
let ``the path for tiny systems equals brute force`` () : Property =
    forAll bounded (fun (rows, bounds) -> small rows bounds = Referee.bruteForce rows bounds)

[<Law(MaxTest = 100)>]
let ``the path for tiny systems equals the engine, on either side of handing over`` () : Property =
    forAll (Gen.oneof [ equations (3, 9) 3; equations (1, 3) 3_000 ]) (fun rows ->
        let unbounded = rows.Head |> List.map (fun _ -> Int32.MaxValue)
        small rows unbounded = vectors (basisOf (Effort.quiet (meter ())) (homogeneous rows)))

[<Fact>]
let ``the path for tiny systems takes empty, zero and wide ones`` () : unit =
    Assert.Empty(small [] [])
    Assert.Equal<int list list>([ [ 0; 0; 1 ]; [ 1; 0; 0 ] ], small [ [ 0; 0; 0 ] ] [ 1; 0; 5 ])
    Assert.Equal<int list list>([ [ 0; 1 ]; [ 1; 0 ] ], small [] [ 1; 1 ])
    Assert.Equal(300 * 20, (small [ List.replicate 300 1 @ List.replicate 20 -1 ] (List.replicate 320 1)).Length)

[<Fact>]
let ``the path for tiny systems names the limit of an int`` () : unit =
    let chain = [ [ 100_000; -1; 0 ]; [ 0; 100_000; -1 ] ]
    let stop =
        Assert.Throws<GaveUpException>(fun () -> small chain (List.replicate 3 Int32.MaxValue) |> ignore)
    Assert.Contains("2,147,483,647", stop.Message)
