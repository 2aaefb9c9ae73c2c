namespace Mgu.Core.Sampling

open System
open System.Collections.Generic
open System.Numerics
open MathNet.Numerics
open Mgu.Core
open Mgu.Core.Linear

/// Starts a run of draws from a region, at a size. Each draw is a solution that starts with the user's variables,
/// and must not be changed.
type internal Spreader = Meter -> SplitMix64 -> int -> unit -> Point

/// Draws that mix small values, boundaries and large values. They never fail, as some solution is always at hand.
[<RequireQualifiedAccess>]
module internal Spread =
    [<TailCall>]
    let rec private tryDraw
        (meter: Meter)
        (random: SplitMix64)
        (size: int)
        (samplers: IBoundsSampler[])
        (tries: int)
        (point: Point)
        : bool =
        tries > 0
        && samplers.Length > 0
        && (samplers[random.Below samplers.Length].TrySpread(meter, random, size, point)
            || tryDraw meter random size samplers (tries - 1) point)

    /// Whoever is drawn first has the widest choice, so several variables get that turn. In the reverse order,
    /// quotients come before what they divide.
    let private orders (users: int) (size: int) : int[] list = [
        let turns = min users 4
        for turn in 0 .. turns - 1 do
            Array.init size (fun place -> if place < users then (place + turn * users / turns) % users else place)
        if size > users || users > 2 then
            Array.init size (fun place -> size - 1 - place)
    ]

    /// Whether at least half of some trial draws meet no dead end.
    let private isSound (meter: Meter) (sampler: IBoundsSampler) : bool =
        BoundsSampler.succeeds (8, 16) (fun random -> sampler.TrySpread(meter, random, Int32.MaxValue, [||]))

    let private linear (meter: Meter) (region: Region) : Spreader =
        let model = region.Model
        let forms =
            orders region.Users model.Box.Length
            |> List.choose (fun order -> FourierMotzkin.inOrder meter order model)
        let dimension = forms |> List.fold (fun _ solved -> solved.Parameters.Length) model.Box.Length
        let samplers =
            forms
            |> Seq.map (fun solved -> BoundsSampler.create solved [||])
            |> Seq.filter (fun sampler -> dimension <= 1 || isSound meter sampler)
            |> Seq.toArray
        let walk =
            if samplers.Length = 0 || dimension > 4 then
                Some(HitAndRun(meter, model, region.Anchors))
            else
                None
        fun meter random size ->
            let point = Array.zeroCreate (if walk.IsSome then model.Box.Length else region.Users)
            let latest = ref region.Anchors[0]
            fun () ->
                let drawn = tryDraw meter random size samplers 24 point
                match walk with
                | None -> if drawn then point else latest.Value
                | Some _ when drawn && random.Below 4 = 0 -> point
                | Some walk ->
                    let start =
                        if drawn then point
                        elif size = Int32.MaxValue && random.Below 8 = 0 then walk.Start random
                        else latest.Value
                    latest.Value <- walk.From(meter, random, size, start)
                    latest.Value

    /// A spread value of a variable, on its stride, and prime if it must be.
    let private pick (meter: Meter) (random: SplitMix64) (region: Region) (model: Model) (variable: int) : BigInteger =
        let range, stride = model.Box[variable], region.Strides[variable]
        let first = range.Low + Euclid.Modulus(region.Anchors[0][variable] - range.Low, stride)
        let last = ValueOption.defaultValue (first + 1024I) range.High
        let value = first + stride * Draw.spread random (max 0I ((last - first) / stride))
        if List.contains (Atom.Prime variable) model.Atoms then
            defaultArg (Primes.next meter value stride (ValueSome last)) value
        else
            value

    /// Makes the atoms linear by random choices.
    [<TailCall>]
    let rec private linearise (meter: Meter) (random: SplitMix64) (region: Region) (model: Model) : Model option =
        match model.Atoms |> List.filter (fun atom -> not atom.IsFilter) with
        | [] -> Some model
        | atoms ->
            let parts =
                match Atoms.choice model atoms[random.Below atoms.Length] with
                | Atoms.Split.Sides(first, second) ->
                    if random.Below 2 = 0 then seq [ first; second ] else seq [ second; first ]
                | Atoms.Split.Fix control ->
                    Seq.init 4 (fun _ -> pick meter random region model control)
                    |> Seq.map (fun value -> Model.within control (Interval.between value value) model)
            match Seq.tryPick (Propagation.settle meter) parts with
            | Some part -> linearise meter random region part
            | None -> None

    /// A linear part of a non-linear model, with one of its solutions. The search steps in where chance finds none.
    let private cell (meter: Meter) (random: SplitMix64) (region: Region) (model: Model) : IBoundsSampler[] * Point =
        let size = model.Box.Length
        let byChance (_: int) =
            let order = Array.init size (if random.Below 2 = 0 then id else fun place -> size - 1 - place)
            let point = Array.zeroCreate region.Users
            linearise meter random region model
            |> Option.bind (FourierMotzkin.inOrder meter order)
            |> Option.map (fun solved -> [| BoundsSampler.create solved [||] |], point)
            |> Option.filter (fun (samplers, _) -> tryDraw meter random Int32.MaxValue samplers 8 point)
        let bySearch () =
            let variable = random.Below region.Users
            let above = Interval.from (pick meter random region model variable)
            BranchAndBound.find meter (Model.within variable above model)
        let attempt (run: unit -> 'Found option) = meter.Attempt(SamplingLimits.effort size, run) |> Option.flatten
        attempt (fun () -> Seq.tryPick byChance (seq { 1..12 }))
        |> Option.defaultWith (fun () -> [||], defaultArg (attempt bySearch) region.Anchors[0])

    /// The model with no variable more than `size` strides, or times, above its value in the least solution.
    let private sized (meter: Meter) (region: Region) (size: int) : Model =
        let limit (variable: int) =
            let least = region.Anchors[0][variable]
            Form.atMost (least + BigInteger size * max least region.Strides[variable]) (Form.variable variable)
        if size = Int32.MaxValue then
            region.Model
        else
            (Propagation.settle meter (Model.require [] (List.init region.Users limit) region.Model)).Value

    [<Literal>]
    let private KeptCells = 1_024

    /// A cell costs hundreds of draws. So each of the first 256 draws has its own, and then their number grows as
    /// the fourth root of the draws.
    let private nonLinear (region: Region) : Spreader =
        fun meter random size ->
            let model = lazy (sized meter region size)
            let cells = List<IBoundsSampler[] * Point>()
            let point = Array.zeroCreate region.Users
            let draws, made = ref 0L, ref 0L
            fun () ->
                draws.Value <- draws.Value + 1L
                let isDue = pown (made.Value * made.Value / 4_096L) 2 < draws.Value
                let place = if isDue && cells.Count < KeptCells then cells.Count else random.Below cells.Count
                if isDue then
                    made.Value <- made.Value + 1L
                    let fresh = cell meter random region model.Value
                    if place = cells.Count then cells.Add fresh else cells[place] <- fresh
                let samplers, known = cells[place]
                if not isDue && tryDraw meter random Int32.MaxValue samplers 4 point then point else known

    let prepare (meter: Meter) (region: Region) : Spreader =
        if region.Model.Atoms |> List.forall _.IsFilter then
            linear meter region
        else
            nonLinear region
