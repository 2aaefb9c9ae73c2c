/// Integer programming: finds an integer point of a polyhedron, or proves that there is none. It tries branch and
/// bound, then rounding from deep inside, and last Lenstra's complete search through slices.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Linear.IntegerPoint

open System.Collections.Generic
open Mgu.Core

/// The solution at the integer point nearest to a vertex, if that is inside.
let private roundedInside (shape: Polyhedron) (tableau: Tableau) : Point option =
    let point = LinearProgram.rounded tableau
    if Form.allHold shape.Rows point then Some(Polyhedron.pointAt shape point) else None

/// A few nodes of branch and bound, which settle most systems. If they do not, `otherwise` takes over.
[<TailCall>]
let rec private branch
    (meter: Meter, shape: Polyhedron, otherwise: unit -> Point option)
    (nodes: int)
    (pending: Lazy<Tableau option> list)
    : Point option =
    match pending with
    | [] -> None
    | _ when nodes = 0 -> otherwise ()
    | next :: rest ->
        match next.Value, Option.bind (roundedInside shape) next.Value with
        | _, Some point -> Some point
        | None, _ -> branch (meter, shape, otherwise) (nodes - 1) rest
        | Some tableau, None ->
            let parameter, below = (LinearProgram.fractional tableau).Value
            let side (bound: LinearForm -> LinearForm) =
                lazy (LinearProgram.restrict meter [ bound (Form.variable parameter) ] tableau)
            let above, under = side (Form.atLeast (below + 1I)), side (Form.atMost below)
            branch (meter, shape, otherwise) (nodes - 1) (above :: under :: rest)

/// Moves a point by unit steps for as long as that lessens the rows' shortfall; None if some is left.
let private repair (meter: Meter) (rows: LinearForm[]) (point: Point) : Point option =
    let values = Array.map (Form.evaluate point) rows
    let effects = Form.transpose point.Length rows
    let gain (parameter: int, sign: bigint) =
        let add (sum: bigint) (row: int) (effect: bigint) =
            sum + bigint.Min(0I, values[row] + sign * effect) - bigint.Min(0I, values[row])
        meter.Spend(4 * effects[parameter].Columns.Length)
        Array.fold2 add 0I effects[parameter].Columns effects[parameter].Coefficients
    let moves = Array.allPairs (Array.init point.Length id) [| 1I; -1I |]
    let isInside () = values |> Array.forall (fun value -> value.Sign >= 0)
    let mutable steps = 4 * point.Length
    while steps > 0 && not (isInside ()) do
        let parameter, sign = Array.maxBy gain moves
        steps <- if (gain (parameter, sign)).Sign > 0 then steps - 1 else 0
        point[parameter] <- point[parameter] + sign
        for row, effect in Form.terms effects[parameter] do
            values[row] <- values[row] + sign * effect
    if isInside () then Some point else None

/// Rounds the centre of a cube that lies inside, trying each side in `eighths` in turn. With a unit cube that cannot
/// fail (Bromberger and Weidenbach); with a smaller one, repair may still help. None proves nothing.
let inCube (meter: Meter) (eighths: int list) (polyhedron: Polyhedron) : Point option =
    let inset (side: int) (row: LinearForm) =
        Form.scale 16I row |> Form.atLeast (bigint side * Array.sumBy abs row.Coefficients)
    eighths
    |> List.tryPick (fun side ->
        LinearProgram.create meter polyhedron.Dimension (Array.map (inset side) polyhedron.Rows)
        |> Option.bind (LinearProgram.rounded >> repair meter polyhedron.Rows))
    |> Option.map (Polyhedron.pointAt polyhedron)

/// All of a finite range from its middle outwards; ever larger strides into an endless one.
let private candidates (low: bigint voption) (high: bigint voption) : bigint seq =
    let outwards (middle: bigint) (distances: bigint seq) =
        distances |> Seq.collect (fun distance -> [ middle - distance; middle + distance + 1I ])
    let strides =
        Seq.initInfinite (fun step -> if step < 8 then bigint step else (1I <<< step - 5) + bigint step)
    match low, high with
    | ValueSome least, ValueSome most ->
        outwards ((least + most) >>> 1) (seq { 0I .. most - least })
        |> Seq.takeWhile (fun value -> least <= value && value <= most)
    | ValueSome least, _ -> strides |> Seq.map (fun stride -> least + stride)
    | _, ValueSome most -> strides |> Seq.map (fun stride -> most - stride)
    | _ -> outwards 0I strides

/// The slices of a polyhedron in which a parameter has each of the values between its exact bounds.
let private slices (meter: Meter) (column: int) (tableau: Tableau) : Tableau seq =
    let parameter = Form.variable column
    candidates (LinearProgram.least meter tableau parameter) (LinearProgram.greatest meter tableau parameter)
    |> Seq.choose (fun value ->
        LinearProgram.restrict meter [ Form.atLeast value parameter; Form.atMost value parameter ] tableau)

/// The same solutions without hidden equations, and in parameters that fit their shape; None only if there are none.
[<TailCall>]
let rec fitted (meter: Meter) (polyhedron: Polyhedron) : Polyhedron option =
    match LinearProgram.vertex meter polyhedron with
    | None -> None
    | Some tableau ->
        let extents = Array.map (LinearProgram.greatest meter tableau) polyhedron.Rows
        match Seq.zip polyhedron.Rows extents |> Seq.filter (snd >> ValueOption.exists _.IsZero) |> Seq.toList with
        | [] -> Some(Reparametrize.fit meter polyhedron extents)
        | flat ->
            match Polyhedron.create meter polyhedron.Dimension (List.map fst flat) polyhedron.Rows with
            | Some inner -> fitted meter (Polyhedron.through meter polyhedron inner)
            | None -> None

/// The complete search, for a fitted polyhedron: depth first through slices, from the last parameter down.
let private exhaust (meter: Meter) (polyhedron: Polyhedron) : Point option =
    let levels =
        Stack [ (Option.toList (LinearProgram.vertex meter polyhedron) :> Tableau seq).GetEnumerator() ]
    let mutable found = None
    while found.IsNone && levels.Count > 0 do
        if levels.Peek().MoveNext() then
            let tableau = levels.Peek().Current
            found <- roundedInside polyhedron tableau
            if found.IsNone then
                levels.Push((slices meter (polyhedron.Dimension - levels.Count) tableau).GetEnumerator())
        else
            levels.Pop().Dispose()
    found

/// Tries the cheap ways first. Among many parameters, rounding succeeds far sooner than branching.
let find (meter: Meter) (polyhedron: Polyhedron) : Point option =
    let root = [ lazy (LinearProgram.vertex meter polyhedron) ]
    let search (nodes: int) (otherwise: unit -> Point option) = branch (meter, polyhedron, otherwise) nodes root
    let round (shape: Polyhedron) (otherwise: unit -> Point option) =
        inCube meter [ 8; 3; 1 ] shape |> Option.orElseWith otherwise
    let slice () =
        fitted meter polyhedron |> Option.bind (fun fit -> round fit (fun () -> exhaust meter fit))
    let wide () =
        round (Reparametrize.shorten meter polyhedron) (fun () -> search (2 * polyhedron.Dimension) slice)
    if polyhedron.Dimension > 8 then search 3 wide else search 32 slice

/// Ever better points, down to one where `objective` is least. `under` finds a point where a form is not negative,
/// and no point is below `floor`. Bounds are tried from the floor up, in growing strides, and then by halving.
let descend (under: LinearForm -> Point option) (objective: LinearForm) (floor: bigint) (start: Point) : Point seq =
    seq {
        let mutable low = floor
        let mutable high = Form.evaluate start objective
        let mutable stride = 0I
        yield start
        while low < high do
            let bound = low + bigint.Min(stride, (high - low) / 2I)
            match under (Form.atMost bound objective) with
            | Some better ->
                high <- Form.evaluate better objective
                yield better
            | None ->
                low <- bound + 1I
                stride <- 4I * stride + 1I
    }
