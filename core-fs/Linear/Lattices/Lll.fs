namespace Mgu.Core.Linear

open Mgu.Core

/// Makes independent vectors short and nearly orthogonal, in place: the reduction of Lenstra, Lenstra and Lovász, in de
/// Weger's form, which has integers alone. `product k j` is the inner product of vector k, which has not been changed
/// yet, and vector j; `subtract vector times other` may reuse `vector`.
[<Sealed>]
type internal Lll<'Vector>
    (meter: Meter, basis: 'Vector[], product: int -> int -> bigint, subtract: 'Vector -> bigint -> 'Vector -> 'Vector) =
    /// The Gram determinants of the first 0, 1, 2... vectors.
    let volumes = Array.create (basis.Length + 1) bigint.One

    /// The Gram-Schmidt coefficients, each times the volume that makes it whole.
    let shares = Array.init basis.Length (fun _ -> Array.zeroCreate<bigint> basis.Length)

    let mutable known = -1

    let exchange (items: 'Item[]) (i: int) (others: 'Item[]) (j: int) : unit =
        let kept = items[i]
        items[i] <- others[j]
        others[j] <- kept

    member private _.Orthogonalise(k: int) : unit =
        for j in 0..k do
            meter.Spend(3 * j, volumes[j])
            let mutable share = product k j
            for i in 0 .. j - 1 do
                share <- (volumes[i + 1] * share - shares[k][i] * shares[j][i]) / volumes[i]
            if j < k then shares[k][j] <- share else volumes[k + 1] <- share
        known <- k

    /// Takes from vector k the multiple of vector j that leaves it least along that one.
    member private _.Shorten(k: int, j: int) : unit =
        if bigint.Abs(shares[k][j] <<< 1) > volumes[j + 1] then
            meter.Spend(basis.Length, volumes[j + 1] >>> int (volumes[j + 1].GetBitLength() * 3L / 4L))
            let times = Integers.floorDivide ((shares[k][j] <<< 1) + volumes[j + 1]) (volumes[j + 1] <<< 1)
            basis[k] <- subtract basis[k] times basis[j]
            shares[k][j] <- shares[k][j] - times * volumes[j + 1]
            for i in 0 .. j - 1 do
                shares[k][i] <- shares[k][i] - times * shares[j][i]

    /// Exchanges vector k with the one before it, which makes `volumes[k]` the given number.
    member private _.Swap(k: int, volume: bigint) : unit =
        meter.Spend(2 * (known - k + 2), volume)
        exchange basis k basis (k - 1)
        for j in 0 .. k - 2 do
            exchange shares[k] j shares[k - 1] j
        let share = shares[k][k - 1]
        for i in k + 1 .. known do
            let kept = shares[i][k]
            shares[i][k] <- (volumes[k + 1] * shares[i][k - 1] - share * kept) / volumes[k]
            shares[i][k - 1] <- (volume * kept + share * shares[i][k]) / volumes[k + 1]
        volumes[k] <- volume

    /// Reduces the first `count` vectors.
    member lll.Reduce(count: int) : unit =
        if count > 0 then lll.Orthogonalise 0
        let mutable k = 1
        while k < count do
            if k > known then lll.Orthogonalise k
            lll.Shorten(k, k - 1)
            // Lovász's condition: an exchange is made if it takes a quarter off `volumes[k]`.
            let swapped = (volumes[k + 1] * volumes[k - 1] + shares[k][k - 1] ** 2) / volumes[k]
            if 4I * swapped < 3I * volumes[k] then
                lll.Swap(k, swapped)
                k <- max 1 (k - 1)
            else
                for j in k - 2 .. -1 .. 0 do
                    lll.Shorten(k, j)
                k <- k + 1

    /// Takes from vector k a near point of the lattice of those before it, which are reduced: Babai's nearest planes.
    member lll.ShortenFully(k: int) : unit =
        lll.Orthogonalise k
        for j in k - 1 .. -1 .. 0 do
            lll.Shorten(k, j)

/// Rounds targets to a lattice by Babai's nearest planes. It first reduces the rows, which are independent, in place.
[<Sealed>]
type internal Babai(meter: Meter, rows: bigint[][]) =
    /// The rows, and a last place for a target.
    let vectors: bigint[][] = Array.append rows [| null |]

    let subtract (vector: bigint[]) (times: bigint) (other: bigint[]) : bigint[] =
        Dense.addMultiple meter vector -times other
        vector

    let reduction = Lll(meter, vectors, (fun k j -> Dense.dot meter vectors[k] vectors[j]), subtract)

    do
        reduction.Reduce rows.Length
        System.Array.Copy(vectors, rows, rows.Length)

    /// A lattice point near the target.
    member _.Near(target: bigint[]) : bigint[] =
        vectors[rows.Length] <- Array.copy target
        reduction.ShortenFully rows.Length
        Array.map2 (-) target vectors[rows.Length]
