namespace Mgu.Core.Sampling

open System
open System.Collections.Generic
open MathNet.Numerics
open Mgu.Core
open Mgu.Core.Linear

/// One run of draws. Values keep about `Size` above their least; `Int32.MaxValue` is no limit.
[<NoEquality; NoComparison>]
type internal SpreadRun = { Meter: Meter; Random: SplitMix64; Size: int }

/// Draws from a region. Each draw is a solution that starts with the user's variables, and must not be changed.
type internal Spreader = SpreadRun -> unit -> Point

/// Draws that mix small values, boundaries and large values. They never fail, as some solution is always at hand.
[<RequireQualifiedAccess>]
module internal Spread =
    [<TailCall>]
    let rec private tryDraw (run: SpreadRun) (samplers: IBoundsSampler[]) (tries: int) (point: Point) : bool =
        tries > 0
        && samplers.Length > 0
        && (samplers[run.Random.Below samplers.Length].TrySpread(run.Meter, run.Random, run.Size, point)
            || tryDraw run samplers (tries - 1) point)

    /// The variable that is drawn first has the widest choice, so several get that turn. In the reverse order,
    /// quotients come before what they divide.
    let private orders (users: int) (size: int) : int[] list = [
        let turns = min users 4
        for turn in 0 .. turns - 1 do
            Array.init size (fun place -> if place < users then (place + turn * users / turns) % users else place)
        if size > users || users > 2 then
            Array.init size (fun place -> size - 1 - place)
    ]

    /// Whether at least half of some trial draws meet no dead end.
    let private rarelyFails (meter: Meter) (sampler: IBoundsSampler) : bool =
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
            |> Seq.filter (fun sampler -> dimension <= 1 || rarelyFails meter sampler)
            |> Seq.toArray
        let needsWalk = samplers.Length = 0 || dimension > 4
        let walk = if needsWalk then Some(HitAndRun(meter, model, region.Anchors)) else None
        fun ({ Meter = meter; Random = random; Size = size } as run) ->
            let point = Array.zeroCreate (if walk.IsSome then model.Box.Length else region.Users)
            let latest = ref region.Anchors[0]
            fun () ->
                let drawn = tryDraw run samplers 24 point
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
    let private pick (run: SpreadRun) (region: Region) (model: Model) (variable: int) : bigint =
        let range, stride = model.Box[variable], region.Strides[variable]
        let first = range.Low + Euclid.Modulus(region.Anchors[0][variable] - range.Low, stride)
        let last = ValueOption.defaultValue (first + 1024I) range.High
        let value = first + stride * Draw.spread run.Random (max 0I ((last - first) / stride))
        let prime () = defaultArg (Primes.next run.Meter value stride (ValueSome last)) value
        if List.contains (Atom.Prime variable) model.Atoms then prime () else value

    /// Makes the atoms linear by random choices.
    [<TailCall>]
    let rec private linearise (run: SpreadRun) (region: Region) (model: Model) : Model option =
        match model.Atoms |> List.filter (fun atom -> not atom.IsFilter) with
        | [] -> Some model
        | atoms ->
            let parts =
                match Atoms.choice model atoms[run.Random.Below atoms.Length] with
                | Atoms.Split.Sides(first, second) ->
                    if run.Random.Below 2 = 0 then seq [ first; second ] else seq [ second; first ]
                | Atoms.Split.Fix control ->
                    Seq.init 4 (fun _ -> pick run region model control)
                    |> Seq.map (fun value -> Model.within control (Interval.only value) model)
            match Seq.tryPick (Propagation.settle run.Meter) parts with
            | Some part -> linearise run region part
            | None -> None

    /// A linear part of a non-linear model, with one of its solutions. The search steps in where chance finds none.
    let private cell (run: SpreadRun) (region: Region) (model: Model) : IBoundsSampler[] * Point =
        let size = model.Box.Length
        let byChance (_: int) =
            let order = Array.init size (if run.Random.Below 2 = 0 then id else fun place -> size - 1 - place)
            let point = Array.zeroCreate region.Users
            linearise run region model
            |> Option.bind (FourierMotzkin.inOrder run.Meter order)
            |> Option.map (fun solved -> [| BoundsSampler.create solved [||] |], point)
            |> Option.filter (fun (samplers, _) -> tryDraw run samplers 8 point)
        let bySearch () =
            let variable = run.Random.Below region.Users
            let above = Interval.from (pick run region model variable)
            BranchAndBound.find run.Meter (Model.within variable above model)
        let attempt (search: unit -> 'Found option) = run.Meter.Attempt(model.Effort, search) |> Option.flatten
        attempt (fun () -> Seq.tryPick byChance (seq { 1..12 }))
        |> Option.defaultWith (fun () -> [||], defaultArg (attempt bySearch) region.Anchors[0])

    /// The model with no variable more than `size` strides, or times, above its value in the least solution.
    let private sized (meter: Meter) (region: Region) (size: int) : Model =
        let limit (variable: int) =
            let least = region.Anchors[0][variable]
            Form.atMost (least + bigint size * max least region.Strides[variable]) (Form.variable variable)
        if size = Int32.MaxValue then
            region.Model
        else
            (Propagation.settle meter (Model.require [] (List.init region.Users limit) region.Model)).Value

    /// The linear parts that one run keeps to draw from.
    [<Literal>]
    let private KeptCells = 1_024

    /// A cell costs hundreds of draws. So each of the first 256 draws has its own, and then their number grows as
    /// the fourth root of the draws.
    let private nonLinear (region: Region) (given: SpreadRun) : unit -> Point =
        let model = lazy (sized given.Meter region given.Size)
        // The model keeps to the size already.
        let run = { given with Size = Int32.MaxValue }
        let cells = List<IBoundsSampler[] * Point>()
        let point = Array.zeroCreate region.Users
        let draws, made = ref 0L, ref 0L
        fun () ->
            draws.Value <- draws.Value + 1L
            let isDue = pown (made.Value * made.Value / 4_096L) 2 < draws.Value
            let place = if isDue && cells.Count < KeptCells then cells.Count else run.Random.Below cells.Count
            if isDue then
                made.Value <- made.Value + 1L
                let fresh = cell run region model.Value
                if place = cells.Count then cells.Add fresh else cells[place] <- fresh
            let samplers, known = cells[place]
            if not isDue && tryDraw run samplers 4 point then point else known

    let prepare (meter: Meter) (region: Region) : Spreader =
        let isLinear = region.Model.Atoms |> List.forall _.IsFilter
        if isLinear then linear meter region else nonLinear region
