/// Picks a Hilbert basis out of points that generate the cone.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Linear.Minima

open Mgu.Core

/// The vectors, each once, that have no other of at most half their degree below them in the given columns, which are
/// natural. Where the Hilbert basis is among them, that is it. Those that are kept go into an index, by rising degree.
let keep (meter: Meter) (columns: int[]) (vectors: VectorTable<'Lane>) : VectorTable<'Lane> =
    let width, entries = vectors.Width, vectors.Entries
    let degree (row: int) =
        meter.Spend columns.Length
        let mutable sum = 'Lane.Zero
        for column in columns do
            sum <- sum +! entries[row * width + column]
        sum
    let degrees = Array.init vectors.Count degree
    let kept, index = VectorTable<'Lane>(width, 0), DominanceIndex(columns.Length, 1)
    let levels: int[] = Array.zeroCreate columns.Length
    let tooLarge: int[] = Array.create ((columns.Length + 3) &&& ~~~3) Bitset512.Nobody
    let candidates: uint64[] = Array.zeroCreate Bitset512.Words

    let isBelow (low: int) (row: int) =
        meter.Spend 4
        let mutable at = 0
        while at < columns.Length && entries[low * width + columns[at]] <=. entries[row * width + columns[at]] do
            at <- at + 1
        at = columns.Length

    let hasLower (row: int) (half: 'Lane) (block: IndexBlock) =
        meter.Spend 6
        let any = Bitset512.outside block.Sets tooLarge tooLarge.Length candidates
        let mutable slot = if any then Bitset512.takeFirst candidates else -1
        while slot >= 0 && not (degrees[block.Members[slot]] <=. half && isBelow block.Members[slot] row) do
            slot <- Bitset512.takeFirst candidates
        slot >= 0

    let precedes (left: int) (right: int) =
        degrees[left] <. degrees[right]
        || (degrees[left] =. degrees[right] && vectors.Compare(left, right) < 0)

    let isReducible (row: int) =
        let blocks, half = index.Blocks 0, 'Lane.op_RightShift (degrees[row], 1)
        let isLow (number: int) = number < blocks.Count && degrees[blocks[number].Members[0]] <=. half
        let mutable next = 0
        while isLow next && not (hasLower row half blocks[next]) do
            next <- next + 1
        isLow next

    let mutable previous = -1
    for row in MergeSort.sort meter vectors.Count precedes do
        meter.Spend(4 * columns.Length)
        for at in 0 .. columns.Length - 1 do
            levels[at] <- LogScale.ofValue entries[row * width + columns[at]]
            tooLarge[at] <- index.Above(at, levels[at])
        if (previous < 0 || vectors.Compare(previous, row) <> 0) && not (isReducible row) then
            index.Add(row, 0, levels)
            vectors.Span(row).CopyTo(kept.Append())
        previous <- row
    kept
