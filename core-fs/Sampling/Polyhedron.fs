namespace Mgu.Core.Sampling

open System.Collections.Generic
open System.Numerics
open Mgu.Core.Constraints

/// The integer solutions of linear constraints, with the equations solved: each integer point of the parameters
/// at which no row is negative gives one solution, and each solution comes from one such point.
[<NoEquality; NoComparison>]
type internal Polyhedron = {
    Dimension: int
    /// Each variable in terms of the parameters.
    Coordinates: Form[]
    Rows: Form[]
}

[<RequireQualifiedAccess>]
module internal Polyhedron =
    /// The greatest common divisor of two naturals, and the factors that give it.
    let private bezout (work: Work) (first: BigInteger) (second: BigInteger) : BigInteger * BigInteger * BigInteger =
        let mutable common, remainder = first, second
        let mutable factor, next = 1I, 0I
        while not remainder.IsZero do
            work.Spend(4, common)
            let struct (quotient, left) = BigInteger.DivRem(common, remainder)
            let following = factor - quotient * next
            common <- remainder
            remainder <- left
            factor <- next
            next <- following
        common, factor, (common - factor * first) / second

    let private dot (row: Form) (vector: Form) : BigInteger =
        Form.terms vector |> Seq.sumBy (fun (column, value) -> value * row.Coefficient column)

    /// Makes a vector's entries small at the columns where `basis[first..]` lead.
    let private shorten (work: Work) (basis: Form[]) (first: int) (vector: Form) : Form =
        let mutable short = vector
        for other in Seq.skip first basis do
            let times = Whole.floorDivide (short.Coefficient other.Columns[0]) other.Coefficients[0]
            work.Spend((if times.IsZero then 2 else 2 * short.Columns.Length), times)
            if not times.IsZero then
                short <- Form.combine 1I short -times other
        short

    /// Narrows the lattice `origin + basis` to the points where the row's pivot is whole, and returns its new origin.
    /// The basis stays triangular with a positive diagonal.
    let private requireWhole (work: Work) (basis: Form[]) (origin: Form) (row: Form) : Form option =
        let modulus = row.Coefficient row.Last
        // Among the later vectors, `unit` moves the row by `step`, which is the least that they can.
        let mutable step = modulus
        let mutable unit = Form.constant 0I
        for index in basis.Length - 1 .. -1 .. 0 do
            let vector = basis[index]
            let effect = Whole.modulo (dot row vector) modulus
            let common, own, others = bezout work effect step
            basis[index] <- shorten work basis (index + 1) (Form.combine (step / common) vector -(effect / common) unit)
            unit <- shorten work basis (index + 1) (Form.combine own vector others unit)
            step <- common
        let excess = Whole.modulo (dot row origin + row.Constant) modulus
        if (excess % step).IsZero then
            Some(shorten work basis 0 (Form.combine 1I origin -(excess / step) unit))
        else
            None

    /// The integer solutions of reduced equations. The parameters follow the free variables and rise with them,
    /// so both are in the same lexicographic order.
    let private parametrise (work: Work) (size: int) (reduced: Form[]) : (int * Form[]) option =
        let pivots = HashSet(reduced |> Seq.map _.Last)
        let basis = [|
            for column in 0 .. size - 1 do
                if not (pivots.Contains column) then Form.variable column
        |]
        let narrow (origin: Form option) (row: Form) =
            if row.Coefficient(row.Last).IsOne then
                origin
            else
                origin |> Option.bind (fun at -> requireWhole work basis at row)
        Array.fold narrow (Some(Form.constant 0I)) reduced
        |> Option.map (fun origin ->
            work.Spend(20 * size)
            let coordinates = Form.transpose size origin.Coefficient basis
            for row in reduced do
                coordinates[row.Last] <-
                    Form.substitute work coordinates row |> Form.divide -(row.Coefficient row.Last)
            basis.Length, coordinates)

    /// Tightens inequalities and keeps the strongest in each direction; None if one has no variable and fails.
    let tidy (work: Work) (inequalities: Form seq) : Form[] option =
        let places = Dictionary<Form, int>()
        let rows = List<Form>()
        let admit (inequality: Form) : bool =
            work.Spend(10 + 3 * inequality.Columns.Length)
            if not inequality.IsConstant then
                let row = Form.tighten inequality
                match places.TryGetValue(Form.direction row) with
                | true, place ->
                    if row.Constant < rows[place].Constant then
                        rows[place] <- row
                | _ ->
                    places[Form.direction row] <- rows.Count
                    rows.Add row
            not inequality.IsConstant || inequality.Constant.Sign >= 0
        if Seq.forall admit inequalities then Some(rows.ToArray()) else None

    /// Rows that an opposite row pins to zero, or below.
    let private pinned (rows: Form[]) : Form[] =
        let constants = Dictionary<Form, BigInteger>()
        for row in rows do
            constants[Form.direction row] <- row.Constant
        rows
        |> Array.filter (fun row ->
            match constants.TryGetValue(Form.direction (Form.negate row)) with
            | true, opposite -> (opposite + row.Constant).Sign <= 0
            | _ -> false)

    /// The same solutions through other parameters, of which `inner` describes the old ones.
    let through (work: Work) (outer: Polyhedron) (inner: Polyhedron) : Polyhedron = {
        inner with
            Coordinates = Array.map (Form.substitute work inner.Coordinates) outer.Coordinates
    }

    let private solve (work: Work) (size: int) (equations: Form seq) (inequalities: Form seq) : Polyhedron option =
        Gauss.reduce work equations
        |> Option.bind (parametrise work size)
        |> Option.bind (fun (dimension, coordinates) ->
            let solved =
                if dimension = size then
                    inequalities
                else
                    Seq.map (Form.substitute work coordinates) inequalities
            tidy work solved
            |> Option.map (fun rows -> { Dimension = dimension; Coordinates = coordinates; Rows = rows }))

    /// Solves the equations that opposite rows hide.
    [<TailCall>]
    let rec private unpin (work: Work) (polyhedron: Polyhedron) : Polyhedron option =
        match pinned polyhedron.Rows with
        | [||] -> Some polyhedron
        | hidden ->
            match solve work polyhedron.Dimension hidden polyhedron.Rows with
            | Some inner -> unpin work (through work polyhedron inner)
            | None -> None

    /// Solves `equation = 0` over the integers, and puts the result into `inequality >= 0`. None is a proof that
    /// there is no solution; a polyhedron may still be empty.
    let create (work: Work) (size: int) (equations: Form seq) (inequalities: Form seq) : Polyhedron option =
        solve work size equations inequalities |> Option.bind (unpin work)

    let pointAt (polyhedron: Polyhedron) (parameters: Point) : Point =
        Array.map (Form.evaluate parameters) polyhedron.Coordinates
