namespace Mgu.Core.Linear

open System.Collections.Generic
open System.Linq
open Mgu.Core

/// The integer solutions of linear constraints, with the equations solved: each integer point of the parameters
/// at which no row is negative gives one solution, and each solution comes from one such point.
[<NoEquality; NoComparison>]
type internal Polyhedron = {
    Dimension: int
    /// Each variable in terms of the parameters.
    Coordinates: LinearForm[]
    Rows: LinearForm[]
}

[<RequireQualifiedAccess>]
module internal Polyhedron =
    /// Tightens inequalities and keeps the strongest in each direction; None if one has no variable and fails.
    let tidy (meter: Meter) (inequalities: LinearForm seq) : LinearForm[] option =
        let places = Dictionary<LinearForm, int>()
        let rows = List<LinearForm>()
        let admit (inequality: LinearForm) : bool =
            meter.Spend(10 + 3 * inequality.Columns.Length)
            if not inequality.IsConstant then
                let row = Form.tighten meter inequality
                match places.TryGetValue(Form.direction row) with
                | true, place ->
                    if row.Constant < rows[place].Constant then
                        rows[place] <- row
                | _ ->
                    places[Form.direction row] <- rows.Count
                    rows.Add row
            not inequality.IsConstant || inequality.Constant.Sign >= 0
        if Seq.forall admit inequalities then Some(rows.ToArray()) else None

    /// The tidy rows that an opposite row holds at zero, or below: `x - 3` and `3 - x` hide the equation `x = 3`.
    let private pinned (rows: LinearForm[]) : LinearForm[] =
        let constants = rows.ToDictionary(Form.direction, _.Constant)
        rows
        |> Array.filter (fun row ->
            match constants.TryGetValue(Form.direction (Form.negate row)) with
            | true, opposite -> (opposite + row.Constant).Sign <= 0
            | _ -> false)

    /// The same solutions through other parameters, of which `inner` describes the old ones.
    let through (meter: Meter) (outer: Polyhedron) (inner: Polyhedron) : Polyhedron = {
        inner with
            Coordinates = Array.map (Form.substitute meter inner.Coordinates) outer.Coordinates
    }

    let private solve (meter: Meter) (size: int) (zeros: LinearForm seq) (rows: LinearForm seq) : Polyhedron option =
        IntegerEquations.solve meter size zeros
        |> Option.bind (fun (dimension, coordinates) ->
            tidy meter (if dimension = size then rows else Seq.map (Form.substitute meter coordinates) rows)
            |> Option.map (fun rows -> { Dimension = dimension; Coordinates = coordinates; Rows = rows }))

    /// Solves the equations that opposite rows hide.
    [<TailCall>]
    let rec private unpin (meter: Meter) (polyhedron: Polyhedron) : Polyhedron option =
        match pinned polyhedron.Rows with
        | [||] -> Some polyhedron
        | hidden ->
            match solve meter polyhedron.Dimension hidden polyhedron.Rows with
            | Some inner -> unpin meter (through meter polyhedron inner)
            | None -> None

    /// Solves each `zero = 0` over the integers, and puts the result into each `row >= 0`. None is a proof that
    /// there is no solution; a polyhedron may still be empty.
    let create (meter: Meter) (size: int) (zeros: LinearForm seq) (rows: LinearForm seq) : Polyhedron option =
        solve meter size zeros rows |> Option.bind (unpin meter)

    let pointAt (polyhedron: Polyhedron) (parameters: Point) : Point =
        Array.map (Form.evaluate parameters) polyhedron.Coordinates
