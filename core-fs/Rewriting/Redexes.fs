/// Single steps: where the rules apply in a term as it is written, and what each step gives. It builds the whole term
/// for each, so it is for looking at; a `Machine` is for getting to the end.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Rewriting.Redexes

open System
open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Terms
open Mgu.Core.Equational

/// A subterm, with each term above it and the child that was taken there, the nearest first.
[<NoEquality; NoComparison>]
type private Position<'Term> = { Subterm: 'Term; Above: ('Term * int) list }

/// The positions, leftmost innermost first. A sum inside a sum is part of the outer one, and has no position. A shared
/// subterm for which `isBarren` holds is passed over.
let private positions
    (theory: Theory<'Term>)
    (meter: Meter)
    (isBarren: 'Term -> bool)
    (term: 'Term)
    : seq<Position<'Term>> =
    let shape = theory.Shape
    let isAbsorbed (position: Position<'Term>) : bool =
        match position.Above with
        | (parent, _) :: _ when theory.Governs position.Subterm && shape.SameHead(parent, position.Subterm) ->
            theory.AxiomsOf(parent, (shape.Children parent).Length) |> Option.exists _.IsVariadic
        | _ -> false
    seq {
        let pending = Stack [ ({ Subterm = term; Above = [] }, false) ]
        while pending.Count > 0 do
            meter.Spend 10
            match pending.Pop() with
            | position, true -> if not (isAbsorbed position) then yield position
            | position, false when shape.IsVariable position.Subterm || isBarren position.Subterm -> ()
            | position, false ->
                let children = shape.Children position.Subterm
                pending.Push((position, true))
                for index in children.Length - 1 .. -1 .. 0 do
                    pending.Push(
                        ({ Subterm = children[index]; Above = (position.Subterm, index) :: position.Above }, false)
                    )
    }

/// The rules that the automaton does not rule out.
let private survivors
    (rules: CompiledRules<'Term>)
    (matcher: RuleMatcher<'Term>)
    (subject: Occurrence<'Term>)
    : Survivor[] =
    let registers = ResizeArray<Occurrence<'Term>>()
    let symbolAt (state: RuleState) : int =
        registers.Add (if state.At.Parent < 0 then subject else registers[state.At.Parent]).Arguments[state.At.Index]
        matcher.SymbolOf registers[registers.Count - 1].Node
    match rules.Book.Starts[matcher.SymbolOf subject.Node] with
    | null -> [||]
    | start -> (start.Final symbolAt).Survivors

/// Each match of each rule, with its position and its slots. Conditions are not looked at.
let private matches
    (rules: CompiledRules<'Term>)
    (matcher: RuleMatcher<'Term>)
    (meter: Meter)
    (term: 'Term)
    : seq<Position<'Term> * int * Occurrence<'Term>[]> =
    seq {
        let shape, barren = rules.Theory.Shape, HashSet<obj> Identity.objects
        matcher.Importer.Run term |> ignore
        matcher.Occurrences.Run term |> ignore
        let isBarren (subterm: 'Term) : bool = barren.Contains(box subterm)
        for position in positions rules.Theory meter isBarren term do
            let subject = matcher.Occurrences.Run position.Subterm
            // A term that collapses is its argument, which has had its turn.
            let isOwn =
                not subject.Node.IsVariable && Identity.same subject.Term position.Subterm
                || typeof<'Term>.IsValueType
            let mutable isFruitful = false
            for survivor in (if isOwn then survivors rules matcher subject else [||]) do
                let slots = Array.zeroCreate (rules.Rules[survivor.Rule].Variables.Length + 2)
                if matcher.Open(survivor.Rule, subject) then
                    while matcher.Next(slots, 0) do
                        isFruitful <- true
                        yield position, survivor.Rule, Array.copy slots
            if
                not isFruitful
                && shape.Children position.Subterm
                   |> Array.forall (fun child -> shape.IsVariable child || isBarren child)
            then
                barren.Add(box position.Subterm) |> ignore
    }

/// Whether some rule's left side matches somewhere, whatever its guards and conditions say.
let mayApply (rules: CompiledRules<'Term>) (meter: Meter) (term: 'Term) : bool =
    not (Seq.isEmpty (matches rules (RuleMatcher(rules, meter, Wanted.EachUnguarded)) meter term))

/// Every step that the term can take: leftmost innermost first, and at one position in the order of the rules.
let all (rules: CompiledRules<'Term>) (meter: Meter) (term: 'Term) : seq<Rewrite<'Term>> =
    seq {
        let theory, matcher = rules.Theory, RuleMatcher(rules, meter, Wanted.EachMatch)
        let importer, shape = matcher.Importer, theory.Shape
        let rebuild (child: 'Term) (parent: 'Term, index: int) : 'Term =
            let children = shape.Children parent
            meter.Spend(10 + children.Length)
            importer.Rebuild(importer.SymbolOf(parent, children.Length), parent, Array.updateAt index child children)
        for position, number, slots in matches rules matcher meter term do
            let rule, found = rules.Rules[number], rules.MatchOf(number, fun slot -> slots[slot].Term)
            let nodeOf (side: 'Term) : Node = importer.Run(Normalizer.normalFormOf rules meter (found.Apply side))
            let holds (condition: RuleCondition<'Term>) : bool =
                let (RuleCondition.Equal(left, right) | RuleCondition.Different(left, right)) = condition
                Identity.same (nodeOf left) (nodeOf right) = condition.IsEqual
            if List.forall holds rule.Rule.Conditions then
                let result = rule.Rule.ResultOf found
                let inPlace =
                    if rule.IsExtended then
                        let parts = [|
                            slots[slots.Length - 2]
                            matcher.Occurrences.Run result
                            slots[slots.Length - 1]
                        |]
                        matcher.Occurrences.Compose(rule.Rule.Left, ReadOnlySpan parts).Term
                    else
                        result
                yield {
                    Rule = rule.Rule
                    Path = List.rev (List.map snd position.Above)
                    Match = found
                    Result = List.fold rebuild inPlace position.Above
                }
    }

/// The first step from each term in turn, until there is none.
let trace (rules: CompiledRules<'Term>) (meter: Meter) (term: 'Term) : seq<Rewrite<'Term>> =
    term |> Seq.unfold (all rules meter >> Seq.tryHead >> Option.map (fun step -> step, step.Result))
