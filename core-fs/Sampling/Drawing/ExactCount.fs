/// The number of solutions of a region: the sum over its linear cells, each counted without listing where that can be.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Sampling.ExactCount

open System
open Mgu.Core

let private listed (meter: Meter) (model: Model) : bigint =
    bigint (Linq.Enumerable.LongCount(Enumerate.every meter 0 model))

let private countCell (meter: Meter) (cell: Model) : bigint =
    match FourierMotzkin.create meter cell with
    | None -> 0I
    | Some { Parameters = [||] } -> 1I
    | Some solved when solved.Parameters.Length = 1 ->
        let sampler = BoundsSampler<bigint>(solved, [||])
        sampler.High(0, [||]) - sampler.Low(0, [||]) + 1I
    | Some solved ->
        match CountingAutomaton.tryCreate meter cell solved.Polyhedron with
        | Some automaton -> automaton.Count
        | None -> listed meter cell

let count (meter: Meter) (region: Region) : bigint =
    let byCells () =
        Enumerate.partition meter (fun _ -> false) region.Model |> Seq.sumBy (countCell meter)
    let byListing () = listed meter region.Model
    // Cutting along `!=` and `prime` makes many cells, and listing may then be the shorter way.
    let isFiltered = region.Model.Atoms |> List.exists _.IsFilter
    (if isFiltered then meter.Attempt(SamplingLimits.decision.Most / 4L, byListing) else None)
    |> Option.defaultWith (fun () -> meter.Within(SamplingLimits.decision.Of "an exact count", byCells))
