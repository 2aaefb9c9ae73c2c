namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Linear

/// A gate of a circuit, or its negation.
[<Struct>]
type internal Wire = {
    Gate: int
    IsPositive: bool
} with

    member wire.Negated: Wire = { Gate = wire.Gate; IsPositive = not wire.IsPositive }

[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Gate =
    /// A proposition of which nothing is known.
    | Free
    | NotNegative of LinearForm
    /// True if it has no inputs.
    | And of inputs: Wire[]

/// What one branch of the search has assumed.
[<NoEquality; NoComparison>]
type private Trial = {
    Truths: Map<int, bool>
    Rows: LinearForm list
    /// The inputs of conjunctions that are to be false, the latest first.
    Choices: Wire[] list
    /// The integer point of the branch above, which often serves again.
    Point: Point
}

/// A Boolean formula over linear inequalities between integers, with each gate after its inputs.
[<Sealed>]
type internal Circuit(meter: Meter) =
    let gates = ResizeArray [ Gate.And [||] ]
    let inequalities = Dictionary<LinearForm, Wire>()
    let axioms = ResizeArray<Wire>()
    let truth = { Gate = 0; IsPositive = true }
    let mutable columns = 0

    let add (gate: Gate) : Wire =
        meter.Spend 4
        gates.Add gate
        { Gate = gates.Count - 1; IsPositive = true }

    /// The trial with these wires true, and all that follows without a choice; `None` if that is contradictory.
    let assume (start: Trial) (wires: Wire list) : Trial option =
        let pending = Stack(List.rev wires)
        let mutable trial = Some start
        while trial.IsSome && pending.Count > 0 do
            meter.Spend 8
            let wire, before = pending.Pop(), trial.Value
            let after = { before with Truths = before.Truths.Add(wire.Gate, wire.IsPositive) }
            trial <-
                match before.Truths.TryFind wire.Gate, gates[wire.Gate] with
                | Some known, _ -> if known = wire.IsPositive then trial else None
                | None, Gate.Free -> Some after
                | None, Gate.NotNegative form ->
                    Some {
                        after with
                            Rows = (if wire.IsPositive then form else Form.atMost -1I form) :: after.Rows
                    }
                | None, Gate.And inputs when wire.IsPositive ->
                    Array.iter pending.Push inputs
                    Some after
                | None, Gate.And inputs -> Some { after with Choices = inputs :: after.Choices }
        trial

    /// The simplex method needs a vertex, and there is none if a whole line lies inside, as in `X < Y`. Steps along
    /// such lines change no row, so this keeps only the parameters of a lattice basis that do.
    let withoutLines (shape: Polyhedron) : Polyhedron =
        let height, width = shape.Rows.Length, shape.Dimension
        let withEffects (parameter: int) =
            meter.Spend(height + width)
            Array.init (height + width) (fun place ->
                if place < height then shape.Rows[place].Coefficient parameter
                elif place - height = parameter then 1I
                else 0I)
        match Hermite.form meter (ResizeArray(Seq.init width withEffects)) (seq { 0 .. height - 1 }) with
        | basis when basis.Length = width -> shape
        | basis ->
            let step (_, vector: bigint[]) = Form.ofArrays (Array.init width id) vector[height..] 0I
            let old = Form.transpose width (Array.map step basis)
            let rows = Array.map (Form.substitute meter old) shape.Rows
            Polyhedron.through meter shape { Dimension = basis.Length; Coordinates = old; Rows = rows }

    let withPoint (trial: Trial) : Trial option =
        meter.Spend trial.Rows.Length
        if Form.allHold trial.Rows trial.Point then
            Some trial
        else
            Polyhedron.create meter columns [] trial.Rows
            |> Option.bind (withoutLines >> IntegerPoint.find meter)
            |> Option.map (fun point -> { trial with Point = point })

    /// The ways to meet the narrowest choice that the trial's point violates, with open propositions taken as false.
    /// `None` if it violates none, and so is a solution.
    let violated (trial: Trial) : Wire list option =
        meter.Spend(8 * gates.Count)
        let values = Array.zeroCreate<bool> gates.Count
        let holds (wire: Wire) = values[wire.Gate] = wire.IsPositive
        let isAssumed (wire: Wire) = trial.Truths.TryFind wire.Gate = Some wire.IsPositive
        for number in 0 .. gates.Count - 1 do
            values[number] <-
                match gates[number] with
                | Gate.Free -> isAssumed { Gate = number; IsPositive = true }
                | Gate.NotNegative form -> (Form.evaluate trial.Point form).Sign >= 0
                | Gate.And inputs -> Array.forall holds inputs
        trial.Choices
        |> List.filter (Array.forall (fun input -> holds input && not (isAssumed input.Negated)))
        |> List.map (fun inputs -> [
            for input in inputs do
                if not (isAssumed input) then input.Negated
        ])
        |> List.sortBy _.Length
        |> List.tryHead

    member _.True: Wire = truth
    member _.NewProposition() : Wire = add Gate.Free

    member _.NewInteger() : LinearForm =
        columns <- columns + 1
        Form.variable (columns - 1)

    member _.All(inputs: seq<Wire>) : Wire =
        match inputs |> Seq.filter ((<>) truth) |> Seq.distinct |> Array.ofSeq with
        | [||] -> truth
        | [| single |] -> single
        | several -> if Array.contains truth.Negated several then truth.Negated else add (Gate.And several)

    member circuit.Any(inputs: seq<Wire>) : Wire = (circuit.All(inputs |> Seq.map _.Negated)).Negated
    member circuit.Implies(premise: Wire, conclusion: Wire) : Wire = circuit.Any [ premise.Negated; conclusion ]

    member circuit.IfThenElse(condition: Wire, yes: Wire, no: Wire) : Wire =
        circuit.All [ circuit.Implies(condition, yes); circuit.Implies(condition.Negated, no) ]

    /// An inequality and its complement share a gate.
    member _.NotNegative(form: LinearForm) : Wire =
        if form.IsConstant then
            { truth with IsPositive = form.Constant.Sign >= 0 }
        else
            let isPositive = form.Leading.Sign > 0
            let row = Form.tighten meter (if isPositive then form else Form.atMost -1I form)
            if not (inequalities.ContainsKey row) then
                inequalities[row] <- add (Gate.NotNegative row)
            { inequalities[row] with IsPositive = isPositive }

    member circuit.AreEqual(left: LinearForm, right: LinearForm) : Wire =
        circuit.All [ circuit.NotNegative(Form.subtract left right); circuit.NotNegative(Form.subtract right left) ]

    /// States what holds whatever is asked.
    member _.Assert(axiom: Wire) : unit = axioms.Add axiom

    /// Whether the wires can all be true. It finds an integer point for the inequalities that are forced, and splits
    /// only on a disjunction that this point violates, the later wires' first.
    member _.IsSatisfiable(wires: Wire list) : bool =
        let start = { Truths = Map.empty; Rows = []; Choices = []; Point = Array.create columns 0I }
        let branches = Stack [ start, List.ofSeq axioms @ wires ]
        let mutable isSolved = false
        while not isSolved && branches.Count > 0 do
            for trial in branches.Pop() ||> assume |> Option.bind withPoint |> Option.toList do
                match violated trial with
                | None -> isSolved <- true
                | Some ways ->
                    for tried, way in List.rev (List.indexed ways) do
                        branches.Push(trial, way :: (List.take tried ways |> List.map _.Negated))
        isSolved
