/// Hands each question about a symbol to the module of its theory. The searches know theories only through this, and
/// each match here is exhaustive, so the compiler lists all that a new case of `SymbolTheory` must answer.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.Theories

open System
open Mgu.Core

/// The normal form of the symbol over arguments that are in normal form.
let normalize (table: NodeTable) (symbol: Symbol) (arguments: ReadOnlySpan<Node>) : Node =
    match symbol.Theory with
    | SymbolTheory.Free -> FreeTheory.normalize table symbol arguments
    | SymbolTheory.C -> CTheory.normalize table symbol arguments
    | SymbolTheory.AC -> AcTheory.normalize table symbol arguments
    | SymbolTheory.ACU _ -> AcuTheory.normalize table symbol arguments

/// Whether the order of the arguments is the normal form's to choose.
let commutes (symbol: Symbol) : bool =
    match symbol.Theory with
    | SymbolTheory.Free -> false
    | SymbolTheory.C
    | SymbolTheory.AC
    | SymbolTheory.ACU _ -> true

/// For two different terms with one symbol.
let decompose (table: NodeTable) (left: Node) (right: Node) : Decomposition =
    match left.Symbol.Theory with
    | SymbolTheory.Free -> FreeTheory.decompose left right
    | SymbolTheory.C -> CTheory.decompose left right
    | SymbolTheory.AC -> AcTheory.decompose table left right
    | SymbolTheory.ACU _ -> AcuTheory.decompose table left right

/// Whether the pair is between sums with one symbol. All such pairs are branched on together, as one linear system.
let isBetweenSums (struct (left: Node, right: Node)) : bool =
    match left.Symbol.Theory with
    | SymbolTheory.Free
    | SymbolTheory.C -> false
    | SymbolTheory.AC
    | SymbolTheory.ACU _ -> Identity.same left.Symbol right.Symbol

/// The ways for a term to equal one with another symbol.
let private collapse (node: Node) (other: Node) : seq<Pair list> =
    match node.Symbol.Theory with
    | SymbolTheory.Free
    | SymbolTheory.C
    | SymbolTheory.AC -> Seq.empty
    | SymbolTheory.ACU unit -> if node.IsGround then Seq.empty else AcuTheory.collapse unit node other

/// The ways to solve postponed pairs: one pair, or several between sums with one symbol.
let branch (meter: Meter) (admits: Placement -> bool) (pairs: Pair list) : seq<Way> =
    let struct (left, right) = pairs.Head
    let plainly (ways: seq<Pair list>) : seq<Way> = ways |> Seq.map (fun way -> { Assignment = ValueNone; Pairs = way })
    match left.Symbol.Theory with
    | _ when not (Identity.same left.Symbol right.Symbol) ->
        plainly (Seq.append (collapse left right) (collapse right left))
    | SymbolTheory.Free -> plainly (FreeTheory.branch left right)
    | SymbolTheory.C -> plainly (CTheory.branch left right)
    | SymbolTheory.AC -> AcTheory.branch meter admits pairs
    | SymbolTheory.ACU _ -> AcuTheory.branch meter pairs

/// For a pattern that is not a variable, and a subject that it may match.
let matchArguments (bindings: Bindings) (pattern: Node) (subject: Node) : MatchStep =
    match pattern.Symbol.Theory with
    | SymbolTheory.Free -> FreeTheory.matchArguments pattern subject
    | SymbolTheory.C -> CTheory.matchArguments bindings pattern subject
    | SymbolTheory.AC -> AcTheory.matchArguments pattern subject
    | SymbolTheory.ACU _ -> AcuTheory.matchArguments pattern subject

/// A quick look at a rigid pattern and its arguments. False only if it cannot match.
let mayMatch (bindings: Bindings) (pattern: Node) (subject: Node) : bool =
    match pattern.Symbol.Theory with
    | _ when not (Identity.same pattern.Symbol subject.Symbol) -> false
    | SymbolTheory.Free -> FreeTheory.argumentsMayMatch bindings pattern subject
    | SymbolTheory.C -> CTheory.argumentsMayMatch bindings pattern subject
    | SymbolTheory.AC
    | SymbolTheory.ACU _ -> true

/// How many uses of its symbol a node stands for, that every instance has too. A sum of n arguments stands for n - 1.
let lastingUses (table: NodeTable) (node: Node) : int =
    match node.Symbol.Theory with
    | SymbolTheory.Free -> if table.Units.Contains node.Symbol.Id then 0 else 1
    | SymbolTheory.C -> 1
    | SymbolTheory.AC -> node.Children.Length - 1
    | SymbolTheory.ACU _ -> 0
