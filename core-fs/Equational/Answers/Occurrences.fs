namespace Mgu.Core.Equational

open System
open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Terms

/// One of the caller's subterms at its own place, with its node. Equal subterms share a node but may carry different
/// things, such as source spans, so answers are put together from occurrences. The arguments are those of the normal
/// form, in the order in which they were written.
[<ReferenceEquality>]
type internal Occurrence<'Term> = { Term: 'Term; Node: Node; Arguments: Occurrence<'Term>[] }

/// Builds terms from the caller's own subterms.
[<Sealed>]
type internal Occurrences<'Term>(theory: Theory<'Term>, importer: Importer<'Term>, space: Workspace) =
    inherit Fold<'Term, Occurrence<'Term>>(theory.Shape, space.Meter)

    /// What an occurrence adds to a sum with the symbol.
    let summands (symbol: Symbol) (occurrence: Occurrence<'Term>) : Occurrence<'Term>[] =
        match symbol.Unit with
        | _ when Identity.same occurrence.Node.Symbol symbol -> occurrence.Arguments
        | ValueSome unit when Identity.same occurrence.Node unit -> [||]
        | _ -> [| occurrence |]

    let termsOf (occurrences: Occurrence<'Term>[]) : 'Term[] = occurrences |> Array.map _.Term

    let unitOf (symbol: Symbol) : 'Term =
        match theory.AxiomsOf(importer.ExampleOf symbol, 2) with
        | Some(Axioms.AssociativeCommutativeUnit unit) -> unit
        | _ -> invalidOp "Only a sum with a unit can be empty."

    /// Gives each argument of a matched sum the summands that its value is made of: of equal ones, the earliest left.
    let share (pattern: Node) (subject: Occurrence<'Term>) : (Node * Occurrence<'Term>)[] =
        let all = summands pattern.Symbol subject
        let places = Dictionary<Node, Queue<int>> HashIdentity.Reference
        for place in 0 .. all.Length - 1 do
            places.TryAdd(all[place].Node, Queue 1) |> ignore
            places[all[place].Node].Enqueue place
        let take (argument: Node) : Node * Occurrence<'Term> =
            let value = space.Bindings.ValueOf(argument).Value
            let taken =
                Sum.summands pattern.Symbol value |> Array.map (fun part -> places[part].Dequeue()) |> Array.sort
            match taken |> Array.map (Array.get all) with
            | parts when parts.Length = all.Length -> argument, subject
            | [| only |] -> argument, only
            | [||] -> argument, { Term = unitOf pattern.Symbol; Node = value; Arguments = [||] }
            | parts ->
                argument,
                {
                    Term = importer.Rebuild(pattern.Symbol, subject.Term, termsOf parts)
                    Node = value
                    Arguments = parts
                }
        Array.map take pattern.Children

    override _.ChildrenOf(term) = theory.ArgumentsOf(term, space.Meter)
    override _.OnVariable(term, variable) = { Term = term; Node = importer.NodeOf variable; Arguments = [||] }

    /// A sum that is left with one summand, or none, is that summand, or one of its units.
    override _.OnCompound(term, children, arguments) =
        let arguments, symbol = arguments.ToArray(), importer.SymbolOf(term, children.Length)
        let node = Theories.normalize space.Nodes symbol (ReadOnlySpan(arguments |> Array.map _.Node))
        match symbol.Theory with
        | SymbolTheory.Free
        | SymbolTheory.C -> { Term = term; Node = node; Arguments = arguments }
        | SymbolTheory.AC
        | SymbolTheory.ACU _ ->
            match Array.collect (summands symbol) arguments with
            | [||] -> arguments[0]
            | [| only |] -> only
            | parts -> { Term = term; Node = node; Arguments = parts }

    /// After a match: for each variable of the patterns, its value as the subjects have it at the variable's first place.
    member _.Locate(pairs: (Node * Occurrence<'Term>)[]) : NodeMap<'Term> =
        let located = NodeMap<'Term>()
        let enter (pattern: Node, subject: Occurrence<'Term>) : (Node * Occurrence<'Term>)[] =
            space.Meter.Spend(1 + subject.Arguments.Length)
            let isNew = not pattern.IsGround && (located.TryFind pattern).IsNone
            if isNew then located.Set(pattern, subject.Term)
            match pattern.Symbol.Theory with
            | _ when not isNew || pattern.IsVariable -> [||]
            | SymbolTheory.C when not (space.Bindings.MayMatch(pattern.Children[0], subject.Arguments[0].Node)) ->
                Array.zip pattern.Children (Array.rev subject.Arguments)
            | SymbolTheory.Free
            | SymbolTheory.C -> Array.zip pattern.Children subject.Arguments
            | SymbolTheory.AC
            | SymbolTheory.ACU _ -> share pattern subject
        Array.iter (Tree.walk enter) pairs
        located

    /// The normal form, with arguments that commute in the order of their ranks. What needs no change is kept.
    member _.Normalize(root: Occurrence<'Term>, rankOf: Node -> int) : 'Term =
        let known = Dictionary<Occurrence<'Term>, 'Term> HashIdentity.Reference
        let leave (occurrence: Occurrence<'Term>) (arguments: 'Term[]) : Visit<Occurrence<'Term>, 'Term> =
            let children = theory.Shape.Children occurrence.Term
            let isKept = children.Length = arguments.Length && Array.forall2 Identity.same children arguments
            known[occurrence] <-
                if isKept then
                    occurrence.Term
                else
                    importer.Rebuild(occurrence.Node.Symbol, occurrence.Term, arguments)
            Visit.Done known[occurrence]
        let visit (occurrence: Occurrence<'Term>) : Visit<Occurrence<'Term>, 'Term> =
            match known.TryGetValue occurrence, occurrence.Arguments with
            | (true, term), _ -> Visit.Done term
            | _, [||] -> Visit.Done occurrence.Term
            | _, arguments when Theories.commutes occurrence.Node.Symbol ->
                Visit.Needs(arguments |> Seq.sortBy (_.Node >> rankOf) |> Seq.toArray, leave occurrence)
            | _, arguments -> Visit.Needs(arguments, leave occurrence)
        Tree.fold visit root
