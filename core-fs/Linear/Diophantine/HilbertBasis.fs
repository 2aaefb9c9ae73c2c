/// Chooses the method for a cone.
///
/// Completion is nearly always the faster, but it subtracts where Euclid divides, so a cone of low rank with large
/// entries can take it astronomically long for a short answer; and its cost cannot be told in advance. That of a
/// triangulation can. So completion runs, a triangulation is planned beside it on a share of the steps, and that takes
/// over once it is known to cost less than completion has spent. No clock is involved, so the choice is reproducible.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Diophantine.HilbertBasis

open System

/// Steps of completion before any planning.
[<Literal>]
let private HeadStart = 1_000_000L

/// Steps of completion for each step of planning.
[<Literal>]
let private Share = 6L

/// Unwinds a completion that is no longer wanted.
[<Sealed>]
type private OvertakenException() =
    inherit Exception()

let private race (effort: Effort) (cone: Cone) : Table =
    let rival =
        lazy (Rays.tryFind effort.Meter cone |> Option.map (fun rays -> Triangulation(cone, rays, effort)))
    let isCheaper (planning: int64) (steps: int64) =
        match rival.Value with
        | Some triangulation -> triangulation.Plan planning |> ValueOption.exists (fun cost -> cost <= steps)
        | None -> false
    let watch (spent: int64) =
        if spent > HeadStart && isCheaper ((spent - HeadStart) / Share) spent then
            raise (OvertakenException())
    if effort.Method.IsTriangulation && isCheaper Int64.MaxValue Int64.MaxValue then
        rival.Value.Value.Run()
    else
        try
            Lifting(cone, effort, watch).Run()
        with :? OvertakenException ->
            rival.Value.Value.Run()

/// The Hilbert basis of a cone, in no particular order. The cone's rows are used up.
let find (effort: Effort) (cone: Cone) : Table =
    let cone, hasFewRays = Shape.improve effort.Meter cone
    let rank = cone.Basis.Length
    if hasFewRays && 2 <= rank && rank <= Parallelepiped.Rank && not effort.Method.IsLifting then
        race effort cone
    else
        Lifting(cone, effort, ignore).Run()
