/// Cuts a region into linear cells, and lists their solutions.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Sampling.Cells

open System.Collections.Generic
open System.Numerics
open Mgu.Core

/// Models that share out the solutions, and whose only atoms are those that `keeps` allows.
let partition (work: Work) (keeps: Atom -> bool) (model: Model) : Model seq =
    seq {
        let pending = Stack [ model ]
        while pending.Count > 0 do
            match Propagation.settle work (pending.Pop()) with
            | None -> ()
            | Some part ->
                work.Spend 50
                match part.Atoms |> List.tryFind (keeps >> not) |> Option.map (Atoms.choice part) with
                | None -> yield part
                | Some(Atoms.Choice.Sides(first, second)) ->
                    pending.Push second
                    pending.Push first
                | Some(Atoms.Choice.Fix control) ->
                    let range = part.Box[control]
                    if range.High.IsNone then
                        Capacity.exceeded "a factor or an exponent" (int64 Limits.CoefficientBits) "bits"
                    let middle = (range.Low + range.High.Value) >>> 1
                    pending.Push(Model.within control (Interval.from (middle + 1I)) part)
                    pending.Push(Model.within control (Interval.between range.Low middle) part)
    }

/// The least value from `values[level]` on that leaves an integer point, given the parameters before it.
let private nextPossible (work: Work) (polyhedron: Polyhedron) (values: Point) (level: int) : BigInteger option =
    let above (parameter: int) = Form.atLeast values[parameter] (Form.variable parameter)
    let find (bound: Form) =
        Polyhedron.create
            work
            polyhedron.Dimension
            (List.init level above)
            (Seq.append [ bound; above level ] polyhedron.Rows)
        |> Option.bind (IntegerPoint.find work)
    find (Form.constant 0I)
    |> Option.map (fun start -> (Seq.last (IntegerPoint.descend find (Form.variable level) values[level] start))[level])

/// The first level, up to `deepest`, whose value leads to no point, with the next value there that does.
let private leap
    (work: Work)
    (polyhedron: Polyhedron)
    (values: Point)
    (deepest: int)
    : (int * BigInteger option) option =
    seq { 0..deepest }
    |> Seq.map (fun level -> level, nextPossible work polyhedron values level)
    |> Seq.tryFind (fun (level, next) -> next <> Some values[level])

[<Literal>]
let private Patience = 2_000

/// The points of a ladder in lexicographic order. After many dead ends, the search finds the next that is not one.
let private climbAll (work: Work) (count: int) (ladder: Ladder) : Point seq =
    seq {
        let climber = Climber<BigInteger>(ladder, [||])
        let top = ladder.Rungs.Length
        let values, highs = Array.zeroCreate<BigInteger> top, Array.zeroCreate<BigInteger> top
        let mutable level = -1
        let mutable rising = true
        let mutable deadEnds = 0
        while rising || level >= 0 do
            work.Spend 10
            if rising && level + 1 = top then
                let point = Array.zeroCreate count
                climber.Fill(values, point)
                yield point
                rising <- false
                deadEnds <- 0
            else
                if rising then
                    level <- level + 1
                    values[level] <- climber.Low(level, values)
                    highs[level] <- climber.High(level, values)
                    work.Spend(4 * (ladder.Rungs[level].Lowers.Length + ladder.Rungs[level].Uppers.Length))
                    if values[level] > highs[level] then
                        deadEnds <- deadEnds + 1
                else
                    values[level] <- values[level] + BigInteger.One
                if deadEnds > Patience then
                    deadEnds <- 0
                    match leap work ladder.Polyhedron values level with
                    | Some(stuck, next) ->
                        level <- stuck
                        values[stuck] <- defaultArg next (highs[stuck] + 1I)
                    | None -> ()
                let inRange = values[level] <= highs[level]
                rising <- inRange && climber.Passes(work, level, values)
                if not inRange then level <- level - 1
    }

/// The first `count` variables of every solution of a bounded model, lazily.
let every (work: Work) (count: int) (model: Model) : Point seq =
    partition work _.IsFilter model
    |> Seq.choose (Ladder.create work)
    |> Seq.collect (climbAll work count)
