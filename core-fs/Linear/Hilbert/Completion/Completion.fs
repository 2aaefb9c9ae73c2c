namespace Mgu.Core.Linear

open System
open System.Collections.Generic

/// One step of completion, after Pottier and Hemmecke. The generators are the Hilbert basis of a cone whose first
/// `known` coordinates are natural. The next coordinate cuts that cone in two, and the result is the Hilbert bases of
/// both halves, less what is past `bounds`. Vectors are taken by rising degree, so none is ever withdrawn, and those of
/// one degree are paired at the same time. `watch` is told the steps just spent and the number of vectors.
[<Sealed>]
type internal Completion<'Lane when Lane<'Lane>>
    (
        generators: VectorTable<'Lane>,
        known: int,
        bounds: struct (int * 'Lane)[],
        options: SolverOptions,
        watch: int64 -> int -> unit
    ) =
    /// Vectors that one thread pairs.
    [<Literal>]
    let Piece = 16

    /// Pieces that are in work together.
    [<Literal>]
    let Wave = 32

    /// The steps after which a piece waits for the others, so that the budget and the limits are looked at.
    [<Literal>]
    let TurnSteps = 200_000L

    let width = generators.Width
    let found = Irreducibles<'Lane>(width, known, generators.Count + generators.Count / 2)
    /// Pairs to add, by the degree of their sum. A generator is paired with -1.
    let pending = PriorityQueue<struct (int * int), 'Lane> generators.Count
    let finders = Array.init options.Threads (fun _ -> lazy CriticalPairs(found, bounds, options.Meter))
    /// What each piece of the present wave has found, done and spent. They are merged in order, whoever worked on them.
    let pairs = ResizeArray<ResizeArray<struct (int * int)>>()
    let paired: int[] = Array.zeroCreate Wave
    let spent: int64[] = Array.zeroCreate Wave
    /// The greatest magnitude of each coordinate among the generators.
    let greatest: 'Lane[] = Array.zeroCreate (known + 1)
    let mutable stepsEach = 100L

    member private _.Seed() : unit =
        for generator in 0 .. generators.Count - 1 do
            options.Meter.Spend known
            let vector = generators.Span generator
            let mutable degree = 'Lane.Zero
            for coordinate in 0 .. known - 1 do
                degree <- degree +! vector[coordinate]
                greatest[coordinate] <- 'Lane.Max(greatest[coordinate], vector[coordinate])
            greatest[known] <- 'Lane.Max(greatest[known], 'Lane.Abs vector[known])
            pending.Enqueue(struct (generator, -1), degree)
        found.Reserve greatest

    member private _.Admit(first: int, second: int, degree: 'Lane) : unit =
        if found.Vectors.Count % 16 = 0 then options.Meter.Poll()
        let vector = found.Vectors.Append()
        if second < 0 then
            generators.Span(first).CopyTo vector
            found.File(degree, greatest[known])
        else
            let left = found.Vectors.Span first
            let right = found.Vectors.Span second
            for column in 0 .. width - 1 do
                vector[column] <- left[column] +! right[column]
            found.File(degree, 'Lane.Min('Lane.Abs left[known], 'Lane.Abs right[known]))

    /// One turn for each piece, of which the last ends at `stop`. Returns the vectors that were paired.
    member private _.Turn(first: int, stop: int, pieces: int) : int =
        let before = Array.sum paired
        SolverOptions.share options pieces (stepsEach * int64 (stop - first - before)) (fun worker piece ->
            let start = first + Piece * piece
            let mutable vector = start + paired[piece]
            let mutable steps = 0L
            while vector < min stop (start + Piece) && steps < TurnSteps do
                steps <- steps + finders[worker].Value.Find(vector, pairs[piece])
                vector <- vector + 1
            paired[piece] <- vector - start
            spent[piece] <- steps)
        Array.sum paired - before

    member private completion.PairUp(first: int, count: int) : unit =
        let pieces = (count + Piece - 1) / Piece
        let mutable left = count
        Array.Clear paired
        while pairs.Count < pieces do
            pairs.Add(ResizeArray())
        while left > 0 do
            let taken = completion.Turn(first, first + count, pieces)
            let mutable steps = 0L
            for piece in 0 .. pieces - 1 do
                steps <- steps + spent[piece]
                found.Vectors.CheckRoom(pending.Count + pairs[piece].Count, found.Index.BytesEach)
                for struct (later, earlier) as pair in pairs[piece] do
                    pending.Enqueue(pair, found.Degrees[later] +! found.Degrees[earlier])
                pairs[piece].Clear()
            left <- left - taken
            stepsEach <- steps / int64 taken
            watch (steps + int64 taken * int64 (width + 40)) (found.Vectors.Count + pending.Count)

    member completion.Run() : VectorTable<'Lane> =
        completion.Seed()
        let mutable pair = struct (0, 0)
        let mutable degree = 'Lane.Zero
        let mutable following = 'Lane.Zero
        while pending.TryPeek(&pair, &degree) do
            let mutable first = found.Vectors.Count
            while pending.TryPeek(&pair, &following) && following =. degree do
                let struct (left, right) = pending.Dequeue()
                completion.Admit(left, right, degree)
            while first < found.Vectors.Count do
                completion.PairUp(first, min (Piece * Wave) (found.Vectors.Count - first))
                first <- first + Piece * Wave
        found.Vectors
