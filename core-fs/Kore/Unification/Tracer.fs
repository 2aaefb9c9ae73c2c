namespace Mgu.Core.Kore

open Mgu.Core

/// A term, and which of its children a path goes on to.
[<NoEquality; NoComparison>]
type internal PathStep = { At: KoreTerm; Child: int }

/// Why a problem has no unifier.
[<NoEquality; NoComparison>]
type internal TracedClash = {
    Kind: ClashKind
    /// The terms that clash, with the bindings of the time applied.
    Left: KoreTerm
    Right: KoreTerm
    /// The applications that were taken apart on the way there.
    Path: PathStep[]
    /// Each side of the problem, with the path from its root to its part in the clash.
    InLeft: KoreTerm * PathStep[]
    InRight: KoreTerm * PathStep[]
}

/// An action that was taken on two terms. `Branch` counts the alternatives that had been entered by then.
[<NoEquality; NoComparison>]
type internal TracedStep = { Action: Action; Terms: KoreTerm * KoreTerm; Branch: int }

/// A failure at a pair. `Given` has the clashing terms as the rule saw them, and `Shown` has them resolved.
[<NoEquality; NoComparison>]
type private PairFailure = { Why: ClashKind; At: QueuedPair; Given: KoreTerm * KoreTerm; Shown: KoreTerm * KoreTerm }

/// Watches a search, to say what it did (its first `keptSteps` steps) and why it failed. A search without one pays
/// nothing for either. The reason takes every failure into account, so a limit can stop it but never change it.
[<Sealed>]
type internal Tracer(keptSteps: int, meter: Meter) =
    let steps = ResizeArray<TracedStep>()
    let mutable hasMoreSteps = false
    let mutable branch = 0
    let mutable blamed: PairFailure option = None
    /// Whether `blamed` stands for failures that differ.
    let mutable isJoint = false

    /// The pairs from the root to the latest failure, by depth, each with the outermost call of a function above it.
    let lineage = ResizeArray<QueuedPair * QueuedPair option>()

    /// How many pairs at the start of `lineage` hold every failure so far.
    let mutable shared = System.Int32.MaxValue

    /// Makes `lineage` end in this pair. Only the part that changes is walked, so many deep failures cost little.
    let moveTo (last: QueuedPair) : unit =
        let isNew (pair: QueuedPair) =
            pair.Depth >= lineage.Count || not (Identity.same (fst lineage[pair.Depth]) pair)
        let added =
            Some last |> Array.unfold (Option.filter isNew >> Option.map (fun pair -> pair, pair.Parent))
        let kept = last.Depth + 1 - added.Length
        meter.Spend added.Length
        if lineage.Count > 0 then shared <- min shared kept
        lineage.RemoveRange(kept, lineage.Count - kept)
        for pair in Array.rev added do
            let call = if pair.Through |> Option.exists _.IsFunction then pair.Parent else None
            lineage.Add((pair, (if pair.Depth = 0 then None else snd lineage[pair.Depth - 1] |> Option.orElse call)))

    /// The arguments of a function are never blamed: the outermost application of one is. Branches that fail
    /// differently are blamed on the innermost pair that holds them all.
    let fail (store: Store) (pair: QueuedPair) (kind: ClashKind) (terms: KoreTerm * KoreTerm) : unit =
        moveTo pair
        let at, why, (left, right) =
            match snd lineage[pair.Depth] with
            | Some call -> call, ClashKind.Function, (call.Left, call.Right)
            | None -> pair, kind, terms
        shared <- min shared (at.Depth + 1)
        let holder = fst lineage[shared - 1]
        let sides = holder.Left, holder.Right
        let shown () = store.Substitute left, store.Substitute right
        match blamed with
        | None -> blamed <- Some { Why = why; At = at; Given = left, right; Shown = shown () }
        | Some earlier when not isJoint && earlier.Shown = shown () -> ()
        | Some earlier ->
            isJoint <- true
            let joint = if earlier.Why.IsFunction && why.IsFunction then why else ClashKind.Alternatives
            blamed <- Some { Why = joint; At = holder; Given = sides; Shown = sides }

    /// Follows the terms that the search met on one side down from its root, as far as they are parts of it.
    let locate (met: (KoreTerm * int)[]) : KoreTerm * PathStep[] =
        let path = ResizeArray<PathStep>()
        let mutable current = fst met[0]
        for target, hint in met do
            let children = if Identity.same target.Bare current.Bare then Array.empty else current.Bare.Children
            meter.Spend children.Length
            let isTarget (child: KoreTerm) = Identity.same child.Bare target.Bare
            let found =
                if hint < children.Length && isTarget children[hint] then
                    Some hint
                else
                    Array.tryFindIndex isTarget children
            for child in Option.toArray found do
                if current.Kind.IsInjection then
                    path.Add { At = current; Child = 0 }
                path.Add { At = current.Bare; Child = child }
                current <- children[child]
        fst met[0], path.ToArray()

    member _.Steps: seq<TracedStep> = steps
    member _.HasMoreSteps: bool = hasMoreSteps
    member _.EnterBranch() : unit = branch <- branch + 1

    member _.Record(store: Store, pair: QueuedPair, action: Action) : unit =
        let left, right =
            match action with
            | Action.Bind(left, right)
            | Action.Fail(_, left, right) -> left, right
            | _ -> pair.Left, pair.Right
        if steps.Count < keptSteps then
            steps.Add { Action = action; Terms = store.Head left, store.Head right; Branch = branch }
        else
            hasMoreSteps <- true
        match action with
        | Action.Fail(kind, _, _) -> fail store pair kind (left, right)
        | _ -> ()

    /// The reason, once a search has ended with no unifier.
    member _.Clash() : TracedClash =
        let found = blamed.Value
        moveTo found.At
        let pairs = lineage.ToArray() |> Array.map fst
        let within (side: QueuedPair -> KoreTerm) (last: KoreTerm) =
            locate (Array.append (pairs |> Array.map (fun pair -> side pair, pair.Place)) [| last, 0 |])
        let step (pair: QueuedPair) = pair.Through |> Option.map (fun term -> { At = term; Child = pair.Place })
        {
            Kind = found.Why
            Left = fst found.Shown
            Right = snd found.Shown
            Path = Array.choose step pairs
            InLeft = within _.Left (fst found.Given)
            InRight = within _.Right (snd found.Given)
        }
