namespace Mgu.Core.Kore

open Mgu.Core
open Mgu.Core.Kore

/// A term, and which of its children the way goes on to.
[<NoEquality; NoComparison>]
type internal Turn = { At: Term; Child: int }

/// Why a problem has no unifier.
[<NoEquality; NoComparison>]
type internal Mismatch = {
    Cause: Cause
    /// The terms that clash, with the bindings of the time applied.
    Left: Term
    Right: Term
    /// The applications that were taken apart on the way there.
    Path: Turn[]
    LeftSide: Term
    RightSide: Term
    /// The way from the root of each side of the problem to its part in the clash.
    LeftWay: Turn[]
    RightWay: Turn[]
}

/// The six actions, without their operands.
type internal Move =
    | Discharge = 0
    | Fail = 1
    | Bind = 2
    | Decompose = 3
    | Constrain = 4
    | AcEquation = 5

/// One action that was taken. `Branch` counts the alternatives that had been entered by then.
[<NoEquality; NoComparison>]
type internal Event = { Move: Move; Left: Term; Right: Term; Branch: int }

/// A failure at a pair. `Given` has the clashing terms as the rule saw them, and `Shown` has them resolved.
[<NoEquality; NoComparison>]
type private Blame = { Cause: Cause; Pair: Pair; Given: Term * Term; Shown: Term * Term }

/// Watches a search, to say what it did and why it failed. A search without one pays nothing for either.
[<Sealed>]
type internal Witness(keepsSteps: bool, meter: Meter) =
    /// Each failure costs its depth to place. Past this much in all, the whole problem takes the blame.
    [<Literal>]
    let MostEffort = 4_000_000L

    let events = ResizeArray<Event>()
    let mutable dropped = false
    let mutable branch = 0
    let mutable effort = 0L
    let mutable blame: Blame option = None

    let lineage (last: Pair) : Pair[] =
        meter.Spend last.Depth
        Some last |> Array.unfold (Option.map (fun pair -> pair, pair.Parent)) |> Array.rev

    let rec commonAncestor (first: Pair) (second: Pair) : Pair =
        if Tree.same first second then first
        elif first.Depth >= second.Depth then commonAncestor first.Parent.Value second
        else commonAncestor first second.Parent.Value

    /// The arguments of a function are never blamed: the outermost application of one is.
    let blameOf (store: Store) (pair: Pair) (cause: Cause) (given: Term * Term) : Blame =
        let underFunction =
            lineage pair |> Array.tryFind (fun step -> step.Through |> Option.exists _.IsFunction)
        let at, why, (left, right) =
            match underFunction |> Option.bind _.Parent with
            | Some call -> call, Cause.Function, (call.Left, call.Right)
            | None -> pair, cause, given
        {
            Cause = why
            Pair = at
            Given = left, right
            Shown = store.Substitute left, store.Substitute right
        }

    /// Branches that fail in different places are blamed on the innermost pair that holds them all.
    let weigh (depth: int) (latest: Blame) : unit =
        let whole (cause: Cause) (pair: Pair) =
            Some {
                Cause = cause
                Pair = pair
                Given = pair.Left, pair.Right
                Shown = pair.Left, pair.Right
            }
        match blame with
        | None -> blame <- Some latest
        | Some earlier ->
            effort <- effort + int64 depth
            let inFunction = earlier.Cause = Cause.Function && latest.Cause = Cause.Function
            if effort >= MostEffort then
                blame <- whole Cause.Alternatives (Array.head (lineage latest.Pair))
            elif earlier.Shown <> latest.Shown then
                blame <-
                    whole
                        (if inFunction then Cause.Function else Cause.Alternatives)
                        (commonAncestor earlier.Pair latest.Pair)

    /// Follows the terms that the search met on one side down from its root, as far as they are parts of it.
    let way (met: (Term * int)[]) : Turn[] =
        let turns = ResizeArray<Turn>()
        let mutable current = fst met[0]
        for target, hint in met do
            let children = if Tree.same target.Bare current.Bare then Array.empty else current.Bare.Children
            meter.Spend children.Length
            let isTarget (child: Term) = Tree.same child.Bare target.Bare
            let found =
                if hint < children.Length && isTarget children[hint] then
                    Some hint
                else
                    Array.tryFindIndex isTarget children
            for child in Option.toArray found do
                if current.Kind = Kind.Injection then
                    turns.Add { At = current; Child = 0 }
                turns.Add { At = current.Bare; Child = child }
                current <- children[child]
        turns.ToArray()

    member _.Events: Event[] = events.ToArray()

    /// Whether there were more steps than are kept.
    member _.Dropped: bool = dropped

    member _.EnterBranch() : unit = branch <- branch + 1

    member _.Record(store: Store, pair: Pair, action: Action) : unit =
        let note (move: Move) (left: Term) (right: Term) =
            if events.Count < Limits.ExplainedSteps && keepsSteps then
                events.Add { Move = move; Left = store.Head left; Right = store.Head right; Branch = branch }
            else
                dropped <- true
        match action with
        | Action.Discharge -> note Move.Discharge pair.Left pair.Right
        | Action.Bind(variable, value) -> note Move.Bind variable value
        | Action.Decompose _ -> note Move.Decompose pair.Left pair.Right
        | Action.Constrain -> note Move.Constrain pair.Left pair.Right
        | Action.AcEquation -> note Move.AcEquation pair.Left pair.Right
        | Action.Fail(cause, left, right) ->
            note Move.Fail left right
            if effort < MostEffort then
                weigh pair.Depth (blameOf store pair cause (left, right))

    /// The reason, once a search has ended with no unifier.
    member _.Mismatch() : Mismatch =
        let found = blame.Value
        let pairs = lineage found.Pair
        let side (term: Pair -> Term) (last: Term) =
            way (Array.append (pairs |> Array.map (fun pair -> term pair, pair.Place)) [| last, 0 |])
        {
            Cause = found.Cause
            Left = fst found.Shown
            Right = snd found.Shown
            Path =
                pairs
                |> Array.choose (fun pair -> pair.Through |> Option.map (fun term -> { At = term; Child = pair.Place }))
            LeftSide = pairs[0].Left
            RightSide = pairs[0].Right
            LeftWay = side _.Left (fst found.Given)
            RightWay = side _.Right (snd found.Given)
        }
