namespace Mgu.Core.Diophantine

open System
open System.Numerics
open Mgu.Core

/// What one block of the index says about a pair.
type private Verdict =
    | Exhausted = 0
    | Silent = 1
    | Witnessed = 2

/// Finds the partners of a vector: the earlier ones of the other side whose sum with it is a new irreducible.
///
/// Of the ways to split an irreducible into a positive p and a negative n, one is canonical: its values are the nearest
/// to zero, and among such it has the earliest part. A witness against p and n is some r <= p + n whose value lies
/// strictly between theirs, or equals one of theirs while r is earlier than both. A pair has no witness exactly if it
/// is the canonical split of an irreducible, so no sum is found twice; and if it has one, it has one of at most half
/// its degree, which is known by then.
///
/// A witness r against p and n also stands against every later partner that is at least r - p. The index strikes those
/// out 512 at a time, so a vector meets some dozens of its partners, however many there are.
[<Sealed>]
type internal Pairing<'Lane when Lane<'Lane>>
    (found: Irreducibles<'Lane>, bounds: struct (int * 'Lane)[], effort: Effort) =
    let known, width, index, vectorized = found.Known, found.Vectors.Width, found.Index, effort.Vectorized
    let live: uint64[] = Array.zeroCreate Sieve.Words
    let candidates: uint64[] = Array.zeroCreate Sieve.Words
    /// The sets that a witness against the present pair cannot be in.
    let tooLarge: int[] = Array.zeroCreate (known + 8)
    /// Who is ruled out as a partner, in the form that `Sieve.strike` takes.
    let mutable groups: int[] = Array.zeroCreate (2 * known + 64)
    let mutable groupsEnd = 0
    /// What the vector leaves to a partner in each bounded coordinate that it uses.
    let room = ResizeArray<struct (int * 'Lane)>()
    let mutable entries: 'Lane[] = [||]
    let mutable vector = 0
    let mutable side = 0
    let mutable steps = 0L

    member inline private _.Above(coordinate: int, value: 'Lane) : int = index.Above(coordinate, Levels.ofValue value)

    member inline private _.Magnitude(number: int) : 'Lane = 'Lane.Abs entries[number * width + known]

    /// Ends the group that has been written up to `stop` with one more set, and makes room for another.
    member private _.CloseGroup(stop: int, last: int) : unit =
        let padded = (stop + 4) &&& ~~~3
        groups[stop] <- Sieve.Everybody
        groups[stop + 1] <- Sieve.Everybody
        groups[stop + 2] <- Sieve.Everybody
        groups[padded - 1] <- -last
        groupsEnd <- padded
        if padded + known + 4 > groups.Length then
            Array.Resize(&groups, 2 * groups.Length)

    /// Whether `witness <= vector + partner`. If so, it rules out the like partners in the set `magnitudes`.
    member private pairing.TryWitness(partner: int, witness: int, magnitudes: int) : bool =
        let entries, groups = entries, groups
        let own, other, below = vector * width, partner * width, witness * width
        let mutable stop = groupsEnd
        let mutable fits = true
        let mutable first = 0
        while first < known do
            let mutable bits =
                Levels.exceeding vectorized entries (below + first, own + first) (Math.Min(64, known - first))
            while bits <> 0UL do
                let coordinate = first + BitOperations.TrailingZeroCount bits
                let excess = entries[below + coordinate] -. entries[own + coordinate]
                groups[stop] <- pairing.Above(coordinate, excess -. 'Lane.One)
                stop <- stop + 1
                if entries[other + coordinate] <. excess then fits <- false
                bits <- bits &&& (bits - 1UL)
            first <- first + 64
        if fits then pairing.CloseGroup(stop, magnitudes)
        fits

    /// Whether one of the candidates, which are of the given block and side, is a witness.
    member private pairing.Confirms(block: IndexBlock, blockSide: int, limit: 'Lane, partner: int) : bool =
        let mutable witnessed = false
        let mutable slot = Sieve.takeFirst candidates
        while slot >= 0 do
            let witness = block.Members[slot]
            let magnitude = pairing.Magnitude witness
            steps <- steps + 4L
            if magnitude <. limit || (magnitude =. limit && witness < partner) then
                let magnitudes =
                    if blockSide <> -side then Sieve.Everybody
                    elif witness < partner then pairing.Above(known, magnitude -. 'Lane.One)
                    else pairing.Above(known, magnitude)
                witnessed <- pairing.TryWitness(partner, witness, magnitudes)
            slot <- if witnessed then -1 else Sieve.takeFirst candidates
        witnessed

    /// Looks in one block for a witness of at most the degree `half`, and at most the magnitude `limit`.
    member private pairing.Consult(blockSide: int, number: int, limit: 'Lane, half: 'Lane, partner: int) : Verdict =
        let blocks = found.Blocks blockSide
        if number >= blocks.Count || half <. found.Degrees[blocks[number].Members[0]] then
            Verdict.Exhausted
        else
            let block = blocks[number]
            steps <- steps + 5L + int64 (known / 16)
            tooLarge[known] <- pairing.Above(known, limit)
            let any = Sieve.outside vectorized block.Sets tooLarge ((known + 4) &&& ~~~3) candidates
            if any && pairing.Confirms(block, blockSide, limit, partner) then
                Verdict.Witnessed
            else
                Verdict.Silent

    /// The sides take turns, since a witness of low degree is the likeliest and strikes out the most.
    member private pairing.HasWitness(partner: int) : bool =
        effort.Meter.Poll()
        // The degree bounds every known coordinate, so if its sum fits the lane then theirs do.
        let half = 'Lane.op_RightShift (found.Degrees[vector] +! found.Degrees[partner], 1)
        Levels.aboveSum
            vectorized
            entries
            (vector * width, partner * width)
            known
            (index.Starts, index.Heights)
            tooLarge
        let own, other = pairing.Magnitude vector, pairing.Magnitude partner
        let firstOwn, firstOther = found.FirstWithin(side, own), found.FirstWithin(-side, other)
        let mutable verdict = Verdict.Silent
        let mutable round = 0
        while verdict = Verdict.Silent do
            verdict <- pairing.Consult(side, firstOwn + round, own, half, partner)
            if verdict < Verdict.Witnessed then
                verdict <- verdict ||| pairing.Consult(0, round, own, half, partner)
            if verdict < Verdict.Witnessed then
                verdict <- verdict ||| pairing.Consult(-side, firstOther + round, other, half, partner)
            round <- round + 1
        steps <- steps + 24L + int64 (known / 4)
        verdict >= Verdict.Witnessed

    member private pairing.Admits(partner: int) : bool =
        let mutable within =
            pairing.Magnitude partner <=. found.Reaches[vector]
            && pairing.Magnitude vector <=. found.Reaches[partner]
        for struct (coordinate, left) in room do
            if left <. entries[partner * width + coordinate] then
                within <- false
        within

    member private pairing.Sift(block: IndexBlock, pairs: ResizeArray<struct (int * int)>) : unit =
        let reaching = index.Above(known + 1, Levels.ofValue (pairing.Magnitude vector) - 1)
        ReadOnlySpan(block.Sets, reaching, Sieve.Words).CopyTo(Span live)
        Sieve.strike vectorized block.Sets groups (0, groupsEnd) live
        steps <- steps + 6L + int64 (groupsEnd / 8)
        let mutable slot = Sieve.takeFirst live
        while slot >= 0 && block.Members[slot] < vector do
            let partner = block.Members[slot]
            steps <- steps + 2L
            if pairing.Admits partner then
                let start = groupsEnd
                if not (pairing.HasWitness partner) then
                    pairs.Add(struct (vector, partner))
                    let magnitudes = pairing.Above(known, pairing.Magnitude partner -. 'Lane.One)
                    pairing.TryWitness(partner, partner, magnitudes) |> ignore
                Sieve.strike vectorized block.Sets groups (start, groupsEnd) live
            slot <- Sieve.takeFirst live

    /// Adds to `pairs` a vector with each of its partners, and returns the steps that it took.
    member pairing.Find(number: int, pairs: ResizeArray<struct (int * int)>) : int64 =
        entries <- found.Vectors.Entries
        vector <- number
        side <- 'Lane.Sign entries[number * width + known]
        groupsEnd <- 0
        steps <- 0L
        if side <> 0 then
            pairing.CloseGroup(groupsEnd, pairing.Above(known, found.Reaches[vector]))
            room.Clear()
            for struct (coordinate, bound) in bounds do
                let used = entries[vector * width + coordinate]
                if not ('Lane.IsZero used) then
                    room.Add(struct (coordinate, bound -. used))
                    pairing.CloseGroup(groupsEnd, pairing.Above(coordinate, bound -. used))
            let blocks = found.Blocks -side
            let mutable next = found.FirstWithin(-side, found.Reaches[vector])
            while next < blocks.Count && blocks[next].Members[0] < vector do
                pairing.Sift(blocks[next], pairs)
                next <- next + 1
        steps
