namespace Mgu.Core.Equational

open System
open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Terms

/// Turns the caller's terms into the nodes of a new workspace.
[<Sealed>]
type internal Importer<'Term>(theory: Theory<'Term>, meter: Meter) =
    inherit Fold<'Term, Node>(theory.Shape, meter)

    let shape = theory.Shape
    let sorts = TermSorts theory
    let space = Workspace(NodeTable(meter, sorts.Table))
    let variables = Dictionary<LogicalVar, Node> Variables.comparer
    let names = ResizeArray<LogicalVar>()
    let symbols = Dictionary<struct (obj * int), Symbol>()
    let examples, written = ResizeArray<'Term>(), NodeMap<'Term>()
    let flatness = Dictionary<int, bool>()
    let emptyLists = lazy theory.EmptyLists

    let rec symbolOf (term: 'Term) (written: int) : Symbol =
        let axioms = theory.AxiomsOf(term, written)
        let arity = if axioms.IsSome then 2 else written
        match symbols.TryGetValue(struct (shape.Head term, arity)) with
        | true, symbol -> symbol
        | _ ->
            let overloads = sorts.OfOperator(term, arity, axioms)
            let unitOf (unit: 'Term) : Node =
                space.Nodes.Units.Add (symbolOf unit 0).Id
                space.Nodes.Intern(symbolOf unit 0, ReadOnlySpan())
            let symbolTheory =
                match axioms with
                | None -> SymbolTheory.Free
                | Some Axioms.Commutative -> SymbolTheory.C
                | Some Axioms.AssociativeCommutative -> SymbolTheory.AC
                | Some(Axioms.AssociativeCommutativeUnit unit) -> SymbolTheory.ACU(unitOf unit)
                | Some Axioms.Associative -> SymbolTheory.A
                | Some(Axioms.AssociativeUnit unit) -> SymbolTheory.AU(unitOf unit)
                | Some(Axioms.CommutativeUnit unit) -> SymbolTheory.CU(unitOf unit)
                | Some(Axioms.Unit unit) -> SymbolTheory.U(unitOf unit)
            let symbol = Symbol(examples.Count, symbolTheory, overloads)
            symbols[struct (shape.Head term, arity)] <- symbol
            examples.Add term
            if written = 1 && axioms.IsSome then
                flatness[symbol.Id] <- true
            if symbol.MakesWords then space.Nodes.HasWords <- true
            symbol

    /// A list of one is its item, so the item goes back into a list where only a list may stand.
    let fitted (parent: 'Term) (index: int) (child: 'Term) : 'Term =
        let hasPlace (term: 'Term) : bool = SortOrder.isSubsort (shape.SortOf term) (shape.ChildSort(parent, index))
        match (if hasPlace child then None else List.tryFind hasPlace emptyLists.Value) with
        | Some empty -> shape.Rebuild(empty, [| child |])
        | None -> child

    member _.Space: Workspace = space
    member _.Sorts: TermSorts<'Term> = sorts

    /// The variables met so far; the workspace has them under the same numbers.
    member _.Names: IReadOnlyList<LogicalVar> = names

    /// Whether any symbol met so far obeys an axiom, or has declared sorts.
    member _.UsesTheory: bool =
        sorts.IsDeclared || symbols.Values |> Seq.exists (fun symbol -> not symbol.Theory.IsFree)

    /// A term for each symbol so far, by its `Id`.
    member _.Examples: 'Term[] = examples.ToArray()

    /// A term with the symbol, from which to rebuild others.
    member _.ExampleOf(symbol: Symbol) : 'Term = examples[symbol.Id]

    /// The symbol of a term with so many arguments.
    member _.SymbolOf(term: 'Term, arity: int) : Symbol = symbolOf term arity

    /// For a variable that has been met.
    member _.NodeOf(variable: LogicalVar) : Node = variables[variable]

    /// A variable of the problem, as it was first written.
    member _.TermOf(variable: Node) : 'Term = (written.TryFind variable).Value

    /// The example's operator over other arguments. A type that writes its sums two at a time gets them nested to the left.
    member _.Rebuild(symbol: Symbol, example: 'Term, arguments: 'Term[]) : 'Term =
        let isFlat () : bool =
            if not (flatness.ContainsKey symbol.Id) then
                flatness[symbol.Id] <- shape.IsVariadic example
            flatness[symbol.Id]
        if arguments.Length = 0 then
            example
        elif shape.IsSorted && not emptyLists.Value.IsEmpty && not symbol.IsAssociative then
            shape.Rebuild(example, Array.mapi (fitted example) arguments)
        elif arguments.Length <= 2 || symbol.Theory.IsFree || isFlat () then
            shape.Rebuild(example, arguments)
        else
            arguments |> Array.reduce (fun sum part -> shape.Rebuild(example, [| sum; part |]))

    override _.OnVariable(term, variable) =
        match variables.TryGetValue variable with
        | true, node -> node
        | _ ->
            names.Add variable
            variables[variable] <- space.Fresh(sorts.OfVariable(term, variable))
            written.Set(variables[variable], term)
            variables[variable]

    /// A term that holds `_` may have no sort yet.
    override _.OnCompound(term, _, children) =
        let node = Theories.normalize space.Nodes (symbolOf term children.Length) children
        if
            sorts.IsDeclared
            && node.Sort = 0
            && not node.IsVariable
            && node.Children |> Array.forall (fun child -> child.Sort <> 0)
        then
            sorts.Refuse(term, node.Symbol.Overloads, children.ToArray() |> Array.map _.Sort)
        node

    override _.ChildrenOf(term) = theory.ArgumentsOf(term, meter)
