namespace Mgu.Core.Linear

open Mgu.Core

/// Gives a polyhedron other parameters, by LLL, in which rounding and branching find integer points sooner.
[<RequireQualifiedAccess>]
module internal Reparametrize =
    /// The same solutions, through parameters of which a step changes the `measures` little.
    let private under (meter: Meter) (measures: LinearForm[]) (polyhedron: Polyhedron) : Polyhedron =
        let size = polyhedron.Dimension
        let gram = Array.init size (fun _ -> Array.zeroCreate<bigint> size)
        for measure in measures do
            for i, first in Form.terms measure do
                meter.Spend(2 * measure.Columns.Length, first)
                for j, second in Form.terms measure do
                    gram[i][j] <- gram[i][j] + first * second
        // A short basis of the integer vectors, under the inner product with that matrix.
        let basis = Array.init size Form.variable
        let product (k: int) (j: int) =
            meter.Spend(basis[j].Columns.Length, gram[k][k])
            Form.evaluate gram[k] basis[j]
        Lll(meter, basis, product, (fun vector times -> Form.combine 1I vector -times)).Reduce size
        let old = Form.transpose size basis
        let rows = Array.map (Form.substitute meter old) polyhedron.Rows
        Polyhedron.through meter polyhedron { Dimension = size; Coordinates = old; Rows = rows }

    /// Changes the parameters so that a step in each changes the variables little.
    let shorten (meter: Meter) (polyhedron: Polyhedron) : Polyhedron = under meter polyhedron.Coordinates polyhedron

    /// Changes the parameters so that a step in each is short for the polyhedron's shape, as in Lenstra's algorithm;
    /// the last parameters then take the fewest values. `extents` are the greatest values of the rows.
    let fit (meter: Meter) (polyhedron: Polyhedron) (extents: bigint voption[]) : Polyhedron =
        let bits (number: bigint) = int (number.GetBitLength())
        let lengths = Array.map (ValueOption.map bits) extents
        let longest = lengths |> Seq.map (ValueOption.defaultValue 0) |> Seq.fold max 0
        // A row that is bounded outweighs every row that is not.
        let margin () = 8 + (polyhedron.Rows |> Seq.collect _.Coefficients |> Seq.map bits |> Seq.max)
        let scale = if lengths |> Array.forall _.IsSome then longest else longest + margin ()
        let weigh (row: LinearForm) (length: int voption) =
            Form.scale (1I <<< scale - ValueOption.defaultValue scale length) row
        under meter (Array.map2 weigh polyhedron.Rows lengths) polyhedron
