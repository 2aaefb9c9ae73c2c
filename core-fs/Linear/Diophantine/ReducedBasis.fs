namespace Mgu.Core.Diophantine

open System.Numerics
open Mgu.Core
open Mgu.Core.Constraints

/// Makes independent rows short and nearly orthogonal, in place: the reduction of Lenstra, Lenstra and Lovász, in de
/// Weger's form, which has integers alone.
[<Sealed>]
type internal ReducedBasis(meter: Meter, rows: BigInteger[][]) =
    /// The Gram determinant of the first k rows.
    let gram: BigInteger[] = Array.create (rows.Length + 1) BigInteger.One
    /// The Gram-Schmidt coefficient of row k on row j, times `gram[j + 1]`.
    let leaning: BigInteger[][] = Array.zeroCreate rows.Length

    /// Those coefficients for any vector, on the first `count` rows. For row k itself, the last is `gram[k + 1]`.
    let project (vector: BigInteger[]) (count: int) : BigInteger[] =
        let coefficients = Array.zeroCreate count
        for j in 0 .. count - 1 do
            let onRow = if isNull leaning[j] then coefficients else leaning[j]
            let mutable product = Lattice.dot meter vector rows[j]
            for i in 0 .. j - 1 do
                meter.Spend(Lattice.productSteps gram[i + 1] product)
                product <- (gram[i + 1] * product - coefficients[i] * onRow[i]) / gram[i]
            coefficients[j] <- product
        coefficients

    /// Takes from a vector the multiple of row j that leaves it least along that row.
    let shorten (vector: BigInteger[]) (coefficients: BigInteger[]) (j: int) : unit =
        let multiple = Whole.floorDivide (coefficients[j] + (gram[j + 1] >>> 1)) gram[j + 1]
        if not multiple.IsZero then
            Lattice.addMultiple meter vector -multiple rows[j]
            coefficients[j] <- coefficients[j] - multiple * gram[j + 1]
            for i in 0 .. j - 1 do
                coefficients[i] <- coefficients[i] - multiple * leaning[j][i]

    /// Exchanges row k with the one before it, which makes `gram[k]` the given number.
    let exchange (k: int) (lowered: BigInteger) : unit =
        let swap (items: 'Item[]) (at: int) (others: 'Item[]) (other: int) =
            let item = items[at]
            items[at] <- others[other]
            others[other] <- item
        swap rows k rows (k - 1)
        for j in 0 .. k - 2 do
            swap leaning[k] j leaning[k - 1] j
        let between = leaning[k][k - 1]
        for later in k + 1 .. rows.Length - 1 do
            let coefficients, before = leaning[later], leaning[later][k]
            coefficients[k] <- (gram[k + 1] * coefficients[k - 1] - between * before) / gram[k]
            coefficients[k - 1] <- (lowered * before + between * coefficients[k]) / gram[k + 1]
        gram[k] <- lowered

    do
        for k in 0 .. rows.Length - 1 do
            leaning[k] <- project rows[k] (k + 1)
            gram[k + 1] <- leaning[k][k]
        let mutable k = 1
        while k < rows.Length do
            shorten rows[k] leaning[k] (k - 1)
            meter.Spend(int64 rows.Length * Lattice.productSteps gram[k - 1] gram[k + 1])
            let lowered = (gram[k - 1] * gram[k + 1] + leaning[k][k - 1] * leaning[k][k - 1]) / gram[k]
            if 4I * lowered < 3I * gram[k] then
                exchange k lowered
                k <- max 1 (k - 1)
            else
                for j in k - 2 .. -1 .. 0 do
                    shorten rows[k] leaning[k] j
                k <- k + 1

    /// A lattice point near the target, by Babai's nearest planes.
    member _.Near(target: BigInteger[]) : BigInteger[] =
        let rest, coefficients = Array.copy target, project target rows.Length
        for j in rows.Length - 1 .. -1 .. 0 do
            shorten rest coefficients j
        Array.map2 (-) target rest
