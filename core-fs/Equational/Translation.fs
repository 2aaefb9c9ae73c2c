namespace Mgu.Core.Equational

open System
open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Terms

/// Turns the caller's terms into the nodes of a workspace.
[<Sealed>]
type internal Importer<'Term>(theory: Theory<'Term>, space: Workspace) =
    inherit Fold<'Term, Node>(theory.Shape, space.Meter)

    let shape = theory.Shape
    let variables = Dictionary<LogicalVar, Node> Identity.variables
    let names = ResizeArray<LogicalVar>()
    let symbols = Dictionary<struct (obj * int), Symbol>()
    let examples = ResizeArray<'Term>()

    let isSum (term: 'Term) (arity: int) : bool =
        match theory.AxiomsOf(term, arity) with
        | None
        | Some Axioms.Commutative -> false
        | Some _ -> true

    let rec symbolOf (term: 'Term) (arity: int) : Symbol =
        let key = struct (shape.Head term, (if isSum term arity then 2 else arity))
        match symbols.TryGetValue key with
        | true, symbol -> symbol
        | _ ->
            let axioms = theory.AxiomsOf(term, arity)
            let unit =
                match axioms with
                | Some(Axioms.AssociativeCommutativeUnit unit) ->
                    (symbolOf unit 0).IsUnit <- true
                    space.Nodes.Intern(symbolOf unit 0, ReadOnlySpan())
                | _ -> null
            let sum = isSum term arity
            symbols[key] <- Symbol(examples.Count, axioms.IsSome && not sum, sum, unit)
            symbols[key].IsBinary <- sum && not (shape.IsVariadic term)
            examples.Add term
            symbols[key]

    /// The variables met so far; the workspace has them at the same places.
    member _.Names: IReadOnlyList<LogicalVar> = names

    /// Whether any symbol met so far obeys an axiom.
    member _.UsesTheory: bool =
        symbols.Values |> Seq.exists (fun symbol -> symbol.IsSum || symbol.IsCommutative)

    /// A term with the symbol, from which to rebuild others.
    member _.ExampleOf(symbol: Symbol) : 'Term = examples[symbol.Id]

    member _.NodeOf(variable: LogicalVar) : Node =
        match variables.TryGetValue variable with
        | true, node -> node
        | _ ->
            names.Add variable
            variables[variable] <- space.Fresh()
            variables[variable]

    override importer.OnVariable(_, variable) = importer.NodeOf variable
    override _.OnCompound(term, _, children) = space.Nodes.Make(symbolOf term children.Length, children)

    /// Flattens nested sums from the top, since doing so level by level would take quadratic time.
    override _.ChildrenOf(term) =
        let children = shape.Children term
        if not (isSum term children.Length) then
            children
        else
            let flat, pending = ResizeArray(), Stack(Array.rev children)
            while pending.Count > 0 do
                space.Meter.Spend 1
                let next = pending.Pop()
                let inner = shape.Children next
                if inner.Length >= 2 && shape.SameHead(next, term) then
                    Array.iter pending.Push (Array.rev inner)
                else
                    flat.Add next
                if flat.Count > Capacity.InputNodes then
                    Capacity.exceeded "a sum" (int64 Capacity.InputNodes) "arguments"
            flat.ToArray()

/// Turns nodes back into the caller's terms. It does not look at bindings. A variable that has not been given a name
/// gets the next fresh one, and names last until the next round.
[<Sealed>]
type internal Exporter<'Term>(shape: Shape<'Term>, importer: Importer<'Term>, taken: seq<LogicalVar>) =
    let freshNames = FreshNames taken
    let freshTerms = ResizeArray<'Term>()
    let pending = Stack<Node>()
    let mutable round = 0L
    let mutable freshUsed = 0

    let remember (node: Node) (term: 'Term) (until: int64) : unit =
        node.Exported <- term
        node.ExportedUntil <- until

    /// Only this exporter has written to its workspace's nodes, so the cast needs no check.
    let termOf (node: Node) : 'Term =
        let mutable exported = node.Exported
        if typeof<'Term>.IsValueType then
            unbox exported
        else
            Runtime.CompilerServices.Unsafe.As<obj, 'Term>(&exported)

    let nextFresh () : 'Term =
        if freshUsed = freshTerms.Count then
            freshTerms.Add(shape.ToTerm freshNames[freshUsed])
        freshUsed <- freshUsed + 1
        freshTerms[freshUsed - 1]

    let rebuild (node: Node) (children: 'Term[]) : 'Term =
        let example = importer.ExampleOf node.Symbol
        if children.Length = 0 then
            example
        elif children.Length <= 2 || not node.Symbol.IsBinary then
            shape.Rebuild(example, children)
        else
            children |> Array.reduce (fun sum part -> shape.Rebuild(example, [| sum; part |]))

    /// Exports a node whose compound children are known, or else pushes those that are not.
    let tryExport (node: Node) : bool =
        let waiting, parts = pending.Count, node.Children
        for i in parts.Length - 1 .. -1 .. 0 do
            if parts[i].ExportedUntil < round && not parts[i].IsVariable then
                pending.Push parts[i]
        if pending.Count = waiting then
            let children = Array.zeroCreate<'Term> parts.Length
            let places = Span children
            for i in 0 .. parts.Length - 1 do
                if parts[i].ExportedUntil < round then
                    remember parts[i] (nextFresh ()) round
                places[i] <- termOf parts[i]
            remember
                node
                (if node.IsVariable then nextFresh () else rebuild node children)
                (if node.IsGround then Int64.MaxValue else round)
        pending.Count = waiting

    /// Gives a variable its name for good.
    member _.Fix(variable: Node, name: LogicalVar) : unit = remember variable (shape.ToTerm name) Int64.MaxValue

    /// Gives a variable a name for this round, unless it has one. Says whether it did.
    member _.TryName(variable: Node, name: 'Term) : bool =
        let unnamed = variable.ExportedUntil < round
        if unnamed then remember variable name round
        unnamed

    member _.NextRound() : unit =
        round <- round + 1L
        freshUsed <- 0

    member _.Export(root: Node) : 'Term =
        if not (root.ExportedUntil >= round || tryExport root) then
            while pending.Count > 0 do
                if pending.Peek().ExportedUntil >= round || tryExport (pending.Peek()) then
                    pending.Pop() |> ignore
            tryExport root |> ignore
        termOf root
