namespace Mgu.Core.Linear

open System

/// Up to 512 vectors, and for each coordinate and level the set of those above it.
[<Sealed>]
type internal IndexBlock(words: int) =
    member val Sets: uint64[] = Array.zeroCreate words with get, set
    /// The vectors' numbers, rising.
    member val Members: int[] = Array.zeroCreate Bitset512.Size
    member val Count: int = 0 with get, set

/// Compares the natural coordinates of 512 vectors with a threshold in one step. Vectors are kept in partitions, which
/// are searched apart and share one layout. Thresholds are levels of `LogScale`, so the set "above" a value holds only
/// vectors that are, and may miss those that are less than an eighth above it.
[<Sealed>]
type internal DominanceIndex(coordinates: int, partitions: int) =
    let blocks = Array.init partitions (fun _ -> ResizeArray<IndexBlock>())
    // A coordinate has a set for each level below its height, and then an empty one. Eight spare entries serve
    // vector loads.
    let heights: int[] = Array.zeroCreate (coordinates + 8)
    let starts: int[] = Array.init (coordinates + 8) (fun coordinate -> (2 + coordinate) * Bitset512.Words)
    let mutable words = (2 + coordinates) * Bitset512.Words
    let mutable capacity = words

    /// Makes room for sets up to the given heights. Blocks have words to spare, so most often their sets only shift.
    let heighten (wanted: int[]) : unit =
        let mutable shift = 0
        for coordinate in 0 .. coordinates - 1 do
            shift <- shift + max 0 (wanted[coordinate] - heights[coordinate]) * Bitset512.Words
        words <- words + shift
        if words > capacity then capacity <- words + words / 4
        for block in Seq.concat blocks do
            if block.Sets.Length < words then
                let sets = Array.zeroCreate capacity
                block.Sets.CopyTo(sets, 0)
                block.Sets <- sets
        for coordinate in coordinates - 1 .. -1 .. 0 do
            let kept = heights[coordinate] * Bitset512.Words
            heights[coordinate] <- max heights[coordinate] wanted[coordinate]
            let added = heights[coordinate] * Bitset512.Words - kept
            shift <- shift - added
            let start = starts[coordinate] + shift
            if shift + added > 0 then
                for partition in blocks do
                    for block in partition do
                        Array.Copy(block.Sets, starts[coordinate], block.Sets, start, kept)
                        Array.Clear(block.Sets, start + kept, added + Bitset512.Words)
            starts[coordinate] <- start

    member _.Blocks(partition: int) : ResizeArray<IndexBlock> = blocks[partition]

    member _.BytesEach: int = 4 + 8 * capacity / Bitset512.Size
    member _.Heights: int[] = heights
    member _.Starts: int[] = starts

    /// The offset of the set of vectors whose level in a coordinate is above `level`.
    member _.Above(coordinate: int, level: int) : int =
        starts[coordinate] + Math.Min(level, heights[coordinate]) * Bitset512.Words

    /// Lays the sets out for these levels at once, which saves moving them as vectors come.
    member _.Reserve(levels: int[]) : unit = heighten levels

    /// Adds a vector, given the level of each coordinate.
    member _.Add(number: int, partition: int, levels: int[]) : unit =
        let mutable fits = true
        for coordinate in 0 .. coordinates - 1 do
            if levels[coordinate] > heights[coordinate] then
                fits <- false
        if not fits then
            let wanted (at: int) (level: int) = if level > heights[at] then level + min 8 (level / 2) else 0
            heighten (Array.mapi wanted levels)
        let own = blocks[partition]
        if own.Count = 0 || own[own.Count - 1].Count = Bitset512.Size then
            own.Add(IndexBlock capacity)
        let block = own[own.Count - 1]
        let sets, word, bit = block.Sets, block.Count / 64, 1UL <<< block.Count
        sets[Bitset512.Everybody + word] <- sets[Bitset512.Everybody + word] ||| bit
        for coordinate in 0 .. coordinates - 1 do
            let mutable at = starts[coordinate] + word
            for _ in 1 .. levels[coordinate] do
                sets[at] <- sets[at] ||| bit
                at <- at + Bitset512.Words
        block.Members[block.Count] <- number
        block.Count <- block.Count + 1
