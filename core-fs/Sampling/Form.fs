namespace Mgu.Core.Sampling

open System
open System.Numerics
open Mgu.Core.Constraints

/// An affine form with integer coefficients, stored sparsely: columns ascend, and no coefficient is zero.
[<CustomEquality; NoComparison>]
type internal Form = {
    Columns: int[]
    Coefficients: BigInteger[]
    Constant: BigInteger
} with

    member form.IsConstant: bool = form.Columns.Length = 0

    /// The greatest column; -1 for a constant.
    member form.Last: int = if form.IsConstant then -1 else form.Columns[form.Columns.Length - 1]

    member form.Coefficient(column: int) : BigInteger =
        let index = Array.BinarySearch(form.Columns, column)
        if index < 0 then BigInteger.Zero else form.Coefficients[index]

    override form.Equals(other: obj) : bool =
        match other with
        | :? Form as other ->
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
type internal Point = BigInteger[]

[<RequireQualifiedAccess>]
module internal Form =
    let constant (value: BigInteger) : Form = { Columns = [||]; Coefficients = [||]; Constant = value }

    let variable (column: int) : Form = { Columns = [| column |]; Coefficients = [| 1I |]; Constant = 0I }

    /// From terms in any order, with each column at most once.
    let ofTerms (terms: (int * BigInteger) seq) (constant: BigInteger) : Form =
        let columns, coefficients =
            terms |> Seq.filter (fun (_, value) -> not value.IsZero) |> Seq.toArray |> Array.unzip
        Array.Sort(columns, coefficients)
        { Columns = columns; Coefficients = coefficients; Constant = constant }

    let terms (form: Form) : (int * BigInteger) seq = Seq.zip form.Columns form.Coefficients

    /// The sum of the first `count` variables.
    let total (count: int) : Form = {
        Columns = Array.init count id
        Coefficients = Array.create count 1I
        Constant = 0I
    }

    /// `a * left + b * right`.
    let combine (a: BigInteger) (left: Form) (b: BigInteger) (right: Form) : Form =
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
        {
            Columns = if count = columns.Length then columns else Array.take count columns
            Coefficients = if count = columns.Length then coefficients else Array.take count coefficients
            Constant = a * left.Constant + b * right.Constant
        }

    let add (left: Form) (right: Form) : Form = combine BigInteger.One left BigInteger.One right
    let subtract (left: Form) (right: Form) : Form = combine BigInteger.One left BigInteger.MinusOne right
    let shift (amount: BigInteger) (form: Form) : Form = { form with Constant = form.Constant + amount }

    let scale (factor: BigInteger) (form: Form) : Form =
        if factor.IsZero then
            constant factor
        else
            let coefficients = form.Coefficients |> Array.map (fun value -> factor * value)
            { form with Coefficients = coefficients; Constant = factor * form.Constant }

    let negate (form: Form) : Form = scale BigInteger.MinusOne form

    /// Is not negative where the form is at least `least`.
    let atLeast (least: BigInteger) (form: Form) : Form = shift -least form

    /// Is not negative where the form is at most `most`.
    let atMost (most: BigInteger) (form: Form) : Form = shift most (negate form)

    let evaluate (point: Point) (form: Form) : BigInteger =
        let mutable sum = form.Constant
        for index in 0 .. form.Columns.Length - 1 do
            sum <- sum + form.Coefficients[index] * point[form.Columns[index]]
        sum

    /// Puts `values[i]` in the place of variable `i`.
    let substitute (work: Work) (values: Form[]) (form: Form) : Form =
        let mutable sum = constant form.Constant
        for index in 0 .. form.Columns.Length - 1 do
            sum <- combine BigInteger.One sum form.Coefficients[index] values[form.Columns[index]]
            work.Spend(8 + sum.Columns.Length, form.Coefficients[index])
        sum

    let rename (column: int -> int) (form: Form) : Form =
        ofTerms (terms form |> Seq.map (fun (old, value) -> column old, value)) form.Constant

    /// Form `i` of the result has the coefficients of column `i`, and `constant i`.
    let transpose (count: int) (constant: int -> BigInteger) (forms: Form[]) : Form[] =
        let gathered = Array.init count (fun _ -> ResizeArray())
        forms
        |> Array.iteri (fun index form ->
            for column, value in terms form do
                gathered[column].Add(index, value))
        gathered |> Array.mapi (fun column found -> ofTerms found (constant column))

    /// The greatest common divisor of the coefficients; 0 for a constant.
    let content (form: Form) : BigInteger =
        let divisor (common: BigInteger) (value: BigInteger) =
            if common.IsOne then common else BigInteger.GreatestCommonDivisor(common, value)
        Array.fold divisor BigInteger.Zero form.Coefficients

    /// Divides by a common divisor of the coefficients, and rounds the constant down.
    let divide (divisor: BigInteger) (form: Form) : Form =
        if divisor.IsOne || divisor.IsZero then
            form
        else
            let coefficients = form.Coefficients |> Array.map (fun value -> value / divisor)
            {
                form with
                    Coefficients = coefficients
                    Constant = Whole.floorDivide form.Constant divisor
            }

    /// The tightest form that is not negative at the same integer points.
    let tighten (form: Form) : Form = divide (content form) form

    /// The form without its constant.
    let direction (form: Form) : Form = { form with Constant = BigInteger.Zero }
