namespace Mgu.Core.Equational

open System
open Mgu.Core

/// The steps of unification that need no choice: binding variables of the right sorts, and what each theory can decompose.
[<Sealed>]
type internal Simplifier(space: Workspace) =
    let mutable work: Pair list = []
    let mutable postponed: Pair list = []

    let postpone (left: Node) (right: Node) : bool =
        postponed <- struct (left, right) :: postponed
        true

    /// A variable inside its own value is hopeless, unless the value collapses.
    let bindThen (consequences: unit -> Pair list) (variable: Node) (value: Node) : bool =
        if space.TryBind(variable, value) then
            work <- consequences () @ work
            true
        elif value.MayCollapse then
            postpone variable value
        else
            space.Note(StepKind.Cycle, variable, value)
            false

    /// A value that lacks the variable's sort must be weakened to it, which may take a choice.
    let bind (variable: Node) (value: Node) : bool =
        if space.Nodes.Fits(value, variable) then
            bindThen (fun () -> []) variable value
        elif value.IsVariable && space.Nodes.Fits(variable, value) then
            bindThen (fun () -> []) value variable
        else
            match Weakening.ways space.Nodes value variable.Sort with
            | [] -> space.Clash(variable, value)
            | [ only ] ->
                space.Note(StepKind.Weaken, variable, value)
                bindThen (fun () -> Weakening.equations space.Fresh only) variable value
            | _ -> postpone variable value

    let step (visited: byref<VisitedPairs>) (left: Node) (right: Node) : bool =
        if Identity.same left right then
            space.Note(StepKind.Discharge, left, right)
            true
        elif left.IsVariable then
            bind left right
        elif right.IsVariable then
            bind right left
        elif left.IsGround && right.IsGround then
            space.Clash(left, right)
        elif not (Identity.same left.Symbol right.Symbol) then
            if left.IsRigid && right.IsRigid then space.Clash(left, right) else postpone left right
        elif not (visited.Add(left, right, left.Children.Length)) then
            true
        else
            match Theories.decompose space.Nodes left right with
            | Decomposition.Clash -> space.Clash(left, right)
            | Decomposition.Pairs pairs ->
                space.Note(StepKind.Decompose, left, right)
                work <- pairs @ work
                true
            | Decomposition.Postpone -> postpone left right

    /// The pairs that need a choice, in normal form under the bindings; None if the pairs have no solution.
    member _.Run(pairs: Pair list) : Pair list option =
        let mutable visited = VisitedPairs()
        let mutable alive = true
        work <- pairs
        postponed <- []
        while alive && not work.IsEmpty do
            space.Meter.Spend 4
            let struct (left, right) = work.Head
            work <- work.Tail
            alive <- step &visited (space.Bindings.Dereference left) (space.Bindings.Dereference right)
            if alive && work.IsEmpty then
                let waiting = postponed
                postponed <- []
                for struct (left, right) in List.rev waiting do
                    let first, second = space.Resolve left, space.Resolve right
                    if Identity.same first left && Identity.same second right then
                        postpone left right |> ignore
                    else
                        work <- struct (first, second) :: work
        if alive then Some(List.rev postponed) else None

    /// Whether rigid arguments can go where a sum's basis vectors put them: those of one vector must unify as far as that
    /// takes no choice, and none may go into a variable that it holds. The workspace is left as it was.
    static member Admits(space: Workspace, symbol: Symbol, placement: Placement) : bool =
        // Binding a variable to the sum of just these parts serves only to find cycles through it.
        let isAcyclic (whole: Node, parts: Node[]) : bool =
            let variable = space.Bindings.Dereference whole
            not variable.IsVariable
            || space.TryBind(variable, Theories.normalize space.Nodes symbol (ReadOnlySpan parts))
        let checkpoint = space.Checkpoint
        let admits =
            space.Unobserved(fun () ->
                Simplifier(space).Run(placement.Equal).IsSome && List.forall isAcyclic placement.Inside)
        space.Restore checkpoint
        admits
