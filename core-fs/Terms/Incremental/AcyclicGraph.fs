namespace Mgu.Core.Terms

open System.Collections.Generic
open System.Runtime.CompilerServices
open Mgu.Core

/// A variable or subterm that a solver has seen. It never changes, so states share it.
[<Sealed; AllowNullLiteral>]
type internal Vertex<'Term>(id: int, term: 'Term, isVariable: bool, children: Vertex<'Term>[]) =
    member _.Id: int = id
    member _.Term: 'Term = term
    member _.IsVariable: bool = isVariable
    member _.Children: Vertex<'Term>[] = children
    member val IsGround: bool = not isVariable && children |> Array.forall (fun child -> child.IsGround)

/// What one state knows of a vertex.
[<NoEquality; NoComparison>]
type internal Standing<'Term> = {
    /// A variable's binding, or a subterm that a non-variable is known to equal; null if there is none.
    Link: Vertex<'Term>
    /// How many vertices link to this one, directly or not. Linking the lighter to the heavier keeps chains short.
    Weight: int
    /// Never greater than the level of a child or of a binding.
    Level: int
    /// The vertices of the same level whose child or binding this is.
    Parents: Vertex<'Term> list
}

/// The terms and bindings of one state of a solver, in persistent maps.
[<NoEquality; NoComparison>]
type internal SolverState<'Term> = {
    /// By the hash of the variable, or of the identity of the subterm.
    Vertices: IntMap<Vertex<'Term> list>
    Standings: IntMap<Standing<'Term>>
    VertexCount: int
}

/// A working copy of a state, whose bindings are kept free of cycles.
///
/// Looking through each bound term for its variable takes quadratic time on chains. So vertices have levels that never
/// fall along an edge, as in Bender, Fineman, Gilbert and Tarjan's incremental cycle detection. An edge to a higher
/// level or to a small term costs a constant, and m edges cost O(m √m) at the worst.
[<Sealed>]
type internal AcyclicGraph<'Term>(shape: Shape<'Term>, start: SolverState<'Term>) =
    static let untouched: Standing<'Term> = { Link = null; Weight = 1; Level = 0; Parents = [] }

    let mutable vertices = start.Vertices
    let mutable standings = start.Standings
    let mutable count = start.VertexCount

    let standing (vertex: Vertex<'Term>) : Standing<'Term> = IntMap.findOr untouched vertex.Id standings
    let update (vertex: Vertex<'Term>) (value: Standing<'Term>) : unit =
        standings <- IntMap.add vertex.Id value standings

    let tryFindVariable (variable: LogicalVar) : Vertex<'Term> option =
        IntMap.findOr [] (Variables.comparer.GetHashCode variable) vertices
        |> List.tryFind (fun vertex -> vertex.IsVariable && Variables.same (shape.VariableOf vertex.Term) variable)

    let tryFindSubterm (term: 'Term) : Vertex<'Term> option =
        IntMap.findOr [] (RuntimeHelpers.GetHashCode(box term)) vertices
        |> List.tryFind (fun vertex -> Identity.same vertex.Term term)

    let create (term: 'Term) (isVariable: bool) (children: Vertex<'Term>[]) : Vertex<'Term> =
        count <- count + 1
        Vertex(count, term, isVariable, children)

    let remember (hash: int) (vertex: Vertex<'Term>) : Vertex<'Term> =
        vertices <- IntMap.add hash (vertex :: IntMap.findOr [] hash vertices) vertices
        vertex

    let successors (vertex: Vertex<'Term>) : Vertex<'Term>[] =
        if not vertex.IsVariable then
            vertex.Children
        else
            match (standing vertex).Link with
            | null -> [||]
            | link -> [| link |]

    /// Records the edge from a parent at the level. Says whether the child had to rise to that level.
    let attach (parent: Vertex<'Term>) (level: int) (child: Vertex<'Term>) : bool =
        let own = standing child
        if not child.IsGround && own.Level <= level then
            update child {
                own with
                    Level = level
                    Parents = parent :: (if own.Level = level then own.Parents else [])
            }
        not child.IsGround && own.Level < level

    /// Lifts all that is under a vertex to its level. False if that meets one of the `forbidden`.
    let spread (vertex: Vertex<'Term>) (level: int) (forbidden: Vertex<'Term> -> bool) : bool =
        let pending = Stack [ vertex ]
        let mutable acyclic = true
        while acyclic && pending.Count > 0 do
            let parent = pending.Pop()
            for child in successors parent do
                if forbidden child then acyclic <- false
                elif attach parent level child then pending.Push child
        acyclic

    /// Looks under a value, breadth first, along so many edges. Gives what it did not get under, and the variable if it
    /// meets that. It leaves out what cannot hold the variable: ground terms, and vertices of a higher level.
    let frontier (variable: Vertex<'Term>) (value: Vertex<'Term>) (edges: int) : Vertex<'Term> list =
        let level, pending = (standing variable).Level, Queue [ value ]
        let mutable left = edges
        let mutable unexplored = []
        while pending.Count > 0 do
            let next = pending.Dequeue()
            let under = if next.IsGround || (standing next).Level > level then [||] else successors next
            if under.Length > left || Identity.same next variable then
                unexplored <- next :: unexplored
            else
                left <- left - under.Length
                Array.iter pending.Enqueue under
        unexplored

    /// Gives a vertex a level that none of its parents has, and lifts what is under it.
    let promote (level: int) (forbidden: Vertex<'Term> -> bool) (vertex: Vertex<'Term>) : bool =
        let rises = (standing vertex).Level < level
        if rises then
            update vertex { standing vertex with Level = level; Parents = [] }
        not (forbidden vertex) && (not rises || spread vertex level forbidden)

    /// The variable's ancestors on its own level, and whether those are all; the search ends after √m edges.
    let ancestors (variable: Vertex<'Term>) : HashSet<Vertex<'Term>> * bool =
        let found = HashSet [ variable ]
        let pending = Stack [ (standing variable).Parents ]
        let mutable edges = 8 + int (sqrt (float count))
        while edges > 0 && pending.Count > 0 do
            match pending.Pop() with
            | [] -> ()
            | parent :: others ->
                edges <- edges - 1
                pending.Push others
                if found.Add parent then
                    pending.Push (standing parent).Parents
        found, pending.Count = 0

    let addEdge (variable: Vertex<'Term>) (value: Vertex<'Term>) : bool =
        let level = (standing variable).Level
        if value.IsGround || level < (standing value).Level then
            true
        elif (frontier variable value 24).IsEmpty then
            not (attach variable level value) || spread value level (fun _ -> false)
        else
            match ancestors variable with
            | above, _ when above.Contains value -> false
            | above, true -> not (attach variable level value) || spread value level above.Contains
            | above, false ->
                // The bulk of the value goes a level above its top, so that it need not rise again with the next one.
                frontier variable value 8 |> List.forall (promote (level + 2) above.Contains)
                && promote (level + 1) above.Contains value

    let link (light: Vertex<'Term>) (heavy: Vertex<'Term>) : unit =
        update heavy { standing heavy with Weight = (standing heavy).Weight + (standing light).Weight }
        update light { standing light with Link = heavy }

    member _.State: SolverState<'Term> = { Vertices = vertices; Standings = standings; VertexCount = count }

    member _.Knows(variable: LogicalVar) : bool = (tryFindVariable variable).IsSome

    /// The vertex of a term. Subterms that the state has seen, by reference, are not walked again.
    member _.VertexOf(term: 'Term) : Vertex<'Term> =
        let fold = {
            new Fold<'Term, Vertex<'Term>>(shape, Meter.Unlimited()) with
                member _.ChildrenOf(term) = if (tryFindSubterm term).IsSome then [||] else shape.Children term

                member _.OnVariable(term, variable) =
                    tryFindVariable variable
                    |> Option.defaultWith (fun () ->
                        remember (Variables.comparer.GetHashCode variable) (create term true [||]))

                member _.OnCompound(term, _, children) =
                    if children.IsEmpty then
                        tryFindSubterm term |> Option.defaultWith (fun () -> create term false [||])
                    else
                        let vertex =
                            remember (RuntimeHelpers.GetHashCode(box term)) (create term false (children.ToArray()))
                        for child in vertex.Children do
                            attach vertex 0 child |> ignore
                        vertex
        }
        fold.Run term

    /// Follows bindings to a non-variable or an unbound variable.
    member graph.Dereference(vertex: Vertex<'Term>) : Vertex<'Term> =
        match (if vertex.IsVariable then (standing vertex).Link else null) with
        | null -> vertex
        | binding -> graph.Dereference binding

    /// The one vertex that stands for all that are known to equal this one.
    member graph.Representative(vertex: Vertex<'Term>) : Vertex<'Term> =
        match (standing vertex).Link with
        | null -> vertex
        | link -> graph.Representative link

    /// How many variables an unbound variable stands for; 0 for a non-variable.
    member _.WeightOf(vertex: Vertex<'Term>) : int = if vertex.IsVariable then (standing vertex).Weight else 0

    /// Binds an unbound variable, unless that would close a cycle. After a refusal, only `Resolver` may be used.
    member _.Bind(variable: Vertex<'Term>, value: Vertex<'Term>) : bool =
        let acyclic = addEdge variable value
        if acyclic && value.IsVariable then
            link variable value
        elif acyclic then
            update variable { standing variable with Link = value }
        acyclic

    /// Records that two non-variables have been unified, so that they are never compared again.
    member graph.Equate(left: Vertex<'Term>, right: Vertex<'Term>) : unit =
        let left, right = graph.Representative left, graph.Representative right
        if not (Identity.same left right) then
            if (standing left).Weight <= (standing right).Weight then
                link left right
            else
                link right left

    member _.Resolver() : Resolver<'Term> =
        let bindingOf (variable: LogicalVar) : 'Term voption =
            match tryFindVariable variable |> Option.map (fun vertex -> (standing vertex).Link) with
            | None
            | Some null -> ValueNone
            | Some binding -> ValueSome binding.Term
        Resolver(shape, Meter.Unlimited(), bindingOf)

    /// The variables in the order in which they were first seen.
    member _.Variables: Vertex<'Term>[] =
        IntMap.values vertices |> Seq.concat |> Seq.filter _.IsVariable |> Seq.sortBy _.Id |> Seq.toArray
