namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core

/// The rules that have one head at some place, and the places of that head's arguments.
[<NoEquality; NoComparison>]
type private HeadEntry = { Rules: ResizeArray<int>; Places: Dictionary<int64, HeadEntry>[] }

/// A path index of left sides. A place is a way down through constructors, beneath injections and as-patterns, so it
/// finds by itself the cells that tell rules apart. A rule is ruled out where it has one head and the state another;
/// a variable, function or collection on either side rules out nothing.
[<Sealed>]
type internal RuleIndex(lefts: KoreTerm[]) =
    /// How deep places go.
    [<Literal>]
    let Deepest = 24

    /// How many places of one rule are recorded.
    [<Literal>]
    let PlacesPerRule = 256

    /// A hash of the head that every instance has, and the arguments that are then unified one by one.
    /// Overloads count as one head, as they may be equal though their symbols differ.
    static let rec headOf (depth: int) (pattern: KoreTerm) : (int64 * KoreTerm[]) option =
        let term = pattern.Bare
        if term.Plays SymbolRole.Constructor then
            Some(term.Symbol.Hash, term.Arguments)
        elif term.Plays SymbolRole.Overload then
            Some(0L, Array.empty)
        elif term.Kind.IsValue then
            Some(term.Hash, Array.empty)
        elif term.IsConnective Connective.And && depth < 3 then
            term.Arguments |> Seq.truncate 4 |> Seq.tryPick (headOf (depth + 1))
        else
            None

    let root = Dictionary<int64, HeadEntry>()

    let add (rule: int) (left: KoreTerm) : unit =
        let pending = Queue([ root, left, 0 ])
        let mutable recorded = 0
        while pending.Count > 0 && recorded < PlacesPerRule do
            let place, term, depth = pending.Dequeue()
            for head, arguments in Option.toArray (headOf 0 term) do
                recorded <- recorded + 1
                if not (place.ContainsKey head) then
                    let width = if depth < Deepest then min arguments.Length PlacesPerRule else 0
                    place[head] <- { Rules = ResizeArray(); Places = Array.init width (fun _ -> Dictionary()) }
                place[head].Rules.Add rule
                for inner, argument in Seq.zip place[head].Places arguments do
                    pending.Enqueue(inner, argument, depth + 1)

    do Array.iteri add lefts

    /// The numbers of the rules that may unify with the term, rising.
    member _.Candidates(meter: Meter, state: KoreTerm) : int[] =
        let excluded = Array.zeroCreate<bool> lefts.Length
        let enter (place: Dictionary<int64, HeadEntry>, term: KoreTerm) =
            let mutable inner = Array.empty
            for head, arguments in Option.toArray (if place.Count = 0 then None else headOf 0 term) do
                for KeyValue(other, branch) in place do
                    if other = head then
                        inner <- Array.ofSeq (Seq.zip branch.Places arguments)
                    else
                        meter.Spend branch.Rules.Count
                        for rule in branch.Rules do
                            excluded[rule] <- true
            inner
        Tree.walk enter (root, state)
        Array.init lefts.Length id |> Array.filter (fun rule -> not excluded[rule])
