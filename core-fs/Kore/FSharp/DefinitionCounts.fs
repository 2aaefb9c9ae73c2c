namespace Mgu.Core.Kore

/// How much the main module and its imports declare.
[<Sealed; StructuredFormatDisplay("{Display}")>]
type DefinitionCounts internal (definition: CheckedDefinition) =
    let signature = definition.Signature
    let total (count: KoreModule -> int) : int = Array.sumBy count definition.Modules

    /// Modules, the main one included.
    member _.Modules: int = definition.Modules.Length

    /// Sorts, hooked or not.
    member _.Sorts: int = total _.Sorts.Length

    /// The sorts that are maps, sets or lists.
    member _.Collections: int =
        signature.Symbols.Values |> Seq.filter _.Collection.IsSome |> Seq.distinctBy _.Result |> Seq.length

    /// Declarations of a subsort.
    member _.Subsorts: int = signature.Subsorts.Declared

    /// Symbols, hooked or not.
    member counts.Symbols: int = signature.Symbols.Count - counts.Aliases

    /// Aliases.
    member _.Aliases: int = signature.Aliases.Length

    /// Declarations of an overload.
    member _.Overloads: int = signature.Overloads.Declared

    /// Axioms of every kind.
    member counts.Axioms: int = total _.Axioms.Length - counts.Claims

    /// Claims.
    member _.Claims: int = total (fun declared -> declared.Axioms |> Array.filter _.IsClaim |> Array.length)

    /// The axioms that are rewrite rules, less those marked `non-executable`.
    member _.Rules: int = definition.Rules.Length

    /// The counts that are not 0, as in `1 module, 9 sorts, 4 rules`.
    override counts.ToString() : string =
        [
            counts.Modules, "module", "s"
            counts.Sorts, "sort", "s"
            counts.Collections, "collection", "s"
            counts.Subsorts, "subsort", "s"
            counts.Symbols, "symbol", "s"
            counts.Aliases, "alias", "es"
            counts.Overloads, "overload", "s"
            counts.Axioms, "axiom", "s"
            counts.Claims, "claim", "s"
            counts.Rules, "rule", "s"
        ]
        |> List.filter (fun (count, _, _) -> count > 0)
        |> List.map (fun (count, noun, plural) -> string count + " " + noun + (if count = 1 then "" else plural))
        |> String.concat ", "

    member private counts.Display: string = counts.ToString()
