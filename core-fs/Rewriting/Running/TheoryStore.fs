namespace Mgu.Core.Rewriting

open System
open Mgu.Core
open Mgu.Core.Terms
open Mgu.Core.Equational

/// The terms of a run modulo a theory. A value is an `Occurrence`: the caller's term, with its node for comparing and
/// matching. A template is one that has a term alone.
[<Sealed>]
type internal TheoryTerms<'Term>(rules: CompiledRules<'Term>, meter: Meter) =
    /// A table of nodes is given up for a new one, with the terms still in use, once its nodes have this many children.
    [<Literal>]
    static let Nursery = 200_000L

    /// A long sum or word is seldom met twice, and remembering it would keep it from the collector.
    [<Literal>]
    static let ShortTerm = 8

    /// Equal terms of the ready type are alike in every way, so a normal form may be used again in another place.
    let remembers = rules.Theory.Shape :? Notation<'Term>
    let mutable matcher = RuleMatcher(rules, meter, Wanted.OneMatch)
    let mutable normalForms = NodeMap<Occurrence<'Term>>()
    let mutable full = Nursery

    member _.Matcher: RuleMatcher<'Term> = matcher

    member _.Rules: CompiledRules<'Term> = rules

    member _.ProgramOf(program: Program<'Term>) : Program<Occurrence<'Term>> = {
        Code = program.Code
        Templates = program.Templates |> Array.map Occurrence.empty
        SlotCount = program.SlotCount
    }

    member terms.Compute(rule: int, values: Occurrence<'Term>[], slots: int) : Program<Occurrence<'Term>> =
        terms.ProgramOf(rules.Compute(meter, rule, fun slot -> values[slots + slot].Term))

    /// A term that is known to be normal is given back as it is, since it may be written in another way.
    member _.Recall(whole: Occurrence<'Term>, isTail: bool, value: byref<Occurrence<'Term>>) : Recall =
        match normalForms.TryFind whole.Node with
        | ValueSome normal when Identity.same normal.Node whole.Node -> Recall.Known
        | ValueSome normal when remembers ->
            value <- normal
            Recall.Known
        | _ ->
            if isTail || Occurrence.isRun whole || whole.Arguments.Length > ShortTerm then
                Recall.Nothing
            else
                Recall.Wanted

    member _.Remember(call: Occurrence<'Term>, normal: Occurrence<'Term>) : unit =
        if remembers then normalForms.Set(call.Node, normal)
        if not normal.Node.IsVariable && normal.Arguments.Length <= ShortTerm then
            normalForms.Set(normal.Node, normal)

    member _.IsFull: bool = matcher.Importer.Space.Nodes.Weight > full && matcher.IsIdle

    member _.Collect(roots: ArraySegment<Occurrence<'Term>>[]) : unit =
        matcher <- RuleMatcher(rules, meter, Wanted.OneMatch)
        normalForms <- NodeMap()
        let renew (value: Occurrence<'Term>) : Occurrence<'Term> =
            if isNull (box value) then value else matcher.Occurrences.Adopt value
        for segment in roots do
            for i in segment.Offset .. segment.Offset + segment.Count - 1 do
                segment.Array[i] <- renew segment.Array[i]
        full <- max Nursery (2L * matcher.Importer.Space.Nodes.Weight)

    interface IRuleMatcher<Occurrence<'Term>> with
        member _.Open(rule, subject) = matcher.Open(rule, subject)
        member _.Next(values, slots) = matcher.Next(values, slots)
        member _.Close(values, slots) = matcher.Close(values, slots)

        member _.MayBeReducible(value) =
            let isKnownNormal =
                normalForms.TryFind value.Node |> ValueOption.exists (_.Node >> Identity.same value.Node)
            not isKnownNormal
            && (value.Node.Symbol.IsAssociative || matcher.Importer.Space.Nodes.Units.Contains value.Node.Symbol.Id)

/// `TheoryTerms` as a store.
[<Struct; NoEquality; NoComparison>]
type internal TheoryStore<'Term>(terms: TheoryTerms<'Term>) =
    interface IStore<Occurrence<'Term>> with
        member _.SymbolOf(value) = terms.Matcher.SymbolOf value.Node
        member _.Child(value, index) = value.Arguments[index]
        member _.Make(template, arguments) = terms.Matcher.Occurrences.Draft(template.Term, arguments)
        member _.Seal(whole) = terms.Matcher.Occurrences.Seal whole
        member _.AreEqual(left, right) = Identity.same left.Node right.Node
        member _.Admits(rule, values, slots) = terms.Rules.Admits(rule, fun slot -> values[slots + slot].Term)
        member _.Compute(rule, values, slots) = terms.Compute(rule, values, slots)
        member _.Recall(whole, _, isTail, value) = terms.Recall(whole, isTail, &value)
        member _.Remember(key, normal) = terms.Remember(key, normal)
        member _.IsFull = terms.IsFull
        member _.Collect(roots) = terms.Collect roots
        member _.HasTheory = true
        member _.Matcher = terms
