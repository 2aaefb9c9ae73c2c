/// Lists every solution: it cuts a model into cells, which are linear models, and goes through the points of each.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Sampling.Enumerate

open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Linear

/// Models that share out the solutions, and whose only atoms are those that `keeps` allows.
let partition (meter: Meter) (keeps: Atom -> bool) (model: Model) : Model seq =
    seq {
        let pending = Stack [ model ]
        while pending.Count > 0 do
            match Propagation.settle meter (pending.Pop()) with
            | None -> ()
            | Some part ->
                meter.Spend 50
                match part.Atoms |> List.tryFind (keeps >> not) |> Option.map (Atoms.choice part) with
                | None -> yield part
                | Some(Atoms.Split.Sides(first, second)) ->
                    pending.Push second
                    pending.Push first
                | Some(Atoms.Split.Fix control) ->
                    let range = part.Box[control]
                    if range.High.IsNone then
                        SamplingLimits.coefficient.Of("a factor or an exponent").Exceed()
                    let middle = (range.Low + range.High.Value) >>> 1
                    pending.Push(Model.within control (Interval.from (middle + 1I)) part)
                    pending.Push(Model.within control (Interval.between range.Low middle) part)
    }

/// The least value from `values[level]` on that leaves an integer point, given the parameters before it.
let private nextPossible (meter: Meter) (polyhedron: Polyhedron) (values: Point) (level: int) : bigint option =
    let above (parameter: int) = Form.atLeast values[parameter] (Form.variable parameter)
    let find (bound: LinearForm) =
        Seq.append [ bound; above level ] polyhedron.Rows
        |> Polyhedron.create meter polyhedron.Dimension (List.init level above)
        |> Option.bind (IntegerPoint.find meter)
    find (Form.constant 0I)
    |> Option.map (fun start -> (Seq.last (IntegerPoint.descend find (Form.variable level) values[level] start))[level])

/// The dead ends in a row after which integer programming finds the next point.
[<Literal>]
let private Patience = 2_000

/// The points of a solved form in lexicographic order.
let private points (meter: Meter) (count: int) (solved: SolvedForm) : Point seq =
    seq {
        let sampler = BoundsSampler<bigint>(solved, [||])
        let top = solved.Parameters.Length
        let values, highs = Array.zeroCreate<bigint> top, Array.zeroCreate<bigint> top
        let mutable level = -1
        let mutable rising = true
        let mutable deadEnds = 0
        while rising || level >= 0 do
            meter.Spend 10
            if rising && level + 1 = top then
                let point = Array.zeroCreate count
                sampler.Fill(values, point)
                yield point
                rising <- false
                deadEnds <- 0
            else
                if rising then
                    level <- level + 1
                    values[level] <- sampler.Low(level, values)
                    highs[level] <- sampler.High(level, values)
                    meter.Spend(4 * (solved.Parameters[level].Lowers.Length + solved.Parameters[level].Uppers.Length))
                    if values[level] > highs[level] then
                        deadEnds <- deadEnds + 1
                else
                    values[level] <- values[level] + bigint.One
                if deadEnds > Patience then
                    deadEnds <- 0
                    // Back to the first level whose value leads to no point.
                    let possible = Seq.init (level + 1) (nextPossible meter solved.Polyhedron values)
                    match Seq.indexed possible |> Seq.tryFind (fun (at, next) -> next <> Some values[at]) with
                    | Some(stuck, next) ->
                        level <- stuck
                        values[stuck] <- defaultArg next (highs[stuck] + 1I)
                    | None -> ()
                let inRange = values[level] <= highs[level]
                rising <- inRange && sampler.Passes(meter, level, values)
                if not inRange then level <- level - 1
    }

/// The first `count` variables of every solution of a bounded model, lazily.
let every (meter: Meter) (count: int) (model: Model) : Point seq =
    partition meter _.IsFilter model
    |> Seq.choose (FourierMotzkin.create meter)
    |> Seq.collect (points meter count)
