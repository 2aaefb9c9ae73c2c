namespace Mgu.Core.Terms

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
