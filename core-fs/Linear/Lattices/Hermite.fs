/// The Hermite normal form: the one triangular basis of a lattice whose pivots are positive and whose entries above
/// them are reduced. It turns the rows (2, 1) and (4, 5) into (2, 1) and (0, 3). Rows are changed in place.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Linear.Hermite

open Mgu.Core

/// Brings `vector[column]` into `0 .. pivot[column] - 1` by a multiple of `pivot`.
let reduce (meter: Meter) (vector: bigint[]) (column: int, pivot: bigint[]) : unit =
    Dense.addMultiple meter vector (-(Integers.floorDivide vector[column] pivot[column])) pivot

/// Euclid's algorithm on a column. It takes out of `rows` the one that is left with a positive entry there, if any.
let extract (meter: Meter) (rows: ResizeArray<bigint[]>) (column: int) : bigint[] option =
    meter.Spend rows.Count
    let active = rows.FindAll(fun row -> not row[column].IsZero)
    while active.Count > 1 || active.Exists(fun row -> row[column].Sign < 0) do
        let pivot = active |> Seq.minBy (fun row -> abs row[column])
        if pivot[column].Sign < 0 then
            for index in 0 .. pivot.Length - 1 do
                pivot[index] <- -pivot[index]
        for row in active do
            if not (Identity.same row pivot) then
                let nearest = Integers.floorDivide (row[column] + (pivot[column] >>> 1)) pivot[column]
                Dense.addMultiple meter row -nearest pivot
        active.RemoveAll(fun row -> row[column].IsZero) |> ignore
    if active.Count > 0 && rows.Remove active[0] then Some active[0] else None

/// The greatest common divisor of a column; 0 if it is all zeros.
let content (meter: Meter) (rows: ResizeArray<bigint[]>) (column: int) : bigint =
    meter.Spend rows.Count
    rows |> Seq.fold (fun common row -> Integers.gcd meter common row[column]) 0I

/// The Hermite form on some columns, which are drawn one by one: the column and the row of each pivot.
/// The rows that are zero in all those columns stay in `rows`.
let form (meter: Meter) (rows: ResizeArray<bigint[]>) (columns: int seq) : (int * bigint[])[] =
    let pivots = ResizeArray<int * bigint[]>()
    for column in columns do
        for pivot in Option.toList (extract meter rows column) do
            meter.Spend pivots.Count
            for _, above in pivots do
                reduce meter above (column, pivot)
            pivots.Add(column, pivot)
    pivots.ToArray()
