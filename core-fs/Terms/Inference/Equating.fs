namespace Mgu.Core.Terms

open System
open Mgu.Core

/// Lists of terms that are being made equal in pairs: the children of two compounds, or what a hook gave for them.
[<Struct; NoEquality; NoComparison>]
type private OpenPairs<'Term> = {
    mutable Lefts: 'Term[]
    mutable Rights: 'Term[]
    /// How many pairs have been started.
    mutable Started: int
    mutable AreChildren: bool
    /// Why the two compounds must be equal.
    mutable Premises: Premises
    /// Their cells, or null.
    mutable LeftCell: Cell<'Term>
    mutable RightCell: Cell<'Term>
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
type internal Equating<'Term>(shape: Shape<'Term>, cells: Cells<'Term>, occurs: OccursCheck<'Term>, hook: Func<'Term, 'Term, struct ('Term * 'Term)[]>) =
    let mutable opened: OpenPairs<'Term>[] = Array.zeroCreate 4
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

    let weightOf (cell: Cell<'Term>) : int = if isNull cell then 0 else cell.Size

    let representative (start: Cell<'Term>) : Cell<'Term> =
        let mutable cell = start
        while not (isNull cell.Link) do
            cell <- cell.Link
        cell

    let bind (cell: Cell<'Term>) (value: 'Term) (premises: Premises) : unit =
        cells.Save cell
        cell.IsBound <- true
        cell.Value <- value
        cell.Premises <- premises

    let link (lost: Cell<'Term>) (kept: Cell<'Term>) (value: 'Term) (premises: Premises) : unit =
        bind lost value premises
        lost.Link <- kept
        cells.Save kept
        kept.Size <- kept.Size + lost.Size

    let linkVariables (lost: Cell<'Term>) (kept: Cell<'Term>) (value: 'Term) (premises: Premises) : Verdict =
        link lost kept value premises
        kept.Level <- min kept.Level lost.Level
        if lost.IsMentioned then
            kept.Age <- min kept.Age lost.Age
            kept.IsMentioned <- true
        Verdict.Holds

    let linkCompounds (left: Cell<'Term>) (right: Cell<'Term>) : unit =
        let left, right = representative left, representative right
        if not (Identity.same left right) then
            let lost, kept = if left.Size <= right.Size then left, right else right, left
            link lost kept Unchecked.defaultof<'Term> Premises.Untagged

    let bindToNonVariable (cell: Cell<'Term>) (variable: 'Term) (value: 'Term) (premises: Premises) : Verdict =
        let age = occurs.Fit(value, cell)
        if occurs.Found then
            fail Verdict.Cycle variable value (Premises.join premises occurs.Premises)
        else
            bind cell value premises
            cell.Age <- age
            Verdict.Holds

    let push (lefts: 'Term[]) (rights: 'Term[]) (areChildren: bool) (premises: Premises) (leftCell: Cell<'Term>) (rightCell: Cell<'Term>) : Verdict =
        if depth = opened.Length then Array.Resize(&opened, 2 * depth)
        let pairs = &opened[depth]
        pairs.Lefts <- lefts
        pairs.Rights <- rights
        pairs.Started <- 0
        pairs.AreChildren <- areChildren
        pairs.Premises <- premises
        pairs.LeftCell <- leftCell
        pairs.RightCell <- rightCell
        depth <- depth + 1
        Verdict.Holds

    let ask (left: 'Term) (right: 'Term) (premises: Premises) : struct ('Term * 'Term)[] =
        asked <- premises
        expansions <- expansions + 1L
        isInHook <- true
        try
            if isNull hook then null else hook.Invoke(left, right)
        finally
            isInHook <- false

    let decompose (left: 'Term) (right: 'Term) (premises: Premises) : Verdict =
        let lefts, rights = shape.Children left, shape.Children right
        let agree = lefts.Length = rights.Length && shape.SameHead(left, right)
        if agree && lefts.Length = 0 then
            Verdict.Holds
        else
            steps <- steps + int64 lefts.Length + 1L
            let leftCell, rightCell = cells.OfCompound(left, steps), cells.OfCompound(right, steps)
            if not (isNull leftCell) && Identity.same (representative leftCell) (representative rightCell) then
                Verdict.Holds
            elif agree then
                push lefts rights true premises leftCell rightCell
            else
                match ask left right premises with
                | null -> fail Verdict.Clash left right asked
                | _ when expansions > TermLimits.hookExpansions.Most -> Verdict.TooManyExpansions
                | equations ->
                    let lefts, rights = Array.unzip [| for struct (left, right) in equations -> left, right |]
                    push lefts rights false asked leftCell rightCell

    let step (first: 'Term) (second: 'Term) (given: Premises) : Verdict =
        let mutable left = first
        let mutable right = second
        let mutable premises = given
        let leftCell = cells.Dereference(&left, &premises)
        let rightCell = cells.Dereference(&right, &premises)
        if isNull leftCell && isNull rightCell then
            if Identity.same left right then Verdict.Holds else decompose left right premises
        elif Identity.same leftCell rightCell then
            Verdict.Holds
        else
            match Orientation.choose shape left (weightOf leftCell) right (weightOf rightCell) with
            | Orientation.BindLeft when isNull rightCell -> bindToNonVariable leftCell left right premises
            | Orientation.BindRight when isNull leftCell -> bindToNonVariable rightCell right left premises
            | Orientation.BindLeft -> linkVariables leftCell rightCell right premises
            | Orientation.BindRight -> linkVariables rightCell leftCell left premises
            | Orientation.Neither -> fail Verdict.Clash left right premises

    member _.IsInHook: bool = isInHook

    /// Makes what a running hook answers rest on a binding that it has read.
    member _.NoteRead(premises: Premises) : unit = if isInHook then asked <- Premises.join asked premises

    member _.Solve(left: 'Term, right: 'Term, premises: Premises) : Verdict =
        depth <- 0
        steps <- 0L
        expansions <- 0L
        let mutable verdict = step left right premises
        while depth > 0 && verdict.IsHolds do
            let pairs = &opened[depth - 1]
            let index = pairs.Started
            if index < pairs.Lefts.Length then
                pairs.Started <- index + 1
                verdict <- step pairs.Lefts[index] pairs.Rights[index] pairs.Premises
            else
                depth <- depth - 1
                if not (isNull pairs.LeftCell) then linkCompounds pairs.LeftCell pairs.RightCell
        verdict

    /// After a clash or a cycle: what that follows from.
    member _.Premises: Premises = faultPremises

    /// After a clash or a cycle, and before its changes are undone: the evidence.
    member _.Mismatch(verdict: Verdict, resolver: Resolver<'Term>) : Mismatch<'Term> =
        let struct (left, right) = fault
        if verdict.IsCycle then
            Cycle(shape.VariableOf left, resolver.Run right)
        else
            let path = [ for pairs in Array.take depth opened do if pairs.AreChildren then pairs.Started - 1 ]
            Clash(path, resolver.Run left, resolver.Run right)
