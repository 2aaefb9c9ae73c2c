namespace Mgu.Core.Rewriting

open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Equational

/// A sum or a word of the subject: the register that holds it, and the symbol of the pattern that it must match.
[<Struct; NoEquality; NoComparison>]
type internal Operands = { At: int; Symbol: int }

/// One step of a match. Registers hold subterms, and places between the letters of a word. The subject is in register 0.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal MatchStep =
    /// The subterm has this free symbol, and its arguments go to the registers from `first` on.
    | Decompose of at: int * symbol: int * first: int * arity: int
    /// The same for a commutative symbol: a choice of two orders.
    | Commute of at: int * symbol: int * first: int
    | Equal of one: int * other: int
    | Build of symbol: int * arguments: int[] * into: int
    /// A choice among the summands with the symbol that are not taken.
    | Summand of sum: Operands * symbol: int * into: int
    /// Takes the summands of a known term.
    | Subtract of sum: Operands * known: int
    /// Gives the summands that are left to `count` variables, in even shares.
    | Share of sum: Operands * first: int * count: int
    /// Gives them to one variable that has several copies. If some `mayRemain`, it gets all that it can.
    | Divide of sum: Operands * into: int * copies: int * mayRemain: bool
    /// Takes any one of them.
    | AnySummand of sum: Operands * into: int
    /// Puts the places of a word's two ends in the registers from `first` on.
    | Ends of word: Operands * first: int
    /// The letter at the place `from`, or if it `scans` a choice among those from there on. It goes to the register
    /// `first`, and the places before and after it to the next two.
    | Letter of word: Operands * symbol: int * from: int * scans: bool * first: int
    /// The letters of a known term come after a place, or `isBefore` it. The place of their other end goes `into`.
    | Adjoin of word: Operands * known: int * place: int * isBefore: bool * into: int
    /// Gives the letters between two places to `count` variables in even shares.
    | Cut of word: Operands * start: int * stop: int * first: int * count: int
    /// With units, both sides of a rule may have one instance, and that is no step.
    | Progress of left: int * right: int

/// What a rule leaves alone of its subject.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Extension =
    /// Its root is not associative.
    | Nothing
    /// Its variables take all the summands.
    | Empty
    | Summands of sum: Operands
    /// Those outside two places. `width` is the number of letters in every instance, or else 0.
    | Letters of word: Operands * start: int * stop: int * width: int

/// What the arguments of an associative root must have for a left side to match.
[<Struct; NoEquality; NoComparison>]
type internal Needs = {
    /// A bit for each symbol, by its number modulo 64.
    Symbols: uint64
    /// Whether a sum has some argument twice.
    Twins: bool
} with

    static member Of(left: Node) : Needs =
        let symbol, parts = left.Symbol, (if left.Symbol.IsAssociative then left.Children else [||])
        let isTwin (struct (part: Node, count: int)) : bool = count > 1 && not (Extent.mayVanish symbol part)
        {
            Symbols =
                parts
                |> Array.fold (fun bits part -> if part.IsRigid then bits ||| (1UL <<< part.Symbol.Id) else bits) 0UL
            Twins = symbol.MakesSums && Seq.exists isTwin (Multiset.counted parts)
        }

    /// The same with one more argument.
    member offered.With(symbol: int, isTwin: bool) : Needs = {
        Symbols = offered.Symbols ||| (1UL <<< symbol)
        Twins = offered.Twins || isTwin
    }

    member needs.AreMetBy(offered: Needs) : bool =
        needs.Symbols &&& ~~~offered.Symbols = 0UL && (offered.Twins || not needs.Twins)

/// A left side as steps in a fixed order (greedy matching, after Eker). It chooses among single summands and letters, and
/// never among the subsets of a sum or the cuts of a word. So it finds a match if there is one, but not every match.
[<NoEquality; NoComparison>]
type internal MatchPlan = {
    Steps: MatchStep[]
    RegisterCount: int
    /// The register of each of the rule's variables.
    Slots: int[]
    Extension: Extension
    Needs: Needs
}

/// Plans one rule. All that has a symbol is matched first. Then each variable of a sum or a word must be known, or forced
/// to take what is left, or else indifferent: it is in no other place and no condition, so that any value will do. One that
/// the rule has only `passedOn` to its result gains nothing by taking more than one summand.
[<Sealed>]
type private Planner(left: Node, isIndifferent: Node -> int -> bool, passedOn: Node[]) =
    let steps, registers = ResizeArray<MatchStep>(), Dictionary<Node, int> HashIdentity.Reference
    let pending = Queue<Node * int>()
    /// Each plans the variables of a sum, or of a stretch of a word, and says whether it could yet.
    let rests = ResizeArray<unit -> bool>()
    let mutable registerCount = 1
    let mutable isPossible = true
    let mutable takesAll = false
    let mutable start = 0
    let mutable stop = 0

    let reserve (count: int) : int =
        registerCount <- registerCount + count
        registerCount - count

    let bindAll (variables: Node list) : int =
        let first = reserve variables.Length
        variables |> List.iteri (fun index variable -> registers[variable] <- first + index)
        first

    let unknownsOf (pattern: Node) : int =
        let found = HashSet<Node> HashIdentity.Reference
        pattern
        |> Tree.walk (fun node ->
            if node.IsVariable && not (registers.ContainsKey node) then
                found.Add node |> ignore
            node.Children)
        found.Count

    /// The register of the instance of a term whose variables are known.
    let build (pattern: Node) : int =
        let visit (node: Node) : Visit<Node, int> =
            let leave (arguments: int[]) : Visit<Node, int> =
                steps.Add(MatchStep.Build(node.Symbol.Id, arguments, registerCount))
                Visit.Done(reserve 1)
            if node.IsVariable then Visit.Done registers[node] else Visit.Needs(node.Children, leave)
        Tree.fold visit pattern

    let restOfSum (sum: Operands) (variables: Node list) (hasGap: bool) () : bool =
        let known, unknown = List.partition registers.ContainsKey variables
        let distinct = List.distinct unknown
        let copies = if distinct.Length = 1 then unknown.Length else 1
        let isForced = distinct.Length = 1 && not hasGap
        let isPlanned =
            isForced
            || copies * distinct.Length = unknown.Length
               && distinct |> List.forall (fun variable -> isIndifferent variable copies)
        if isPlanned then
            for variable in known do
                steps.Add(MatchStep.Subtract(sum, registers[variable]))
            match distinct with
            | [] when hasGap -> ()
            | _ when copies > 1 -> steps.Add(MatchStep.Divide(sum, bindAll distinct, copies, hasGap))
            | [ only ] when hasGap && Array.contains only passedOn ->
                steps.Add(MatchStep.AnySummand(sum, bindAll distinct))
            | _ ->
                steps.Add(MatchStep.Share(sum, bindAll distinct, distinct.Length))
                takesAll <- takesAll || hasGap
        isPlanned

    /// The variables between two places. An end that `isOpen` is that of the whole subject, which they need not reach.
    let restOfWord
        (word: Operands)
        (variables: Node list)
        (low: int, isOpenLow: bool)
        (high: int, isOpenHigh: bool)
        ()
        : bool =
        let leading = if isOpenLow then [] else List.takeWhile registers.ContainsKey variables
        let later = List.rev (List.skip leading.Length variables)
        let trailing = if isOpenHigh then [] else List.takeWhile registers.ContainsKey later
        let unknown = List.rev (List.skip trailing.Length later)
        let isForced = unknown.Length = 1 && not (isOpenLow || isOpenHigh)
        let isPlanned =
            unknown
            |> List.forall (fun variable ->
                not (registers.ContainsKey variable) && (isForced || isIndifferent variable 1))
        let adjoin (isBefore: bool) (place: int) (variable: Node) : int =
            steps.Add(MatchStep.Adjoin(word, registers[variable], place, isBefore, registerCount))
            reserve 1
        if isPlanned then
            let inner = List.fold (adjoin false) low leading
            let outer = List.fold (adjoin true) high trailing
            if isOpenLow then
                start <- if unknown.IsEmpty then outer else low
            if isOpenHigh then
                stop <- if unknown.IsEmpty then inner else high
            if not unknown.IsEmpty then
                steps.Add(MatchStep.Cut(word, inner, outer, bindAll unknown, unknown.Length))
            elif not (isOpenLow || isOpenHigh) then
                steps.Add(MatchStep.Equal(inner, outer))
        isPlanned

    /// The parts of sums that have symbols and are still to be placed.
    let summands = ResizeArray<Operands * Node>()

    let planWord (word: Operands) (pattern: Node) : unit =
        let ends, isRoot = reserve 2, word.At = 0
        let mutable place = ends, isRoot
        let mutable variables = []
        steps.Add(MatchStep.Ends(word, ends))
        for letter in pattern.Children do
            if letter.IsVariable then
                variables <- letter :: variables
            else
                let first = reserve 3
                isPossible <- isPossible && letter.IsRigid
                steps.Add(
                    MatchStep.Letter(word, letter.Symbol.Id, fst place, snd place || not variables.IsEmpty, first)
                )
                pending.Enqueue((letter, first))
                rests.Add(restOfWord word (List.rev variables) place (first + 1, false))
                place <- first + 2, false
                variables <- []
        rests.Add(restOfWord word (List.rev variables) place (ends + 1, isRoot))

    let planSubterm (pattern: Node) (at: int) : unit =
        let symbol, arguments = pattern.Symbol, pattern.Children
        let operands = { At = at; Symbol = symbol.Id }
        let expectArguments () : int =
            let first = reserve arguments.Length
            arguments |> Array.iteri (fun index argument -> pending.Enqueue((argument, first + index)))
            first
        match symbol.Theory with
        | _ when pattern.IsVariable ->
            if not (registers.TryAdd(pattern, at)) then
                steps.Add(MatchStep.Equal(at, registers[pattern]))
        | SymbolTheory.Free -> steps.Add(MatchStep.Decompose(at, symbol.Id, expectArguments (), arguments.Length))
        | SymbolTheory.C -> steps.Add(MatchStep.Commute(at, symbol.Id, expectArguments ()))
        | SymbolTheory.AC
        | SymbolTheory.ACU _ ->
            let variables, others = Array.partition (fun (part: Node) -> part.IsVariable) arguments
            summands.AddRange [ for part in others -> operands, part ]
            rests.Add(restOfSum operands (List.ofArray variables) (at = 0))
        | SymbolTheory.A
        | SymbolTheory.AU _ -> planWord operands pattern
        | SymbolTheory.CU _
        | SymbolTheory.U _ -> isPossible <- false

    /// A summand that is known is found by binary search, so it comes first; then the one that binds the most.
    let planSummand () : unit =
        let worth (_, part: Node) : int = if unknownsOf part = 0 then System.Int32.MaxValue else unknownsOf part
        let best = seq { 0 .. summands.Count - 1 } |> Seq.maxBy (fun index -> worth summands[index])
        let sum, part = summands[best]
        summands.RemoveAt best
        if unknownsOf part = 0 then
            steps.Add(MatchStep.Subtract(sum, build part))
        else
            isPossible <- isPossible && part.IsRigid
            steps.Add(MatchStep.Summand(sum, part.Symbol.Id, registerCount))
            pending.Enqueue((part, reserve 1))

    /// `right` is given if it may have the same instance as the left side.
    member _.Plan(variables: Node[], right: Node option) : MatchPlan option =
        pending.Enqueue((left, 0))
        while isPossible && pending.Count + summands.Count > 0 do
            if pending.Count > 0 then pending.Dequeue() ||> planSubterm else planSummand ()
        while isPossible && rests.Count > 0 do
            isPossible <- rests.RemoveAll(fun planRest -> planRest ()) > 0
        if isPossible then
            for side in Option.toList right do
                steps.Add(MatchStep.Progress((if left.Symbol.IsAssociative then build left else 0), build side))
            let root = { At = 0; Symbol = left.Symbol.Id }
            let width = if left.Children |> Array.forall _.IsRigid then left.Children.Length else 0
            Some {
                Steps = steps.ToArray()
                Needs = Needs.Of left
                RegisterCount = registerCount
                Slots = variables |> Array.map (fun variable -> registers[variable])
                Extension =
                    if takesAll then Extension.Empty
                    elif left.Symbol.MakesSums then Extension.Summands root
                    elif left.Symbol.MakesWords then Extension.Letters(root, start, stop, width)
                    else Extension.Nothing
            }
        else
            None

[<RequireQualifiedAccess>]
module internal MatchPlan =
    /// A plan is run by recursion, so a larger rule has none.
    [<Literal>]
    let private LargestRule = 200

    /// The plan of a rule, given its left side, its right side and the sides of its conditions; None if it needs a search.
    let create (variables: Node[]) (left: Node) (right: Node) (compared: Node list) : MatchPlan option =
        let subterms (root: Node) : Node list =
            let found = ResizeArray()
            root
            |> Tree.walk (fun node ->
                found.Add node
                if found.Count > LargestRule then [||] else node.Children)
            List.ofSeq found
        let inLeft, inConditions = subterms left, List.collect subterms compared
        let isIndifferent (variable: Node) (copies: int) : bool =
            (List.filter (Identity.same variable) inLeft).Length = copies
            && not (List.contains variable inConditions)
        let mayBeIdle =
            List.exists Extent.mayLoseArgument inLeft
            && not (right.IsRigid && not (Identity.same right.Symbol left.Symbol))
        if
            left.IsRigid
            && inLeft.Length + inConditions.Length + (if mayBeIdle then (subterms right).Length else 0)
               <= LargestRule
        then
            Planner(left, isIndifferent, (if left.Symbol.Unit.IsNone then Flat.parts left.Symbol right else [||]))
                .Plan(variables, (if mayBeIdle then Some right else None))
        else
            None
