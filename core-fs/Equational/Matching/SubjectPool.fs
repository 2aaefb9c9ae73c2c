namespace Mgu.Core.Equational

open System.Collections.Generic
open Mgu.Core

/// The arguments of a sum that is being matched, and which of them are taken. Taking one costs a binary search, and the
/// workspace gives it back on backtracking. A long sum that is searched often gets an index, so that `g(X)` with `X`
/// bound is a look-up, as in a hash join.
[<Sealed>]
type internal SubjectPool(space: Workspace, symbol: Symbol, subject: Node) =
    /// A sum up to this long is cheaper to scan than to index, and so is any for this many scans.
    [<Literal>]
    static let ShortSum = 32

    [<Literal>]
    static let ScansBeforeIndex = 8

    /// How many subpatterns are looked at for one that has a value.
    [<Literal>]
    static let SubpatternsSeen = 32

    let subjects = Flat.parts symbol subject
    /// Of equal arguments, the first are taken first.
    let taken = Array.zeroCreate<bool> subjects.Length
    let mutable scans = 0
    let mutable bySymbol: Dictionary<Symbol, ResizeArray<int>> = null
    /// For a symbol and a depth: the places of the arguments with that symbol, by each subterm that they have there.
    let mutable bySubterm: Dictionary<struct (Symbol * int), Dictionary<Node, ResizeArray<int>>> = null

    let enlist (index: Dictionary<'Key, ResizeArray<int>>) (key: 'Key) (place: int) : unit =
        space.Meter.Spend 8
        match index.TryGetValue key with
        | true, places -> if places[places.Count - 1] <> place then places.Add place
        | _ -> index[key] <- ResizeArray [| place |]

    let lookUp (index: Dictionary<'Key, ResizeArray<int>>) (key: 'Key) : ResizeArray<int> =
        match index.TryGetValue key with
        | true, places -> places
        | _ -> ResizeArray 0

    let withSymbol (head: Symbol) : ResizeArray<int> =
        if isNull bySymbol then
            bySymbol <- Dictionary HashIdentity.Reference
            bySubterm <- Dictionary()
            subjects |> Array.iteri (fun place argument -> enlist bySymbol argument.Symbol place)
        lookUp bySymbol head

    let withSubterm (head: Symbol) (depth: int) (subterm: Node) : ResizeArray<int> =
        if not (bySubterm.ContainsKey(struct (head, depth))) then
            let index = Dictionary HashIdentity.Reference
            for place in withSymbol head do
                let mutable level = subjects[place].Children
                for _ in 2..depth do
                    level <- level |> Array.collect _.Children |> Array.distinctBy _.Id
                for node in level do
                    enlist index node place
            bySubterm[struct (head, depth)] <- index
        lookUp bySubterm[struct (head, depth)] subterm

    /// A rigid pattern keeps its subpatterns at their depth, so one that has a value says what must be there.
    let indexed (pattern: Node) : ResizeArray<int> =
        let mutable best = withSymbol pattern.Symbol
        let pending = Queue [| struct (pattern, 1) |]
        let mutable seen = 0
        while pending.Count > 0 && best.Count > 1 do
            let struct (parent, depth) = pending.Dequeue()
            for child in Seq.truncate (SubpatternsSeen - seen) parent.Children do
                seen <- seen + 1
                match space.Bindings.ValueOf child with
                | ValueSome value when Flat.isUnit parent.Symbol value -> ()
                | ValueSome value ->
                    let isSpliced = parent.Symbol.IsAssociative && Identity.same value.Symbol parent.Symbol
                    let places = withSubterm pattern.Symbol depth (if isSpliced then value.Children[0] else value)
                    if places.Count < best.Count then best <- places
                | ValueNone ->
                    if child.IsRigid then
                        pending.Enqueue(struct (child, depth + 1))
        best

    /// Whether it is not taken, and is the first such of its equals.
    let isOffered (place: int) : bool =
        not taken[place]
        && (place = 0 || taken[place - 1] || not (Identity.same subjects[place - 1] subjects[place]))

    member _.Symbol: Symbol = symbol
    member _.Length: int = subjects.Length

    /// `Extent.sortOfRuns` of the arguments.
    member val SortOfRuns: int = Extent.sortOfRuns symbol subjects

    /// Takes each part of a value, and says whether all were there.
    member _.TryTake(parts: Node[]) : bool =
        let mutable found = 0
        let mutable place = -1
        while found < parts.Length && place < subjects.Length do
            let part = parts[found]
            place <-
                if found > 0 && Identity.same parts[found - 1] part then
                    place + 1
                else
                    Multiset.lowerBound subjects part
            while place < subjects.Length && taken[place] && Identity.same subjects[place] part do
                place <- place + 1
            if place < subjects.Length && Identity.same subjects[place] part then
                space.Take(taken, place)
                found <- found + 1
            else
                place <- subjects.Length
        space.Meter.Spend(4 + 4 * found)
        found = parts.Length

    /// False only if the sum never had the value's parts.
    member _.MayHave(value: Node) : bool =
        let part = if Identity.same value.Symbol symbol then value.Children[0] else value
        let place = Multiset.lowerBound subjects part
        Flat.isUnit symbol value || place < subjects.Length && Identity.same subjects[place] part

    /// A test that holds of the children of the arguments with a symbol, and of few other nodes. It is a Bloom filter.
    member _.ArgumentsOf(head: Symbol) : Node -> bool =
        let marks =
            Array.zeroCreate<bool>(int (System.Numerics.BitOperations.RoundUpToPowerOf2(4u * uint32 subjects.Length)))
        space.Meter.Spend subjects.Length
        for argument in subjects do
            if Identity.same argument.Symbol head then
                for child in argument.Children do
                    marks[child.Id &&& (marks.Length - 1)] <- true
        fun node -> marks[node.Id &&& (marks.Length - 1)]

    /// The first argument that is not taken.
    member _.First: Node = subjects[System.Array.IndexOf(taken, false)]

    /// The arguments that are not taken, of which there are `count`.
    member _.Remaining(count: int) : Node[] =
        space.Meter.Spend subjects.Length
        if count = subjects.Length then
            subjects
        else
            let places = Array.zeroCreate (subjects.Length - count)
            for i in 0 .. places.Length - 1 do
                places[i] <- System.Array.IndexOf(taken, true, (if i = 0 then 0 else places[i - 1] + 1))
            Multiset.skipping places subjects

    /// About how many of the distinct arguments left so many copies of the pattern may match, and those. With an index they are found as
    /// they are asked for. Without, the scan stops once it has found `enough`.
    member _.Candidates(pattern: Node, copies: int, enough: int) : struct (int * seq<Node>) =
        let mayMatch (place: int) : bool =
            isOffered place
            && place + copies <= subjects.Length
            && Identity.same subjects[place] subjects[place + copies - 1]
            && Theories.mayMatch space.Nodes space.Bindings pattern subjects[place]
        scans <- scans + 1
        if pattern.IsRigid && subjects.Length > ShortSum && scans > ScansBeforeIndex then
            let places = indexed pattern
            let found =
                seq {
                    for i in 0 .. places.Count - 1 do
                        space.Meter.Spend 1
                        if mayMatch places[i] then subjects[places[i]]
                }
            struct (places.Count, found)
        else
            let found, head, isAnySymbol = ResizeArray(), pattern.Symbol, not pattern.IsRigid
            let mutable place = 0
            while place < subjects.Length && found.Count < enough do
                if (isAnySymbol || Identity.same subjects[place].Symbol head) && mayMatch place then
                    found.Add subjects[place]
                place <- place + 1
            space.Meter.Spend(4 + 2 * place)
            struct (found.Count, found)
