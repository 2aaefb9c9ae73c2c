/// Solves linear equations over the integers, for the Diophantine solver and the sampler alike.
///
/// Gauss-Jordan elimination gives each pivot as a fraction in the free variables. That it be whole is a congruence,
/// and each congruence narrows the lattice of the free variables, whose basis is kept in Hermite form. So
/// `2*x + 3*y = 1` has `y = (1 - 2*x) / 3`, which is whole where `x = 2 + 3*t`, and then `y = -1 - 2*t`.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Linear.IntegerEquations

open System.Collections.Generic
open MathNet.Numerics
open Mgu.Core

let private dot (row: LinearForm) (vector: LinearForm) : bigint =
    Array.fold2 (fun sum column value -> sum + value * row.Coefficient column) 0I vector.Columns vector.Coefficients

/// Reduces a vector modulo `basis[first..]`, at the first column of each of those.
let private shorten (meter: Meter) (basis: LinearForm[]) (first: int) (vector: LinearForm) : LinearForm =
    let mutable short = vector
    for other in System.ReadOnlySpan(basis).Slice first do
        let times = Integers.floorDivide (short.Coefficient other.Columns[0]) other.Coefficients[0]
        meter.Spend((if times.IsZero then 2 else 2 * short.Columns.Length), times)
        if not times.IsZero then
            short <- Form.combine 1I short -times other
    short

/// Narrows the lattice `origin + basis` to the points where the row's pivot is whole, and returns its new origin.
/// The basis stays triangular with a positive diagonal.
let private narrow (meter: Meter) (basis: LinearForm[]) (row: LinearForm) (origin: LinearForm) : LinearForm option =
    let modulus = row.Leading
    // Among the later vectors, `unit` moves the row by `step`, which is the least that they can.
    let mutable step = modulus
    let mutable unit = Form.constant 0I
    for index in basis.Length - 1 .. -1 .. 0 do
        let vector = basis[index]
        let effect = Euclid.Modulus(dot row vector, modulus)
        let common, own, others = Integers.bezout meter effect step
        basis[index] <- shorten meter basis (index + 1) (Form.combine (step / common) vector -(effect / common) unit)
        unit <- shorten meter basis (index + 1) (Form.combine own vector others unit)
        step <- common
    let excess = Euclid.Modulus(dot row origin + row.Constant, modulus)
    let moved () = shorten meter basis 0 (Form.combine 1I origin -(excess / step) unit)
    if (excess % step).IsZero then Some(moved ()) else None

let private parametrise (meter: Meter) (size: int) (reduced: LinearForm[]) : (int * LinearForm[]) option =
    let pivots = HashSet(reduced |> Array.map _.Last)
    let basis = Array.init size id |> Array.filter (pivots.Contains >> not) |> Array.map Form.variable
    reduced
    |> Array.filter (fun row -> not row.Leading.IsOne)
    |> Array.fold (fun origin row -> Option.bind (narrow meter basis row) origin) (Some(Form.constant 0I))
    |> Option.map (fun origin ->
        meter.Spend(20 * size)
        let coordinates = Form.transpose size basis |> Array.mapi (origin.Coefficient >> Form.shift)
        for row in reduced do
            coordinates[row.Last] <- Form.substitute meter coordinates row |> Form.divide -row.Leading
        basis.Length, coordinates)

/// The number of parameters, and each of `size` variables in terms of them; None if no integers make every form zero.
/// Integer parameters and solutions are one to one, and in the same lexicographic order.
let solve (meter: Meter) (size: int) (equations: LinearForm seq) : (int * LinearForm[]) option =
    Gauss.reduce meter equations |> Option.bind (parametrise meter size)
