/// Smaller solutions than a given one. Smaller means fewer infinities, then a lesser sum, then earlier in
/// lexicographic order; that order has no endless descent, so shrinking ends.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Sampling.Shrink

open System
open Mgu.Core
open Mgu.Core.Linear

let private infinities (values: Point) : int =
    values |> Array.sumBy (fun value -> if Extended.isInfinite value then 1 else 0)
let private sum (values: Point) : bigint = Array.sumBy Extended.finitePart values

let private order (left: Point) (right: Point) : int =
    match compare (infinities left) (infinities right), compare (sum left) (sum right) with
    | 0, 0 -> Array.compareWith Extended.compare left right
    | 0, bySum -> bySum
    | byInfinities, _ -> byInfinities

/// A solution of the case within some rows, which makes each objective least in turn as far as the effort goes.
let private best (meter: Meter) (case: Case) (rows: LinearForm list) (objectives: LinearForm list) : Point option =
    let model = Model.require [] rows case.Model
    let settle (model: Model, point: Point) (objective: LinearForm) =
        let better = BranchAndBound.improve meter model.Effort model objective point
        Model.require [] [ Form.atMost (Form.evaluate better objective) objective ] model, better
    BranchAndBound.tryFind meter model
    |> Option.map (fun point -> List.fold settle (model, point) objectives |> snd |> InfinityCases.values case)

/// The least solution of the case within some rows.
let private least (meter: Meter) (rows: LinearForm list) (case: Case) : Point option =
    best meter case rows (Form.total case.Infinite.Length :: List.init case.Infinite.Length Form.variable)

/// A distance, its half and so on down to 1, so that a threshold is found by bisection.
let private halves (distance: bigint) : bigint seq =
    distance |> Seq.unfold (fun left -> if left.Sign > 0 then Some(left, left >>> 1) else None)

/// Solutions near `values` with one variable lowered, or all of them. The others stay as they are where they can,
/// fall where they must, and rise only if nothing else will do. Every long step comes before any short one, or a
/// short step that succeeds would be taken again and again.
let private nearby (meter: Meter) (case: Case) (values: Point) : Point seq =
    seq {
        let current = Array.map Extended.finitePart values
        let total = Form.total current.Length
        let noGreater = Form.atMost (sum current) total
        let closest (limits: Point) =
            let under = List.init limits.Length (fun own -> Form.atMost limits[own] (Form.variable own))
            best meter case under [ Form.negate total ]
        let roomOf (variable: int) (value: bigint) =
            best meter case [ noGreater ] [ Form.variable variable ]
            |> Option.fold (fun _ lowest -> value - Extended.finitePart lowest[variable]) 0I
        let rooms = Array.mapi roomOf current
        let lowered (variable: int) (distance: bigint) =
            let own, target = Form.variable variable, current[variable] - distance
            let traded () =
                best meter case [ noGreater; Form.atMost target own ] [ Form.negate own; total ]
            closest (Array.updateAt variable target current) |> Option.orElseWith traded
        let widest = Array.fold max 0I rooms
        for round, distance in Seq.indexed (halves widest) do
            for variable in 0 .. current.Length - 1 do
                if (rooms[variable] >>> round).Sign > 0 then
                    yield! Option.toList (lowered variable (rooms[variable] >>> round))
            if current.Length > 1 then
                yield! Option.toList (closest (Array.map2 (fun value room -> value - min room distance) current rooms))
    }

/// How many of the solutions with the least sums are offered.
[<Literal>]
let private LowestTried = 500

/// The solutions with the least sums, up to `most`, as long as they are few.
let private lowest (meter: Meter) (most: bigint) (case: Case, solution: Point) : Point list =
    let users = case.Infinite.Length
    let total = Form.total users
    let least =
        Form.evaluate (BranchAndBound.improve meter case.Model.Effort case.Model total solution) total
    let upTo (limit: bigint) =
        let list () =
            Model.require [] [ Form.atMost limit total ] case.Model
            |> Enumerate.every meter users
            |> Seq.truncate (LowestTried + 1)
            |> Seq.toList
        meter.Attempt(case.Model.Effort, list) |> Option.filter (fun points -> points.Length <= LowestTried)
    halves (most - least)
    |> Seq.rev
    |> Seq.append [ 0I ]
    |> Seq.map (fun distance -> upTo (least + distance))
    |> Seq.takeWhile Option.isSome
    |> Seq.fold (fun _ points -> points.Value) []
    |> List.map (InfinityCases.values case)

/// For a solution of the group: the least solutions, then nearby ones, then all the lowest in ascending order.
let private candidates (meter: Meter) (group: Group) (values: Point) : Point seq =
    let users = values.Length
    let isInfinite (index: int) = Extended.isInfinite values[Array.BinarySearch(group.Variables, index)]
    let cases (given: KnownInfinite) =
        let found = ResizeArray()
        let gather () =
            InfinityCases.solvedWith meter given group |> Seq.truncate 16 |> Seq.iter found.Add
        meter.Attempt(SamplingLimits.decision.Most / 10L, gather) |> ignore
        List.ofSeq found
    seq {
        let same = cases (isInfinite >> Some)
        if infinities values > 0 then
            for case, _ in cases (fun index -> if isInfinite index then None else Some false) do
                // A failure at infinity is often one at large values too.
                let freed = [
                    for own in 0 .. users - 1 do
                        if Extended.isInfinite values[own] && not case.Infinite[own] then
                            Form.variable own
                ]
                if not freed.IsEmpty then
                    yield!
                        [ 0I; 1I <<< 8; 1I <<< 16 ]
                        |> Seq.choose (fun floor -> least meter (List.map (Form.atLeast floor) freed) case)
        yield! same |> Seq.choose (fst >> least meter [])
        yield! same |> Seq.collect (fun (case, _) -> nearby meter case values)
        yield! same |> List.collect (lowest meter (sum values)) |> List.sortWith order
    }
    |> Seq.filter (fun candidate -> order candidate values < 0)
    |> Extended.distinct

/// Up to this many variables shrink as one group, so that a failure which needs several of them shrinks too.
[<Literal>]
let private ShrunkTogether = 12

/// Solutions that are smaller than `sample`; none if that is not a solution.
let whole (meter: Meter) (compiled: Compiled) (sample: Point) : Point seq =
    let isSmall = sample.Length <= ShrunkTogether
    let groups = if isSmall then [| compiled.Whole |] else Array.map _.Group compiled.Parts
    let within (group: Group) =
        candidates meter group (Array.map (Array.get sample) group.Variables)
        |> Seq.map (fun values ->
            let smaller = Array.copy sample
            Group.place group values smaller
            smaller)
    let isSolution = Seq.isEmpty (Compiled.broken meter compiled sample)
    if isSolution then Seq.collect within groups else Seq.empty

/// The least solution that agrees with a sample outside the `hidden` variables.
let private complete (meter: Meter) (compiled: Compiled) (hidden: bool[]) (sample: Point) : Point option =
    let pin (index: int) : RawConstraint =
        let number = Expression.Number(Rational.Of sample[index])
        let value = if Extended.isInfinite sample[index] then Expression.Infinity else number
        let claim = Claim.Compare(Comparison.Equal, Expression.Unknown index, value)
        { Claim = claim; Written = ""; Offset = 0 }
    let completed = Array.copy sample
    let fill (group: Group) : bool =
        let pins = group.Variables |> Array.filter (fun index -> not hidden[index]) |> Array.map pin
        let solve () =
            Seq.tryHead (InfinityCases.solved meter { group with Constraints = Array.append pins group.Constraints })
        let found =
            meter.Attempt(SamplingLimits.decision.Most / 10L, solve)
            |> Option.flatten
            |> Option.bind (fst >> least meter [])
        found |> Option.iter (fun values -> Group.place group values completed)
        found.IsSome
    let incomplete =
        compiled.Parts
        |> Seq.map _.Group
        |> Seq.filter (fun group -> Array.exists (Array.get hidden) group.Variables)
    if Seq.forall fill incomplete then Some completed else None

/// Shrinks a sample of which the `hidden` variables were not kept. It stands for its least completion.
let partly (meter: Meter) (compiled: Compiled) (hidden: bool[]) (sample: Point) : Point seq =
    match complete meter compiled hidden sample with
    | None -> Seq.empty
    | Some completed ->
        whole meter compiled completed
        |> Seq.choose (complete meter compiled hidden)
        |> Seq.filter (fun smaller -> order smaller completed < 0)
        |> Extended.distinct
