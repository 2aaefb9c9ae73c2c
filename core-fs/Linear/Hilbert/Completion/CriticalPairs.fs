namespace Mgu.Core.Linear

open System
open System.Numerics
open Mgu.Core

/// What one block of the index says about a pair. The answers of several blocks combine by bitwise or.
type private BlockAnswer =
    /// It and all later blocks are of too high a degree.
    | Exhausted = 0
    | Silent = 1
    | Reduced = 2

/// Finds the partners of a vector: the earlier ones of the other side whose sum with it is a new irreducible.
///
/// Of the ways to split an irreducible into a positive p and a negative n, one is canonical: its values are the nearest
/// to zero, and among such it has the earliest part. A reducer of p and n is some r <= p + n whose value lies
/// strictly between theirs, or equals one of theirs while r is earlier than both. A pair has no reducer exactly if it
/// is the canonical split of an irreducible, so no sum is found twice; and if it has one, it has one of at most half
/// its degree, which is known by then.
///
/// A reducer r of p and n also rules out every later partner that is at least r - p. The index strikes those
/// out 512 at a time, so a vector meets some dozens of its partners, however many there are.
[<Sealed>]
type internal CriticalPairs<'Lane when Lane<'Lane>>
    (found: Irreducibles<'Lane>, bounds: struct (int * 'Lane)[], meter: Meter) =
    let known, width, index = found.Known, found.Vectors.Width, found.Index
    let live: uint64[] = Array.zeroCreate Bitset512.Words
    let candidates: uint64[] = Array.zeroCreate Bitset512.Words
    /// The sets that a reducer of the present pair cannot be in.
    let tooLarge: int[] = Array.zeroCreate (known + 8)
    /// Who is ruled out as a partner, in the form that `Bitset512.strike` takes.
    let mutable groups: int[] = Array.zeroCreate (2 * known + 64)
    let mutable groupsEnd = 0
    /// What the vector leaves to a partner in each bounded coordinate that it uses.
    let room = ResizeArray<struct (int * 'Lane)>()
    let mutable entries: 'Lane[] = [||]
    let mutable vector = 0
    let mutable side = 0
    let mutable steps = 0L

    member inline private _.Above(coordinate: int, value: 'Lane) : int = index.Above(coordinate, LogScale.ofValue value)

    member inline private _.Magnitude(number: int) : 'Lane = 'Lane.Abs entries[number * width + known]

    /// Ends the group that has been written up to `stop` with one more set, and makes room for another.
    member private _.CloseGroup(stop: int, last: int) : unit =
        let padded = (stop + 4) &&& ~~~3
        groups[stop] <- Bitset512.Everybody
        groups[stop + 1] <- Bitset512.Everybody
        groups[stop + 2] <- Bitset512.Everybody
        groups[padded - 1] <- -last
        groupsEnd <- padded
        if padded + known + 4 > groups.Length then
            Array.Resize(&groups, 2 * groups.Length)

    /// Whether `reducer <= vector + partner`. If so, it rules out the like partners in the set `magnitudes`.
    member private finder.TryReducer(partner: int, reducer: int, magnitudes: int) : bool =
        let entries, groups = entries, groups
        let own, other, below = vector * width, partner * width, reducer * width
        let mutable stop = groupsEnd
        let mutable fits = true
        let mutable first = 0
        while first < known do
            let mutable bits = LogScale.exceeding entries (below + first, own + first) (Math.Min(64, known - first))
            while bits <> 0UL do
                let coordinate = first + BitOperations.TrailingZeroCount bits
                let excess = entries[below + coordinate] -. entries[own + coordinate]
                groups[stop] <- finder.Above(coordinate, excess -. 'Lane.One)
                stop <- stop + 1
                if entries[other + coordinate] <. excess then fits <- false
                bits <- bits &&& (bits - 1UL)
            first <- first + 64
        if fits then finder.CloseGroup(stop, magnitudes)
        fits

    /// Whether one of the candidates, which are of the given block and side, is a reducer.
    member private finder.Confirms(block: IndexBlock, blockSide: int, limit: 'Lane, partner: int) : bool =
        let mutable reduced = false
        let mutable slot = Bitset512.takeFirst candidates
        while slot >= 0 do
            let reducer = block.Members[slot]
            let magnitude = finder.Magnitude reducer
            steps <- steps + 4L
            if magnitude <. limit || (magnitude =. limit && reducer < partner) then
                let magnitudes =
                    if blockSide <> -side then Bitset512.Everybody
                    elif reducer < partner then finder.Above(known, magnitude -. 'Lane.One)
                    else finder.Above(known, magnitude)
                reduced <- finder.TryReducer(partner, reducer, magnitudes)
            slot <- if reduced then -1 else Bitset512.takeFirst candidates
        reduced

    /// Looks in one block for a reducer of at most the degree `half`, and at most the magnitude `limit`.
    member private finder.Consult(blockSide: int, number: int, limit: 'Lane, half: 'Lane, partner: int) : BlockAnswer =
        let blocks = found.Blocks blockSide
        if number >= blocks.Count || half <. found.Degrees[blocks[number].Members[0]] then
            BlockAnswer.Exhausted
        else
            let block = blocks[number]
            steps <- steps + 5L + int64 (known / 16)
            tooLarge[known] <- finder.Above(known, limit)
            let any = Bitset512.outside block.Sets tooLarge ((known + 4) &&& ~~~3) candidates
            let isReduced = any && finder.Confirms(block, blockSide, limit, partner)
            if isReduced then BlockAnswer.Reduced else BlockAnswer.Silent

    /// The sides take turns, since a reducer of low degree is the likeliest and strikes out the most.
    member private finder.HasReducer(partner: int) : bool =
        // Reading the clock at every pair would show.
        if partner % 16 = 0 then meter.Poll()
        // The degree bounds every known coordinate, so if its sum fits the lane then theirs do.
        let half = 'Lane.op_RightShift (found.Degrees[vector] +! found.Degrees[partner], 1)
        LogScale.aboveSum entries (vector * width, partner * width) known (index.Starts, index.Heights) tooLarge
        let own, other = finder.Magnitude vector, finder.Magnitude partner
        let firstOwn, firstOther = found.FirstWithin(side, own), found.FirstWithin(-side, other)
        let mutable answer = BlockAnswer.Silent
        let mutable round = 0
        while answer = BlockAnswer.Silent do
            answer <- finder.Consult(side, firstOwn + round, own, half, partner)
            if answer < BlockAnswer.Reduced then
                answer <- answer ||| finder.Consult(0, round, own, half, partner)
            if answer < BlockAnswer.Reduced then
                answer <- answer ||| finder.Consult(-side, firstOther + round, other, half, partner)
            round <- round + 1
        steps <- steps + 24L + int64 (known / 4)
        answer >= BlockAnswer.Reduced

    member private finder.Admits(partner: int) : bool =
        let mutable within =
            finder.Magnitude partner <=. found.Reaches[vector]
            && finder.Magnitude vector <=. found.Reaches[partner]
        for struct (coordinate, left) in room do
            if left <. entries[partner * width + coordinate] then
                within <- false
        within

    member private finder.Sift(block: IndexBlock, pairs: ResizeArray<struct (int * int)>) : unit =
        let reaching = index.Above(known + 1, LogScale.ofValue (finder.Magnitude vector) - 1)
        ReadOnlySpan(block.Sets, reaching, Bitset512.Words).CopyTo(Span live)
        Bitset512.strike block.Sets groups (0, groupsEnd) live
        steps <- steps + 6L + int64 (groupsEnd / 8)
        let mutable slot = Bitset512.takeFirst live
        while slot >= 0 && block.Members[slot] < vector do
            let partner = block.Members[slot]
            steps <- steps + 2L
            if finder.Admits partner then
                let start = groupsEnd
                if not (finder.HasReducer partner) then
                    pairs.Add(struct (vector, partner))
                    let magnitudes = finder.Above(known, finder.Magnitude partner -. 'Lane.One)
                    finder.TryReducer(partner, partner, magnitudes) |> ignore
                Bitset512.strike block.Sets groups (start, groupsEnd) live
            slot <- Bitset512.takeFirst live

    /// Adds to `pairs` a vector with each of its partners, and returns the steps that it took.
    member finder.Find(number: int, pairs: ResizeArray<struct (int * int)>) : int64 =
        entries <- found.Vectors.Entries
        vector <- number
        side <- 'Lane.Sign entries[number * width + known]
        groupsEnd <- 0
        steps <- 0L
        if side <> 0 then
            finder.CloseGroup(groupsEnd, finder.Above(known, found.Reaches[vector]))
            room.Clear()
            for struct (coordinate, bound) in bounds do
                let used = entries[vector * width + coordinate]
                if not ('Lane.IsZero used) then
                    room.Add(struct (coordinate, bound -. used))
                    finder.CloseGroup(groupsEnd, finder.Above(coordinate, bound -. used))
            let blocks = found.Blocks -side
            let mutable next = found.FirstWithin(-side, found.Reaches[vector])
            while next < blocks.Count && blocks[next].Members[0] < vector do
                finder.Sift(blocks[next], pairs)
                next <- next + 1
        steps
