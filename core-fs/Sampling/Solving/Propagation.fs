namespace Mgu.Core.Sampling

open Mgu.Core
open Mgu.Core.Linear

/// Narrows a box by each constraint in turn. It never loses a solution, and proves what it can along the way.
[<Sealed>]
type private Narrower(meter: Meter, box: Interval[]) =
    let mutable changed = true
    let mutable empty = box |> Array.exists _.IsEmpty

    let narrow (variable: int) (range: Interval) : unit =
        let old = box[variable]
        let narrowed = Interval.intersect old range
        let isSameHigh = narrowed.High.IsNone || (old.High.IsSome && narrowed.High.Value.Equals old.High.Value)
        if narrowed.IsEmpty then
            empty <- true
        elif not (isSameHigh && narrowed.Low.Equals old.Low) then
            box[variable] <- narrowed
            changed <- true

    let atLeast (variable: int) (low: bigint voption) : unit =
        if low.IsSome then narrow variable (Interval.from low.Value)

    let atMost (variable: int) (high: bigint voption) : unit = narrow variable { Low = bigint.Zero; High = high }

    /// Each term of `sign * form` must make up for the most that the others can be.
    let row (sign: bigint) (form: LinearForm) : unit =
        let highest (index: int) = Interval.highest (sign * form.Coefficients[index]) box[form.Columns[index]]
        let mutable sum = sign * form.Constant
        let mutable endless = 0
        for index in 0 .. form.Columns.Length - 1 do
            match highest index with
            | ValueSome value -> sum <- sum + value
            | ValueNone -> endless <- endless + 1
        meter.Spend(1 + 6 * form.Columns.Length, sum)
        if endless = 0 && sum.Sign < 0 then empty <- true
        for index in 0 .. form.Columns.Length - 1 do
            let own = highest index
            if endless = (if own.IsSome then 0 else 1) then
                let rest = sum - ValueOption.defaultValue bigint.Zero own
                narrow form.Columns[index] (Interval.solving (sign * form.Coefficients[index]) rest)

    let times (left: bigint) (right: bigint) : bigint voption =
        let length = left.GetBitLength() + right.GetBitLength()
        meter.Spend(4, bigint.Max(left, right))
        if length > SamplingLimits.coefficient.Most then ValueNone else ValueSome(left * right)

    let raised (root: bigint) (exponent: bigint) : bigint voption =
        let power = Integers.tryPower SamplingLimits.coefficient.Most root exponent
        meter.Spend(4, ValueOption.defaultValue root power)
        power

    let both (operation: bigint -> bigint -> bigint voption) (left: int) (right: int) : bigint voption =
        ValueOption.map2 operation box[left].High box[right].High |> ValueOption.flatten

    let factor (product: int) (own: int) (other: int) : unit =
        let products, others = box[product], box[other]
        if products.Low.Sign > 0 then
            let most = bigint.Max(1I, ValueOption.defaultValue products.Low others.High)
            atLeast own (ValueSome(Integers.ceilingDivide products.Low most))
        if others.Low.Sign > 0 then
            atMost own (products.High |> ValueOption.map (fun most -> most / others.Low))
        if products.IsFixed && products.Low.Sign > 0 && not empty then
            // The factor is a divisor: some trial divisions move its bound to the next.
            let mutable low = box[own].Low
            let last = bigint.Min(low + 512I, ValueOption.defaultValue products.Low box[own].High)
            while low <= last && not (products.Low % low).IsZero do
                meter.Spend(2, products.Low)
                low <- low + 1I
            atLeast own (ValueSome low)

    /// The least number in a range at which a rising function, none where it is huge, reaches `target`.
    let rec reaching (apply: bigint -> bigint voption) (target: bigint) (low: bigint) (high: bigint) : bigint =
        let middle = (low + high) >>> 1
        if low >= high then
            high
        elif apply middle |> ValueOption.forall (fun value -> value >= target) then
            reaching apply target low middle
        else
            reaching apply target (middle + 1I) high

    let power (result: int) (root: int) (exponent: int) : unit =
        let roots, exponents = box[root], box[exponent]
        if roots.Low.Sign > 0 || exponents.Low.Sign > 0 then
            atLeast result (raised roots.Low exponents.Low)
        if roots.High |> ValueOption.exists (fun most -> most <= 1I) then
            atMost result (ValueSome 1I)
        atMost result (both (fun most -> raised (bigint.Max(1I, most))) root exponent)
        let results = box[result]
        let leastExponent (root: bigint) (target: bigint) =
            reaching (raised root) target 0I (bigint (target.GetBitLength()))
        let leastRoot (exponent: bigint) (target: bigint) =
            let length = int (bigint (target.GetBitLength()) / exponent)
            reaching (fun root -> raised root exponent) target 0I (2I <<< length)
        let modest (value: bigint) = value.GetBitLength() < SamplingLimits.coefficient.Most
        if results.Low > 1I && modest results.Low then
            atLeast root (ValueSome 2I)
            atLeast exponent (ValueSome 1I)
            if roots.High.IsSome && roots.High.Value > 1I then
                atLeast exponent (ValueSome(leastExponent roots.High.Value results.Low))
            if not roots.IsFixed && exponents.High.IsSome && exponents.High.Value.Sign > 0 then
                atLeast root (ValueSome(leastRoot exponents.High.Value results.Low))
        match results.High with
        | ValueSome most when modest (most + 1I) ->
            if roots.Low > 1I then
                atMost exponent (ValueSome(leastExponent roots.Low (most + 1I) - 1I))
            if not roots.IsFixed && exponents.Low.Sign > 0 then
                atMost root (ValueSome(leastRoot exponents.Low (most + 1I) - 1I))
        | _ -> ()

    let minimum (least: int) (own: int) (other: int) : unit =
        atMost least box[own].High
        atLeast own (ValueSome box[least].Low)
        if box[least].High |> ValueOption.exists (fun most -> most < box[other].Low) then
            atMost own box[least].High

    let atom (atom: Atom) : unit =
        meter.Spend 20
        match atom with
        | Atom.Product(product, left, right) ->
            atLeast product (times box[left].Low box[right].Low)
            atMost product (both times left right)
            factor product left right
            factor product right left
            if left = right then
                let root (target: bigint) =
                    reaching (fun value -> times value value) target 0I (2I <<< int (target.GetBitLength() / 2L))
                if box[product].Low.GetBitLength() <= 1024L then
                    atLeast left (ValueSome(root box[product].Low))
                let most = box[product].High |> ValueOption.filter (fun most -> most.GetBitLength() <= 1024L)
                atMost left (most |> ValueOption.map (fun most -> root (most + 1I) - 1I))
        | Atom.Power(result, root, exponent) -> power result root exponent
        | Atom.Bits(count, argument, discount) ->
            let bits = Atoms.bits discount
            narrow count { Low = bits box[argument].Low; High = ValueOption.map bits box[argument].High }
            narrow argument (Atoms.withBits (raised 2I) discount box[count])
        | Atom.Min(least, first, second) ->
            atLeast least (ValueSome(bigint.Min(box[first].Low, box[second].Low)))
            minimum least first second
            minimum least second first
        | Atom.Prime prime -> atLeast prime (ValueSome 2I)
        | Atom.NonZero _ -> ()

    /// False if the box is left empty. Bounds can creep for ever, so the rounds are few.
    member _.Run(model: Model) : bool =
        let mutable rounds = 12
        while changed && not empty && rounds > 0 do
            changed <- false
            rounds <- rounds - 1
            for equation in model.Equations do
                row bigint.One equation
                row bigint.MinusOne equation
            List.iter (row bigint.One) model.Inequalities
            List.iter atom model.Atoms
        not empty

[<RequireQualifiedAccess>]
module internal Propagation =
    /// The same solutions in a narrower box, with the atoms that it makes linear gone; None only if there are none.
    [<TailCall>]
    let rec settle (meter: Meter) (model: Model) : Model option =
        let box = Array.copy model.Box
        meter.Spend(10 + box.Length)
        if Narrower(meter, box).Run model then
            let step (current: Model) (atom: Atom) =
                let isEmpty = current.Box |> Array.exists _.IsEmpty
                if isEmpty then current else defaultArg (Atoms.tryLinearise meter current atom) current
            let next = List.fold step { model with Box = box } model.Atoms
            if next.Atoms.Length < model.Atoms.Length then settle meter next else Some next
        else
            None
