namespace Mgu.Core.Terms

open System.Numerics
open Mgu.Core

/// An infix operator of the notation. A lower priority binds tighter, as in Prolog.
[<Sealed; AllowNullLiteral>]
type internal Operator(name: string, priority: int, toTheRight: bool) =
    member _.Name: string = name
    member _.Priority: int = priority
    /// The loosest operator that may stand as the left operand without parentheses.
    member _.LeftPriority: int = if toTheRight then priority - 1 else priority
    member _.RightPriority: int = if toTheRight then priority else priority - 1
    member val Spaced: string = if name = "^" then name else " " + name + " "

[<RequireQualifiedAccess>]
module internal Operator =
    /// The priority of a place where any term may stand.
    [<Literal>]
    let Loosest = 1200

    let arrow: Operator = Operator("->", 1050, true)
    let private colon: Operator = Operator(":", 600, true)
    let private plus: Operator = Operator("+", 500, false)
    let private minus: Operator = Operator("-", 500, false)
    let private times: Operator = Operator("*", 400, false)
    let private divide: Operator = Operator("/", 400, false)
    let private power: Operator = Operator("^", 200, true)

    /// The one prefix operator.
    let negation: Operator = Operator("-", 200, true)

    /// The operator that one character spells, typographic forms included; null if there is none.
    let ofCharacter (character: char) : Operator =
        match character with
        | '+' -> plus
        | '-'
        | '−'
        | '–' -> minus
        | '*'
        | '×'
        | '·'
        | '⋅' -> times
        | '/' -> divide
        | '^' -> power
        | ':' -> colon
        | '→' -> arrow
        | _ -> null

    /// The operator that a symbol is written as; null if there is none.
    let named (symbol: string) : Operator =
        if symbol.Length = 1 && symbol[0] < '\u0080' then ofCharacter symbol[0]
        elif symbol = "->" then arrow
        else null

/// What a term is to the printer.
type internal Form =
    | Compound = 0
    | Atom = 1
    /// A variable at level 0.
    | Variable = 2
    | Other = 3

/// The shape of a term type that the notation reads and writes: symbols, integers, floats and strings.
[<AbstractClass>]
type internal Syntax<'Term>() =
    inherit Shape<'Term>()

    abstract Compound: symbol: string * arguments: 'Term[] -> 'Term
    abstract Integer: BigInteger -> 'Term
    abstract Float: float -> 'Term
    abstract Text: string -> 'Term

    /// The form and, for all but `Other`, the name. The printer asks it of every subterm, so it is one call.
    abstract FormOf: 'Term -> struct (Form * string)

    /// A term of the form `Other` as it is written.
    abstract Spell: 'Term -> string

    /// An infix symbol stays binary, since `a + b + c` reads as two sums.
    override syntax.IsVariadic(term) =
        let struct (_, symbol) = syntax.FormOf term
        isNull (Operator.named symbol)
