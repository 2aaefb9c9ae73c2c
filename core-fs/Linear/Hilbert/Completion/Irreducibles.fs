namespace Mgu.Core.Linear

open System

/// The vectors that one step of completion has found, numbered by rising degree. Their first `known` coordinates are
/// natural, and the degree is the sum of those. The next coordinate is the value, and its sign is the vector's side.
[<Sealed>]
type internal Irreducibles<'Lane when Lane<'Lane>>(width: int, known: int, capacity: int) =
    let vectors = VectorTable<'Lane>(width, capacity)
    let degrees = ResizeArray<'Lane> capacity
    let reaches = ResizeArray<'Lane> capacity
    let index = DominanceIndex(known + 2, 3)
    let levels: int[] = Array.zeroCreate (known + 2)
    /// For each side and block, the least magnitude of a value in it or in an earlier one.
    let least = Array.init 3 (fun _ -> ResizeArray<'Lane>())

    member _.Known: int = known
    member _.Vectors: VectorTable<'Lane> = vectors
    member _.Degrees: ResizeArray<'Lane> = degrees

    /// For each vector, the greatest magnitude that the value of a partner can have. If p = q + n with n negative,
    /// then n is a reducer of p and any partner more negative than n.
    member _.Reaches: ResizeArray<'Lane> = reaches

    /// Over the known coordinates, then the magnitude of the value, then the reach.
    member _.Index: DominanceIndex = index

    member _.Blocks(side: int) : ResizeArray<IndexBlock> = index.Blocks(side + 1)

    member private _.Measure(vector: Span<'Lane>, reach: 'Lane) : unit =
        for coordinate in 0 .. known - 1 do
            levels[coordinate] <- LogScale.ofValue vector[coordinate]
        levels[known] <- LogScale.ofValue ('Lane.Abs vector[known])
        levels[known + 1] <- LogScale.ofValue reach

    /// Prepares for vectors with entries up to these.
    member found.Reserve(greatest: 'Lane[]) : unit =
        found.Measure(Span greatest, greatest[known])
        index.Reserve levels

    /// Files the vector that was last appended to `Vectors`.
    member found.File(degree: 'Lane, reach: 'Lane) : unit =
        let vector = vectors.Span degrees.Count
        let side, magnitude = 'Lane.Sign vector[known], 'Lane.Abs vector[known]
        found.Measure(vector, (if side = 0 then 'Lane.Zero else reach))
        index.Add(degrees.Count, side + 1, levels)
        degrees.Add degree
        reaches.Add reach
        let least = least[side + 1]
        let lowest = if least.Count = 0 then magnitude else 'Lane.Min(magnitude, least[least.Count - 1])
        if least.Count < found.Blocks(side).Count then
            least.Add lowest
        else
            least[least.Count - 1] <- lowest

    /// The first block of a side that has a value of at most this magnitude; the number of blocks if none has.
    member _.FirstWithin(side: int, magnitude: 'Lane) : int =
        let least = least[side + 1]
        let mutable low = 0
        let mutable high = if least.Count = 0 || least[0] <=. magnitude then 0 else least.Count
        while low < high do
            let middle = (low + high) / 2
            if least[middle] <=. magnitude then high <- middle else low <- middle + 1
        low
