/// Chooses the method for a cone.
///
/// Completion is nearly always the faster, but it subtracts where Euclid divides, so a cone of low rank with large
/// entries can take it astronomically long for a short answer; and its cost cannot be told in advance. That of a
/// triangulation can. So completion runs, a triangulation is planned beside it on a share of the steps, and that takes
/// over once it is known to cost less than completion has spent. No clock is involved, so the choice is reproducible.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Linear.HilbertBasis

open System

/// Planning starts when completion has cost as much as this many splits of a simplex.
[<Literal>]
let private HeadStart = 150L

/// Steps of completion for each step of planning.
[<Literal>]
let private Share = 6L

/// Unwinds a completion that a triangulation has beaten.
[<Sealed>]
type private OvertakenException(basis: VectorTable) =
    inherit Exception()
    member _.Basis: VectorTable = basis

let private race (options: SolverOptions) (cone: Cone) : VectorTable =
    let rays = lazy (ExtremeRays.tryFind options.Meter cone)
    let rival = lazy (rays.Value |> Option.map (fun rays -> Triangulation(cone, rays, options)))
    let challenge (planning: int64) (listing: int64) =
        rival.Value
        |> Option.bind _.TryFinish(planning, listing)
        |> Option.iter (OvertakenException >> raise)
    let headStart = HeadStart * SimplicialCone.splitSteps cone.Basis.Length
    let watch (spent: int64) =
        if spent > headStart then
            challenge ((spent - headStart) / Share) spent
    try
        if options.Method.IsTriangulation then
            challenge Int64.MaxValue Int64.MaxValue
        ProjectAndLift(cone, options, watch).Run()
    with :? OvertakenException as overtaken ->
        overtaken.Basis

/// The Hilbert basis of a cone, in no particular order. The cone's rows are used up.
let find (options: SolverOptions) (cone: Cone) : VectorTable =
    let cone, hasFewRays = Presolve.improve options.Meter cone
    let rank = cone.Basis.Length
    let mayRace = hasFewRays && 2 <= rank && rank <= Parallelepiped.Rank && not options.Method.IsLifting
    if mayRace then race options cone else ProjectAndLift(cone, options, ignore).Run()
