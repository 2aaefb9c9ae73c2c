namespace Mgu.Core.Equational

open System.Collections.Generic
open System.Numerics
open Mgu.Core

/// What a search for unifiers has yet to do.
[<NoEquality; NoComparison>]
type internal UnifyGoals = {
    /// Pairs with a ground side, which the matcher is working on.
    Matching: MatchGoals option
    Work: Pair list
    /// Whether a choice has been made within this group of equations that may lead to redundant unifiers.
    Entangled: bool
    /// Groups of equations that share no variable with these, nor with each other. Each has a solution.
    Later: Pair list list
}

/// Unification modulo the theories: simplify, split into independent groups, then branch.
///
/// Groups of equations that share no variable are solved apart, and the product of their minimal sets is minimal.
/// Within a group two steps keep minimality by construction, and so stay lazy: matching against a ground side, whose
/// ways give variables different ground values, and a system of sums of variables and ground terms, since no basis
/// vector is a combination of others. Any other group is solved in full and filtered, if `minimize` asks for that.
/// One with an associative symbol goes to a `WordSearch`.
///
/// `visible` has the variables that answers are compared on.
[<Sealed>]
type internal UnifierSearch(space: Workspace, visible: Node[], minimize: bool, purpose: Purpose) =
    let simplifier = Simplifier space
    let matcher = Matcher(space, Purpose.Continue)
    /// For when matching is all that is left of a group, so that its last step may be deferred or only counted.
    let lastMatcher = Matcher(space, purpose)
    let isVisible = HashSet(visible, HashIdentity.Reference)
    let hasHidden = visible.Length < space.VariableCount

    /// The equations between words that the last solution of a plain search has left.
    let mutable words: Pair list = []
    /// Whether the groups have been counted apart, which is done once, so that it does not nest.
    let mutable isCountingApart = false

    let plainly (pairs: Pair list) : UnifyGoals = { Matching = None; Work = pairs; Entangled = true; Later = [] }
    let hasGroundSide (struct (left: Node, right: Node)) : bool = left.IsGround || right.IsGround
    let symbolOf (struct (left: Node, _: Node)) : Symbol = left.Symbol

    /// Whether the pairs may lead to equations between words. One with a ground side is a match, and never does.
    let hasWords (pairs: Pair list) : bool =
        let isWord (node: Node) : bool = node.Symbol.MakesWords
        space.Nodes.HasWords
        && pairs
           |> List.exists (fun (struct (left, right) as pair) ->
               not (hasGroundSide pair) && (space.Holds(left, isWord) || space.Holds(right, isWord)))

    /// Whether the pairs are sums of variables and ground terms, all with one symbol, whose sorts rule nothing out.
    let isElementary (pairs: Pair list) : bool =
        let plain (sum: Node) : bool =
            let runSort = Extent.sortOfRuns sum.Symbol sum.Children
            runSort = sum.Symbol.RunSort
            && sum.Children |> Array.forall (fun node -> node.IsGround || node.IsVariable && node.Sort = runSort)
        let fits (sum: Node) : bool = Identity.same sum.Symbol (symbolOf pairs.Head) && plain sum
        Theories.isBetweenSums pairs.Head
        && pairs |> List.forall (fun (struct (left, right)) -> fits left && fits right)

    /// Hands the pairs with a ground side to the matcher.
    let startMatching (goals: UnifyGoals) (pairs: Pair list) : Move<UnifyGoals> =
        let ground, others = List.partition hasGroundSide pairs
        let orient (struct (left: Node, right: Node)) : Pair = if right.IsGround then left, right else right, left
        Move.Next {
            goals with
                Matching = Some(MatchGoals.create space.Meter (List.map orient ground))
                Work = others
        }

    /// Whether the pair waits because its value has several ways to get its variable's sort.
    let needsWeakening (struct (variable: Node, value: Node)) : bool =
        variable.IsVariable
        && not (space.Nodes.Fits(value, variable) || space.Holds(value, Identity.same variable))

    let weaken (goals: UnifyGoals) (struct (variable: Node, value: Node) as pair) (rest: Pair list) : Move<UnifyGoals> =
        let take (way: Weakening) : UnifyGoals =
            space.Note(StepKind.Weaken, variable, value)
            space.TryBind(variable, value) |> ignore
            { goals with Work = Weakening.equations space.Fresh way @ rest; Entangled = true }
        Move.Branch(pair, Weakening.ways space.Nodes value variable.Sort |> Seq.map take)

    /// Branches where there are likely to be the fewest ways: sums go last, all those with one symbol together. Words
    /// wait, and there must be some other pair.
    let branch (goals: UnifyGoals) (pairs: Pair list) : Move<UnifyGoals> =
        let waiting, ready =
            if space.Nodes.HasWords then List.partition Theories.isBetweenWords pairs else [], pairs
        let chosen, rest =
            match List.partition Theories.isBetweenSums ready with
            | sums, pair :: others -> [ pair ], others @ sums
            | sums, [] -> sums |> List.partition (symbolOf >> Identity.same (symbolOf sums.Head))
        let isFinal = purpose.IsAnswer && not goals.Entangled && isElementary pairs
        let admits (placement: Placement) : bool = Simplifier.Admits(space, symbolOf chosen.Head, placement)
        let take (way: Way) : UnifyGoals =
            let unassigned = if way.Assignment.IsSome then space.Adopt(way.Assignment.Value, isFinal) else []
            { goals with Work = unassigned @ way.Pairs @ rest @ waiting; Entangled = true }
        if needsWeakening chosen.Head then
            weaken goals chosen.Head (rest @ waiting)
        else
            Move.Branch(chosen.Head, Theories.branch space.Meter admits chosen |> Seq.map take)

    let adopt (goals: UnifyGoals) (variables: Node[]) (struct (values: Node[], variableCount: int)) : UnifyGoals =
        space.VariableCount <- variableCount
        for i in 0 .. values.Length - 1 do
            if not (Identity.same variables[i] values[i]) then
                space.Bind(variables[i], values[i])
        { goals with Work = [] }

    /// A search that neither splits nor filters, and leaves equations between words unsolved.
    member private search.Plain(pairs: Pair list) : Backtracker<UnifyGoals> =
        Backtracker(space, search.Step, plainly pairs)

    member private search.AmongWords(pairs: Pair list, variables: Node[]) : WordSearch =
        let solve (equations: Pair list) : seq<Pair list> =
            seq {
                let solutions = search.Plain equations
                while solutions.MoveNext() do
                    yield words
            }
        WordSearch(space, solve, pairs, variables)

    member private search.IsSolvable(pairs: Pair list) : bool =
        if hasWords pairs then
            not (Seq.isEmpty (search.AmongWords(pairs, Components.variables space pairs).Unifiers false))
        else
            space.Unobserved(search.Plain(pairs).Succeeds)

    member private search.SolveWords(goals: UnifyGoals, pairs: Pair list, variables: Node[]) : Move<UnifyGoals> =
        let among = search.AmongWords(pairs, variables)
        match (if purpose.IsCount then among.TryCount() else None) with
        | Some count -> Move.Times(count, { goals with Work = [] })
        | None -> Move.Branch(pairs.Head, among.Unifiers minimize |> Seq.map (adopt goals variables))

    /// Finds all the unifiers of a group, and branches on those that are most general on the variables.
    member private search.Filter(goals: UnifyGoals, pairs: Pair list, variables: Node[]) : Move<UnifyGoals> =
        let keptBefore = space.KeptNodes
        let found = ResizeArray<Candidate>()
        let distinct = HashSet<Node> HashIdentity.Reference
        let solutions = search.Plain pairs
        while solutions.MoveNext() do
            let values = space.Keep(Array.map space.Resolve variables)
            if distinct.Add values then
                found.Add(struct (values.Children, space.VariableCount))
            EquationalLimits.candidates.Check found.Count
        space.KeptNodes <- keptBefore
        // Variables that were bound on the way here occur in no value, so the matcher does not meet their bindings.
        let kept = Subsumption.minimal space (found.ToArray() |> Array.map (fun (struct (values, _)) -> values))
        Move.Branch(pairs.Head, kept |> Seq.map (fun place -> adopt goals variables found[place]))

    /// Groups whose unifiers may never end are solved as one, and first, so that each of their unifiers has its turn.
    member private search.InTurn(goals: UnifyGoals, groups: Pair list list) : Move<UnifyGoals> =
        let isFinite (group: Pair list) : bool =
            not (hasWords group) || search.AmongWords(group, Components.variables space group).IsFinite
        let finite, endless = List.partition isFinite groups
        let later = if endless.IsEmpty then finite.Tail else finite
        match later |> List.tryFind (search.IsSolvable >> not) with
        | Some hopeless when space.Observer.IsSome -> Move.Next { goals with Work = hopeless; Later = [] }
        | Some _ -> Move.Dead
        | None when not endless.IsEmpty ->
            let pairs = List.concat endless
            search.SolveWords({ goals with Later = later @ goals.Later }, pairs, Components.variables space pairs)
        | None when purpose.IsCount && not isCountingApart && search.IsSolvable finite.Head ->
            isCountingApart <- true
            let count =
                finite |> List.fold (fun product group -> product * search.Start(group).Count()) BigInteger.One
            Move.Times(count, { goals with Work = [] })
        | None -> Move.Next { goals with Work = finite.Head; Later = later @ goals.Later }

    member private search.Separate(goals: UnifyGoals, pairs: Pair list) : Move<UnifyGoals> =
        if minimize && hasHidden && not (Components.variables space pairs |> Array.forall isVisible.Contains) then
            if hasWords pairs then
                search.SolveWords(goals, pairs, visible)
            else
                search.Filter(goals, pairs, visible)
        else
            match Components.split space pairs with
            | _ :: _ :: _ as groups -> search.InTurn(goals, groups)
            | _ when hasWords pairs -> search.SolveWords(goals, pairs, Components.variables space pairs)
            | _ when List.exists hasGroundSide pairs -> startMatching goals pairs
            | _ when purpose.IsCount && isElementary pairs ->
                Move.Times(StickelSystem(space.Meter, pairs).Count(), { goals with Work = [] })
            | _ when minimize && not (isElementary pairs) ->
                search.Filter(goals, pairs, Components.variables space pairs)
            | _ -> branch goals pairs

    member private search.Step(goals: UnifyGoals) : Move<UnifyGoals> =
        match goals.Matching with
        | Some matching ->
            match (if goals.Work.IsEmpty && not goals.Entangled then lastMatcher else matcher).Step matching with
            | Move.Solved -> search.Step { goals with Matching = None }
            | move -> move.Map(fun next -> { goals with Matching = Some next })
        | None ->
            match (if goals.Work.IsEmpty then Some [] else simplifier.Run goals.Work), goals.Later with
            | None, _ -> Move.Dead
            | Some [], [] ->
                words <- []
                Move.Solved
            | Some [], next :: later ->
                space.Settle()
                Move.Next { Matching = None; Work = next; Entangled = false; Later = later }
            | Some pairs, _ when not goals.Entangled -> search.Separate(goals, pairs)
            | Some pairs, _ when List.exists hasGroundSide pairs -> startMatching goals pairs
            | Some pairs, _ when List.forall Theories.isBetweenWords pairs ->
                words <- pairs
                Move.Solved
            | Some pairs, _ -> branch goals pairs

    member search.Start(pairs: Pair list) : Backtracker<UnifyGoals> =
        Backtracker(space, search.Step, { plainly pairs with Entangled = false })

    /// Whether there is a unifier. The workspace's observer sees the steps up to the first. Among words it sees the
    /// shortest way to one, or else the first steps of the search.
    member search.Succeeds(pairs: Pair list) : bool =
        if space.Observer.IsNone || not (hasWords pairs) then
            search.Start(pairs).Succeeds()
        else
            let trace = WordTrace(space, plainly, search.Step, fun () -> words)
            let isSolvable = space.Unobserved(search.Start(pairs).Succeeds)
            let mutable deepest = if isSolvable then 0 else 12
            while isSolvable && not (let depth = deepest in space.Unobserved(fun () -> trace.Succeeds(pairs, depth))) do
                deepest <- deepest + 1 + deepest / 4
            trace.Succeeds(pairs, deepest)
