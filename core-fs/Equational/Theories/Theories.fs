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
    | SymbolTheory.A
    | SymbolTheory.AU _ -> WordTheory.normalize table symbol arguments
    | SymbolTheory.CU _ -> CuTheory.normalize table symbol arguments
    | SymbolTheory.U _ -> UTheory.normalize table symbol arguments

/// For two different terms with one symbol.
let decompose (table: NodeTable) (left: Node) (right: Node) : Decomposition =
    match left.Symbol.Theory with
    | SymbolTheory.Free -> FreeTheory.decompose left right
    | SymbolTheory.C -> CTheory.decompose left right
    | SymbolTheory.AC -> AcTheory.decompose table left right
    | SymbolTheory.ACU _ -> AcuTheory.decompose table left right
    | SymbolTheory.A
    | SymbolTheory.AU _ -> WordTheory.decompose table left right
    | SymbolTheory.CU _ -> CuTheory.decompose left right
    | SymbolTheory.U _ -> UTheory.decompose left right

/// Whether the pair is between sums with one symbol. All such pairs are branched on together, as one linear system.
let isBetweenSums (struct (left: Node, right: Node)) : bool =
    left.Symbol.MakesSums && Identity.same left.Symbol right.Symbol

/// Whether the pair is between words with one symbol. All such pairs wait until no others are left.
let isBetweenWords (struct (left: Node, right: Node)) : bool =
    left.Symbol.MakesWords && Identity.same left.Symbol right.Symbol

/// The ways to solve postponed pairs that are not between words: one pair, or several between sums with one symbol.
let branch (meter: Meter) (admits: Placement -> bool) (pairs: Pair list) : seq<Way> =
    let struct (left, right) = pairs.Head
    let plainly (ways: seq<Pair list>) : seq<Way> = ways |> Seq.map (fun way -> { Assignment = ValueNone; Pairs = way })
    match left.Symbol.Theory with
    | _ when not (Identity.same left.Symbol right.Symbol) ->
        plainly (Seq.append (Collapse.ways left right) (Collapse.ways right left))
    | SymbolTheory.Free -> plainly (FreeTheory.branch left right)
    | SymbolTheory.C -> plainly (CTheory.branch left right)
    | SymbolTheory.AC -> AcTheory.branch meter admits pairs
    | SymbolTheory.ACU _ -> AcuTheory.branch meter pairs
    | SymbolTheory.CU _ -> plainly (CuTheory.branch left right)
    | SymbolTheory.U _ -> plainly (UTheory.branch left right)
    | SymbolTheory.A
    | SymbolTheory.AU _ -> invalidOp "Equations between words have a search of their own."

/// For a pattern that is not a variable, and a subject that it may match. Where there is a unit, the subject need not
/// have the pattern's symbol: it is then one argument, or none if it is the unit.
let matchArguments (bindings: Bindings) (pattern: Node) (subject: Node) : MatchStep =
    match pattern.Symbol.Theory with
    | SymbolTheory.Free -> FreeTheory.matchArguments pattern subject
    | SymbolTheory.C -> CTheory.matchArguments bindings pattern subject
    | SymbolTheory.AC
    | SymbolTheory.ACU _ -> MatchStep.Share
    | SymbolTheory.A
    | SymbolTheory.AU _ -> MatchStep.Segment
    | SymbolTheory.CU _ -> CuTheory.matchArguments bindings pattern subject
    | SymbolTheory.U _ -> UTheory.matchArguments bindings pattern subject

/// A quick look at a pattern that has no value yet, and at its arguments. False only if it cannot match.
let mayMatch (table: NodeTable) (bindings: Bindings) (pattern: Node) (subject: Node) : bool =
    match pattern.Symbol.Theory with
    | _ when not pattern.IsRigid -> not pattern.IsVariable || table.Fits(subject, pattern)
    | _ when not (Identity.same pattern.Symbol subject.Symbol) -> false
    | SymbolTheory.Free
    | SymbolTheory.U _ -> FreeTheory.argumentsMayMatch bindings pattern subject
    | SymbolTheory.C
    | SymbolTheory.CU _ -> CTheory.argumentsMayMatch bindings pattern subject
    | SymbolTheory.AC
    | SymbolTheory.A -> pattern.Children.Length <= subject.Children.Length
    | SymbolTheory.ACU _
    | SymbolTheory.AU _ -> true

/// How many uses of its symbol a node stands for, that every instance has too. A sum of n arguments stands for n - 1.
let lastingUses (table: NodeTable) (node: Node) : int =
    match node.Symbol.Theory with
    | SymbolTheory.Free -> if table.Units.Contains node.Symbol.Id then 0 else 1
    | SymbolTheory.C
    | SymbolTheory.AC
    | SymbolTheory.A -> node.Children.Length - 1
    | SymbolTheory.ACU _
    | SymbolTheory.AU _
    | SymbolTheory.CU _
    | SymbolTheory.U _ -> 0
