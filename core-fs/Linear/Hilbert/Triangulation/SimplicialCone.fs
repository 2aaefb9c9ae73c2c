namespace Mgu.Core.Linear

open Mgu.Core

/// A cone on independent lattice points. A point in it is `sum weights[i] * Corners[i] / Volume`, with natural weights;
/// `Volume` such points have all their weights below `Volume`, and with the corners they generate the rest.
[<NoEquality; NoComparison>]
type internal SimplicialCone = {
    Corners: bigint[][]
    /// The weights of a basis of the lattice.
    Weights: bigint[][]
    Volume: bigint
} with

    /// Puts a point, of the given weights, in the place of a corner: a pivot of Bareiss.
    member simplex.Replace(meter: Meter, corner: int, weights: bigint[], point: bigint[]) : SimplicialCone =
        let pivot (row: bigint[]) =
            Dense.combine meter [| weights[corner]; -row[corner] |] [| row; weights |]
            |> Array.mapi (fun at weight -> if at = corner then row[corner] else weight / simplex.Volume)
        let corners = Array.updateAt corner point simplex.Corners
        { Corners = corners; Weights = Array.map pivot simplex.Weights; Volume = weights[corner] }

[<RequireQualifiedAccess>]
module internal SimplicialCone =
    /// The simplex on some rays, as many as the basis has rows.
    let onRays (meter: Meter) (basis: bigint[][]) (rays: Ray list) : SimplicialCone =
        let taken = Array.create basis.Length false
        let bring (simplex: SimplicialCone) (ray: Ray) =
            let weights = Dense.combine meter ray.Coefficients simplex.Weights
            let corner = Seq.init basis.Length id |> Seq.find (fun at -> not (taken[at] || weights[at].IsZero))
            taken[corner] <- true
            simplex.Replace(meter, corner, weights, Dense.combine meter ray.Coefficients basis)
        let simplex =
            List.fold bring { Corners = basis; Weights = Dense.identity basis.Length; Volume = 1I } rays
        { simplex with Volume = abs simplex.Volume }

    let point (meter: Meter) (simplex: SimplicialCone) (weights: bigint[]) : bigint[] =
        Dense.combine meter weights simplex.Corners |> Array.map (fun entry -> entry / simplex.Volume)

    /// About what it costs to look for a low point and to split there.
    let splitSteps (rank: int) : int64 = 200L * int64 (rank * rank * rank * rank)

    /// Where to look for points: the middle of the simplex, of each facet, and near each corner.
    let private directions (rank: int) : int[][] = [|
        Array.create rank 2
        for corner in 0 .. rank - 1 do
            Array.init rank (fun at -> if at = corner then 0 else 2)
            Array.init rank (fun at -> if at = corner then rank + 1 else 1)
    |]

    /// The weights of a point well below the corners, if one is found. Splitting the simplex there leaves the sum of
    /// those weights as the volume. It rounds ever longer targets to the lattice, and takes the first that fall inside.
    let tryLowPoint (meter: Meter) (simplex: SimplicialCone) : bigint[] option =
        let basis, rank = Babai(meter, simplex.Weights), simplex.Weights.Length
        let isLow (weights: bigint[]) =
            let sum = Array.sum weights
            Array.forall (fun (weight: bigint) -> weight.Sign >= 0) weights
            && sum.Sign > 0
            && 4I * sum <= 3I * simplex.Volume
        let lowest (points: bigint[][]) =
            match Array.filter isLow points with
            | [||] -> None
            | low -> Some(Array.minBy Array.sum low)
        let near (scale: bigint) =
            directions rank |> Array.map (Array.map (fun part -> scale * bigint part) >> basis.Near)
        let scales =
            Array.sumBy abs simplex.Weights[0] / bigint (2 * rank) + 1I
            |> Seq.unfold (fun scale -> Some(scale, scale + scale / 2I + 1I))
            |> Seq.takeWhile (fun scale -> scale * bigint rank <= simplex.Volume)
        lowest (Array.append simplex.Weights (simplex.Weights |> Array.map (Array.map (~-))))
        |> Option.orElseWith (fun () -> Seq.tryPick (near >> lowest) scales)
