/// The non-linear conditions of a model, its atoms: what each means, and what linear constraints can say of it.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Sampling.Atoms

open Mgu.Core
open Mgu.Core.Linear

let bits (discount: int) (argument: bigint) : bigint =
    bigint (bigint.Max(argument - bigint discount, bigint.Zero).GetBitLength())

let power (meter: Meter) (root: bigint) (exponent: bigint) : bigint =
    match Integers.tryPower Limits.numberBits.Most root exponent with
    | ValueSome value ->
        meter.Spend(2, value)
        value
    | ValueNone -> Limits.numberBits.Of("a power").Exceed()

/// The arguments whose number of bits is in a range, as far as `twoTo` gives the powers of two.
let withBits (twoTo: bigint -> bigint voption) (discount: int) (range: Interval) : Interval =
    let greatest (count: bigint) = twoTo count |> ValueOption.map (fun value -> value + bigint (discount - 1))
    let below = if range.Low.IsZero then ValueNone else greatest (range.Low - 1I)
    { Low = defaultValueArg below -1I + 1I; High = ValueOption.bind greatest range.High }

let holds (meter: Meter) (point: Point) (atom: Atom) : bool =
    match atom with
    | Atom.Product(product, left, right) -> point[product] = point[left] * point[right]
    | Atom.Power(power, root, exponent) ->
        Integers.tryPower (point[power].GetBitLength()) point[root] point[exponent]
        |> ValueOption.contains point[power]
    | Atom.Bits(count, argument, discount) -> point[count] = bits discount point[argument]
    | Atom.Min(least, first, second) -> point[least] = bigint.Min(point[first], point[second])
    | Atom.NonZero form -> not (Form.evaluate point form).IsZero
    | Atom.Prime prime -> Primes.isPrime meter point[prime]

/// The greatest value of a form in a box.
let highest (box: Interval[]) (form: LinearForm) : bigint voption =
    let add (sum: bigint voption) (column: int) (coefficient: bigint) =
        ValueOption.map2 (+) sum (Interval.highest coefficient box[column])
    Array.fold2 add (ValueSome form.Constant) form.Columns form.Coefficients

let private difference (first: int) (second: int) : LinearForm =
    Form.subtract (Form.variable first) (Form.variable second)

/// The model with linear constraints in the place of an atom, if the box makes the two the same.
let tryLinearise (meter: Meter) (model: Model) (atom: Atom) : Model option =
    let box = model.Box
    let equal (variable: int) (form: LinearForm) =
        Some(Model.require [ Form.subtract (Form.variable variable) form ] [] model)
    let negative (form: LinearForm) = highest box form |> ValueOption.exists (fun most -> most.Sign < 0)
    let verdict (holds: bool) = Some(if holds then model else Model.require [ Form.constant 1I ] [] model)
    match atom with
    | Atom.Product(result, first, second)
    | Atom.Power(result, first, second) when
        min box[first].Low box[second].Low > 1I && List.contains (Atom.Prime result) model.Atoms
        ->
        verdict false
    | Atom.Product(product, left, right) when box[left].IsFixed ->
        equal product (Form.scale box[left].Low (Form.variable right))
    | Atom.Product(product, left, right) when box[right].IsFixed ->
        equal product (Form.scale box[right].Low (Form.variable left))
    | Atom.Power(result, root, exponent) ->
        let roots, exponents = box[root], box[exponent]
        let idle = roots.IsFixed && (roots.Low.IsOne || (roots.Low.IsZero && exponents.Low.Sign > 0))
        if idle || (exponents.IsFixed && (roots.IsFixed || exponents.Low.IsZero)) then
            equal result (Form.constant (power meter roots.Low exponents.Low))
        elif exponents.IsFixed && exponents.Low.IsOne then
            equal result (Form.variable root)
        else
            None
    | Atom.Bits(count, argument, discount) when box[argument].IsFixed ->
        equal count (Form.constant (bits discount box[argument].Low))
    | Atom.Bits(count, argument, discount) when box[count].IsFixed ->
        Some(Model.within argument (withBits (power meter 2I >> ValueSome) discount box[count]) model)
    | Atom.Min(least, first, second) when negative (Form.shift -1I (difference first second)) ->
        equal least (Form.variable first)
    | Atom.Min(least, first, second) when negative (Form.shift -1I (difference second first)) ->
        equal least (Form.variable second)
    | Atom.NonZero form when negative form || negative (Form.negate form) -> verdict true
    | Atom.NonZero form when form.Columns |> Array.forall (fun column -> box[column].IsFixed) -> verdict false
    | Atom.Prime prime when box[prime].IsFixed -> verdict (Primes.isPrime meter box[prime].Low)
    | _ -> None
    |> Option.map (Model.without atom)

/// McCormick's bounds: the product of the distances to a corner of the box has a known sign.
let private aroundProduct (box: Interval[]) (product: int) (left: int) (right: int) : LinearForm list =
    let ends (range: Interval) = [ 1I, range.Low; if range.High.IsSome then -1I, range.High.Value ]
    [
        for leftSign, a in ends box[left] do
            for rightSign, b in ends box[right] do
                if max (a.GetBitLength()) (b.GetBitLength()) <= 1024L then
                    let cross = Form.combine b (Form.variable left) a (Form.variable right)
                    Form.subtract (Form.variable product) cross
                    |> Form.shift (a * b)
                    |> Form.scale (leftSign * rightSign)
    ]

let private envelope (box: Interval[]) (atom: Atom) : LinearForm list =
    match atom with
    | Atom.Product(square, left, right) when left = right ->
        // A square lies above the chord between two neighbouring whole numbers.
        let low = box[left].Low
        let chord = Form.combine 1I (Form.variable square) -(2I * low + 1I) (Form.variable left)
        Form.shift (low * (low + 1I)) chord :: aroundProduct box square left right
    | Atom.Product(product, left, right) -> aroundProduct box product left right
    | Atom.Power(power, root, exponent) -> [
        if box[root].Low >= 2I then
            Form.shift -1I (difference power exponent)
        if box[exponent].Low >= 1I then difference power root
      ]
    | Atom.Bits(count, argument, _) -> [ difference argument count ]
    | Atom.Min(least, first, second) -> [ difference first least; difference second least ]
    | Atom.NonZero _
    | Atom.Prime _ -> []

/// A form that an atom makes a multiple of a modulus: a prime above 2 is odd, and a power has its root's factors.
let private congruence (box: Interval[]) (atom: Atom) : (LinearForm * bigint) option =
    match atom with
    | Atom.Prime prime when box[prime].Low > 2I -> Some(Form.shift -1I (Form.variable prime), 2I)
    | Atom.Power(power, root, exponent) when box[root].IsFixed && box[root].Low > 1I ->
        match Integers.tryPower 1024L box[root].Low (min box[exponent].Low 64I) with
        | ValueSome modulus -> Some(Form.variable power, modulus)
        | ValueNone -> None
    | _ -> None

/// A polyhedron that holds every solution of the model; None only if there is none.
let relax (meter: Meter) (model: Model) : Polyhedron option =
    let size = model.Box.Length
    let linear = Model.require [] (List.collect (envelope model.Box) model.Atoms) model
    let multiples =
        List.choose (congruence model.Box) model.Atoms
        |> List.mapi (fun index (form, modulus) -> Form.combine 1I form -modulus (Form.variable (size + index)))
    Polyhedron.create meter (size + multiples.Length) (multiples @ Model.equations linear) (Model.inequalities linear)
    |> Option.map (fun polyhedron -> { polyhedron with Coordinates = Array.take size polyhedron.Coordinates })

/// The ways to make an atom linear: by fixing one variable, or by taking one of two sides.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type Split =
    | Fix of control: int
    | Sides of first: Model * second: Model

let choice (model: Model) (atom: Atom) : Split =
    let box = model.Box
    let side (equations: LinearForm list) (inequality: LinearForm) =
        Model.without atom model |> Model.require equations [ inequality ]
    match atom with
    | Atom.Product(_, left, right) ->
        match box[left].Span, box[right].Span with
        | ValueSome first, ValueSome second when first <= second -> Split.Fix left
        | _, ValueSome _ -> Split.Fix right
        | _ -> Split.Fix left
    | Atom.Power(_, root, exponent) -> Split.Fix(if box[exponent].IsFixed then root else exponent)
    | Atom.Bits(count, _, _) -> Split.Fix count
    | Atom.Prime prime -> Split.Fix prime
    | Atom.Min(least, first, second) ->
        let below = side [ difference least first ] (difference second first)
        Split.Sides(below, side [ difference least second ] (Form.atLeast 1I (difference first second)))
    | Atom.NonZero form -> Split.Sides(side [] (Form.atMost -1I form), side [] (Form.atLeast 1I form))
