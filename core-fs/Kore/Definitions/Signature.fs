namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core

/// The sorts, symbols and aliases that some modules declare, with their orders. Nothing changes it once it is made.
[<Sealed>]
type internal Signature(modules: KoreModule[]) =
    let sortSentences = modules |> Array.collect _.Sorts
    let symbolSentences = modules |> Array.collect _.Symbols
    let sorts = Heading.byName "sort" id sortSentences
    let sentences =
        Heading.byName "symbol" (fun (sentence: SymbolSentence) -> sentence.Heading) symbolSentences
    let hooks =
        Dictionary(sortSentences |> Array.map (fun heading -> KeyValuePair(heading.Name, heading.Hook)))
    let attributes = modules |> Array.collect _.Axioms |> Array.collect _.Heading.Attributes

    let rec checkSort (isParameter: string -> bool) (offset: int) (sort: Sort) : unit =
        match sorts.TryGetValue sort.Name with
        | _ when sort.IsVariable && isParameter sort.Name -> ()
        | true, _ when sort.IsVariable ->
            Refuse.at offset ("the sort " + sort.Name + " needs its braces: " + sort.Name + "{}")
        | false, _ -> Refuse.at offset ("the sort " + sort.Name + " is not declared")
        | true, declared when declared.Parameters.Length <> sort.Arguments.Length ->
            Refuse.at offset (Refuse.count sort.Name declared.Parameters.Length "sort" sort.Arguments.Length)
        | true, _ ->
            for argument in sort.Arguments do
                checkSort isParameter offset argument

    do
        for sentence in symbolSentences do
            let parameters = HashSet(sentence.Heading.Parameters |> Array.map _.Name)
            Array.append sentence.Arguments [| sentence.Result |]
            |> Array.iter (checkSort parameters.Contains sentence.Heading.Offset)

    let subsorts =
        let edge (attribute: SurfacePattern) =
            if attribute.Sorts.Length <> 2 then
                Refuse.at attribute.Offset (Refuse.count "subsort" 2 "sort" attribute.Sorts.Length)
            attribute.Sorts |> Array.iter (checkSort (sorts.ContainsKey >> not) attribute.Offset)
            attribute.Sorts[0], attribute.Sorts[1], attribute.Offset
        let cycle (sort: Sort) = "the subsorts form a cycle through " + sort.ToString()
        PartialOrder(attributes |> Array.filter _.Applies("subsort") |> Array.map edge, cycle, KoreLimits.orderMembers)

    /// Each is `(special, general, offset)`.
    let overloadEdges =
        let declared (operand: SurfacePattern) =
            match sentences.TryGetValue operand.Name with
            | true, sentence -> sentence
            | false, _ -> Refuse.at operand.Offset ("the symbol " + operand.Name + " is not declared")
        let edge (attribute: SurfacePattern) =
            match Array.map declared attribute.Arguments with
            | [| general; special |] when
                general.Arguments.Length = special.Arguments.Length
                && general.Heading.Parameters.Length + special.Heading.Parameters.Length = 0
                && subsorts.IsBelow(special.Result, general.Result)
                ->
                special.Heading.Name, general.Heading.Name, attribute.Offset
            | _ -> Refuse.at attribute.Offset "an overload names a symbol, then one of the same arity and of a subsort"
        // K has spelled the attribute both ways.
        attributes
        |> Array.filter (fun attribute -> attribute.Applies "overload" || attribute.Applies "symbol-overload")
        |> Array.map edge

    let symbols =
        let overloaded = overloadEdges |> Array.collect (fun (special, general, _) -> [| special; general |])
        SymbolRoles.classify sortSentences sentences (HashSet overloaded)

    let overloads =
        let edge (special: string, general: string, offset: int) = symbols[special], symbols[general], offset
        let cycle (symbol: KoreSymbol) = "the overloads form a cycle through " + symbol.Name
        PartialOrder(Array.map edge overloadEdges, cycle, KoreLimits.orderMembers)

    let injection = symbols.Values |> Seq.tryFind (fun symbol -> symbol.Role.IsInjection)

    member _.Subsorts: PartialOrder<Sort> = subsorts
    member _.Overloads: PartialOrder<KoreSymbol> = overloads
    member _.Symbols: IReadOnlyDictionary<string, KoreSymbol> = symbols
    member _.Aliases: SymbolSentence[] = symbolSentences |> Array.filter _.Alias.IsSome
    member _.Alias(name: string) : AliasRule = sentences[name].Alias.Value

    /// The hook of a sort, such as `INT.Int`; empty if it has none.
    member _.HookOf(sort: Sort) : string = if sort.IsVariable then "" else hooks.GetValueOrDefault(sort.Name, "")

    member _.CheckSort(isParameter: string -> bool, offset: int, sort: Sort) : unit = checkSort isParameter offset sort

    /// The term as one of a supersort. Only a definition that declares an injection has terms that call for one.
    member _.Inject(sort: Sort, term: KoreTerm) : KoreTerm = Build.inject injection.Value sort term
