/// The only ways to make terms. They keep the normal form and work out the traits.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.Build

open System
open Mgu.Core

let private inherited (terms: KoreTerm[]) : Traits =
    let mutable traits = Traits.None
    for term in terms do
        traits <- traits ||| term.Traits
    traits &&& ~~~Traits.Predicate

let private only (condition: bool) (traits: Traits) : Traits = if condition then traits else Traits.None

let private leaf (kind: TermKind) (traits: Traits) (name: string) (sort: Sort) : KoreTerm =
    KoreTerm(kind, name, None, Array.empty, sort, Array.empty, None, traits)

/// A term with no sort parameters, and no traits but those of its arguments.
let private node (kind: TermKind) (name: string) (symbol: KoreSymbol) (sort: Sort) (arguments: KoreTerm[]) : KoreTerm =
    KoreTerm(kind, name, Some symbol, Array.empty, sort, arguments, None, inherited arguments)

let variable (name: string) (sort: Sort) : KoreTerm = leaf TermKind.Variable Traits.Variables name sort
let bound (name: string) (sort: Sort) : KoreTerm = leaf TermKind.Bound Traits.Bound name sort
let value (text: string) (sort: Sort) : KoreTerm = leaf TermKind.Value Traits.None text sort
let boolean (truth: bool) (sort: Sort) : KoreTerm = value (if truth then "true" else "false") sort

let application (symbol: KoreSymbol) (sorts: Sort[]) (sort: Sort) (arguments: KoreTerm[]) : KoreTerm =
    let traits =
        match symbol.Role with
        | SymbolRole.Constructor -> inherited arguments
        | SymbolRole.Overload -> inherited arguments ||| Traits.Overloads
        // The branch that is not taken may be undefined.
        | SymbolRole.IfThenElse -> (inherited arguments &&& ~~~Traits.Undefined) ||| Traits.Functions
        | _ -> inherited arguments ||| Traits.Functions ||| only (not symbol.IsTotal) Traits.Partial
    KoreTerm(TermKind.Application, symbol.Name, Some symbol, sorts, sort, arguments, None, traits)

/// The term as one of a supersort.
let inject (injection: KoreSymbol) (sort: Sort) (term: KoreTerm) : KoreTerm =
    if term.Sort.Is sort then term
    elif term.Bare.Sort.Is sort then term.Bare
    else node TermKind.Injection injection.Name injection sort [| term.Bare |]

let connective (name: string) (sorts: Sort[]) (sort: Sort) (operands: KoreTerm[]) : KoreTerm =
    let isPredicate (operand: KoreTerm) = operand.Has Traits.Predicate
    let predicate =
        match name with
        | Connective.Rewrites
        | "\\next" -> false
        | _ when Connective.binds name -> isPredicate operands[1]
        | _ -> sorts.Length = 2 || Array.forall isPredicate operands
    let traits =
        (inherited operands &&& Traits.Symbolic)
        ||| Traits.Connectives
        ||| only predicate Traits.Predicate
        ||| only (name = Connective.Bottom) (Traits.Undefined ||| Traits.Partial)
    KoreTerm(TermKind.Connective, name, None, sorts, sort, operands, None, traits)

/// `\and` or `\or` of any number of operands.
let junction (name: string) (sort: Sort) (operands: KoreTerm[]) : KoreTerm =
    match operands with
    | [||] -> connective (if name = Connective.And then Connective.Top else Connective.Bottom) [| sort |] sort operands
    | [| single |] -> single
    | _ -> connective name [| sort |] sort operands

/// `\equals`, `\in` or `\ceil`, as a predicate of the given sort.
let predicate (name: string) (sort: Sort) (operands: KoreTerm[]) : KoreTerm =
    connective name [| operands[0].Sort; sort |] sort operands

let element (symbol: KoreSymbol) (arguments: KoreTerm[]) : KoreTerm =
    node TermKind.Element symbol.Collection.Value.Element symbol symbol.Result arguments

let entries (elements: KoreTerm[]) : Entries =
    let hashes = elements |> Array.map _.Key.Hash
    let places = Array.init elements.Length id
    let symbolic = places |> Array.filter (fun place -> elements[place].Key.Has Traits.Symbolic)
    Array.Sort<int64, int>(hashes, places)
    let indexed = {
        All = elements
        KeyHashes = hashes
        KeyPlaces = places
        Symbolic = symbolic
        Removed = Set.empty
        Count = elements.Length
        Hash = elements |> Array.fold (fun sum item -> sum + item.Hash) 0L
        Size = elements |> Array.fold (fun sum item -> Tree.addSizes sum item.Size) 0L
        Traits = inherited elements ||| only (symbolic.Length > 0 && elements.Length > 1) Traits.Partial
    }
    if indexed.Repeat.IsSome then
        { indexed with Traits = indexed.Traits ||| Traits.Undefined ||| Traits.Partial }
    else
        indexed

/// The entries less those at the given places, which differ. A few out of many cost their logarithm.
let without (places: int[]) (source: Entries) : Entries =
    let areFew = int64 places.Length < Tree.SmallSize && int64 source.Count > 2L * Tree.SmallSize
    if places.Length = 0 then
        source
    elif areFew && source.Size < Tree.LargestSize then
        let gone = places |> Array.map (Array.get source.All)
        {
            source with
                Removed = Array.foldBack Set.add places source.Removed
                Count = source.Count - places.Length
                Hash = gone |> Array.fold (fun sum item -> sum - item.Hash) source.Hash
                Size = source.Size - (gone |> Array.sumBy _.Size)
        }
    else
        let gone = Array.zeroCreate<bool> source.All.Length
        places |> Array.iter (fun place -> gone[place] <- true)
        entries [|
            for place in source.Places do
                if not gone[place] then source.All[place]
        |]

/// A map or set of the given elements and opaque parts. `symbol` is any of those that build its sort.
let mapOrSet (symbol: KoreSymbol) (elements: Entries) (opaque: KoreTerm[]) : KoreTerm =
    match elements.Count, opaque.Length with
    | 1, 0 -> elements.ToArray()[0]
    | 0, 1 -> opaque[0]
    | count, frames ->
        let traits =
            elements.Traits ||| inherited opaque ||| only (frames > 0 && count + frames > 1) Traits.Partial
        let name = symbol.Collection.Value.Concat
        KoreTerm(TermKind.MapOrSet, name, Some symbol, Array.empty, symbol.Result, opaque, Some elements, traits)

let private itemCount (part: KoreTerm) : int64 =
    match part.Kind with
    | TermKind.MapOrSet -> int64 (part.Entries.Count + part.Arguments.Length)
    | TermKind.List -> int64 part.Arguments.Length
    | _ -> 1L

let private list (symbol: KoreSymbol) (parts: KoreTerm[]) : KoreTerm =
    match parts |> Array.collect (fun part -> if part.Kind.IsList then part.Arguments else [| part |]) with
    | [| single |] -> single
    | items -> node TermKind.List symbol.Collection.Value.Concat symbol symbol.Result items

let private union (symbol: KoreSymbol) (parts: KoreTerm[]) : KoreTerm =
    let opaque = ResizeArray<KoreTerm>()
    let holders = ResizeArray<KoreTerm>()
    for part in parts do
        if part.Kind.IsMapOrSet then opaque.AddRange part.Arguments
        if not part.IsCollection then
            opaque.Add part
        elif part.Kind.IsElement || part.Entries.Count > 0 then
            holders.Add part
    let elements (holder: KoreTerm) = if holder.Kind.IsMapOrSet then holder.Entries.ToArray() else [| holder |]
    match holders.ToArray() with
    | [| single |] when single.Kind.IsMapOrSet -> mapOrSet symbol single.Entries (opaque.ToArray())
    | several -> mapOrSet symbol (entries (Array.collect elements several)) (opaque.ToArray())

/// The concatenation of any number of terms of a collection sort.
let concat (symbol: KoreSymbol) (parts: KoreTerm[]) : KoreTerm =
    KoreLimits.collectionItems.Check(parts |> Array.sumBy itemCount)
    if symbol.Collection.Value.IsList then list symbol parts else union symbol parts

/// The children of a term. The elements of a map or set stay together as one, unless they have one of the traits.
let parts (wanted: Traits) (term: KoreTerm) : KoreTerm[] =
    if term.Kind.IsMapOrSet && term.Entries.Count > 1 && term.Entries.Traits &&& wanted = Traits.None then
        Array.append [| mapOrSet term.Symbol term.Entries Array.empty |] term.Arguments
    else
        term.Children

/// The term with other `parts`; the same object if they are the same objects.
let rebuild (term: KoreTerm) (before: KoreTerm[]) (after: KoreTerm[]) : KoreTerm =
    match term.Kind with
    | _ when Array.forall2 Identity.same before after -> term
    | TermKind.Application -> application term.Symbol term.Sorts term.Sort after
    | TermKind.Injection -> inject term.Symbol term.Sort after[0]
    | TermKind.Element -> element term.Symbol after
    | TermKind.Connective -> connective term.Name term.Sorts term.Sort after
    | _ -> concat term.Symbol after
