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
    let examples, written = ResizeArray<'Term>(), ResizeArray<'Term>()
    let flatness = Dictionary<int, bool>()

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

    member _.Examples: seq<'Term> = examples

    /// A term with the symbol, from which to rebuild others.
    member _.ExampleOf(symbol: Symbol) : 'Term = examples[symbol.Id]

    /// The symbol of a term with so many arguments.
    member _.SymbolOf(term: 'Term, arity: int) : Symbol = symbolOf term arity

    /// For a variable that has been met.
    member _.NodeOf(variable: LogicalVar) : Node = variables[variable]

    /// A variable of the problem, as it was first written.
    member _.TermOf(variable: Node) : 'Term = written[variable.Id - Node.FirstVariable]

    /// The example's operator over other arguments. A type that writes its sums two at a time gets them nested to the left.
    member _.Rebuild(symbol: Symbol, example: 'Term, arguments: 'Term[]) : 'Term =
        let isFlat () : bool =
            if not (flatness.ContainsKey symbol.Id) then
                flatness[symbol.Id] <- shape.IsVariadic example
            flatness[symbol.Id]
        if arguments.Length = 0 then
            example
        elif arguments.Length <= 2 || symbol.Theory.IsFree || isFlat () then
            shape.Rebuild(example, arguments)
        else
            arguments |> Array.reduce (fun sum part -> shape.Rebuild(example, [| sum; part |]))

    override _.OnVariable(term, variable) =
        match variables.TryGetValue variable with
        | true, node -> node
        | _ ->
            names.Add variable
            written.Add term
            variables[variable] <- space.Fresh()
            variables[variable]

    override _.OnCompound(term, _, children) = Theories.normalize space.Nodes (symbolOf term children.Length) children

    override _.ChildrenOf(term) = theory.ArgumentsOf(term, space.Meter)
