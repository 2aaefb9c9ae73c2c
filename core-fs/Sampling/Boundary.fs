/// The solutions at the extremes of a region.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Sampling.Boundary

/// Branching has up to two leaves to the power of the variables, so it is left out past this many.
[<Literal>]
let private MostBranching = 8

/// A solution with the least value of a variable, and one with the greatest. Each search starts from the best known.
let private ends (work: Work) (model: Model) (known: Point list) (variable: int) : Point list =
    [ Form.variable variable; Form.negate (Form.variable variable) ]
    |> List.map (fun objective ->
        let start = known |> List.minBy (fun point -> Form.evaluate point objective)
        work.Decide("the search for an extreme value", fun () -> Seq.last (Search.descend work model objective start)))

/// Each variable in turn takes its least and its greatest value, given those before it.
let private branch (work: Work) (region: Region) : Point list =
    let fork (variable: int) (model: Model, known: Point) =
        ends work model [ known ] variable
        |> List.distinctBy (fun point -> point[variable])
        |> List.map (fun point -> Model.within variable (Interval.between point[variable] point[variable]) model, point)
    List.init region.Users id
    |> List.fold (fun branches variable -> List.collect (fork variable) branches) [ region.Model, region.Anchors[0] ]
    |> List.map snd

/// Solutions among which each variable has its least and its greatest value, and the leaves of the branching.
let find (work: Work) (region: Region) : Point list * Point list =
    let leaves =
        if region.Users > MostBranching then
            None
        else
            work.Attempt(Limits.Decision / 4L, fun () -> branch work region)
        |> Option.defaultValue []
    let extend (found: Point list) (variable: int) =
        found @ ends work region.Model (leaves @ found @ List.ofArray region.Anchors) variable
    let extremes = if region.Users = 0 then leaves else List.fold extend [] (List.init region.Users id)
    let values = List.map (Cases.values region.Case) >> Values.distinct >> List.ofSeq
    values extremes, values (if leaves.IsEmpty then extremes else leaves)
