namespace Mgu.Core.Sampling

open System.Collections.Generic
open System.Linq
open MathNet.Numerics
open Mgu.Core
open Mgu.Core.Linear

/// Cryptol's operators on finite values. Each gives a form, and records the rows and atoms that define it.
[<Sealed>]
type internal CryptolArithmetic(meter: Meter, variables: int) =
    let equations = List<LinearForm>()
    let inequalities = List<LinearForm>()
    let atoms = List<Atom>()
    let names = Dictionary<LinearForm, int>()
    let results = Dictionary<Atom, int>()
    let divisions = Dictionary<struct (LinearForm * LinearForm), LinearForm * LinearForm>()
    let mutable size = 0
    let mutable impossible = false

    let grow (count: int) : int =
        size <- size + count
        SamplingLimits.coupled.Check size
        size - count

    do grow variables |> ignore

    /// A variable that equals the form.
    let named (form: LinearForm) : int =
        match names.TryGetValue form with
        | true, variable -> variable
        | _ when form.Columns.Length = 1 && form.Coefficients[0].IsOne && form.Constant.IsZero -> form.Last
        | _ ->
            let variable = grow 1
            names[form] <- variable
            equations.Add(Form.subtract (Form.variable variable) form)
            variable

    /// The result of an atom, which is the same variable each time.
    let defined (define: int -> Atom) : LinearForm =
        if not (results.ContainsKey(define -1)) then
            results[define -1] <- grow 1
            atoms.Add(define (size - 1))
        Form.variable results[define -1]

    /// What has been required so far, each thing once. `range` bounds each variable.
    member _.ToModel(range: int -> Interval) : Model = {
        Box = Array.init size range
        Equations = List.ofSeq (equations.Distinct())
        Inequalities = List.ofSeq (inequalities.Distinct())
        Atoms = List.ofSeq (atoms.Distinct())
    }

    /// Whether something required is false already. From then on, results mean nothing.
    member _.Impossible: bool = impossible

    member _.Require(condition: bool) : unit = if not condition then impossible <- true

    member this.Zero(form: LinearForm) : unit =
        if form.IsConstant then this.Require form.Constant.IsZero else equations.Add form

    member this.NotNegative(form: LinearForm) : unit =
        if form.IsConstant then this.Require(form.Constant.Sign >= 0) else inequalities.Add form

    member this.NonZero(form: LinearForm) : unit =
        if form.IsConstant then
            this.Require(form.Constant <> 0I)
        else
            atoms.Add(Atom.NonZero form)

    member this.Prime(form: LinearForm, denominator: bigint) : unit =
        if form.IsConstant then
            this.Require((form.Constant % denominator).IsZero && Primes.isPrime meter (form.Constant / denominator))
        elif denominator.IsOne then
            atoms.Add(Atom.Prime(named form))
        else
            let whole = grow 1
            equations.Add(Form.combine denominator (Form.variable whole) -1I form)
            atoms.Add(Atom.Prime whole)

    member _.Multiply(left: LinearForm, right: LinearForm) : LinearForm =
        if left.IsConstant then
            Form.scale left.Constant right
        elif right.IsConstant then
            Form.scale right.Constant left
        else
            let first, second = named left, named right
            defined (fun product -> Atom.Product(product, min first second, max first second))

    /// The quotient and the remainder of a natural. The divisor is required to be positive.
    member this.Divide(dividend: LinearForm, divisor: LinearForm) : LinearForm * LinearForm =
        this.NotNegative(Form.atLeast 1I divisor)
        match divisions.TryGetValue(struct (dividend, divisor)) with
        | true, known -> known
        | _ when impossible || dividend = Form.constant 0I -> dividend, dividend
        | _ when dividend = divisor -> Form.constant 1I, Form.constant 0I
        | _ when dividend.IsConstant && divisor.IsConstant ->
            Form.constant (dividend.Constant / divisor.Constant), Form.constant (dividend.Constant % divisor.Constant)
        | _ ->
            let quotient = Form.variable (grow 1)
            let remainder = Form.subtract dividend (this.Multiply(quotient, divisor))
            this.NotNegative remainder
            this.NotNegative(Form.atLeast 1I (Form.subtract divisor remainder))
            divisions[struct (dividend, divisor)] <- (quotient, remainder)
            quotient, remainder

    /// The remainder of any form by a positive constant, which is that of a form with no negative coefficient.
    member this.Modulo(dividend: LinearForm, modulus: bigint) : LinearForm =
        let terms =
            Form.terms dividend |> Seq.map (fun (column, value) -> column, Euclid.Modulus(value, modulus))
        snd (this.Divide(Form.ofTerms terms (Euclid.Modulus(dividend.Constant, modulus)), Form.constant modulus))

    member _.Power(root: LinearForm, exponent: LinearForm) : LinearForm =
        if root.IsConstant && exponent.IsConstant then
            Form.constant (Atoms.power meter root.Constant exponent.Constant)
        else
            let first, second = named root, named exponent
            defined (fun power -> Atom.Power(power, first, second))

    member _.Bits(argument: LinearForm, discount: int) : LinearForm =
        if argument.IsConstant then
            Form.constant (Atoms.bits discount argument.Constant)
        else
            let variable = named argument
            defined (fun bits -> Atom.Bits(bits, variable, discount))

    member _.Min(left: LinearForm, right: LinearForm) : LinearForm =
        let excess = Form.subtract left right
        if excess.IsConstant then
            if excess.Constant.Sign > 0 then right else left
        else
            let first, second = named left, named right
            defined (fun least -> Atom.Min(least, min first second, max first second))
