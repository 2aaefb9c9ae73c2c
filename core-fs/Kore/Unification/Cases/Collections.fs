/// What maps, sets and lists share.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.Collections

open System.Collections.Generic
open Mgu.Core

/// How many pairs of subterms `plainlyDiffer` looks at.
[<Literal>]
let private PairsCompared = 64

/// The parts of a collection in order, with each bound frame replaced by its own. Elements are not entered, and
/// those of one map or set stay together as one part.
let spread (context: Context) (collection: KoreTerm) : KoreTerm[] =
    let parts = ResizeArray<KoreTerm>()
    let enter (part: KoreTerm) =
        context.Meter.Spend 1
        let term = context.Store.Head part
        if term.Kind.IsList || (term.Kind.IsMapOrSet && term.Arguments.Length > 0) then
            Build.parts Traits.None term
        else
            parts.Add(if term.IsFunction then context.Store.Resolve term else term)
            KoreLimits.collectionItems.Check parts.Count
            Array.empty
    Tree.walk enter collection
    parts.ToArray()

/// Whether their first few nodes show that two terms have no common instance. It never says so wrongly.
let plainlyDiffer (context: Context) (head: KoreTerm -> KoreTerm) (left: KoreTerm) (right: KoreTerm) : bool =
    let pending = Stack<struct (KoreTerm * KoreTerm)>()
    let differ (first: KoreTerm) (second: KoreTerm) =
        if not (first.Has Traits.Symbolic || second.Has Traits.Symbolic) then
            first.Hash <> second.Hash
        elif (first.IsConstructor || first.Kind.IsElement) && first.HasHeadOf second then
            for place in min PairsCompared first.Arguments.Length - 1 .. -1 .. 0 do
                pending.Push(struct (first.Arguments[place], second.Arguments[place]))
            false
        elif first.Plays SymbolRole.Overload || second.Plays SymbolRole.Overload then
            false
        elif first.IsRigid && second.IsRigid then
            not (first.IsCollection && first.Sort.Is second.Sort)
        else
            not (first.Sort.Is second.Sort || context.Signature.Subsorts.HaveLowerBound(first.Sort, second.Sort))
    let mutable looked = 0
    let mutable found = false
    pending.Push(struct (left, right))
    while not found && looked < PairsCompared && pending.Count > 0 do
        let struct (one, other) = pending.Pop()
        found <- differ (head one).Bare (head other).Bare
        looked <- looked + 1
    context.Meter.Spend looked
    found

/// The failure of a term that has `Traits.Undefined`: two elements with one key, or else `\bottom` against `other`.
[<TailCall>]
let rec undefined (term: KoreTerm) (other: KoreTerm) : Action =
    let repeat = if term.Kind.IsMapOrSet then term.Entries.Repeat else None
    match repeat, term.Children |> Array.tryFind _.Has(Traits.Undefined) with
    | Some(first, second), _ -> Action.Fail(ClashKind.RepeatedKey, first, second)
    | None, Some child -> undefined child other
    | None, None -> Action.Fail(ClashKind.Bottom, term, other)
