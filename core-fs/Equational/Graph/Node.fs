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

/// An operator of one problem, with its arity unless it is associative.
and [<Sealed>] internal Symbol(id: int, theory: SymbolTheory) =
    member _.Id: int = id
    member _.Theory: SymbolTheory = theory

    member val Unit: Node voption =
        match theory with
        | SymbolTheory.Free
        | SymbolTheory.C
        | SymbolTheory.AC -> ValueNone
        | SymbolTheory.ACU unit -> ValueSome unit

/// A term in normal form: sums are flat and hold no unit, and arguments that commute are in the order of their `Id`. A
/// `NodeTable` has one node for each such term, so equality modulo the theories is identity. A node never changes: what
/// a search knows of it is in a `NodeMap`.
and [<Sealed>] internal Node(id: int, symbol: Symbol, children: Node[], isGround: bool) =
    static member FirstVariable: int = 1 <<< 30

    /// The place in the table, which is the order of first appearance. Variables count from `Node.FirstVariable`, so
    /// they sort last. It is negative for a node that only goes into an answer, and so is in no table.
    member _.Id: int = id
    /// All variables have one symbol, which no other node has.
    member _.Symbol: Symbol = symbol
    member _.Children: Node[] = children
    member _.IsGround: bool = isGround
    member _.IsVariable: bool = id >= Node.FirstVariable

    /// Whether every instance has this node's symbol.
    member val IsRigid: bool = isGround || id < Node.FirstVariable && symbol.Unit.IsNone

    /// Whether it has a unit and variables, so that an instance may be one of its arguments: `u(X, a)` may be `a`.
    member node.MayCollapse: bool = not (node.IsRigid || node.IsVariable)

/// Two terms that must be equal; in matching, the pattern and the subject.
type internal Pair = (struct (Node * Node))
