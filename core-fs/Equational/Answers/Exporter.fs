namespace Mgu.Core.Equational

open Mgu.Core
open Mgu.Core.Terms

/// Turns nodes back into the caller's terms, with arguments in the order that `argumentsOf` gives. It does not look at
/// bindings. A variable that has not been given a name gets the next fresh one, and names last until the next round.
[<Sealed>]
type internal Exporter<'Term>
    (shape: Shape<'Term>, importer: Importer<'Term>, kept: seq<LogicalVar>, argumentsOf: Node -> Node[]) =
    inherit Walker<Node, 'Term>()

    let freshNames = FreshNames kept
    let freshTerms = ResizeArray<'Term>()
    /// Ground terms and the variables that keep their names; and what holds for this round only.
    let lasting, passing = NodeMap<'Term>(), NodeMap<'Term>()
    let pending = ResizeArray<Node>()
    let mutable freshUsed = 0

    let tryFind (node: Node) : 'Term voption =
        match lasting.TryFind node with
        | ValueNone -> passing.TryFind node
        | found -> found

    /// For a node that has been exported, or a variable.
    let termOf (variable: Node) : 'Term =
        match tryFind variable with
        | ValueSome term -> term
        | ValueNone ->
            if freshUsed = freshTerms.Count then
                freshTerms.Add(shape.ToTerm freshNames[freshUsed])
            freshUsed <- freshUsed + 1
            passing.Set(variable, freshTerms[freshUsed - 1])
            freshTerms[freshUsed - 1]

    /// A type that writes its sums two arguments at a time gets them nested to the left.
    let rebuild (symbol: Symbol) (children: 'Term[]) : 'Term =
        let example = importer.ExampleOf symbol
        if children.Length = 0 then
            example
        elif children.Length <= 2 || symbol.Theory.IsFree || shape.IsVariadic example then
            shape.Rebuild(example, children)
        else
            children |> Array.reduce (fun sum part -> shape.Rebuild(example, [| sum; part |]))

    do
        for name in kept do
            lasting.Set(importer.NodeOf name, shape.ToTerm name)

    /// Gives a variable a name for this round, unless it has one. Says whether it did.
    member _.TryName(variable: Node, name: 'Term) : bool =
        let unnamed = (tryFind variable).IsNone
        if unnamed then passing.Set(variable, name)
        unnamed

    member _.NextRound() : unit =
        passing.Clear()
        freshUsed <- 0

    member exporter.Export(node: Node) : 'Term = if node.IsVariable then termOf node else exporter.Run node

    /// Only compounds that are new are descended into. Fresh variables are so numbered from the innermost term out.
    override exporter.Enter(node) =
        match tryFind node with
        | ValueSome term -> exporter.Yield term
        | ValueNone ->
            pending.Clear()
            for argument in argumentsOf node do
                if not argument.IsVariable && (tryFind argument).IsNone then
                    pending.Add argument
            exporter.Descend(node, pending.ToArray())

    override exporter.Leave(node, descended, terms) =
        let arguments = argumentsOf node
        let children = Array.zeroCreate<'Term> arguments.Length
        let places = System.Span children
        let mutable next = 0
        for i in 0 .. arguments.Length - 1 do
            let isNext = next < descended.Length && Identity.same descended[next] arguments[i]
            places[i] <- if isNext then terms[next] else termOf arguments[i]
            if isNext then next <- next + 1
        let term = rebuild node.Symbol children
        (if node.IsGround then lasting else passing).Set(node, term)
        exporter.Yield term
