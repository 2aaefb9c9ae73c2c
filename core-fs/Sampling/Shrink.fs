/// Smaller solutions than a given one. Smaller means fewer infinities, then a lesser sum, then earlier in
/// lexicographic order; that order has no endless descent, so shrinking ends.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Sampling.Shrink

open System
open System.Numerics

let private infinities (values: Point) : int = values |> Array.sumBy (fun value -> if value.Sign < 0 then 1 else 0)
let private sum (values: Point) : BigInteger = Array.sumBy (max 0I) values

let order (left: Point) (right: Point) : int =
    let finiteFirst (first: BigInteger) (second: BigInteger) =
        if first.Sign < 0 || second.Sign < 0 then
            compare second.Sign first.Sign
        else
            compare first second
    match compare (infinities left) (infinities right), compare (sum left) (sum right) with
    | 0, 0 -> Array.compareWith finiteFirst left right
    | 0, bySum -> bySum
    | byInfinities, _ -> byInfinities

/// A solution of the case within some rows, which makes each objective least in turn as far as the effort goes.
let private best (work: Work) (case: Case) (rows: Form list) (objectives: Form list) : Point option =
    let effort = Limits.effort case.Model.Box.Length
    let model = Model.require [] rows case.Model
    let settle (model: Model, point: Point) (objective: Form) =
        let better = Search.improve work effort model objective point
        Model.require [] [ Form.atMost (Form.evaluate better objective) objective ] model, better
    work.Attempt(effort, fun () -> Search.find work model)
    |> Option.flatten
    |> Option.map (fun point -> List.fold settle (model, point) objectives |> snd |> Cases.values case)

/// The least solution of the case within some rows.
let least (work: Work) (rows: Form list) (case: Case) : Point option =
    best work case rows (Form.total case.Infinite.Length :: List.init case.Infinite.Length Form.variable)

/// A distance, its half and so on down to 1, so that a threshold is found by bisection.
let private halves (distance: BigInteger) : BigInteger seq =
    distance |> Seq.unfold (fun left -> if left.Sign > 0 then Some(left, left >>> 1) else None)

/// Solutions near `values` with one variable lowered, or all of them. The others stay as they are where they can,
/// fall where they must, and rise only if nothing else will do. Every long step comes before any short one, or a
/// short step that succeeds would be taken again and again.
let private nearby (work: Work) (case: Case) (values: Point) : Point seq =
    seq {
        let current = Array.map (max 0I) values
        let total = Form.total current.Length
        let noGreater = Form.atMost (sum current) total
        let closest (limits: Point) =
            let under = List.init limits.Length (fun own -> Form.atMost limits[own] (Form.variable own))
            best work case under [ Form.negate total ]
        let roomOf (variable: int) (value: BigInteger) =
            best work case [ noGreater ] [ Form.variable variable ]
            |> Option.fold (fun _ lowest -> value - max 0I lowest[variable]) 0I
        let rooms = Array.mapi roomOf current
        let lowered (variable: int) (distance: BigInteger) =
            let own, target = Form.variable variable, current[variable] - distance
            let traded () = best work case [ noGreater; Form.atMost target own ] [ Form.negate own; total ]
            closest (Array.updateAt variable target current) |> Option.orElseWith traded
        let widest = Array.fold max 0I rooms
        for round, distance in Seq.indexed (halves widest) do
            for variable in 0 .. current.Length - 1 do
                if (rooms[variable] >>> round).Sign > 0 then
                    yield! Option.toList (lowered variable (rooms[variable] >>> round))
            if current.Length > 1 then
                yield! Option.toList (closest (Array.map2 (fun value room -> value - min room distance) current rooms))
    }

[<Literal>]
let private MostListed = 500

/// The solutions with the least sums, up to `most`, as long as they are few.
let private lowest (work: Work) (most: BigInteger) (case: Case, witness: Point) : Point list =
    let users = case.Infinite.Length
    let total = Form.total users
    let effort = Limits.effort case.Model.Box.Length
    let least = Form.evaluate (Search.improve work effort case.Model total witness) total
    let upTo (limit: BigInteger) =
        let list () =
            Model.require [] [ Form.atMost limit total ] case.Model
            |> Cells.every work users
            |> Seq.truncate (MostListed + 1)
            |> Seq.toList
        work.Attempt(effort, list) |> Option.filter (fun points -> points.Length <= MostListed)
    halves (most - least)
    |> Seq.rev
    |> Seq.append [ 0I ]
    |> Seq.map (fun distance -> upTo (least + distance))
    |> Seq.takeWhile Option.isSome
    |> Seq.fold (fun _ points -> points.Value) []
    |> List.map (Cases.values case)

/// For a solution of the group: the least solutions, then nearby ones, then all the lowest in ascending order.
let candidates (work: Work) (group: Group) (values: Point) : Point seq =
    let users = values.Length
    let isInfinite (index: int) = values[Array.BinarySearch(group.Variables, index)].Sign < 0
    let cases (given: int -> bool option) =
        let found = ResizeArray()
        work.Attempt(
            Limits.Decision / 10L,
            fun () -> Cases.solvedWith work given group |> Seq.truncate 16 |> Seq.iter found.Add
        )
        |> ignore
        List.ofSeq found
    seq {
        let same = cases (isInfinite >> Some)
        if infinities values > 0 then
            for case, _ in cases (fun index -> if isInfinite index then None else Some false) do
                // A failure at infinity is often one at large values too.
                let freed = [
                    for own in 0 .. users - 1 do
                        if values[own].Sign < 0 && not case.Infinite[own] then
                            Form.variable own
                ]
                if not freed.IsEmpty then
                    yield!
                        [ 0I; 1I <<< 8; 1I <<< 16 ]
                        |> Seq.choose (fun floor -> least work (List.map (Form.atLeast floor) freed) case)
        yield! same |> Seq.choose (fst >> least work [])
        yield! same |> Seq.collect (fun (case, _) -> nearby work case values)
        yield! same |> List.collect (lowest work (sum values)) |> List.sortWith order
    }
    |> Seq.filter (fun candidate -> order candidate values < 0)
    |> Values.distinct
