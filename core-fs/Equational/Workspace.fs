namespace Mgu.Core.Equational

open System
open System.Collections.Generic
open System.Runtime.InteropServices
open Mgu.Core
open Mgu.Core.Terms

/// A moment of a workspace to return to.
[<Struct>]
type internal Checkpoint = { Trail: int; Variables: int; Nodes: int; Weight: int64 }

/// The nodes, variables and bindings of one search, with a trail to undo them by.
[<Sealed>]
type internal Workspace(meter: Meter) =
    /// Nodes of abandoned branches stay until they weigh this much, since the next branches often want the same.
    [<Literal>]
    static let Slack = 4_000L

    let table = NodeTable meter
    let tuple = Symbol(-1, false, false, null)
    let variables = ResizeArray<Node>()
    let trail = Stack<Pair>()
    let pending = Stack<Node>()
    let resolvedChildren = ResizeArray<Node>()
    let mutable variableCount = 0
    /// Changes whenever a binding does.
    let mutable version = 0L
    let mutable walks = 0L

    /// The node under the bindings if that takes no work; otherwise null.
    let resolvedAlready (node: Node) : Node =
        if node.IsGround || node.Id < 0 || node.IsVariable && isNull node.Binding then node
        elif node.ResolvedAt = version then node.Resolved
        else null

    /// Resolves a node whose parts are resolved, or else pushes those that are not.
    let tryResolve (node: Node) : Node =
        if node.IsVariable then
            let value = resolvedAlready node.Binding
            if isNull value then pending.Push node.Binding
            value
        else
            let waiting = pending.Count
            let mutable changed = false
            meter.Spend node.Children.Length
            for child in node.Children do
                match resolvedAlready child with
                | null -> pending.Push child
                | value -> changed <- changed || not (Identity.same value child)
            if pending.Count > waiting then
                null
            elif not changed then
                node
            else
                resolvedChildren.Clear()
                for child in node.Children do
                    resolvedChildren.Add(resolvedAlready child)
                table.Make(node.Symbol, Span.op_Implicit (CollectionsMarshal.AsSpan resolvedChildren))

    member _.Meter: Meter = meter
    member _.Nodes: NodeTable = table
    member val Observer: Observer<Node> = null with get, set

    /// Nodes below this count are kept on backtracking, because answers that were set aside hold them.
    member val KeptNodes: int = 0 with get, set

    /// One node for all the values, which backtracking keeps.
    member space.Keep(values: Node[]) : Node =
        let node = table.Intern(tuple, ReadOnlySpan values)
        space.KeptNodes <- table.Count
        node

    /// How many variables are in use. Fresh ones are used again after backtracking.
    member _.VariableCount
        with get (): int = variableCount
        and set (count: int) = variableCount <- count

    member space.Note(kind: StepKind, left: Node, right: Node) : unit =
        if not (isNull space.Observer) then
            space.Observer.Invoke(kind, left, right)

    /// Notes a clash, and is false.
    member space.Clash(left: Node, right: Node) : bool =
        space.Note(StepKind.Clash, left, right)
        false

    member _.Fresh() : Node =
        if variableCount = variables.Count then
            variables.Add(Node(Node.FirstVariable + variableCount, null, [||], false, 0))
        variableCount <- variableCount + 1
        variables[variableCount - 1]

    /// The caller has made sure that this closes no cycle.
    member space.Bind(node: Node, value: Node) : unit =
        if node.IsVariable then
            space.Note(StepKind.Bind, node, value)
        trail.Push(struct (node, node.Binding))
        node.Binding <- value
        version <- version + 1L

    /// Makes the sums. With `binds`, targets that are variables are bound to theirs; the other targets are returned
    /// with theirs. `isFinal` says that the sums go straight into an answer.
    member private space.Assign(values: SumValues, binds: bool, isFinal: bool) : Pair list =
        let firstFresh = variableCount
        for _ in 1 .. values.FreshCount do
            space.Fresh().Mentioned <- true
        let mutable pairs = []
        for place in 0 .. values.Targets.Length - 1 do
            let target, items = values.Targets[place], values.ItemsOf(place).Length
            if not (isNull target) then
                let parts = Array.zeroCreate<Node> items
                for i in 0 .. items - 1 do
                    let item = values.ItemsOf(place)[i]
                    parts[i] <- if item >= 0 then values.Parts[item] else variables[firstFresh + ~~~item]
                if not isFinal then Multiset.sort (Span parts)
                let sum =
                    if isFinal then
                        table.FinalSum(values.Symbol, parts)
                    else
                        table.Sum(values.Symbol, ReadOnlySpan parts)
                if binds && target.IsVariable then
                    space.Bind(target, sum)
                else
                    pairs <- struct (target, sum) :: pairs
        pairs

    /// The last bindings of an answer, not made yet, because an answer that is only written never needs them; or null.
    member val Deferred: SumValues = null with get, set

    /// Makes the deferred bindings.
    member space.Settle() : unit =
        if not (isNull space.Deferred) then
            space.Assign(space.Deferred, true, true) |> ignore
            space.Deferred <- null

    /// Assigns the values, or defers them if they are final. Gives the pairs that are left to solve.
    member space.Adopt(values: SumValues, binds: bool, isFinal: bool) : Pair list =
        if isFinal then
            space.Deferred <- values
            []
        else
            space.Assign(values, binds, false)

    member _.Checkpoint: Checkpoint = {
        Trail = trail.Count
        Variables = variableCount
        Nodes = table.Count
        Weight = table.Weight
    }

    member space.Restore(checkpoint: Checkpoint) : unit =
        while trail.Count > checkpoint.Trail do
            let struct (node, earlier) = trail.Pop()
            node.Binding <- earlier
        version <- version + 1L
        variableCount <- checkpoint.Variables
        space.Deferred <- null
        if table.Weight - checkpoint.Weight > Slack then
            table.Truncate(max checkpoint.Nodes space.KeptNodes)

    /// Follows bindings to a non-variable or an unbound variable.
    member _.Dereference(node: Node) : Node =
        let mutable current = node
        while current.IsVariable && not (isNull current.Binding) do
            meter.Spend 1
            current <- current.Binding
        current

    /// The normal form of a node under the bindings.
    member space.Resolve(start: Node) : Node =
        let root = space.Dereference start
        if isNull (resolvedAlready root) then
            pending.Push root
            while pending.Count > 0 do
                let node = pending.Peek()
                match (if node.ResolvedAt = version then node.Resolved else tryResolve node) with
                | null -> ()
                | value ->
                    node.Resolved <- value
                    node.ResolvedAt <- version
                    pending.Pop() |> ignore
        resolvedAlready root

    /// Calls `enter` once on each node under the root that is not ground, going through bindings. The walk goes below
    /// a node only if `enter` returns true.
    member _.Walk(root: Node, enter: Node -> bool) : unit =
        walks <- walks + 1L
        pending.Push root
        while pending.Count > 0 do
            meter.Spend 1
            let node = pending.Pop()
            if not node.IsGround && node.VisitedAt <> walks then
                node.VisitedAt <- walks
                if enter node then
                    if node.IsVariable && not (isNull node.Binding) then
                        pending.Push node.Binding
                    for child in node.Children do
                        pending.Push child

    /// Binds an unbound variable, unless it occurs in the value. A variable that no binding mentions cannot hide in a
    /// node that one does, which keeps chains of bindings linear in whichever order they come.
    member space.TryBind(variable: Node, value: Node) : bool =
        let everywhere = variable.Mentioned
        let occurs = ref false
        space.Walk(
            value,
            fun node ->
                let enters = everywhere || not node.Mentioned
                occurs.Value <- occurs.Value || Identity.same node variable
                node.Mentioned <- true
                enters
        )
        if not occurs.Value then space.Bind(variable, value)
        not occurs.Value
