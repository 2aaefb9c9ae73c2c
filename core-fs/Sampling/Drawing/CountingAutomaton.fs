namespace Mgu.Core.Sampling

open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Linear

/// One choice on the way to a point: a digit from 0 to `Most`, which adds `digit * 2^Shift` to a variable.
[<NoEquality; NoComparison>]
type internal Digit = { Variable: int; Shift: int; Most: int }

/// Counts and numbers the integer points of a polytope without listing them, by dynamic programming. It is an automaton
/// that reads the digits of the variables, lowest first, as numbers are added by hand. A state holds each row's carry,
/// which is all that later digits need to know, so there are few states however large the numbers are. The points are
/// the accepted paths.
[<NoEquality; NoComparison>]
type internal CountingAutomaton = {
    /// Moved so that each parameter starts at 0.
    Shape: Polyhedron
    Digits: Digit[]
    /// For each layer, the state that follows each state and digit; -1 for none.
    Moves: int[][]
    /// For each layer, the number of ways on from each state.
    Ways: bigint[][]
} with

    member automaton.Count: bigint = automaton.Ways[0][0]

[<RequireQualifiedAccess>]
module internal CountingAutomaton =
    /// The most that the digits from each layer on can add to a row, or with a sign of -1 take from it.
    let private extremes (digits: Digit[]) (sign: int) (row: LinearForm) : bigint[] =
        let add (digit: Digit) (sum: bigint) =
            let effect = row.Coefficient(digit.Variable) * bigint digit.Most
            if effect.Sign = sign then sum + (effect <<< digit.Shift) else sum
        Array.scanBack add digits 0I

    /// A state counts in units of the next digit's weight, rounded down, which loses nothing: for whole x,
    /// r + 2x >= 0 just where floor(r / 2) + x >= 0. Rows that can no longer fail are all alike.
    let private layOut (meter: Meter) (shape: Polyhedron) (digits: Digit[]) : CountingAutomaton =
        let rows = shape.Rows
        meter.Spend(4 * rows.Length * digits.Length)
        let gains = rows |> Array.map (extremes digits 1)
        let losses = rows |> Array.map (extremes digits -1)
        let states = ref [| rows |> Array.map _.Constant |]
        let advance (layer: int) (digit: Digit) : int[] =
            let shift = if layer + 1 < digits.Length then digits[layer + 1].Shift else digit.Shift
            let coefficients = rows |> Array.map (fun row -> row.Coefficient digit.Variable)
            let needs = gains |> Array.map (fun gain -> -(gain[layer + 1] >>> shift))
            let safe = losses |> Array.map (fun loss -> -(loss[layer + 1] >>> shift))
            let next = Dictionary<Point, int>(Extended.comparer)
            let follow (state: Point) (value: bigint) : int =
                let spare =
                    state
                    |> Array.mapi (fun row left ->
                        bigint.Min((left + coefficients[row] * value) >>> shift - digit.Shift, safe[row]))
                meter.Spend(8 + 3 * rows.Length)
                if Array.exists2 Draw.less<bigint> spare needs then -1
                elif next.TryAdd(spare, next.Count) then next.Count - 1
                else next[spare]
            let moves = [|
                for state in states.Value do
                    for value in 0 .. digit.Most -> follow state (bigint value)
            |]
            states.Value <- Seq.toArray next.Keys
            moves
        let moves = Array.mapi advance digits
        let sum (digit: Digit, layer: int[]) (later: bigint[]) =
            meter.Spend layer.Length
            layer
            |> Array.chunkBySize (digit.Most + 1)
            |> Array.map (Array.sumBy (fun next -> if next < 0 then 0I else later[next]))
        let ways = Array.scanBack sum (Array.zip digits moves) (Array.create states.Value.Length 1I)
        { Shape = shape; Digits = digits; Moves = moves; Ways = ways }

    /// Each row that stays multiplies the states, so those that the others imply go.
    let private essential (meter: Meter) (shape: Polyhedron) : Polyhedron =
        let floors = List.init shape.Dimension Form.variable
        let drop (kept: LinearForm[]) (row: LinearForm) =
            let others = Array.filter ((<>) row) kept
            let vertex = (LinearProgram.create meter shape.Dimension (Seq.append floors others)).Value
            let isImplied =
                LinearProgram.least meter vertex row |> ValueOption.exists (fun least -> least.Sign >= 0)
            if isImplied then others else kept
        {
            shape with
                Rows = shape.Rows |> Array.sortBy _.Columns.Length |> Array.fold drop shape.Rows
        }

    let private binaryDigits (meter: Meter) (spans: bigint[]) : Digit[] = [|
        for shift in 0 .. int ((Array.fold max 0I spans).GetBitLength()) - 1 do
            meter.Spend(20 * spans.Length)
            for own in 0 .. spans.Length - 1 do
                if spans[own].GetBitLength() > int64 shift then
                    { Variable = own; Shift = shift; Most = 1 }
    |]

    /// Ways to count a bounded polyhedron: bit by bit, which suits long ranges, and value by value, which suits
    /// many short ones.
    let private plans (meter: Meter) (polyhedron: Polyhedron) : (unit -> CountingAutomaton) list =
        let size = polyhedron.Dimension
        let range (vertex: Tableau) (own: LinearForm) =
            (LinearProgram.least meter vertex own).Value, (LinearProgram.greatest meter vertex own).Value
        let ranges =
            LinearProgram.vertex meter polyhedron
            |> Option.map (fun vertex -> Array.init size (Form.variable >> range vertex))
            |> Option.filter (Array.forall (fun (low, high) -> low <= high))
        let inBox (ranges: (bigint * bigint)[]) =
            let floors = List.init size (fun own -> Form.atLeast (fst ranges[own]) (Form.variable own))
            (LinearProgram.create meter size (Seq.append floors polyhedron.Rows)).IsSome
        match Option.filter inBox ranges with
        | None -> [ fun () -> { Shape = polyhedron; Digits = [||]; Moves = [||]; Ways = [| [| 0I |] |] } ]
        | Some ranges ->
            let origin, spans = Array.map fst ranges, ranges |> Array.map (fun (low, high) -> high - low)
            let move = Array.map (fun (form: LinearForm) -> { form with Constant = Form.evaluate origin form })
            let moved = { polyhedron with Coordinates = move polyhedron.Coordinates; Rows = move polyhedron.Rows }
            let bits = lazy (binaryDigits meter spans)
            [
                if spans |> Array.forall (fun span -> span <= 4_096I) then
                    let values = spans |> Array.mapi (fun own span -> { Variable = own; Shift = 0; Most = int span })
                    fun () -> layOut meter moved values
                if spans |> Array.exists (fun span -> span > 1I) then
                    fun () -> layOut meter (essential meter moved) bits.Value
            ]

    /// For a bounded linear model, unless every way has too many states. The ways take turns at growing allowances,
    /// and are tried both on the solved form and on the variables as they stand, whose coefficients may be smaller.
    let tryCreate (meter: Meter) (model: Model) (solved: Polyhedron) : CountingAutomaton option =
        let unsolved () =
            let equations = Model.equations model
            let rows = Polyhedron.tidy meter (equations @ List.map Form.negate equations @ Model.inequalities model)
            let size = model.Box.Length
            plans meter { Dimension = size; Coordinates = Array.init size Form.variable; Rows = rows.Value }
        let ways = [ lazy (plans meter solved); if not model.Equations.IsEmpty then lazy (unsolved ()) ]
        [ 100_000L; 2_000_000L; 40_000_000L ]
        |> List.tryPick (fun steps ->
            ways |> Seq.collect _.Value |> Seq.tryPick (fun plan -> meter.Attempt(steps, plan)))

    /// The solution with a number from 0 to just under the count.
    let pointAt (automaton: CountingAutomaton) (number: bigint) : Point =
        let values = Array.zeroCreate<bigint> automaton.Shape.Dimension
        let mutable left = number
        let mutable state = 0
        for layer in 0 .. automaton.Digits.Length - 1 do
            let digit, moves, ways = automaton.Digits[layer], automaton.Moves[layer], automaton.Ways[layer + 1]
            let first = state * (digit.Most + 1)
            let mutable move = first
            while moves[move] < 0 || left >= ways[moves[move]] do
                if moves[move] >= 0 then left <- left - ways[moves[move]]
                move <- move + 1
            if move > first then
                values[digit.Variable] <- values[digit.Variable] + (bigint (move - first) <<< digit.Shift)
            state <- moves[move]
        Polyhedron.pointAt automaton.Shape values
