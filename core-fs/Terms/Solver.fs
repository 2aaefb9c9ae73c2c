namespace Mgu.Core

open System.Collections.Generic
open Mgu.Core.Terms

/// An equation that a solver refused.
type Rejection<'Term, 'Tag> = {
    /// What the caller gave with the equation.
    Tag: 'Tag
    /// Why it has no solution together with the earlier ones.
    Mismatch: Mismatch<'Term>
}

[<NoEquality; NoComparison; RequireQualifiedAccess>]
type private Chore<'Term> =
    | Unify of left: Vertex<'Term> * right: Vertex<'Term> * reversedPath: int list
    /// Runs once the children of the two have been unified.
    | Equate of left: Vertex<'Term> * right: Vertex<'Term>

/// The equations given so far, solved. It is an immutable value: keep an old one to go back to it, which costs only
/// what has changed since.
[<Sealed; StructuredFormatDisplay("{Substitution}")>]
type Solver<'Term>
    private (shape: Shape<'Term>, expand: 'Term -> 'Term option, state: SolverState<'Term>, freshCount: int) =
    /// Only an alias that expands without end comes near this.
    [<Literal>]
    static let MostExpansions = 100_000

    internal new(shape: Shape<'Term>, expand: 'Term -> 'Term option) =
        Solver(shape, expand, { Vertices = IntMap.Empty; Standings = IntMap.Empty; VertexCount = 0 }, 0)

    /// A variable that this solver has neither given nor seen, and the solver that knows it is taken.
    member _.Fresh() : 'Term * Solver<'Term> =
        let graph = SolverGraph(shape, state)
        let numbered (number: int) : LogicalVar = { Level = 0; Name = "_V" + string number }
        let mutable number = freshCount + 1
        while graph.Knows(numbered number) do
            number <- number + 1
        shape.ToTerm(numbered number), Solver(shape, expand, state, number)

    /// The solver that also has `left = right`. This one stays as it is, whatever the outcome.
    member _.Add(left: 'Term, right: 'Term, tag: 'Tag) : Outcome<Solver<'Term>, Rejection<'Term, 'Tag>> =
        let graph = SolverGraph(shape, state)
        let chores = Stack [ Chore.Unify(graph.VertexOf left, graph.VertexOf right, []) ]
        let expansions = ref 0
        let bind (variable: Vertex<'Term>) (value: Vertex<'Term>) : Mismatch<'Term> option =
            if graph.Bind(variable, value) then
                None
            else
                Some(Cycle(shape.VariableOf variable.Term, graph.Resolver().Run value.Term))
        let retry (left: Vertex<'Term>) (right: Vertex<'Term>) (path: int list) : Mismatch<'Term> option =
            expansions.Value <- expansions.Value + 1
            chores.Push(Chore.Unify(left, right, path))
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
                    chores.Push(Chore.Equate(left, right))
                for i in left.Children.Length - 1 .. -1 .. 0 do
                    chores.Push(Chore.Unify(left.Children[i], right.Children[i], i :: path))
                None
            else
                match expand left.Term, lazy (expand right.Term) with
                | Some expanded, _ -> retry (graph.VertexOf expanded) right path
                | None, Lazy(Some expanded) -> retry left (graph.VertexOf expanded) path
                | None, _ -> Some(Clash(List.rev path, graph.Resolver().Run left.Term, graph.Resolver().Run right.Term))
        let mutable mismatch = None
        while mismatch.IsNone && chores.Count > 0 && expansions.Value <= MostExpansions do
            match chores.Pop() with
            | Chore.Unify(left, right, path) ->
                mismatch <- unify (graph.Dereference left) (graph.Dereference right) path
            | Chore.Equate(left, right) -> graph.Equate(left, right)
        match mismatch with
        | Some mismatch -> Failed { Tag = tag; Mismatch = mismatch }
        | None when chores.Count = 0 -> Solved(Solver(shape, expand, graph.State, freshCount))
        | None ->
            Stopped(Limit.Capacity(Capacity.describe "the equation" (int64 MostExpansions) "expansions of aliases"))

    /// The term with every bound variable replaced, through and through. Linear in the result as a graph.
    member _.Resolve(term: 'Term) : 'Term = SolverGraph(shape, state).Resolver().Run term

    /// The most general unifier of all the equations.
    member _.Substitution: Subst<'Term> =
        let graph = SolverGraph(shape, state)
        let resolver = graph.Resolver()
        let binding (vertex: Vertex<'Term>) : Binding<'Term> = {
            Variable = shape.VariableOf vertex.Term
            Value = resolver.Run vertex.Term
        }
        Subst.Of(shape, Array.map binding graph.Variables)

/// A solver that takes equations one at a time.
[<RequireQualifiedAccess>]
module Solver =
    /// A solver with no equations that, before it declares a clash, asks `expand` for what either term is an alias of.
    /// Two uses of one alias are compared by their arguments, so an alias must use all of its parameters.
    let expanding<'Term when 'Term :> IUnifiable<'Term>> (expand: 'Term -> 'Term option) : Solver<'Term> =
        Solver(UnifiableShape<'Term>.Instance, expand)

    /// A solver with no equations.
    [<GeneralizableValue>]
    let empty<'Term when 'Term :> IUnifiable<'Term>> : Solver<'Term> = expanding (fun _ -> None)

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
