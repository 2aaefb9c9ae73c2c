namespace Mgu.Core.Terms

open System.Numerics

/// What a term is to the printer.
type internal TermForm =
    | Compound = 0
    | Atom = 1
    /// A variable at level 0.
    | Variable = 2
    | Other = 3

/// The shape of a term type that the notation reads and writes: symbols, integers, floats and strings.
[<AbstractClass>]
type internal Notation<'Term>() =
    inherit Shape<'Term>()

    abstract Compound: symbol: string * arguments: 'Term[] -> 'Term
    abstract Integer: BigInteger -> 'Term
    abstract Float: float -> 'Term
    abstract Text: string -> 'Term

    /// The form and, for all but `Other`, the name. The printer asks it of every subterm, so it is one call.
    abstract FormOf: 'Term -> struct (TermForm * string)

    /// A term of the form `Other` as it is written.
    abstract Spell: 'Term -> string

    override _.OperatorNamed(name) =
        if name :? string then
            Ok name
        else
            Error "name it by its symbol, which is a string such as \"+\""

    override _.ShowHead(head) =
        match head with
        | :? string as symbol when not (isNull (Operator.named symbol)) -> symbol
        | _ -> base.ShowHead head

    /// An infix symbol stays binary, since `a + b + c` reads as two sums.
    override notation.IsVariadic(term) =
        let struct (_, symbol) = notation.FormOf term
        isNull (Operator.named symbol)
