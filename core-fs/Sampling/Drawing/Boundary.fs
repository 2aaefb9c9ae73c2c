/// The solutions at the extremes of a region.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Sampling.Boundary

open Mgu.Core
open Mgu.Core.Linear

/// Branching has up to two leaves to the power of the variables, so it is left out past this many.
[<Literal>]
let private BranchingCutoff = 8

/// A solution with the least value of a variable, and one with the greatest. Each search starts from the best known.
let private ends (meter: Meter) (model: Model) (known: Point list) (variable: int) : Point list =
    [ Form.variable variable; Form.negate (Form.variable variable) ]
    |> List.map (fun objective ->
        let start = known |> List.minBy (fun point -> Form.evaluate point objective)
        let limit = SamplingLimits.decision.Of "the search for an extreme value"
        meter.Within(limit, fun () -> Seq.last (BranchAndBound.descend meter model objective start)))

/// Each variable in turn takes its least and its greatest value, given those before it.
let private branch (meter: Meter) (region: Region) : Point list =
    let fork (variable: int) (model: Model, known: Point) =
        ends meter model [ known ] variable
        |> List.distinctBy (fun point -> point[variable])
        |> List.map (fun point -> Model.within variable (Interval.only point[variable]) model, point)
    List.init region.Users id
    |> List.fold (fun branches variable -> List.collect (fork variable) branches) [ region.Model, region.Anchors[0] ]
    |> List.map snd

/// Solutions among which each variable has its least and its greatest value, and the leaves of the branching.
let find (meter: Meter) (region: Region) : Point list * Point list =
    let attempt () = meter.Attempt(SamplingLimits.decision.Most / 4L, fun () -> branch meter region)
    let leaves = if region.Users > BranchingCutoff then [] else defaultArg (attempt ()) []
    let extend (found: Point list) (variable: int) =
        found @ ends meter region.Model (leaves @ found @ List.ofArray region.Anchors) variable
    let extremes = if region.Users = 0 then leaves else List.fold extend [] (List.init region.Users id)
    let values = List.map (InfinityCases.values region.Case) >> Extended.distinct >> List.ofSeq
    values extremes, values (if leaves.IsEmpty then extremes else leaves)
