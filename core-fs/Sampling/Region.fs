namespace Mgu.Core.Sampling

open System.Collections.Generic
open System.Numerics

/// A case that has solutions, and with its caps finitely many.
[<NoEquality; NoComparison>]
type internal Region = {
    Case: Case
    /// The case's model, within the caps.
    Model: Model
    /// The variables that the constraints leave unbounded, each with its cap.
    Caps: (int * BigInteger) list
    /// Some solutions. The first has the least sum, if that was found quickly.
    Anchors: Point[]
    /// The values of each variable differ by multiples of its stride, which is positive.
    Strides: BigInteger[]
} with

    /// How many of the model's variables are the user's.
    member region.Users: int = region.Case.Infinite.Length

[<RequireQualifiedAccess>]
module internal Region =
    /// The least room between an unbounded variable's value in the least solution and its cap.
    let private room: BigInteger = 1024I

    /// Adds solutions that are far out in each endless variable, and at the top of each other variable of the user's.
    let private explore (work: Work) (region: Region) (anchors: List<Point>) : unit =
        let model, least = region.Model, anchors[0]
        let effort = Limits.effort model.Box.Length
        let endless, bounded =
            List.init model.Box.Length id |> List.partition (fun variable -> model.Box[variable].High.IsNone)
        let reach (variables: int list) (strides: BigInteger) : bool =
            let beyond (variable: int) =
                Form.atLeast (least[variable] + strides * region.Strides[variable]) (Form.variable variable)
            let rows = List.map beyond variables
            let reaches (anchor: Point) = rows |> List.forall (fun row -> (Form.evaluate anchor row).Sign >= 0)
            if not (Seq.exists reaches anchors) then
                work.Attempt(effort, fun () -> Search.find work (Model.require [] rows model))
                |> Option.flatten
                |> Option.iter anchors.Add
            Seq.exists reaches anchors
        if not (reach endless 64I) then
            for variable in endless do
                List.exists (reach [ variable ]) [ 64I; 8I; 1I ] |> ignore
        for variable in bounded do
            let highest = anchors |> Seq.maxBy (fun anchor -> anchor[variable])
            if variable < region.Users && highest[variable] < model.Box[variable].High.Value then
                anchors.Add(Search.improve work effort model (Form.negate (Form.variable variable)) highest)

    /// Caps the unbounded variables, high enough to leave many solutions and the others their greatest values.
    let private cap (work: Work) (region: Region) : Region =
        match
            [
                for variable in 0 .. region.Users - 1 do
                    if region.Model.Box[variable].High.IsNone then variable
            ]
        with
        | [] -> region
        | unbounded ->
            let anchors = List region.Anchors
            work.Attempt(2_000_000L + 2L * Limits.effort region.Model.Box.Length, fun () -> explore work region anchors)
            |> ignore
            let capOf (variable: int) =
                let least = anchors[0][variable]
                anchors |> Seq.map (fun anchor -> anchor[variable]) |> Seq.fold max (least + max room least)
            let rows = unbounded |> List.map (fun variable -> Form.atMost (capOf variable) (Form.variable variable))
            let capped = (Propagation.settle work (Model.require [] rows region.Model)).Value
            let effective = unbounded |> List.map (fun variable -> variable, capped.Box[variable].High.Value)
            { region with Model = capped; Caps = effective; Anchors = anchors.ToArray() }

    let create (work: Work) (case: Case, witness: Point) : Region =
        let model = (Propagation.settle work case.Model).Value
        let relaxed = (Atoms.relax work model).Value
        let vertex = lazy (Simplex.create work relaxed.Dimension relaxed.Rows).Value
        let bound (range: Interval) (coordinate: Form) : Interval =
            if range.High.IsSome then
                range
            else
                { Low = range.Low; High = Simplex.greatest work vertex.Value coordinate }
        let bounded =
            (Propagation.settle work { model with Box = Array.map2 bound model.Box relaxed.Coordinates }).Value
        cap work {
            Case = case
            Model = bounded
            Caps = []
            Anchors = [|
                Search.improve work (Limits.effort model.Box.Length) bounded (Form.total case.Infinite.Length) witness
            |]
            Strides = relaxed.Coordinates |> Array.map (Form.content >> max 1I)
        }
