namespace Mgu.Core.Kore

/// What every sentence of a module has. An axiom has no name.
[<NoEquality; NoComparison>]
type internal Heading = {
    Name: string
    Offset: int
    Parameters: Sort[]
    Attributes: Syntax[]
} with

    member heading.Attribute(name: string) : Syntax option = heading.Attributes |> Array.tryFind _.Applies(name)
    member heading.Has(name: string) : bool = (heading.Attribute name).IsSome

    /// The first argument of an attribute: the text of a literal, or the name of a symbol.
    member heading.Text(name: string) : string option =
        heading.Attribute name |> Option.bind (_.Arguments >> Array.tryHead) |> Option.map _.Name

    member heading.Hook: string = defaultArg (heading.Text "hook") ""

/// What follows `where` in an alias.
[<NoEquality; NoComparison>]
type internal AliasRule = { Head: Syntax; Body: Syntax }

[<NoEquality; NoComparison>]
type internal SymbolSentence = { Heading: Heading; Arguments: Sort[]; Result: Sort; Alias: AliasRule option }

[<NoEquality; NoComparison>]
type internal AxiomSentence = { Heading: Heading; Pattern: Syntax; IsClaim: bool }

/// A module as it is written.
[<NoEquality; NoComparison>]
type internal KoreModule = {
    Heading: Heading
    Imports: Heading[]
    Sorts: Heading[]
    Symbols: SymbolSentence[]
    Axioms: AxiomSentence[]
}
