/// Picks the minimal vectors out of many.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Diophantine.Minima

/// The vectors that have no other below them in the given columns, which are natural; each once.
/// They are taken by rising degree, and each is looked up in an index of those that were kept.
let keep (effort: Effort) (columns: int[]) (vectors: Table<'Lane>) : Table<'Lane> =
    let meter, width, entries = effort.Meter, vectors.Width, vectors.Entries
    let degree (row: int) =
        meter.Spend columns.Length
        let mutable sum = 'Lane.Zero
        for column in columns do
            sum <- sum +! entries[row * width + column]
        sum
    let degrees = Array.init vectors.Count degree
    let kept, index = Table<'Lane>(width, 0), ThresholdIndex(columns.Length, 1)
    let levels: int[] = Array.zeroCreate columns.Length
    let tooLarge: int[] = Array.create ((columns.Length + 3) &&& ~~~3) Sieve.Nobody
    let candidates: uint64[] = Array.zeroCreate Sieve.Words

    let isBelow (low: int) (row: int) =
        meter.Spend 4
        let mutable at = 0
        while at < columns.Length && entries[low * width + columns[at]] <=. entries[row * width + columns[at]] do
            at <- at + 1
        at = columns.Length

    let hasLower (row: int) (block: IndexBlock) =
        meter.Spend 6
        let any = Sieve.outside effort.Vectorized block.Sets tooLarge tooLarge.Length candidates
        let mutable slot = if any then Sieve.takeFirst candidates else -1
        while slot >= 0 && not (isBelow block.Members[slot] row) do
            slot <- Sieve.takeFirst candidates
        slot >= 0

    for row in Ordering.sort meter vectors.Count (fun left right -> degrees[left] <. degrees[right]) do
        for at in 0 .. columns.Length - 1 do
            levels[at] <- Levels.ofValue entries[row * width + columns[at]]
            tooLarge[at] <- index.Above(at, levels[at])
        if not (index.Shelf(0).Exists(fun block -> hasLower row block)) then
            index.Add(row, 0, levels)
            vectors.Span(row).CopyTo(kept.Append())
    kept
