namespace Mgu.Core.Linear

open System.Numerics
open Mgu.Core

/// An edge of a cone: its shortest lattice point, and a bit for each constrained column in which that is zero.
[<NoEquality; NoComparison>]
type internal Ray = {
    /// The point's coefficients in the basis of the lattice.
    Coefficients: BigInteger[]
    Zeros: BigInteger
}

/// The extreme rays of a cone, by Motzkin's double description.
[<RequireQualifiedAccess>]
module internal ExtremeRays =
    /// With more rays than this, the shape of a cone costs more to know than it saves.
    [<Literal>]
    let Cutoff = 400

    let private bit (column: int) : BigInteger = BigInteger.One <<< column

    let private within (inner: BigInteger) (outer: BigInteger) : bool = (inner &&& outer) = inner

    let private value (meter: Meter) (basis: BigInteger[][]) (column: int) (ray: Ray) : BigInteger =
        Dense.dot meter ray.Coefficients (basis |> Array.map (fun row -> row[column]))

    /// The shortest positive combination of two rays on which their column, of the given values, is zero.
    let private between
        (meter: Meter)
        (zeros: BigInteger)
        (above: Ray, high: BigInteger)
        (below: Ray, low: BigInteger)
        : Ray =
        let sum = Dense.combine meter [| high; -low |] [| below.Coefficients; above.Coefficients |]
        let divisor = Array.fold (Integers.gcd meter) BigInteger.Zero sum
        { Coefficients = sum |> Array.map (fun entry -> entry / divisor); Zeros = zeros }

    /// The rays of the part of a cone where a column is not negative. Two rays are adjacent if no third has all
    /// the zeros that they share.
    let private cut (meter: Meter) (basis: BigInteger[][]) (rays: Ray[]) (column: int) : Ray[] =
        let valued = rays |> Array.map (fun ray -> ray, value meter basis column ray)
        let side (sign: int) = valued |> Array.filter (fun (_, value) -> value.Sign = sign)
        let cut = ResizeArray(Array.map fst (side 1))
        for ray, _ in side 0 do
            cut.Add { ray with Zeros = ray.Zeros ||| bit column }
        let negative = side -1
        for above in side 1 do
            meter.Spend(4 * negative.Length)
            for below in negative do
                let shared = (fst above).Zeros &&& (fst below).Zeros
                if cut.Count <= Cutoff && int (BigInteger.PopCount shared) >= basis.Length - 2 then
                    meter.Spend(4 * rays.Length)
                    if rays |> Array.sumBy (fun ray -> if within shared ray.Zeros then 1 else 0) = 2 then
                        cut.Add(between meter (shared ||| bit column) above below)
        cut.ToArray()

    /// The rays of the simplex in which the pivots of a Hermite form are not negative.
    let private simplex (meter: Meter) (basis: BigInteger[][]) (pivots: int[]) : Ray[] =
        let units = Dense.identity basis.Length
        let all = pivots |> Array.sumBy bit
        Array.init basis.Length (fun row ->
            let mutable ray = { Coefficients = units[row]; Zeros = all - bit pivots[row] }
            for later in row + 1 .. basis.Length - 1 do
                let step = { ray with Coefficients = units[later] }
                ray <-
                    between
                        meter
                        ray.Zeros
                        (step, basis[later][pivots[later]])
                        (ray, value meter basis pivots[later] ray)
            ray)

    /// The rays of a cone, unless they are too many.
    let tryFind (meter: Meter) (cone: Cone) : Ray[] option =
        let pivots, basis = Array.unzip cone.Basis
        let step (rays: Ray[]) (column: int) = if rays.Length > Cutoff then rays else cut meter basis rays column
        let rays = Array.except pivots cone.Constrained |> Array.fold step (simplex meter basis pivots)
        if rays.Length <= Cutoff then Some rays else None

    /// The set of all the rays, a bit for each.
    let all (rays: Ray[]) : BigInteger = bit rays.Length - BigInteger.One

    /// The set of the rays that are zero in a column.
    let incidence (rays: Ray[]) (column: int) : BigInteger =
        let mask = bit column
        rays
        |> Array.mapi (fun index ray -> if within mask ray.Zeros then bit index else BigInteger.Zero)
        |> Array.sum

    /// The facets of a face, which is a set of rays: the greatest of its proper parts on which some column is zero.
    /// Each comes once, with the first such column.
    let facets (incidences: (int * BigInteger)[]) (face: BigInteger) : (int * BigInteger)[] =
        let greatest = ResizeArray<int * BigInteger>()
        let parts = incidences |> Seq.map (fun (column, rays) -> column, rays &&& face)
        for column, part in parts |> Seq.sortBy (fun (_, part) -> -int(BigInteger.PopCount part)) do
            if part <> face && not (greatest.Exists(fun (_, other) -> within part other)) then
                greatest.Add(column, part)
        greatest.ToArray()
