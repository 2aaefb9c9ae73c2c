namespace Mgu.Core.Equational

open System.Collections.Generic
open System.Numerics
open Mgu.Core

/// What a search's solutions are for, which decides how cheap its last step can be.
[<RequireQualifiedAccess>]
type internal Purpose =
    /// They are worked on further.
    | Continue
    /// They are only handed to the caller.
    | Answer
    /// They are only counted.
    | Count

/// What one step of a search leads to.
[<NoEquality; NoComparison; RequireQualifiedAccess>]
type internal Move<'Goals> =
    /// The workspace's bindings are a solution.
    | Solved
    | Dead
    | Next of 'Goals
    /// When counting: the goals were solved in so many ways, which need not be listed, and these are left.
    | Times of BigInteger * 'Goals
    /// The ways to go on with a pair. The workspace is restored before each is asked for, so producing one may bind
    /// variables and make nodes, but nodes that they share must be made before the sequence is.
    | Branch of Pair * seq<'Goals>

    /// The same move in a search whose goals hold these.
    member move.Map(within: 'Goals -> 'Outer) : Move<'Outer> =
        match move with
        | Solved -> Move.Solved
        | Dead -> Move.Dead
        | Next goals -> Move.Next(within goals)
        | Times(factor, goals) -> Move.Times(factor, within goals)
        | Branch(pair, ways) -> Move.Branch(pair, Seq.map within ways)

[<NoEquality; NoComparison>]
type private OpenChoice<'Goals> = { Pair: Pair; Ways: IEnumerator<'Goals>; Start: Checkpoint; Weight: BigInteger }

/// Depth-first search on a stack of its own. When it has no more solutions, the workspace is as it found it.
[<Sealed>]
type internal Backtracker<'Goals>(space: Workspace, step: 'Goals -> Move<'Goals>, goals: 'Goals) =
    let origin = space.Checkpoint
    let choices = Stack<OpenChoice<'Goals>>()
    let mutable progress = Move.Next goals
    /// How many solutions the current one stands for, when counting.
    let mutable weight = BigInteger.One

    let nextWay (kind: StepKind) : Move<'Goals> =
        let choice = choices.Peek()
        space.Restore choice.Start
        weight <- choice.Weight
        let struct (left, right) = choice.Pair
        space.Note(kind, left, right)
        if choice.Ways.MoveNext() then
            step choice.Ways.Current
        else
            choices.Pop() |> ignore
            space.Note(StepKind.Clash, left, right)
            Move.Dead

    member _.MoveNext() : bool =
        let mutable current = progress
        while not current.IsSolved && not (current.IsDead && choices.Count = 0) do
            space.Meter.Spend 10
            current <-
                match current with
                | Move.Next goals -> step goals
                | Move.Times(factor, goals) ->
                    weight <- weight * factor
                    if factor.IsZero then Move.Dead else step goals
                | Move.Branch(pair, ways) ->
                    choices.Push { Pair = pair; Ways = ways.GetEnumerator(); Start = space.Checkpoint; Weight = weight }
                    nextWay StepKind.Branch
                | _ -> nextWay StepKind.Retry
        progress <- Move.Dead
        if current.IsDead then space.Restore origin
        current.IsSolved

    /// After a solution: gives up the latest choices, as long as `isSettled` held when they were made.
    member _.DropChoices(isSettled: unit -> bool) : unit =
        let isNeedless (choice: OpenChoice<'Goals>) : bool =
            space.Restore choice.Start
            isSettled ()
        while choices.Count > 0 && isNeedless (choices.Peek()) do
            choices.Pop() |> ignore

    /// Whether there is a solution. The workspace is left as it was.
    member search.Succeeds() : bool =
        let found = search.MoveNext()
        space.Restore origin
        found

    member search.Count() : BigInteger =
        let mutable total = BigInteger.Zero
        while search.MoveNext() do
            total <- total + weight
        total
