namespace Mgu.Core.Equational

open System
open System.Numerics
open Mgu.Core

/// What is left of matching one word: the patterns from `First` up to `Stop` must spell the letters from `From` up to `To`.
[<NoEquality; NoComparison>]
type internal WordGoal = {
    Pair: Pair
    Symbol: Symbol
    Patterns: Node[]
    First: int
    Stop: int
    Letters: Node[]
    From: int
    To: int
    /// `Extent.sortOfRuns` of the letters.
    SortOfRuns: int
} with

    member word.Length: int = word.To - word.From
    member word.Open: Node[] = word.Patterns[word.First .. word.Stop - 1]

/// Associative matching. Patterns of known length are taken off both ends. One of known length in the middle, an
/// anchor, is then tried at each place, which cuts the goal in two. So `s(X, m, Y)` looks for `m` before it builds `X`.
[<RequireQualifiedAccess>]
module internal WordGoal =
    let create (pattern: Node) (subject: Node) : WordGoal =
        let letters = Flat.parts pattern.Symbol subject
        {
            Pair = struct (pattern, subject)
            Symbol = pattern.Symbol
            Patterns = pattern.Children
            First = 0
            Stop = pattern.Children.Length
            Letters = letters
            From = 0
            To = letters.Length
            SortOfRuns = Extent.sortOfRuns pattern.Symbol letters
        }

    /// Whether a variable has the sort of whatever it may get.
    let takesAny (space: Workspace) (word: WordGoal) (pattern: Node) : bool =
        pattern.IsVariable && space.Nodes.Sorts.IsBelow(word.SortOfRuns, pattern.Sort)

    let isGap (space: Workspace) (word: WordGoal) (pattern: Node) : bool =
        space.Gaps.Contains pattern && takesAny space word pattern

    let letters (space: Workspace) (word: WordGoal) : Node =
        Flat.ofParts space.Nodes word.Symbol (ReadOnlySpan(word.Letters, word.From, word.Length))

    /// How many letters a pattern takes; -1 if that is not known yet.
    let private knownLength (space: Workspace) (symbol: Symbol) (pattern: Node) : int =
        match space.Bindings.ValueOf pattern with
        | ValueSome value -> Flat.length symbol value
        | ValueNone -> if Extent.isSingle symbol pattern then 1 else -1

    let private fewest (space: Workspace) (symbol: Symbol) (pattern: Node) : int =
        match knownLength space symbol pattern with
        | -1 -> space.Gaps.Least(symbol, pattern)
        | length -> length

    /// For a pattern of known length, with room for it at the place. `mayMatch` judges one that has no value yet.
    let private fitsAt
        (space: Workspace)
        (mayMatch: Node -> Node -> bool)
        (word: WordGoal)
        (pattern: Node)
        (place: int)
        : bool =
        space.Meter.Spend 2
        match space.Bindings.ValueOf pattern with
        | ValueSome value when Identity.same value.Symbol word.Symbol ->
            let mutable agreed = 0
            while agreed < value.Children.Length && Identity.same value.Children[agreed] word.Letters[place + agreed] do
                agreed <- agreed + 1
            space.Meter.Spend agreed
            agreed = value.Children.Length
        | ValueSome value -> Flat.isUnit word.Symbol value || Identity.same value word.Letters[place]
        | ValueNone -> mayMatch pattern word.Letters[place]

    /// What is still to be matched of a pattern that fits at the place.
    let private placed (space: Workspace) (word: WordGoal) (pattern: Node) (place: int) (pairs: Pair list) : Pair list =
        if (space.Bindings.ValueOf pattern).IsSome then
            pairs
        else
            struct (pattern, word.Letters[place]) :: pairs

    /// Takes the patterns of known length off both ends. Gives the pairs that this leaves to match, and the rest of the
    /// goal; none if it cannot be met.
    let trim (space: Workspace) (word: WordGoal) : struct (Pair list * WordGoal) voption =
        let mutable pairs = []
        let mutable first = word.First
        let mutable stop = word.Stop
        let mutable from = word.From
        let mutable upTo = word.To
        let mutable alive = true
        let mutable going = true
        while alive && going && first < stop do
            let atFront = knownLength space word.Symbol word.Patterns[first] >= 0
            let pattern = word.Patterns[if atFront then first else stop - 1]
            let length = knownLength space word.Symbol pattern
            let place = if atFront then from else upTo - length
            going <- length >= 0
            if going then
                alive <- length <= upTo - from && fitsAt space (fun _ _ -> true) word pattern place
                if alive then pairs <- placed space word pattern place pairs
                if atFront then first <- first + 1 else stop <- stop - 1
                if atFront then from <- from + length else upTo <- upTo - length
        let mutable needed = 0L
        for i in first .. stop - 1 do
            needed <- needed + int64 (fewest space word.Symbol word.Patterns[i])
        space.Meter.Spend(2 + stop - first)
        if not alive || needed > int64 (upTo - from) || first = stop && from < upTo then
            ValueNone
        elif first = word.First && stop = word.Stop then
            ValueSome(struct ([], word))
        else
            ValueSome(struct (List.rev pairs, { word with First = first; Stop = stop; From = from; To = upTo }))

    /// The place of the first anchor among the patterns of a trimmed goal; -1 if there is none.
    let firstAnchor (space: Workspace) (word: WordGoal) : int =
        let mutable place = word.First
        while place < word.Stop && knownLength space word.Symbol word.Patterns[place] <= 0 do
            place <- place + 1
        if place < word.Stop then place else -1

    /// The last letter at which the pattern at `anchor` can start, with each anchor after it as far right as it fits;
    /// before `From` if there is none. So a word that lacks some anchor is given up before any is placed.
    let latestStart (space: Workspace) (mayMatch: Node -> Node -> bool) (word: WordGoal) (anchor: int) : int =
        let mutable start = word.To
        for i in word.Stop - 1 .. -1 .. anchor do
            let pattern = word.Patterns[i]
            start <- start - fewest space word.Symbol pattern
            if knownLength space word.Symbol pattern > 0 then
                while start >= word.From && not (fitsAt space mayMatch word pattern start) do
                    start <- start - 1
        start

    /// A quick look at the letter beside an anchor such as `inv(X)`, whose variable also stands next to it. `step` is -1
    /// for the letter before, and 1 for the one after. False only if the anchor cannot stand at the place.
    let private besideAgrees (space: Workspace) (word: WordGoal) (anchor: int) (step: int) : int -> bool =
        let pattern, neighbour = word.Patterns[anchor], word.Patterns[anchor + step]
        let isOpen =
            pattern.Symbol.Theory.IsFree && neighbour.IsVariable && (space.Bindings.ValueOf pattern).IsNone
        match (if isOpen then Array.IndexOf(pattern.Children, neighbour) else -1) with
        | -1 -> fun _ -> true
        | index ->
            fun place ->
                let letter = word.Letters[place]
                Identity.same letter.Symbol pattern.Symbol
                && (let value = letter.Children[index]
                    let nearest =
                        if not (Identity.same value.Symbol word.Symbol) then value
                        elif step < 0 then Array.last value.Children
                        else value.Children[0]
                    Flat.isUnit word.Symbol value
                    || place + step >= word.From
                       && place + step < word.To
                       && Identity.same nearest word.Letters[place + step])

    /// The goal cut at each place where the anchor may stand, from the left, with what is to be matched there.
    let byAnchor (space: Workspace) (word: WordGoal) (anchor: int) : seq<Pair list * WordGoal list> =
        let mayMatch = Theories.mayMatch space.Nodes space.Bindings
        let pattern, latest = word.Patterns[anchor], latestStart space mayMatch word anchor
        let length = knownLength space word.Symbol pattern
        let earliest =
            word.From + Array.sumBy (fewest space word.Symbol) word.Patterns[word.First .. anchor - 1]
        let before, after = besideAgrees space word anchor -1, besideAgrees space word anchor 1
        let nextPlace (from: int) : int =
            let mutable place = from
            while place <= latest && not (before place && after place && fitsAt space mayMatch word pattern place) do
                place <- place + 1
            space.Meter.Spend(place - from)
            place
        seq {
            let mutable place = nextPlace earliest
            while place <= latest do
                let cut = [
                    { word with Stop = anchor; To = place }
                    { word with First = anchor + 1; From = place + length }
                ]
                yield placed space word pattern place [], cut
                place <- nextPlace (place + 1)
        }

    /// For a goal with no anchor: the goal cut after its first pattern at each length that this may have, shortest first.
    let byLength (space: Workspace) (word: WordGoal) : seq<WordGoal list> =
        let pattern = word.Patterns[word.First]
        let copies, others = word.Open |> Array.partition (Identity.same pattern)
        let room = word.Length - Array.sumBy (fewest space word.Symbol) others
        let longest = min (Extent.most word.Symbol pattern) (room / copies.Length)
        let isAlone = others |> Array.forall (fun other -> knownLength space word.Symbol other >= 0)
        let shortest = max (fewest space word.Symbol pattern) (if isAlone then room / copies.Length else 0)
        let isDoubled = Identity.same word.Patterns[word.First + 1] pattern
        seq {
            for length in shortest..longest do
                space.Meter.Spend 1
                let next = word.From + length
                if not isDoubled || length = 0 || Identity.same word.Letters[word.From] word.Letters[next] then
                    [
                        { word with Stop = word.First + 1; To = next }
                        { word with First = word.First + 1; From = next }
                    ]
        }

    /// For a goal of variables that each take any run, and gaps: even runs for the variables, and nothing for the gaps.
    let evenly (space: Workspace) (word: WordGoal) : WordGoal list option =
        let patterns = word.Open
        let takers = patterns |> Array.sumBy (fun pattern -> if space.Gaps.Contains pattern then 0 else 1)
        let cut (from: int, served: int) (index: int) : WordGoal * (int * int) =
            let next = if space.Gaps.Contains word.Patterns[index] then served else served + 1
            let upTo = word.From + int (int64 word.Length * int64 next / int64 takers)
            { word with First = index; Stop = index + 1; From = from; To = upTo }, (upTo, next)
        if takers = 0 || word.Length < takers then
            None
        else
            Some(fst (List.mapFold cut (word.From, 0) [ word.First .. word.Stop - 1 ]))

    /// For a trimmed goal of distinct variables that take any run: the ways to place the cuts between them.
    let count (space: Workspace) (word: WordGoal) : BigInteger =
        let cuts = word.Stop - word.First - 1
        AcCounting.binomial space.Meter (word.Length - Array.sumBy (fewest space word.Symbol) word.Open + cuts) cuts
