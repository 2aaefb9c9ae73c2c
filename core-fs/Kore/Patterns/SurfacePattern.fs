namespace Mgu.Core.Kore

open Mgu.Core

/// The five forms of a pattern.
[<RequireQualifiedAccess>]
type PatternKind =
    /// Such as `X:SortInt{}`. Its one sort is the variable's.
    | Variable
    /// A symbol or an alias, applied to its arguments.
    | Application
    /// Such as `\dv{SortInt{}}("7")`. Its one argument is a string literal.
    | DomainValue
    /// A bare string, as attributes have. Its name is its text.
    | StringLiteral
    /// A connective of matching logic, such as `\and`, `\equals` or `\exists`.
    | Connective

/// A term, and the signature in which it was checked.
[<NoEquality; NoComparison>]
type internal Meaning = { Owner: obj; Term: KoreTerm }

/// A pattern as it is written, known to no definition. Equality ignores `offset` and `meaning`.
/// One that was made from a term has that as its `meaning`, so that it need not be checked again.
[<Sealed>]
type internal SurfacePattern
    (kind: PatternKind, name: string, sorts: Sort[], arguments: SurfacePattern[], offset: int, meaning: Meaning option)
    =
    let hash =
        arguments
        |> Array.fold (fun sum argument -> Hashing.mix sum argument.Hash) (Sorts.hash (Hashing.text name) sorts)

    let size = arguments |> Array.fold (fun sum argument -> Tree.addSizes sum argument.Size) 1L

    member _.Kind: PatternKind = kind
    member _.Name: string = name
    member _.Sorts: Sort[] = sorts
    member _.Arguments: SurfacePattern[] = arguments

    /// Where it starts in the text that it was read from.
    member _.Offset: int = offset

    member _.Meaning: Meaning option = meaning
    member _.Hash: int64 = hash
    member _.Size: int64 = size
    member _.Applies(wanted: string) : bool = (kind.IsApplication || kind.IsConnective) && name = wanted

    member private _.Resembles(other: SurfacePattern) : bool =
        hash = other.Hash
        && kind = other.Kind
        && name = other.Name
        && Sorts.equal sorts other.Sorts
        && arguments.Length = other.Arguments.Length

    override pattern.Equals(other: obj) : bool =
        match other with
        | :? SurfacePattern as that -> Tree.equal (fun (one: SurfacePattern) -> one.Resembles) _.Arguments pattern that
        | _ -> false

    override _.GetHashCode() : int = int hash

/// Refusals of what was read, at an offset in its text.
[<RequireQualifiedAccess>]
module internal Refuse =
    let at (offset: int) (cause: string) : 'Never = raise (SyntaxException(offset, cause))

    /// The words for a wrong count, as in "s takes 1 argument, not 2".
    let count (name: string) (wanted: int) (noun: string) (given: int) : string =
        let plural = if wanted = 1 then "" else "s"
        name + " takes " + string wanted + " " + noun + plural + ", not " + string given
