/// Checks that each module uses only the sorts and symbols that it declares or imports, directly or not.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.Imports

open System.Collections.Generic
open Mgu.Core

/// A module's use of what another declares. Modules go by their places in the order of imports.
[<NoEquality; NoComparison>]
type private ForeignUse = { User: int; Owner: int; Subject: string; Offset: int }

/// Reachability is worked out for this many modules at a time, a bit for each.
[<Literal>]
let private WordBits = 64

/// Calls `useSort` and `useSymbol` with each name that a module uses, and the offset of that use.
let private iterateUses
    (meter: Meter)
    (useSort: string -> int -> unit)
    (useSymbol: string -> int -> unit)
    (user: KoreModule)
    : unit =
    let inSort (offset: int) (root: Sort) =
        let enter (sort: Sort) =
            if not sort.IsVariable then useSort sort.Name offset
            Array.ofList sort.Arguments
        Tree.walk enter root
    let enter (pattern: SurfacePattern) =
        meter.Spend 1
        if pattern.Kind.IsApplication then
            useSymbol pattern.Name pattern.Offset
        Array.iter (inSort pattern.Offset) pattern.Sorts
        pattern.Arguments
    for symbol in user.Symbols do
        Array.append symbol.Arguments [| symbol.Result |] |> Array.iter (inSort symbol.Heading.Offset)
        symbol.Alias |> Option.iter (fun alias -> Tree.walk enter alias.Body)
    for axiom in user.Axioms do
        Tree.walk enter axiom.Pattern
        for attribute in axiom.Heading.Attributes do
            if List.exists attribute.Applies [ "subsort"; "overload"; "symbol-overload" ] then
                Array.iter (inSort attribute.Offset) attribute.Sorts
                Array.iter (Tree.walk enter) attribute.Arguments

/// For each module but the last, its first use of each other one.
let private foreignUses (meter: Meter) (modules: KoreModule[]) : ForeignUse[] =
    let owners (names: KoreModule -> Heading[]) =
        let table = Dictionary<string, int>()
        modules
        |> Array.iteri (fun place owner ->
            for heading in names owner do
                table[heading.Name] <- place)
        table
    let sorts, symbols = owners _.Sorts, owners (fun owner -> owner.Symbols |> Array.map _.Heading)
    let found = Dictionary<struct (int * int), ForeignUse>()
    for user in 0 .. modules.Length - 2 do
        let note (noun: string) (table: Dictionary<string, int>) (name: string) (offset: int) =
            let owner = table.GetValueOrDefault(name, user)
            let key = struct (user, owner)
            if owner <> user && not (found.ContainsKey key && found[key].Offset <= offset) then
                found[key] <- { User = user; Owner = owner; Subject = noun + name; Offset = offset }
        iterateUses meter (note "the sort " sorts) (note "the symbol " symbols) modules[user]
    Array.ofSeq found.Values

/// Refuses the first use of a name that its module cannot see. Each module must come after its imports, and the last
/// must reach them all. That one sees everything and is not looked at: `kompile` puts nearly all of a definition there.
let check (meter: Meter) (modules: KoreModule[]) : unit =
    let places = Dictionary(modules |> Array.mapi (fun place one -> KeyValuePair(one.Heading.Name, place)))
    let imports =
        modules |> Array.map (fun one -> one.Imports |> Array.map (fun import -> places[import.Name]))
    let bit (place: int) = 1UL <<< place % WordBits
    let unseen (word: int, uses: ForeignUse[]) =
        let reached = Array.zeroCreate<uint64> modules.Length
        for place in word * WordBits .. modules.Length - 1 do
            meter.Spend(1 + imports[place].Length)
            if place / WordBits = word then reached[place] <- bit place
            for import in imports[place] do
                reached[place] <- reached[place] ||| reached[import]
        uses |> Array.filter (fun foreign -> reached[foreign.User] &&& bit foreign.Owner = 0UL)
    match
        foreignUses meter modules
        |> Array.groupBy (fun foreign -> foreign.Owner / WordBits)
        |> Array.collect unseen
    with
    | [||] -> ()
    | faults ->
        let first = faults |> Array.minBy _.Offset
        let owner, user = modules[first.Owner].Heading.Name, modules[first.User].Heading.Name
        Refuse.at first.Offset (first.Subject + " is declared in " + owner + ", which " + user + " does not import")
