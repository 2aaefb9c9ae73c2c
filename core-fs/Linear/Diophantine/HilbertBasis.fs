/// Chooses the method for a cone.
///
/// Completion is nearly always the faster, but it subtracts where Euclid divides, so a cone of low rank with large
/// entries can take it astronomically long for a short answer; and its cost cannot be told in advance. That of a
/// triangulation can. So completion runs, a triangulation is planned beside it on a share of the steps, and that takes
/// over once it is known to cost less than completion has spent. No clock is involved, so the choice is reproducible.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Diophantine.HilbertBasis

open System

/// Planning starts when completion has cost as much as this many splits of a simplex.
[<Literal>]
let private HeadStart = 150L

/// Steps of completion for each step of planning.
[<Literal>]
let private Share = 6L

/// Unwinds a completion that a triangulation has beaten.
[<Sealed>]
type private OvertakenException(basis: Table) =
    inherit Exception()
    member _.Basis: Table = basis

let private race (effort: Effort) (cone: Cone) : Table =
    let rival =
        lazy (Rays.tryFind effort.Meter cone |> Option.map (fun rays -> Triangulation(cone, rays, effort)))
    let challenge (planning: int64) (listing: int64) =
        match rival.Value |> Option.bind (fun triangulation -> triangulation.TryFinish(planning, listing)) with
        | Some basis -> raise (OvertakenException basis)
        | None -> ()
    let headStart = HeadStart * Simplex.splitSteps cone.Basis.Length
    let watch (spent: int64) =
        if spent > headStart then
            challenge ((spent - headStart) / Share) spent
    try
        if effort.Method.IsTriangulation then
            challenge Int64.MaxValue Int64.MaxValue
        Lifting(cone, effort, watch).Run()
    with :? OvertakenException as overtaken ->
        overtaken.Basis

/// The Hilbert basis of a cone, in no particular order. The cone's rows are used up.
let find (effort: Effort) (cone: Cone) : Table =
    let cone, hasFewRays = Shape.improve effort.Meter cone
    let rank = cone.Basis.Length
    if hasFewRays && 2 <= rank && rank <= Parallelepiped.Rank && not effort.Method.IsLifting then
        race effort cone
    else
        Lifting(cone, effort, ignore).Run()
