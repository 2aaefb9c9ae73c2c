/// Lattices, rays and simplices against their definitions.
module Mgu.Props.Linear.GeometryLaws

open System.Collections.Generic
open System.Numerics
open Xunit
open FsCheck
open FsCheck.FSharp
open Mgu.Core.Linear
open Mgu.Props
open Mgu.Props.Linear.Systems

let private hermite (width: int) (rows: BigInteger[] seq) : (int * BigInteger[])[] =
    Hermite.form (meter ()) (ResizeArray(Seq.map Array.copy rows)) (Seq.init width id)

let private contains (basis: (int * BigInteger[])[]) (vector: BigInteger[]) : bool =
    let rest = Array.copy vector
    Array.iter (Hermite.reduce (meter ()) rest) basis
    rest |> Array.forall _.IsZero

/// By Leibniz's formula: a signed product for each way to take one column from each row.
let private determinant (rows: int list list) : int =
    let take (terms: (int * int list) list) (row: int list) =
        terms
        |> List.collect (fun (product, columns) ->
            columns |> List.mapi (fun at column -> pown -1 at * product * row[column], List.removeAt at columns))
    List.fold take [ 1, [ 0 .. rows.Length - 1 ] ] rows |> List.sumBy fst

let private regular (size: int) : Gen<int list list> =
    Gen.choose (1, 4)
    |> Gen.bind (fun rank -> Gen.listOfLength rank (entries rank (-size, size)))
    |> Gen.filter (fun rows -> determinant rows <> 0)

let private smallerRegular (rows: int list list) : int list list seq =
    let minors = Seq.init rows.Length (fun at -> List.removeAt at rows |> List.map (List.removeAt at))
    Seq.append minors (Smaller.oneItem smallerVector rows)
    |> Seq.filter (fun rows -> not rows.IsEmpty && determinant rows <> 0)

let private regulars (size: int) : Arbitrary<int list list> = shrinking smallerRegular (regular size)

/// By Cramer's rule: the vector is a combination of the rows whose factors are all whole.
let private spans (rows: int list list) (vector: int list) : bool =
    [ 0 .. rows.Length - 1 ]
    |> List.forall (fun at -> determinant (List.updateAt at vector rows) % determinant rows = 0)

[<Law>]
let ``a Hermite form is triangular and reduced, and holds the points that Cramer's rule finds`` () : Property =
    forAll (regulars 4) (fun rows ->
        let form = hermite rows.Length (List.map big rows)
        let isPivot (at: int) (column: int, row: BigInteger[]) =
            column = at
            && row[column] > 0I
            && Array.take column row |> Array.forall _.IsZero
            && Array.take at form
               |> Array.forall (fun (_, above) -> 0I <= above[column] && above[column] < row[column])
        Array.forall id (Array.mapi isPivot form)
        && Referee.box (rows |> List.map (fun _ -> 3))
           |> List.forall (fun point -> contains form (big point) = spans rows point))

[<Law>]
let ``a Hermite form has the same lattice, and does not depend on the basis`` () : Property =
    forAll (regulars 9) (fun rows ->
        let form = hermite rows.Length (List.map big rows)
        let sheared = List.tail (List.scan (List.map2 (+)) (List.map (fun _ -> 0) rows) rows)
        List.forall (big >> contains form) rows
        && Array.fold (fun index (column, row: BigInteger[]) -> index * int row[column]) 1 form =
            abs (determinant rows)
        && hermite rows.Length (List.rev (List.map big sheared)) = form)

[<Law>]
let ``sparse elimination keeps the integer solutions`` () : Property =
    forAll (matrices (equations (4, 7) 2)) (fun rows ->
        let width = rows.Head.Length
        let forms = [| for row in rows -> Form.ofTerms (Array.indexed (big row)) 0I |]
        let basis, _ = SparseElimination(meter (), Array.create width Domain.Integers).Solve forms
        hermite width basis = hermite width (Seq.map snd (coneOf rows).Basis))

[<Law>]
let ``rays are the minimal solutions of least support`` () : Property =
    forAll (matrices (equations (2, 5) 3)) (fun rows ->
        let cone, basis = coneOf rows, Referee.basis rows.Head.Length rows
        let supports = Referee.minimal (List.map (List.map sign) basis)
        let point (ray: Ray) =
            Dense.combine (meter ()) ray.Coefficients (Array.map snd cone.Basis) |> Seq.map int |> Seq.toList
        let rays = (ExtremeRays.tryFind (meter ()) cone).Value |> Seq.map point |> Seq.sort |> Seq.toList
        rays = List.filter (fun vector -> List.contains (List.map sign vector) supports) basis)

[<Law>]
let ``a reduced basis has the same lattice, starts short, and rounds into it`` () : Property =
    let cases = Gen.zip (regular 60) (entries 4 (-500, 500))
    forAll (shrinking (Smaller.pair smallerRegular smallerVector) cases) (fun (given, target) ->
        let rank, rows = given.Length, Array.ofList (List.map big given)
        let near = Babai(meter (), rows).Near(big (List.take rank target))
        let square (vector: BigInteger[]) = Dense.dot (meter ()) vector vector
        let miss = square (Array.map2 (-) near (big (List.take rank target)))
        hermite rank rows = hermite rank (List.map big given)
        && BigInteger.Pow(square rows[0], rank)
           <= (1I <<< rank * (rank - 1) / 2) * BigInteger.Pow(BigInteger(determinant given), 2)
        && contains (hermite rank rows) near
        && 4I * miss <= Array.sumBy square rows)

let private simplexOn (corners: int list list) : SimplicialCone =
    SimplicialCone.onRays (meter ()) (Dense.identity corners.Length) [
        for corner in corners -> { Coefficients = big corner; Zeros = 0I }
    ]

[<Law>]
let ``a low point is a lattice point, and splits a simplex into less volume`` () : Property =
    forAll (regulars 40) (fun corners ->
        let simplex = simplexOn corners
        let volumeOf (points: BigInteger[][]) =
            abs (determinant [ for point in points -> [ for entry in point -> int entry ] ])
        let splits (weights: BigInteger[]) =
            let point = SimplicialCone.point (meter ()) simplex weights
            Array.sum weights < simplex.Volume
            && weights
               |> Array.indexed
               |> Array.forall (fun (at, weight) -> volumeOf (Array.updateAt at point simplex.Corners) = int weight)
        int simplex.Volume = abs (determinant corners)
        && Option.forall splits (SimplicialCone.tryLowPoint (meter ()) simplex))

/// The law above says nothing where no low point is found.
[<Fact>]
let ``nearly every large simplex is split at a low point`` () : unit =
    let large =
        regular 40 |> Gen.filter (fun corners -> corners.Length > 1 && abs (determinant corners) > 500)
    Assert.InRange(
        share large (fun corners -> (SimplicialCone.tryLowPoint (meter ()) (simplexOn corners)).IsSome),
        180,
        200
    )

[<Law(MaxTest = 100)>]
let ``the walk through a parallelepiped keeps its minimal points`` () : Property =
    forAll (regulars 4) (fun corners ->
        let simplex = simplexOn corners
        let volume, zero = int simplex.Volume, List.map (fun _ -> 0) corners
        let steps = [ for row in simplex.Weights -> [ for weight in row -> int (weight % simplex.Volume) + volume ] ]
        let group, pending = HashSet [ zero ], Stack [ zero ]
        while pending.Count > 0 do
            for next in List.map (List.map2 (fun a b -> (a + b) % volume) (pending.Pop())) steps do
                if group.Add next then pending.Push next
        let kept =
            Parallelepiped.candidates (meter ()) volume (Parallelepiped.generators (meter ()) simplex)
            |> vectors
            |> List.map (List.take corners.Length)
        group.Count = volume
        && List.forall group.Contains kept
        && Referee.minimal kept = Referee.minimal group)
