namespace Mgu.Core.Equational

open System
open Mgu.Core

/// What a matcher has yet to do.
[<NoEquality; NoComparison>]
type internal MatchGoals = {
    Pairs: Pair list
    /// Pairs that match in several ways, with those ways.
    Choices: (Pair * Pair list list) list
    Sums: AcGoal list
} with

    static member Of(pairs: Pair list, sums: AcGoal list) : MatchGoals = { Pairs = pairs; Choices = []; Sums = sums }

/// Matching modulo the theories. Subjects are never looked into for bindings, so their variables are constants.
///
/// Each pattern that is met is bound to its subject, variable or not. A repeated subpattern then costs one comparison,
/// and a sum drops the patterns that have values. The ways of a branch give some pattern different values, so no
/// matcher is found twice.
[<Sealed>]
type internal Matcher(space: Workspace, purpose: Purpose) =
    let bindings = space.Bindings
    let mayMatch: Node -> Node -> bool = Theories.mayMatch bindings
    let mutable pairs: Pair list = []
    let mutable choices: (Pair * Pair list list) list = []
    let mutable sums: AcGoal list = []

    let matchArguments (pattern: Node) (subject: Node) : unit =
        match Theories.matchArguments bindings pattern subject with
        | MatchStep.Share sum -> sums <- sum :: sums
        | MatchStep.Pairs arguments ->
            space.Note(StepKind.Decompose, pattern, subject)
            pairs <- arguments @ pairs
        | MatchStep.Choice ways ->
            space.Note(StepKind.Decompose, pattern, subject)
            choices <- (struct (pattern, subject), ways) :: choices

    let matchPair (pattern: Node) (subject: Node) : bool =
        match bindings.ValueOf pattern with
        | ValueSome value -> Identity.same value subject || space.Clash(value, subject)
        | ValueNone when not (bindings.MayMatch(pattern, subject)) -> space.Clash(pattern, subject)
        | ValueNone ->
            space.Bind(pattern, subject)
            if not pattern.IsVariable then
                matchArguments pattern subject
            true

    let simplify (sum: AcGoal) : bool =
        match AcGoal.simplify space.Meter bindings sum with
        | Some rest ->
            match rest.Patterns with
            | [||] -> ()
            | [| only |] ->
                pairs <- struct (only, Sum.ofParts space.Nodes rest.Symbol (ReadOnlySpan rest.Subjects)) :: pairs
            | _ -> sums <- rest :: sums
            true
        | None -> let struct (pattern, subject) = sum.Pair in space.Clash(pattern, subject)

    /// Does all that needs no choice. False on a clash.
    let propagate () : bool =
        let mutable alive = true
        let mutable going = true
        while alive && going do
            match pairs with
            | struct (pattern, subject) :: rest ->
                space.Meter.Spend 2
                pairs <- rest
                alive <- matchPair pattern subject
            | [] ->
                let earlier = sums
                sums <- []
                for sum in earlier do
                    alive <- alive && simplify sum
                going <- not pairs.IsEmpty
        alive

    /// Shares out the subjects of the smallest sum, and of all with its symbol.
    let share (all: AcGoal list) : Move<MatchGoals> =
        let smallest = all |> List.minBy (fun sum -> sum.Subjects.Length)
        let chosen, others = all |> List.partition (fun sum -> Identity.same sum.Symbol smallest.Symbol)
        let matching = AcMatching(space.Meter, smallest.Symbol, List.toArray chosen)
        let isLast = others.IsEmpty && matching.OnlyVariables
        if isLast && purpose.IsCount then
            Move.Times(matching.Count(), MatchGoals.Of([], others))
        else
            let adopt (way: AcAssignment) = MatchGoals.Of(space.Adopt(way, isLast && purpose.IsAnswer), others)
            Move.Branch(smallest.Pair, Seq.map adopt (matching.Ways()))

    member _.Step(goals: MatchGoals) : Move<MatchGoals> =
        pairs <- goals.Pairs
        choices <- goals.Choices
        sums <- goals.Sums
        match propagate (), choices, sums with
        | false, _, _ -> Move.Dead
        | true, [], [] -> Move.Solved
        | true, (pair, ways) :: others, left ->
            Move.Branch(pair, ways |> List.map (fun way -> { Pairs = way; Choices = others; Sums = left }))
        | true, [], left ->
            match AcGoal.mostConstrained space.Meter mayMatch left with
            | Some(sum, pattern, subjects) ->
                let way (subject: Node) = MatchGoals.Of([ struct (pattern, subject) ], left)
                Move.Branch(sum.Pair, Array.map way subjects)
            | None -> share left

    member matcher.Search(pairs: Pair list) : Backtracker<MatchGoals> =
        Backtracker(space, matcher.Step, MatchGoals.Of(pairs, []))
