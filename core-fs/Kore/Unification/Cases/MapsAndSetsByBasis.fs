namespace Mgu.Core.Kore

open Mgu.Core

/// One side of an equation between maps or sets. Its opaque parts are free variables (frames) and functions.
[<NoEquality; NoComparison>]
type internal MapSide = {
    Whole: KoreTerm
    Entries: Entries
    Opaque: KoreTerm[]
} with

    /// Whether it has just its elements.
    member side.IsClosed: bool = side.Opaque.Length = 0

    /// The places of the elements that may unify with one whose very key is not here.
    member side.Partners(context: Context, element: KoreTerm) : seq<int> =
        let places =
            if element.Key.Has Traits.Symbolic then
                side.Entries.Places
            else
                side.Entries.SymbolicPlaces
        let differs (place: int) =
            Collections.plainlyDiffer context context.Store.Head element side.Entries.All[place]
        Seq.filter (differs >> not) places

/// AC unification of two sides with nothing in common, no function and no repeated frame, after Stickel: each element
/// and frame is a column of a Diophantine equation, and each unifier is a subset of its minimal solutions.
///
/// No column repeats, so the equation is `x1 + ... + xm = y1 + ... + yn`. Its minimal solutions need no solver: each
/// is one column of the left with one of the right.
[<RequireQualifiedAccess>]
module internal MapsAndSetsByBasis =
    /// The minimal solutions as pairs of columns, less those that join elements that cannot unify. The columns are the
    /// elements and then the frames of `first`, and then those of `second`.
    let private basis (context: Context) (first: MapSide) (second: MapSide) (terms: KoreTerm[]) : int[][] =
        let middle = first.Entries.Count + first.Opaque.Length
        let elements, frames = seq { 0 .. first.Entries.Count - 1 }, seq { first.Entries.Count .. middle - 1 }
        let otherFrames = seq { middle + second.Entries.Count .. terms.Length - 1 }
        // Indexed anew, so that the places of its elements have no gaps.
        let compact = lazy { second with Entries = Build.entries (second.Entries.ToArray()) }
        let found = ResizeArray<int[]>()
        let join (columns: seq<int>) (partners: int -> seq<int>) =
            for column in columns do
                for partner in partners column do
                    context.Meter.Spend 1
                    found.Add [| column; partner |]
                KoreLimits.basisVectors.Check found.Count
        // Elements meet each other before they go into frames, so the first unifier is the one that shares most.
        join elements (fun column -> compact.Value.Partners(context, terms[column]) |> Seq.map ((+) middle))
        join elements (fun _ -> otherFrames)
        join frames (fun _ -> seq { middle .. middle + second.Entries.Count - 1 })
        join frames (fun _ -> otherFrames)
        found.ToArray()

    /// One decomposition for each subset of the basis in which every element is used exactly once.
    let alternatives (context: Context) (symbol: KoreSymbol) (left: MapSide) (right: MapSide) : seq<Action> =
        seq {
            // The elements that must find a partner come first, so that selection meets its dead ends early.
            let first, second = if left.IsClosed then right, left else left, right
            let terms =
                Array.concat [ first.Entries.ToArray(); first.Opaque; second.Entries.ToArray(); second.Opaque ]
            let onRight (column: int) = (column < first.Entries.Count + first.Opaque.Length) = left.IsClosed
            let isElement (column: int) = terms[column].Kind.IsElement
            let basis = basis context first second terms
            let demands =
                Array.init terms.Length (fun column -> if isElement column then Demand.ExactlyOne else Demand.Any)
            let selection = BasisSelection(basis, demands, context.Meter)
            while selection.MoveNext() do
                let pairs = ResizeArray<KoreTerm * KoreTerm>()
                let contents =
                    Array.init terms.Length (fun column -> if isElement column then None else Some(ResizeArray()))
                for vector in Array.sort (selection.Chosen.ToArray()) do
                    context.Meter.Spend 1
                    let one, other = basis[vector][0], basis[vector][1]
                    match contents[one], contents[other] with
                    | None, None -> pairs.Add(Sides.orient (onRight one) (terms[one], terms[other]))
                    | Some frame, None -> frame.Add terms[other]
                    | None, Some frame -> frame.Add terms[one]
                    | Some first, Some second ->
                        let shared = context.Store.Fresh symbol.Result
                        first.Add shared
                        second.Add shared
                for column in 0 .. terms.Length - 1 do
                    for content in Option.toArray contents[column] do
                        let value = Build.concat symbol (content.ToArray())
                        pairs.Add(Sides.orient (onRight column) (terms[column], value))
                yield Action.Decompose(pairs.ToArray())
        }
