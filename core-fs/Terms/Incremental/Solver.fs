namespace Mgu.Core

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

/// What a solver knows. It starts light, and becomes a graph at the first equation that the light form cannot decide.
[<NoEquality; NoComparison; RequireQualifiedAccess>]
type private Knowledge<'Term> =
    | Light of bindings: Triangular<'Term> * history: History<'Term>
    | Graph of state: SolverState<'Term>

/// The equations given so far, solved. It is an immutable value: keep an old one to go back to it, which costs only
/// what has changed since.
[<Sealed; StructuredFormatDisplay("{Substitution}")>]
type Solver<'Term>
    private (shape: Shape<'Term>, expand: 'Term -> 'Term option, knowledge: Knowledge<'Term>, freshCount: int) =

    let resolver () : Resolver<'Term> =
        match knowledge with
        | Knowledge.Light(bindings, _) -> TriangularUnifier(shape, expand, bindings, freshCount, null).Resolver()
        | Knowledge.Graph state -> AcyclicGraph(shape, state).Resolver()

    /// A light solver has seen no variable that it has yet to make.
    let nextNumber () : int =
        match knowledge with
        | Knowledge.Light _ -> freshCount + 1
        | Knowledge.Graph state ->
            let graph = AcyclicGraph(shape, state)
            let mutable number = freshCount + 1
            while graph.Knows(Numbered.variable Triangular.Letter number) do
                number <- number + 1
            number

    let addToGraph
        (state: SolverState<'Term>)
        (left: 'Term)
        (right: 'Term)
        (tag: 'Tag)
        : Outcome<Solver<'Term>, Rejection<'Term, 'Tag>> =
        let graph = AcyclicGraph(shape, state)
        match GraphUnifier.unify shape expand graph left right with
        | Solved() -> Solved(Solver(shape, expand, Knowledge.Graph graph.State, freshCount))
        | Failed mismatch -> Failed { Tag = tag; Mismatch = mismatch }
        | Stopped limit -> Stopped limit

    internal new(shape: Shape<'Term>, expand: 'Term -> 'Term option) =
        Solver(shape, expand, Knowledge.Light(Triangular.empty (), null), 0)

    /// The same solver without its fast path, for the law and the benchmark that compare the two.
    member internal _.AsGraph() : Solver<'Term> =
        match knowledge with
        | Knowledge.Light(_, history) ->
            Solver(shape, expand, Knowledge.Graph(History.replay shape history), freshCount)
        | Knowledge.Graph _ -> Solver(shape, expand, knowledge, freshCount)

    /// A variable that this solver has neither given nor seen, and the solver that knows it is taken. Its level is kept
    /// for such variables, as in `_V1#fresh`, so it differs from any that the caller names later.
    member _.Fresh() : 'Term * Solver<'Term> =
        let number = nextNumber ()
        shape.ToTerm(Numbered.variable Triangular.Letter number), Solver(shape, expand, knowledge, number)

    /// The same, of a sort.
    /// <exception cref="System.ArgumentException">No variable has the sort.</exception>
    member _.Fresh(sort: obj) : 'Term * Solver<'Term> =
        let number = nextNumber ()
        Numbered.ofSort shape sort (Numbered.variable Triangular.Letter number),
        Solver(shape, expand, knowledge, number)

    /// The solver that also has `left = right`. This one stays as it is, whatever the outcome.
    member _.Add(left: 'Term, right: 'Term, tag: 'Tag) : Outcome<Solver<'Term>, Rejection<'Term, 'Tag>> =
        match knowledge with
        | Knowledge.Graph state -> addToGraph state left right tag
        | Knowledge.Light(bindings, history) ->
            let extended = History(history, left, right)
            let unifier = TriangularUnifier(shape, expand, bindings, freshCount, extended)
            if unifier.Unify(left, right, 0) then
                Solved(Solver(shape, expand, Knowledge.Light(unifier.Result, extended), freshCount))
            else
                match unifier.Mismatch with
                | Some mismatch -> Failed { Tag = tag; Mismatch = mismatch }
                | None -> addToGraph (History.replay shape history) left right tag

    /// The term with every bound variable replaced, through and through. Linear in the result as a graph.
    member _.Resolve(term: 'Term) : 'Term = resolver().Run term

    /// The most general unifier of all the equations.
    member _.Substitution: Subst<'Term> =
        let variables =
            match knowledge with
            | Knowledge.Light(_, history) -> Structure.variables shape (History.sides history)
            | Knowledge.Graph state -> AcyclicGraph(shape, state).Variables |> Array.map (_.Term >> shape.VariableOf)
        Triangular.solvedForm shape (resolver ()) variables

    override solver.ToString() : string = solver.Substitution.Text

/// A solver that takes equations one at a time.
[<RequireQualifiedAccess>]
module Solver =
    /// A solver with no equations that, before it declares a clash, asks `expand` for what either term is an alias of.
    /// Two uses of one alias are compared by their arguments, so an alias must use all of its parameters.
    let expanding<'Term> (expand: 'Term -> 'Term option) : Solver<'Term> = Solver(Shapes.Of<'Term>, expand)

    /// A solver with no equations.
    [<GeneralizableValue>]
    let empty<'Term> : Solver<'Term> = expanding (fun _ -> None)

    /// A new variable, and the solver that knows it is taken.
    let fresh (solver: Solver<'Term>) : 'Term * Solver<'Term> = solver.Fresh()

    /// A new variable of a sort, and the solver that knows it is taken.
    let freshOfSort (sort: obj) (solver: Solver<'Term>) : 'Term * Solver<'Term> = solver.Fresh sort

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
