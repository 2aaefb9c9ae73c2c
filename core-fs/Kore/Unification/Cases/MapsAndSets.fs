/// Unifies maps and sets, which are disjoint unions: a repeated key makes one undefined. A frame is a variable that
/// stands for the rest of one, as `M` does in `K |-> V  M`, and a side without frames or functions is closed.
/// Whatever is forced is done first, by look-up, and only what is left branches: see `Decide`, near the end.
/// What is left with several frames goes to MapsAndSetsByBasis.fs.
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

/// The rules for one equation. Each gives a decision, or `None` to pass the equation on to the next.
[<Sealed>]
type private MapEquation(context: Context, symbol: KoreSymbol, left: MapSide, right: MapSide) =
    /// The rules are written for a `small` side with no more elements than the `large`. `swapped` says which is which.
    let swapped =
        left.Entries.Count > right.Entries.Count
        || left.Entries.Count = right.Entries.Count && left.IsClosed
    let small, large = if swapped then right, left else left, right
    let isDeferred = context.DeferFrames && small.Opaque.Length + large.Opaque.Length > 1

    /// What is left of a side without the elements at these places, and with these opaque parts.
    let rest (side: MapSide) (gone: int[]) (opaque: KoreTerm[]) : KoreTerm =
        Build.mapOrSet symbol (Build.without gone side.Entries) opaque

    /// Unifies the elements at these places of the small and the large side, and what is left with these opaque parts.
    let pairOff (places: (int * int)[]) (smallOpaque: KoreTerm[]) (largeOpaque: KoreTerm[]) : (KoreTerm * KoreTerm)[] =
        let elements =
            places |> Array.map (fun (one, other) -> small.Entries.All[one], large.Entries.All[other])
        let remainder =
            rest small (Array.map fst places) smallOpaque, rest large (Array.map snd places) largeOpaque
        Array.append elements [| remainder |] |> Array.map (Sides.orient swapped)

    let fail (kind: ClashKind) (part: KoreTerm) : Decision option =
        Some(Sides.orient swapped (part, large.Whole) ||> Decision.fail kind)

    let unmatched (place: int) : Decision option =
        fail (if swapped then ClashKind.RightElement else ClashKind.LeftElement) small.Entries.All[place]

    let compareSizes () : Decision option =
        let isShort = small.IsClosed && small.Entries.Count < large.Entries.Count
        if isShort then fail ClashKind.Sizes small.Whole else None

    /// A frame that stands twice on one side is empty.
    let emptyRepeats () : Decision option =
        let repeats (side: MapSide) =
            let seen = HashSet<KoreTerm>()
            side.Opaque |> Array.filter (fun part -> isFrame part && not (seen.Add part))
        match Array.append (repeats small) (repeats large) with
        | [||] -> None
        | frames ->
            let emptied = frames |> Array.map (fun frame -> frame, Build.concat symbol Array.empty)
            Some(Decision.decompose (Array.append emptied (pairOff Array.empty small.Opaque large.Opaque)))

    /// Opaque parts on both sides cancel. Elements with the same key must unify, since neither side holds it twice.
    let cancel () : Decision option =
        let lookUp (place: int) =
            context.Meter.Spend 8
            let element = small.Entries.All[place]
            large.Entries.Find element.Key
            |> Option.filter (fun found -> not isDeferred || element.Is large.Entries.All[found])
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
            Some(Decision.decompose (pairOff places (own small) (own large)))

    let bindLoneFrame () : Decision option =
        let isLone = isFrame left.Whole || isFrame right.Whole
        if isLone then Some(Decision.decompose [| left.Whole, right.Whole |]) else None

    /// Against a closed side, an element with no possible partner fails, and one with a single partner takes it.
    let force () : Decision option =
        let partners (element: KoreTerm) =
            if large.Entries.Count = 1 then large.Entries.Places else large.Partners(context, element)
        let firstTwo (place: int) = place, partners small.Entries.All[place] |> Seq.truncate 2 |> Array.ofSeq
        let single (place: int, found: int[]) = Array.tryExactlyOne found |> Option.map (fun partner -> place, partner)
        if large.IsClosed && not isDeferred then
            let options = small.Entries.Places |> Seq.map firstTwo |> Array.ofSeq
            match Array.tryFind (snd >> Array.isEmpty) options, Array.choose single options |> Array.distinctBy snd with
            | Some(place, _), _ -> unmatched place
            | None, [||] -> None
            | None, forced -> Some(Decision.decompose (pairOff forced small.Opaque large.Opaque))
        else
            None

    /// A function leaves a constraint, unless some element has no partner on a closed side.
    let defer () : Decision option =
        let hasPartner (place: int) =
            let element = context.Store.Resolve small.Entries.All[place]
            let unifies (other: int) =
                context.Compare element (context.Store.Resolve large.Entries.All[other]) <> Certainty.Never
            (large.Entries.Find element.Key).IsSome || large.Partners(context, element) |> Seq.exists unifies
        if Array.forall isFrame small.Opaque && Array.forall isFrame large.Opaque && not isDeferred then
            None
        else
            match small.Entries.Places |> Seq.tryFind (fun place -> large.IsClosed && not (hasPartner place)) with
            | Some place -> unmatched place
            | None -> Some Decision.constrain

    /// One element of the small side is some element of the large side, or lies in one of its frames.
    let placeOne (place: int) : seq<Action> =
        seq {
            let element = small.Entries.All[place]
            for partner in large.Partners(context, element) do
                yield Action.Decompose(pairOff [| place, partner |] small.Opaque large.Opaque)
            for index, frame in Array.indexed large.Opaque do
                let others = context.Store.Fresh symbol.Result
                let largeRest = rest large Array.empty (Array.updateAt index others large.Opaque)
                let remainder = rest small [| place |] small.Opaque, largeRest
                let inFrame = Build.concat symbol [| element; others |], frame
                yield Action.Decompose([| inFrame; remainder |] |> Array.map (Sides.orient swapped))
        }

    let branch () : Decision =
        let symbolic (side: MapSide) = int64 (min side.Entries.Symbolic.Length side.Entries.Count)
        let count (side: MapSide) = int64 side.Entries.Count
        let pairs = symbolic left * count right + (count left - symbolic left) * symbolic right
        let shared (side: MapSide) (other: MapSide) =
            if other.Opaque.Length > 1 then count side * other.Opaque.LongLength else 0L
        let width = pairs + shared left right + shared right left
        if pairs > PairsAtOnce then
            Decision.Fork(width, placeOne (Seq.head small.Entries.Places))
        else
            Decision.Fork(width, MapsAndSetsByBasis.alternatives context symbol left right)

    member _.Decide() : Decision =
        [ compareSizes; emptyRepeats; cancel; bindLoneFrame; force; defer ]
        |> List.tryPick (fun rule -> rule ())
        |> Option.defaultWith branch

/// Decides an AC equation: a pair of which one at least is built by `symbol`'s family.
let decide (context: Context) (symbol: KoreSymbol) (leftTerm: KoreTerm) (rightTerm: KoreTerm) : Decision =
    match normalise context symbol leftTerm, normalise context symbol rightTerm with
    | side, other when side.Whole.Has Traits.Undefined -> Decision.Act(Collections.undefined side.Whole other.Whole)
    | other, side when side.Whole.Has Traits.Undefined -> Decision.Act(Collections.undefined side.Whole other.Whole)
    | left, right -> MapEquation(context, symbol, left, right).Decide()
