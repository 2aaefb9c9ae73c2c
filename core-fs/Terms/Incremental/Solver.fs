namespace Mgu.Core

open System.Collections.Generic
open Mgu.Core.Terms

/// An equation that a solver refused.
[<StructuredFormatDisplay("({Text})")>]
type Rejection<'Term, 'Tag> = {
    /// What the caller gave with the equation.
    Tag: 'Tag
    /// Why it has no solution together with the earlier ones.
    Mismatch: Mismatch<'Term>
} with

    /// The tag, then the mismatch.
    member rejection.Text: string =
        match Spelling.briefly rejection.Tag with
        | "" -> rejection.Mismatch.Text
        | tag -> tag + ": " + rejection.Mismatch.Text

    override rejection.ToString() : string = rejection.Text

[<NoEquality; NoComparison; RequireQualifiedAccess>]
type private SolverTask<'Term> =
    | Unify of left: Vertex<'Term> * right: Vertex<'Term> * reversedPath: int list
    /// Runs once the children of the two have been unified.
    | Equate of left: Vertex<'Term> * right: Vertex<'Term>

/// The equations given so far, solved. It is an immutable value: keep an old one to go back to it, which costs only
/// what has changed since.
[<Sealed; StructuredFormatDisplay("{Substitution}")>]
type Solver<'Term>
    private (shape: Shape<'Term>, expand: 'Term -> 'Term option, state: SolverState<'Term>, freshCount: int) =
    internal new(shape: Shape<'Term>, expand: 'Term -> 'Term option) =
        Solver(shape, expand, { Vertices = IntMap.Empty; Standings = IntMap.Empty; VertexCount = 0 }, 0)

    /// A variable that this solver has neither given nor seen, and the solver that knows it is taken. Its level is kept
    /// for such variables, as in `_V1#fresh`, so it differs from any that the caller names later.
    member _.Fresh() : 'Term * Solver<'Term> =
        let graph = AcyclicGraph(shape, state)
        let numbered (number: int) : LogicalVar = { Level = Spelling.FreshLevel; Name = "_V" + string number }
        let mutable number = freshCount + 1
        while graph.Knows(numbered number) do
            number <- number + 1
        shape.ToTerm(numbered number), Solver(shape, expand, state, number)

    /// The solver that also has `left = right`. This one stays as it is, whatever the outcome.
    member _.Add(left: 'Term, right: 'Term, tag: 'Tag) : Outcome<Solver<'Term>, Rejection<'Term, 'Tag>> =
        let graph = AcyclicGraph(shape, state)
        let tasks = Stack [ SolverTask.Unify(graph.VertexOf left, graph.VertexOf right, []) ]
        let expansions = ref 0L
        let bind (variable: Vertex<'Term>) (value: Vertex<'Term>) : Mismatch<'Term> option =
            if graph.Bind(variable, value) then
                None
            else
                Some(Cycle(shape.VariableOf variable.Term, graph.Resolver().Run value.Term))
        let retry (left: Vertex<'Term>) (right: Vertex<'Term>) (path: int list) : Mismatch<'Term> option =
            expansions.Value <- expansions.Value + 1L
            tasks.Push(SolverTask.Unify(left, right, path))
            None
        let unify (left: Vertex<'Term>) (right: Vertex<'Term>) (path: int list) : Mismatch<'Term> option =
            if Identity.same (graph.Representative left) (graph.Representative right) then
                None
            elif left.IsVariable then
                bind left right
            elif right.IsVariable then
                bind right left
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
                | None, _ -> Some(Clash(List.rev path, graph.Resolver().Run left.Term, graph.Resolver().Run right.Term))
        let mutable mismatch = None
        while mismatch.IsNone && tasks.Count > 0 && expansions.Value <= TermLimits.expansions.Most do
            match tasks.Pop() with
            | SolverTask.Unify(left, right, path) ->
                mismatch <- unify (graph.Dereference left) (graph.Dereference right) path
            | SolverTask.Equate(left, right) -> graph.Equate(left, right)
        match mismatch with
        | Some mismatch -> Failed { Tag = tag; Mismatch = mismatch }
        | None when tasks.Count = 0 -> Solved(Solver(shape, expand, graph.State, freshCount))
        | None -> Stopped(Limit.Capacity TermLimits.expansions.Refusal)

    /// The term with every bound variable replaced, through and through. Linear in the result as a graph.
    member _.Resolve(term: 'Term) : 'Term = AcyclicGraph(shape, state).Resolver().Run term

    /// The most general unifier of all the equations.
    member _.Substitution: Subst<'Term> =
        let graph = AcyclicGraph(shape, state)
        let resolver = graph.Resolver()
        let binding (vertex: Vertex<'Term>) : Binding<'Term> = {
            Variable = shape.VariableOf vertex.Term
            Value = resolver.Run vertex.Term
        }
        Subst.Of(shape, Array.map binding graph.Variables)

    override solver.ToString() : string = solver.Substitution.Text

/// A solver that takes equations one at a time.
[<RequireQualifiedAccess>]
module Solver =
    /// A solver with no equations that, before it declares a clash, asks `expand` for what either term is an alias of.
    /// Two uses of one alias are compared by their arguments, so an alias must use all of its parameters.
    let expanding<'Term> (expand: 'Term -> 'Term option) : Solver<'Term> =
        Solver(Shapes.Of<'Term>, expand)

    /// A solver with no equations.
    [<GeneralizableValue>]
    let empty<'Term> : Solver<'Term> = expanding (fun _ -> None)

    /// A new variable, and the solver that knows it is taken.
    let fresh (solver: Solver<'Term>) : 'Term * Solver<'Term> = solver.Fresh()

    /// Adds `left = right`. The tag comes back with a failure.
    let add
        (tag: 'Tag)
        (left: 'Term)
        (right: 'Term)
        (solver: Solver<'Term>)
        : Outcome<Solver<'Term>, Rejection<'Term, 'Tag>> =
        solver.Add(left, right, tag)

    /// The term under all the bindings.
    let resolve (solver: Solver<'Term>) (term: 'Term) : 'Term = solver.Resolve term
