namespace Mgu.Core.Kore

open System
open Mgu.Core
open Mgu.Core.Kore

/// One side of an equation between maps or sets. Its opaque parts are free variables (frames) and functions.
[<NoEquality; NoComparison>]
type internal Side = {
    Whole: Term
    Entries: Entries
    Opaque: Term[]
} with

    /// Whether it has just its elements.
    member side.IsClosed: bool = side.Opaque.Length = 0

    /// The places of the elements that may unify with one whose very key is not here.
    member side.Partners(context: Context, element: Term) : seq<int> =
        (if element.Key.Has Traits.Symbolic then
             side.Entries.Places
         else
             side.Entries.SymbolicPlaces)
        |> Seq.filter (fun place ->
            not (Collections.plainlyDiffer context context.Store.Head element side.Entries.All[place]))

/// A run of columns of the Diophantine equation that are alike: the elements of one side, or its frames.
[<NoEquality; NoComparison>]
type private Columns = { First: int; Terms: Term[]; IsLeft: bool; AreElements: bool }

/// AC unification of two sides with nothing in common, no function and no repeated frame.
[<RequireQualifiedAccess>]
module internal Basis =
    /// The elements that must find a partner come first, so that selection meets its dead ends early.
    let private columns (left: Side) (right: Side) : Columns[] =
        let runs (isLeft: bool) (side: Side) = [ isLeft, true, side.Entries.ToArray(); isLeft, false, side.Opaque ]
        (if left.IsClosed then
             runs false right @ runs true left
         else
             runs true left @ runs false right)
        |> List.filter (fun (_, _, terms) -> terms.Length > 0)
        |> List.mapFold
            (fun first (isLeft, areElements, terms) ->
                { First = first; Terms = terms; IsLeft = isLeft; AreElements = areElements }, first + terms.Length)
            0
        |> fst
        |> Array.ofList

    /// The supports of the minimal solutions. The equation is solved with one column for each run, and each solution
    /// stands for all choices of a member from its runs, less those that join elements that cannot unify.
    let private supports (context: Context) (runs: Columns[]) : int[][] =
        let row = runs |> Array.map (fun run -> if run.IsLeft then 1 else -1)
        let bounds = runs |> Array.map (fun run -> if run.AreElements then 1 else Int32.MaxValue)
        let found = ResizeArray<int[]>()
        let ends (solution: int[]) = runs[Array.IndexOf(solution, 1)], runs[Array.LastIndexOf(solution, 1)]
        // Elements meet each other before they go into frames, so the first unifier is the one that shares most.
        let inOrder (first: Columns, second: Columns) = not first.AreElements, not second.AreElements
        for first, second in Hilbert.small context.Meter [| row |] bounds |> Array.map ends |> Array.sortBy inOrder do
            let bothElements = first.AreElements && second.AreElements
            let indexed =
                lazy { Whole = second.Terms[0]; Entries = Build.entries second.Terms; Opaque = Array.empty }
            for place in 0 .. first.Terms.Length - 1 do
                let partners =
                    if bothElements then
                        indexed.Value.Partners(context, first.Terms[place])
                    else
                        seq { 0 .. second.Terms.Length - 1 }
                for partner in partners do
                    context.Meter.Spend 1
                    found.Add [| first.First + place; second.First + partner |]
                if found.Count > Limits.CollectionItems then
                    Capacity.exceeded
                        "the basis of an equation between maps or sets"
                        (int64 Limits.CollectionItems)
                        "vectors"
        found.ToArray()

    /// One decomposition for each subset of the basis in which every element is used exactly once.
    let alternatives (context: Context) (symbol: Symbol) (left: Side) (right: Side) : seq<Action> =
        seq {
            let runs = columns left right
            let terms = runs |> Array.collect _.Terms
            let onRight = runs |> Array.collect (fun run -> Array.create run.Terms.Length (not run.IsLeft))
            let isElement (column: int) = terms[column].Kind = Kind.Element
            let basis = supports context runs
            let demands =
                Array.init terms.Length (fun column -> if isElement column then Demand.ExactlyOne else Demand.Any)
            let selection = BasisSelection(basis, demands, context.Meter)
            while selection.MoveNext() do
                let pairs = ResizeArray<Term * Term>()
                let contents =
                    Array.init terms.Length (fun column -> if isElement column then None else Some(ResizeArray()))
                for vector in Array.sort (selection.Chosen.ToArray()) do
                    context.Meter.Spend 1
                    let one, other = basis[vector][0], basis[vector][1]
                    match contents[one], contents[other] with
                    | None, None -> pairs.Add(Decide.orient onRight[one] (terms[one], terms[other]))
                    | Some frame, None -> frame.Add terms[other]
                    | None, Some frame -> frame.Add terms[one]
                    | Some first, Some second ->
                        let shared = context.Store.Fresh symbol.Result
                        first.Add shared
                        second.Add shared
                for column in 0 .. terms.Length - 1 do
                    for content in Option.toArray contents[column] do
                        pairs.Add(
                            Decide.orient onRight[column] (terms[column], Build.concat symbol (content.ToArray()))
                        )
                yield Action.Decompose(pairs.ToArray())
        }
