namespace Mgu.Core.Sampling

open System.Numerics
open Mgu.Core.Constraints
open Mgu.Core.Diophantine

[<RequireQualifiedAccess>]
module internal Reduction =
    /// A short basis of the integer vectors, under the inner product with this matrix.
    let private reduced (work: Work) (gram: BigInteger[][]) : Form[] =
        let basis = Array.init gram.Length Form.variable
        let lattice = {
            new Lll<Form>(basis) with
                member _.Spend(operations, typical) = work.Spend(operations, typical)

                member _.Product(k, j) =
                    work.Spend(basis[j].Columns.Length, gram[k][k])
                    Form.evaluate gram[k] basis[j]

                member _.Subtract(vector, times, other) = Form.combine BigInteger.One vector -times other
        }
        lattice.Reduce gram.Length
        basis

    /// The same solutions, through parameters of which a step changes the `measures` little.
    let private under (work: Work) (measures: Form[]) (polyhedron: Polyhedron) : Polyhedron =
        let size = polyhedron.Dimension
        let gram = Array.init size (fun _ -> Array.zeroCreate<BigInteger> size)
        for measure in measures do
            for i, first in Form.terms measure do
                work.Spend(2 * measure.Columns.Length, first)
                for j, second in Form.terms measure do
                    gram[i][j] <- gram[i][j] + first * second
        let old = Form.transpose size (fun _ -> 0I) (reduced work gram)
        let rows = Array.map (Form.substitute work old) polyhedron.Rows
        Polyhedron.through work polyhedron { Dimension = size; Coordinates = old; Rows = rows }

    /// Changes the parameters so that a step in each changes the variables little.
    let shorten (work: Work) (polyhedron: Polyhedron) : Polyhedron = under work polyhedron.Coordinates polyhedron

    /// Changes the parameters so that a step in each is short for the polyhedron's shape, as in Lenstra's algorithm;
    /// the last parameters then take the fewest values. `extents` are the greatest values of the rows.
    let fit (work: Work) (polyhedron: Polyhedron) (extents: BigInteger voption[]) : Polyhedron =
        let lengths = extents |> Array.map (ValueOption.map (fun extent -> int (extent.GetBitLength())))
        let longest = lengths |> Seq.map (ValueOption.defaultValue 0) |> Seq.fold max 0
        // A row that is bounded outweighs every row that is not.
        let scale =
            if lengths |> Array.forall _.IsSome then
                longest
            else
                let entries = polyhedron.Rows |> Seq.collect _.Coefficients
                longest + 8 + (entries |> Seq.map (fun entry -> int (entry.GetBitLength())) |> Seq.max)
        let weigh (row: Form) (length: int voption) =
            Form.scale (1I <<< scale - ValueOption.defaultValue scale length) row
        under work (Array.map2 weigh polyhedron.Rows lengths) polyhedron
