namespace Mgu.Core.Equational

open System.Numerics
open Mgu.Core

/// Finds out that goals are hopeless before every order of their parts has been tried. As in Eker's AC matching, the
/// parts are solved first, each on its own, and then joined: the patterns of a sum must find distinct arguments in a
/// bipartite graph. `succeeds` is a search that leaves the workspace as it was.
///
/// That costs more than most matches do, so it is only asked once a search has gone some way without a solution, and
/// then spends no more than the search has. While it finds goals hopeless it goes on, up the choices that are open.
[<Sealed>]
type internal LookAhead(space: Workspace, succeeds: MatchGoals -> bool) =
    [<Literal>]
    static let LeastPatience = 20_000L

    /// A sum with more single patterns than this has so many orders that it is looked at before the first is tried.
    [<Literal>]
    static let FewSingles = 6

    /// That look gets so many more steps for each such pattern, which is enough to find it one argument.
    [<Literal>]
    static let StepsPerSingle = 200L

    let meter = space.Meter
    let mutable hasLooked = false
    /// The steps of search that earn a round of looks, which may then take as many.
    let mutable patience = LeastPatience
    let mutable lastRound = meter.Spent
    /// What the current round may still spend; 0 between rounds.
    let mutable credit = 0L

    /// Each single pattern matches some argument. That is usually linear, where the whole graph is quadratic.
    let eachHasPartner (matches: Node -> Node -> bool) (sum: AcGoal) : bool =
        sum.Singles
        |> List.forall (fun pattern ->
            let struct (_, candidates) = sum.Pool.Candidates(pattern, 1, System.Int32.MaxValue)
            Seq.exists (matches pattern) candidates)

    /// Arguments that no single pattern can take must be shared by the others, each of which takes its multiple.
    let sumIsFeasible (matches: Node -> Node -> bool) (sum: AcGoal) : bool =
        let counted = Multiset.counted(sum.Pool.Remaining sum.Left).ToArray()
        let distinct, counts = counted |> Array.map (fun (struct (node, count)) -> node, count) |> Array.unzip
        let neighboursOf (pattern: Node) : int[] =
            let struct (_, candidates) = sum.Pool.Candidates(pattern, 1, System.Int32.MaxValue)
            [|
                for subject in Seq.toArray candidates do
                    if matches pattern subject then
                        Multiset.lowerBound distinct subject
            |]
        let neighbours = sum.Singles |> List.map neighboursOf |> List.toArray
        let isReached = Array.zeroCreate<bool> distinct.Length
        for place in Array.concat neighbours do
            isReached[place] <- true
        let step =
            Multiset.counted (Multiset.sorted (List.toArray sum.Others))
            |> Seq.fold (fun divisor (struct (_, count)) -> int (BigInteger.GreatestCommonDivisor(divisor, count))) 0
        let isShareable (count: int) : bool = sum.Spare.IsSome || step > 0 && count % step = 0
        Array.forall2 (fun reached count -> reached || isShareable count) isReached counts
        && Bipartite.saturates meter neighbours counts

    let wordIsFeasible (matches: Node -> Node -> bool) (word: WordGoal) : bool =
        WordGoal.latestStart space matches word word.First >= word.From

    let isFeasible (goals: MatchGoals) : bool =
        let matches (pattern: Node) (subject: Node) : bool =
            Theories.mayMatch space.Nodes space.Bindings pattern subject
            && succeeds { MatchGoals.nothingOf goals with Pairs = [ struct (pattern, subject) ] }
        let eachSucceeds (parts: MatchGoals list) : bool = parts.Length < 2 || List.forall succeeds (List.rev parts)
        goals.Sums |> List.forall (eachHasPartner matches)
        && goals.Sums |> List.forall (sumIsFeasible matches)
        && goals.Words |> List.forall (wordIsFeasible matches)
        && eachSucceeds (MatchGoals.parts goals)
        && eachSucceeds (MatchGoals.independent space goals)

    /// A search that finds solutions needs no help.
    member _.Progress() : unit =
        lastRound <- meter.Spent
        credit <- 0L

    /// For goals with no pairs: true only if they have no solution.
    member _.IsHopeless(goals: MatchGoals) : bool =
        let isWide = not hasLooked && goals.Sums |> List.exists (fun sum -> sum.SingleCount > FewSingles)
        if credit = 0L && (isWide || meter.Spent - lastRound >= patience) then
            hasLooked <- true
            credit <- patience + (if isWide then StepsPerSingle * int64 (List.sumBy _.SingleCount goals.Sums) else 0L)
        if credit = 0L then
            false
        else
            let start, checkpoint = meter.Spent, space.Checkpoint
            let verdict = space.Unobserved(fun () -> meter.Attempt(credit, fun () -> isFeasible goals))
            space.Restore checkpoint
            credit <- if verdict = Some false then max 1L (credit - (meter.Spent - start)) else 0L
            if verdict.IsNone then patience <- 2L * patience
            lastRound <- meter.Spent
            verdict = Some false
