namespace Mgu.Core.Equational

open System
open Mgu.Core
open Mgu.Core.Terms

/// The steps of unification that need no choice: binding variables, decomposing free symbols and cancelling in sums.
[<Sealed>]
type internal Simplifier(space: Workspace) =
    let mutable work: Pair list = []
    let mutable postponed: Pair list = []

    let postpone (left: Node) (right: Node) : bool =
        postponed <- struct (left, right) :: postponed
        true

    let replaceBy (left: Node) (right: Node) (pairs: Pair[]) : bool =
        space.Note(StepKind.Decompose, left, right)
        for i in pairs.Length - 1 .. -1 .. 0 do
            work <- pairs[i] :: work
        true

    /// A variable inside its own value is hopeless, unless the value collapses.
    let bind (variable: Node) (value: Node) : bool =
        if space.TryBind(variable, value) then
            true
        elif value.MayCollapse then
            postpone variable value
        else
            space.Note(StepKind.Cycle, variable, value)
            false

    let commute (left: Node) (right: Node) : bool =
        let a, b, c, d = left.Children[0], left.Children[1], right.Children[0], right.Children[1]
        if Identity.same a d || Identity.same b c then
            replaceBy left right [| struct (a, d); struct (b, c) |]
        elif Identity.same a c || Identity.same b d || Identity.same a b || Identity.same c d then
            replaceBy left right [| struct (a, c); struct (b, d) |]
        else
            postpone left right

    let cancel (left: Node) (right: Node) : bool =
        space.Meter.Spend(left.Children.Length + right.Children.Length)
        let lefts = Multiset.without right.Children left.Children
        if lefts.Length = left.Children.Length then
            postpone left right
        else
            let rights = Multiset.without left.Children right.Children
            match
                space.Nodes.Sum(left.Symbol, ReadOnlySpan lefts), space.Nodes.Sum(left.Symbol, ReadOnlySpan rights)
            with
            | null, _
            | _, null -> space.Clash(left, right)
            | rest, other -> replaceBy left right [| struct (rest, other) |]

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
        elif left.IsSum then
            cancel left right
        elif left.Symbol.IsCommutative then
            commute left right
        else
            replaceBy left right (Array.map2 (fun one other -> struct (one, other)) left.Children right.Children)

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
            alive <- step &visited (space.Dereference left) (space.Dereference right)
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
