/// Exactly uniform draws, by rejection sampling. `Enumerate.partition` cuts the solutions into cells, which are linear.
/// Each cell has a proposal: some equally likely outcomes, among which each of its solutions is once. A draw picks one
/// of all the cells' outcomes, and starts again if that is no solution. For `x + y <= 9` the outcomes may be the 100
/// points of a square, of which 55 are kept. Where no proposal can be had it gives up; it never approximates.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Sampling.Uniform

open System
open Mgu.Core
open Mgu.Core.Linear

/// `Draw` picks one of so many `Outcomes`, and gives None for one that is not a point of the cell.
[<NoEquality; NoComparison>]
type private Proposal = { Outcomes: bigint; Draw: SplitMix64 -> Point option }

/// For each parameter, the most by which its upper bound can pass its lower; None if the polyhedron is empty.
let private windows (meter: Meter) (solved: SolvedForm) : bigint[] option =
    LinearProgram.vertex meter solved.Polyhedron
    |> Option.map (fun vertex ->
        let width (lower: LinearForm, upper: LinearForm) =
            let steepness = -lower.Leading * upper.Leading
            max 0I ((LinearProgram.greatest meter vertex (FourierMotzkin.gap lower upper)).Value / steepness)
        solved.Parameters
        |> Array.map (fun own -> Seq.allPairs own.Lowers own.Uppers |> Seq.truncate 64 |> Seq.map width |> Seq.min))

/// Proposes each parameter from a window as wide as its range ever is, unless trials show too many rejections:
/// `odds` of (4, 300) ask that 4 of 300 be kept.
let private byWindows (meter: Meter) (cell: Model) (solved: SolvedForm) (odds: int * int) : Proposal option =
    windows meter solved
    |> Option.bind (fun widths ->
        let sampler, point = BoundsSampler.create solved widths, Array.zeroCreate cell.Box.Length
        let trial (random: SplitMix64) =
            meter.Spend(8 * widths.Length)
            sampler.TryUniform(random, [||])
        let draw (random: SplitMix64) = if sampler.TryUniform(random, point) then Some point else None
        let outcomes = widths |> Array.fold (fun total width -> total * (width + 1I)) 1I
        let proposal = { Outcomes = outcomes; Draw = draw }
        if BoundsSampler.succeeds odds trial then Some proposal else None)

/// The items, unless they are more than the limit.
let private atMost (limit: Capacity) (items: 'Item seq) : 'Item[] =
    let taken = items |> Seq.truncate (int limit.Most + 1) |> Seq.toArray
    limit.Check taken.Length
    taken

let private byListing (meter: Meter) (cell: Model) : Proposal =
    let points = Enumerate.every meter cell.Box.Length cell |> atMost SamplingLimits.listed
    let draw (random: SplitMix64) = Some points[random.Below points.Length]
    { Outcomes = bigint points.Length; Draw = draw }

/// The quickest of the exact ways that suits the cell.
let private proposal (meter: Meter) (cell: Model) (solved: SolvedForm) : Proposal =
    let byCounting (automaton: CountingAutomaton) = {
        Outcomes = automaton.Count
        Draw = fun random -> Some(CountingAutomaton.pointAt automaton (Draw.upTo random (automaton.Count - 1I)))
    }
    let narrow (odds: int * int) =
        if solved.Parameters.Length <= 12 then byWindows meter cell solved odds else None
    narrow (4, 300)
    |> Option.orElseWith (fun () -> CountingAutomaton.tryCreate meter cell solved.Polyhedron |> Option.map byCounting)
    |> Option.orElseWith (fun () -> narrow (8, 100_000))
    |> Option.defaultWith (fun () -> byListing meter cell)

/// Draws the values of a group. An outcome that is no point, or that `!=` or `prime` rejects, starts the whole
/// draw again, so every solution has the same chance.
let prepare (meter: Meter) (regions: Region seq) : SplitMix64 -> Point =
    let propose () =
        let cellsOf (region: Region) =
            Enumerate.partition meter _.IsFilter region.Model |> Seq.map (fun cell -> region.Case, cell)
        Seq.collect cellsOf regions
        |> atMost SamplingLimits.cells
        |> Array.choose (fun (case, cell) ->
            FourierMotzkin.create meter cell
            |> Option.map (fun solved -> case, cell.Atoms, proposal meter cell solved)
            |> Option.filter (fun (_, _, found) -> found.Outcomes.Sign > 0))
    let proposals = meter.Within(SamplingLimits.decision.Of "the count that uniform draws need", propose)
    let ends = proposals |> Array.scan (fun total (_, _, found) -> total + found.Outcomes) -1I |> Array.tail
    let last = Array.last ends
    let tryDraw (random: SplitMix64) : Point option =
        let place = if ends.Length = 1 then 0 else Array.BinarySearch(ends, Draw.upTo random last)
        let case, filters, found = proposals[if place < 0 then ~~~place else place]
        meter.Spend(10 * case.Infinite.Length)
        match found.Draw random with
        | Some point when filters.IsEmpty || List.forall (Atoms.holds meter point) filters ->
            Some(InfinityCases.values case point)
        | _ -> None
    fun random ->
        let mutable drawn = tryDraw random
        let mutable rejected = 0
        while drawn.IsNone do
            rejected <- rejected + 1
            SamplingLimits.rejections.Check rejected
            drawn <- tryDraw random
        drawn.Value
