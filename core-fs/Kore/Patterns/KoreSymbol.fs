namespace Mgu.Core.Kore

open System.Collections.Generic

/// What a symbol means to the unifier. It follows from attributes and hooks, never from the symbol's name.
[<RequireQualifiedAccess>]
type internal SymbolRole =
    /// Nothing is known of its values.
    | Function
    | Constructor
    /// A constructor that is a member of a family of overloads.
    | Overload
    | Injection
    | Unit
    | Element
    | Concat
    /// `pushList(X, L)`. The checker reads it as `ListItem(X) L`, so no term applies it.
    | ListPush
    /// `L[I <- V]`, a partial function.
    | ListUpdate
    | IfThenElse
    | Equal
    | NotEqual
    | EmptyBytes
    | Alias

/// A sort of maps, sets or lists, with the names of the symbols that build it.
[<NoEquality; NoComparison>]
type internal Collection = { IsList: bool; Unit: string; Element: string; Concat: string }

/// A declared symbol or alias.
[<ReferenceEquality>]
type internal KoreSymbol = {
    Name: string
    Hash: int64
    Parameters: Sort[]
    Arguments: Sort[]
    Result: Sort
    Role: SymbolRole
    IsInjective: bool
    IsTotal: bool
    IsCell: bool
    /// Present exactly where the role is `Unit`, `Element`, `Concat` or `ListPush`.
    Collection: Collection option
} with

    member symbol.IsConstructor: bool = symbol.Role.IsConstructor || symbol.Role.IsOverload

/// The connectives of matching logic. Their names start with a backslash, as those of symbols may.
[<RequireQualifiedAccess>]
module internal Connective =
    [<Literal>]
    let Top = "\\top"

    [<Literal>]
    let Bottom = "\\bottom"

    [<Literal>]
    let And = "\\and"

    [<Literal>]
    let Or = "\\or"

    [<Literal>]
    let Not = "\\not"

    [<Literal>]
    let Implies = "\\implies"

    [<Literal>]
    let Exists = "\\exists"

    [<Literal>]
    let Equality = "\\equals"

    [<Literal>]
    let In = "\\in"

    [<Literal>]
    let Ceil = "\\ceil"

    [<Literal>]
    let Rewrites = "\\rewrites"

    [<Literal>]
    let DomainValue = "\\dv"

    let private shapes: Dictionary<string, (int * int option) option> =
        [
            [ Top; Bottom ], (1, Some 0)
            [ And; Or ], (1, None)
            [ Not; "\\next"; DomainValue ], (1, Some 1)
            [ Implies; "\\iff"; Exists; "\\forall"; Rewrites ], (1, Some 2)
            [ "\\mu"; "\\nu" ], (0, Some 2)
            [ Ceil; "\\floor" ], (2, Some 1)
            [ Equality; In ], (2, Some 2)
        ]
        |> List.collect (fun (names, counts) -> [ for name in names -> KeyValuePair(name, Some counts) ])
        |> Dictionary

    /// How many sorts and operands it takes, with no count for any number; `None` if there is no such connective.
    /// Readers ask at each node, so it allocates nothing.
    let shape (name: string) : (int * int option) option = shapes.GetValueOrDefault(name, None)

    let isFixpoint (name: string) : bool = name = "\\mu" || name = "\\nu"

    /// Whether its first operand is a variable that it binds in the second.
    let binds (name: string) : bool = name = Exists || name = "\\forall" || isFixpoint name
