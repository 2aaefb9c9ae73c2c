namespace Mgu.Core.Rewriting

open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Terms
open Mgu.Core.Equational

/// A rule, with its variables in the order of its slots.
[<NoEquality; NoComparison>]
type internal SlottedRule<'Term> = {
    Rule: RewriteRule<'Term>
    Variables: LogicalVar[]
    /// The same as terms, which have their sorts.
    Holes: 'Term[]
    /// Whether its root is associative, so that it applies to a part of a longer sum or word.
    IsExtended: bool
}

/// Rules that have no fault, compiled: an automaton for each symbol, and code for each rule. It never changes.
[<Sealed>]
type internal CompiledRules<'Term>(theory: Theory<'Term>, rules: RewriteRule<'Term>[]) =
    let shape = theory.Shape
    let templates = ResizeArray<'Term>()
    let isPure = rules |> Array.forall (fun rule -> rule.Guards.IsEmpty && rule.Right.IsSome)

    let slotted, alphabet, plans, book =
        let importer = Importer(theory, Meter.Unlimited())
        let occurrences = Occurrences(theory, importer)
        let sides =
            rules
            |> Array.map (RuleCheck.sides >> List.map (fun side -> importer.Run side |> fun _ -> occurrences.Run side))
        let lefts = sides |> Array.map (fun terms -> terms.Head.Node)
        let alphabet = Alphabet(theory, importer.Examples)
        let subterms (root: Node) : seq<Node> =
            let seen = HashSet HashIdentity.Reference
            root |> Tree.walk (fun node -> if seen.Add node then node.Children else [||])
            seen
        let holds (test: Node -> bool) (root: Node) : bool = Seq.exists test (subterms root)
        let needsMatcher =
            lefts
            |> Array.map (fun left ->
                not theory.Signature.IsEmpty || holds (fun node -> not node.Symbol.Theory.IsFree) left)
        let slotted =
            (rules, lefts)
            ||> Array.map2 (fun rule left ->
                let holes = (Structure.variableTerms shape [ rule.Left ]).ToArray()
                {
                    Rule = rule
                    Variables = Array.map shape.VariableOf holes
                    Holes = holes
                    IsExtended = left.Symbol.IsAssociative
                })
        let slots =
            slotted
            |> Array.map (fun rule ->
                Dictionary(rule.Variables |> Array.mapi (fun slot name -> KeyValuePair(importer.NodeOf name, slot))))

        /// The symbols at which a left side may match: its own, and those of what it may collapse to. -1 is any.
        let rootsOf (left: Node) : int list =
            let found = HashSet<int>()
            left
            |> Tree.walk (fun node ->
                found.Add node.Symbol.Id |> ignore
                if node.MayCollapse then Collapse.survivors node |> Seq.map fst |> Seq.toArray else [||])
            if found.Contains -1 then [ 0 .. alphabet.Other ] else List.ofSeq found
        let view (rule: int, pattern: Node) : Skeleton<int * Node> =
            if pattern.IsVariable && not needsMatcher[rule] then
                Skeleton.Slot(slots[rule][pattern])
            elif not pattern.IsRigid then
                Skeleton.Anything
            elif pattern.Symbol.Theory.IsFree then
                Skeleton.Rigid(pattern.Symbol.Id, [| for child in pattern.Children -> rule, child |])
            else
                Skeleton.Rigid(pattern.Symbol.Id, [||])
        let starts = Array.zeroCreate<RuleState>(alphabet.Other + 1)
        for symbol, own in
            lefts
            |> Seq.indexed
            |> Seq.collect (fun (rule, left) -> [ for root in rootsOf left -> root, rule ])
            |> Seq.groupBy fst do
            let argumentsOf (rule: int) =
                if lefts[rule].Symbol.Theory.IsFree then
                    [| for child in lefts[rule].Children -> rule, child |]
                else
                    [||]
            starts[symbol] <- RuleAutomaton.build view [ for _, rule in own -> rule, argumentsOf rule ]

        let code, constants =
            ResizeArray<Instruction>(), Dictionary<Node, Instruction list> HashIdentity.Reference
        let hasRules (symbol: int) : bool = not (isNull starts[symbol])
        let built (part: Occurrence<'Term>) =
            Source.Built(box part.Node, part.Term, part.Node.Symbol.Id, part.Arguments)
        /// A ground term is evaluated once for a whole run. Its code starts by making room for its slots.
        let constant (part: Occurrence<'Term>) : Instruction list =
            if not (constants.ContainsKey part.Node) then
                let emitter, number = Emitter(hasRules, templates, 0, built), constants.Count
                emitter.Run part |> ignore
                let call = {
                    Operation = Operation.Constant
                    Operand = number
                    Symbol = code.Count
                    Arity = emitter.SlotCount
                }
                code.AddRange(emitter.Finish())
                constants[part.Node] <- [ call; Instruction.Of(Operation.Remember, number) ]
            constants[part.Node]
        let compile (number: int) (rule: SlottedRule<'Term>) : RuleCode =
            let left, right = lefts[number], sides[number][1]
            let variableCount = rule.Variables.Length
            /// Values that the matcher puts together: a run of the root's arguments, or a unit.
            let mayBeReducible (variable: Node) : bool =
                let canTakeRun (part: Node) : bool = not part.IsRigid && holds (Identity.same variable) part
                rule.IsExtended && Array.exists canTakeRun left.Children
                || holds (fun node -> node.Symbol.Unit |> ValueOption.exists (fun unit -> hasRules unit.Symbol.Id)) left
            let push (variable: Node) : Instruction = Instruction.Of(Operation.Push, slots[number][variable])
            /// The variables that are used twice. Their values are normalized first, or else each copy would repeat
            /// that work: `X * (Y + Z) => X * Y + X * Z` would expand a product of three sums before anything cancels.
            let copied, normalized = HashSet<Node> HashIdentity.Reference, HashSet<Node> HashIdentity.Reference
            if needsMatcher[number] && rule.Rule.Right.IsSome then
                let used = HashSet<Node> HashIdentity.Reference
                for side in sides[number].Tail do
                    for node in Seq.append [ side.Node ] (subterms side.Node |> Seq.collect _.Children) do
                        if node.IsVariable && not (used.Add node) then
                            copied.Add node |> ignore
            /// Any other run that goes back into a sum or a word with the root's symbol is tried with that whole alone.
            let spliced (part: Occurrence<'Term>) : Occurrence<'Term> =
                if part.Node.IsVariable && not (copied.Contains part.Node) then
                    { Occurrence.empty part.Term with Arguments = [| part |] }
                else
                    part
            let sourceOf (part: Occurrence<'Term>) =
                if Occurrence.isRun part then
                    Source.Ready [ push part.Arguments[0].Node ]
                elif part.Node.IsVariable then
                    Source.Ready [
                        push part.Node
                        if needsMatcher[number] && mayBeReducible part.Node && not (normalized.Contains part.Node) then
                            Instruction.Of(Operation.Reduce, 0)
                            if copied.Contains part.Node && normalized.Add part.Node then
                                Instruction.Of(Operation.Keep, slots[number][part.Node])
                    ]
                elif
                    part.Node.IsGround
                    && not (Identity.same part right)
                    && (shape :? Notation<'Term> || part.Arguments.Length > 0 || hasRules part.Node.Symbol.Id)
                then
                    Source.Ready(constant part)
                elif rule.IsExtended && Identity.same part.Node.Symbol left.Symbol then
                    built { part with Arguments = Array.map spliced part.Arguments }
                else
                    built part
            let emitter = Emitter(hasRules, templates, variableCount + (if rule.IsExtended then 2 else 0), sourceOf)
            for condition, compared in Seq.zip rule.Rule.Conditions (List.chunkBySize 2 sides[number].Tail.Tail) do
                compared |> List.iter (emitter.Run >> ignore)
                emitter.Add(Instruction.Of((if condition.IsEqual then Operation.Same else Operation.Differ), 0))
            if not rule.Rule.Conditions.IsEmpty then
                emitter.Add(Instruction.Of(Operation.Commit, number))
            if rule.Rule.Right.IsNone then
                emitter.Add(Instruction.Of(Operation.Compute, number))
            elif rule.IsExtended then
                // The result goes between what the rule leaves alone.
                let isAlike = Identity.same right.Node.Symbol left.Symbol
                let parts = if isAlike then right.Arguments else [| right |]
                emitter.Add(Instruction.Of(Operation.Push, variableCount))
                for part in parts do
                    emitter.Run(spliced part) |> ignore
                emitter.Add(Instruction.Of(Operation.Push, variableCount + 1))
                emitter.Build(
                    (if isAlike then right.Term else importer.ExampleOf left.Symbol),
                    left.Symbol.Id,
                    parts.Length + 2
                )
            else
                emitter.Run right |> ignore
            let entry = code.Count
            code.AddRange(emitter.Finish())
            {
                Entry = entry
                VariableCount = variableCount
                SlotCount = emitter.SlotCount
                NeedsMatcher = needsMatcher[number]
                IsWatched = shape.IsSorted || not rule.Rule.Guards.IsEmpty
                IsConditional = not rule.Rule.Conditions.IsEmpty
            }
        let compiled = Array.mapi compile slotted
        let registers = ref 0
        let finish (state: RuleState) : RuleState[] =
            for survivor in state.Survivors do
                registers.Value <- max registers.Value (state.Register + survivor.Tests.Length)
            registers.Value <- max registers.Value state.Register
            for first in Array.truncate 1 state.Survivors do
                let rule = compiled[first.Rule]
                if
                    first.Tests.Length + first.Repeats.Length = 0
                    && not (rule.NeedsMatcher || rule.IsWatched || rule.IsConditional)
                then
                    state.Sure <- first.Rule
                    state.SureEntry <- rule.Entry
                    state.SureSlots <- first.Slots
                    state.SureSlotCount <- rule.SlotCount
            if isNull state.Next then
                [||]
            else
                Array.distinct (Array.append state.Next [| state.Otherwise |])
        starts |> Array.filter (isNull >> not) |> Array.iter (Tree.walk finish)
        let room = 1 + registers.Value + Array.fold (fun most rule -> max most rule.SlotCount) 0 compiled
        let planOf (number: int) : MatchPlan option =
            let nodes = sides[number] |> List.map _.Node
            MatchPlan.create (Array.map importer.NodeOf slotted[number].Variables) nodes[0] nodes[1] nodes.Tail.Tail
        let plans =
            if isPure && shape :? Notation<'Term> && theory.Signature.IsEmpty then
                let found = needsMatcher |> Array.mapi (fun number needs -> if needs then planOf number else None)
                Some found |> Option.filter (Array.map Option.isSome >> (=) needsMatcher)
            else
                None
        slotted,
        alphabet,
        plans,
        {
            Rules = compiled
            Code = code.ToArray()
            Starts = starts
            ConstantCount = constants.Count
            Room = room
        }

    member _.Theory: Theory<'Term> = theory
    member _.Rules: SlottedRule<'Term>[] = slotted
    member _.Alphabet: Alphabet<'Term> = alphabet
    member _.Book: RuleBook = book
    member val Templates: 'Term[] = templates.ToArray()

    /// `Alphabet.CasesWith` a rule.
    member val CasesWithRules: bool[] = alphabet.CasesWith book.HasRules

    /// Whether no rule calls the host language.
    member _.IsPure: bool = isPure

    /// For pure rules on the ready term type, without sorts: the plan of each that needs a matcher, if all those have one.
    member _.Plans: MatchPlan option[] option = plans

    /// The values of a rule's variables, as a substitution.
    member _.MatchOf(rule: int, valueAt: int -> 'Term) : Subst<'Term> =
        let variables = slotted[rule].Variables
        let bindings = Array.zeroCreate variables.Length
        let mutable count = 0
        for slot in 0 .. variables.Length - 1 do
            let value = valueAt slot
            if not (shape.IsVariable value && Variables.same (shape.VariableOf value) variables[slot]) then
                bindings[count] <- { Variable = variables[slot]; Value = value }
                count <- count + 1
        Subst(shape, bindings, count)

    /// For a rule that the automaton has matched: whether the values have their variables' sorts, and pass its guards.
    member compiled.Admits(rule: int, valueAt: int -> 'Term) : bool =
        let holes, guards = slotted[rule].Holes, slotted[rule].Rule.Guards
        let mutable fitting = 0
        while fitting < holes.Length && shape.Accepts(holes[fitting], valueAt fitting) do
            fitting <- fitting + 1
        fitting = holes.Length
        && (guards.IsEmpty
            || (let found = compiled.MatchOf(rule, valueAt) in guards |> List.forall _.Holds(found)))

    /// The code of a term that is given at run time. `known` has the code of the subterms that need no more work.
    member _.Emitter
        (meter: Meter, own: ResizeArray<'Term>, firstSlot: int, known: 'Term -> Instruction list)
        : Emitter<'Term, 'Term> =
        let sourceOf (term: 'Term) =
            meter.Spend 10
            match known term with
            | [] when shape.IsVariable term -> Source.Built(null, term, -1, [||])
            | [] ->
                let arguments = theory.ArgumentsOf(term, meter)
                Source.Built(
                    (if arguments.Length = 0 || typeof<'Term>.IsValueType then null else box term),
                    term,
                    alphabet.SymbolOf term,
                    arguments
                )
            | ready -> Source.Ready ready
        Emitter(book.HasRules, own, firstSlot, sourceOf)

    /// The program of an input.
    member compiled.ProgramOf(meter: Meter, term: 'Term) : Program<'Term> =
        let own = ResizeArray()
        let emitter = compiled.Emitter(meter, own, 0, fun _ -> [])
        emitter.Run(Described.term term) |> ignore
        { Code = emitter.Finish(); Templates = own.ToArray(); SlotCount = emitter.SlotCount }

    /// The program of what a rule's function gives. The values of the variables in it are normal already, at least below
    /// their roots, and are taken from their slots.
    member compiled.Compute(meter: Meter, rule: int, valueAt: int -> 'Term) : Program<'Term> =
        let code, own = book.Rules[rule], ResizeArray()
        let result = slotted[rule].Rule.ResultOf(compiled.MatchOf(rule, valueAt))
        let known (term: 'Term) : Instruction list =
            match seq { 0 .. code.VariableCount - 1 } |> Seq.tryFind (valueAt >> Identity.same term) with
            | Some slot -> [
                Instruction.Of(Operation.Push, slot)
                if code.NeedsMatcher then
                    Instruction.Of(Operation.Reduce, 0)
              ]
            | None -> []
        let emitter = compiled.Emitter(meter, own, code.SlotCount, known)
        if slotted[rule].IsExtended then
            emitter.Add(Instruction.Of(Operation.Push, code.VariableCount))
        emitter.Run result |> ignore
        if slotted[rule].IsExtended then
            let left = slotted[rule].Rule.Left
            emitter.Add(Instruction.Of(Operation.Push, code.VariableCount + 1))
            emitter.Build(left, alphabet.SymbolOf left, 3)
        { Code = emitter.Finish(); Templates = own.ToArray(); SlotCount = emitter.SlotCount }
