namespace Mgu.Core.Equational

open System
open Mgu.Core

/// What is left of matching one sum: patterns whose values are not known yet, and the arguments they have to share.
[<NoEquality; NoComparison>]
type internal AcGoal = {
    Pair: Pair
    Pool: SubjectPool
    /// How many of the pool's arguments are not taken.
    Left: int
    /// The patterns that take one argument each, and their number.
    Singles: Node list
    SingleCount: int
    /// Variables that may take several or none, and patterns that may collapse to such.
    Others: Node list
    /// The fewest arguments that its gaps need; None if it has no gap, so that nothing may be left over.
    Spare: int option
}

[<RequireQualifiedAccess>]
module internal AcGoal =
    /// Only so many single patterns are looked at in one step, so that placing n of them does not take n² steps.
    [<Literal>]
    let private SinglesSeen = 64

    let private including (patterns: Node[]) (sum: AcGoal) : AcGoal =
        let mutable singles = sum.Singles
        let mutable others = sum.Others
        let mutable count = sum.SingleCount
        for i in patterns.Length - 1 .. -1 .. 0 do
            if Extent.isSingle sum.Pool.Symbol patterns[i] then
                singles <- patterns[i] :: singles
                count <- count + 1
            else
                others <- patterns[i] :: others
        { sum with Singles = singles; SingleCount = count; Others = others }

    /// Whether a variable has the sort of whatever it may get.
    let takesAny (space: Workspace) (sum: AcGoal) (pattern: Node) : bool =
        pattern.IsVariable && space.Nodes.Sorts.IsBelow(sum.Pool.SortOfRuns, pattern.Sort)

    let create (space: Workspace) (pattern: Node) (subject: Node) : AcGoal =
        let pool = SubjectPool(space, pattern.Symbol, subject)
        space.Meter.Spend(pattern.Children.Length + pool.Length / 8)
        let sum =
            {
                Pair = struct (pattern, subject)
                Pool = pool
                Left = pool.Length
                Singles = []
                SingleCount = 0
                Others = []
                Spare = None
            }
            |> including pattern.Children
        let isGap (other: Node) : bool = space.Gaps.Contains other && takesAny space sum other
        if List.exists isGap sum.Others then
            let gaps, others = List.partition isGap sum.Others
            {
                sum with
                    Others = others
                    Spare = Some(gaps |> List.sumBy (fun gap -> space.Gaps.Least(pool.Symbol, gap)))
            }
        else
            sum

    /// The goal in which a pattern has collapsed to `survivor`, whose parts take its place.
    let collapsing (space: Workspace) (pattern: Node) (survivor: Node) (sum: AcGoal) : AcGoal =
        let gone, others = sum.Others |> List.partition (Identity.same pattern)
        let isKnown = (space.Bindings.ValueOf survivor).IsSome
        if isKnown || not (Identity.same survivor.Symbol sum.Pool.Symbol) then
            { sum with Others = List.replicate gone.Length survivor @ others }
        else
            { sum with Others = others }
            |> including (Array.concat (List.replicate gone.Length survivor.Children))

    let private sizesFit (sum: AcGoal) : bool =
        let mutable fewest = sum.SingleCount + defaultArg sum.Spare 0
        let mutable most = if sum.Spare.IsSome then int64 Int32.MaxValue else int64 sum.SingleCount
        for pattern in sum.Others do
            fewest <- fewest + Extent.least sum.Pool.Symbol pattern
            most <- most + int64 (Extent.most sum.Pool.Symbol pattern)
        fewest <= sum.Left && int64 sum.Left <= most

    /// Takes the values of the first `seen` patterns from the pool. Gives the other patterns, how many had values, and
    /// how many arguments those took, which is negative if one was not there.
    let private takeKnown
        (space: Workspace)
        (pool: SubjectPool)
        (seen: int)
        (patterns: Node list)
        : struct (Node list * int * int) =
        let mutable rest = patterns
        let mutable unknown = []
        let mutable looked = 0
        let mutable known = 0
        let mutable taken = 0
        while looked < seen && not rest.IsEmpty && taken >= 0 do
            match space.Bindings.ValueOf rest.Head with
            | ValueNone ->
                unknown <- rest.Head :: unknown
                looked <- looked + 1
            | ValueSome value ->
                let parts = Flat.parts pool.Symbol value
                taken <- if pool.TryTake parts then taken + parts.Length else -1
                known <- known + 1
            rest <- rest.Tail
        space.Meter.Spend looked
        struct ((if known = 0 then
                     patterns
                 else
                     List.fold (fun tail pattern -> pattern :: tail) rest unknown),
                known,
                taken)

    /// Takes the patterns that have values out of both sides. None if the goal cannot be met.
    let simplify (space: Workspace) (sum: AcGoal) : AcGoal option =
        let struct (singles, placed, bySingles) = takeKnown space sum.Pool SinglesSeen sum.Singles
        let struct (others, known, byOthers) = takeKnown space sum.Pool Int32.MaxValue sum.Others
        if bySingles < 0 || byOthers < 0 then
            None
        elif placed + known = 0 then
            Option.filter sizesFit (Some sum)
        else
            Some {
                sum with
                    Singles = singles
                    SingleCount = sum.SingleCount - placed
                    Others = others
                    Left = sum.Left - bySingles - byOthers
            }
            |> Option.filter sizesFit

    /// A semi-join. Where a variable of the pattern is also a summand, or an argument of another single pattern, its value
    /// must be there too. One pass over the sum tells, which spares trying each of many arguments in full.
    let private joinable (sum: AcGoal) (pattern: Node) (subjects: seq<Node>) : seq<Node> =
        let hasArgument (variable: Node) (other: Node) : bool =
            not (Identity.same other pattern)
            && (other.Symbol.Theory.IsFree || other.Symbol.Theory.IsC)
            && Array.contains variable other.Children
        let testOf (index: int, variable: Node) : (Node -> bool) option =
            if not variable.IsVariable then
                None
            elif List.contains variable sum.Others then
                Some(fun subject -> sum.Pool.MayHave subject.Children[index])
            else
                sum.Singles
                |> Seq.truncate SinglesSeen
                |> Seq.tryFind (hasArgument variable)
                |> Option.map (fun other ->
                    let isThere = sum.Pool.ArgumentsOf other.Symbol in fun subject -> isThere subject.Children[index])
        match
            (if pattern.Symbol.Theory.IsFree then
                 Seq.tryPick testOf (Seq.indexed pattern.Children)
             else
                 None)
        with
        | Some test -> Seq.filter test subjects
        | None -> subjects

    /// For a goal of variables alone that each take any run: values for them that take little work, if there are such.
    /// Distinct variables get even shares, and one that is repeated beside a gap gets all that it can.
    let greedily (space: Workspace) (modest: Node option) (sum: AcGoal) : Pair list option =
        let copies = sum.Others.Length
        let sumOf (parts: Node[]) (first: int) (stop: int) : Node =
            Flat.ofParts space.Nodes sum.Pool.Symbol (ReadOnlySpan(parts, first, stop - first))
        let border (index: int) : int = int (int64 sum.Left * int64 index / int64 copies)
        if defaultArg sum.Spare 0 > 0 || sum.Left < copies then
            None
        elif
            copies = 1
            && sum.Spare.IsSome
            && sum.Left > 16
            && modest |> Option.exists (Identity.same sum.Others.Head)
        then
            Some [ struct (sum.Others.Head, sum.Pool.First) ]
        elif copies = 1 || (Multiset.counted (Multiset.sorted (List.toArray sum.Others))).Count = copies then
            let rest = sum.Pool.Remaining sum.Left
            Some(
                sum.Others
                |> List.mapi (fun index variable -> struct (variable, sumOf rest (border index) (border (index + 1))))
            )
        elif sum.Spare.IsSome && sum.Others |> List.forall (Identity.same sum.Others.Head) then
            let rest, parts = sum.Pool.Remaining sum.Left, ResizeArray()
            let mutable place = 0
            while place + copies <= rest.Length do
                let isRun = Identity.same rest[place] rest[place + copies - 1]
                if isRun then parts.Add rest[place]
                place <- place + (if isRun then copies else 1)
            if parts.Count = 0 then
                None
            else
                Some [ struct (sum.Others.Head, sumOf (parts.ToArray()) 0 parts.Count) ]
        else
            None

    /// Each distinct part of what is left that the variable has room for, up to `most` arguments, the smallest first.
    let partsFor (space: Workspace) (sum: AcGoal) (variable: Node) (most: int) : seq<Node> =
        let symbol, rest = sum.Pool.Symbol, sum.Pool.Remaining sum.Left
        let pastEquals (place: int) : int =
            let mutable next = place + 1
            while next < rest.Length && Identity.same rest[next] rest[place] do
                next <- next + 1
            next
        /// The next choice of so many places in lexicographic order, with the first places among equal arguments.
        let following (places: int[]) : int[] option =
            seq { places.Length - 1 .. -1 .. 0 }
            |> Seq.tryFind (fun i -> pastEquals places[i] + places.Length - i <= rest.Length)
            |> Option.map (fun i ->
                let first = pastEquals places[i]
                Array.append places[.. i - 1] [| first .. first + places.Length - i - 1 |])
        seq {
            for size in Extent.least symbol variable .. min (min most rest.Length) (Extent.most symbol variable) do
                let choices = Some [| 0 .. size - 1 |] |> Seq.unfold (Option.map (fun now -> now, following now))
                for places in choices do
                    space.Meter.Spend(10 + size)
                    Flat.ofParts space.Nodes symbol (ReadOnlySpan(Array.map (Array.get rest) places))
        }

    /// The single pattern with the fewest arguments to try, its sum, and those arguments. None if no pattern is single.
    let mostConstrained (sums: AcGoal list) : (AcGoal * Node * seq<Node>) option =
        let mutable best = None
        let mutable fewest = Int32.MaxValue
        for sum in sums do
            let mutable rest = sum.Singles
            let mutable looked = 0
            while fewest > 1 && looked < SinglesSeen && not rest.IsEmpty do
                let copies = if not rest.Tail.IsEmpty && Identity.same rest.Head rest.Tail.Head then 2 else 1
                let struct (count, subjects) = sum.Pool.Candidates(rest.Head, copies, fewest)
                if count < fewest then
                    best <- Some(sum, rest.Head, subjects)
                    fewest <- count
                rest <- rest.Tail
                looked <- looked + 1
        match best with
        | Some(sum, pattern, subjects) when fewest > 2 && 32 * fewest > sum.Pool.Length ->
            Some(sum, pattern, joinable sum pattern subjects)
        | _ -> best
