namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core

/// A fork that waits for the pairs that do not branch. It holds while `Bindings` variables are bound.
[<NoEquality; NoComparison>]
type private PendingFork = { Pair: QueuedPair; Bindings: int; Width: int64; Alternatives: seq<Action> }

/// The work of one branch beyond its deterministic pairs, and what it has set aside.
[<NoEquality; NoComparison>]
type private Agenda = {
    Recursive: QueuedPair list
    Nondeterministic: QueuedPair list
    Forks: PendingFork list
    Constraints: QueuedPair list
    /// How many variables were bound when the constraints were last tried again; -1 if one has come since.
    Reviewed: int
    Obligations: Obligation list
}

/// A fork that has been entered.
[<NoEquality; NoComparison>]
type private ChoicePoint = { At: QueuedPair; Mark: TrailMark; Agenda: Agenda; Rest: IEnumerator<Action> }

/// The priority queue of pairs, and the depth-first search over its forks.
[<Sealed>]
type internal WorkQueue
    (
        context: Context,
        left: KoreTerm,
        right: KoreTerm,
        judge: Solution -> Result<Solution, KoreTerm>,
        tracer: Tracer option
    ) =
    /// More forks than this do not wait, since each binding has those that do looked at again.
    [<Literal>]
    let PendingForks = 16

    /// Pairs of smaller terms are not remembered, unless a variable led to them.
    [<Literal>]
    let SharedSize = 4096L

    let store = context.Store
    let root = QueuedPair(left, right, None, None, 0, covered = false)
    let deterministic = Stack<QueuedPair>([ root ])
    let choices = Stack<ChoicePoint>()
    let mutable alive = true
    let mutable found: Solution option = None

    let mutable agenda = {
        Recursive = []
        Nondeterministic = []
        Forks = []
        Constraints = []
        Reviewed = 0
        Obligations = []
    }

    let child (parent: QueuedPair) (through: KoreTerm option) (place: int) (first, second) : QueuedPair =
        QueuedPair(first, second, Some parent, through, place, parent.Covered)

    /// Notes that a term must be defined, if it has a trait that puts this in doubt.
    let oblige (pair: QueuedPair) (wanted: Traits) (term: KoreTerm) : unit =
        if term.Has wanted && not pair.Covered && not (term.Has Traits.Connectives) then
            agenda <- { agenda with Obligations = (pair, term) :: agenda.Obligations }

    let throughFunction (first: KoreTerm) (second: KoreTerm) : KoreTerm option =
        if first.IsFunction then Some first
        elif second.IsFunction then Some second
        else None

    let decompose (pair: QueuedPair) (first: KoreTerm) (second: KoreTerm) (pairs: (KoreTerm * KoreTerm)[]) : unit =
        let through =
            if Decide.shareInjectiveHead first second then
                if first.IsFunction && not first.Symbol.IsTotal then
                    oblige pair Traits.Partial first
                Some first
            elif first.Kind.IsConnective || second.Kind.IsConnective then
                None
            else
                throughFunction first second
        for place in pairs.Length - 1 .. -1 .. 0 do
            context.Meter.Spend 1
            deterministic.Push(child pair through place pairs[place])

    /// The side whose definedness is the simpler to state answers for both.
    let addAcEquation (pair: QueuedPair) (first: KoreTerm) (second: KoreTerm) : unit =
        let cost (side: KoreTerm) =
            (if side.Has Traits.Partial then 2 else 0) + (if side.Has Traits.Variables then 1 else 0)
        let isClosed (side: KoreTerm) = side.Kind.IsElement || (side.Kind.IsMapOrSet && side.Arguments.Length = 0)
        let simpler = if cost first = cost second then isClosed first else cost first < cost second
        oblige pair (Traits.Partial ||| Traits.Variables) (if simpler then first else second)
        let equation = QueuedPair(first, second, Some pair, None, 0, covered = true)
        agenda <- { agenda with Nondeterministic = equation :: agenda.Nondeterministic }

    let act (pair: QueuedPair) (first: KoreTerm) (second: KoreTerm) (action: Action) : unit =
        if tracer.IsSome then
            tracer.Value.Record(store, pair, action)
        match action with
        | Action.Discharge ->
            oblige pair Traits.Partial first
            if first.Hash <> second.Hash then
                oblige pair Traits.Partial second
        | Action.Fail _ -> alive <- false
        | Action.Bind(variable, value) ->
            store.Bind(variable, value)
            oblige pair Traits.Partial value
        | Action.Decompose pairs -> decompose pair first second pairs
        | Action.Constrain ->
            let kept = child pair None 0 (first, second)
            agenda <- { agenda with Constraints = kept :: agenda.Constraints; Reviewed = -1 }
        | Action.AcEquation -> addAcEquation pair first second

    let actOn (pair: QueuedPair) (action: Action) : unit =
        act pair (store.Head pair.Left) (store.Head pair.Right) action

    /// Goes on to the next alternative of the latest fork. If there is none, it drops that fork and is false.
    let tryNextAlternative () : bool =
        let choice = choices.Peek()
        store.UndoTo choice.Mark
        deterministic.Clear()
        agenda <- choice.Agenda
        alive <- choice.Rest.MoveNext()
        let entered = alive
        if entered then
            tracer |> Option.iter _.EnterBranch()
            actOn choice.At choice.Rest.Current
        else
            choices.Pop().Rest.Dispose()
        entered

    let enter (pair: QueuedPair) (alternatives: seq<Action>) : unit =
        choices.Push { At = pair; Mark = store.Mark; Agenda = agenda; Rest = alternatives.GetEnumerator() }
        if not (tryNextAlternative ()) then
            actOn pair (Action.Fail(ClashKind.Alternatives, pair.Left, pair.Right))

    /// Shared subterms would be unified once for each way to them, which may be exponentially many.
    let isRepeat (pair: QueuedPair) (first: KoreTerm) (second: KoreTerm) : bool =
        (first.Size > SharedSize || not (Identity.same first pair.Left && Identity.same second pair.Right))
        && first.Arguments.Length > 1
        && second.Arguments.Length > 1
        && not (first.Has Traits.Connectives || second.Has Traits.Connectives)
        && first.HasHeadOf second
        && (first.IsConstructor || first.IsCollection || first.Symbol.IsInjective)
        && not (store.FirstMeeting(first, second))

    let step (priority: Priority) (pair: QueuedPair) : unit =
        let first, second = store.Head pair.Left, store.Head pair.Right
        let repeated = priority.IsDeterministic && isRepeat pair first second
        match (if repeated then Decision.discharge else Decide.pair context priority first second) with
        | Decision.Act action -> act pair first second action
        | Decision.Later -> agenda <- { agenda with Recursive = pair :: agenda.Recursive }
        | Decision.Fork _ when priority.IsDeterministic ->
            agenda <- { agenda with Nondeterministic = pair :: agenda.Nondeterministic }
        | Decision.Fork(_, alternatives) when priority.IsRecursive -> enter pair alternatives
        | Decision.Fork(width, alternatives) ->
            let fork = { Pair = pair; Bindings = store.Count; Width = width; Alternatives = alternatives }
            agenda <- { agenda with Forks = fork :: agenda.Forks }

    /// A constraint that bindings or the evaluator have changed is unified again.
    let review () : unit =
        let stands (pair: QueuedPair) =
            let first, second = store.Resolve pair.Left, store.Resolve pair.Right
            let unchanged = Identity.same first pair.Left && Identity.same second pair.Right
            if not unchanged then
                deterministic.Push(child pair (throughFunction pair.Left pair.Right) 0 (first, second))
            unchanged
        let standing = List.filter stands agenda.Constraints
        agenda <- { agenda with Constraints = standing; Reviewed = store.Count }

    /// Looks again at the forks that bindings may have narrowed; if there are none, enters the narrowest.
    let branch () : unit =
        match agenda.Forks |> List.partition (fun fork -> fork.Bindings = store.Count) with
        | current, [] ->
            let narrowest = current |> List.minBy _.Width
            agenda <- { agenda with Forks = current |> List.filter (Identity.same narrowest >> not) }
            enter narrowest.Pair narrowest.Alternatives
        | current, stale ->
            let again = stale |> List.rev |> List.map _.Pair
            agenda <- { agenda with Forks = current; Nondeterministic = again @ agenda.Nondeterministic }

    let finish () : unit =
        alive <- false
        let constrained = [
            for pair in agenda.Constraints do
                for side in [ pair.Right; pair.Left ] do
                    if not (pair.Covered || side.Has Traits.Connectives) then
                        pair, side
        ]
        match SolutionReader(context, left.Sort).Read(agenda.Constraints, constrained @ agenda.Obligations) with
        | Ok solution ->
            match judge solution with
            | Ok judged -> found <- Some judged
            | Error condition ->
                actOn root (Action.Fail(ClashKind.Bottom, condition, Build.junction Connective.And left.Sort [||]))
        | Error(pair, failure) -> actOn pair failure

    /// Takes the most urgent step of a branch that has no deterministic pair left.
    let advance () : unit =
        match agenda.Recursive, agenda.Nondeterministic with
        | pair :: rest, _ ->
            agenda <- { agenda with Recursive = rest }
            step Priority.Recursive pair
        | [], pair :: rest when agenda.Forks.Length < PendingForks ->
            agenda <- { agenda with Nondeterministic = rest }
            step Priority.Nondeterministic pair
        | _ when agenda.Reviewed <> store.Count && not agenda.Constraints.IsEmpty -> review ()
        | _ -> if agenda.Forks.IsEmpty then finish () else branch ()

    do
        if not (left.Sort.Is right.Sort) then
            actOn root (Action.Fail(ClashKind.Sorts, left, right))

    /// The next unifier; `None` when there are no more.
    member _.Next() : Solution option =
        found <- None
        while found.IsNone && (alive || choices.Count > 0) do
            context.Meter.Spend 4
            if not alive then tryNextAlternative () |> ignore
            elif deterministic.Count > 0 then step Priority.Deterministic (deterministic.Pop())
            else advance ()
        found
