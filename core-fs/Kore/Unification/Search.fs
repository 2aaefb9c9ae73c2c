namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Kore

/// A fork that waits for the pairs that do not branch. It holds while `Bindings` variables are bound.
[<NoEquality; NoComparison>]
type private Waiting = { Pair: Pair; Bindings: int; Width: int64; Alternatives: seq<Action> }

/// The work of one branch beyond its deterministic pairs, and what it has set aside.
[<NoEquality; NoComparison>]
type private Agenda = {
    Recursive: Pair list
    Nondeterministic: Pair list
    Forks: Waiting list
    Constraints: Pair list
    /// How many variables were bound when the constraints were last tried again; -1 if one has come since.
    Reviewed: int
    /// The terms that must be defined.
    Obligations: (Pair * Term) list
}

/// A fork that has been entered.
[<NoEquality; NoComparison>]
type private ChoicePoint = { At: Pair; Mark: Mark; Agenda: Agenda; Rest: IEnumerator<Action>; mutable Entered: bool }

/// The priority queue of pairs, and the depth-first search over its forks.
[<Sealed>]
type internal Search(context: Context, left: Term, right: Term, witness: Witness option) =
    /// More forks than this do not wait, since each binding has those that do looked at again.
    [<Literal>]
    let MostWaiting = 16

    /// Pairs of smaller terms are not remembered, unless a variable led to them.
    [<Literal>]
    let SharedSize = 4096L

    let store = context.Store
    let root = {
        Left = left
        Right = right
        Parent = None
        Depth = 0
        Through = None
        Place = 0
        Covered = false
    }
    let deterministic = Stack<Pair>([ root ])
    let choices = Stack<ChoicePoint>()
    let mutable alive = true

    let mutable agenda = {
        Recursive = []
        Nondeterministic = []
        Forks = []
        Constraints = []
        Reviewed = 0
        Obligations = []
    }

    let child (parent: Pair) (through: Term option) (place: int) (first: Term, second: Term) : Pair = {
        parent with
            Left = first
            Right = second
            Parent = Some parent
            Depth = parent.Depth + 1
            Through = through
            Place = place
    }

    let oblige (pair: Pair) (wanted: Traits) (term: Term) : unit =
        if term.Has wanted && not pair.Covered && not (term.Has Traits.Connectives) then
            agenda <- { agenda with Obligations = (pair, term) :: agenda.Obligations }

    let throughFunction (first: Term) (second: Term) : Term option =
        if first.IsFunction then Some first
        elif second.IsFunction then Some second
        else None

    let decompose (pair: Pair) (first: Term) (second: Term) (pairs: (Term * Term)[]) : unit =
        let through =
            if Cases.shareInjectiveHead first second then
                if first.IsFunction && not first.Symbol.IsTotal then
                    oblige pair Traits.Doubt first
                Some first
            elif first.Kind = Kind.Connective || second.Kind = Kind.Connective then
                None
            else
                throughFunction first second
        for place in pairs.Length - 1 .. -1 .. 0 do
            context.Meter.Spend 1
            deterministic.Push(child pair through place pairs[place])

    /// The side whose definedness is the simpler to state answers for both.
    let addAcEquation (pair: Pair) (first: Term) (second: Term) : unit =
        let cost (side: Term) =
            (if side.Has Traits.Doubt then 2 else 0) + (if side.Has Traits.Variables then 1 else 0)
        let isClosed (side: Term) = side.Kind = Kind.Element || (side.Kind = Kind.Bag && side.Arguments.Length = 0)
        let simpler = if cost first = cost second then isClosed first else cost first < cost second
        oblige pair (Traits.Doubt ||| Traits.Variables) (if simpler then first else second)
        let equation = { child pair None 0 (first, second) with Covered = true }
        agenda <- { agenda with Nondeterministic = equation :: agenda.Nondeterministic }

    let act (pair: Pair) (first: Term) (second: Term) (action: Action) : unit =
        if witness.IsSome then
            witness.Value.Record(store, pair, action)
        match action with
        | Action.Discharge ->
            oblige pair Traits.Doubt first
            if first.Hash <> second.Hash then
                oblige pair Traits.Doubt second
        | Action.Fail _ -> alive <- false
        | Action.Bind(variable, value) ->
            store.Bind(variable, value)
            oblige pair Traits.Doubt value
        | Action.Decompose pairs -> decompose pair first second pairs
        | Action.Constrain ->
            agenda <- {
                agenda with
                    Constraints = child pair None 0 (first, second) :: agenda.Constraints
                    Reviewed = -1
            }
        | Action.AcEquation -> addAcEquation pair first second

    let actOn (pair: Pair) (action: Action) : unit = act pair (store.Head pair.Left) (store.Head pair.Right) action

    /// Goes on to the next alternative of the latest fork, or drops that fork.
    let backtrack () : unit =
        let choice = choices.Peek()
        store.Undo choice.Mark
        deterministic.Clear()
        agenda <- choice.Agenda
        if choice.Rest.MoveNext() then
            choice.Entered <- true
            alive <- true
            witness |> Option.iter _.EnterBranch()
            actOn choice.At choice.Rest.Current
        else
            choices.Pop().Rest.Dispose()
            if not choice.Entered then
                actOn choice.At (Action.Fail(Cause.Alternatives, choice.At.Left, choice.At.Right))

    let enter (pair: Pair) (alternatives: seq<Action>) : unit =
        choices.Push {
            At = pair
            Mark = store.Mark
            Agenda = agenda
            Rest = alternatives.GetEnumerator()
            Entered = false
        }
        alive <- false

    /// Shared subterms would be unified once for each way to them, which may be exponentially many.
    let isRepeat (pair: Pair) (first: Term) (second: Term) : bool =
        (first.Size > SharedSize || not (Tree.same first pair.Left && Tree.same second pair.Right))
        && first.Arguments.Length > 1
        && second.Arguments.Length > 1
        && not (first.Has Traits.Connectives || second.Has Traits.Connectives)
        && first.HasHeadOf second
        && (first.IsConstructor || first.IsCollection || first.Symbol.IsInjective)
        && not (store.FirstMeeting(first, second))

    let step (level: Level) (pair: Pair) : unit =
        let first, second = store.Head pair.Left, store.Head pair.Right
        let repeated = level = Level.Deterministic && isRepeat pair first second
        match (if repeated then Decide.discharge else Cases.decide context level first second) with
        | Decision.Act action -> act pair first second action
        | Decision.Later -> agenda <- { agenda with Recursive = pair :: agenda.Recursive }
        | Decision.Fork _ when level = Level.Deterministic ->
            agenda <- { agenda with Nondeterministic = pair :: agenda.Nondeterministic }
        | Decision.Fork(_, alternatives) when level = Level.Recursive -> enter pair alternatives
        | Decision.Fork(width, alternatives) ->
            let fork = { Pair = pair; Bindings = store.Count; Width = width; Alternatives = alternatives }
            agenda <- { agenda with Forks = fork :: agenda.Forks }

    /// A constraint that bindings or the evaluator have changed is unified again.
    let review () : unit =
        let stands (pair: Pair) =
            let first, second = store.Resolve pair.Left, store.Resolve pair.Right
            let unchanged = Tree.same first pair.Left && Tree.same second pair.Right
            if not unchanged then
                deterministic.Push(child pair (throughFunction pair.Left pair.Right) 0 (first, second))
            unchanged
        agenda <- {
            agenda with
                Constraints = List.filter stands agenda.Constraints
                Reviewed = store.Count
        }

    /// Looks again at the forks that bindings may have narrowed; if there are none, enters the narrowest.
    let branch () : unit =
        match agenda.Forks |> List.partition (fun fork -> fork.Bindings = store.Count) with
        | current, [] ->
            let narrowest = current |> List.minBy _.Width
            agenda <- { agenda with Forks = current |> List.filter (Tree.same narrowest >> not) }
            enter narrowest.Pair narrowest.Alternatives
        | current, stale ->
            let again = stale |> List.rev |> List.map _.Pair
            agenda <- { agenda with Forks = current; Nondeterministic = again @ agenda.Nondeterministic }

    let finish () : Solution option =
        alive <- false
        let constrained = [
            for pair in agenda.Constraints do
                for side in [ pair.Right; pair.Left ] do
                    if not (pair.Covered || side.Has Traits.Connectives) then
                        pair, side
        ]
        match Answer.read context left.Sort agenda.Constraints (constrained @ agenda.Obligations) with
        | Ok solution -> Some solution
        | Error(pair, failure) ->
            actOn pair failure
            None

    /// Takes the most urgent step of a branch that has no deterministic pair left.
    let advance () : Solution option =
        match agenda.Recursive, agenda.Nondeterministic with
        | pair :: rest, _ ->
            agenda <- { agenda with Recursive = rest }
            step Level.Recursive pair
            None
        | [], pair :: rest when agenda.Forks.Length < MostWaiting ->
            agenda <- { agenda with Nondeterministic = rest }
            step Level.Nondeterministic pair
            None
        | _ when agenda.Reviewed <> store.Count && not agenda.Constraints.IsEmpty ->
            review ()
            None
        | _ when agenda.Forks.IsEmpty -> finish ()
        | _ ->
            branch ()
            None

    do
        if not (left.Sort.Is right.Sort) then
            actOn root (Action.Fail(Cause.Sorts, left, right))

    /// The next unifier; `None` when there are no more.
    member _.Next() : Solution option =
        let mutable found = None
        while found.IsNone && (alive || choices.Count > 0) do
            context.Meter.Spend 4
            if not alive then backtrack ()
            elif deterministic.Count > 0 then step Level.Deterministic (deterministic.Pop())
            else found <- advance ()
        found
