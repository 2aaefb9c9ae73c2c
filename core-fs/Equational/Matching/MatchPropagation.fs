namespace Mgu.Core.Equational

open System
open Mgu.Core

/// The steps of matching that need no choice.
///
/// Each pattern that is met is bound to its subject, variable or not. A repeated subpattern then costs one comparison,
/// and a sum drops the patterns that have values. A variable that is left alone with a long run, and stands nowhere
/// else, waits until the rest is solved, since its value costs its length and can decide nothing.
[<Sealed>]
type internal MatchPropagation(space: Workspace) =
    [<Literal>]
    static let LongRun = 16

    let bindings = space.Bindings
    let mutable pairs: Pair list = []
    let mutable choices: (Pair * Pair list list) list = []
    let mutable sums: AcGoal list = []
    let mutable words: WordGoal list = []

    let matchArguments (pattern: Node) (subject: Node) : unit =
        match Theories.matchArguments bindings pattern subject with
        | MatchStep.Share -> sums <- AcGoal.create space pattern subject :: sums
        | MatchStep.Segment -> words <- WordGoal.create pattern subject :: words
        | MatchStep.Pairs arguments ->
            space.Note(StepKind.Decompose, pattern, subject)
            pairs <- arguments @ pairs
        | MatchStep.Choice ways ->
            space.Note(StepKind.Decompose, pattern, subject)
            choices <- (struct (pattern, subject), ways) :: choices

    let matchPair (guard: (Node -> bool) option) (pattern: Node) (subject: Node) : bool =
        match bindings.ValueOf pattern with
        | ValueSome value -> Identity.same value subject || space.Clash(value, subject)
        | ValueNone when pattern.IsVariable && space.Nodes.Fits(subject, pattern) ->
            space.Bind(pattern, subject)
            guard.IsNone || guard.Value pattern
        | ValueNone when pattern.IsVariable || not (bindings.MayMatch(pattern, subject)) ->
            space.Clash(pattern, subject)
        | ValueNone ->
            space.Bind(pattern, subject)
            matchArguments pattern subject
            true

    let waits (goals: MatchGoals) (pattern: Node) (length: int) : bool =
        length > LongRun && pattern.IsVariable && not (goals.Repeated.Value.Contains pattern)

    let simplifySum (goals: MatchGoals) (sum: AcGoal) : bool =
        match AcGoal.simplify space sum with
        | None -> let struct (pattern, subject) = sum.Pair in space.Clash(pattern, subject)
        | Some rest ->
            match rest.Singles, rest.Others with
            | [], [] -> ()
            | [ only ], []
            | [], [ only ] when rest.Spare.IsNone && not (waits goals only rest.Left) ->
                let value = Flat.ofParts space.Nodes rest.Pool.Symbol (ReadOnlySpan(rest.Pool.Remaining rest.Left))
                pairs <- struct (only, value) :: pairs
            | _ -> sums <- rest :: sums
            true

    /// Of gaps that are side by side, the first takes all that the others do not need.
    let fillGaps (word: WordGoal) : unit =
        let mutable rest = word.Length
        for i in word.Stop - 1 .. -1 .. word.First do
            let length = if i = word.First then rest else space.Gaps.Least(word.Symbol, word.Patterns[i])
            space.Gaps.SetLength(word.Patterns[i], length)
            rest <- rest - length

    let simplifyWord (goals: MatchGoals) (word: WordGoal) : bool =
        match WordGoal.trim space word with
        | ValueNone -> let struct (pattern, subject) = word.Pair in space.Clash(pattern, subject)
        | ValueSome(struct (placed, rest)) ->
            let mutable gaps = rest.First
            while gaps < rest.Stop && WordGoal.isGap space rest rest.Patterns[gaps] do
                gaps <- gaps + 1
            if gaps = rest.Stop then
                fillGaps rest
            elif
                rest.Stop = rest.First + 1
                && placed.IsEmpty
                && not (waits goals rest.Patterns[rest.First] rest.Length)
            then
                pairs <- struct (rest.Patterns[rest.First], WordGoal.letters space rest) :: pairs
            else
                words <- rest :: words
            pairs <- placed @ pairs
            true

    /// Is told each variable as it is bound, and ends the branch if it returns false.
    member val Guard: (Node -> bool) option = None with get, set

    /// The goals that take a choice or that wait, with no pairs; none on a clash.
    member propagation.Run(goals: MatchGoals) : MatchGoals voption =
        pairs <- goals.Pairs
        choices <- goals.Choices
        sums <- goals.Sums
        words <- goals.Words
        let mutable alive = true
        let mutable going = true
        while alive && going do
            match pairs with
            | struct (pattern, subject) :: rest ->
                space.Meter.Spend 2
                pairs <- rest
                alive <- matchPair propagation.Guard pattern subject
            | [] ->
                let earlierSums, earlierWords = sums, words
                sums <- []
                words <- []
                for sum in earlierSums do
                    alive <- alive && simplifySum goals sum
                for word in List.rev earlierWords do
                    alive <- alive && simplifyWord goals word
                going <- not pairs.IsEmpty
        if alive then
            ValueSome { goals with Pairs = []; Choices = choices; Sums = sums; Words = words }
        else
            ValueNone
