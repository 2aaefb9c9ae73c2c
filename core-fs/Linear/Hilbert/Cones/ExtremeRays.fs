namespace Mgu.Core.Linear

open Mgu.Core

/// An edge of a cone: its shortest lattice point, and a bit for each constrained column in which that is zero.
[<NoEquality; NoComparison>]
type internal Ray = {
    /// The point's coefficients in the basis of the lattice.
    Coefficients: bigint[]
    Zeros: bigint
}

/// The extreme rays of a cone, by Motzkin's double description.
[<RequireQualifiedAccess>]
module internal ExtremeRays =
    /// With more rays than this, the shape of a cone costs more to know than it saves.
    [<Literal>]
    let Cutoff = 400

    let private bit (column: int) : bigint = bigint.One <<< column

    let private within (inner: bigint) (outer: bigint) : bool = (inner &&& outer) = inner

    let private value (meter: Meter) (basis: bigint[][]) (column: int) (ray: Ray) : bigint =
        Dense.dot meter ray.Coefficients (basis |> Array.map (fun row -> row[column]))

    /// The shortest positive combination of two rays on which their column, of the given values, is zero.
    let private between (meter: Meter) (zeros: bigint) (above: Ray, high: bigint) (below: Ray, low: bigint) : Ray =
        let sum = Dense.combine meter [| high; -low |] [| below.Coefficients; above.Coefficients |]
        let divisor = Array.fold (Integers.gcd meter) bigint.Zero sum
        { Coefficients = sum |> Array.map (fun entry -> entry / divisor); Zeros = zeros }

    /// The rays of the part of a cone where a column is not negative. Two rays are adjacent if no third has all
    /// the zeros that they share.
    let private cut (meter: Meter) (basis: bigint[][]) (rays: Ray[]) (column: int) : Ray[] =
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
                if cut.Count <= Cutoff && int (bigint.PopCount shared) >= basis.Length - 2 then
                    meter.Spend(4 * rays.Length)
                    if rays |> Array.sumBy (fun ray -> if within shared ray.Zeros then 1 else 0) = 2 then
                        cut.Add(between meter (shared ||| bit column) above below)
        cut.ToArray()

    /// The rays of the simplex in which the pivots of a Hermite form are not negative.
    let private simplex (meter: Meter) (basis: bigint[][]) (pivots: int[]) : Ray[] =
        let units = Dense.identity basis.Length
        let all = pivots |> Array.sumBy bit
        // Adds to a ray the multiple of a later row that makes it zero at that row's pivot.
        let clear (ray: Ray) (later: int) =
            let step = { ray with Coefficients = units[later] }
            between meter ray.Zeros (step, basis[later][pivots[later]]) (ray, value meter basis pivots[later] ray)
        Array.init basis.Length (fun row ->
            let unit = { Coefficients = units[row]; Zeros = all - bit pivots[row] }
            List.fold clear unit [ row + 1 .. basis.Length - 1 ])

    /// The rays of a cone, unless they are too many.
    let tryFind (meter: Meter) (cone: Cone) : Ray[] option =
        let pivots, basis = Array.unzip cone.Basis
        let step (rays: Ray[]) (column: int) = if rays.Length > Cutoff then rays else cut meter basis rays column
        let rays = Array.except pivots cone.Constrained |> Array.fold step (simplex meter basis pivots)
        if rays.Length <= Cutoff then Some rays else None

    /// The set of all the rays, a bit for each.
    let all (rays: Ray[]) : bigint = bit rays.Length - bigint.One

    /// For each constrained column, the set of the rays that are zero in it.
    let incidences (cone: Cone) (rays: Ray[]) : (int * bigint)[] =
        let zeroIn (mask: bigint) =
            rays |> Seq.mapi (fun index ray -> if within mask ray.Zeros then bit index else 0I)
        cone.Constrained |> Array.map (fun column -> column, Seq.sum (zeroIn (bit column)))

    /// The facets of a face, which is a set of rays: the greatest of its proper parts on which some column is zero.
    /// Each comes once, with the first such column.
    let facets (incidences: (int * bigint)[]) (face: bigint) : (int * bigint)[] =
        let greatest = ResizeArray<int * bigint>()
        let parts = incidences |> Seq.map (fun (column, rays) -> column, rays &&& face)
        for column, part in parts |> Seq.sortBy (fun (_, part) -> -int(bigint.PopCount part)) do
            if part <> face && not (greatest.Exists(fun (_, other) -> within part other)) then
                greatest.Add(column, part)
        greatest.ToArray()
