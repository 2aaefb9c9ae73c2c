/// Unifies maps and sets, which are disjoint unions: a repeated key makes one undefined.
/// Whatever is forced is done first, by look-up, and only what is left branches.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.Bags

open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Kore

/// With more possible pairs of elements than this, one element is placed at a time. Each choice is then unified before
/// the next is made, and costs nothing for the elements that it leaves alone.
[<Literal>]
let private PairsAtOnce = 36L

let private isFrame (part: Term) : bool = part.Kind = Kind.Variable

/// The side with its frames and keys resolved.
let private normalise (context: Context) (symbol: Symbol) (term: Term) : Side =
    let settle (element: Term) =
        let arguments = Array.copy element.Arguments
        arguments[0] <- context.Store.Resolve element.Key
        Build.rebuild element element.Arguments arguments
    let moves (element: Term) = not (Tree.same (context.Store.Resolve element.Key) element.Key)
    let settled (part: Term) =
        match part.Kind with
        | Kind.Element -> [| settle part |]
        | Kind.Bag when part.Entries.SymbolicPlaces |> Seq.exists (fun place -> moves part.Entries.All[place]) ->
            Array.append (Array.map settle (part.Entries.ToArray())) part.Arguments
        | _ -> [| part |]
    let whole = Build.concat symbol (Collections.spread context term |> Array.collect settled)
    match whole.Kind with
    | Kind.Bag -> { Whole = whole; Entries = whole.Entries; Opaque = whole.Arguments }
    | Kind.Element -> { Whole = whole; Entries = Build.entries [| whole |]; Opaque = Array.empty }
    | _ -> { Whole = whole; Entries = Build.entries Array.empty; Opaque = [| whole |] }

/// One equation. `small` has no more elements than `large`, and `swapped` says that it is the right side.
[<NoEquality; NoComparison>]
type private Equation = { Context: Context; Symbol: Symbol; Small: Side; Large: Side; Swapped: bool }

/// Unifies the elements at these places of the small and the large side, and what is left with these opaque parts.
let private pairOff (equation: Equation) (places: (int * int)[]) (smallOpaque: Term[]) (largeOpaque: Term[]) =
    let small, large = equation.Small.Entries, equation.Large.Entries
    let rest (entries: Entries) (gone: int[]) (opaque: Term[]) =
        Build.bag equation.Symbol (Build.without gone entries) opaque
    let remainder =
        rest small (Array.map fst places) smallOpaque, rest large (Array.map snd places) largeOpaque
    Array.append (places |> Array.map (fun (one, other) -> small.All[one], large.All[other])) [| remainder |]
    |> Array.map (Decide.orient equation.Swapped)

let private frameCount (equation: Equation) : int = equation.Small.Opaque.Length + equation.Large.Opaque.Length
let private isDeferred (equation: Equation) : bool = equation.Context.Settings.DeferFrames && frameCount equation > 1

let private fail (equation: Equation) (cause: Cause) (small: Term) : Decision option =
    Some(Decide.orient equation.Swapped (small, equation.Large.Whole) ||> Decide.fail cause)

let private unmatched (equation: Equation) (place: int) : Decision option =
    fail equation (if equation.Swapped then Cause.RightElement else Cause.LeftElement) equation.Small.Entries.All[place]

/// A frame that stands twice on one side is empty.
let private emptyRepeats (equation: Equation) : Decision option =
    let repeats (side: Side) =
        let seen = HashSet<Term>()
        side.Opaque |> Array.filter (fun part -> isFrame part && not (seen.Add part))
    match Array.append (repeats equation.Small) (repeats equation.Large) with
    | [||] -> None
    | frames ->
        let emptied = frames |> Array.map (fun frame -> frame, Build.concat equation.Symbol Array.empty)
        Some(
            Decide.decompose (
                Array.append emptied (pairOff equation Array.empty equation.Small.Opaque equation.Large.Opaque)
            )
        )

/// Opaque parts on both sides cancel. Elements with the same key must unify, since neither side holds it twice.
let private cancel (equation: Equation) : Decision option =
    let small, large = equation.Small, equation.Large
    let lookUp (place: int) =
        equation.Context.Meter.Spend 8
        let element = small.Entries.All[place]
        large.Entries.Find element.Key
        |> Option.filter (fun found -> not (isDeferred equation) || element.Is large.Entries.All[found])
        |> Option.map (fun found -> place, found)
    let places = small.Entries.Places |> Seq.choose lookUp |> Array.ofSeq
    let common = HashSet small.Opaque
    common.IntersectWith large.Opaque
    let own (side: Side) =
        let unspent = HashSet common
        side.Opaque |> Array.filter (unspent.Remove >> not)
    if places.Length + common.Count = 0 then
        None
    else
        Some(Decide.decompose (pairOff equation places (own small) (own large)))

let private bindLoneFrame (equation: Equation) : Decision option =
    if isFrame equation.Small.Whole || isFrame equation.Large.Whole then
        Some(Decide.decompose [| Decide.orient equation.Swapped (equation.Small.Whole, equation.Large.Whole) |])
    else
        None

let private compareSizes (equation: Equation) : Decision option =
    if equation.Small.IsClosed && equation.Small.Entries.Count < equation.Large.Entries.Count then
        fail equation Cause.Sizes equation.Small.Whole
    else
        None

/// Against a closed side, an element with no possible partner fails, and one with a single partner takes it.
let private force (equation: Equation) : Decision option =
    let small, large = equation.Small, equation.Large
    let partners (place: int) =
        if large.Entries.Count = 1 then
            large.Entries.Places
        else
            large.Partners(equation.Context, small.Entries.All[place])
    if large.IsClosed && not (isDeferred equation) then
        let options = [| for place in small.Entries.Places -> place, partners place |> Seq.truncate 2 |> Array.ofSeq |]
        let forced =
            [|
                for place, found in options do
                    if found.Length = 1 then place, found[0]
            |]
            |> Array.distinctBy snd
        match options |> Array.tryFind (snd >> Array.isEmpty) with
        | Some(place, _) -> unmatched equation place
        | None when forced.Length > 0 -> Some(Decide.decompose (pairOff equation forced small.Opaque large.Opaque))
        | None -> None
    else
        None

/// A function leaves a constraint, unless some element has no partner on a closed side.
let private defer (equation: Equation) : Decision option =
    let context, small, large = equation.Context, equation.Small, equation.Large
    let hasPartner (place: int) =
        let element = context.Store.Resolve small.Entries.All[place]
        let unifies (other: int) =
            context.Compare element (context.Store.Resolve large.Entries.All[other]) <> Verdict.Never
        (large.Entries.Find element.Key).IsSome || large.Partners(context, element) |> Seq.exists unifies
    if Array.forall isFrame small.Opaque && Array.forall isFrame large.Opaque && not (isDeferred equation) then
        None
    else
        match small.Entries.Places |> Seq.tryFind (fun place -> large.IsClosed && not (hasPartner place)) with
        | Some place -> unmatched equation place
        | None -> Some Decide.constrain

/// One element of the small side is some element of the large side, or lies in one of its frames.
let private placeOne (equation: Equation) : seq<Action> =
    let small, large = equation.Small, equation.Large
    let place = Seq.head small.Entries.Places
    let element = small.Entries.All[place]
    seq {
        for partner in large.Partners(equation.Context, element) do
            yield Action.Decompose(pairOff equation [| place, partner |] small.Opaque large.Opaque)
        for index in 0 .. large.Opaque.Length - 1 do
            let others = equation.Context.Store.Fresh equation.Symbol.Result
            let smallRest = Build.bag equation.Symbol (Build.without [| place |] small.Entries) small.Opaque
            let largeRest = Build.bag equation.Symbol large.Entries (Array.updateAt index others large.Opaque)
            let pairs = [|
                Build.concat equation.Symbol [| element; others |], large.Opaque[index]
                smallRest, largeRest
            |]
            yield Action.Decompose(pairs |> Array.map (Decide.orient equation.Swapped))
    }

let private branch (equation: Equation) (left: Side) (right: Side) : Decision =
    let symbolic (side: Side) = int64 (min side.Entries.Symbolic.Length side.Entries.Count)
    let count (side: Side) = int64 side.Entries.Count
    let pairs = symbolic left * count right + (count left - symbolic left) * symbolic right
    let shared (side: Side) (other: Side) = if other.Opaque.Length > 1 then count side * other.Opaque.LongLength else 0L
    let width = pairs + shared left right + shared right left
    if pairs > PairsAtOnce then
        Decision.Fork(width, placeOne equation)
    else
        Decision.Fork(width, Basis.alternatives equation.Context equation.Symbol left right)

/// Decides an AC equation: a pair of which one at least is built by `symbol`'s family.
let decide (context: Context) (symbol: Symbol) (leftTerm: Term) (rightTerm: Term) : Decision =
    let left, right = normalise context symbol leftTerm, normalise context symbol rightTerm
    let swapped =
        if left.Entries.Count = right.Entries.Count then
            left.IsClosed
        else
            left.Entries.Count > right.Entries.Count
    let small, large = if swapped then right, left else left, right
    let equation = { Context = context; Symbol = symbol; Small = small; Large = large; Swapped = swapped }
    if left.Whole.Has Traits.Undefined then
        Decision.Act(Collections.undefined left.Whole right.Whole)
    elif right.Whole.Has Traits.Undefined then
        Decision.Act(Collections.undefined right.Whole left.Whole)
    else
        [ compareSizes; emptyRepeats; cancel; bindLoneFrame; force; defer ]
        |> List.tryPick (fun rule -> rule equation)
        |> Option.defaultWith (fun () -> branch equation left right)
