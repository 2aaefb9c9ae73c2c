namespace Mgu.Core.Terms

open System
open Mgu.Core

/// A run of pairs that are being made equal: the children of two compounds, or what a hook gave for them.
[<Struct; NoEquality; NoComparison>]
type private OpenPairs = {
    /// Where the run starts in the stack of pairs. The last run ends where the stack does.
    mutable First: int
    /// The first pair that has not been started.
    mutable Next: int
    mutable AreChildren: bool
    /// Why the two compounds must be equal.
    mutable Premises: Premises
    /// Their cells, if they have any.
    mutable LeftCell: CellId
    mutable RightCell: CellId
}

/// How an equation stands.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Verdict =
    | Holds
    | Clash
    | Cycle
    | TooManyExpansions

/// Solves one equation at a time by binding cells. It leaves its changes on the trail, whatever the verdict.
///
/// Two large compounds that have been made equal are linked, and never compared again, so the time is near-linear in the
/// terms as graphs. Such a link only ever spares work, so it needs no premises.
///
/// The hook, unless it is null, is given two non-variables that clash. It gives equations to solve instead, or null.
[<Sealed>]
type internal Equating<'Term>
    (
        shape: Shape<'Term>,
        cells: Cells<'Term>,
        occurs: OccursCheck<'Term>,
        hook: Func<'Term, 'Term, struct ('Term * 'Term)[]>
    ) =
    let mutable pairs: struct ('Term * 'Term)[] = Array.zeroCreate 8
    let mutable pairCount = 0
    let mutable opened: OpenPairs[] = Array.zeroCreate 4
    let mutable depth = 0
    let mutable steps = 0L
    let mutable expansions = 0L
    let mutable isInHook = false
    /// The premises of the pair that the hook was last asked about, and of the bindings that it read.
    let mutable asked = Premises.Untagged
    let mutable fault = struct (Unchecked.defaultof<'Term>, Unchecked.defaultof<'Term>)
    let mutable faultPremises = Premises.Untagged

    let fail (verdict: Verdict) (left: 'Term) (right: 'Term) (premises: Premises) : Verdict =
        fault <- struct (left, right)
        faultPremises <- premises
        verdict

    let weightOf (id: CellId) : int = if id = CellId.None then 0 else cells.At(id).Size

    let representative (start: CellId) : CellId =
        let mutable id = start
        while cells.At(id).Link <> CellId.None do
            id <- cells.At(id).Link
        id

    let bind (cell: byref<Cell<'Term>>) (value: 'Term) (premises: Premises) : unit =
        cell.IsBound <- true
        cell.Value <- value
        cell.Premises <- premises

    let linkVariables (lostId: CellId) (keptId: CellId) (value: 'Term) (premises: Premises) : Verdict =
        let lost = &cells.Change lostId
        let kept = &cells.Change keptId
        bind &lost value premises
        lost.Link <- keptId
        kept.Size <- kept.Size + lost.Size
        kept.Level <- min kept.Level lost.Level
        if lost.IsMentioned then
            kept.Age <- min kept.Age lost.Age
            kept.IsMentioned <- true
        Verdict.Holds

    let linkCompounds (left: CellId) (right: CellId) : unit =
        let left, right = representative left, representative right
        if left <> right then
            let lostId, keptId = if weightOf left <= weightOf right then left, right else right, left
            let lost = &cells.Change lostId
            let kept = &cells.Change keptId
            lost.Link <- keptId
            lost.IsBound <- true
            kept.Size <- kept.Size + lost.Size

    let bindToNonVariable (id: CellId) (variable: 'Term) (value: 'Term) (premises: Premises) : Verdict =
        let age = occurs.Fit(value, id)
        if occurs.Found then
            fail Verdict.Cycle variable value (Premises.join premises occurs.Premises)
        else
            let cell = &cells.Change id
            bind &cell value premises
            cell.Age <- age
            Verdict.Holds

    let addPair (left: 'Term) (right: 'Term) : unit =
        if pairCount = pairs.Length then
            Array.Resize(&pairs, 2 * pairCount)
        pairs[pairCount] <- struct (left, right)
        pairCount <- pairCount + 1

    let addChildren =
        Func<'Term, 'Term, bool>(fun left right ->
            addPair left right
            true)

    /// Opens the pairs from `first` on, which make the two non-variables equal.
    let push (left: 'Term) (right: 'Term) (first: int) (areChildren: bool) (premises: Premises) : Verdict =
        let width = pairCount - first
        steps <- steps + int64 width
        if depth = opened.Length then
            Array.Resize(&opened, 2 * depth)
        if width > 0 then
            let run = &opened[depth]
            run.First <- first
            run.Next <- first
            run.AreChildren <- areChildren
            run.Premises <- premises
            run.LeftCell <- cells.TryAdoptCompound(left, width, steps)
            run.RightCell <- cells.TryAdoptCompound(right, width, steps)
            depth <- depth + 1
        Verdict.Holds

    let areLinked (left: 'Term) (right: 'Term) : bool =
        match cells.TryFindCompound(left, steps) with
        | CellId.None -> false
        | leftCell ->
            let rightCell = cells.TryFindCompound(right, steps)
            rightCell <> CellId.None && representative leftCell = representative rightCell

    let ask (left: 'Term) (right: 'Term) (premises: Premises) : struct ('Term * 'Term)[] =
        asked <- premises
        expansions <- expansions + 1L
        isInHook <- true
        try
            if isNull hook then null else hook.Invoke(left, right)
        finally
            isInHook <- false

    let decompose (left: 'Term) (right: 'Term) (premises: Premises) : Verdict =
        let first = pairCount
        if Identity.same left right || areLinked left right then
            Verdict.Holds
        elif shape.Zip(left, right, addChildren) then
            push left right first true premises
        else
            pairCount <- first
            match ask left right premises with
            | null -> fail Verdict.Clash left right asked
            | _ when expansions > TermLimits.hookExpansions.Most -> Verdict.TooManyExpansions
            | equations ->
                for struct (newLeft, newRight) in equations do
                    addPair newLeft newRight
                push left right first false asked

    let step (first: 'Term) (second: 'Term) (given: Premises) : Verdict =
        let mutable left = first
        let mutable right = second
        let mutable premises = given
        let leftCell = cells.Dereference(&left, &premises)
        let rightCell = cells.Dereference(&right, &premises)
        if leftCell = CellId.None && rightCell = CellId.None then
            decompose left right premises
        elif leftCell = rightCell then
            Verdict.Holds
        else
            match Orientation.choose shape left (weightOf leftCell) right (weightOf rightCell) with
            | Orientation.BindLeft when rightCell = CellId.None -> bindToNonVariable leftCell left right premises
            | Orientation.BindRight when leftCell = CellId.None -> bindToNonVariable rightCell right left premises
            | Orientation.BindLeft -> linkVariables leftCell rightCell right premises
            | Orientation.BindRight -> linkVariables rightCell leftCell left premises
            | Orientation.Neither -> fail Verdict.Clash left right premises

    member _.IsInHook: bool = isInHook

    /// Makes what a running hook answers rest on a binding that it has read.
    member _.NoteRead(premises: Premises) : unit = if isInHook then asked <- Premises.join asked premises

    member _.Solve(left: 'Term, right: 'Term, premises: Premises) : Verdict =
        depth <- 0
        pairCount <- 0
        steps <- 0L
        expansions <- 0L
        let mutable verdict = step left right premises
        while depth > 0 && verdict.IsHolds do
            let run = &opened[depth - 1]
            if run.Next < pairCount then
                let struct (first, second) = pairs[run.Next]
                run.Next <- run.Next + 1
                verdict <- step first second run.Premises
            else
                depth <- depth - 1
                pairCount <- run.First
                if run.LeftCell <> CellId.None then
                    linkCompounds run.LeftCell run.RightCell
        verdict

    /// After a clash or a cycle: what that follows from.
    member _.Premises: Premises = faultPremises

    /// After a clash or a cycle, and before its changes are undone: the evidence.
    member _.Mismatch(verdict: Verdict, resolver: Resolver<'Term>) : Mismatch<'Term> =
        let struct (left, right) = fault
        if verdict.IsCycle then
            Cycle(shape.VariableOf left, resolver.Run right)
        else
            let path = [
                for run in Array.take depth opened do
                    if run.AreChildren then run.Next - run.First - 1
            ]
            Clash(path, resolver.Run left, resolver.Run right)
