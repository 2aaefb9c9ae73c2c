namespace Mgu.Core.Sampling

open System.Numerics
open Mgu.Core.Constraints

/// The LLL algorithm in integers alone (de Weger), on the unit vectors under an inner product.
[<Sealed>]
type private Reducer(work: Work, gram: BigInteger[][]) =
    let size = gram.Length
    let basis = Array.init size Form.variable

    /// The Gram determinants of the first 0, 1, 2... vectors.
    let volumes = Array.create (size + 1) BigInteger.One

    /// The Gram-Schmidt coefficients, each times the volume that makes it whole.
    let shares = Array.init size (fun _ -> Array.zeroCreate<BigInteger> size)

    let mutable known = -1

    let orthogonalise (k: int) : unit =
        for j in 0..k do
            work.Spend(3 * j + basis[j].Columns.Length, volumes[j])
            let mutable product = Form.evaluate gram[k] basis[j]
            for i in 0 .. j - 1 do
                product <- (volumes[i + 1] * product - shares[k][i] * shares[j][i]) / volumes[i]
            if j < k then shares[k][j] <- product else volumes[k + 1] <- product
        known <- k

    let shorten (k: int) (j: int) : unit =
        if BigInteger.Abs(shares[k][j] <<< 1) > volumes[j + 1] then
            work.Spend(size, volumes[j + 1] >>> int (volumes[j + 1].GetBitLength() * 3L / 4L))
            let times = Whole.floorDivide ((shares[k][j] <<< 1) + volumes[j + 1]) (volumes[j + 1] <<< 1)
            basis[k] <- Form.combine BigInteger.One basis[k] -times basis[j]
            shares[k][j] <- shares[k][j] - times * volumes[j + 1]
            for i in 0 .. j - 1 do
                shares[k][i] <- shares[k][i] - times * shares[j][i]

    let swap (k: int) (volume: BigInteger) : unit =
        work.Spend(2 * (known - k + 2), volume)
        let exchange (items: 'Item[]) (i: int) (others: 'Item[]) (j: int) =
            let kept = items[i]
            items[i] <- others[j]
            others[j] <- kept
        exchange basis k basis (k - 1)
        for j in 0 .. k - 2 do
            exchange shares[k] j shares[k - 1] j
        let share = shares[k][k - 1]
        for i in k + 1 .. known do
            let kept = shares[i][k]
            shares[i][k] <- (volumes[k + 1] * shares[i][k - 1] - share * kept) / volumes[k]
            shares[i][k - 1] <- (volume * kept + share * shares[i][k]) / volumes[k + 1]
        volumes[k] <- volume

    member _.Run() : Form[] =
        let mutable k = 0
        while k < size do
            if k > known then orthogonalise k
            if k > 0 then shorten k (k - 1)
            let swapped =
                if k = 0 then
                    volumes[0]
                else
                    (volumes[k + 1] * volumes[k - 1] + shares[k][k - 1] ** 2) / volumes[k]
            if 4I * swapped < 3I * volumes[k] then
                swap k swapped
                k <- max 1 (k - 1)
            else
                for j in k - 2 .. -1 .. 0 do
                    shorten k j
                k <- k + 1
        basis

[<RequireQualifiedAccess>]
module internal Reduction =
    /// The same solutions, through parameters of which a step changes the `measures` little.
    let private under (work: Work) (measures: Form[]) (polyhedron: Polyhedron) : Polyhedron =
        let size = polyhedron.Dimension
        let gram = Array.init size (fun _ -> Array.zeroCreate<BigInteger> size)
        for measure in measures do
            for i, first in Form.terms measure do
                work.Spend(2 * measure.Columns.Length, first)
                for j, second in Form.terms measure do
                    gram[i][j] <- gram[i][j] + first * second
        let old = Form.transpose size (fun _ -> 0I) (Reducer(work, gram).Run())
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
