namespace Mgu.Core.Sampling

open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Linear

/// A case that has solutions, and with its caps finitely many.
[<NoEquality; NoComparison>]
type internal Region = {
    Case: Case
    /// The case's model, within the caps.
    Model: Model
    /// The variables that the constraints leave unbounded, each with its cap.
    Caps: (int * bigint) list
    /// Some solutions, from which draws start. The first has the least sum, if that was found quickly.
    Anchors: Point[]
    /// The values of each variable differ by multiples of its stride, which is positive.
    Strides: bigint[]
} with

    /// How many of the model's variables are the user's.
    member region.Users: int = region.Case.Infinite.Length

/// Makes the solutions of a case finite in number, by capping the variables that have no bound.
[<RequireQualifiedAccess>]
module internal Region =
    /// The least room between an unbounded variable's value in the least solution and its cap.
    let private room: bigint = 1024I

    /// Adds solutions that are far out in each endless variable, and at the top of each other variable of the user's.
    let private explore (meter: Meter) (region: Region) (anchors: List<Point>) : unit =
        let model, least = region.Model, anchors[0]
        let endless, bounded =
            List.init model.Box.Length id |> List.partition (fun variable -> model.Box[variable].High.IsNone)
        let reach (variables: int list) (strides: bigint) : bool =
            let beyond (variable: int) =
                Form.atLeast (least[variable] + strides * region.Strides[variable]) (Form.variable variable)
            let rows = List.map beyond variables
            if not (anchors.Exists(Form.allHold rows)) then
                BranchAndBound.tryFind meter (Model.require [] rows model) |> Option.iter anchors.Add
            anchors.Exists(Form.allHold rows)
        if not (reach endless 64I) then
            for variable in endless do
                List.exists (reach [ variable ]) [ 64I; 8I; 1I ] |> ignore
        for variable in bounded do
            let highest = anchors |> Seq.maxBy (fun anchor -> anchor[variable])
            if variable < region.Users && highest[variable] < model.Box[variable].High.Value then
                anchors.Add(
                    BranchAndBound.improve meter model.Effort model (Form.negate (Form.variable variable)) highest
                )

    /// Caps the unbounded variables, high enough to leave many solutions and the others their greatest values.
    let private cap (meter: Meter) (region: Region) : Region =
        match List.init region.Users id |> List.filter (fun variable -> region.Model.Box[variable].High.IsNone) with
        | [] -> region
        | unbounded ->
            let anchors = List region.Anchors
            let steps = 2_000_000L + 2L * region.Model.Effort
            meter.Attempt(steps, fun () -> explore meter region anchors) |> ignore
            let capOf (variable: int) =
                let least = anchors[0][variable]
                anchors |> Seq.map (fun anchor -> anchor[variable]) |> Seq.fold max (least + max room least)
            let rows = unbounded |> List.map (fun variable -> Form.atMost (capOf variable) (Form.variable variable))
            let capped = (Propagation.settle meter (Model.require [] rows region.Model)).Value
            let effective = unbounded |> List.map (fun variable -> variable, capped.Box[variable].High.Value)
            { region with Model = capped; Caps = effective; Anchors = anchors.ToArray() }

    let create (meter: Meter) (case: Case, solution: Point) : Region =
        let model = (Propagation.settle meter case.Model).Value
        let relaxed = (Atoms.relax meter model).Value
        let vertex = lazy (LinearProgram.vertex meter relaxed).Value
        let bound (range: Interval) (coordinate: LinearForm) : Interval =
            let highest () = LinearProgram.greatest meter vertex.Value coordinate
            { range with High = ValueOption.orElseWith highest range.High }
        let bounded =
            (Propagation.settle meter { model with Box = Array.map2 bound model.Box relaxed.Coordinates }).Value
        cap meter {
            Case = case
            Model = bounded
            Caps = []
            Anchors = [| BranchAndBound.improve meter model.Effort bounded (Form.total case.Infinite.Length) solution |]
            Strides = relaxed.Coordinates |> Array.map (Form.content meter >> max 1I)
        }
