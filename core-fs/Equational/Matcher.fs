namespace Mgu.Core.Equational

open System
open Mgu.Core
open Mgu.Core.Terms

/// What a matcher has yet to do.
[<NoEquality; NoComparison>]
type internal MatchGoals = {
    Pairs: Pair list
    /// Commutative patterns that fit their subjects both ways round.
    Commuted: Pair list
    Sums: OpenSum list
}

/// Matching modulo C, AC and ACU. Subjects are never looked into for bindings, so their variables are constants.
///
/// Each pattern that is met is bound to its subject, variable or not. A repeated subpattern then costs one comparison,
/// and a sum sheds the patterns that have values. The ways of a branch give some pattern different values, so no
/// matcher is found twice.
[<Sealed>]
type internal Matcher(space: Workspace, purpose: Purpose) =
    let mutable pairs: Pair list = []
    let mutable commuted: Pair list = []
    let mutable sums: OpenSum list = []

    let straight (pattern: Node) (subject: Node) (rest: Pair list) : Pair list =
        let mutable all = rest
        for i in pattern.Children.Length - 1 .. -1 .. 0 do
            all <- struct (pattern.Children[i], subject.Children[i]) :: all
        all

    let crossed (pattern: Node) (subject: Node) (rest: Pair list) : Pair list =
        struct (pattern.Children[0], subject.Children[1])
        :: struct (pattern.Children[1], subject.Children[0])
        :: rest

    let commute (pattern: Node) (subject: Node) : unit =
        let fits (first: int) : bool =
            Pattern.mayMatch pattern.Children[0] subject.Children[first]
            && Pattern.mayMatch pattern.Children[1] subject.Children[1 - first]
        if Identity.same subject.Children[0] subject.Children[1] || not (fits 1) then
            pairs <- straight pattern subject pairs
        elif not (fits 0) then
            pairs <- crossed pattern subject pairs
        else
            commuted <- struct (pattern, subject) :: commuted

    let matchPair (pattern: Node) (subject: Node) : bool =
        if not (Pattern.mayMatch pattern subject) then
            space.Clash(
                (match Pattern.valueOf pattern with
                 | null -> pattern
                 | value -> value),
                subject
            )
        else
            if isNull (Pattern.valueOf pattern) then
                space.Bind(pattern, subject)
                if pattern.IsSum then
                    let subjects = Multiset.summands pattern.Symbol subject
                    sums <-
                        {
                            Pair = struct (pattern, subject)
                            Symbol = pattern.Symbol
                            Patterns = pattern.Children
                            Subjects = subjects
                        }
                        :: sums
                elif not pattern.IsVariable then
                    space.Note(StepKind.Decompose, pattern, subject)
                    if pattern.Symbol.IsCommutative then
                        commute pattern subject
                    else
                        pairs <- straight pattern subject pairs
            true

    let reduce (sum: OpenSum) : bool =
        match OpenSum.shed space.Meter sum with
        | Some rest when OpenSum.sizesFit rest ->
            match rest.Patterns with
            | [||] -> ()
            | [| only |] -> pairs <- struct (only, space.Nodes.Sum(rest.Symbol, ReadOnlySpan rest.Subjects)) :: pairs
            | _ -> sums <- rest :: sums
            true
        | _ -> let struct (pattern, subject) = sum.Pair in space.Clash(pattern, subject)

    /// Does all that needs no choice. False on a clash.
    let propagate () : bool =
        let mutable alive = true
        let mutable going = true
        while alive && going do
            match pairs with
            | struct (pattern, subject) :: rest ->
                space.Meter.Spend 2
                pairs <- rest
                alive <- matchPair pattern subject
            | [] ->
                let earlier = sums
                sums <- []
                for sum in earlier do
                    alive <- alive && reduce sum
                going <- not pairs.IsEmpty
        alive

    let distribute (all: OpenSum list) : Move<MatchGoals> =
        let smallest = all |> List.minBy (fun sum -> sum.Subjects.Length)
        let chosen, others = all |> List.partition (fun sum -> Identity.same sum.Symbol smallest.Symbol)
        let problem = SumMatch(space, smallest.Symbol, List.toArray chosen)
        let isLast = others.IsEmpty && problem.OnlyVariables
        let remaining (pairs: Pair list) : MatchGoals = { Pairs = pairs; Commuted = []; Sums = others }
        if isLast && purpose = Purpose.Count then
            Move.Times(problem.Count(), remaining [])
        else
            Move.Branch(smallest.Pair, problem.Ways(isLast && purpose = Purpose.Answer, remaining))

    static member Goals(pairs: Pair list) : MatchGoals = { Pairs = pairs; Commuted = []; Sums = [] }

    member _.Step(goals: MatchGoals) : Move<MatchGoals> =
        pairs <- goals.Pairs
        commuted <- goals.Commuted
        sums <- goals.Sums
        match propagate (), commuted, sums with
        | false, _, _ -> Move.Dead
        | true, [], [] -> Move.Solved
        | true, (struct (pattern, subject) as pair) :: others, left ->
            let way (pairs: Pair list) : MatchGoals = { Pairs = pairs; Commuted = others; Sums = left }
            Move.Branch(pair, [| way (straight pattern subject []); way (crossed pattern subject []) |])
        | true, [], left ->
            match OpenSum.mostConstrained space.Meter left with
            | Some(sum, pattern, subjects) ->
                Move.Branch(
                    sum.Pair,
                    subjects
                    |> Array.map (fun subject -> { Pairs = [ struct (pattern, subject) ]; Commuted = []; Sums = left })
                )
            | None -> distribute left

    member matcher.Search(pairs: Pair list) : Backtracker<MatchGoals> =
        Backtracker(space, matcher.Step, Matcher.Goals pairs)
