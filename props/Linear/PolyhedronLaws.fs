/// Integer equations, the linear program and integer programming, against brute force.
module Mgu.Props.Linear.PolyhedronLaws

open System.Numerics
open Xunit
open FsCheck
open FsCheck.FSharp
open Mgu.Core
open Mgu.Core.Linear
open Mgu.Props
open Mgu.Props.Linear.Systems

// A row is its constant, then its coefficients. Every problem has three variables, each from -Reach to Reach.

[<Literal>]
let private Reach = 5

let private formOf (row: int list) : LinearForm = Form.ofTerms (Array.indexed (big row.Tail)) (bigint row.Head)
let private valueAt (point: int list) (row: int list) : int = Referee.dot row (1 :: point)
let private cube: int list list =
    Referee.box (List.replicate 3 (2 * Reach)) |> List.map (List.map (fun entry -> entry - Reach))

let private walls: int list list = [
    for unit in Referee.units 3 do
        Reach :: unit
        Reach :: List.map (~-) unit
]

let private rows (least: int, most: int) (size: int) : Gen<int list list> =
    Gen.choose (least, most) |> Gen.bind (fun count -> Gen.listOfLength count (entries 4 (-size, size)))

let private fewerRows: int list list -> int list list seq = Smaller.list smallerVector

[<Law>]
let ``Bezout's identity holds for numbers of every size`` () : Property =
    let lengths = Gen.two (Gen.elements [ 0; 1; 5; 40; 200; 5_500; 6_000 ])
    forAll (shrinking (Smaller.pair Smaller.int Smaller.int) lengths) (fun (threes, fives) ->
        let first, second = 14I * 3I ** threes, 21I * 5I ** fives
        let common, x, y = Integers.bezout (meter ()) first second
        common = BigInteger.GreatestCommonDivisor(first, second) && x * first + y * second = common)

let private equationSystems: Gen<int list list> = rows (0, 2) 6

let private integerSolutions (equations: int list list) : int list list =
    cube |> List.filter (fun point -> equations |> List.forall (fun row -> valueAt point row = 0))

[<Law>]
let ``the parameters of integer equations give each solution once, in order`` () : Property =
    forAll (shrinking fewerRows equationSystems) (fun equations ->
        match IntegerEquations.solve (meter ()) 3 (List.map formOf equations) with
        | None -> (integerSolutions equations).IsEmpty
        | Some(rank, coordinates) ->
            let pointAt (parameters: Point) = [ for own in coordinates -> int (Form.evaluate parameters own) ]
            // The basis is reduced, so a point of the cube has parameters at most twice as large.
            let points =
                Referee.box (List.replicate rank (4 * Reach + 4))
                |> List.map (List.map (fun entry -> entry - 2 * Reach - 2) >> big >> pointAt)
            points |> List.forall (fun point -> equations |> List.forall (fun row -> valueAt point row = 0))
            && points |> List.filter (List.forall (fun entry -> abs entry <= Reach)) = integerSolutions equations)

/// The corners of a bounded polyhedron, by Cramer's rule on every three rows: each is numerators and a denominator.
let private vertices (inequalities: int list list) : (int list * int) list =
    let cross (a: int list) (b: int list) = [
        a[2] * b[3] - a[3] * b[2]
        a[3] * b[1] - a[1] * b[3]
        a[1] * b[2] - a[2] * b[1]
    ]
    [
        for a, (b, c) in List.allPairs inequalities (List.allPairs inequalities inequalities) do
            let volume = Referee.dot a.Tail (cross b c)
            let point =
                List.map3 (fun x y z -> -(a[0] * x + b[0] * y + c[0] * z)) (cross b c) (cross c a) (cross a b)
            if volume > 0 && inequalities |> List.forall (fun row -> Referee.dot row (volume :: point) >= 0) then
                point, volume
    ]

let private programs: Gen<int list list * int list> = Gen.zip (rows (0, 7) 9) (entries 4 (-9, 9))

[<Law>]
let ``a linear program is feasible if it has a vertex, and is least at one`` () : Property =
    forAll (shrinking (Smaller.pair fewerRows smallerVector) programs) (fun (inequalities, objective) ->
        let roundedUp (point: int list, volume: int) =
            ceil (float (Referee.dot objective (volume :: point)) / float volume)
        match
            LinearProgram.create (meter ()) 3 (List.map formOf (walls @ inequalities)), vertices (walls @ inequalities)
        with
        | None, corners -> corners.IsEmpty
        | Some _, [] -> false
        | Some tableau, corners ->
            LinearProgram.least (meter ()) tableau (formOf objective) =
                ValueSome(bigint (List.min (List.map roundedUp corners))))

[<Fact>]
let ``a linear program says where it has no end`` () : unit =
    let ray = (LinearProgram.create (meter ()) 1 [ formOf [ -3; 2 ] ]).Value
    Assert.Equal(ValueSome 2I, LinearProgram.least (meter ()) ray (Form.variable 0))
    Assert.Equal(ValueNone, LinearProgram.greatest (meter ()) ray (Form.variable 0))

/// Equations and inequalities. Pairs of nearly opposite rows make thin slabs, which have real points but often no
/// integer one.
let private integerPrograms: Gen<int list list * int list list> =
    let slab (row: int list) (thickness: int) = [ row; thickness - row.Head :: List.map (~-) row.Tail ]
    let slabs = Gen.map2 slab (entries 4 (-40, 40)) (Gen.choose (1, 6))
    Gen.zip (rows (0, 1) 3) (Gen.oneof [ rows (1, 5) 9; Gen.map2 (@) slabs slabs ])

let private integerPoints (equations: int list list, inequalities: int list list) : int list list =
    integerSolutions equations
    |> List.filter (fun point -> inequalities |> List.forall (fun row -> valueAt point row >= 0))

let private polyhedronOf (equations: int list list, inequalities: int list list) : Polyhedron option =
    Polyhedron.create (meter ()) 3 (List.map formOf equations) (List.map formOf (walls @ inequalities))

let private find (problem: int list list * int list list) : Point option =
    polyhedronOf problem |> Option.bind (IntegerPoint.find (meter ()))

let private forAllPrograms (law: int list list * int list list -> bool) : Property =
    forAll (shrinking (Smaller.pair fewerRows fewerRows) integerPrograms) law

[<Law(MaxTest = 1000)>]
let ``an integer point is found just where there is one`` () : Property =
    forAllPrograms (fun problem ->
        match find problem with
        | Some point -> List.contains [ for entry in point -> int entry ] (integerPoints problem)
        | None -> (integerPoints problem).IsEmpty)

[<Law>]
let ``parameters that fit a polyhedron's shape keep its integer points`` () : Property =
    let pointsOf (fit: Polyhedron) =
        match LinearProgram.create (meter ()) fit.Dimension fit.Rows with
        | None -> []
        | Some vertex ->
            let range (own: LinearForm) = [
                (LinearProgram.least (meter ()) vertex own).Value .. (LinearProgram.greatest (meter ()) vertex own)
                                                                        .Value
            ]
            let extend (values: bigint list) (tails: bigint list list) =
                List.allPairs values tails |> List.map List.Cons
            List.foldBack extend (List.init fit.Dimension (Form.variable >> range)) [ [] ]
            |> List.map Array.ofList
            |> List.filter (fun parameters -> fit.Rows |> Array.forall (fun row -> Form.evaluate parameters row >= 0I))
            |> List.map (fun parameters -> [ for entry in Polyhedron.pointAt fit parameters -> int entry ])
    forAllPrograms (fun problem ->
        let fitted = polyhedronOf problem |> Option.bind (IntegerPoint.fitted (meter ()))
        List.sort (List.collect pointsOf (Option.toList fitted)) = integerPoints problem)

[<Law>]
let ``descent ends at the least value of an objective`` () : Property =
    let objective = [ 0; 3; -2; 1 ]
    forAllPrograms (fun (equations, inequalities) ->
        let under (bound: LinearForm) =
            find (equations, (int bound.Constant :: List.init 3 (bound.Coefficient >> int)) :: inequalities)
        let lowest (start: Point) = Seq.last (IntegerPoint.descend under (formOf objective) -30I start)
        let expected =
            integerPoints (equations, inequalities)
            |> List.map (fun point -> valueAt point objective)
            |> List.sort
        find (equations, inequalities)
        |> Option.map (fun start -> int (Form.evaluate (lowest start) (formOf objective)))
            =
            List.tryHead expected)

[<Fact>]
let ``generated problems are solvable and unsolvable, some only over the integers`` () : unit =
    let isReal (equations: int list list, inequalities: int list list) =
        not (vertices (walls @ inequalities @ equations @ List.map (List.map (~-)) equations)).IsEmpty
    Assert.InRange(share equationSystems (fun equations -> not (integerSolutions equations).IsEmpty), 100, 190)
    Assert.InRange(share programs (fun (inequalities, _) -> isReal ([], inequalities)), 100, 195)
    Assert.InRange(share integerPrograms (fun problem -> not (integerPoints problem).IsEmpty), 60, 170)
    Assert.InRange(share integerPrograms (fun problem -> isReal problem && (integerPoints problem).IsEmpty), 20, 140)
