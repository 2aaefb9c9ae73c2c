namespace Mgu.Core.Rewriting

open System
open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Terms

/// For rules without a theory: the machine works on the caller's terms as they are, and a template is a term.
[<Struct; NoEquality; NoComparison>]
type internal DirectStore<'Term>(rules: CompiledRules<'Term>, shape: Shape<'Term>, meter: Meter, made: int64 ref) =
    interface IStore<'Term> with
        member _.SymbolOf(term) = rules.Alphabet.SymbolOf term
        member _.Child(term, index) = shape.ChildAt(term, index)
        member _.Seal(whole) = whole
        member _.AreEqual(left, right) = Identity.same left right || Structure.equal shape left right
        member _.Admits(rule, values, slots) = rules.Admits(rule, fun slot -> values[slots + slot])
        member _.Compute(rule, values, slots) = rules.Compute(meter, rule, fun slot -> values[slots + slot])
        member _.Recall(_, _, _, _) = Recall.Nothing
        member _.Remember(_, _) = ()
        member _.HasTheory = false
        member _.Matcher = null

        /// A term whose children have not changed is kept. A wide one has its children fetched once.
        member _.Make(template, arguments) =
            let children = if arguments.Length > 2 then shape.Children template else null
            let mutable kept = 0
            while kept < arguments.Length
                  && Identity.same
                      arguments[kept]
                      (if isNull children then shape.ChildAt(template, kept) else children[kept]) do
                kept <- kept + 1
            if kept < arguments.Length then
                made.Value <- made.Value + 1L
            if kept = arguments.Length then template else shape.Rebuild(template, arguments.ToArray())

        /// The runtime collects these terms. They are only counted now and then, so that they cannot grow without end.
        member _.IsFull = made.Value > RewritingLimits.nodes.Most

        member _.Collect(roots) =
            let seen, own, spender = HashSet<obj> Identity.objects, shape, meter
            let enter (term: 'Term) : 'Term[] =
                spender.Spend 10
                RewritingLimits.nodes.Check seen.Count
                if not (isNull (box term)) && seen.Add(box term) then own.Children term else [||]
            made.Value <- 0L
            roots |> Seq.concat |> Seq.iter (Tree.walk enter)
