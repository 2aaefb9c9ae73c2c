namespace Mgu.Core.Linear

/// The values that an unknown may take.
[<RequireQualifiedAccess>]
type internal Domain =
    | Integers
    | Naturals
    /// From 0 to the bound.
    | UpTo of bound: bigint

    member domain.Bound: bigint option =
        match domain with
        | UpTo bound -> Some bound
        | _ -> None

    /// Whether the bound is so low that it cuts off most of a search.
    member domain.IsTight: bool = domain.Bound |> Option.exists (fun bound -> bound <= bigint.One)

/// The points of a lattice whose columns lie in their domains. One point is below another if it is so in every
/// constrained column; the other columns only come along. The Hilbert basis is the minimal points besides zero.
[<NoEquality; NoComparison>]
type internal Cone = {
    Domains: Domain[]
    /// A basis in Hermite form, with the column of each pivot. Those columns are constrained.
    Basis: (int * bigint[])[]
} with

    member cone.Constrained: int[] =
        Array.init cone.Domains.Length id
        |> Array.filter (fun column -> not cone.Domains[column].IsIntegers)
