namespace Mgu.Core.Equational

open System.Collections.Generic
open System.Numerics
open Mgu.Core

/// Equations between words, up to the names of their variables.
[<ReferenceEquality>]
type internal WordState = {
    Number: int
    Equations: Pair list
    /// Terms, each with a unit that it must not become.
    NonEmpty: Pair list
    Variables: Node[]
    /// Null until the state has been expanded.
    mutable Edges: WordEdge[]
    /// Whether it is proved to have no solution.
    mutable IsDead: bool
}

/// A step from one state to the next, or to a solution.
and [<ReferenceEquality>] internal WordEdge = {
    /// The value of each variable of the state.
    Values: Node[]
    /// The variables in those: the target's, and then those that no equation has any more.
    Variables: Node[]
    Target: WordState option
}

/// The graph of the steps of word unification (Nielsen transformations), in which states that differ only in names are
/// one. A unifier is a path from the root to a solution. A cycle that leads to no solution is so seen to be a failure,
/// and one that does gives paths without end.
///
/// `solve` lists the ways to solve pairs until only equations between words are left. It gives those, with the
/// workspace in that way's state. The root has `pairs`, and reports on `variables`.
[<Sealed>]
type internal WordGraph(space: Workspace, solve: Pair list -> seq<Pair list>, pairs: Pair list, variables: Node[]) =
    /// How many states of a blurred view are expanded to show that it has no solution.
    [<Literal>]
    static let BlurredStates = 200

    let firstVariable = space.VariableCount
    let replacement = Replacement space.Nodes
    let root = {
        Number = 0
        Equations = pairs
        NonEmpty = []
        Variables = variables
        Edges = null
        IsDead = false
    }
    let states = ResizeArray [ root ]
    let byKey = Dictionary<Node, WordState> HashIdentity.Reference
    let viewOf, deadViews = Blur.viewer space, Dictionary<Node, bool> HashIdentity.Reference
    /// The states before this one are expanded or dead.
    let mutable frontier = 0
    let mutable nextReview = 2
    let mutable isEndless = false
    let mutable strain = 0L

    let sidesOf (pairs: Pair list) : Node[] = [|
        for struct (left, right) in pairs do
            yield! [ left; right ]
    |]

    /// The letters, and the subterms that hold variables.
    let sizeOf (equations: Pair list) (occurrences: Dictionary<Node, int>) : int =
        occurrences.Count + (sidesOf equations |> Array.sumBy _.Children.Length)

    let usualSize = 2 * sizeOf pairs (Levi.occurrences space pairs)

    /// The state of equations whose variables have been renamed in the order in which they occur.
    let stateOf (equations: Pair list) (nonEmpty: Pair list) (variables: Node[]) : WordState =
        let key = space.Keep(Array.append (sidesOf equations) [| space.Keep(sidesOf nonEmpty) |])
        if not (byKey.ContainsKey key) then
            EquationalLimits.wordProblems.Check states.Count
            let isDead = not (Parikh.mayBalance space.Meter equations nonEmpty)
            let occurrences = Levi.occurrences space equations
            if occurrences.Values |> Seq.exists (fun count -> count > 1) then
                strain <- strain + 1L + int64 (max 0 (sizeOf equations occurrences - usualSize))
            byKey[key] <- {
                Number = states.Count
                Equations = equations
                NonEmpty = nonEmpty
                Variables = variables
                Edges = null
                IsDead = isDead
            }
            states.Add byKey[key]
        byKey[key]

    /// The edge that the workspace's bindings make, if they keep to `nonEmpty`.
    let edgeTo (from: WordState) (words: Pair list) (nonEmpty: Pair list) : WordEdge option =
        let promises = nonEmpty |> List.map (fun (struct (term, unit)) -> struct (space.Resolve term, unit))
        let isLetter (struct (term: Node, _)) : bool =
            not term.IsRigid
            && sidesOf words |> Array.exists (fun word -> Array.exists (Identity.same term) word.Children)
        if promises |> List.exists (fun (struct (term, unit)) -> Identity.same term unit) then
            None
        else
            let renamed = ResizeArray<Node>()
            replacement.Start(fun variable ->
                renamed.Add(space.Nodes.Variable(firstVariable + renamed.Count, variable.Sort))
                renamed[renamed.Count - 1])
            let rename =
                List.map (fun (struct (left, right)) -> struct (replacement.Run left, replacement.Run right))
            let equations = rename words
            let kept =
                rename (List.filter isLetter promises)
                |> List.distinct
                |> List.sortBy (fun (struct (term, unit)) -> term.Id, unit.Id)
            let target = if words.IsEmpty then None else Some(stateOf equations kept (renamed.ToArray()))
            let values = space.Keep(from.Variables |> Array.map (space.Resolve >> replacement.Run))
            Some { Values = values.Children; Variables = renamed.ToArray(); Target = target }

    /// Whether the equations with some one symbol have no solution even in their blurred view.
    let isDeadWhenBlurred (equations: Pair list) : bool =
        let isDead (_, alike: Pair list) : bool =
            let view = viewOf alike
            let key = space.Keep(sidesOf view)
            if not (deadViews.ContainsKey key) then
                deadViews[key] <- WordGraph(space, solve, view, [||]).IsRefutedWithin BlurredStates
            deadViews[key]
        Blur.isNeeded equations
        && equations |> List.groupBy (fun (struct (word, _)) -> word.Symbol.Id) |> List.exists isDead

    let expand (state: WordState) : unit =
        let checkpoint = space.Checkpoint
        space.VariableCount <- firstVariable + state.Variables.Length
        let ways =
            if state.Number = 0 then [ { Equations = []; NonEmpty = [] } ]
            elif isDeadWhenBlurred state.Equations then []
            else snd (Levi.ways space state.Equations)
        let edges = ResizeArray()
        for way in ways do
            for words in solve (way.Equations @ state.Equations) do
                edgeTo state words (way.NonEmpty @ state.NonEmpty) |> Option.iter edges.Add
                EquationalLimits.candidates.Check edges.Count
        state.Edges <- edges.ToArray()
        space.Restore checkpoint

    let targetsOf (state: WordState) : WordState[] =
        if isNull state.Edges then [||] else state.Edges |> Array.choose _.Target

    /// Which states lead to one that passes the test.
    let leadingTo (test: WordState -> bool) : bool[] =
        let sources = Array.init states.Count (fun _ -> ResizeArray())
        for state in states do
            for target in targetsOf state do
                sources[target.Number].Add state
        let leads = Array.zeroCreate<bool> states.Count
        let enter (state: WordState) : WordState[] =
            space.Meter.Spend 10
            let isNew = not leads[state.Number]
            leads[state.Number] <- true
            if isNew then sources[state.Number].ToArray() else [||]
        states |> Seq.filter test |> Seq.iter (Tree.walk enter)
        leads

    let isSolved (state: WordState) : bool = not (isNull state.Edges) && state.Edges |> Array.exists _.Target.IsNone

    /// The states that lead to a solution, each after all that it leads to; None if they hold a cycle.
    let fruitfulInOrder () : WordState[] option =
        let isFruitful = leadingTo isSolved
        Topological.trySort (targetsOf >> Array.filter (fun target -> isFruitful[target.Number])) [ root ]

    let review () : unit =
        let isAlive = leadingTo (fun state -> isSolved state || isNull state.Edges && not state.IsDead)
        for state in states do
            state.IsDead <- not isAlive[state.Number]
        isEndless <- isEndless || (fruitfulInOrder ()).IsNone

    member _.Root: WordState = root

    /// The variables of a state have the numbers from this one up.
    member _.FirstVariable: int = firstVariable

    /// Whether every state has been expanded.
    member _.IsClosed: bool = frontier = states.Count

    /// Whether it is known that some cycle leads to a solution.
    member _.IsEndless: bool = isEndless

    /// How many states repeat a variable, since steps from the others always come to an end. One that has grown past twice
    /// the root's size also counts for each letter beyond that, so a chain of ever longer states is not followed far.
    member _.Strain: int64 = strain

    member _.EdgesOf(state: WordState) : WordEdge[] =
        if isNull state.Edges then
            space.Unobserved(fun () -> expand state)
        state.Edges

    /// Expands one more state, breadth first. Each time that their number doubles, and at the end, it finds the dead ones.
    member graph.Grow() : unit =
        if not graph.IsClosed then
            if not states[frontier].IsDead then
                graph.EdgesOf states[frontier] |> ignore
            frontier <- frontier + 1
            if graph.IsClosed || frontier >= nextReview then
                nextReview <- 2 * frontier
                review ()

    /// Whether so many states are enough to show that there is no solution.
    member private graph.IsRefutedWithin(most: int) : bool =
        while not graph.IsClosed && frontier < most && not (frontier > 0 && isSolved states[frontier - 1]) do
            graph.Grow()
        root.IsDead

    /// For a graph that is closed and not endless: how many paths lead to a solution.
    member _.CountPaths() : BigInteger =
        let counts = Array.create states.Count BigInteger.Zero
        for state in (fruitfulInOrder ()).Value do
            counts[state.Number] <-
                state.Edges
                |> Array.sumBy (fun edge ->
                    edge.Target |> Option.fold (fun _ target -> counts[target.Number]) BigInteger.One)
        counts[0]
