namespace Mgu.Core.Diophantine

open System.Numerics
open Mgu.Core

/// Makes independent rows short and nearly orthogonal, in place, and then finds points of their lattice.
[<Sealed>]
type internal ReducedBasis(meter: Meter, rows: BigInteger[][]) =
    /// The rows, and a last place for a target.
    let vectors: BigInteger[][] = Array.append rows [| null |]

    let reduction = {
        new Lll<BigInteger[]>(vectors) with
            member _.Spend(operations, typical) = meter.Spend(int64 operations * Lattice.productSteps typical typical)
            member _.Product(k, j) = Lattice.dot meter vectors[k] vectors[j]

            member _.Subtract(vector, times, other) =
                Lattice.addMultiple meter vector -times other
                vector
    }

    do
        reduction.Reduce rows.Length
        System.Array.Copy(vectors, rows, rows.Length)

    /// A lattice point near the target.
    member _.Near(target: BigInteger[]) : BigInteger[] =
        vectors[rows.Length] <- Array.copy target
        reduction.ShortenFully rows.Length
        Array.map2 (-) target vectors[rows.Length]
