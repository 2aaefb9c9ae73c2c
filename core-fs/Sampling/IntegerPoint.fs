/// Finds an integer point of a polyhedron, or proves that there is none.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Sampling.IntegerPoint

open System.Numerics
open Mgu.Core.Constraints

let private roundedInside (rows: Form[]) (tableau: Tableau) : Point option =
    let point = Simplex.rounded tableau
    if rows |> Array.forall (fun row -> (Form.evaluate point row).Sign >= 0) then
        Some point
    else
        None

/// A few nodes of branch and bound, which settle most systems. None if they do not.
let rec private branch
    (work: Work)
    (rows: Form[])
    (pending: Lazy<Tableau option> list)
    (nodes: int)
    : Point option option =
    match pending with
    | [] -> Some None
    | _ when nodes = 0 -> None
    | next :: rest ->
        match next.Value |> Option.map (fun tableau -> tableau, roundedInside rows tableau) with
        | None -> branch work rows rest (nodes - 1)
        | Some(_, Some point) -> Some(Some point)
        | Some(tableau, None) ->
            let parameter, below = (Simplex.fractional tableau).Value
            let side (bound: Form -> Form) = lazy (Simplex.restrict work [ bound (Form.variable parameter) ] tableau)
            branch work rows (side (Form.atLeast (below + 1I)) :: side (Form.atMost below) :: rest) (nodes - 1)

/// Rounds a point that is deep inside. With a whole unit cube around it, that cannot fail (Bromberger and Weidenbach).
let private deep (work: Work) (polyhedron: Polyhedron) : Point option =
    let inset (parts: BigInteger) (row: Form) = Form.scale parts row |> Form.atLeast (Array.sumBy abs row.Coefficients)
    [ 2I; 4I; 8I ]
    |> List.tryPick (fun parts ->
        Simplex.create work polyhedron.Dimension (Array.map (inset parts) polyhedron.Rows)
        |> Option.bind (roundedInside polyhedron.Rows))

/// All of a finite range from its middle outwards; ever larger strides into an endless one.
let private candidates (low: BigInteger voption) (high: BigInteger voption) : BigInteger seq =
    let outwards (middle: BigInteger) (distances: BigInteger seq) =
        distances |> Seq.collect (fun distance -> [ middle - distance; middle + distance + 1I ])
    let strides =
        Seq.initInfinite (fun step -> if step < 8 then BigInteger step else (1I <<< step - 5) + BigInteger step)
    match low, high with
    | ValueSome least, ValueSome most ->
        outwards (Whole.floorDivide (least + most) 2I) (Seq.unfold (fun distance -> Some(distance, distance + 1I)) 0I)
        |> Seq.takeWhile (fun value -> least <= value && value <= most)
    | ValueSome least, _ -> strides |> Seq.map (fun stride -> least + stride)
    | _, ValueSome most -> strides |> Seq.map (fun stride -> most - stride)
    | _ -> outwards 0I strides

/// Fixes the parameters from `last` down, each to the values between its exact bounds.
let rec private slice (work: Work) (rows: Form[]) (last: int) (tableau: Tableau) : Point option =
    match roundedInside rows tableau with
    | Some point -> Some point
    | None ->
        let parameter = Form.variable last
        candidates (Simplex.least work tableau parameter) (Simplex.greatest work tableau parameter)
        |> Seq.tryPick (fun value ->
            Simplex.restrict work [ Form.atLeast value parameter; Form.atMost value parameter ] tableau
            |> Option.bind (slice work rows (last - 1)))

let private vertex (work: Work) (polyhedron: Polyhedron) : Tableau option =
    Simplex.create work polyhedron.Dimension polyhedron.Rows

/// The same solutions without hidden equations, and in parameters that fit their shape; None only if there are none.
let rec fitted (work: Work) (polyhedron: Polyhedron) : Polyhedron option =
    vertex work polyhedron
    |> Option.bind (fun tableau ->
        let extents = Array.map (Simplex.greatest work tableau) polyhedron.Rows
        match Seq.zip polyhedron.Rows extents |> Seq.filter (snd >> ValueOption.exists _.IsZero) |> Seq.toList with
        | [] -> Some(Reduction.fit work polyhedron extents)
        | flat ->
            Polyhedron.create work polyhedron.Dimension (List.map fst flat) polyhedron.Rows
            |> Option.bind (Polyhedron.through work polyhedron >> fitted work))

/// A solution far from the faces of a fitted polyhedron, as far as it has room.
let inner (work: Work) (polyhedron: Polyhedron) : Point option =
    deep work polyhedron
    |> Option.orElseWith (fun () ->
        vertex work polyhedron |> Option.bind (slice work polyhedron.Rows (polyhedron.Dimension - 1)))
    |> Option.map (Polyhedron.pointAt polyhedron)

let find (work: Work) (polyhedron: Polyhedron) : Point option =
    match branch work polyhedron.Rows [ lazy (vertex work polyhedron) ] (24 + 2 * polyhedron.Dimension) with
    | Some settled -> Option.map (Polyhedron.pointAt polyhedron) settled
    | None -> fitted work polyhedron |> Option.bind (inner work)

/// Ever better points, down to one where `objective` is least. `under` finds a point where a form is not negative,
/// and no point is below `floor`. Bounds are tried from the floor up, in growing strides, and then by halving.
let descend (under: Form -> Point option) (objective: Form) (floor: BigInteger) (start: Point) : Point seq =
    seq {
        let mutable low = floor
        let mutable high = Form.evaluate start objective
        let mutable stride = 0I
        yield start
        while low < high do
            let bound = low + BigInteger.Min(stride, (high - low) / 2I)
            match under (Form.atMost bound objective) with
            | Some better ->
                high <- Form.evaluate better objective
                yield better
            | None ->
                low <- bound + 1I
                stride <- 4I * stride + 1I
    }
