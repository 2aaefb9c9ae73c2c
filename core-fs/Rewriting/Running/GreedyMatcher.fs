namespace Mgu.Core.Rewriting

open System
open Mgu.Core

/// Says that a run is better left to the general matcher.
exception internal NeedsSearchException

/// Where a plan's run ends.
[<RequireQualifiedAccess>]
type private Goal =
    /// At the next match.
    | Next
    /// At the last match again, for what it leaves alone.
    | Again

/// The last word that a rule of fixed width was tried on, and at how many of its first places it did not apply.
[<Sealed>]
type private Barren() =
    member val Word: Draft = Draft 0
    member val Places: int = 0 with get, set

/// Runs the plans of rules over a `FlatArena`. All that a match keeps while it waits for a condition is its choices,
/// which it makes again to go on.
[<Sealed>]
type internal GreedyMatcher(flat: FlatArena, plans: MatchPlan option[], book: RuleBook, meter: Meter) =
    /// A match may try so many choices for each operand of its longest sum or word. Past that it is a join of many
    /// summands, or a search among their orders, and the general matcher has better means for both.
    [<Literal>]
    static let TriesForOperand = 64L

    /// Looking at the symbol of every operand of a longer sum costs more than the matches that it spares.
    [<Literal>]
    static let ShortSum = 12

    let arena = flat.Arena
    let most (measure: MatchPlan -> int) : int = plans |> Array.choose id |> Array.map measure |> Array.fold max 1
    let registers, stride = Array.zeroCreate<int>(most _.RegisterCount), 2 + most _.Steps.Length
    /// For each register with a sum, the summands that are taken. The trail has the registers and places of those.
    let taken, trail = Array.create<bool[]> registers.Length [||], ResizeArray<struct (int * int)>()
    let barren = Array.zeroCreate<Barren option> plans.Length

    /// For each open match: its subject; and its rule, whether it has had a match, and the choice of each step.
    let mutable subjects, choices = Array.zeroCreate<int> 4, Array.zeroCreate<int>(4 * stride)
    let mutable opened = 0

    /// The last subject that was summed up, and what it has.
    let mutable summarized = 0
    let mutable offered = Unchecked.defaultof<Needs>

    let mutable plan = Unchecked.defaultof<MatchPlan>
    let mutable firstChoice = 0
    let mutable firstPlace = 0
    let mutable goal = Goal.Next
    let mutable isReplaying = false
    let mutable wantsGaps = false
    let mutable before, after = 0, 0
    let mutable tries, longest = 0L, 0

    member private _.OperandsOf(whole: Operands) : ReadOnlySpan<int> =
        flat.OperandsOf(whole.Symbol, ReadOnlySpan registers, whole.At)

    member private _.TakenOf(sum: Operands, length: int) : bool[] =
        if taken[sum.At].Length < length then
            taken[sum.At] <- Array.zeroCreate (2 * length)
        taken[sum.At]

    member private _.Try(length: int) : unit =
        tries <- tries + 1L
        longest <- max longest length
        if tries > TriesForOperand * int64 (longest + 64) then
            raise NeedsSearchException

    member private _.Take(sum: Operands, place: int) : unit =
        taken[sum.At][place] <- true
        trail.Add(struct (sum.At, place))

    /// Goes on if the step holds, and then puts back the summands that it took, since the trail had this length.
    member private matcher.Continue(step: int, holds: bool, length: int) : bool =
        let found = holds && matcher.Run(step + 1)
        for i in length .. trail.Count - 1 do
            let struct (sum, place) = trail[i]
            taken[sum][place] <- false
        Runtime.InteropServices.CollectionsMarshal.SetCount(trail, length)
        found

    member private matcher.Commute(step: int, subject: int, first: int) : bool =
        let orders = if arena.Child(subject, 0) = arena.Child(subject, 1) then 1 else 2
        let mutable order = if isReplaying then choices[firstChoice + step] else 0
        let mutable found = false
        while not found && order < orders do
            matcher.Try 2
            choices[firstChoice + step] <- order
            registers[first] <- arena.Child(subject, order)
            registers[first + 1] <- arena.Child(subject, 1 - order)
            found <- matcher.Run(step + 1)
            order <- order + 1
        found

    member private matcher.Summand(step: int, sum: Operands, symbol: int, into: int) : bool =
        let summands = matcher.OperandsOf sum
        let isTaken = matcher.TakenOf(sum, summands.Length)
        let mutable place = if isReplaying then choices[firstChoice + step] else 0
        let mutable found = false
        while not found && place < summands.Length do
            if
                arena.SymbolOf summands[place] = symbol
                && not isTaken[place]
                && (place = 0 || summands[place - 1] <> summands[place] || isTaken[place - 1])
            then
                matcher.Try summands.Length
                choices[firstChoice + step] <- place
                registers[into] <- summands[place]
                isTaken[place] <- true
                found <- matcher.Run(step + 1)
                isTaken[place] <- false
            place <- place + 1
        meter.Spend(place / 8)
        found

    member private matcher.Subtract(sum: Operands, known: int) : bool =
        let summands = matcher.OperandsOf sum
        let wanted = matcher.OperandsOf { sum with At = known }
        let isTaken = matcher.TakenOf(sum, summands.Length)
        let mutable place = 0
        let mutable count = 0
        while count < wanted.Length && place < summands.Length do
            let mutable high = summands.Length
            while place < high do
                let middle = (place + high) >>> 1
                if summands[middle] < wanted[count] then place <- middle + 1 else high <- middle
            while place < summands.Length && isTaken[place] do
                place <- place + 1
            if place < summands.Length && summands[place] = wanted[count] then
                matcher.Take(sum, place)
                place <- place + 1
                count <- count + 1
            else
                place <- summands.Length
        count = wanted.Length

    /// Gives `count` variables even shares of some operands.
    member private _.Apportion(symbol: int, operands: ReadOnlySpan<int>, first: int, count: int) : bool =
        let isEnough = operands.Length >= count || flat.LawsOf(symbol).Unit >= 0
        for index in 0 .. (if isEnough then count else 0) - 1 do
            let draft, start = flat.Start symbol, int (int64 operands.Length * int64 index / int64 count)
            draft.Append(operands.Slice(start, int (int64 operands.Length * int64 (index + 1) / int64 count) - start))
            registers[first + index] <- flat.Finish(draft, false)
        isEnough

    /// A draft of the summands that are not taken.
    member private matcher.Untaken(sum: Operands) : Draft =
        let summands = matcher.OperandsOf sum
        let isTaken, rest = matcher.TakenOf(sum, summands.Length), flat.Start sum.Symbol
        let mutable place = 0
        while place < summands.Length do
            let next = Array.IndexOf(isTaken, true, place, summands.Length - place)
            let stop = if next < 0 then summands.Length else next
            if stop > place then
                rest.Append(summands.Slice(place, stop - place))
            place <- stop + 1
        rest

    member private matcher.Share(sum: Operands, first: int, count: int) : bool =
        let rest = matcher.Untaken sum
        let holds =
            if count = 0 then
                rest.Count = 0
            else
                matcher.Apportion(sum.Symbol, rest.Operands, first, count)
        flat.Discard rest
        holds

    /// Of equal summands, the taken ones are the first.
    member private matcher.Divide(sum: Operands, into: int, copies: int, mayRemain: bool) : bool =
        let summands = matcher.OperandsOf sum
        let isTaken, quotient = matcher.TakenOf(sum, summands.Length), flat.Start sum.Symbol
        let mutable place = 0
        while place + copies <= summands.Length do
            if summands[place + copies - 1] = summands[place] && not isTaken[place] then
                quotient.Add summands[place]
                for copy in 0 .. copies - 1 do
                    matcher.Take(sum, place + copy)
                place <- place + copies
            else
                place <- place + 1
        meter.Spend(place / 8)
        let holds =
            (mayRemain || Array.IndexOf(isTaken, false, 0, summands.Length) < 0)
            && matcher.Apportion(sum.Symbol, quotient.Operands, into, 1)
        flat.Discard quotient
        holds

    member private matcher.AnySummand(sum: Operands, into: int) : bool =
        let summands = matcher.OperandsOf sum
        let place = Array.IndexOf(matcher.TakenOf(sum, summands.Length), false, 0, summands.Length)
        if place >= 0 then
            matcher.Take(sum, place)
            registers[into] <- summands[place]
        place >= 0

    member private matcher.Letter(step: int, word: Operands, symbol: int, from: int, scans: bool, first: int) : bool =
        let letters = matcher.OperandsOf word
        let stop = if scans then letters.Length else min letters.Length (from + 1)
        let start =
            if isReplaying then choices[firstChoice + step]
            elif word.At = 0 then max from firstPlace
            else from
        let mutable place = start
        let mutable found = false
        while not found && place < stop do
            if arena.SymbolOf letters[place] = symbol then
                matcher.Try letters.Length
                choices[firstChoice + step] <- place
                registers[first] <- letters[place]
                registers[first + 1] <- place
                registers[first + 2] <- place + 1
                found <- matcher.Run(step + 1)
            place <- place + 1
        meter.Spend((place - start) / 8)
        found

    member private matcher.Adjoin(word: Operands, known: int, place: int, isBefore: bool, into: int) : bool =
        let letters = matcher.OperandsOf word
        let wanted = matcher.OperandsOf { word with At = known }
        let start = if isBefore then place - wanted.Length else place
        registers[into] <- if isBefore then start else place + wanted.Length
        start >= 0
        && start + wanted.Length <= letters.Length
        && letters.Slice(start, wanted.Length).SequenceEqual wanted

    member private _.Build(symbol: int, arguments: int[]) : int =
        let values = flat.Start symbol
        for argument in arguments do
            values.Add registers[argument]
        let built = flat.Make(symbol, values.Operands)
        flat.Discard values
        built

    member private matcher.FindGaps() : unit =
        match plan.Extension with
        | Extension.Nothing -> ()
        | Extension.Empty ->
            before <- 0
            after <- 0
        | Extension.Summands sum ->
            before <- flat.Finish(matcher.Untaken sum, true)
            after <- 0
        | Extension.Letters(word, start, stop, _) ->
            let letters = matcher.OperandsOf word
            let prefix, suffix = flat.Start word.Symbol, flat.Start word.Symbol
            prefix.Append(letters.Slice(0, registers[start]))
            suffix.Append(letters.Slice registers[stop])
            before <- flat.Finish(prefix, true)
            after <- flat.Finish(suffix, true)

    /// Whether the steps from this one on find a match.
    member private matcher.Run(step: int) : bool =
        if step = plan.Steps.Length then
            let isNew = not isReplaying || goal.IsAgain
            isReplaying <- false
            if isNew && wantsGaps then matcher.FindGaps()
            isNew
        else
            match plan.Steps[step] with
            | MatchStep.Decompose(at, symbol, first, arity) ->
                let holds = arena.SymbolOf registers[at] = symbol
                for index in 0 .. (if holds then arity else 0) - 1 do
                    registers[first + index] <- arena.Child(registers[at], index)
                holds && matcher.Run(step + 1)
            | MatchStep.Commute(at, symbol, first) ->
                arena.SymbolOf registers[at] = symbol && matcher.Commute(step, registers[at], first)
            | MatchStep.Equal(one, other) -> registers[one] = registers[other] && matcher.Run(step + 1)
            | MatchStep.Build(symbol, arguments, into) ->
                registers[into] <- matcher.Build(symbol, arguments)
                matcher.Run(step + 1)
            | MatchStep.Summand(sum, symbol, into) -> matcher.Summand(step, sum, symbol, into)
            | MatchStep.Subtract(sum, known) ->
                let length = trail.Count
                matcher.Continue(step, matcher.Subtract(sum, known), length)
            | MatchStep.Share(sum, first, count) -> matcher.Share(sum, first, count) && matcher.Run(step + 1)
            | MatchStep.Divide(sum, into, copies, mayRemain) ->
                let length = trail.Count
                matcher.Continue(step, matcher.Divide(sum, into, copies, mayRemain), length)
            | MatchStep.AnySummand(sum, into) ->
                let length = trail.Count
                matcher.Continue(step, matcher.AnySummand(sum, into), length)
            | MatchStep.Ends(word, first) ->
                registers[first] <- 0
                registers[first + 1] <- (matcher.OperandsOf word).Length
                matcher.Run(step + 1)
            | MatchStep.Letter(word, symbol, from, scans, first) ->
                matcher.Letter(step, word, symbol, registers[from], scans, first)
            | MatchStep.Adjoin(word, known, place, isBefore, into) ->
                matcher.Adjoin(word, known, registers[place], isBefore, into) && matcher.Run(step + 1)
            | MatchStep.Cut(word, start, stop, first, count) ->
                let length = registers[stop] - registers[start]
                length >= 0
                && matcher.Apportion(
                    word.Symbol,
                    (matcher.OperandsOf word).Slice(registers[start], length),
                    first,
                    count
                )
                && matcher.Run(step + 1)
            | MatchStep.Progress(left, right) ->
                if registers[left] = registers[right] then
                    raise NeedsSearchException
                matcher.Run(step + 1)

    /// A word often differs from the last only around the last step. A rule of fixed width that failed at a place fails
    /// again while the letters there are the same.
    member private matcher.FirstPlace(rule: int) : int =
        match plan.Extension, barren[rule] with
        | Extension.Letters(word, _, _, width), Some last when width > 0 ->
            max 0 (min last.Places ((matcher.OperandsOf word).CommonPrefixLength last.Word.Operands - width + 1))
        | _ -> 0

    member private matcher.NoteBarren(rule: int, hasMatch: bool) : unit =
        match plan.Extension with
        | Extension.Letters(word, start, _, width) when width > 0 ->
            if barren[rule].IsNone then barren[rule] <- Some(Barren())
            let last = barren[rule].Value
            last.Word.Count <- 0
            last.Word.Append(matcher.OperandsOf word)
            last.Places <- if hasMatch then registers[start] else last.Word.Count
        | _ -> ()

    member private _.MayMatch(rule: int, subject: int) : bool =
        let isShort = subject > 0 && (arena.Children subject).Length <= ShortSum
        if isShort && subject <> summarized then
            let operands = arena.Children subject
            summarized <- subject
            offered <- Unchecked.defaultof<Needs>
            for i in 0 .. operands.Length - 1 do
                offered <- offered.With(arena.SymbolOf operands[i], i > 0 && operands[i - 1] = operands[i])
        not isShort || plans[rule].Value.Needs.AreMetBy offered

    /// Runs the plan of the newest open match.
    member private matcher.Seek(wanted: Goal) : bool =
        let rule = choices[(opened - 1) * stride]
        plan <- plans[rule].Value
        registers[0] <- subjects[opened - 1]
        firstChoice <- (opened - 1) * stride + 2
        isReplaying <- choices[firstChoice - 1] <> 0
        choices[firstChoice - 1] <- 1
        firstPlace <- if isReplaying then 0 else matcher.FirstPlace rule
        goal <- wanted
        wantsGaps <- wanted.IsAgain || not book.Rules[rule].IsConditional
        tries <- 0L
        longest <- 0
        let found = matcher.Run 0
        meter.Spend(4L + 2L * tries)
        if wantsGaps || not found then
            matcher.NoteBarren(rule, found)
        found

    member _.Collect(roots: ArraySegment<int>[]) : unit =
        Array.Clear barren
        summarized <- 0
        flat.Collect(Array.append roots [| ArraySegment(subjects, 0, opened) |])

    interface IRuleMatcher<int> with
        member matcher.Open(rule, subject) =
            let opens = matcher.MayMatch(rule, subject)
            if opens then
                if opened = subjects.Length then
                    RewritingLimits.matches.Check(opened + 1)
                    Array.Resize(&subjects, min (2 * opened) (int RewritingLimits.matches.Most))
                    Array.Resize(&choices, subjects.Length * stride)
                subjects[opened] <- subject
                choices[opened * stride] <- rule
                choices[opened * stride + 1] <- 0
                opened <- opened + 1
            opens

        member matcher.Next(values, slots) =
            let found = matcher.Seek Goal.Next
            for slot in 0 .. (if found then plan.Slots.Length else 0) - 1 do
                values[slots + slot] <- registers[plan.Slots[slot]]
            if not found then opened <- opened - 1
            found

        member matcher.Close(values, slots) =
            let rule = choices[(opened - 1) * stride]
            if not plans[rule].Value.Extension.IsNothing then
                if book.Rules[rule].IsConditional then
                    matcher.Seek Goal.Again |> ignore
                values[slots + plan.Slots.Length] <- before
                values[slots + plan.Slots.Length + 1] <- after
            opened <- opened - 1
            flat.Release subjects[opened]

        member _.MayBeReducible(value) =
            arena.NormalFormOf value <> value
            && (flat.LawsOf(arena.SymbolOf value).IsAssociative || (arena.Children value).IsEmpty)
