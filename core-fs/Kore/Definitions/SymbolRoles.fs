/// Reads what symbols mean from their attributes and hooks.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.SymbolRoles

open System
open System.Collections.Generic
open Mgu.Core

let private collectionRoles = [| "unit", SymbolRole.Unit; "element", SymbolRole.Element; "concat", SymbolRole.Concat |]

let private checkShape (family: string) (sort: Sort) (role: SymbolRole) (sentence: SymbolSentence) : unit =
    let fits =
        match role with
        | SymbolRole.Unit -> sentence.Arguments.Length = 0
        | SymbolRole.Element -> sentence.Arguments.Length = (if family = "MAP" then 2 else 1)
        | _ -> Sorts.equal sentence.Arguments [| sort; sort |]
    if not (fits && sentence.Result.Is sort && sentence.Heading.Parameters.Length = 0 && sentence.Alias.IsNone) then
        let builds = sentence.Heading.Name + " builds the collection " + sort.ToString()
        Refuse.at sentence.Heading.Offset (builds + ", but has the wrong sorts for that")

/// The symbols that build one sort of maps, sets or lists: those that the sort names, and those with the hooks.
let private builders
    (named: Dictionary<string, SymbolSentence>)
    (hooked: Linq.ILookup<string, SymbolSentence>)
    (heading: Heading)
    : (string * (SymbolRole * Collection))[] =
    let family = heading.Hook.Split('.')[0]
    let sort = Sort(heading.Name, [], false)
    let playing (word: string, role: SymbolRole) =
        let declared =
            match heading.Text word with
            | Some name when named.ContainsKey name -> [| named[name] |]
            | Some name ->
                Refuse.at heading.Offset ("the " + word + " of " + heading.Name + ", " + name + ", is not declared")
            | None -> Array.empty
        let all = Array.append declared (Array.ofSeq hooked[family + "." + word + " " + sort.ToString()])
        all |> Array.iter (checkShape family sort role)
        role, all |> Array.map _.Heading.Name
    let roles = Array.map playing collectionRoles
    match roles |> Array.choose (snd >> Array.tryHead) with
    | [| empty; element; concat |] ->
        let collection = { IsList = family = "LIST"; Unit = empty; Element = element; Concat = concat }
        roles
        |> Array.collect (fun (role, names) -> names |> Array.map (fun name -> name, (role, collection)))
    | _ -> Array.empty

let private roleOf (sentence: SymbolSentence) : SymbolRole =
    let heading = sentence.Heading
    match heading.Hook, sentence.Arguments with
    | _ when sentence.Alias.IsSome -> SymbolRole.Alias
    | _ when heading.Has "sortInjection" ->
        let sorts = Array.append sentence.Arguments [| sentence.Result |]
        if sorts.Length <> 2 || not (Sorts.equal heading.Parameters sorts) then
            Refuse.at heading.Offset ("an injection is declared as " + heading.Name + "{From, To}(From) : To")
        SymbolRole.Injection
    | "KEQUAL.ite", [| _; yes; no |] when yes.Is sentence.Result && no.Is sentence.Result -> SymbolRole.IfThenElse
    | ("KEQUAL.eq" | "INT.eq" | "STRING.eq" | "BOOL.eq"), [| left; right |] when left.Is right -> SymbolRole.Equal
    | ("KEQUAL.ne" | "INT.ne" | "STRING.ne" | "BOOL.ne"), [| left; right |] when left.Is right -> SymbolRole.NotEqual
    | "BYTES.empty", [||] -> SymbolRole.EmptyBytes
    | _ when heading.Has "constructor" -> SymbolRole.Constructor
    | _ -> SymbolRole.Function

/// The role of a function that patterns use to take a list apart, if it has the sorts for that.
let private listRole (element: SymbolSentence) (sentence: SymbolSentence) : SymbolRole option =
    let list, item = element.Result, element.Arguments[0]
    match sentence.Heading.Hook, sentence.Arguments with
    | _ when sentence.Heading.Parameters.Length > 0 -> None
    | "LIST.push", [| head; tail |] when head.Is item && tail.Is list -> Some SymbolRole.ListPush
    | "LIST.update", [| whole; _; value |] when whole.Is list && value.Is item -> Some SymbolRole.ListUpdate
    | _ -> None

let private symbol (sentence: SymbolSentence) (role: SymbolRole) (collection: Collection option) : KoreSymbol =
    let heading = sentence.Heading
    {
        Name = heading.Name
        Hash = Hashing.text heading.Name
        Parameters = heading.Parameters
        Arguments = sentence.Arguments
        Result = sentence.Result
        Role = role
        IsInjective = role.IsConstructor || role.IsOverload || heading.Has "injective"
        IsTotal = not (role.IsFunction || role.IsListUpdate) || heading.Has "total" || heading.Has "functional"
        IsCell =
            heading.Has "cell"
            || (heading.Name.StartsWith("Lbl'-LT-'", StringComparison.Ordinal) && role.IsConstructor)
        Collection = collection
    }

/// Every symbol, by name. `overloaded` names the members of the families of overloads.
let classify
    (sorts: Heading[])
    (named: Dictionary<string, SymbolSentence>)
    (overloaded: HashSet<string>)
    : Dictionary<string, KoreSymbol> =
    let hooked =
        Linq.Enumerable.ToLookup(named.Values, fun sentence -> sentence.Heading.Hook + " " + sentence.Result.ToString())
    let collections = Dictionary<string, SymbolRole * Collection>()
    for heading in sorts do
        if heading.Parameters.Length = 0 && Array.contains heading.Hook [| "MAP.Map"; "SET.Set"; "LIST.List" |] then
            for name, meaning in builders named hooked heading do
                collections[name] <- meaning
    let symbols = Dictionary<string, KoreSymbol>(named.Count)
    for KeyValue(name, sentence) in named do
        symbols[name] <-
            match collections.TryGetValue name, roleOf sentence with
            | (true, (role, collection)), _ -> symbol sentence role (Some collection)
            | _, (SymbolRole.Function | SymbolRole.Constructor) when overloaded.Contains name ->
                symbol sentence SymbolRole.Overload None
            | _, role -> symbol sentence role None
    for element in
        symbols.Values
        |> Seq.filter (fun one -> one.Role.IsElement && one.Collection.Value.IsList)
        |> Array.ofSeq do
        let returning (hook: string) = hooked[hook + " " + element.Result.ToString()]
        for sentence in Seq.append (returning "LIST.push") (returning "LIST.update") do
            match listRole named[element.Name] sentence with
            | Some role when symbols[sentence.Heading.Name].Role.IsFunction ->
                symbols[sentence.Heading.Name] <-
                    symbol sentence role (if role.IsListPush then element.Collection else None)
            | _ -> ()
    symbols
