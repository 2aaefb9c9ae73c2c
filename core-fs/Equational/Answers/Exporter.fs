namespace Mgu.Core.Equational

open Mgu.Core
open Mgu.Core.Terms

/// Turns nodes back into the caller's terms. It does not look at bindings. The variables in `kept` keep their names. Any
/// other that has not been given one gets the next fresh name that is not `taken`, and these last until the next round.
[<Sealed>]
type internal Exporter<'Term>
    (shape: Shape<'Term>, importer: Importer<'Term>, kept: seq<LogicalVar>, taken: seq<LogicalVar>) =
    inherit Walker<Node, 'Term>()

    let freshNames = FreshNames taken
    let freshTerms = ResizeArray<'Term>()
    /// Ground terms and the variables that keep their names; and what holds for this round only.
    let lasting, passing = NodeMap<'Term>(), NodeMap<'Term>()
    let pending = ResizeArray<Node>()
    let mutable freshUsed = 0

    let tryFind (node: Node) : 'Term voption =
        match lasting.TryFind node with
        | ValueNone -> passing.TryFind node
        | found -> found

    let nextFresh (parent: Node) (index: int) (variable: Node) : 'Term =
        freshUsed <- freshUsed + 1
        if shape.IsSorted || variable.Sort <> 0 then
            let whole = if parent.IsVariable then ValueNone else ValueSome(importer.ExampleOf parent.Symbol)
            let place = if parent.IsVariable || parent.Symbol.IsAssociative then 0 else index
            importer.Sorts.FreshVariable(freshNames[freshUsed - 1], variable.Sort, whole, place)
        else
            while freshUsed > freshTerms.Count do
                freshTerms.Add(shape.ToTerm freshNames[freshTerms.Count])
            freshTerms[freshUsed - 1]

    /// For a node that has been exported, or a variable.
    let termOf (parent: Node) (index: int) (node: Node) : 'Term =
        match tryFind node with
        | ValueSome term -> term
        | ValueNone ->
            let fresh = nextFresh parent index node
            passing.Set(node, fresh)
            fresh

    do
        for name in kept do
            lasting.Set(importer.NodeOf name, importer.TermOf(importer.NodeOf name))

    /// Gives a variable a name for this round, unless it has one. Says whether it did.
    member _.TryName(variable: Node, name: 'Term) : bool =
        let unnamed = (tryFind variable).IsNone
        if unnamed then passing.Set(variable, name)
        unnamed

    member _.NextRound() : unit =
        passing.Clear()
        freshUsed <- 0

    member exporter.Export(node: Node) : 'Term = if node.IsVariable then termOf node 0 node else exporter.Run node

    /// Only compounds that are new are descended into. Fresh variables are so numbered from the innermost term out.
    override exporter.Enter(node) =
        match tryFind node with
        | ValueSome term -> exporter.Yield term
        | ValueNone ->
            pending.Clear()
            for argument in node.Children do
                if not argument.IsVariable && (tryFind argument).IsNone then
                    pending.Add argument
            exporter.Descend(node, pending.ToArray())

    override exporter.Leave(node, descended, terms) =
        let arguments = node.Children
        let children = Array.zeroCreate<'Term> arguments.Length
        let places = System.Span children
        let mutable next = 0
        for i in 0 .. arguments.Length - 1 do
            let isNext = next < descended.Length && Identity.same descended[next] arguments[i]
            places[i] <- if isNext then terms[next] else termOf node i arguments[i]
            if isNext then next <- next + 1
        let term = importer.Rebuild(node.Symbol, importer.ExampleOf node.Symbol, children)
        (if node.IsGround then lasting else passing).Set(node, term)
        exporter.Yield term
