namespace Mgu.Core.Sampling

open System
open System.Numerics

/// A random walk among the solutions of a linear model, for where a ladder has dead ends or many rungs.
/// Its state is the variables and then the slack of each row. A step keeps all those natural, so it cannot fail.
[<Sealed>]
type internal Walk(work: Work, model: Model, anchors: Point[]) =
    let size = model.Box.Length
    let effort = 4L * Limits.effort size
    let quantities = Array.append (Array.init size Form.variable) (List.toArray (Model.inequalities model))
    let plain = (Model.polyhedron work model).Value

    /// Fitting the steps to the shape takes a linear program for each row, which is too dear among many variables.
    let fitted =
        work.Attempt(
            effort,
            fun () ->
                if plain.Dimension > 12 then
                    Reduction.shorten work plain
                else
                    (IntegerPoint.fitted work plain).Value
        )

    /// A vertex may have no neighbour at all, so a point from the inside and some from the far sides join the anchors.
    let starts =
        let found = ResizeArray anchors
        let explore () =
            let inside = Option.bind (IntegerPoint.inCube work [ 1024; 256; 64; 16; 4; 1 ]) fitted
            inside
            |> Option.filter (fun point -> List.forall (Atoms.holds work point) model.Atoms)
            |> Option.iter found.Add
            for variable in 0 .. max 1 (size / 6) .. size - 1 do
                let highest = found |> Seq.maxBy (fun point -> point[variable])
                found.Add(Search.improve work (effort / 16L) model (Form.negate (Form.variable variable)) highest)
        work.Attempt(effort, explore) |> ignore
        found |> Values.distinct |> Seq.toArray

    /// How the state changes along each short vector of the lattice, and from the first start towards each other.
    let directions =
        let along (polyhedron: Polyhedron) =
            quantities
            |> Array.map (Form.substitute work polyhedron.Coordinates)
            |> Form.transpose polyhedron.Dimension (fun _ -> 0I)
        let towards (point: Point) =
            let change (quantity: Form) = Form.evaluate point quantity - Form.evaluate starts[0] quantity
            Form.tighten (Form.ofTerms (Seq.indexed (Seq.map change quantities)) 0I)
        Array.append (along (defaultArg fitted plain)) (Array.map towards (Array.tail starts))

    let move (state: Point) (direction: Form) (times: BigInteger) : unit =
        for index in 0 .. direction.Columns.Length - 1 do
            state[direction.Columns[index]] <- state[direction.Columns[index]] + times * direction.Coefficients[index]

    let step (work: Work) (dice: Dice) (reach: BigInteger voption) (state: Point) : unit =
        let pick () = directions[dice.Below directions.Length]
        let direction =
            if dice.Below 2 = 0 then
                pick ()
            else
                Form.combine 1I (pick ()) (BigInteger(2 * dice.Below 2 - 1)) (pick ())
        work.Spend(10 + 3 * direction.Columns.Length)
        let mutable back = reach
        let mutable forth = reach
        let closer (limit: BigInteger voption) (room: BigInteger) =
            if limit.IsSome && limit.Value <= room then limit else ValueSome room
        for index in 0 .. direction.Columns.Length - 1 do
            let room = state[direction.Columns[index]] / direction.Coefficients[index]
            if direction.Coefficients[index].Sign > 0 then
                back <- closer back room
            else
                forth <- closer forth -room
        if back.IsSome && forth.IsSome then
            let room = back.Value + forth.Value
            let times = (if dice.Below 2 = 0 then Dice.spread dice room else Dice.upTo dice room) - back.Value
            if not times.IsZero then
                move state direction times
                if not (List.forall (Atoms.holds work state) model.Atoms) then
                    move state direction -times

    member _.Start(dice: Dice) : Point = starts[dice.Below starts.Length]

    /// A solution some steps away from `start`. No step goes more than `reach` times along its direction.
    member _.From(work: Work, dice: Dice, reach: int, start: Point) : Point =
        let state = Array.map (Form.evaluate start) quantities
        let limit = if reach = Int32.MaxValue then ValueNone else ValueSome(BigInteger reach)
        for _ in 1 .. dice.Below(1 + 4 * directions.Length) do
            step work dice limit state
        Array.take size state
