/// Integer lattices, given by the rows of a basis. Rows are changed in place, by steps that keep the lattice.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Diophantine.Lattice

open System.Numerics
open Mgu.Core
open Mgu.Core.Constraints

/// The steps that one product of these numbers takes. It refuses one that is larger than a number may be.
let productSteps (left: BigInteger) (right: BigInteger) : int64 =
    let leftBits, rightBits = left.GetBitLength(), right.GetBitLength()
    if leftBits + rightBits > int64 Capacity.NumberBits + 1L then
        Capacity.exceeded "a number in the search" (int64 Capacity.NumberBits) "bits"
    4L + (1L + leftBits / 64L) * (1L + rightBits / 64L)

/// The greatest common divisor. It goes by Euclid's steps while both numbers are so large that one call could not be
/// cancelled in time.
let gcd (meter: Meter) (left: BigInteger) (right: BigInteger) : BigInteger =
    let mutable larger, smaller = left, right
    while min (larger.GetBitLength()) (smaller.GetBitLength()) > 65_536L do
        meter.Spend(larger.GetBitLength() / 64L)
        let remainder = larger % smaller
        larger <- smaller
        smaller <- remainder
    meter.Spend(4L + smaller.GetBitLength())
    BigInteger.GreatestCommonDivisor(larger, smaller)

/// Adds `factor * source` to `target`.
let addMultiple (meter: Meter) (target: BigInteger[]) (factor: BigInteger) (source: BigInteger[]) : unit =
    if not factor.IsZero then
        meter.Spend source.Length
        for column in 0 .. source.Length - 1 do
            if not source[column].IsZero then
                meter.Spend(productSteps factor source[column])
                target[column] <- target[column] + factor * source[column]

/// Brings `vector[column]` into `0 .. pivot[column] - 1` by a multiple of `pivot`.
let reduce (meter: Meter) (vector: BigInteger[]) (column: int, pivot: BigInteger[]) : unit =
    addMultiple meter vector (-(Whole.floorDivide vector[column] pivot[column])) pivot

/// Euclid's algorithm on a column. It takes out of `rows` the one that is left with a positive entry there, if any.
let extract (meter: Meter) (rows: ResizeArray<BigInteger[]>) (column: int) : BigInteger[] option =
    meter.Spend rows.Count
    let active = rows.FindAll(fun row -> not row[column].IsZero)
    let least () =
        active |> Seq.reduce (fun best row -> if abs row[column] < abs best[column] then row else best)
    if active.Count = 0 then
        None
    else
        while active.Count > 1 || active[0].[column].Sign < 0 do
            let pivot = least ()
            if pivot[column].Sign < 0 then
                for index in 0 .. pivot.Length - 1 do
                    pivot[index] <- -pivot[index]
            for row in active do
                if not (obj.ReferenceEquals(row, pivot)) then
                    addMultiple
                        meter
                        row
                        (-(Whole.floorDivide (row[column] + (pivot[column] >>> 1)) pivot[column]))
                        pivot
            active.RemoveAll(fun row -> row[column].IsZero) |> ignore
        rows.Remove active[0] |> ignore
        Some active[0]

/// The greatest common divisor of a column; 0 if it is all zeros.
let content (meter: Meter) (rows: ResizeArray<BigInteger[]>) (column: int) : BigInteger =
    let mutable divisor = BigInteger.Zero
    for row in rows do
        if not (divisor.IsOne || row[column].IsZero) then
            divisor <- gcd meter divisor row[column]
    meter.Spend rows.Count
    divisor

/// The Hermite form on some columns, which are drawn one by one: the column and the row of each pivot.
/// The rows that are zero in all those columns stay in `rows`.
let hermite (meter: Meter) (rows: ResizeArray<BigInteger[]>) (columns: int seq) : (int * BigInteger[])[] =
    let pivots = ResizeArray<int * BigInteger[]>()
    for column in columns do
        match extract meter rows column with
        | Some pivot ->
            meter.Spend pivots.Count
            for _, above in pivots do
                reduce meter above (column, pivot)
            pivots.Add(column, pivot)
        | None -> ()
    pivots.ToArray()

/// The sum of `factors[i] * rows[i]`, of which there is at least one.
let combine (meter: Meter) (factors: BigInteger[]) (rows: BigInteger[][]) : BigInteger[] =
    let sum = Array.zeroCreate rows[0].Length
    Array.iter2 (addMultiple meter sum) factors rows
    sum

/// The inner product.
let dot (meter: Meter) (left: BigInteger[]) (right: BigInteger[]) : BigInteger =
    let mutable total = BigInteger.Zero
    for index in 0 .. left.Length - 1 do
        meter.Spend(productSteps left[index] right[index])
        total <- total + left[index] * right[index]
    total

/// The rows of an identity matrix.
let identity (size: int) : BigInteger[][] =
    Array.init size (fun row ->
        Array.init size (fun column -> if row = column then BigInteger.One else BigInteger.Zero))
