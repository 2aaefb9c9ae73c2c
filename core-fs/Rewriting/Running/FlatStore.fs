namespace Mgu.Core.Rewriting

/// A `FlatArena` as a store. A template is the complement of its symbol.
[<Struct; NoEquality; NoComparison>]
type internal FlatStore(flat: FlatArena, matcher: GreedyMatcher) =
    interface IStore<int> with
        member _.SymbolOf(term) = flat.SymbolOf term
        member _.Child(term, index) = flat.Arena.Child(term, index)
        member _.Make(template, arguments) = flat.Make(~~~template, arguments)

        member _.Seal(whole) =
            let normal = flat.Seal whole
            flat.Arena.Remember(normal, normal)
            normal

        member _.AreEqual(left, right) = left = right
        member _.Admits(_, _, _) = true
        member _.Compute(_, _, _) = invalidOp "Rules that call the host language do not run in an arena."

        member _.Recall(whole, _, isTail, value) =
            if whole > 0 && flat.Arena.NormalFormOf whole <> 0 then
                value <- flat.Arena.NormalFormOf whole
                Recall.Known
            elif whole < 0 || isTail then
                Recall.Nothing
            else
                Recall.Wanted

        member _.Remember(key, normal) = flat.Arena.Remember(key, normal)
        member _.IsFull = flat.Arena.IsFull
        member _.Collect(roots) = matcher.Collect roots
        member _.HasTheory = true
        member _.Matcher = matcher
