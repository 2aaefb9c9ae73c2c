/// The Hermite normal form: the one triangular basis of a lattice whose pivots are positive and whose entries above
/// them are reduced. It turns the rows (2, 1) and (4, 5) into (2, 1) and (0, 3). Rows are changed in place.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Linear.Hermite

open System.Numerics
open Mgu.Core

/// Brings `vector[column]` into `0 .. pivot[column] - 1` by a multiple of `pivot`.
let reduce (meter: Meter) (vector: BigInteger[]) (column: int, pivot: BigInteger[]) : unit =
    Dense.addMultiple meter vector (-(Integers.floorDivide vector[column] pivot[column])) pivot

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
                    let nearest = Integers.floorDivide (row[column] + (pivot[column] >>> 1)) pivot[column]
                    Dense.addMultiple meter row -nearest pivot
            active.RemoveAll(fun row -> row[column].IsZero) |> ignore
        rows.Remove active[0] |> ignore
        Some active[0]

/// The greatest common divisor of a column; 0 if it is all zeros.
let content (meter: Meter) (rows: ResizeArray<BigInteger[]>) (column: int) : BigInteger =
    let mutable divisor = BigInteger.Zero
    for row in rows do
        if not (divisor.IsOne || row[column].IsZero) then
            divisor <- Integers.gcd meter divisor row[column]
    meter.Spend rows.Count
    divisor

/// The Hermite form on some columns, which are drawn one by one: the column and the row of each pivot.
/// The rows that are zero in all those columns stay in `rows`.
let form (meter: Meter) (rows: ResizeArray<BigInteger[]>) (columns: int seq) : (int * BigInteger[])[] =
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
