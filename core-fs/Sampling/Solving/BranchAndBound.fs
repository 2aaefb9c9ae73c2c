/// Solves models: a point of the linear relaxation is tried, and the model is split on an atom that it breaks.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Sampling.BranchAndBound

open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Linear

/// The values of a range other than `first` to `last`, in pieces that at least halve it, or double into the open.
let private around (range: Interval) (first: bigint) (last: bigint) : Interval list =
    let halves (low: bigint) (high: bigint) =
        let middle = (low + high) >>> 1
        [ Interval.between low middle; Interval.between (middle + 1I) high ]
    [
        yield! halves range.Low (first - 1I)
        match range.High with
        | ValueSome high -> yield! halves (last + 1I) high
        | ValueNone ->
            Interval.between (last + 1I) (2I * last + 1I)
            Interval.from (2I * last + 2I)
    ]
    |> List.filter (fun piece -> not (Interval.intersect piece range).IsEmpty)

/// Parts that cover what is split: those to try first, where an atom is nearer to linear, and the others.
type private Parts<'Part> = 'Part list * 'Part list

/// A prime keeps to the arithmetic progression that the equations allow it.
let private splitPrime (meter: Meter) (range: Interval) (value: bigint) (stride: bigint) : Parts<Interval> =
    let common = bigint.GreatestCommonDivisor(value, stride)
    if not common.IsOne then
        [ Interval.only common ], []
    else
        match Primes.next meter value stride range.High with
        | Some prime -> [ Interval.only prime ], around range value prime
        | None -> [], around range value range.High.Value

/// Whether some power of a root, from `exponent` on, may lie on the progression that the equations allow it.
/// The powers repeat modulo the stride, so a short stride settles that.
let private mayMeet (meter: Meter) (root: bigint) (exponent: bigint) (progression: LinearForm) : bool =
    let stride = Form.content meter progression
    let meets () =
        meter.Spend(3 * int stride)
        Seq.replicate (int stride) root
        |> Seq.scan (fun power factor -> power * factor % stride) (bigint.ModPow(root, exponent, stride))
        |> Seq.exists (fun power -> ((power - progression.Constant) % stride).IsZero)
    stride.IsZero || stride > 65_536I || meets ()

/// Splits a model on an atom that a point of its relaxation breaks.
let private split (meter: Meter) (model: Model) (relaxed: Polyhedron) (point: Point) (atom: Atom) : Parts<Model> =
    match Atoms.choice model atom with
    | Atoms.Split.Sides(first, second) -> [ first; second ], []
    | Atoms.Split.Fix control ->
        let range = model.Box[control]
        let at (value: bigint) = [ Interval.only value ], around range value value
        let near, far =
            match atom with
            | Atom.Prime _ -> splitPrime meter range point[control] (Form.content meter relaxed.Coordinates[control])
            | Atom.Bits(_, argument, discount) -> at (bigint.Max(range.Low, Atoms.bits discount point[argument]))
            | Atom.Power(power, root, _) when
                model.Box[root].IsFixed && not (mayMeet meter point[root] range.Low relaxed.Coordinates[power])
                ->
                [], []
            | Atom.Power(_, _, exponent) when control = exponent -> at (bigint.Min(point[control], range.Low + 256I))
            | _ -> at point[control]
        let part (piece: Interval) = Model.within control piece model
        List.map part near, List.map part far

/// The search gives up once a limit on size has left this many parts open.
[<Literal>]
let private UndecidedCutoff = 64

/// A solution, or None as a proof that there is none. It may not end, so run it under a limit on steps.
/// Parts wait their turn by the number of guesses that they overturn, so no endless part starves the others.
let find (meter: Meter) (model: Model) : Point option =
    let pending = PriorityQueue<struct (Model * int), int64>()
    let mutable arrivals = 0L
    let mutable found = None
    let undecided = List<GaveUpException>()
    pending.Enqueue(struct (model, 0), 0L)
    while found.IsNone && pending.Count > 0 && undecided.Count < UndecidedCutoff do
        let struct (part, guesses) = pending.Dequeue()
        try
            let settled = Propagation.settle meter part
            let relaxed = Option.bind (Atoms.relax meter) settled
            match Option.bind (IntegerPoint.find meter) relaxed with
            | None -> ()
            | Some point ->
                match settled.Value.Atoms |> List.tryFind (Atoms.holds meter point >> not) with
                | None -> found <- Some point
                | Some broken ->
                    let near, far = split meter settled.Value relaxed.Value point broken
                    for parts, rank in [ far, guesses + 1; near, guesses ] do
                        for next in List.rev parts do
                            meter.Spend(100 + 4 * next.Box.Length)
                            arrivals <- arrivals + 1L
                            pending.Enqueue(struct (next, rank), (int64 rank <<< 32) - arrivals)
        with :? GaveUpException as stop when stop.Limit.IsCapacity ->
            // A number too large for this part leaves it open, but another part may have a solution.
            meter.Spend 10_000
            undecided.Add stop
    if found.IsNone && undecided.Count > 0 then raise undecided[0] else found

/// A solution, if one is found within the model's effort. None proves nothing.
let tryFind (meter: Meter) (model: Model) : Point option =
    meter.Attempt(model.Effort, fun () -> find meter model) |> Option.flatten

/// Ever better solutions from `start` on, of which the last makes `objective` least. The box must bound that.
let descend (meter: Meter) (model: Model) (objective: LinearForm) (start: Point) : Point seq =
    seq {
        let relaxed = (Propagation.settle meter model |> Option.bind (Atoms.relax meter)).Value
        let vertex = (LinearProgram.vertex meter relaxed).Value
        let floor = LinearProgram.least meter vertex (Form.substitute meter relaxed.Coordinates objective)
        let under (bound: LinearForm) = find meter (Model.require [] [ bound ] model)
        yield! IntegerPoint.descend under objective floor.Value start
    }

/// The best solution that `descend` reaches within some steps.
let improve (meter: Meter) (steps: int64) (model: Model) (objective: LinearForm) (start: Point) : Point =
    let best = ref start
    meter.Attempt(steps, fun () -> descend meter model objective start |> Seq.iter (fun point -> best.Value <- point))
    |> ignore
    best.Value
