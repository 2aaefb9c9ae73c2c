namespace Mgu.Core.Equational

open System
open System.Runtime.InteropServices
open Mgu.Core

/// A moment of a workspace to return to.
[<Struct; NoEquality; NoComparison>]
type internal Checkpoint = { Bindings: TrailMark; Takings: TrailMark; Variables: int; Nodes: int; Weight: int64 }

/// Puts nodes in normal form under the bindings, and remembers its work until it is told that they have changed.
[<Sealed>]
type private Instantiation(table: NodeTable, bindings: Bindings) =
    inherit Walker<Node, Node>()

    let resolved = NodeMap<Node>()
    let pending, arguments = ResizeArray<Node>(), ResizeArray<Node>()

    /// The node under the bindings, if that takes no work.
    let tryFind (start: Node) : Node voption =
        let node = bindings.Dereference start
        if node.IsGround || node.IsVariable || node.Id < 0 then
            ValueSome node
        else
            resolved.TryFind node

    member _.Forget() : unit = resolved.Clear()
    member walker.Resolve(node: Node) : Node =
        match tryFind node with
        | ValueSome value -> value
        | ValueNone -> walker.Run node

    /// Arguments are resolved last first. That numbers the new nodes, and so orders the sums in an answer.
    override walker.Enter(start) =
        let node = bindings.Dereference start
        match resolved.TryFind node with
        | ValueSome value -> walker.Yield value
        | ValueNone ->
            pending.Clear()
            for i in node.Children.Length - 1 .. -1 .. 0 do
                if (tryFind node.Children[i]).IsNone then
                    pending.Add node.Children[i]
            walker.Descend(node, pending.ToArray())

    override walker.Leave(node, _, _) =
        table.Meter.Spend node.Children.Length
        arguments.Clear()
        let mutable changed = false
        for child in node.Children do
            arguments.Add (tryFind child).Value
            changed <- changed || not (Identity.same child arguments[arguments.Count - 1])
        let value =
            if changed then
                Theories.normalize table node.Symbol (Span.op_Implicit (CollectionsMarshal.AsSpan arguments))
            else
                node
        resolved.Set(node, value)
        walker.Yield value

/// The state of one search: its nodes, its variables and their bindings, and the way back to an earlier moment.
[<Sealed>]
type internal Workspace(table: NodeTable) =
    /// Nodes of abandoned branches stay until they weigh this much, since the next branches often want the same.
    [<Literal>]
    static let Slack = 4_000L

    let meter = table.Meter
    let bindings = Bindings meter
    let takings = Trail<struct (bool[] * int)>(fun (struct (taken, place)) -> taken[place] <- false)
    let instantiation = Instantiation(table, bindings)
    let tuple = Symbol(-1, SymbolTheory.Free, null)
    let visited = NodeMap<bool>()
    /// The nodes that some binding has held, or may have.
    let mentioned = NodeMap<bool>()

    member _.Meter: Meter = meter
    member _.Nodes: NodeTable = table
    member _.Bindings: Bindings = bindings
    member val Observer: Observer<Node> = None with get, set

    /// The variables of the patterns whose values nobody reads.
    member val Gaps: Gaps = Gaps()

    /// How many variables are in use. Fresh ones are used again after backtracking.
    member val VariableCount: int = 0 with get, set

    /// Nodes below this count are kept on backtracking, because answers that were set aside hold them.
    member val KeptNodes: int = 0 with get, set

    /// The last bindings of an answer, not made yet, because an answer that is only written never needs them.
    member val Deferred: AcAssignment voption = ValueNone with get, set

    /// One node for all the values, which backtracking keeps.
    member space.Keep(values: Node[]) : Node =
        let node = table.Intern(tuple, ReadOnlySpan values)
        space.KeptNodes <- table.Count
        node

    member space.Note(kind: StepKind, left: Node, right: Node) : unit =
        if space.Observer.IsSome then
            space.Observer.Value kind left right

    /// Does work that is no step of the search.
    member space.Unobserved(work: unit -> 'Result) : 'Result =
        let observer = space.Observer
        space.Observer <- None
        try
            work ()
        finally
            space.Observer <- observer

    /// Marks an argument of a sum as taken, until the search backtracks.
    member _.Take(taken: bool[], place: int) : unit =
        taken[place] <- true
        takings.Record(struct (taken, place))

    /// Notes a clash, and is false.
    member space.Clash(left: Node, right: Node) : bool =
        space.Note(StepKind.Clash, left, right)
        false

    member space.Fresh(sort: int) : Node =
        space.VariableCount <- space.VariableCount + 1
        table.Variable(space.VariableCount - 1, sort)

    /// The caller has made sure that this closes no cycle.
    member space.Bind(node: Node, value: Node) : unit =
        if node.IsVariable then
            space.Note(StepKind.Bind, node, value)
        bindings.Bind(node, value)
        instantiation.Forget()

    /// Binds the targets that need no check to their sums, and gives the others with theirs.
    member private space.Assign(assignment: AcAssignment, isFinal: bool) : Pair list =
        let firstFresh = space.VariableCount
        for _ in 1 .. assignment.FreshCount do
            mentioned.Set(space.Fresh assignment.Symbol.RunSort, true)
        let mutable pairs = []
        for place in 0 .. assignment.Targets.Length - 1 do
            let target, sum = assignment.Targets[place], assignment.SumOf(place, table, firstFresh, isFinal)
            if assignment.IsAcyclic && target.IsVariable && (isFinal || table.Fits(sum, target)) then
                space.Bind(target, sum)
            else
                pairs <- struct (target, sum) :: pairs
        pairs

    /// Makes the deferred bindings.
    member space.Settle() : unit =
        if space.Deferred.IsSome then
            space.Assign(space.Deferred.Value, true) |> ignore
            space.Deferred <- ValueNone

    /// Gives the targets their sums, or defers that if they go straight into an answer. The pairs are left to solve.
    member space.Adopt(assignment: AcAssignment, isFinal: bool) : Pair list =
        if isFinal then
            space.Deferred <- ValueSome assignment
            []
        else
            space.Assign(assignment, false)

    member space.Checkpoint: Checkpoint = {
        Bindings = bindings.Mark
        Takings = takings.Mark
        Variables = space.VariableCount
        Nodes = table.Count
        Weight = table.Weight
    }

    member space.Restore(checkpoint: Checkpoint) : unit =
        bindings.UndoTo checkpoint.Bindings
        takings.UndoTo checkpoint.Takings
        instantiation.Forget()
        space.VariableCount <- checkpoint.Variables
        space.Deferred <- ValueNone
        if table.Weight - checkpoint.Weight > Slack then
            table.Truncate(max checkpoint.Nodes space.KeptNodes)

    /// The normal form of a node under the bindings.
    member _.Resolve(node: Node) : Node = instantiation.Resolve node

    /// Calls `enter` once on each node under the root that is not ground, going through bindings. The walk goes below
    /// a node only if `enter` returns true.
    member _.Walk(root: Node, enter: Node -> bool) : unit =
        let visit (node: Node) : Node[] =
            meter.Spend 1
            let isNew = not node.IsGround && (visited.TryFind node).IsNone
            if isNew then visited.Set(node, true)
            if not (isNew && enter node) then [||]
            elif node.IsVariable then ValueOption.toArray (bindings.TryFind node)
            else node.Children
        visited.Clear()
        Tree.walk visit root

    /// Whether the node, or one below it that is not ground, passes the test.
    member space.Holds(root: Node, test: Node -> bool) : bool =
        let found = ref false
        space.Walk(
            root,
            fun node ->
                found.Value <- found.Value || test node
                not found.Value
        )
        found.Value

    /// Binds an unbound variable, unless it occurs in the value. A variable that no binding mentions cannot hide in a
    /// node that one does, which keeps chains of bindings linear in whichever order they come.
    member space.TryBind(variable: Node, value: Node) : bool =
        let everywhere = (mentioned.TryFind variable).IsSome
        let occurs = ref false
        let enter (node: Node) : bool =
            let isNew = (mentioned.TryFind node).IsNone
            occurs.Value <- occurs.Value || Identity.same node variable
            mentioned.Set(node, true)
            everywhere || isNew
        if not value.IsGround then space.Walk(value, enter)
        if not occurs.Value then space.Bind(variable, value)
        not occurs.Value
