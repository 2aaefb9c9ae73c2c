namespace Mgu.Core.Equational

open System.Collections.Generic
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

    let hasGroundSide (struct (left: Node, right: Node)) : bool = left.IsGround || right.IsGround
    let symbolOf (struct (left: Node, _: Node)) : Symbol = left.Symbol

    /// Whether the pairs are sums of variables and ground terms, all with one symbol.
    let isElementary (pairs: Pair list) : bool =
        let plain (sum: Node) : bool = sum.Children |> Array.forall (fun node -> node.IsVariable || node.IsGround)
        let fits (sum: Node) : bool = Identity.same sum.Symbol (symbolOf pairs.Head) && plain sum
        Theories.isBetweenSums pairs.Head
        && pairs |> List.forall (fun (struct (left, right)) -> fits left && fits right)

    /// Hands the pairs with a ground side to the matcher.
    let startMatching (goals: UnifyGoals) (pairs: Pair list) : Move<UnifyGoals> =
        let ground, others = List.partition hasGroundSide pairs
        let orient (struct (left: Node, right: Node)) : Pair = if right.IsGround then left, right else right, left
        Move.Next { goals with Matching = Some(MatchGoals.Of(List.map orient ground, [])); Work = others }

    /// Branches where there are likely to be the fewest ways: sums go last, all those with one symbol together.
    let branch (goals: UnifyGoals) (pairs: Pair list) : Move<UnifyGoals> =
        let chosen, rest =
            match List.partition Theories.isBetweenSums pairs with
            | sums, pair :: others -> [ pair ], others @ sums
            | sums, [] -> sums |> List.partition (symbolOf >> Identity.same (symbolOf sums.Head))
        let isFinal = purpose.IsAnswer && not goals.Entangled && isElementary pairs
        let admits (placement: Placement) : bool = Simplifier.Admits(space, symbolOf chosen.Head, placement)
        let take (way: Way) : UnifyGoals =
            let unassigned = if way.Assignment.IsSome then space.Adopt(way.Assignment.Value, isFinal) else []
            { goals with Work = unassigned @ way.Pairs @ rest; Entangled = true }
        Move.Branch(chosen.Head, Theories.branch space.Meter admits chosen |> Seq.map take)

    /// A search that neither splits nor filters.
    member search.Plain(pairs: Pair list) : Backtracker<UnifyGoals> =
        Backtracker(space, search.Step, { Matching = None; Work = pairs; Entangled = true; Later = [] })

    /// Finds all the unifiers of a group, and branches on those that are most general on the variables.
    member private search.Filter(goals: UnifyGoals, pairs: Pair list, variables: Node[]) : Move<UnifyGoals> =
        let keptBefore = space.KeptNodes
        let found = ResizeArray<Node[] * int>()
        let distinct = HashSet<Node> HashIdentity.Reference
        let solutions = search.Plain pairs
        while solutions.MoveNext() do
            let values = space.Keep(Array.map space.Resolve variables)
            if distinct.Add values then
                found.Add((values.Children, space.VariableCount))
            EquationalLimits.candidates.Check found.Count
        space.KeptNodes <- keptBefore
        let adopt (place: int) : UnifyGoals =
            let values, variableCount = found[place]
            space.VariableCount <- variableCount
            for i in 0 .. values.Length - 1 do
                if not (Identity.same variables[i] values[i]) then
                    space.Bind(variables[i], values[i])
            { goals with Work = [] }
        // Variables that were bound on the way here occur in no value, so the matcher does not meet their bindings.
        Move.Branch(pairs.Head, Subsumption.minimal space (Array.map fst (found.ToArray())) |> Seq.map adopt)

    member private search.Separate(goals: UnifyGoals, pairs: Pair list) : Move<UnifyGoals> =
        if minimize && hasHidden && not (Components.variables space pairs |> Array.forall isVisible.Contains) then
            search.Filter(goals, pairs, visible)
        else
            match Components.split space pairs with
            | first :: (_ :: _ as others) ->
                if others |> List.forall (fun group -> search.Plain(group).Succeeds()) then
                    Move.Next { goals with Work = first; Later = others @ goals.Later }
                else
                    Move.Dead
            | _ when List.exists hasGroundSide pairs -> startMatching goals pairs
            | _ when purpose.IsCount && isElementary pairs ->
                Move.Times(StickelSystem(space.Meter, pairs).Count(), { goals with Work = [] })
            | _ when minimize && not (isElementary pairs) ->
                search.Filter(goals, pairs, Components.variables space pairs)
            | _ -> branch goals pairs

    member private search.Step(goals: UnifyGoals) : Move<UnifyGoals> =
        match goals.Matching with
        | Some matching ->
            let within (next: MatchGoals) : UnifyGoals = { goals with Matching = Some next }
            match (if goals.Work.IsEmpty && not goals.Entangled then lastMatcher else matcher).Step matching with
            | Move.Solved -> search.Step { goals with Matching = None }
            | Move.Dead -> Move.Dead
            | Move.Next next -> Move.Next(within next)
            | Move.Times(factor, next) -> Move.Times(factor, within next)
            | Move.Branch(pair, ways) -> Move.Branch(pair, Seq.map within ways)
        | None ->
            match (if goals.Work.IsEmpty then Some [] else simplifier.Run goals.Work), goals.Later with
            | None, _ -> Move.Dead
            | Some [], [] -> Move.Solved
            | Some [], next :: later ->
                space.Settle()
                Move.Next { Matching = None; Work = next; Entangled = false; Later = later }
            | Some pairs, _ when not goals.Entangled -> search.Separate(goals, pairs)
            | Some pairs, _ -> if List.exists hasGroundSide pairs then startMatching goals pairs else branch goals pairs

    member search.Start(pairs: Pair list) : Backtracker<UnifyGoals> =
        Backtracker(space, search.Step, { Matching = None; Work = pairs; Entangled = false; Later = [] })
