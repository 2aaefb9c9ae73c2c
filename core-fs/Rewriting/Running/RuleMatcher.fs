namespace Mgu.Core.Rewriting

open System
open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Terms
open Mgu.Core.Equational

/// A rule's left side among the nodes of one run.
[<NoEquality; NoComparison>]
type private RulePattern = {
    Rule: int
    Left: Node
    /// The left side with gaps for what it leaves alone of a longer sum or word.
    Extended: Node
    Variables: Node[]
    /// For a rule with a term on its right, and a part on its left that may be a unit: that term.
    Right: Node option
    Needs: Needs
    /// A summand of the left side that the right side only passes on, so that nothing is gained by giving it more.
    PassedOn: Node option
    /// For a word whose every instance has as many letters: that number; otherwise 0.
    Width: int
    /// The last long word that it was tried on, and at how many of its first places it did not apply.
    mutable Tried: Node[]
    mutable Barren: int
    Goals: MatchGoals
    /// The variables that guards read, each with whether it stands for one operand.
    Watched: (Node * bool)[]
    /// Those of the second kind, with the symbols of the sums and words that they stand in.
    Operands: (Node * Symbol)[]
}

/// The matches of one rule that are being listed. It has bindings of its own, since conditions match too.
[<NoEquality; NoComparison>]
type private Cursor<'Term> = {
    Space: Workspace
    Matcher: Matcher
    mutable Pattern: RulePattern
    mutable Root: Node
    mutable Subject: Occurrence<'Term>
    mutable Search: Backtracker<MatchGoals>
    Start: Checkpoint
}

/// What a rule's matches are wanted for.
[<RequireQualifiedAccess>]
type internal Wanted =
    /// One will do, so one that is quick to find comes first, and may come again.
    | OneMatch
    | EachMatch
    /// Each, as if every guard held.
    | EachUnguarded

/// Matches rules modulo the theory, with extension: a left side with an associative root also matches a part of a longer
/// sum or word.
[<Sealed>]
type internal RuleMatcher<'Term>(rules: CompiledRules<'Term>, meter: Meter, wanted: Wanted) =
    [<Literal>]
    static let ShortWord = 8

    let theory = rules.Theory
    let importer = Importer(theory, meter)
    let occurrences = Occurrences(theory, importer, RemembersTerms = not rules.IsPure)
    let table = importer.Space.Nodes
    let before, after = importer.Space.Fresh 0, importer.Space.Fresh 0
    let replacement = Replacement table
    let patterns = Array.zeroCreate<RulePattern option> rules.Rules.Length
    let cursors = ResizeArray<Cursor<'Term>>()
    let mutable opened = 0
    let symbols = ResizeArray<int>()
    let nothing: Occurrence<'Term> = Occurrence.empty Unchecked.defaultof<'Term>
    let mutable summarized: Node voption = ValueNone
    let mutable offered = Unchecked.defaultof<Needs>

    let patternOf (number: int) : RulePattern =
        if patterns[number].IsNone then
            let rule = rules.Rules[number]
            let left = importer.Run rule.Rule.Left
            let symbol, parts = left.Symbol, left.Children
            let extended =
                if not rule.IsExtended then
                    left
                else
                    Flat.ofTerms
                        table
                        symbol
                        (ReadOnlySpan(if symbol.MakesSums then [| left; after |] else [| before; left; after |]))
            let hasUnit = importer.Space.Holds(left, Extent.mayLoseArgument)
            let passedOn =
                if symbol.MakesSums && rule.Rule.IsPlain then
                    Flat.parts symbol (importer.Run rule.Rule.Right.Value) |> Array.tryFind _.IsVariable
                else
                    None
            let watched = [|
                for guard in rule.Rule.Guards |> List.sortBy (_.TakesOperands >> not) do
                    for variable in guard.Variables -> importer.NodeOf variable, guard.TakesOperands
            |]
            let operands = ResizeArray<Node * Symbol>()
            let noteOperands (node: Node) : bool =
                for child in (if node.Symbol.MakesSums || node.Symbol.MakesWords then node.Children else [||]) do
                    if
                        watched |> Array.exists (fun (variable, isOperand) -> isOperand && Identity.same variable child)
                    then
                        operands.Add((child, node.Symbol))
                true
            if Array.exists snd watched then
                importer.Space.Walk(left, noteOperands)
            patterns[number] <-
                Some {
                    Rule = number
                    Left = left
                    Extended = extended
                    Variables = Array.map importer.NodeOf rule.Variables
                    Right = if hasUnit then Option.map importer.Run rule.Rule.Right else None
                    Needs = Needs.Of left
                    PassedOn = passedOn
                    Width =
                        if symbol.MakesWords && Array.forall (Extent.isSingle symbol) parts then
                            parts.Length
                        else
                            0
                    Tried = [||]
                    Barren = 0
                    Goals = MatchGoals.create meter [ struct (extended, extended) ]
                    Watched = watched
                    Operands = operands.ToArray()
                }
        patterns[number].Value

    let mayMatch (pattern: RulePattern) (subject: Node) : bool =
        if not (summarized.IsSome && Identity.same summarized.Value subject) then
            let parts = subject.Children
            summarized <- ValueSome subject
            offered <- Unchecked.defaultof<Needs>
            for i in 0 .. parts.Length - 1 do
                offered <- offered.With(parts[i].Symbol.Id, i > 0 && Identity.same parts[i - 1] parts[i])
        pattern.Needs.AreMetBy offered

    /// Runs the guards for which this variable is the last to get its value. They see terms that equal the subject's.
    let guard (space: Workspace) (pattern: RulePattern) (variable: Node) : bool =
        let rule = rules.Rules[pattern.Rule]
        let valueAt (slot: int) : 'Term =
            match space.Bindings.TryFind pattern.Variables[slot] with
            | ValueSome value -> occurrences.TermLike value
            | ValueNone -> rule.Holes[slot]
        let isDue (guard: Guard<'Term>) : bool =
            let read =
                if guard.Variables.Length = 0 then
                    pattern.Variables
                else
                    Array.map importer.NodeOf guard.Variables
            Array.contains variable read
            && read |> Array.forall (fun other -> (space.Bindings.TryFind other).IsSome)
        let isOneOperand (operand: Node, symbol: Symbol) : bool =
            not (Identity.same operand variable)
            || (Flat.parts symbol (space.Bindings.TryFind variable).Value).Length = 1
        Array.forall isOneOperand pattern.Operands
        && rule.Rule.Guards
           |> List.forall (fun guard -> not (isDue guard) || guard.Holds(rules.MatchOf(pattern.Rule, valueAt)))

    /// With units, a left side may match the unit alone, or a match may make both sides equal. Those are no steps: with
    /// them, `X + X => X` would never end.
    let isIdle (cursor: Cursor<'Term>) : bool =
        let pattern = cursor.Pattern
        (pattern.Right.IsSome || pattern.Left.MayCollapse)
        && (replacement.Start(fun variable -> (cursor.Space.Bindings.TryFind variable).Value)
            let left = replacement.Run pattern.Left
            Flat.isUnit pattern.Left.Symbol left
            || pattern.Right.IsSome && Identity.same left (replacement.Run pattern.Right.Value))

    /// A word often differs from the last only around the last step. A rule of fixed width that failed at a place fails
    /// again while the letters there are the same, so the gap before it may start further on.
    let resumesOn (cursor: Cursor<'Term>) : bool =
        wanted.IsOneMatch
        && cursor.Pattern.Width > 0
        && Identity.same cursor.Root cursor.Pattern.Extended
        && cursor.Subject.Arguments.Length > ShortWord

    let barrenPlaces (pattern: RulePattern) (letters: Node[]) : int =
        let most = min (pattern.Barren + pattern.Width - 1) (min letters.Length pattern.Tried.Length)
        let mutable same = 0
        while same < most && Identity.same letters[same] pattern.Tried[same] do
            same <- same + 1
        max 0 (same - pattern.Width + 1)

    let noteBarren (cursor: Cursor<'Term>) (hasMatch: bool) : unit =
        if resumesOn cursor then
            cursor.Pattern.Tried <- cursor.Subject.Node.Children
            cursor.Pattern.Barren <- if hasMatch then cursor.Space.Gaps.LengthOf before else cursor.Pattern.Tried.Length

    let waits (cursor: Cursor<'Term>) : bool =
        wanted.IsOneMatch
        && rules.Rules[cursor.Pattern.Rule].IsExtended
        && rules.Book.Rules[cursor.Pattern.Rule].IsConditional

    let locate (cursor: Cursor<'Term>) (withGaps: bool) : NodeMap<Occurrence<'Term>> =
        occurrences.Locate(cursor.Space, [| cursor.Root, cursor.Subject |], withGaps)

    let fillGaps
        (pattern: RulePattern)
        (located: NodeMap<Occurrence<'Term>>)
        (values: Occurrence<'Term>[])
        (slots: int)
        : unit =
        if rules.Rules[pattern.Rule].IsExtended then
            let first = slots + pattern.Variables.Length
            values[first] <- located.TryFind before |> ValueOption.defaultValue nothing
            values[first + 1] <- located.TryFind after |> ValueOption.defaultValue nothing

    let newCursor () : Cursor<'Term> =
        RewritingLimits.matches.Check(cursors.Count + 1)
        let space = Workspace(table, KeptNodes = Int32.MaxValue)
        space.Gaps.Add(before, Some 0)
        space.Gaps.Add(after, Some 0)
        {
            Space = space
            Matcher = Matcher(space, Purpose.Continue, StartsGreedily = wanted.IsOneMatch)
            Pattern = Unchecked.defaultof<_>
            Root = before
            Subject = nothing
            Search = Unchecked.defaultof<_>
            Start = space.Checkpoint
        }

    // Bindings are arrays as long as their greatest node, so the patterns that may wait in many cursors come first.
    do
        for number in 0 .. patterns.Length - 1 do
            if rules.Book.Rules[number].NeedsMatcher && rules.Book.Rules[number].IsConditional then
                patternOf number |> ignore

    member _.Importer: Importer<'Term> = importer
    member _.Occurrences: Occurrences<'Term> = occurrences

    /// Whether no match waits.
    member _.IsIdle: bool = opened = 0

    /// The number in the rule set's alphabet.
    member _.SymbolOf(node: Node) : int =
        let id = node.Symbol.Id
        while id >= symbols.Count do
            symbols.Add -1
        if id >= 0 && symbols[id] < 0 then
            symbols[id] <- rules.Alphabet.SymbolOf(importer.ExampleOf node.Symbol)
        if id < 0 then rules.Alphabet.Other else symbols[id]

    /// `IRuleMatcher.Open`.
    member _.Open(rule: int, subject: Occurrence<'Term>) : bool =
        let pattern, guards =
            patternOf rule, (if wanted.IsEachUnguarded then [] else rules.Rules[rule].Rule.Guards)
        let isAlike = Identity.same pattern.Left.Symbol subject.Node.Symbol
        let holdsOfNothing () : bool = guards |> List.forall _.Holds(rules.MatchOf(rule, fun _ -> subject.Term))
        let opens =
            (not isAlike || mayMatch pattern subject.Node)
            && (pattern.Variables.Length > 0 || holdsOfNothing ())
        if opens then
            if opened = cursors.Count then cursors.Add(newCursor ())
            let cursor = cursors[opened]
            opened <- opened + 1
            cursor.Pattern <- pattern
            cursor.Root <- if isAlike then pattern.Extended else pattern.Left
            cursor.Subject <- subject
            cursor.Matcher.Guard <- if guards.IsEmpty then None else Some(guard cursor.Space pattern)
            cursor.Matcher.Watched <- if guards.IsEmpty then [||] else pattern.Watched
            cursor.Matcher.Modest <- pattern.PassedOn
            if pattern.Left.Symbol.MakesWords then
                cursor.Space.Gaps.Add(
                    before,
                    Some(if resumesOn cursor then barrenPlaces pattern subject.Node.Children else 0)
                )
            cursor.Search <- cursor.Matcher.Search { pattern.Goals with Pairs = [ struct (cursor.Root, subject.Node) ] }
        opens

    /// `IRuleMatcher.Next`. After the variables of an extended rule come the two runs that it leaves alone. They cost
    /// their length, so a match that waits for a condition gets them from `Close`.
    member _.Next(values: Occurrence<'Term>[], slots: int) : bool =
        let cursor = cursors[opened - 1]
        let mutable found = cursor.Search.MoveNext()
        while found && isIdle cursor do
            found <- cursor.Search.MoveNext()
        if found then
            let located, variables = locate cursor (not (waits cursor)), cursor.Pattern.Variables
            for slot in 0 .. variables.Length - 1 do
                values[slots + slot] <- (located.TryFind variables[slot]).Value
            fillGaps cursor.Pattern located values slots
        else
            noteBarren cursor false
            opened <- opened - 1
        found

    /// `IRuleMatcher.Close`.
    member _.Close(values: Occurrence<'Term>[], slots: int) : unit =
        opened <- opened - 1
        let cursor = cursors[opened]
        if waits cursor then
            fillGaps cursor.Pattern (locate cursor true) values slots
        noteBarren cursor true
        cursor.Space.Restore cursor.Start
