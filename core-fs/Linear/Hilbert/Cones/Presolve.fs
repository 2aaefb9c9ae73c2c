/// Puts a cone in the form in which its Hilbert basis is cheapest to find: no constraint that the others imply, no
/// dimension that they rule out, and pivots on which the lattice is dense.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Linear.Presolve

open Mgu.Core

/// The greatest rank at which the rays of a cone are looked for.
[<Literal>]
let private RankCutoff = 10

/// And the most columns.
[<Literal>]
let private ColumnCutoff = 1_000

/// A Hermite form whose pivots are, as far as they can be: tightly bounded, then 1, then among `preferred`.
/// The rows that are zero in every constrained column stay in `rows`.
let echelon (meter: Meter) (domains: Domain[]) (rows: ResizeArray<bigint[]>) (preferred: int[]) : Cone =
    let constrained =
        Seq.append preferred (Seq.init domains.Length id)
        |> Seq.distinct
        |> Seq.filter (fun column -> not domains[column].IsIntegers)
        |> Seq.toArray
    let tight = constrained |> Seq.filter (fun column -> domains[column].IsTight)
    let units = constrained |> Seq.filter (fun column -> (Hermite.content meter rows column).IsOne)
    let basis = Hermite.form meter rows (Seq.concat [ tight; units; constrained ])
    { Domains = domains; Basis = basis }

let private rowsOf (cone: Cone) : ResizeArray<bigint[]> = ResizeArray(Array.map snd cone.Basis)

/// The exchange of a pivot for another column that lowers the lattice's index the most, if any does. The index after
/// an exchange is an entry of the simplex tableau times the index before, and back-substitution gives those products.
let private bestExchange (meter: Meter) (cone: Cone) : (int * int) option =
    let pivots, rows = Array.unzip cone.Basis
    let index = cone.Basis |> Array.fold (fun product (column, row) -> product * row[column]) bigint.One
    let others = Array.except pivots cone.Constrained
    let mutable least = index
    let mutable best = None
    if not index.IsOne && index.GetBitLength() < 4096L then
        let tableau = rows |> Array.map (fun row -> others |> Array.map (fun column -> index * row[column]))
        for row in rows.Length - 1 .. -1 .. 0 do
            for later in row + 1 .. rows.Length - 1 do
                Dense.addMultiple meter tableau[row] -(rows[row][pivots[later]]) tableau[later]
            meter.Spend(rows.Length + others.Length)
            for at in 0 .. others.Length - 1 do
                let entry = tableau[row][at] / rows[row][pivots[row]]
                tableau[row][at] <- entry
                if not entry.IsZero && abs entry < least && not cone.Domains[pivots[row]].IsTight then
                    least <- abs entry
                    best <- Some(row, others[at])
    best

/// The Hermite form on given pivots, those that are 1 first.
let private onPivots (meter: Meter) (cone: Cone) (pivots: int[]) : Cone =
    let only = Array.create cone.Domains.Length Domain.Integers
    for column in pivots do
        only[column] <- cone.Domains[column]
    { echelon meter only (rowsOf cone) pivots with Domains = cone.Domains }

[<TailCall>]
let rec private densest (meter: Meter) (cone: Cone) : Cone =
    match bestExchange meter cone with
    | Some(row, column) ->
        densest meter (onPivots meter cone (cone.Basis |> Array.map fst |> Array.updateAt row column))
    | None -> cone

/// The same points, in the span of the rays, and constrained by facets and bounds alone.
let private trim (meter: Meter) (cone: Cone) (rays: Ray[]) : Cone =
    let incidences = ExtremeRays.incidences cone rays
    let domains =
        cone.Domains |> Array.map (fun domain -> if domain.IsNaturals then Domain.Integers else domain)
    for column, _ in ExtremeRays.facets incidences (ExtremeRays.all rays) do
        domains[column] <- cone.Domains[column]
    let rows = rowsOf cone
    for column, zeros in incidences do
        if zeros = ExtremeRays.all rays then
            Hermite.extract meter rows column |> ignore
    echelon meter domains rows (Array.map fst cone.Basis)

/// A cone with the same Hilbert basis, and whether its rays are few. The rows of the given one are used up.
let improve (meter: Meter) (cone: Cone) : Cone * bool =
    let isSmall = cone.Basis.Length <= RankCutoff && cone.Domains.Length <= ColumnCutoff
    match (if isSmall then ExtremeRays.tryFind meter cone else None) with
    | Some rays -> densest meter (trim meter cone rays), true
    | None -> densest meter cone, false
