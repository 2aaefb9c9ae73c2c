namespace Mgu.Core.Sampling

open System
open System.Collections.Generic
open System.Numerics
open Mgu.Core.Constraints

/// Starts a run of draws from a region, at a size. Each draw is a solution that starts with the user's variables,
/// and must not be changed.
type internal Spreader = Work -> Dice -> int -> unit -> Point

/// Draws that mix small values, boundaries and large values. They never fail, as some solution is always at hand.
[<RequireQualifiedAccess>]
module internal Spread =
    [<TailCall>]
    let rec private climb
        (work: Work)
        (dice: Dice)
        (size: int)
        (climbers: IClimber[])
        (tries: int)
        (point: Point)
        : bool =
        tries > 0
        && climbers.Length > 0
        && (climbers[dice.Below climbers.Length].TrySpread(work, dice, size, point)
            || climb work dice size climbers (tries - 1) point)

    /// Whoever is drawn first has the widest choice, so several variables get that turn. In the reverse order,
    /// quotients come before what they divide.
    let private orders (users: int) (size: int) : int[] list = [
        let turns = min users 4
        for turn in 0 .. turns - 1 do
            Array.init size (fun place -> if place < users then (place + turn * users / turns) % users else place)
        if size > users || users > 2 then
            Array.init size (fun place -> size - 1 - place)
    ]

    /// Whether at least half of some trial draws get past every rung.
    let private isSound (work: Work) (climber: IClimber) : bool =
        let dice = Dice 0UL
        Seq.init 16 (fun _ -> climber.TrySpread(work, dice, Int32.MaxValue, [||]))
        |> Seq.filter id
        |> Seq.truncate 8
        |> Seq.length
            =
            8

    let private linear (work: Work) (region: Region) : Spreader =
        let model = region.Model
        let ladders =
            orders region.Users model.Box.Length |> List.choose (fun order -> Ladder.inOrder work order model)
        let dimension = ladders |> List.fold (fun _ ladder -> ladder.Rungs.Length) model.Box.Length
        let climbers =
            ladders
            |> Seq.map (fun ladder -> Climber.create ladder [||])
            |> Seq.filter (fun climber -> dimension <= 1 || isSound work climber)
            |> Seq.toArray
        let walk =
            if climbers.Length = 0 || dimension > 4 then
                Some(Walk(work, model, region.Anchors))
            else
                None
        fun work dice size ->
            let point = Array.zeroCreate (if walk.IsSome then model.Box.Length else region.Users)
            let latest = ref region.Anchors[0]
            fun () ->
                let climbed = climb work dice size climbers 24 point
                match walk with
                | None -> if climbed then point else latest.Value
                | Some _ when climbed && dice.Below 4 = 0 -> point
                | Some walk ->
                    let start =
                        if climbed then point
                        elif size = Int32.MaxValue && dice.Below 8 = 0 then walk.Start dice
                        else latest.Value
                    latest.Value <- walk.From(work, dice, size, start)
                    latest.Value

    /// A spread value of a variable, on its stride, and prime if it must be.
    let private pick (work: Work) (dice: Dice) (region: Region) (model: Model) (variable: int) : BigInteger =
        let range, stride = model.Box[variable], region.Strides[variable]
        let first = range.Low + Whole.modulo (region.Anchors[0][variable] - range.Low) stride
        let last = ValueOption.defaultValue (first + 1024I) range.High
        let value = first + stride * Dice.spread dice (max 0I ((last - first) / stride))
        if List.contains (Atom.Prime variable) model.Atoms then
            defaultArg (Primes.next work value stride (ValueSome last)) value
        else
            value

    /// Makes the atoms linear by random choices.
    [<TailCall>]
    let rec private linearise (work: Work) (dice: Dice) (region: Region) (model: Model) : Model option =
        match model.Atoms |> List.filter (fun atom -> not atom.IsFilter) with
        | [] -> Some model
        | atoms ->
            let parts =
                match Atoms.choice model atoms[dice.Below atoms.Length] with
                | Atoms.Choice.Sides(first, second) ->
                    if dice.Below 2 = 0 then seq [ first; second ] else seq [ second; first ]
                | Atoms.Choice.Fix control ->
                    Seq.init 4 (fun _ -> pick work dice region model control)
                    |> Seq.map (fun value -> Model.within control (Interval.between value value) model)
            match Seq.tryPick (Propagation.settle work) parts with
            | Some part -> linearise work dice region part
            | None -> None

    /// A linear part of a non-linear model, with one of its solutions. The search steps in where chance finds none.
    let private cell (work: Work) (dice: Dice) (region: Region) (model: Model) : IClimber[] * Point =
        let size = model.Box.Length
        let byChance (_: int) =
            let order = Array.init size (if dice.Below 2 = 0 then id else fun place -> size - 1 - place)
            let point = Array.zeroCreate region.Users
            linearise work dice region model
            |> Option.bind (Ladder.inOrder work order)
            |> Option.map (fun ladder -> [| Climber.create ladder [||] |], point)
            |> Option.filter (fun (climbers, _) -> climb work dice Int32.MaxValue climbers 8 point)
        let bySearch () =
            let variable = dice.Below region.Users
            Search.find work (Model.within variable (Interval.from (pick work dice region model variable)) model)
        let attempt (run: unit -> 'Found option) = work.Attempt(Limits.effort size, run) |> Option.flatten
        attempt (fun () -> Seq.tryPick byChance (seq { 1..12 }))
        |> Option.defaultWith (fun () -> [||], defaultArg (attempt bySearch) region.Anchors[0])

    /// The model with no variable more than `size` strides, or times, above its value in the least solution.
    let private sized (work: Work) (region: Region) (size: int) : Model =
        let limit (variable: int) =
            let least = region.Anchors[0][variable]
            Form.atMost (least + BigInteger size * max least region.Strides[variable]) (Form.variable variable)
        if size = Int32.MaxValue then
            region.Model
        else
            (Propagation.settle work (Model.require [] (List.init region.Users limit) region.Model)).Value

    [<Literal>]
    let private KeptCells = 1_024

    /// A cell costs hundreds of draws. So each of the first 256 draws has its own, and then their number grows as
    /// the fourth root of the draws.
    let private nonLinear (region: Region) : Spreader =
        fun work dice size ->
            let model = lazy (sized work region size)
            let cells = List<IClimber[] * Point>()
            let point = Array.zeroCreate region.Users
            let draws, made = ref 0L, ref 0L
            fun () ->
                draws.Value <- draws.Value + 1L
                let isDue = pown (made.Value * made.Value / 4_096L) 2 < draws.Value
                let place = if isDue && cells.Count < KeptCells then cells.Count else dice.Below cells.Count
                if isDue then
                    made.Value <- made.Value + 1L
                    let fresh = cell work dice region model.Value
                    if place = cells.Count then cells.Add fresh else cells[place] <- fresh
                let climbers, known = cells[place]
                if not isDue && climb work dice Int32.MaxValue climbers 4 point then point else known

    let prepare (work: Work) (region: Region) : Spreader =
        if region.Model.Atoms |> List.forall _.IsFilter then
            linear work region
        else
            nonLinear region
