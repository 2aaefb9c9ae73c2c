namespace Mgu.Core.Sampling

open Mgu.Core
open Mgu.Core.Linear

/// The naturals from `Low` to `High`, or without end.
[<Struct; NoEquality; NoComparison>]
type internal Interval = {
    Low: bigint
    High: bigint voption
} with

    member range.IsEmpty: bool = range.High.IsSome && range.High.Value < range.Low
    member range.IsFixed: bool = range.High.IsSome && range.High.Value.Equals range.Low
    member range.Span: bigint voption =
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
} with

    /// The steps for a question about the model that may go unanswered.
    member model.Effort: int64 = SamplingLimits.effort model.Box.Length

[<RequireQualifiedAccess>]
module internal Interval =
    let naturals: Interval = { Low = bigint.Zero; High = ValueNone }
    let between (low: bigint) (high: bigint) : Interval = { Low = low; High = ValueSome high }
    let only (value: bigint) : Interval = between value value
    let from (low: bigint) : Interval = { Low = low; High = ValueNone }

    let intersect (first: Interval) (second: Interval) : Interval =
        let isLower = first.High.IsNone || (second.High.IsSome && second.High.Value < first.High.Value)
        {
            Low = bigint.Max(first.Low, second.Low)
            High = (if isLower then second else first).High
        }

    /// The greatest value of `coefficient * variable`.
    let highest (coefficient: bigint) (range: Interval) : bigint voption =
        if coefficient.Sign < 0 then ValueSome(coefficient * range.Low)
        elif range.High.IsSome then ValueSome(coefficient * range.High.Value)
        else ValueNone

    /// The values of a variable at which `coefficient * variable + rest` is not negative.
    let solving (coefficient: bigint) (rest: bigint) : Interval =
        if coefficient.Sign > 0 then
            from (Integers.ceilingDivide -rest coefficient)
        else
            between 0I (Integers.floorDivide rest -coefficient)

[<RequireQualifiedAccess>]
module internal Model =
    let within (variable: int) (range: Interval) (model: Model) : Model =
        let narrowed = Interval.intersect model.Box[variable] range
        { model with Box = Array.updateAt variable narrowed model.Box }

    /// Adds equations and inequalities. Those on one variable go into the box.
    let require (equations: LinearForm list) (inequalities: LinearForm list) (model: Model) : Model =
        let box = Array.copy model.Box
        let absorbs (row: LinearForm) : bool =
            if row.Columns.Length = 1 then
                box[row.Last] <- Interval.intersect box[row.Last] (Interval.solving row.Coefficients[0] row.Constant)
            row.Columns.Length = 1 || (row.IsConstant && row.Constant.Sign >= 0)
        let absorbsBoth (row: LinearForm) = absorbs row && absorbs (Form.negate row)
        let equations = List.filter (absorbsBoth >> not) equations @ model.Equations
        let inequalities = List.filter (absorbs >> not) inequalities @ model.Inequalities
        { model with Box = box; Equations = equations; Inequalities = inequalities }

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

    /// The linear part alone.
    let polyhedron (meter: Meter) (model: Model) : Polyhedron option =
        Polyhedron.create meter model.Box.Length (equations model) (inequalities model)
