namespace Mgu.Core.Linear

open System.Collections.Generic
open Mgu.Core

/// The Hilbert basis from simplices that cover the cone, after Bruns, Koch, Sieg and Söger. Large simplices are split
/// at low lattice points until listing their points is cheaper than splitting again. The cost follows the volume that
/// is left and not the size of the entries, and it is known before any point is listed.
[<Sealed>]
type internal Triangulation(cone: Cone, rays: Ray[], options: SolverOptions) =
    /// A plan with more simplices than this is given up.
    [<Literal>]
    let SimplexCutoff = 100_000

    /// About what it costs to list a point and to find it reducible.
    [<Literal>]
    let PointSteps = 8L

    /// And to keep it, as is the rule in a large simplex that has no low point.
    [<Literal>]
    let KeptSteps = 200L

    let meter, basis = options.Meter, Array.map snd cone.Basis
    let rank, width, constrained = basis.Length, cone.Domains.Length, cone.Constrained
    let bounded = constrained |> Array.filter (fun column -> cone.Domains[column].IsUpTo)
    let splitSteps = SimplicialCone.splitSteps rank
    let incidences = ExtremeRays.incidences cone rays

    /// The pulling triangulation of a face: its first ray, with the simplices of each facet that lacks it.
    let rec pull (face: bigint) : Ray list seq =
        if face.IsZero then
            Seq.singleton []
        else
            let first = int (bigint.TrailingZeroCount face)
            ExtremeRays.facets incidences face
            |> Seq.filter (fun (_, facet) -> (facet >>> first).IsEven)
            |> Seq.collect (snd >> pull)
            |> Seq.map (fun others -> rays[first] :: others)

    let unopened = (pull (ExtremeRays.all rays)).GetEnumerator()
    let unsplit = Stack<SimplicialCone>()
    let leaves = ResizeArray<SimplicialCone>()
    let corners = ResizeArray(rays |> Array.map (fun ray -> Dense.combine meter ray.Coefficients basis))
    let mutable met = 0
    let mutable planned = 0L
    let mutable cost = 0L
    let mutable feasible = true
    let mutable complete = false

    let split (simplex: SimplicialCone) : unit =
        let isLarge = simplex.Volume > bigint (splitSteps / PointSteps)
        met <- met + 1
        let words = 1L + simplex.Volume.GetBitLength() / 64L
        planned <- planned + (if isLarge then splitSteps * words else splitSteps / 16L)
        match (if isLarge then SimplicialCone.tryLowPoint meter simplex else None) with
        | Some weights ->
            let point = SimplicialCone.point meter simplex weights
            corners.Add point
            for corner in 0 .. rank - 1 do
                if not weights[corner].IsZero then
                    unsplit.Push(simplex.Replace(meter, corner, weights, point))
        | None when simplex.Volume > bigint Parallelepiped.Volume -> feasible <- false
        | None ->
            cost <- cost + (if isLarge then KeptSteps else PointSteps) * int64 simplex.Volume
            leaves.Add simplex

    /// Takes the last point back if it is past a bound.
    member private _.Screen(points: VectorTable<'Lane>) : unit =
        let last = points.Count - 1
        if bounded |> Array.exists (fun column -> points[last, column] > cone.Domains[column].Bound.Value) then
            points.Truncate last

    member private plan.Add(points: VectorTable<'Lane>, simplex: SimplicialCone, weights: VectorTable<int>) : unit =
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
            plan.Screen points

    member private plan.List<'Lane when Lane<'Lane>>() : VectorTable =
        let mutable points = VectorTable<'Lane>(width, corners.Count)
        let mutable minimal = 0
        let mutable listed = 0
        for corner in corners do
            points.Add corner
            plan.Screen points
        for wave in Seq.chunkBySize 16 leaves do
            options.Report { Stage = listed + 1; Stages = leaves.Count; Vectors = points.Count }
            let steps = PointSteps * (wave |> Array.sumBy (fun simplex -> int64 simplex.Volume))
            meter.Spend steps
            let groups = wave |> Array.map (Parallelepiped.generators meter)
            let weights: VectorTable<int>[] = Array.zeroCreate wave.Length
            SolverOptions.share options wave.Length steps (fun _ at ->
                weights[at] <- Parallelepiped.candidates meter (int wave[at].Volume) groups[at])
            for at in 0 .. wave.Length - 1 do
                plan.Add(points, wave[at], weights[at])
            listed <- listed + wave.Length
            if points.Count > 3 * minimal + 10_000 then
                points <- Minima.keep meter constrained points
                minimal <- points.Count
        Minima.keep meter constrained points

    /// Plans on, up to `planning` steps in all. Once the plan is complete and costs at most `listing` steps, returns
    /// the Hilbert basis. At a limit of size it gives up for good, since another method may stay within that.
    member plan.TryFinish(planning: int64, listing: int64) : VectorTable option =
        try
            while feasible && not complete && planned < planning do
                if met > SimplexCutoff then
                    feasible <- false
                elif unsplit.Count > 0 then
                    split (unsplit.Pop())
                elif unopened.MoveNext() then
                    unsplit.Push(SimplicialCone.onRays meter basis unopened.Current)
                else
                    complete <- true
            // A weight has 30 bits, so 64 hold sums of its products with corners of 29.
            let isNarrow (corner: bigint[]) = corner |> Array.forall (fun entry -> entry.GetBitLength() <= 29L)
            if not (feasible && complete && cost <= listing) then None
            elif Seq.forall isNarrow corners then Some(plan.List<int64>())
            else Some(plan.List<bigint>())
        with :? GaveUpException as stop when stop.Limit.IsCapacity ->
            feasible <- false
            None
