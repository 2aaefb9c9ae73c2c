namespace Mgu.Core.Terms

open System.Collections.Generic
open System.Numerics
open System.Threading
open Mgu.Core

/// The equations that a light solver has taken, latest first; null for none.
[<Sealed; AllowNullLiteral>]
type internal History<'Term>(earlier: History<'Term>, left: 'Term, right: 'Term) =
    let mutable graph: SolverState<'Term> option = None

    member _.Earlier: History<'Term> = earlier
    member _.Left: 'Term = left
    member _.Right: 'Term = right

    /// The graph of these equations, if it has been built and kept. Threads that race to build it build the same.
    member _.Graph
        with get (): SolverState<'Term> option = Volatile.Read &graph
        and set (value: SolverState<'Term> option) = Volatile.Write(&graph, value)

[<RequireQualifiedAccess>]
module internal History =
    /// The equations since the last that `isDone`, oldest on top, and that last one.
    let private since
        (isDone: History<'Term> -> bool)
        (history: History<'Term>)
        : Stack<History<'Term>> * History<'Term> =
        let later = Stack()
        let mutable rest = history
        while not (isNull rest || isDone rest) do
            later.Push rest
            rest <- rest.Earlier
        later, rest

    /// Both sides of each equation, oldest first.
    let sides (history: History<'Term>) : seq<'Term> =
        fst (since (fun _ -> false) history)
        |> Seq.collect (fun equation -> [ equation.Left; equation.Right ])

    /// The graph of the equations. It is kept, and so are those of 1, 2, 4 and so on equations earlier: older solvers then
    /// have little to replay, and few graphs stay alive.
    let replay (shape: Shape<'Term>) (history: History<'Term>) : SolverState<'Term> =
        let pending, built = since _.Graph.IsSome history
        let start =
            if isNull built then
                { Vertices = IntMap.Empty; Standings = IntMap.Empty; VertexCount = 0 }
            else
                built.Graph.Value
        let graph = AcyclicGraph(shape, start)
        while pending.Count > 0 do
            let equation = pending.Pop()
            // It was solved before, and without an alias.
            GraphUnifier.unify shape (fun _ -> None) graph equation.Left equation.Right |> ignore
            if BitOperations.PopCount(uint32 pending.Count) <= 1 then
                equation.Graph <- Some graph.State
        graph.State
