namespace Mgu.Core.Equational

open System.Collections.Generic
open Mgu.Core

/// A pattern in a sum that has collapsed to `Survivor`, to take two or more of that sum's arguments.
[<NoEquality; NoComparison>]
type internal Collapsed = { Pattern: Node; Survivor: Node; Sum: Symbol }

/// What a matcher has yet to do.
[<NoEquality; NoComparison>]
type internal MatchGoals = {
    Pairs: Pair list
    /// Pairs that match in several ways, with those ways.
    Choices: (Pair * Pair list list) list
    Sums: AcGoal list
    Words: WordGoal list
    /// The latest first. They get their values last, from their survivors.
    Collapsed: Collapsed list
    /// The subpatterns that stand in more than one place.
    Repeated: Lazy<HashSet<Node>>
}

[<RequireQualifiedAccess>]
module internal MatchGoals =
    let private repeatedIn (meter: Meter) (pairs: Pair list) : HashSet<Node> =
        let seen, repeated = HashSet HashIdentity.Reference, HashSet HashIdentity.Reference
        let enter (pattern: Node) : Node[] =
            meter.Spend 4
            if pattern.IsGround then [||]
            elif seen.Add pattern then pattern.Children
            else repeated.Add pattern |> fun _ -> [||]
        for struct (pattern, _) in pairs do
            Tree.walk enter pattern
        repeated

    let create (meter: Meter) (pairs: Pair list) : MatchGoals = {
        Pairs = pairs
        Choices = []
        Sums = []
        Words = []
        Collapsed = []
        Repeated = Lazy<_>((fun () -> repeatedIn meter pairs), false)
    }

    /// Goals of the same match, with nothing to do.
    let nothingOf (goals: MatchGoals) : MatchGoals = {
        goals with
            Pairs = []
            Choices = []
            Sums = []
            Words = []
            Collapsed = []
    }

    /// For goals with no pairs: each choice, sum and word as goals of its own.
    let parts (goals: MatchGoals) : MatchGoals list =
        let nothing = nothingOf goals
        [
            for choice in goals.Choices -> { nothing with Choices = [ choice ] }
            for sum in goals.Sums -> { nothing with Sums = [ sum ] }
            for word in goals.Words -> { nothing with Words = [ word ] }
        ]

    let hasSeveralParts (goals: MatchGoals) : bool =
        let upToTwo (items: 'Item list) : int =
            if items.IsEmpty then 0
            elif items.Tail.IsEmpty then 1
            else 2
        upToTwo goals.Choices + upToTwo goals.Sums + upToTwo goals.Words > 1

    let private patternsOf (goals: MatchGoals) : seq<Node> =
        seq {
            for struct (pattern, _), _ in goals.Choices do
                yield! pattern.Children
            for sum in goals.Sums do
                yield! sum.Singles
                yield! sum.Others
            for word in goals.Words do
                yield! word.Open
        }

    /// The parts in groups that share no pattern without a value, the largest first.
    let independent (space: Workspace) (goals: MatchGoals) : MatchGoals list =
        let joined (members: MatchGoals list) : MatchGoals = {
            nothingOf goals with
                Choices = List.collect _.Choices members
                Sums = List.collect _.Sums members
                Words = List.collect _.Words members
        }
        parts goals
        |> Components.group space (fun pattern -> (space.Bindings.ValueOf pattern).IsNone) patternsOf
        |> List.sortByDescending snd
        |> List.map (fst >> joined)
