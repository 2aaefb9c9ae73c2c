namespace Mgu.Core.Kore

open System.Collections.Generic

/// What every sentence of a module has. An axiom has no name.
[<NoEquality; NoComparison>]
type internal Heading = {
    Name: string
    Offset: int
    Parameters: Sort[]
    Attributes: SurfacePattern[]
} with

    member heading.Attribute(name: string) : SurfacePattern option = heading.Attributes |> Array.tryFind _.Applies(name)
    member heading.Has(name: string) : bool = (heading.Attribute name).IsSome

    /// The first argument of an attribute: the text of a literal, or the name of a symbol.
    member heading.Text(name: string) : string option =
        heading.Attribute name |> Option.bind (_.Arguments >> Array.tryHead) |> Option.map _.Name

    member heading.Hook: string = defaultArg (heading.Text "hook") ""

[<RequireQualifiedAccess>]
module internal Heading =
    /// Declarations by name. It refuses a name that is declared twice.
    let byName (noun: string) (heading: 'Sentence -> Heading) (sentences: 'Sentence[]) : Dictionary<string, 'Sentence> =
        let table = Dictionary<string, 'Sentence>(sentences.Length)
        for sentence in sentences do
            let declared = heading sentence
            if not (table.TryAdd(declared.Name, sentence)) then
                Refuse.at declared.Offset ("the " + noun + " " + declared.Name + " is declared twice")
        table

/// What follows `where` in an alias.
[<NoEquality; NoComparison>]
type internal AliasRule = { Head: SurfacePattern; Body: SurfacePattern }

[<NoEquality; NoComparison>]
type internal SymbolSentence = { Heading: Heading; Arguments: Sort[]; Result: Sort; Alias: AliasRule option }

[<NoEquality; NoComparison>]
type internal AxiomSentence = { Heading: Heading; Pattern: SurfacePattern; IsClaim: bool }

/// A module as it is written.
[<NoEquality; NoComparison>]
type internal KoreModule = {
    Heading: Heading
    Imports: Heading[]
    Sorts: Heading[]
    Symbols: SymbolSentence[]
    Axioms: AxiomSentence[]
}
