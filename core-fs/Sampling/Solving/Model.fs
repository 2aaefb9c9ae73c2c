namespace Mgu.Core.Sampling

open System.Numerics
open Mgu.Core
open Mgu.Core.Linear

/// The naturals from `Low` to `High`, or without end.
[<Struct; NoEquality; NoComparison>]
type internal Interval = {
    Low: BigInteger
    High: BigInteger voption
} with

    member range.IsEmpty: bool = range.High.IsSome && range.High.Value < range.Low
    member range.IsFixed: bool = range.High.IsSome && range.High.Value.Equals range.Low
    member range.Span: BigInteger voption =
        if range.High.IsSome then ValueSome(range.High.Value - range.Low) else ValueNone

/// A condition that is not linear. The numbers are variables.
[<RequireQualifiedAccess; NoComparison>]
type internal Atom =
    | Product of product: int * left: int * right: int
    | Power of power: int * root: int * exponent: int
    /// `width`, or with a discount of 1 `lg2`: the bits of the argument less the discount.
    | Bits of bits: int * argument: int * discount: int
    | Min of least: int * first: int * second: int
    | NonZero of form: LinearForm
    | Prime of prime: int

    /// Whether it only rules out some points, and defines no variable.
    member atom.IsFilter: bool = atom.IsNonZero || atom.IsPrime

/// Constraints on finite naturals. The user's variables come first; they determine the rest, which stand for
/// quotients, products and the like. So the solutions of a model are one to one with the user's.
[<NoEquality; NoComparison>]
type internal Model = {
    Box: Interval[]
    /// Each is zero.
    Equations: LinearForm list
    /// None is negative.
    Inequalities: LinearForm list
    Atoms: Atom list
}

[<RequireQualifiedAccess>]
module internal Interval =
    let naturals: Interval = { Low = BigInteger.Zero; High = ValueNone }
    let between (low: BigInteger) (high: BigInteger) : Interval = { Low = low; High = ValueSome high }
    let from (low: BigInteger) : Interval = { Low = low; High = ValueNone }

    let intersect (first: Interval) (second: Interval) : Interval = {
        Low = BigInteger.Max(first.Low, second.Low)
        High =
            if first.High.IsNone || (second.High.IsSome && second.High.Value < first.High.Value) then
                second.High
            else
                first.High
    }

    /// The values of a variable at which `coefficient * variable + rest` is not negative.
    let solving (coefficient: BigInteger) (rest: BigInteger) : Interval =
        if coefficient.Sign > 0 then
            from (Integers.ceilingDivide -rest coefficient)
        else
            between BigInteger.Zero (Integers.floorDivide rest -coefficient)

[<RequireQualifiedAccess>]
module internal Model =
    let within (variable: int) (range: Interval) (model: Model) : Model = {
        model with
            Box = Array.updateAt variable (Interval.intersect model.Box[variable] range) model.Box
    }

    /// Adds equations and inequalities. Those on one variable go into the box.
    let require (equations: LinearForm list) (inequalities: LinearForm list) (model: Model) : Model =
        let box = Array.copy model.Box
        let absorbs (row: LinearForm) : bool =
            if row.Columns.Length = 1 then
                box[row.Last] <- Interval.intersect box[row.Last] (Interval.solving row.Coefficients[0] row.Constant)
            row.Columns.Length = 1 || (row.IsConstant && row.Constant.Sign >= 0)
        let absorbsBoth (row: LinearForm) = absorbs row && absorbs (Form.negate row)
        {
            model with
                Box = box
                Equations = List.filter (absorbsBoth >> not) equations @ model.Equations
                Inequalities = List.filter (absorbs >> not) inequalities @ model.Inequalities
        }

    let without (atom: Atom) (model: Model) : Model = { model with Atoms = List.filter ((<>) atom) model.Atoms }

    /// The equations, with one for each variable that the box fixes.
    let equations (model: Model) : LinearForm list = [
        for variable, range in Seq.indexed model.Box do
            if range.IsFixed then
                Form.atLeast range.Low (Form.variable variable)
        yield! model.Equations
    ]

    /// The inequalities, with those of the box.
    let inequalities (model: Model) : LinearForm list = [
        for variable, range in Seq.indexed model.Box do
            if not range.IsFixed then
                Form.atLeast range.Low (Form.variable variable)
                if range.High.IsSome then
                    Form.atMost range.High.Value (Form.variable variable)
        yield! model.Inequalities
    ]

    /// The linear part alone. Its parameters follow the variables in the given order.
    let polyhedronInOrder (meter: Meter) (order: int[]) (model: Model) : Polyhedron option =
        let places = Array.zeroCreate order.Length
        order |> Array.iteri (fun place variable -> places[variable] <- place)
        let moved = List.map (Form.rename (Array.get places))
        Polyhedron.create meter order.Length (moved (equations model)) (moved (inequalities model))
        |> Option.map (fun found -> { found with Coordinates = Array.map (Array.get found.Coordinates) places })

    /// The linear part alone.
    let polyhedron (meter: Meter) (model: Model) : Polyhedron option =
        Polyhedron.create meter model.Box.Length (equations model) (inequalities model)
