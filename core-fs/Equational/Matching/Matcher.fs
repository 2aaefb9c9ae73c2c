namespace Mgu.Core.Equational

open System
open System.Numerics
open Mgu.Core

/// Matching modulo the theories: do all that needs no choice, and then choose where the ways are fewest. Subjects are
/// never looked into for bindings, so their variables are constants. The ways of a branch give some pattern different
/// values, so no matcher is found twice. `nesting` is how many look-aheads this matcher works for.
[<Sealed>]
type internal Matcher private (space: Workspace, purpose: Purpose, nesting: int) =
    /// A look-ahead has matchers of its own, so this bounds the stack.
    [<Literal>]
    static let DeepestLookAhead = 3

    /// Sums with this many arguments in all are shared out together, even if they have no variable in common.
    [<Literal>]
    static let FewArguments = 24

    let meter, bindings = space.Meter, space.Bindings
    let propagation = MatchPropagation space
    let succeeds (goals: MatchGoals) : bool = Matcher(space, Purpose.Continue, nesting + 1).Search(goals).Succeeds()
    let lookAhead = LookAhead(space, succeeds)
    /// When counting: the step from which it is worth looking for independent goals again.
    let mutable nextSplit = 0L

    let mutable startsGreedily = false
    let mutable watched: (Node * bool)[] = [||]
    let mutable modest: Node option = None

    /// Each collapsed pattern takes its survivor's value. One that is no sum came from another branch too.
    let finish (collapsed: Collapsed list) : Move<MatchGoals> =
        let takes (value: Node) (pattern: Node) : bool =
            if (bindings.ValueOf pattern).IsNone then
                space.Bind(pattern, value)
            Identity.same (bindings.ValueOf pattern).Value value
        let holds (entry: Collapsed) : bool =
            let parts = entry.Survivor.Children |> Array.map bindings.ValueOf
            let value =
                if Identity.same entry.Survivor.Symbol entry.Sum && Array.forall ValueOption.isSome parts then
                    Flat.ofTerms space.Nodes entry.Sum (ReadOnlySpan(Array.map ValueOption.get parts))
                else
                    (bindings.ValueOf entry.Survivor).Value
            Identity.same value.Symbol entry.Sum && takes value entry.Survivor && takes value entry.Pattern
        if List.forall holds collapsed then
            lookAhead.Progress()
            Move.Solved
        else
            Move.Dead

    let without (goal: 'Goal) (all: 'Goal list) : 'Goal list = all |> List.filter (Identity.same goal >> not)

    /// A pattern that may collapse takes one argument of the sum, or none, or else it collapses to something that takes
    /// several. So it is never tried against each part of the sum.
    let placeCollapsing (goals: MatchGoals) (sum: AcGoal) (pattern: Node) : Move<MatchGoals> =
        let symbol = sum.Pool.Symbol
        let taking (value: Node) : MatchGoals = { goals with Pairs = [ struct (pattern, value) ] }
        let struct (_, arguments) = sum.Pool.Candidates(pattern, 1, Int32.MaxValue)
        let ways =
            seq {
                yield! Seq.map taking arguments
                if Extent.mayVanish symbol pattern then
                    taking symbol.Unit.Value
                for survivor, vanishing in (if sum.Left > 1 then Collapse.survivors pattern else Seq.empty) do
                    if Identity.same survivor.Symbol symbol || Extent.most symbol survivor > 1 then
                        {
                            goals with
                                Pairs = vanishing
                                Sums = AcGoal.collapsing space pattern survivor sum :: without sum goals.Sums
                                Collapsed = { Pattern = pattern; Survivor = survivor; Sum = symbol } :: goals.Collapsed
                        }
            }
        Move.Branch(sum.Pair, ways)

    /// Shares out the subjects of the smallest sum, and of those with its symbol that depend on it.
    let share (goals: MatchGoals) : Move<MatchGoals> =
        let smallest = goals.Sums |> List.minBy _.Left
        let alike = goals.Sums |> List.filter (fun sum -> Identity.same sum.Pool.Symbol smallest.Pool.Symbol)
        let chosen =
            if alike.Length = 1 || (alike |> List.sumBy _.Left) <= FewArguments then
                alike
            else
                Components.group space _.IsVariable (fun (sum: AcGoal) -> sum.Others) alike
                |> List.pick (fst >> Some >> Option.filter (List.exists (Identity.same smallest)))
        let rest = {
            goals with
                Sums = goals.Sums |> List.filter (fun sum -> not (List.exists (Identity.same sum) chosen))
        }
        let matching = AcMatching(space, smallest.Pool.Symbol, List.toArray chosen)
        let isUnwatched = propagation.Guard.IsNone
        let isLast =
            rest.Sums.IsEmpty && rest.Words.IsEmpty && rest.Collapsed.IsEmpty && isUnwatched && matching.IsPlain
        if isLast && purpose.IsCount then
            Move.Times(matching.Count(), rest)
        else
            let adopt (way: AcAssignment) = { rest with Pairs = space.Adopt(way, isLast && purpose.IsAnswer) }
            Move.Branch(smallest.Pair, Seq.map adopt (matching.Ways isUnwatched))

    /// A variable that the guard reads takes its part of a sum alone, so that a refusal spares all the ways to share out
    /// the rest.
    let shareWatchedFirst (goals: MatchGoals) : Move<MatchGoals> =
        let byWatched (sum: AcGoal) : Move<MatchGoals> option =
            let taking (variable: Node) (value: Node) = { goals with Pairs = [ struct (variable, value) ] }
            watched
            |> Array.tryFind (fun (variable, _) -> List.contains variable sum.Others)
            |> Option.map (fun (variable, isOperand) ->
                let most = if isOperand then 1 else sum.Left
                Move.Branch(sum.Pair, AcGoal.partsFor space sum variable most |> Seq.map (taking variable)))
        List.tryPick byWatched goals.Sums |> Option.defaultWith (fun () -> share goals)

    /// Whether variables can be counted without being bound, since nothing else looks at them.
    let areUnread (goals: MatchGoals) (takesAny: Node -> bool) (patterns: seq<Node>) : bool =
        purpose.IsCount
        && goals.Collapsed.IsEmpty
        && patterns
           |> Seq.forall (fun pattern -> takesAny pattern && not (goals.Repeated.Value.Contains pattern))

    let segment (goals: MatchGoals) (word: WordGoal) : Move<MatchGoals> =
        let others = without word goals.Words
        if areUnread goals (WordGoal.takesAny space word) word.Open then
            Move.Times(WordGoal.count space word, { goals with Words = others })
        elif word.Stop = word.First + 1 then
            Move.Next {
                goals with
                    Words = others
                    Pairs = [ struct (word.Patterns[word.First], WordGoal.letters space word) ]
            }
        else
            Move.Branch(
                word.Pair,
                WordGoal.byLength space word |> Seq.map (fun cut -> { goals with Words = cut @ others })
            )

    /// The one variable of a sum takes all that is left.
    let close (goals: MatchGoals) (sum: AcGoal) : Move<MatchGoals> =
        let rest = { goals with Sums = without sum goals.Sums }
        if areUnread goals (AcGoal.takesAny space sum) sum.Others then
            Move.Next rest
        else
            let value = Flat.ofParts space.Nodes sum.Pool.Symbol (ReadOnlySpan(sum.Pool.Remaining sum.Left))
            Move.Next { rest with Pairs = [ struct (sum.Others.Head, value) ] }

    /// The move, but with one way before the others, which are only worked out if that one fails.
    let preferring (pair: Pair) (way: MatchGoals option) (otherwise: unit -> Move<MatchGoals>) : Move<MatchGoals> =
        let others () : seq<MatchGoals> =
            match otherwise () with
            | Move.Branch(_, ways) -> ways
            | Move.Next only -> [ only ]
            | _ -> []
        if way.IsSome then
            Move.Branch(pair, Seq.append [ way.Value ] (Seq.delay others))
        else
            otherwise ()

    let byChoice (goals: MatchGoals) : Move<MatchGoals> option =
        goals.Choices
        |> List.tryHead
        |> Option.map (fun (pair, ways) ->
            Move.Branch(pair, ways |> List.map (fun way -> { goals with Pairs = way; Choices = goals.Choices.Tail })))

    let bySinglePattern (goals: MatchGoals) : Move<MatchGoals> option =
        AcGoal.mostConstrained goals.Sums
        |> Option.map (fun (sum, pattern, subjects) ->
            Move.Branch(
                sum.Pair,
                subjects |> Seq.map (fun subject -> { goals with Pairs = [ struct (pattern, subject) ] })
            ))

    let byAnchor (goals: MatchGoals) : Move<MatchGoals> option =
        goals.Words
        |> List.tryFind (fun word -> WordGoal.firstAnchor space word >= 0)
        |> Option.map (fun word ->
            let others = without word goals.Words
            let way (pairs: Pair list, cut: WordGoal list) = { goals with Pairs = pairs; Words = cut @ others }
            Move.Branch(word.Pair, WordGoal.byAnchor space word (WordGoal.firstAnchor space word) |> Seq.map way))

    let byCollapse (goals: MatchGoals) : Move<MatchGoals> option =
        goals.Sums
        |> List.tryPick (fun sum -> sum.Others |> List.tryFind _.MayCollapse |> Option.map (placeCollapsing goals sum))

    /// A word of n letters has polynomially many cuts, and a sum exponentially many, so words go first.
    let byVariables (goals: MatchGoals) : Move<MatchGoals> =
        match
            goals.Words, goals.Sums |> List.tryFind (fun sum -> sum.Spare.IsNone && sum.Others.Tail.IsEmpty), goals.Sums
        with
        | _ :: _, _, _ ->
            let word = goals.Words |> List.minBy (fun word -> word.Stop - word.First)
            let isFree (pattern: Node) : bool =
                WordGoal.takesAny space word pattern && not (goals.Repeated.Value.Contains pattern)
            let cut =
                if startsGreedily && word.Stop > word.First + 1 && Array.forall isFree word.Open then
                    WordGoal.evenly space word
                else
                    None
            preferring
                word.Pair
                (cut |> Option.map (fun parts -> { goals with Words = parts @ without word goals.Words }))
                (fun () -> segment goals word)
        | [], Some waiting, _ -> close goals waiting
        | [], None, [] -> finish goals.Collapsed
        | [], None, sum :: _ ->
            let isFree (pattern: Node) : bool =
                AcGoal.takesAny space sum pattern
                && (goals.Sums.Tail.IsEmpty || not (goals.Repeated.Value.Contains pattern))
            let values =
                if startsGreedily && List.forall isFree sum.Others then
                    AcGoal.greedily space modest sum
                else
                    None
            preferring
                sum.Pair
                (values |> Option.map (fun pairs -> { goals with Pairs = pairs; Sums = goals.Sums.Tail }))
                (fun () -> shareWatchedFirst goals)

    let choose (goals: MatchGoals) : Move<MatchGoals> =
        byChoice goals
        |> Option.orElseWith (fun () -> bySinglePattern goals)
        |> Option.orElseWith (fun () -> byAnchor goals)
        |> Option.orElseWith (fun () -> byCollapse goals)
        |> Option.defaultWith (fun () -> byVariables goals)

    /// Independent goals are counted apart, and the counts multiply. The search goes on with the largest, so the others
    /// nest no deeper than the logarithm of the pattern's size.
    let countApart (goals: MatchGoals) : Move<MatchGoals> =
        let start = meter.Spent
        let groups = MatchGoals.independent space goals
        nextSplit <- meter.Spent + 4L * (meter.Spent - start)
        let count (group: MatchGoals) : BigInteger = Matcher(space, purpose, nesting).Search(group).Count()
        match groups with
        | [ _ ] -> choose goals
        | _ when not (List.forall succeeds groups) -> Move.Dead
        | _ ->
            Move.Times(
                groups.Tail |> List.fold (fun product group -> product * count group) BigInteger.One,
                groups.Head
            )

    new(space: Workspace, purpose: Purpose) = Matcher(space, purpose, 0)

    /// Is told each variable as it is bound, and ends the branch if it returns false.
    member _.Guard
        with set (guard: (Node -> bool) option) = propagation.Guard <- guard

    /// The variables whose values the guard may refuse, each with whether it refuses all but single operands.
    member _.Watched
        with set (variables: (Node * bool)[]) = watched <- variables

    /// For a caller that wants one matcher: the first is one that takes little work, and may come again. It splits a sum
    /// or a word into halves, so that a rule such as `-(X + Y) => -X + -Y` takes n log n time, and not n².
    member _.StartsGreedily
        with set (value: bool) = startsGreedily <- value

    /// A variable that gets just one argument of a long sum in that first matcher, if a gap can take the rest.
    member _.Modest
        with set (variable: Node option) = modest <- variable

    member _.Step(goals: MatchGoals) : Move<MatchGoals> =
        match propagation.Run goals with
        | ValueNone -> Move.Dead
        | ValueSome { Choices = []; Sums = []; Words = [] } -> finish goals.Collapsed
        | ValueSome left when nesting < DeepestLookAhead && lookAhead.IsHopeless left -> Move.Dead
        | ValueSome left when
            purpose.IsCount
            && meter.Spent >= nextSplit
            && left.Collapsed.IsEmpty
            && MatchGoals.hasSeveralParts left
            ->
            countApart left
        | ValueSome left -> choose left

    member matcher.Search(goals: MatchGoals) : Backtracker<MatchGoals> =
        lookAhead.Progress()
        Backtracker(space, matcher.Step, goals)

    member matcher.Search(pairs: Pair list) : Backtracker<MatchGoals> = matcher.Search(MatchGoals.create meter pairs)
