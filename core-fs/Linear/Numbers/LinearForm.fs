namespace Mgu.Core.Linear

open System
open Mgu.Core

/// A sum such as `2*x0 - x5 + 7`, with integer coefficients. It is the one sparse row: an equation `form = 0`, an
/// inequality `form >= 0` or, with no constant, a vector. Columns ascend, and no coefficient is zero.
[<CustomEquality; NoComparison>]
type internal LinearForm = {
    Columns: int[]
    Coefficients: bigint[]
    Constant: bigint
} with

    member form.IsConstant: bool = form.Columns.Length = 0

    /// The greatest column; -1 for a constant.
    member form.Last: int = if form.IsConstant then -1 else form.Columns[form.Columns.Length - 1]

    /// The coefficient of the last column, for a form that has one.
    member form.Leading: bigint = form.Coefficients[form.Columns.Length - 1]

    /// The coefficient of the greatest magnitude; 0 for a constant.
    member form.Largest: bigint = Array.fold (fun a b -> bigint.MaxMagnitude(a, b)) 0I form.Coefficients

    member form.Coefficient(column: int) : bigint =
        let index = Array.BinarySearch(form.Columns, column)
        if index < 0 then bigint.Zero else form.Coefficients[index]

    override form.Equals(other: obj) : bool =
        match other with
        | :? LinearForm as other ->
            form.Constant.Equals other.Constant
            && MemoryExtensions.SequenceEqual(ReadOnlySpan form.Columns, ReadOnlySpan other.Columns)
            && MemoryExtensions.SequenceEqual(ReadOnlySpan form.Coefficients, ReadOnlySpan other.Coefficients)
        | _ -> false

    override form.GetHashCode() : int =
        let mutable hash = form.Constant.GetHashCode()
        for index in 0 .. form.Columns.Length - 1 do
            hash <- HashCode.Combine(hash, form.Columns[index], form.Coefficients[index])
        hash

/// A value for each variable.
type internal Point = bigint[]

/// Arithmetic on linear forms.
[<RequireQualifiedAccess>]
module internal Form =
    let constant (value: bigint) : LinearForm = { Columns = [||]; Coefficients = [||]; Constant = value }

    let variable (column: int) : LinearForm = { Columns = [| column |]; Coefficients = [| 1I |]; Constant = 0I }

    let private ofFirst (count: int) (columns: int[]) (values: bigint[]) (constant: bigint) : LinearForm = {
        Columns = if count = columns.Length then columns else Array.take count columns
        Coefficients = if count = columns.Length then values else Array.take count values
        Constant = constant
    }

    /// From columns in any order, and their coefficients. Both arrays are used up.
    let ofArrays (columns: int[]) (coefficients: bigint[]) (constant: bigint) : LinearForm =
        let mutable count = 0
        for index in 0 .. columns.Length - 1 do
            columns[count] <- columns[index]
            coefficients[count] <- coefficients[index]
            if not coefficients[index].IsZero then count <- count + 1
        if count > 1 then
            Array.Sort(columns, coefficients, 0, count)
        ofFirst count columns coefficients constant

    /// From terms in any order, with each column at most once.
    let ofTerms (terms: (int * bigint) seq) (constant: bigint) : LinearForm =
        (Array.unzip (Seq.toArray terms) ||> ofArrays) constant

    let terms (form: LinearForm) : (int * bigint)[] = Array.zip form.Columns form.Coefficients

    /// The sum of the first `count` variables.
    let total (count: int) : LinearForm = ofArrays (Array.init count id) (Array.create count 1I) 0I

    /// `a * left + b * right`.
    let combine (a: bigint) (left: LinearForm) (b: bigint) (right: LinearForm) : LinearForm =
        let columns = Array.zeroCreate (left.Columns.Length + right.Columns.Length)
        let coefficients = Array.zeroCreate columns.Length
        let mutable i = 0
        let mutable j = 0
        let mutable count = 0
        while i + j < columns.Length do
            let first = if i < left.Columns.Length then left.Columns[i] else Int32.MaxValue
            let second = if j < right.Columns.Length then right.Columns[j] else Int32.MaxValue
            let value =
                if first < second then a * left.Coefficients[i]
                elif second < first then b * right.Coefficients[j]
                else a * left.Coefficients[i] + b * right.Coefficients[j]
            if first <= second then i <- i + 1
            if second <= first then j <- j + 1
            if not value.IsZero then
                columns[count] <- min first second
                coefficients[count] <- value
                count <- count + 1
        ofFirst count columns coefficients (a * left.Constant + b * right.Constant)

    let add (left: LinearForm) (right: LinearForm) : LinearForm = combine bigint.One left bigint.One right
    let subtract (left: LinearForm) (right: LinearForm) : LinearForm = combine 1I left bigint.MinusOne right
    let shift (amount: bigint) (form: LinearForm) : LinearForm = { form with Constant = form.Constant + amount }

    let scale (factor: bigint) (form: LinearForm) : LinearForm =
        if factor.IsZero then
            constant factor
        else
            let coefficients = form.Coefficients |> Array.map (fun value -> factor * value)
            { form with Coefficients = coefficients; Constant = factor * form.Constant }

    let negate (form: LinearForm) : LinearForm = scale bigint.MinusOne form

    /// Is not negative where the form is at least `least`.
    let atLeast (least: bigint) (form: LinearForm) : LinearForm = shift -least form

    /// Is not negative where the form is at most `most`.
    let atMost (most: bigint) (form: LinearForm) : LinearForm = shift most (negate form)

    let evaluate (point: Point) (form: LinearForm) : bigint =
        let mutable sum = form.Constant
        for index in 0 .. form.Columns.Length - 1 do
            sum <- sum + form.Coefficients[index] * point[form.Columns[index]]
        sum

    /// Whether no row is negative at the point.
    let allHold (rows: LinearForm seq) (point: Point) : bool =
        rows |> Seq.forall (fun row -> (evaluate point row).Sign >= 0)

    /// Puts `values[i]` in the place of variable `i`.
    let substitute (meter: Meter) (values: LinearForm[]) (form: LinearForm) : LinearForm =
        let mutable sum = constant form.Constant
        for index in 0 .. form.Columns.Length - 1 do
            sum <- combine bigint.One sum form.Coefficients[index] values[form.Columns[index]]
            meter.Spend(8 + sum.Columns.Length, form.Coefficients[index])
        sum

    let rename (column: int -> int) (form: LinearForm) : LinearForm =
        ofArrays (Array.map column form.Columns) (Array.copy form.Coefficients) form.Constant

    /// Form `i` of the result has the coefficients of column `i`, and no constant.
    let transpose (count: int) (forms: LinearForm[]) : LinearForm[] =
        let gathered = Array.init count (fun _ -> ResizeArray())
        for index in 0 .. forms.Length - 1 do
            for column in forms[index].Columns do
                gathered[column].Add index
        Array.init count (fun column ->
            let indices = gathered[column].ToArray()
            ofArrays indices (indices |> Array.map (fun index -> forms[index].Coefficient column)) 0I)

    /// The form without its constant.
    let direction (form: LinearForm) : LinearForm = { form with Constant = bigint.Zero }

    /// The greatest common divisor of a natural, the coefficients and the constant.
    let commonDivisor (meter: Meter) (number: bigint) (form: LinearForm) : bigint =
        Array.fold (Integers.gcd meter) (Integers.gcd meter number form.Constant) form.Coefficients

    /// The greatest common divisor of the coefficients; 0 for a constant.
    let content (meter: Meter) (form: LinearForm) : bigint = commonDivisor meter 0I (direction form)

    /// Divides by a common divisor of the coefficients, and rounds the constant down.
    let divide (divisor: bigint) (form: LinearForm) : LinearForm =
        if divisor.IsOne || divisor.IsZero then
            form
        else
            let coefficients = form.Coefficients |> Array.map (fun value -> value / divisor)
            let rounded = Integers.floorDivide form.Constant divisor
            { form with Coefficients = coefficients; Constant = rounded }

    /// The tightest form that is not negative at the same integer points.
    let tighten (meter: Meter) (form: LinearForm) : LinearForm = divide (content meter form) form

    /// The pieces of the text of a sum, such as `-x + 2*y - 7`, in the given order. A constant has no name.
    let spell (terms: (string option * bigint) seq) : string seq =
        let piece (place: int) (name: string option, coefficient: bigint) =
            let sign =
                if coefficient.Sign < 0 then (if place = 0 then "-" else " - ")
                elif place = 0 then ""
                else " + "
            match name, abs coefficient with
            | None, size -> sign + Integers.decimal size
            | Some name, size -> sign + (if size.IsOne then "" else Integers.decimal size + "*") + name
        if Seq.isEmpty terms then [ "0" ] else Seq.mapi piece terms
