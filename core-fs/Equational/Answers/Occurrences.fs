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
    /// A run of no parts, which stands for a term's operator alone.
    let empty (example: 'Term) : Occurrence<'Term> = {
        Term = example
        Node = Unchecked.defaultof<Node>
        Arguments = [||]
    }

    /// Whether it is some parts of a sum or a word, such as a gap takes, with no term of their own. Its `Term` is the
    /// whole that they came from, and its node is in no table.
    let isRun (occurrence: Occurrence<'Term>) : bool = isNull (box occurrence.Node) || occurrence.Node.Id < 0

/// Builds terms from the caller's own subterms.
[<Sealed>]
type internal Occurrences<'Term>(theory: Theory<'Term>, importer: Importer<'Term>) =
    inherit Fold<'Term, Occurrence<'Term>>(theory.Shape, importer.Space.Meter)

    let shape, table = theory.Shape, importer.Space.Nodes
    let located, pending = NodeMap<Occurrence<'Term>>(), Stack<struct (Node * Occurrence<'Term>)>()
    /// For each node of the sum that is being shared, at `slotOf`: its first place that is not taken.
    let mutable firstPlaces: int[] = [||]
    let terms = NodeMap<'Term>()

    /// What an occurrence adds to a sum or a word with the symbol.
    let partsOf (symbol: Symbol) (occurrence: Occurrence<'Term>) : Occurrence<'Term>[] =
        if Occurrence.isRun occurrence || Identity.same occurrence.Node.Symbol symbol then
            occurrence.Arguments
        elif Flat.isUnit symbol occurrence.Node then
            [||]
        else
            [| occurrence |]

    let unitOf (symbol: Symbol) : Occurrence<'Term> = {
        Term = theory.AxiomsOf(importer.ExampleOf symbol, 2).Value.TryUnit.Value
        Node = symbol.Unit.Value
        Arguments = [||]
    }

    // These two write through spans, which spares the check of each item's type.

    let termsOf (occurrences: Occurrence<'Term>[]) : 'Term[] =
        let terms = Array.zeroCreate occurrences.Length
        let places = Span terms
        for i in 0 .. occurrences.Length - 1 do
            places[i] <- occurrences[i].Term
        terms

    let nodesOf (occurrences: Occurrence<'Term>[]) : Node[] =
        let nodes = Array.zeroCreate occurrences.Length
        let places = Span nodes
        for i in 0 .. occurrences.Length - 1 do
            places[i] <- occurrences[i].Node
        nodes

    let slotOf (node: Node) : int = if node.IsVariable then 2 * (node.Id - Node.FirstVariable) + 1 else 2 * node.Id

    /// Distinct places below `stop`. Many are sorted by marking them.
    let inRisingOrder (stop: int) (places: int[]) : int[] =
        if 16 * places.Length < stop || places.Length < 8 then
            Array.Sort places
        else
            let isThere = Array.zeroCreate<bool> stop
            for place in places do
                isThere[place] <- true
            let mutable count = 0
            for place in 0 .. stop - 1 do
                if isThere[place] then
                    places[count] <- place
                    count <- count + 1
        places

    let expect (pattern: Node) (subject: Occurrence<'Term>) : unit =
        if not pattern.IsGround then
            pending.Push(struct (pattern, subject))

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
            Term = importer.Rebuild(symbol, subject.Term, termsOf parts)
            Node = value
            Arguments = parts
          }

    /// A function that takes the earliest place left with a node. A few are found by scanning, and many through chains
    /// of the places with equal nodes.
    let placeFinder (all: Occurrence<'Term>[]) (wanted: int) : Node -> int =
        if wanted <= 4 then
            let taken = ResizeArray wanted
            fun part ->
                let mutable place = 0
                while not (Identity.same all[place].Node part) || taken.Contains place do
                    place <- place + 1
                taken.Add place
                place
        else
            let later = Array.zeroCreate<int> all.Length
            for place in all.Length - 1 .. -1 .. 0 do
                let slot = slotOf all[place].Node
                if slot >= firstPlaces.Length then
                    Array.Resize(&firstPlaces, 2 * slot + 8)
                later[place] <- firstPlaces[slot]
                firstPlaces[slot] <- place
            fun part ->
                let place = firstPlaces[slotOf part]
                firstPlaces[slotOf part] <- later[place]
                place

    /// Gives each argument of a matched sum the summands that its value is made of: of equal ones, the earliest left.
    /// What is left over goes to a gap.
    let share (space: Workspace) (withGaps: bool) (pattern: Node) (subject: Occurrence<'Term>) : unit =
        let symbol, arguments, all = pattern.Symbol, pattern.Children, partsOf pattern.Symbol subject
        let values =
            arguments
            |> Array.map (space.Bindings.ValueOf >> ValueOption.fold (fun _ -> Flat.parts symbol) [||])
        let wanted = values |> Array.sumBy _.Length
        let find = placeFinder all wanted
        let places = values |> Array.map (Array.map find >> inRisingOrder all.Length)
        for index in arguments.Length - 1 .. -1 .. 0 do
            match space.Bindings.ValueOf arguments[index] with
            | ValueSome value ->
                expect arguments[index] (runOf symbol subject value (Array.map (Array.get all) places[index]))
            | ValueNone when withGaps && wanted < all.Length ->
                let sorted = Multiset.without (Multiset.sorted (Array.concat values)) (Flat.parts symbol subject.Node)
                let rest = Multiset.skipping (inRisingOrder all.Length (Array.concat places)) all
                expect arguments[index] { Term = subject.Term; Node = table.Unshared(symbol, sorted); Arguments = rest }
            | ValueNone -> ()

    /// Gives each argument of a matched word its run of letters.
    let segment (space: Workspace) (withGaps: bool) (pattern: Node) (subject: Occurrence<'Term>) : unit =
        let all = partsOf pattern.Symbol subject
        let mutable stop = all.Length
        for i in pattern.Children.Length - 1 .. -1 .. 0 do
            let argument = pattern.Children[i]
            let known = space.Bindings.ValueOf argument
            let length =
                if known.IsSome then
                    Flat.length pattern.Symbol known.Value
                else
                    space.Gaps.LengthOf argument
            stop <- stop - length
            if known.IsSome && length = 1 then
                expect argument all[stop]
            elif known.IsSome then
                expect argument (runOf pattern.Symbol subject known.Value (ReadOnlySpan(all, stop, length).ToArray()))
            elif withGaps && length > 0 then
                let letters = ReadOnlySpan(Flat.parts pattern.Symbol subject.Node, stop, length).ToArray()
                expect argument {
                    Term = subject.Term
                    Node = table.Unshared(pattern.Symbol, letters)
                    Arguments = ReadOnlySpan(all, stop, length).ToArray()
                }

    let inOrder (pattern: Node) (subjects: Occurrence<'Term>[]) : unit =
        for i in subjects.Length - 1 .. -1 .. 0 do
            expect pattern.Children[i] subjects[i]

    /// The subjects of both arguments of a matched binary pattern, which may have collapsed, or be crossed.
    let pairedUp (space: Workspace) (pattern: Node) (subject: Occurrence<'Term>) : Occurrence<'Term>[] =
        let takes (place: int) (value: Node) : bool = space.Bindings.MayMatch(pattern.Children[place], value)
        let unit = pattern.Symbol.Unit
        if unit.IsSome && takes 1 unit.Value then [| subject; unitOf pattern.Symbol |]
        elif unit.IsSome && takes 0 unit.Value then [| unitOf pattern.Symbol; subject |]
        elif takes 0 subject.Arguments[0].Node then subject.Arguments
        else Array.rev subject.Arguments

    let flattened (symbol: Symbol) (arguments: Occurrence<'Term>[]) : Occurrence<'Term>[] =
        let isPart (argument: Occurrence<'Term>) : bool =
            not (
                Occurrence.isRun argument
                || Identity.same argument.Node.Symbol symbol
                || Flat.isUnit symbol argument.Node
            )
        if Array.forall isPart arguments then
            arguments
        else
            Array.collect (partsOf symbol) arguments

    /// The children of the node of a sum or a word. The arguments' own nodes have them in order already.
    let partNodes (symbol: Symbol) (arguments: Occurrence<'Term>[]) : Node[] =
        let nodesIn (argument: Occurrence<'Term>) : Node[] =
            if isNull (box argument.Node) then [||] else Flat.parts symbol argument.Node
        let pieces = Array.map nodesIn arguments
        if symbol.MakesSums then Multiset.union pieces else Array.concat pieces

    /// A term that collapses is the argument that is left, or one of its units. `termOf` is given the arguments of the
    /// normal form.
    let over
        (symbol: Symbol)
        (arguments: Occurrence<'Term>[])
        (termOf: Occurrence<'Term>[] -> 'Term)
        : Occurrence<'Term> =
        let parts = if symbol.IsAssociative then flattened symbol arguments else arguments
        if symbol.IsAssociative && parts.Length < 2 then
            Array.tryHead parts
            |> Option.orElse (Array.tryFind (Occurrence.isRun >> not) arguments)
            |> Option.defaultWith (fun () -> unitOf symbol)
        else
            let nodes =
                if symbol.IsAssociative && arguments.Length < parts.Length then
                    partNodes symbol arguments
                else
                    nodesOf parts
            let node = Theories.normalize table symbol (ReadOnlySpan nodes)
            match
                (if symbol.Unit.IsSome && not symbol.IsAssociative then
                     parts |> Array.tryFind (_.Node >> Identity.same node)
                 else
                     None)
            with
            | Some left -> left
            | None -> { Term = termOf parts; Node = node; Arguments = parts }

    let exampleAmong (arguments: Occurrence<'Term>[]) (template: 'Term) : 'Term =
        match
            arguments
            |> Array.tryFind (fun argument -> Occurrence.isRun argument && argument.Arguments.Length > 0)
        with
        | Some run -> run.Term
        | None -> template

    /// Whether `TermLike` is to work.
    member val RemembersTerms: bool = false with get, set

    member private occurrences.Noted(occurrence: Occurrence<'Term>) : Occurrence<'Term> =
        if occurrences.RemembersTerms then
            terms.Set(occurrence.Node, occurrence.Term)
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
            let own =
                if not symbol.IsAssociative then shape.Children template
                elif Array.exists Occurrence.isRun arguments then [||]
                else theory.ArgumentsOf(template, table.Meter)
            if
                own.Length = arguments.Length
                && parts.Length >= arguments.Length
                && Array.forall2 (fun child argument -> Identity.same child argument.Term) own arguments
            then
                template
            else
                importer.Rebuild(symbol, exampleAmong arguments template, termsOf parts)
        if shape.IsVariable template then
            occurrences.OnVariable(template, shape.VariableOf template)
        else
            let symbol = importer.SymbolOf(template, arguments.Length)
            occurrences.Noted(over symbol arguments (termOf symbol))

    /// `Compose`, except that a sum or a word with a run in it stays a run, which can be matched. One that is rewritten
    /// step after step so never gets a term or a place in the table, until `Seal` gives it both.
    member occurrences.Draft(template: 'Term, given: ReadOnlySpan<Occurrence<'Term>>) : Occurrence<'Term> =
        let mutable inRuns = 0
        for argument in given do
            if Occurrence.isRun argument then
                inRuns <- inRuns + argument.Arguments.Length
        if inRuns < 2 || not theory.Signature.IsEmpty then
            occurrences.Compose(template, given)
        else
            let arguments = given.ToArray()
            let symbol =
                (arguments |> Array.find (fun argument -> Occurrence.isRun argument && argument.Arguments.Length > 0))
                    .Node.Symbol
            {
                Term = exampleAmong arguments template
                Node = table.Unshared(symbol, partNodes symbol arguments)
                Arguments = Array.collect (partsOf symbol) arguments
            }

    member occurrences.Seal(draft: Occurrence<'Term>) : Occurrence<'Term> =
        if Occurrence.isRun draft then
            occurrences.Compose(draft.Term, ReadOnlySpan [| draft; Occurrence.empty draft.Term |])
        else
            draft

    /// An occurrence of another table as one of this.
    member occurrences.Adopt(other: Occurrence<'Term>) : Occurrence<'Term> =
        if not (Occurrence.isRun other) then
            occurrences.Run other.Term
        elif other.Arguments.Length = 0 then
            other
        else
            let symbol, parts =
                importer.SymbolOf(other.Term, 2), other.Arguments |> Array.map (_.Term >> occurrences.Run)
            { other with Node = table.Unshared(symbol, partNodes symbol parts); Arguments = parts }

    /// Some term with a node that has been met, or with a run of such nodes, or the unit.
    member _.TermLike(node: Node) : 'Term =
        match terms.TryFind node with
        | ValueSome term -> term
        | ValueNone ->
            importer.Rebuild(
                node.Symbol,
                importer.ExampleOf node.Symbol,
                node.Children |> Array.map (fun part -> (terms.TryFind part).Value)
            )

    /// After a match in the workspace: for each variable of the patterns, its value as the subjects have it at the
    /// variable's first place; and `withGaps`, the run of each gap that has one. It lasts until the next call.
    member _.Locate
        (space: Workspace, pairs: (Node * Occurrence<'Term>)[], withGaps: bool)
        : NodeMap<Occurrence<'Term>> =
        located.Clear()
        pending.Clear()
        for i in pairs.Length - 1 .. -1 .. 0 do
            expect (fst pairs[i]) (snd pairs[i])
        while pending.Count > 0 do
            let struct (pattern, subject) = pending.Pop()
            space.Meter.Spend(1 + subject.Arguments.Length / 4)
            if (located.TryFind pattern).IsNone then
                located.Set(pattern, subject)
                match pattern.Symbol.Theory with
                | SymbolTheory.Free ->
                    if not pattern.IsVariable then
                        inOrder pattern subject.Arguments
                | SymbolTheory.C
                | SymbolTheory.CU _
                | SymbolTheory.U _ -> inOrder pattern (pairedUp space pattern subject)
                | SymbolTheory.AC
                | SymbolTheory.ACU _ -> share space withGaps pattern subject
                | SymbolTheory.A
                | SymbolTheory.AU _ -> segment space withGaps pattern subject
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
