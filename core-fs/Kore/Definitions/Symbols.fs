/// Reads what symbols mean from their attributes and hooks.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.Symbols

open System
open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Kore

let private collectionRoles = [| "unit", Role.Unit; "element", Role.Element; "concat", Role.Concat |]

let private checkShape (family: string) (sort: Sort) (role: Role) (sentence: SymbolSentence) : unit =
    let fits =
        match role with
        | Role.Unit -> sentence.Arguments.Length = 0
        | Role.Element -> sentence.Arguments.Length = (if family = "MAP" then 2 else 1)
        | _ -> Sorts.equal sentence.Arguments [| sort; sort |]
    if not (fits && sentence.Result.Is sort && sentence.Heading.Parameters.Length = 0 && sentence.Alias.IsNone) then
        let cause =
            sentence.Heading.Name
            + " builds the collection "
            + sort.ToString()
            + ", but has the wrong sorts for that"
        Refuse.at sentence.Heading.Offset cause

/// The symbols that build one sort of maps, sets or lists: those that the sort names, and those with the hooks.
let private builders
    (named: Dictionary<string, SymbolSentence>)
    (hooked: Linq.ILookup<string, SymbolSentence>)
    (heading: Heading)
    : (string * (Role * Collection))[] =
    let family = heading.Hook.Split('.')[0]
    let sort = Sort(heading.Name, Array.empty, false)
    let playing (word: string, role: Role) =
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

let private roleOf (sentence: SymbolSentence) : Role =
    let heading = sentence.Heading
    match heading.Hook, sentence.Arguments with
    | _ when sentence.Alias.IsSome -> Role.Alias
    | _ when heading.Has "sortInjection" ->
        if
            not (Sorts.equal heading.Parameters (Array.append sentence.Arguments [| sentence.Result |]))
            || heading.Parameters.Length <> 2
        then
            Refuse.at heading.Offset ("an injection is declared as " + heading.Name + "{From, To}(From) : To")
        Role.Injection
    | "KEQUAL.ite", [| _; yes; no |] when yes.Is sentence.Result && no.Is sentence.Result -> Role.IfThenElse
    | ("KEQUAL.eq" | "INT.eq" | "STRING.eq" | "BOOL.eq"), [| left; right |] when left.Is right -> Role.Equal
    | ("KEQUAL.ne" | "INT.ne" | "STRING.ne" | "BOOL.ne"), [| left; right |] when left.Is right -> Role.NotEqual
    | "BYTES.empty", [||] -> Role.EmptyBytes
    | _ when heading.Has "constructor" -> Role.Constructor
    | _ -> Role.Function

let private symbol (sentence: SymbolSentence) (role: Role) (collection: Collection option) : Symbol =
    let heading = sentence.Heading
    {
        Name = heading.Name
        Hash = Hashing.text heading.Name
        Parameters = heading.Parameters
        Arguments = sentence.Arguments
        Result = sentence.Result
        Role = role
        IsInjective = role = Role.Constructor || role = Role.Overload || heading.Has "injective"
        IsTotal = role <> Role.Function || heading.Has "total" || heading.Has "functional"
        IsCell =
            heading.Has "cell"
            || (heading.Name.StartsWith("Lbl'-LT-'", StringComparison.Ordinal) && role = Role.Constructor)
        Collection = collection
    }

/// Every symbol, by name. `overloaded` names the members of the families of overloads.
let classify
    (sorts: Heading[])
    (named: Dictionary<string, SymbolSentence>)
    (overloaded: HashSet<string>)
    : Dictionary<string, Symbol> =
    let hooked =
        Linq.Enumerable.ToLookup(named.Values, fun sentence -> sentence.Heading.Hook + " " + sentence.Result.ToString())
    let collections = Dictionary<string, Role * Collection>()
    for heading in sorts do
        if heading.Parameters.Length = 0 && Array.contains heading.Hook [| "MAP.Map"; "SET.Set"; "LIST.List" |] then
            for name, meaning in builders named hooked heading do
                collections[name] <- meaning
    let symbols = Dictionary<string, Symbol>(named.Count)
    for KeyValue(name, sentence) in named do
        symbols[name] <-
            match collections.TryGetValue name, roleOf sentence with
            | (true, (role, collection)), _ -> symbol sentence role (Some collection)
            | _, (Role.Function | Role.Constructor) when overloaded.Contains name -> symbol sentence Role.Overload None
            | _, role -> symbol sentence role None
    symbols
