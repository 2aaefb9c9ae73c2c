namespace Mgu.Core.Linear

open System.Numerics
open Mgu.Core

/// Rounds targets to a lattice by Babai's nearest planes. It first reduces the rows, which are independent, in place.
[<Sealed>]
type internal Babai(meter: Meter, rows: BigInteger[][]) =
    /// The rows, and a last place for a target.
    let vectors: BigInteger[][] = Array.append rows [| null |]

    let subtract (vector: BigInteger[]) (times: BigInteger) (other: BigInteger[]) : BigInteger[] =
        Dense.addMultiple meter vector -times other
        vector

    let reduction = Lll(meter, vectors, (fun k j -> Dense.dot meter vectors[k] vectors[j]), subtract)

    do
        reduction.Reduce rows.Length
        System.Array.Copy(vectors, rows, rows.Length)

    /// A lattice point near the target.
    member _.Near(target: BigInteger[]) : BigInteger[] =
        vectors[rows.Length] <- Array.copy target
        reduction.ShortenFully rows.Length
        Array.map2 (-) target vectors[rows.Length]
