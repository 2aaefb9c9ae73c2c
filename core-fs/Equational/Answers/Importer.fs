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
    let variables = Dictionary<LogicalVar, Node> Variables.comparer
    let names = ResizeArray<LogicalVar>()
    let symbols = Dictionary<struct (obj * int), Symbol>()
    let examples = ResizeArray<'Term>()

    let isVariadic (term: 'Term) (arity: int) : bool = theory.AxiomsOf(term, arity) |> Option.exists _.IsVariadic

    let rec symbolOf (term: 'Term) (arity: int) : Symbol =
        let key = struct (shape.Head term, (if isVariadic term arity then 2 else arity))
        match symbols.TryGetValue key with
        | true, symbol -> symbol
        | _ ->
            let symbolTheory =
                match theory.AxiomsOf(term, arity) with
                | None -> SymbolTheory.Free
                | Some Axioms.Commutative -> SymbolTheory.C
                | Some Axioms.AssociativeCommutative -> SymbolTheory.AC
                | Some(Axioms.AssociativeCommutativeUnit unit) ->
                    space.Nodes.Units.Add (symbolOf unit 0).Id
                    SymbolTheory.ACU(space.Nodes.Intern(symbolOf unit 0, ReadOnlySpan()))
            symbols[key] <- Symbol(examples.Count, symbolTheory)
            examples.Add term
            symbols[key]

    /// The variables met so far; the workspace has them under the same numbers.
    member _.Names: IReadOnlyList<LogicalVar> = names

    /// Whether any symbol met so far obeys an axiom.
    member _.UsesTheory: bool = symbols.Values |> Seq.exists (fun symbol -> not symbol.Theory.IsFree)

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
    override _.OnCompound(term, _, children) = Theories.normalize space.Nodes (symbolOf term children.Length) children

    /// Flattens nested sums from the top, since doing so level by level would take quadratic time.
    override _.ChildrenOf(term) =
        let children = shape.Children term
        if not (isVariadic term children.Length) then
            children
        else
            let flat = ResizeArray()
            let enter (next: 'Term) : 'Term[] =
                space.Meter.Spend 1
                match shape.Children next with
                | inner when inner.Length >= 2 && shape.SameHead(next, term) -> inner
                | _ ->
                    flat.Add next
                    EquationalLimits.summands.Check flat.Count
                    [||]
            Tree.walk enter term
            flat.ToArray()
