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
/// and a sum sheds the patterns that have values. The ways of a branch give some pattern different values, so no matcher
/// is found twice.
[<Sealed>]
type internal Matcher(space: Workspace, purpose: Purpose) =
    let mutable pairs: Pair list = []
    let mutable commuted: Pair list = []
    let mutable sums: OpenSum list = []

    let valueOf (pattern: Node) : Node = if pattern.IsGround then pattern else pattern.Binding

    let mayMatch (pattern: Node) (subject: Node) : bool =
        match valueOf pattern with
        | null -> not pattern.IsRigid || Identity.same pattern.Symbol subject.Symbol
        | value -> Identity.same value subject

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
            mayMatch pattern.Children[0] subject.Children[first]
            && mayMatch pattern.Children[1] subject.Children[1 - first]
        if Identity.same subject.Children[0] subject.Children[1] || not (fits 1) then
            pairs <- straight pattern subject pairs
        elif not (fits 0) then
            pairs <- crossed pattern subject pairs
        else
            commuted <- struct (pattern, subject) :: commuted

    let matchPair (pattern: Node) (subject: Node) : bool =
        if not (mayMatch pattern subject) then
            space.Clash(
                (match valueOf pattern with
                 | null -> pattern
                 | value -> value),
                subject
            )
        else
            if isNull (valueOf pattern) then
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

    /// Takes the patterns that have values out of both sides. None if the subject lacks one of those values.
    let shed (sum: OpenSum) : OpenSum option =
        space.Meter.Spend(sum.Patterns.Length + sum.Subjects.Length)
        let known, unknown = ResizeArray<Node>(), ResizeArray<Node> sum.Patterns.Length
        for pattern in sum.Patterns do
            match valueOf pattern with
            | null -> unknown.Add pattern
            | _ when known.Count > sum.Subjects.Length -> ()
            | value -> known.AddRange(Multiset.summands sum.Symbol value)
        if unknown.Count = sum.Patterns.Length then
            Some sum
        else
            let taken = known.ToArray()
            Multiset.sort (Span taken)
            let rest = Multiset.without taken sum.Subjects
            if rest.Length + taken.Length = sum.Subjects.Length then
                Some { sum with Patterns = unknown.ToArray(); Subjects = rest }
            else
                None

    let sizesFit (sum: OpenSum) : bool =
        let mutable rigid = 0
        for pattern in sum.Patterns do
            if pattern.IsRigid then rigid <- rigid + 1
        if rigid = sum.Patterns.Length then
            rigid = sum.Subjects.Length
        else
            (if isNull sum.Symbol.Unit then sum.Patterns.Length else rigid) <= sum.Subjects.Length

    let reduce (sum: OpenSum) : bool =
        match shed sum with
        | Some rest when sizesFit rest ->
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

    /// Of the rigid patterns that come first in their sums, the one with the fewest subjects to try.
    let mostConstrained (all: OpenSum list) : (OpenSum * Node * Node[]) option =
        let candidates (sum: OpenSum) (pattern: Node) : OpenSum * Node * Node[] =
            let subjects = ResizeArray()
            for struct (subject, _) in Multiset.counted sum.Subjects do
                if Identity.same subject.Symbol pattern.Symbol then
                    subjects.Add subject
            sum, pattern, subjects.ToArray()
        match
            all
            |> List.choose (fun sum -> sum.Patterns |> Array.tryFind _.IsRigid |> Option.map (candidates sum))
        with
        | [] -> None
        | choices -> Some(choices |> List.minBy (fun (_, _, subjects) -> subjects.Length))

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
            match mostConstrained left with
            | Some(sum, pattern, subjects) ->
                Move.Branch(
                    sum.Pair,
                    subjects
                    |> Array.map (fun subject -> { Pairs = [ struct (pattern, subject) ]; Commuted = []; Sums = left })
                )
            | None -> distribute left

    member matcher.Search(pairs: Pair list) : Backtracker<MatchGoals> =
        Backtracker(space, matcher.Step, Matcher.Goals pairs)
