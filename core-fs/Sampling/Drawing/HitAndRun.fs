namespace Mgu.Core.Sampling

open System
open Mgu.Core
open Mgu.Core.Linear

/// Hit-and-run: a random walk among the solutions of a linear model, which picks a line and then a point on it. It
/// serves where the Fourier-Motzkin bounds have dead ends, or the parameters are many.
/// Its state is the variables and then the slack of each row. A step keeps all those natural, so it cannot fail.
[<Sealed>]
type internal HitAndRun(meter: Meter, model: Model, anchors: Point[]) =
    let size = model.Box.Length
    let effort = 4L * model.Effort
    let quantities = Array.append (Array.init size Form.variable) (List.toArray (Model.inequalities model))
    let plain = (Model.polyhedron meter model).Value

    /// Fitting the steps to the shape takes a linear program for each row, which is too dear among many variables.
    let fitted =
        let fit () = (IntegerPoint.fitted meter plain).Value
        meter.Attempt(effort, fun () -> if plain.Dimension > 12 then Reparametrize.shorten meter plain else fit ())

    /// A vertex may have no neighbour at all, so a point from the inside and some from the far sides join the anchors.
    let starts =
        let found = ResizeArray anchors
        let explore () =
            Option.bind (IntegerPoint.inCube meter [ 1024; 256; 64; 16; 4; 1 ]) fitted
            |> Option.filter (fun point -> List.forall (Atoms.holds meter point) model.Atoms)
            |> Option.iter found.Add
            for variable in 0 .. max 1 (size / 6) .. size - 1 do
                let highest = found |> Seq.maxBy (fun point -> point[variable])
                let objective = Form.negate (Form.variable variable)
                found.Add(BranchAndBound.improve meter (effort / 16L) model objective highest)
        meter.Attempt(effort, explore) |> ignore
        found |> Extended.distinct |> Seq.toArray

    /// How the state changes along each short vector of the lattice, and from the first start towards each other.
    let directions =
        let along (polyhedron: Polyhedron) =
            quantities
            |> Array.map (Form.substitute meter polyhedron.Coordinates)
            |> Form.transpose polyhedron.Dimension
        let towards (point: Point) =
            let change (quantity: LinearForm) = Form.evaluate point quantity - Form.evaluate starts[0] quantity
            Form.tighten meter (Form.ofTerms (Seq.indexed (Seq.map change quantities)) 0I)
        Array.append (along (defaultArg fitted plain)) (Array.map towards (Array.tail starts))

    let move (state: Point) (direction: LinearForm) (times: bigint) : unit =
        for index in 0 .. direction.Columns.Length - 1 do
            state[direction.Columns[index]] <- state[direction.Columns[index]] + times * direction.Coefficients[index]

    let step (meter: Meter) (random: SplitMix64) (reach: bigint voption) (state: Point) : unit =
        let pick () = directions[random.Below directions.Length]
        let pickTwo () = Form.combine 1I (pick ()) (bigint (2 * random.Below 2 - 1)) (pick ())
        let direction = if random.Below 2 = 0 then pick () else pickTwo ()
        meter.Spend(10 + 3 * direction.Columns.Length)
        let mutable back = reach
        let mutable forth = reach
        let closer (limit: bigint voption) (room: bigint) =
            if limit.IsSome && limit.Value <= room then limit else ValueSome room
        for index in 0 .. direction.Columns.Length - 1 do
            let room = state[direction.Columns[index]] / direction.Coefficients[index]
            let rises = direction.Coefficients[index].Sign > 0
            if rises then back <- closer back room else forth <- closer forth -room
        if back.IsSome && forth.IsSome then
            let room = back.Value + forth.Value
            let times = (if random.Below 2 = 0 then Draw.spread random room else Draw.upTo random room) - back.Value
            if not times.IsZero then
                move state direction times
                if not (List.forall (Atoms.holds meter state) model.Atoms) then
                    move state direction -times

    member _.Start(random: SplitMix64) : Point = starts[random.Below starts.Length]

    /// A solution some steps away from `start`. No step goes more than `reach` times along its direction.
    member _.From(meter: Meter, random: SplitMix64, reach: int, start: Point) : Point =
        let state = Array.map (Form.evaluate start) quantities
        let limit = if reach = Int32.MaxValue then ValueNone else ValueSome(bigint reach)
        for _ in 1 .. random.Below(1 + 4 * directions.Length) do
            step meter random limit state
        Array.take size state
