namespace Mgu.Core.Equational

open Mgu.Core
open Mgu.Core.Terms

/// Sorts, for a search that knows nothing of them. A non-variable's sort is its symbol's, so an answer that gives a
/// variable a term of another sort has no well-sorted instance and is dropped. Variables that an answer makes equal take
/// the least of their sorts.
[<Sealed>]
type internal SortCheck<'Term>(shape: Shape<'Term>, importer: Importer<'Term>, space: Workspace) =
    let variables: Node[] = importer.Names |> Seq.map importer.NodeOf |> Seq.toArray

    let accepts (variable: Node) (value: Node) : bool =
        shape.Accepts(
            importer.TermOf variable,
            (if value.IsVariable then importer.TermOf value else importer.ExampleOf value.Symbol)
        )

    /// For each variable that is a value, the problem's variable of least sort that has it as its value.
    let least = NodeMap<Node>()

    /// Whether an answer can be ill-sorted at all: not if all variables have one sort, which every symbol has too.
    member val IsNeeded: bool =
        shape.IsSorted
        && variables.Length > 0
        && not (
            variables
            |> Array.forall (fun variable -> accepts variable variables[0] && accepts variables[0] variable)
            && importer.Examples
               |> Seq.forall (fun example -> shape.Accepts(importer.TermOf variables[0], example))
        )

    /// Whether the workspace's matcher is well sorted.
    member _.HoldsOfMatcher() : bool =
        variables
        |> Array.forall (fun variable -> space.Bindings.TryFind variable |> ValueOption.forall (accepts variable))

    /// Whether the workspace's unifier has a well-sorted instance. Of variables with one sort, the last is the least.
    member _.HoldsOfUnifier() : bool =
        least.Clear()
        let undecided = ref false
        let holds (variable: Node) : bool =
            let value = space.Resolve variable
            match least.TryFind value with
            | _ when not value.IsVariable ->
                undecided.Value <- undecided.Value || value.MayCollapse && not (accepts variable value)
                value.MayCollapse || accepts variable value
            | ValueSome other when not (accepts other variable) -> accepts variable other
            | _ ->
                least.Set(value, variable)
                true
        let holdsOfAll = Array.forall holds variables
        if holdsOfAll && undecided.Value then
            raise (
                GaveUpException(
                    Limit.Capacity "a variable of a subsort meets a sum with a unit, which Mgu cannot unify"
                )
            )
        holdsOfAll

    /// After `HoldsOfUnifier`: the problem's variable that names a value which is a variable.
    member _.NameOf(value: Node) : Node = least.TryFind(value).Value
