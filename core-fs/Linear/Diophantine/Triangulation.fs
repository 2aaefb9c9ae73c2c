namespace Mgu.Core.Diophantine

open System.Collections.Generic
open System.Numerics
open Mgu.Core

/// The Hilbert basis from simplices that cover the cone, after Bruns, Koch, Sieg and Söger. Large simplices are split
/// at low lattice points until listing their points is cheaper than splitting again. The cost follows the volume that
/// is left and not the size of the entries, and it is known before any point is listed.
[<Sealed>]
type internal Triangulation(cone: Cone, rays: Ray[], effort: Effort) =
    /// A plan with more simplices than this is given up.
    [<Literal>]
    let MostSimplices = 100_000

    /// About what it costs to list a point and to find it reducible.
    [<Literal>]
    let PointSteps = 8L

    /// And to keep it, as is the rule in a large simplex that has no low point.
    [<Literal>]
    let KeptSteps = 200L

    let meter, basis = effort.Meter, Array.map snd cone.Basis
    let rank, width, constrained = basis.Length, cone.Domains.Length, cone.Constrained
    let bounds =
        constrained
        |> Array.choose (fun column -> cone.Domains[column].Bound |> Option.map (fun bound -> column, bound))
    let splitSteps = Simplex.splitSteps rank
    let incidences = constrained |> Array.map (fun column -> column, Rays.incidence rays column)

    /// The pulling triangulation of a face: its first ray, with the simplices of each facet that lacks it.
    let rec pull (face: BigInteger) : Ray list seq =
        if face.IsZero then
            Seq.singleton []
        else
            let first = int (BigInteger.TrailingZeroCount face)
            Rays.facets incidences face
            |> Seq.filter (fun (_, facet) -> (facet >>> first).IsEven)
            |> Seq.collect (snd >> pull)
            |> Seq.map (fun others -> rays[first] :: others)

    let unopened = (pull (Rays.all rays)).GetEnumerator()
    let unsplit = Stack<Simplex>()
    let leaves = ResizeArray<Simplex>()
    let corners = ResizeArray(rays |> Array.map (fun ray -> Lattice.combine meter ray.Coefficients basis))
    let mutable met = 0
    let mutable planned = 0L
    let mutable cost = 0L
    let mutable feasible = true
    let mutable complete = false

    let split (simplex: Simplex) : unit =
        let isLarge = simplex.Volume > BigInteger(splitSteps / PointSteps)
        met <- met + 1
        planned <-
            planned
            + (if isLarge then
                   splitSteps * (1L + simplex.Volume.GetBitLength() / 64L)
               else
                   splitSteps / 16L)
        match (if isLarge then Simplex.tryLowPoint meter simplex else None) with
        | Some weights ->
            let point = Simplex.point meter simplex weights
            corners.Add point
            for corner in 0 .. rank - 1 do
                if not weights[corner].IsZero then
                    unsplit.Push(Simplex.replace meter simplex corner (weights, point))
        | None when simplex.Volume > BigInteger Parallelepiped.Volume -> feasible <- false
        | None ->
            cost <- cost + (if isLarge then KeptSteps else PointSteps) * int64 simplex.Volume
            leaves.Add simplex

    /// Takes the last point back if it is past a bound.
    member private _.Screen(points: Table<'Lane>) : unit =
        let last = points.Count - 1
        if bounds |> Array.exists (fun (column, bound) -> points[last, column] > bound) then
            points.Truncate last

    member private triangulation.AddPoints(points: Table<'Lane>, simplex: Simplex, weights: Table<int>) : unit =
        let corners = simplex.Corners |> Array.collect (Array.map 'Lane.CreateChecked)
        let volume = 'Lane.CreateChecked simplex.Volume
        for row in 0 .. weights.Count - 1 do
            meter.Spend(rank * width)
            let point = points.Append()
            point.Clear()
            for corner in 0 .. rank - 1 do
                let weight = 'Lane.CreateChecked weights.Entries[row * Parallelepiped.Rank + corner]
                for column in 0 .. width - 1 do
                    point[column] <- point[column] +. 'Lane.op_Multiply (weight, corners[corner * width + column])
            for column in 0 .. width - 1 do
                point[column] <- 'Lane.op_Division (point[column], volume)
            triangulation.Screen points

    member private triangulation.List<'Lane when Lane<'Lane>>() : Table =
        let mutable points = Table<'Lane>(width, corners.Count)
        let mutable minimal = 0
        let mutable listed = 0
        for corner in corners do
            points.Add corner
            triangulation.Screen points
        for wave in Seq.chunkBySize 16 leaves do
            effort.Report { Stage = listed + 1; Stages = leaves.Count; Vectors = points.Count }
            let steps = PointSteps * (wave |> Array.sumBy (fun simplex -> int64 simplex.Volume))
            meter.Spend steps
            let groups = wave |> Array.map (Parallelepiped.generators meter)
            let weights: Table<int>[] = Array.zeroCreate wave.Length
            Effort.share effort wave.Length steps (fun _ at ->
                weights[at] <- Parallelepiped.candidates effort (int wave[at].Volume) groups[at])
            for at in 0 .. wave.Length - 1 do
                triangulation.AddPoints(points, wave[at], weights[at])
            listed <- listed + wave.Length
            if points.Count > 3 * minimal + 10_000 then
                points <- Minima.keep effort constrained points
                minimal <- points.Count
        Minima.keep effort constrained points

    /// A weight has 30 bits, so 64 hold sums of its products with corners of 29.
    member private triangulation.ListExactly() : Table =
        if corners.TrueForAll(fun corner -> corner |> Array.forall (fun entry -> entry.GetBitLength() <= 29L)) then
            triangulation.List<int64>()
        else
            triangulation.List<BigInteger>()

    /// Plans on, up to `planning` steps in all. Once the plan is complete and costs at most `listing` steps, returns
    /// the Hilbert basis. At a limit of size it gives up for good, since another method may stay within that.
    member triangulation.TryFinish(planning: int64, listing: int64) : Table option =
        try
            while feasible && not complete && planned < planning do
                if met > MostSimplices then feasible <- false
                elif unsplit.Count > 0 then split (unsplit.Pop())
                elif unopened.MoveNext() then unsplit.Push(Simplex.onRays meter basis unopened.Current)
                else complete <- true
            if feasible && complete && cost <= listing then
                Some(triangulation.ListExactly())
            else
                None
        with :? GaveUpException as stop when stop.Limit.IsCapacity ->
            feasible <- false
            None
