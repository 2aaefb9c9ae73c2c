/// Unifies maps and sets, which are disjoint unions: a repeated key makes one undefined. A frame is a variable that
/// stands for the rest of one, as `M` does in `K |-> V  M`, and a side without frames or functions is closed.
/// Whatever is forced is done first, by look-up, and only what is left branches: see `decide`, at the end.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.MapsAndSets

open System.Collections.Generic
open Mgu.Core

/// With more possible pairs of elements than this, one element is placed at a time. Each choice is then unified before
/// the next is made, and costs nothing for the elements that it leaves alone.
[<Literal>]
let private PairsAtOnce = 36L

let private isFrame (part: KoreTerm) : bool = part.Kind.IsVariable

/// The side with its frames and keys resolved.
let private normalise (context: Context) (symbol: KoreSymbol) (term: KoreTerm) : MapSide =
    let settle (element: KoreTerm) =
        let arguments = Array.copy element.Arguments
        arguments[0] <- context.Store.Resolve element.Key
        Build.rebuild element element.Arguments arguments
    let moves (entries: Entries) (place: int) =
        let key = entries.All[place].Key
        not (Identity.same (context.Store.Resolve key) key)
    let settled (part: KoreTerm) =
        match part.Kind with
        | TermKind.Element -> [| settle part |]
        | TermKind.MapOrSet when part.Entries.SymbolicPlaces |> Seq.exists (moves part.Entries) ->
            Array.append (Array.map settle (part.Entries.ToArray())) part.Arguments
        | _ -> [| part |]
    let whole = Build.concat symbol (Collections.spread context term |> Array.collect settled)
    match whole.Kind with
    | TermKind.MapOrSet -> { Whole = whole; Entries = whole.Entries; Opaque = whole.Arguments }
    | TermKind.Element -> { Whole = whole; Entries = Build.entries [| whole |]; Opaque = Array.empty }
    | _ -> { Whole = whole; Entries = Build.entries Array.empty; Opaque = [| whole |] }

/// One equation. `small` has no more elements than `large`, and `swapped` says that it is the right side.
[<NoEquality; NoComparison>]
type private MapEquation = { Context: Context; Symbol: KoreSymbol; Small: MapSide; Large: MapSide; Swapped: bool }

/// Unifies the elements at these places of the small and the large side, and what is left with these opaque parts.
let private pairOff
    (equation: MapEquation)
    (places: (int * int)[])
    (smallOpaque: KoreTerm[])
    (largeOpaque: KoreTerm[])
    =
    let small, large = equation.Small.Entries, equation.Large.Entries
    let rest (entries: Entries) (gone: int[]) (opaque: KoreTerm[]) =
        Build.mapOrSet equation.Symbol (Build.without gone entries) opaque
    let remainder =
        rest small (Array.map fst places) smallOpaque, rest large (Array.map snd places) largeOpaque
    Array.append (places |> Array.map (fun (one, other) -> small.All[one], large.All[other])) [| remainder |]
    |> Array.map (Sides.orient equation.Swapped)

let private frameCount (equation: MapEquation) : int = equation.Small.Opaque.Length + equation.Large.Opaque.Length
let private isDeferred (equation: MapEquation) : bool = equation.Context.DeferFrames && frameCount equation > 1

let private fail (equation: MapEquation) (kind: ClashKind) (small: KoreTerm) : Decision option =
    Some(Sides.orient equation.Swapped (small, equation.Large.Whole) ||> Decision.fail kind)

let private unmatched (equation: MapEquation) (place: int) : Decision option =
    fail
        equation
        (if equation.Swapped then ClashKind.RightElement else ClashKind.LeftElement)
        equation.Small.Entries.All[place]

/// A frame that stands twice on one side is empty.
let private emptyRepeats (equation: MapEquation) : Decision option =
    let repeats (side: MapSide) =
        let seen = HashSet<KoreTerm>()
        side.Opaque |> Array.filter (fun part -> isFrame part && not (seen.Add part))
    match Array.append (repeats equation.Small) (repeats equation.Large) with
    | [||] -> None
    | frames ->
        let emptied = frames |> Array.map (fun frame -> frame, Build.concat equation.Symbol Array.empty)
        let again = pairOff equation Array.empty equation.Small.Opaque equation.Large.Opaque
        Some(Decision.decompose (Array.append emptied again))

/// Opaque parts on both sides cancel. Elements with the same key must unify, since neither side holds it twice.
let private cancel (equation: MapEquation) : Decision option =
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
    let own (side: MapSide) =
        let unspent = HashSet common
        side.Opaque |> Array.filter (unspent.Remove >> not)
    if places.Length + common.Count = 0 then
        None
    else
        Some(Decision.decompose (pairOff equation places (own small) (own large)))

let private bindLoneFrame (equation: MapEquation) : Decision option =
    if isFrame equation.Small.Whole || isFrame equation.Large.Whole then
        Some(Decision.decompose [| Sides.orient equation.Swapped (equation.Small.Whole, equation.Large.Whole) |])
    else
        None

let private compareSizes (equation: MapEquation) : Decision option =
    if equation.Small.IsClosed && equation.Small.Entries.Count < equation.Large.Entries.Count then
        fail equation ClashKind.Sizes equation.Small.Whole
    else
        None

/// Against a closed side, an element with no possible partner fails, and one with a single partner takes it.
let private force (equation: MapEquation) : Decision option =
    let small, large = equation.Small, equation.Large
    let partners (place: int) =
        if large.Entries.Count = 1 then
            large.Entries.Places
        else
            large.Partners(equation.Context, small.Entries.All[place])
    if large.IsClosed && not (isDeferred equation) then
        let options = [| for place in small.Entries.Places -> place, partners place |> Seq.truncate 2 |> Array.ofSeq |]
        let single (place: int, found: int[]) = Array.tryExactlyOne found |> Option.map (fun partner -> place, partner)
        let forced = options |> Array.choose single |> Array.distinctBy snd
        match options |> Array.tryFind (snd >> Array.isEmpty) with
        | Some(place, _) -> unmatched equation place
        | None when forced.Length > 0 -> Some(Decision.decompose (pairOff equation forced small.Opaque large.Opaque))
        | None -> None
    else
        None

/// A function leaves a constraint, unless some element has no partner on a closed side.
let private defer (equation: MapEquation) : Decision option =
    let context, small, large = equation.Context, equation.Small, equation.Large
    let hasPartner (place: int) =
        let element = context.Store.Resolve small.Entries.All[place]
        let unifies (other: int) =
            context.Compare element (context.Store.Resolve large.Entries.All[other]) <> Certainty.Never
        (large.Entries.Find element.Key).IsSome || large.Partners(context, element) |> Seq.exists unifies
    if Array.forall isFrame small.Opaque && Array.forall isFrame large.Opaque && not (isDeferred equation) then
        None
    else
        match small.Entries.Places |> Seq.tryFind (fun place -> large.IsClosed && not (hasPartner place)) with
        | Some place -> unmatched equation place
        | None -> Some Decision.constrain

/// One element of the small side is some element of the large side, or lies in one of its frames.
let private placeOne (equation: MapEquation) : seq<Action> =
    let small, large = equation.Small, equation.Large
    let place = Seq.head small.Entries.Places
    let element = small.Entries.All[place]
    seq {
        for partner in large.Partners(equation.Context, element) do
            yield Action.Decompose(pairOff equation [| place, partner |] small.Opaque large.Opaque)
        for index in 0 .. large.Opaque.Length - 1 do
            let others = equation.Context.Store.Fresh equation.Symbol.Result
            let smallRest = Build.mapOrSet equation.Symbol (Build.without [| place |] small.Entries) small.Opaque
            let largeRest = Build.mapOrSet equation.Symbol large.Entries (Array.updateAt index others large.Opaque)
            let pairs = [|
                Build.concat equation.Symbol [| element; others |], large.Opaque[index]
                smallRest, largeRest
            |]
            yield Action.Decompose(pairs |> Array.map (Sides.orient equation.Swapped))
    }

let private branch (equation: MapEquation) (left: MapSide) (right: MapSide) : Decision =
    let symbolic (side: MapSide) = int64 (min side.Entries.Symbolic.Length side.Entries.Count)
    let count (side: MapSide) = int64 side.Entries.Count
    let pairs = symbolic left * count right + (count left - symbolic left) * symbolic right
    let shared (side: MapSide) (other: MapSide) =
        if other.Opaque.Length > 1 then count side * other.Opaque.LongLength else 0L
    let width = pairs + shared left right + shared right left
    if pairs > PairsAtOnce then
        Decision.Fork(width, placeOne equation)
    else
        Decision.Fork(width, MapsAndSetsByBasis.alternatives equation.Context equation.Symbol left right)

/// Decides an AC equation: a pair of which one at least is built by `symbol`'s family.
let decide (context: Context) (symbol: KoreSymbol) (leftTerm: KoreTerm) (rightTerm: KoreTerm) : Decision =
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
