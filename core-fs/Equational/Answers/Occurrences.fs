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

[<RequireQualifiedAccess>]
module internal Occurrence =
    /// Some parts of the sum or word `whole`, which have no term or node of their own: what a gap takes.
    let run (whole: 'Term) (parts: Occurrence<'Term>[]) : Occurrence<'Term> = { Term = whole; Node = Unchecked.defaultof<Node>; Arguments = parts }

    let isRun (occurrence: Occurrence<'Term>) : bool = isNull (box occurrence.Node)

/// Builds terms from the caller's own subterms.
[<Sealed>]
type internal Occurrences<'Term>(theory: Theory<'Term>, importer: Importer<'Term>) =
    inherit Fold<'Term, Occurrence<'Term>>(theory.Shape, importer.Space.Meter)

    let shape, table = theory.Shape, importer.Space.Nodes
    let located, firstPlaces = NodeMap<Occurrence<'Term>>(), NodeMap<int>()
    let terms = NodeMap<'Term>()

    /// What an occurrence adds to a sum or a word with the symbol.
    let partsOf (symbol: Symbol) (occurrence: Occurrence<'Term>) : Occurrence<'Term>[] =
        if Occurrence.isRun occurrence || Identity.same occurrence.Node.Symbol symbol then occurrence.Arguments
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

    /// Gives each argument of a matched sum the summands that its value is made of: of equal ones, the earliest left.
    /// What is left over goes to the gaps.
    let share (space: Workspace) (pattern: Node) (subject: Occurrence<'Term>) : (Node * Occurrence<'Term>)[] =
        let all = partsOf pattern.Symbol subject
        /// The next place with an equal summand; -1 once the place is taken.
        let later = Array.zeroCreate<int> all.Length
        firstPlaces.Clear()
        for place in all.Length - 1 .. -1 .. 0 do
            later[place] <- firstPlaces.TryFind all[place].Node |> ValueOption.defaultValue 0
            firstPlaces.Set(all[place].Node, place)
        let take (part: Node) : int =
            let place = (firstPlaces.TryFind part).Value
            firstPlaces.Set(part, later[place])
            later[place] <- -1
            place
        let valued, gaps = pattern.Children |> Array.partition (fun argument -> (space.Bindings.ValueOf argument).IsSome)
        let runs =
            valued
            |> Array.map (fun argument ->
                let value = (space.Bindings.ValueOf argument).Value
                let places = Array.map take (Flat.parts pattern.Symbol value)
                Array.Sort places
                argument, runOf pattern.Symbol subject value (Array.map (Array.get all) places))
        let rest = ResizeArray(if gaps.Length = 0 then 0 else all.Length)
        for place in 0 .. all.Length - 1 do
            if later[place] >= 0 then rest.Add all[place]
        Array.append runs (gaps |> Array.map (fun gap -> gap, Occurrence.run subject.Term (rest.ToArray())))

    /// Gives each argument of a matched word its run of letters.
    let segment (space: Workspace) (pattern: Node) (subject: Occurrence<'Term>) : (Node * Occurrence<'Term>)[] =
        let all, runs = partsOf pattern.Symbol subject, Array.zeroCreate pattern.Children.Length
        let mutable first = 0
        for i in 0 .. runs.Length - 1 do
            let argument = pattern.Children[i]
            let known = space.Bindings.ValueOf argument
            let length = if known.IsSome then (Flat.parts pattern.Symbol known.Value).Length else space.Gaps.LengthOf argument
            let parts = ReadOnlySpan(all, first, length).ToArray()
            runs[i] <- argument, (if known.IsSome then runOf pattern.Symbol subject known.Value parts else Occurrence.run subject.Term parts)
            first <- first + length
        runs

    /// Gives both arguments of a matched binary pattern their subjects. The pattern may have collapsed, or be crossed.
    let pairUp (space: Workspace) (pattern: Node) (subject: Occurrence<'Term>) : (Node * Occurrence<'Term>)[] =
        let takes (place: int) (value: Node) : bool = space.Bindings.MayMatch(pattern.Children[place], value)
        let unit = pattern.Symbol.Unit
        Array.zip
            pattern.Children
            (if unit.IsSome && takes 1 unit.Value then [| subject; unitOf pattern.Symbol |]
             elif unit.IsSome && takes 0 unit.Value then [| unitOf pattern.Symbol; subject |]
             elif takes 0 subject.Arguments[0].Node then subject.Arguments
             else Array.rev subject.Arguments)

    let nodesOf (occurrences: Occurrence<'Term>[]) : Node[] =
        let nodes = Array.zeroCreate occurrences.Length
        for i in 0 .. nodes.Length - 1 do
            nodes[i] <- occurrences[i].Node
        nodes

    let flattened (symbol: Symbol) (arguments: Occurrence<'Term>[]) : Occurrence<'Term>[] =
        let isPart (argument: Occurrence<'Term>) : bool =
            not (Occurrence.isRun argument || Identity.same argument.Node.Symbol symbol || Flat.isUnit symbol argument.Node)
        if Array.forall isPart arguments then arguments else Array.collect (partsOf symbol) arguments

    /// A term that collapses is the argument that is left, or one of its units. `termOf` is given the arguments of the
    /// normal form.
    let over (symbol: Symbol) (arguments: Occurrence<'Term>[]) (termOf: Occurrence<'Term>[] -> 'Term) : Occurrence<'Term> =
        let parts = if symbol.IsAssociative then flattened symbol arguments else arguments
        if symbol.IsAssociative && parts.Length < 2 then
            Array.tryHead parts |> Option.orElse (Array.tryFind (Occurrence.isRun >> not) arguments) |> Option.defaultWith (fun () -> unitOf symbol)
        else
            let node = Theories.normalize table symbol (ReadOnlySpan(nodesOf parts))
            match (if symbol.Unit.IsSome && not symbol.IsAssociative then parts |> Array.tryFind (_.Node >> Identity.same node) else None) with
            | Some left -> left
            | None -> { Term = termOf parts; Node = node; Arguments = parts }

    /// Whether `TermLike` is to work.
    member val RemembersTerms: bool = false with get, set

    member private occurrences.Noted(occurrence: Occurrence<'Term>) : Occurrence<'Term> =
        if occurrences.RemembersTerms then terms.Set(occurrence.Node, occurrence.Term)
        occurrence

    override _.ChildrenOf(term) = theory.ArgumentsOf(term, table.Meter)

    override occurrences.OnVariable(term, variable) =
        occurrences.Noted { Term = term; Node = importer.OnVariable(term, variable); Arguments = [||] }

    override occurrences.OnCompound(term, children, arguments) =
        occurrences.Noted(over (importer.SymbolOf(term, children.Length)) (arguments.ToArray()) (fun _ -> term))

    /// The operator of the template over the arguments, some of which may be runs. If they are the template's own, it is
    /// the template; if a run is part of a longer sum or word, it carries what that one does.
    member occurrences.Compose(template: 'Term, given: ReadOnlySpan<Occurrence<'Term>>) : Occurrence<'Term> =
        let arguments = given.ToArray()
        let termOf (symbol: Symbol) (parts: Occurrence<'Term>[]) : 'Term =
            let own = if Array.exists Occurrence.isRun arguments then [||] else theory.ArgumentsOf(template, table.Meter)
            if own.Length = arguments.Length && Array.forall2 (fun child argument -> Identity.same child argument.Term) own arguments then
                template
            else
                let whole = arguments |> Array.tryFind (fun argument -> Occurrence.isRun argument && argument.Arguments.Length > 0)
                let children = Array.zeroCreate<'Term> parts.Length
                let places = Span children
                for i in 0 .. parts.Length - 1 do
                    places[i] <- parts[i].Term
                importer.Rebuild(symbol, (if whole.IsSome then whole.Value.Term else template), children)
        if shape.IsVariable template then
            occurrences.OnVariable(template, shape.VariableOf template)
        else
            let symbol = importer.SymbolOf(template, arguments.Length)
            occurrences.Noted(over symbol arguments (termOf symbol))

    /// Some term with a node that has been met, or with a run of such nodes, or the unit.
    member _.TermLike(node: Node) : 'Term =
        match terms.TryFind node with
        | ValueSome term -> term
        | ValueNone -> importer.Rebuild(node.Symbol, importer.ExampleOf node.Symbol, node.Children |> Array.map (fun part -> (terms.TryFind part).Value))

    /// After a match in the workspace: for each variable of the patterns, its value as the subjects have it at the
    /// variable's first place. It lasts until the next call.
    member _.Locate(space: Workspace, pairs: (Node * Occurrence<'Term>)[]) : NodeMap<Occurrence<'Term>> =
        let enter (pattern: Node, subject: Occurrence<'Term>) : (Node * Occurrence<'Term>)[] =
            space.Meter.Spend(1 + subject.Arguments.Length)
            let isNew = not pattern.IsGround && (located.TryFind pattern).IsNone
            if isNew then located.Set(pattern, subject)
            match pattern.Symbol.Theory with
            | _ when not isNew || pattern.IsVariable -> [||]
            | SymbolTheory.Free -> Array.zip pattern.Children subject.Arguments
            | SymbolTheory.C
            | SymbolTheory.CU _
            | SymbolTheory.U _ -> pairUp space pattern subject
            | SymbolTheory.AC
            | SymbolTheory.ACU _ -> share space pattern subject
            | SymbolTheory.A
            | SymbolTheory.AU _ -> segment space pattern subject
        located.Clear()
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
