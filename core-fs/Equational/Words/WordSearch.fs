namespace Mgu.Core.Equational

open System.Collections.Generic
open System.Numerics
open Mgu.Core

/// A unifier in the making: the values so far, and the state that their first variables have yet to solve.
[<NoEquality; NoComparison>]
type private WordPath = { State: WordState option; Values: Node[]; Variables: Node[]; Depth: int }

/// The values of some variables, and how many variables of the workspace are then in use.
type internal Candidate = (struct (Node[] * int))

/// Lists the unifiers of equations with associative symbols, smallest first, by following the paths of a `WordGraph`.
/// Each unifier comes after finitely many steps, and the list ends only if it is complete.
///
/// Without units an instance is never smaller than what it is an instance of, so a unifier need only be compared with
/// those no larger, and even an endless list is minimal. With units, or with hidden variables, all are compared at the
/// end, unless there may be no end: each is then compared with those before it.
[<Sealed>]
type internal WordSearch(space: Workspace, solve: Pair list -> seq<Pair list>, pairs: Pair list, variables: Node[]) =
    /// A graph that is still open at this `Strain` is taken to be infinite.
    [<Literal>]
    static let Patience = 2_000L

    /// A cycle that only lengthens hidden variables gives no new values, so the list may end although the graph is
    /// endless. It gets so many paths to do that, while it holds few unifiers: long ones are dear to compare.
    [<Literal>]
    static let PathsWithHidden = 300L

    [<Literal>]
    static let HeldWithHidden = 16

    let graph = WordGraph(space, solve, pairs, variables)
    let replacement = Replacement space.Nodes
    let sizes = NodeMap<int64>()

    let holds (test: Node -> bool) : bool =
        pairs
        |> List.exists (fun (struct (left, right)) -> space.Holds(left, test) || space.Holds(right, test))

    let isReported = HashSet(variables, HashIdentity.Reference)

    let hasHidden = holds (fun node -> node.IsVariable && not (isReported.Contains node))
    let instancesAreLarger = not (hasHidden || holds _.Symbol.Unit.IsSome)

    /// The ways of a step then differ in the length of some value, so no two paths have a solution in common (Plotkin).
    let pathsAreDisjoint =
        let isPlainWord (node: Node) : bool =
            let runSort = Extent.sortOfRuns node.Symbol node.Children
            node.Symbol.MakesWords && variables |> Array.forall (fun variable -> variable.Sort = runSort)
        let isPlain (node: Node) : bool =
            node.IsVariable || node.Symbol.Theory.IsFree && isNull node.Symbol.Overloads || isPlainWord node
        instancesAreLarger && not (holds (isPlain >> not))

    /// The symbols of a term, where a word or a sum has none of its own.
    let sizeOf (root: Node) : int64 =
        let leave (node: Node) (below: int64[]) : Visit<Node, int64> =
            sizes.Set(node, Array.fold Tree.addSizes (if node.Symbol.IsAssociative then 0L else 1L) below)
            Visit.Done (sizes.TryFind node).Value
        let visit (node: Node) : Visit<Node, int64> =
            match sizes.TryFind node with
            | ValueSome size -> Visit.Done size
            | ValueNone -> Visit.Needs(node.Children, leave node)
        match sizes.TryFind root with
        | ValueSome size -> size
        | ValueNone -> Tree.fold visit root

    /// The variables of the path that its state does not have are moved past those of the edge.
    let follow (path: WordPath) (edge: WordEdge) : WordPath =
        let retired =
            path.Variables[edge.Values.Length ..]
            |> Array.mapi (fun i variable ->
                space.Nodes.Variable(graph.FirstVariable + edge.Variables.Length + i, variable.Sort))
        replacement.Start(path.Variables, Array.append edge.Values retired)
        {
            State = edge.Target
            Values = Array.map replacement.Run path.Values
            Variables = Array.append edge.Variables retired
            Depth = path.Depth + 1
        }

    let mayBeEndless () : bool = graph.IsEndless || not graph.IsClosed && graph.Strain > Patience

    /// The solved paths in batches. No later path is as small as one of a batch, where instances are larger.
    /// `mayRelease` is told how many paths there have been, and how many solved ones are held.
    let batches (mayRelease: int64 -> int -> bool) : seq<WordPath[]> =
        seq {
            let pending = PriorityQueue<WordPath, struct (int64 * int64)>()
            let seen = HashSet<struct (WordState option * Node)>()
            let solved = ResizeArray<WordPath>()
            let mutable level = 0L
            let mutable queued = 0L
            pending.Enqueue(
                { State = Some graph.Root; Values = variables; Variables = variables; Depth = 0 },
                struct (0L, 0L)
            )
            while pending.Count > 0 do
                let _, path, struct (size, _) = pending.TryDequeue()
                if size > level && solved.Count > 0 && mayRelease queued solved.Count then
                    yield solved.ToArray()
                    solved.Clear()
                level <- size
                graph.Grow()
                match path.State with
                | None -> solved.Add path
                | Some state ->
                    for edge in (if state.IsDead then [||] else graph.EdgesOf state) do
                        if not (edge.Target |> Option.exists _.IsDead) then
                            space.Meter.Spend 100
                            let next = follow path edge
                            let values = space.Keep next.Values
                            if pathsAreDisjoint || seen.Add(struct (next.State, values)) then
                                // A step that adds no symbol removes a variable, so half the depth never passes the
                                // size where there are no units. Where there are, it keeps the search fair.
                                let size =
                                    next.Values |> Array.fold (fun sum value -> Tree.addSizes sum (sizeOf value)) 0L
                                queued <- queued + 1L
                                pending.Enqueue(
                                    next,
                                    struct (max level (max size (int64 next.Depth / 2L - 1L)), queued)
                                )
                    EquationalLimits.candidates.Check(pending.Count + solved.Count)
            yield solved.ToArray()
        }

    let candidateOf (path: WordPath) : Candidate = struct (path.Values, graph.FirstVariable + path.Variables.Length)

    let explore (isEnough: unit -> bool) : unit =
        while not (graph.IsClosed || isEnough ()) do
            graph.Grow()

    /// Whether it can be shown, with a little work, that the list of unifiers ends.
    member _.IsFinite: bool =
        explore mayBeEndless
        not (mayBeEndless ())

    /// The unifiers. The workspace must be as it was at the start each time that one is asked for.
    member _.Unifiers(minimize: bool) : seq<Candidate> =
        if pathsAreDisjoint || not minimize then
            batches (fun _ _ -> true) |> Seq.collect (Array.map candidateOf)
        else
            seq {
                let given = ResizeArray<Node[]>()
                let mayRelease (paths: int64) (held: int) : bool =
                    let mayYetEnd = hasHidden && paths <= PathsWithHidden && held <= HeldWithHidden
                    instancesAreLarger || mayBeEndless () && not mayYetEnd
                for batch in batches mayRelease do
                    let isNew (path: WordPath) : bool =
                        not (given.Exists(fun earlier -> Subsumption.subsumes space earlier path.Values))
                    let kept =
                        Subsumption.minimal space (batch |> Array.map _.Values)
                        |> Array.map (Array.get batch)
                        |> Array.filter isNew
                    given.AddRange(kept |> Array.map _.Values)
                    yield! Array.map candidateOf kept
            }

    /// How many unifiers there are, if that can be told without listing them. It gives up if listing them would not end.
    member _.TryCount() : BigInteger option =
        if not hasHidden then explore (fun () -> graph.IsEndless)
        if graph.IsEndless then
            let verb = if pathsAreDisjoint then "are" else "may be"
            raise (GaveUpException(Limit.Capacity("there " + verb + " infinitely many unifiers")))
        if pathsAreDisjoint then Some(graph.CountPaths()) else None
