namespace Mgu.Core.Linear

open System.Numerics
open Mgu.Core

/// Gives a polyhedron other parameters, by LLL, in which rounding and branching find integer points sooner.
[<RequireQualifiedAccess>]
module internal Reparametrize =
    /// A short basis of the integer vectors, under the inner product with this matrix.
    let private reduced (meter: Meter) (gram: BigInteger[][]) : LinearForm[] =
        let basis = Array.init gram.Length Form.variable
        let product (k: int) (j: int) =
            meter.Spend(basis[j].Columns.Length, gram[k][k])
            Form.evaluate gram[k] basis[j]
        Lll(meter, basis, product, (fun vector times -> Form.combine 1I vector -times)).Reduce gram.Length
        basis

    /// The same solutions, through parameters of which a step changes the `measures` little.
    let private under (meter: Meter) (measures: LinearForm[]) (polyhedron: Polyhedron) : Polyhedron =
        let size = polyhedron.Dimension
        let gram = Array.init size (fun _ -> Array.zeroCreate<BigInteger> size)
        for measure in measures do
            for i, first in Form.terms measure do
                meter.Spend(2 * measure.Columns.Length, first)
                for j, second in Form.terms measure do
                    gram[i][j] <- gram[i][j] + first * second
        let old = Form.transpose size (fun _ -> 0I) (reduced meter gram)
        let rows = Array.map (Form.substitute meter old) polyhedron.Rows
        Polyhedron.through meter polyhedron { Dimension = size; Coordinates = old; Rows = rows }

    /// Changes the parameters so that a step in each changes the variables little.
    let shorten (meter: Meter) (polyhedron: Polyhedron) : Polyhedron = under meter polyhedron.Coordinates polyhedron

    /// Changes the parameters so that a step in each is short for the polyhedron's shape, as in Lenstra's algorithm;
    /// the last parameters then take the fewest values. `extents` are the greatest values of the rows.
    let fit (meter: Meter) (polyhedron: Polyhedron) (extents: BigInteger voption[]) : Polyhedron =
        let lengths = extents |> Array.map (ValueOption.map (fun extent -> int (extent.GetBitLength())))
        let longest = lengths |> Seq.map (ValueOption.defaultValue 0) |> Seq.fold max 0
        // A row that is bounded outweighs every row that is not.
        let scale =
            if lengths |> Array.forall _.IsSome then
                longest
            else
                let entries = polyhedron.Rows |> Seq.collect _.Coefficients
                longest + 8 + (entries |> Seq.map (fun entry -> int (entry.GetBitLength())) |> Seq.max)
        let weigh (row: LinearForm) (length: int voption) =
            Form.scale (1I <<< scale - ValueOption.defaultValue scale length) row
        under meter (Array.map2 weigh polyhedron.Rows lengths) polyhedron
