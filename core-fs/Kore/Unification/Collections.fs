/// What maps, sets and lists share.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.Collections

open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Kore

/// How many pairs of subterms `plainlyDiffer` looks at.
[<Literal>]
let private Glance = 64

/// The parts of a collection in order, with each bound frame replaced by its own. Elements are not entered, and
/// those of one bag stay together as a bag.
let spread (context: Context) (collection: Term) : Term[] =
    let parts = ResizeArray<Term>()
    let enter (part: Term) =
        context.Meter.Spend 1
        let term = context.Store.Head part
        if term.Kind = Kind.List || (term.Kind = Kind.Bag && term.Arguments.Length > 0) then
            Build.parts Traits.None term
        else
            parts.Add(if term.IsFunction then context.Store.Resolve term else term)
            Build.checkItems (int64 parts.Count)
            Array.empty
    Tree.walk enter collection
    parts.ToArray()

/// Whether a glance shows that two terms have no common instance. It never says so wrongly.
let plainlyDiffer (context: Context) (head: Term -> Term) (left: Term) (right: Term) : bool =
    let pending = Stack<struct (Term * Term)>()
    let differ (first: Term) (second: Term) =
        if not (first.Has Traits.Symbolic || second.Has Traits.Symbolic) then
            first.Hash <> second.Hash
        elif (first.IsConstructor || first.Kind = Kind.Element) && first.HasHeadOf second then
            for place in min Glance first.Arguments.Length - 1 .. -1 .. 0 do
                pending.Push(struct (first.Arguments[place], second.Arguments[place]))
            false
        elif first.Plays Role.Overload || second.Plays Role.Overload then
            false
        elif first.IsRigid && second.IsRigid then
            not (first.IsCollection && first.Sort.Is second.Sort)
        else
            not (first.Sort.Is second.Sort || context.Signature.Subsorts.Meet(first.Sort, second.Sort))
    let mutable looked = 0
    let mutable found = false
    pending.Push(struct (left, right))
    while not found && looked < Glance && pending.Count > 0 do
        let struct (one, other) = pending.Pop()
        found <- differ (head one).Bare (head other).Bare
        looked <- looked + 1
    context.Meter.Spend looked
    found

/// The failure of a term that has `Traits.Undefined`: two elements with one key, or else `\bottom` against `other`.
let undefined (term: Term) (other: Term) : Action =
    let visit (part: Term) =
        match (if part.Kind = Kind.Bag then part.Entries.Repeat else None) with
        | Some(first, second) -> Visit.Done(Action.Fail(Cause.RepeatedKey, first, second))
        | None ->
            match part.Children |> Array.tryFind _.Has(Traits.Undefined) with
            | Some child -> Visit.Needs([| child |], Array.head >> Visit.Done)
            | None -> Visit.Done(Action.Fail(Cause.Bottom, part, other))
    Tree.fold visit term
