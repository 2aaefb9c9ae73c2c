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
type internal Occurrences<'Term>(theory: Theory<'Term>, importer: Importer<'Term>) =
    inherit Fold<'Term, Occurrence<'Term>>(theory.Shape, importer.Space.Meter)

    let space = importer.Space

    /// What an occurrence adds to a sum or a word with the symbol.
    let partsOf (symbol: Symbol) (occurrence: Occurrence<'Term>) : Occurrence<'Term>[] =
        if Identity.same occurrence.Node.Symbol symbol then occurrence.Arguments
        elif Flat.isUnit symbol occurrence.Node then [||]
        else [| occurrence |]

    let unitOf (symbol: Symbol) : Occurrence<'Term> = {
        Term = theory.AxiomsOf(importer.ExampleOf symbol, 2).Value.TryUnit.Value
        Node = symbol.Unit.Value
        Arguments = [||]
    }

    /// Some of the parts of a subject, as the value of one of the arguments of a pattern with the symbol.
    let runOf
        (symbol: Symbol)
        (subject: Occurrence<'Term>)
        (value: Node)
        (parts: Occurrence<'Term>[])
        : Occurrence<'Term> =
        match parts with
        | _ when Identity.same value subject.Node -> subject
        | [||] -> unitOf symbol
        | [| only |] -> only
        | _ -> {
            Term = importer.Rebuild(symbol, subject.Term, parts |> Array.map _.Term)
            Node = value
            Arguments = parts
          }

    /// The arguments of a matched pattern that have values. The others are gaps.
    let valued (pattern: Node) : (Node * Node voption)[] =
        pattern.Children |> Array.map (fun argument -> argument, space.Bindings.ValueOf argument)

    /// Gives each argument of a matched sum the summands that its value is made of: of equal ones, the earliest left.
    let share (pattern: Node) (subject: Occurrence<'Term>) : (Node * Occurrence<'Term>)[] =
        let all = partsOf pattern.Symbol subject
        let places = Dictionary<Node, Queue<int>> HashIdentity.Reference
        for place in 0 .. all.Length - 1 do
            places.TryAdd(all[place].Node, Queue 1) |> ignore
            places[all[place].Node].Enqueue place
        [|
            for argument, known in valued pattern do
                for value in ValueOption.toList known do
                    let taken =
                        Flat.parts pattern.Symbol value |> Array.map (fun part -> places[part].Dequeue()) |> Array.sort
                    argument, runOf pattern.Symbol subject value (Array.map (Array.get all) taken)
        |]

    /// Gives each argument of a matched word its run of letters.
    let segment (pattern: Node) (subject: Occurrence<'Term>) : (Node * Occurrence<'Term>)[] =
        let all = partsOf pattern.Symbol subject
        [|
            let mutable first = 0
            for argument, known in valued pattern do
                let length =
                    if known.IsSome then
                        (Flat.parts pattern.Symbol known.Value).Length
                    else
                        space.Gaps.LengthOf argument
                if known.IsSome then
                    argument, runOf pattern.Symbol subject known.Value (Array.sub all first length)
                first <- first + length
        |]

    /// Gives both arguments of a matched binary pattern their subjects. The pattern may have collapsed, or be crossed.
    let pairUp (pattern: Node) (subject: Occurrence<'Term>) : (Node * Occurrence<'Term>)[] =
        let takes (place: int) (value: Node) : bool = space.Bindings.MayMatch(pattern.Children[place], value)
        let unit = pattern.Symbol.Unit
        Array.zip
            pattern.Children
            (if unit.IsSome && takes 1 unit.Value then [| subject; unitOf pattern.Symbol |]
             elif unit.IsSome && takes 0 unit.Value then [| unitOf pattern.Symbol; subject |]
             elif takes 0 subject.Arguments[0].Node then subject.Arguments
             else Array.rev subject.Arguments)

    override _.ChildrenOf(term) = theory.ArgumentsOf(term, space.Meter)
    override _.OnVariable(term, variable) = { Term = term; Node = importer.NodeOf variable; Arguments = [||] }

    /// A term that collapses is the argument that is left, or one of its units.
    override _.OnCompound(term, children, arguments) =
        let arguments, symbol = arguments.ToArray(), importer.SymbolOf(term, children.Length)
        let node = Theories.normalize space.Nodes symbol (ReadOnlySpan(arguments |> Array.map _.Node))
        if symbol.IsAssociative then
            match Array.collect (partsOf symbol) arguments with
            | [||] -> arguments[0]
            | [| only |] -> only
            | parts -> { Term = term; Node = node; Arguments = parts }
        else
            arguments
            |> Array.tryFind (fun argument -> Identity.same argument.Node node)
            |> Option.defaultValue { Term = term; Node = node; Arguments = arguments }

    /// After a match: for each variable of the patterns, its value as the subjects have it at the variable's first place.
    member _.Locate(pairs: (Node * Occurrence<'Term>)[]) : NodeMap<'Term> =
        let located = NodeMap<'Term>()
        let enter (pattern: Node, subject: Occurrence<'Term>) : (Node * Occurrence<'Term>)[] =
            space.Meter.Spend(1 + subject.Arguments.Length)
            let isNew = not pattern.IsGround && (located.TryFind pattern).IsNone
            if isNew then located.Set(pattern, subject.Term)
            match pattern.Symbol.Theory with
            | _ when not isNew || pattern.IsVariable -> [||]
            | SymbolTheory.Free -> Array.zip pattern.Children subject.Arguments
            | SymbolTheory.C
            | SymbolTheory.CU _
            | SymbolTheory.U _ -> pairUp pattern subject
            | SymbolTheory.AC
            | SymbolTheory.ACU _ -> share pattern subject
            | SymbolTheory.A
            | SymbolTheory.AU _ -> segment pattern subject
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
            | _, arguments when occurrence.Node.Symbol.Commutes ->
                Visit.Needs(arguments |> Seq.sortBy (_.Node >> rankOf) |> Seq.toArray, leave occurrence)
            | _, arguments -> Visit.Needs(arguments, leave occurrence)
        Tree.fold visit root
