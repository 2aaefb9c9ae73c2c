/// Solves models: a point of the linear relaxation is tried, and the model is split on an atom that it breaks.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Sampling.Search

open System.Collections.Generic
open System.Numerics
open Mgu.Core

/// The values of a range other than `first` to `last`, in pieces that at least halve it, or double into the open.
let private around (range: Interval) (first: BigInteger) (last: BigInteger) : Interval list =
    let halves (low: BigInteger) (high: BigInteger) =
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

/// A prime keeps to the arithmetic progression that the equations allow it.
let private splitPrime
    (work: Work)
    (range: Interval)
    (value: BigInteger)
    (stride: BigInteger)
    : Interval list * Interval list =
    let common = BigInteger.GreatestCommonDivisor(value, stride)
    if not common.IsOne then
        [ Interval.between common common ], []
    else
        match Primes.next work value stride range.High with
        | Some prime -> [ Interval.between prime prime ], around range value prime
        | None -> [], around range value range.High.Value

/// Whether some power of a root, from `exponent` on, may lie on the progression that the equations allow it.
/// The powers repeat modulo the stride, so a short stride settles that.
let private mayMeet (work: Work) (root: BigInteger) (exponent: BigInteger) (progression: Form) : bool =
    let stride = Form.content progression
    if stride.IsZero || stride > 65_536I then
        true
    else
        work.Spend(3 * int stride)
        Seq.replicate (int stride) root
        |> Seq.scan (fun power factor -> power * factor % stride) (BigInteger.ModPow(root, exponent, stride))
        |> Seq.exists (fun power -> ((power - progression.Constant) % stride).IsZero)

/// Parts of the model that cover its solutions: those where the atom is nearer to linear, and the others.
let private split
    (work: Work)
    (model: Model)
    (relaxed: Polyhedron)
    (point: Point)
    (atom: Atom)
    : Model list * Model list =
    match Atoms.choice model atom with
    | Atoms.Choice.Sides(first, second) -> [ first; second ], []
    | Atoms.Choice.Fix control ->
        let range = model.Box[control]
        let at (value: BigInteger) = [ Interval.between value value ], around range value value
        let near, far =
            match atom with
            | Atom.Prime _ -> splitPrime work range point[control] (Form.content relaxed.Coordinates[control])
            | Atom.Bits(_, argument, discount) -> at (BigInteger.Max(range.Low, Atoms.bits discount point[argument]))
            | Atom.Power(power, root, _) when
                model.Box[root].IsFixed && not (mayMeet work point[root] range.Low relaxed.Coordinates[power])
                ->
                [], []
            | Atom.Power(_, _, exponent) when control = exponent ->
                at (BigInteger.Min(point[control], range.Low + 256I))
            | _ -> at point[control]
        let part (piece: Interval) = Model.within control piece model
        List.map part near, List.map part far

[<Literal>]
let private MostUndecided = 64

/// A solution, or None as a proof that there is none. It may not end, so run it under a ceiling.
/// Parts wait their turn by the number of guesses that they overturn, so no endless part starves the others.
let find (work: Work) (model: Model) : Point option =
    let pending = PriorityQueue<struct (Model * int), int64>()
    let mutable ticket = 0L
    let mutable found = None
    let undecided = List<GaveUpException>()
    pending.Enqueue(struct (model, 0), 0L)
    while found.IsNone && pending.Count > 0 && undecided.Count < MostUndecided do
        let struct (part, guesses) = pending.Dequeue()
        try
            let settled = Propagation.settle work part
            let relaxed = Option.bind (Atoms.relax work) settled
            match Option.bind (IntegerPoint.find work) relaxed with
            | None -> ()
            | Some point ->
                match settled.Value.Atoms |> List.tryFind (Atoms.holds work point >> not) with
                | None -> found <- Some point
                | Some broken ->
                    let near, far = split work settled.Value relaxed.Value point broken
                    for parts, rank in [ far, guesses + 1; near, guesses ] do
                        for next in List.rev parts do
                            work.Spend(100 + 4 * next.Box.Length)
                            ticket <- ticket + 1L
                            pending.Enqueue(struct (next, rank), (int64 rank <<< 32) - ticket)
        with :? GaveUpException as stop when stop.Limit.IsCapacity ->
            // A number too large for this part leaves it open, but another part may have a solution.
            work.Spend 10_000
            undecided.Add stop
    if found.IsNone && undecided.Count > 0 then raise undecided[0] else found

/// Ever better solutions from `start` on, of which the last makes `objective` least. The box must bound that.
let descend (work: Work) (model: Model) (objective: Form) (start: Point) : Point seq =
    seq {
        let relaxed = (Propagation.settle work model |> Option.bind (Atoms.relax work)).Value
        let vertex = (Simplex.create work relaxed.Dimension relaxed.Rows).Value
        let floor = Simplex.least work vertex (Form.substitute work relaxed.Coordinates objective)
        yield!
            IntegerPoint.descend (fun bound -> find work (Model.require [] [ bound ] model)) objective floor.Value start
    }

/// The best solution that `descend` reaches within some steps.
let improve (work: Work) (steps: int64) (model: Model) (objective: Form) (start: Point) : Point =
    let best = ref start
    work.Attempt(steps, fun () -> descend work model objective start |> Seq.iter (fun point -> best.Value <- point))
    |> ignore
    best.Value
