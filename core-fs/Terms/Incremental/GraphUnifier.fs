/// Unification on an `AcyclicGraph`: the solver's way for equations of any size.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Terms.GraphUnifier

open System.Collections.Generic
open Mgu.Core

[<NoEquality; NoComparison; RequireQualifiedAccess>]
type private SolverTask<'Term> =
    | Unify of left: Vertex<'Term> * right: Vertex<'Term> * reversedPath: int list
    /// Runs once the children of the two have been unified.
    | Equate of left: Vertex<'Term> * right: Vertex<'Term>

/// Adds `left = right` to the graph, which is of no further use unless that is solved.
let unify
    (shape: Shape<'Term>)
    (expand: 'Term -> 'Term option)
    (graph: AcyclicGraph<'Term>)
    (left: 'Term)
    (right: 'Term)
    : Outcome<unit, Mismatch<'Term>> =
    let tasks = Stack [ SolverTask.Unify(graph.VertexOf left, graph.VertexOf right, []) ]
    let expansions = ref 0L
    let bind (variable: Vertex<'Term>) (value: Vertex<'Term>) : Mismatch<'Term> option =
        if graph.Bind(variable, value) then
            None
        else
            Some(Cycle(shape.VariableOf variable.Term, graph.Resolver().Run value.Term))
    let clash (left: Vertex<'Term>) (right: Vertex<'Term>) (path: int list) : Mismatch<'Term> option =
        Some(Clash(List.rev path, graph.Resolver().Run left.Term, graph.Resolver().Run right.Term))
    let retry (left: Vertex<'Term>) (right: Vertex<'Term>) (path: int list) : Mismatch<'Term> option =
        expansions.Value <- expansions.Value + 1L
        tasks.Push(SolverTask.Unify(left, right, path))
        None
    let unify (left: Vertex<'Term>) (right: Vertex<'Term>) (path: int list) : Mismatch<'Term> option =
        if Identity.same (graph.Representative left) (graph.Representative right) then
            None
        elif left.IsVariable || right.IsVariable then
            match Orientation.choose shape left.Term (graph.WeightOf left) right.Term (graph.WeightOf right) with
            | Orientation.BindLeft -> bind left right
            | Orientation.BindRight -> bind right left
            | Orientation.Neither -> clash left right path
        elif left.Children.Length = right.Children.Length && shape.SameHead(left.Term, right.Term) then
            if left.Children.Length > 0 then
                tasks.Push(SolverTask.Equate(left, right))
            for i in left.Children.Length - 1 .. -1 .. 0 do
                tasks.Push(SolverTask.Unify(left.Children[i], right.Children[i], i :: path))
            None
        else
            match expand left.Term, lazy (expand right.Term) with
            | Some expanded, _ -> retry (graph.VertexOf expanded) right path
            | None, Lazy(Some expanded) -> retry left (graph.VertexOf expanded) path
            | None, _ -> clash left right path
    let mutable mismatch = None
    while mismatch.IsNone && tasks.Count > 0 && expansions.Value <= TermLimits.expansions.Most do
        match tasks.Pop() with
        | SolverTask.Unify(left, right, path) ->
            mismatch <- unify (graph.Dereference left) (graph.Dereference right) path
        | SolverTask.Equate(left, right) -> graph.Equate(left, right)
    match mismatch with
    | Some mismatch -> Failed mismatch
    | None when tasks.Count = 0 -> Solved()
    | None -> Stopped(Limit.Capacity TermLimits.expansions.Refusal)
