/// Lattices, rays and simplices against their definitions.
module Mgu.Props.Linear.GeometryLaws

open System.Collections.Generic
open System.Numerics
open FsCheck
open FsCheck.FSharp
open Mgu.Core.Diophantine
open Mgu.Props
open Mgu.Props.Linear.Systems

let private hermite (width: int) (rows: BigInteger[] seq) : (int * BigInteger[])[] =
    Lattice.hermite (meter ()) (ResizeArray(Seq.map Array.copy rows)) (Seq.init width id)

let private contains (basis: (int * BigInteger[])[]) (vector: BigInteger[]) : bool =
    let rest = Array.copy vector
    Array.iter (Lattice.reduce (meter ()) rest) basis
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

[<Law>]
let ``a Hermite form has the same lattice, and does not depend on the basis`` () : Property =
    forAll (regular 9) (fun rows ->
        let form = hermite rows.Length (List.map big rows)
        let sheared = List.tail (List.scan (List.map2 (+)) (List.map (fun _ -> 0) rows) rows)
        List.forall (big >> contains form) rows
        && Array.fold (fun index (column, row: BigInteger[]) -> index * int row[column]) 1 form =
            abs (determinant rows)
        && hermite rows.Length (List.rev (List.map big sheared)) = form)

[<Law>]
let ``sparse elimination keeps the integer solutions`` () : Property =
    forAll (equations (4, 7) 2) (fun rows ->
        let width = rows.Head.Length
        let sparse (row: int list) = [|
            for at, entry in List.indexed row do
                if entry <> 0 then struct (at, BigInteger entry)
        |]
        let elimination = Elimination(meter (), Array.create width Domain.Integers)
        let left = elimination.Run(Array.ofList (List.map sparse rows))
        let basis = ResizeArray(Array.map snd (elimination.Basis left))
        for column in width .. width + left.Length - 1 do
            Lattice.extract (meter ()) basis column |> ignore
        hermite width (Seq.map (Array.take width) basis) = hermite width (Seq.map snd (coneOf rows).Basis))

[<Law>]
let ``rays are the minimal solutions of least support`` () : Property =
    forAll (equations (2, 5) 3) (fun rows ->
        let cone, basis = coneOf rows, Referee.basis rows.Head.Length rows
        let supports = Referee.minimal (List.map (List.map sign) basis)
        let point (ray: Ray) =
            Lattice.combine (meter ()) ray.Coefficients (Array.map snd cone.Basis) |> Seq.map int |> Seq.toList
        let rays = (Rays.tryFind (meter ()) cone).Value |> Seq.map point |> Seq.sort |> Seq.toList
        rays = List.filter (fun vector -> List.contains (List.map sign vector) supports) basis)

[<Law>]
let ``a reduced basis has the same lattice, starts short, and rounds into it`` () : Property =
    forAll (Gen.zip (regular 60) (entries 4 (-500, 500))) (fun (given, target) ->
        let rank, rows = given.Length, Array.ofList (List.map big given)
        let near = ReducedBasis(meter (), rows).Near(big (List.take rank target))
        let square (vector: BigInteger[]) = Lattice.dot (meter ()) vector vector
        let miss = square (Array.map2 (-) near (big (List.take rank target)))
        hermite rank rows = hermite rank (List.map big given)
        && BigInteger.Pow(square rows[0], rank)
           <= (1I <<< rank * (rank - 1) / 2) * BigInteger.Pow(BigInteger(determinant given), 2)
        && contains (hermite rank rows) near
        && 4I * miss <= Array.sumBy square rows)

let private simplexOn (corners: int list list) : Simplex =
    Simplex.onRays (meter ()) (Lattice.identity corners.Length) [
        for corner in corners -> { Coefficients = big corner; Zeros = 0I }
    ]

[<Law>]
let ``a low point is a lattice point, and splits a simplex into less volume`` () : Property =
    forAll (regular 40) (fun corners ->
        let simplex = simplexOn corners
        let volumeOf (points: BigInteger[][]) =
            abs (determinant [ for point in points -> [ for entry in point -> int entry ] ])
        let splits (weights: BigInteger[]) =
            let point = Simplex.point (meter ()) simplex weights
            Array.sum weights < simplex.Volume
            && weights
               |> Array.indexed
               |> Array.forall (fun (at, weight) -> volumeOf (Array.updateAt at point simplex.Corners) = int weight)
        int simplex.Volume = abs (determinant corners)
        && Option.forall splits (Simplex.tryLowPoint (meter ()) simplex))

[<Law(MaxTest = 100)>]
let ``the walk through a parallelepiped keeps its minimal points`` () : Property =
    forAll (regular 4) (fun corners ->
        let simplex = simplexOn corners
        let volume, zero = int simplex.Volume, List.map (fun _ -> 0) corners
        let steps = [ for row in simplex.Weights -> [ for weight in row -> int (weight % simplex.Volume) + volume ] ]
        let group, pending = HashSet [ zero ], Stack [ zero ]
        while pending.Count > 0 do
            for next in List.map (List.map2 (fun a b -> (a + b) % volume) (pending.Pop())) steps do
                if group.Add next then pending.Push next
        let walk (effort: Effort) =
            Parallelepiped.candidates effort volume (Parallelepiped.generators effort.Meter simplex)
            |> vectors
            |> List.map (List.take corners.Length)
        group.Count = volume
        && efforts ()
           |> List.take 2
           |> List.map walk
           |> List.forall (fun kept -> List.forall group.Contains kept && Referee.minimal kept = Referee.minimal group))
