/// The whole solver against its referees.
module Mgu.Props.Linear.BasisLaws

open System
open System.Numerics
open Xunit
open FsCheck
open FsCheck.FSharp
open Mgu.Core
open Mgu.Core.Linear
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
    forAll (shrinking (Smaller.pair smallerRows smallerVector) bounded) (fun (rows, bounds) ->
        let problem = { homogeneous rows with Bounds = Array.map Some (big bounds) }
        let expected = Referee.bruteForce rows bounds
        methods () |> List.forall (fun options -> vectors (basisOf options problem) = expected))

[<Law>]
let ``a basis equals that of plain completion`` () : Property =
    forAll (matrices (equations (2, 5) 3)) (fun rows ->
        let expected = Referee.basis rows.Head.Length rows
        methods () |> List.forall (fun options -> vectors (basisOf options (homogeneous rows)) = expected))

[<Law(MaxTest = 60)>]
let ``triangulation equals completion where simplices are split`` () : Property =
    forAll (matrices (Gen.oneof [ equations (1, 3) 50_000; equations (1, 4) 2_000; equations (2, 5) 60 ])) (fun rows ->
        (methods () |> List.distinctBy (fun options -> exactly (basisOf options (homogeneous rows)))).Length = 1)

/// What minimality compares: the magnitudes of the variables that have a sign, and the slacks; then the scale.
/// None if the vector is no solution at that scale.
let private image (system: Mixed) (scale: int) (vector: int list) : int list option =
    let slack (row: int list, relation: Relation, constant: int) =
        let excess = Referee.dot row vector - scale * constant
        match relation with
        | Relation.AtMost -> -excess
        | Relation.AtLeast -> excess
        | Relation.Equal -> -(abs excess)
    let parts = List.map2 (*) system.Signs vector @ List.map slack system.Rows @ [ scale ]
    if List.min parts >= 0 then Some parts else None

/// Generators with entries up to 6 in size, with their images.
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

let private isIn (free: VectorTable) (vector: int list) : bool =
    let rest = big vector
    for row in exactly free do
        Hermite.reduce (meter ()) rest (row |> List.findIndex (fun entry -> not entry.IsZero), Array.ofList row)
    rest |> Array.forall _.IsZero

/// The answer is sound, its vectors are incomparable, and they generate every nearby solution.
let private describes (system: Mixed) (all: (int list * int list) list) (answer: Generators option) : bool =
    match answer with
    | None -> all |> List.forall (fun (_, parts) -> List.last parts = 0)
    | Some found ->
        let images (scale: int) (table: VectorTable) = vectors table |> List.map (image system scale >> Option.get)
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
    forAll (shrinking smallerMixed (Gen.oneof [ mixed [ 1 ]; mixed [ 1; -1; 0 ] ])) (fun system ->
        let answers = methods () |> List.map (fun options -> solved options (problemOf system))
        let spelled (found: Generators) =
            Option.map exactly found.Inhomogeneous, exactly found.Homogeneous, exactly found.Free
        describes system (nearby system) answers.Head
        && (List.distinctBy (Option.map spelled) answers).Length = 1)

[<Fact>]
let ``most generated systems have solutions`` () : unit =
    let quiet = SolverOptions.quiet (meter ())
    Assert.InRange(share (equations (3, 6) 4) (fun rows -> (basisOf quiet (homogeneous rows)).Count > 0), 160, 199)
    Assert.InRange(share bounded (fun (rows, bounds) -> not (Referee.bruteForce rows bounds).IsEmpty), 110, 199)
    Assert.InRange(share (mixed [ 1; -1; 0 ]) (fun system -> (solved quiet (problemOf system)).IsSome), 150, 199)

[<Fact>]
let ``a false law about systems is reported at a small one`` () : unit =
    let hasFewSolutions (rows: int list list) = (basisOf (SolverOptions.quiet (meter ())) (homogeneous rows)).Count < 2
    Assert.Equal<int list list>([ [ 0; 0 ] ], counterexample (matrices (equations (3, 6) 4)) hasFewSolutions)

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
    let unscaled (factor: BigInteger) = Seq.filter ((<>) factor) [ 1I ]
    forAll (shrinking (Smaller.pair smallerRows (Smaller.oneItem unscaled)) scaled) (fun (rows, factors) ->
        let scale (vector: BigInteger[]) = Array.map2 (*) (Array.ofList factors) vector
        let expected = Referee.basis factors.Length rows |> List.map (big >> scale >> List.ofArray)
        methods ()
        |> List.forall (fun options ->
            let cone = coneOf rows
            let wide = { cone with Basis = cone.Basis |> Array.map (fun (column, row) -> column, scale row) }
            let found =
                if options.Method.IsLifting then
                    ProjectAndLift(wide, options, ignore).Run()
                else
                    HilbertBasis.find options wide
            List.sort (exactly found) = expected))

[<Law(MaxTest = 25)>]
let ``threads change neither the vectors nor the steps`` () : Property =
    forAll (matrices (equations (2, 9) 7)) (fun rows ->
        let run (threads: int) =
            let steps = ref 0L
            let options = { SolverOptions.quiet (meter ()) with Threads = threads; Grain = 0L }
            let cone, _ = Presolve.improve options.Meter (coneOf rows)
            exactly (ProjectAndLift(cone, options, steps.set_Value).Run()), steps.Value
        run 1 = run 3 && run 1 = run 2)

[<Law(MaxTest = 25)>]
let ``threads do not change a triangulation`` () : Property =
    forAll (matrices (equations (1, 4) 1_000)) (fun rows ->
        let options = { SolverOptions.quiet (meter ()) with Method = Method.Triangulation; Grain = 0L }
        exactly (basisOf options (homogeneous rows)) =
            exactly (basisOf { options with Threads = 3 } (homogeneous rows)))

let private small (rows: int list list) (bounds: int list) : int list list =
    Hilbert.small (meter ()) [| for row in rows -> Array.ofList row |] (Array.ofList bounds)
    |> Seq.map List.ofArray
    |> Seq.toList

[<Law>]
let ``the path for tiny systems equals brute force`` () : Property =
    forAll (shrinking (Smaller.pair smallerRows smallerVector) bounded) (fun (rows, bounds) ->
        small rows bounds = Referee.bruteForce rows bounds)

[<Law(MaxTest = 100)>]
let ``the path for tiny systems equals the engine, on either side of handing over`` () : Property =
    forAll (matrices (Gen.oneof [ equations (3, 9) 3; equations (1, 3) 3_000 ])) (fun rows ->
        let unbounded = rows.Head |> List.map (fun _ -> Int32.MaxValue)
        small rows unbounded = vectors (basisOf (SolverOptions.quiet (meter ())) (homogeneous rows)))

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
