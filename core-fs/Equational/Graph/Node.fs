namespace Mgu.Core.Equational

/// The equations that a symbol obeys. Each case has a module in `Theories`, with its normal form and its rules.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal SymbolTheory =
    | Free
    /// Commutative.
    | C
    /// Associative and commutative. A term with such a symbol is called a sum, whatever the symbol.
    | AC
    /// Associative and commutative, with a unit.
    | ACU of unit: Node
    /// Associative. A term with such a symbol is called a word, and its arguments are its letters.
    | A
    /// Associative, with a unit.
    | AU of unit: Node
    /// Commutative, with a unit.
    | CU of unit: Node
    /// With a unit, and no other axiom.
    | U of unit: Node

/// An operator of one problem, with its arity unless it is associative. `overloads` is null where there are no sorts.
and [<Sealed>] internal Symbol(id: int, theory: SymbolTheory, overloads: Overloads) =
    member _.Id: int = id
    member _.Theory: SymbolTheory = theory
    member _.Overloads: Overloads = overloads

    member val Unit: Node voption =
        match theory with
        | SymbolTheory.Free
        | SymbolTheory.C
        | SymbolTheory.AC
        | SymbolTheory.A -> ValueNone
        | SymbolTheory.ACU unit
        | SymbolTheory.AU unit
        | SymbolTheory.CU unit
        | SymbolTheory.U unit -> ValueSome unit

    member val MakesSums: bool = theory.IsAC || theory.IsACU
    member val MakesWords: bool = theory.IsA || theory.IsAU
    member symbol.IsAssociative: bool = symbol.MakesSums || symbol.MakesWords

    /// Whether the order of the arguments is the normal form's to choose.
    member symbol.Commutes: bool = symbol.MakesSums || theory.IsC || theory.IsCU

    /// The sort of a fresh variable that stands for some of an associative symbol's arguments.
    member _.RunSort: int = if isNull overloads then 0 else overloads.RunSort

/// A term in normal form: sums and words are flat, no argument is its symbol's unit, and arguments that commute are in
/// the order of their `Id`. A `NodeTable` has one node for each such term, so equality modulo the theories is identity.
/// A node never changes: what a search knows of it is in a `NodeMap`.
and [<Sealed>] internal Node(id: int, symbol: Symbol, children: Node[], isGround: bool, sort: int) =
    static member FirstVariable: int = 1 <<< 30

    /// The place in the table, which is the order of first appearance. Variables count from `Node.FirstVariable`, so
    /// they sort last. It is negative for a node that only goes into an answer, and so is in no table.
    member _.Id: int = id
    /// All variables have one symbol, which no other node has.
    member _.Symbol: Symbol = symbol
    member _.Children: Node[] = children
    member _.IsGround: bool = isGround
    member _.IsVariable: bool = id >= Node.FirstVariable

    /// The least sort, as a `SortTable` numbers it.
    member _.Sort: int = sort

    /// Whether every instance has this node's symbol: it has no unit, or two arguments that cannot become the unit.
    member val IsRigid: bool =
        isGround
        || id < Node.FirstVariable
           && (symbol.Unit.IsNone || children |> Array.sumBy (fun child -> if child.IsRigid then 1 else 0) >= 2)

    /// Whether an instance may be one of its arguments, because the others become the unit: `u(X, a)` may be `a`.
    member node.MayCollapse: bool = not (node.IsRigid || node.IsVariable)

/// Two terms that must be equal; in matching, the pattern and the subject.
type internal Pair = (struct (Node * Node))
