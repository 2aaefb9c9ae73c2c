/// Every hook that is built in, with its sorts and its meaning. Any other stays unevaluated.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.HookTable

open System
open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Linear

let private any, truth, integer, count = HookSort.any, HookSort.truth, HookSort.integer, HookSort.count
let private text, bytes, token = HookSort.text, HookSort.bytes, HookSort.token
let private map, set, list = HookSort.map, HookSort.set, HookSort.list
let private partial (sort: HookSort<'Content>) : HookSort<'Content option> = HookSort.partial sort
let private raw (sort: HookSort<'Content>) : HookSort<Value> = HookSort.raw sort
let private isBigEndian = HookSort.choice "littleEndian" "bigEndian"
let private isSigned = HookSort.choice "unsigned" "signed"

/// A machine integer, which is written `5p64`, as an index.
let private machineIndex: HookSort<int> =
    let read (literal: string) =
        match literal.Split([| 'p'; 'P' |]) |> Array.map bigint.TryParse with
        | [| true, number; true, width |] when width.Sign > 0 && width <= bigint Limits.numberBits.Most ->
            ValueSome(int (min (IntegerHooks.lowBits number (int width)) 1_000_000_000I))
        | _ -> ValueNone
    let write (call: HookCall) (number: int) =
        match
            call.Head.Carrier.Sort.Arguments
            |> List.map (fun width -> Int32.TryParse(width.Name.Replace("Sort", "")))
        with
        | [ true, width ] when int64 number < (1L <<< min width 32) ->
            token.Write call (string number + "p" + string width)
        | _ -> null
    { Hook = "MINT.MInt"; Read = token.Read >> ValueOption.bind read; Write = write }

/// `eq` and `ne`, which decide symbolic operands too if they are the same or have different constructors.
let private equalities (family: string) (sort: HookSort<'Content>) : Hook list = [
    for name, isEqual in [ ".eq", true; ".ne", false ] ->
        Hook.binary (family + name) (raw sort, raw sort, raw truth) (fun call one other ->
            match Equality.judge call.Meter call.Vocabulary one other with
            | Certainty.Maybe -> null
            | certainty -> truth.Write call (certainty.IsAlways = isEqual))
]

let private orders (family: string) (sort: HookSort<'Content>) (order: 'Content -> 'Content -> int) : Hook list = [
    Hook.binary (family + ".lt") (sort, sort, truth) (fun _ a b -> order a b < 0)
    Hook.binary (family + ".le") (sort, sort, truth) (fun _ a b -> order a b <= 0)
    Hook.binary (family + ".gt") (sort, sort, truth) (fun _ a b -> order a b > 0)
    Hook.binary (family + ".ge") (sort, sort, truth) (fun _ a b -> order a b >= 0)
]

let private builders (family: string) (collection: string) (element: string list) : Hook list = [
    Hook.declared (family + ".unit") [ collection ]
    Hook.declared (family + ".element") (element @ [ collection ])
    Hook.declared (family + ".concat") [ collection; collection; collection ]
]

let private logic () : Hook list = [
    yield! equalities "KEQUAL" any
    yield! equalities "BOOL" truth
    Hook.declared "KEQUAL.ite" [ truth.Hook; ""; ""; "" ]
    for name in [ "and"; "andThen"; "or"; "orElse"; "implies" ] do
        Hook.declared ("BOOL." + name) [ truth.Hook; truth.Hook; truth.Hook ]
    Hook.unary "BOOL.not" (truth, truth) (fun _ a -> not a)
    Hook.binary "BOOL.xor" (truth, truth, truth) (fun _ a b -> a <> b)
]

let private integers () : Hook list = [
    let total, division = (integer, integer, integer), (integer, integer, partial integer)
    yield! equalities "INT" integer
    yield! orders "INT" integer (fun a b -> bigint.Compare(a, b))
    Hook.binary "INT.add" total (fun _ a b -> a + b)
    Hook.binary "INT.sub" total (fun _ a b -> a - b)
    Hook.binary "INT.mul" total (fun _ a b -> a * b)
    Hook.binary "INT.min" total (fun _ a b -> bigint.Min(a, b))
    Hook.binary "INT.max" total (fun _ a b -> bigint.Max(a, b))
    Hook.binary "INT.and" total (fun _ a b -> a &&& b)
    Hook.binary "INT.or" total (fun _ a b -> a ||| b)
    Hook.binary "INT.xor" total (fun _ a b -> a ^^^ b)
    Hook.unary "INT.not" (integer, integer) (fun _ a -> -a - 1I)
    Hook.unary "INT.abs" (integer, integer) (fun _ a -> abs a)
    Hook.binary "INT.tdiv" division (IntegerHooks.dividing (/))
    Hook.binary "INT.tmod" division (IntegerHooks.dividing (%))
    Hook.binary "INT.ediv" division (IntegerHooks.dividing IntegerHooks.euclidean)
    Hook.binary "INT.emod" division (IntegerHooks.dividing IntegerHooks.modulo)
    Hook.binary "INT.pow" division (fun _ -> IntegerHooks.power)
    Hook.ternary "INT.powmod" (integer, integer, integer, partial integer) IntegerHooks.powerModulo
    Hook.binary "INT.shl" (integer, count, partial integer) (fun _ -> IntegerHooks.shiftLeft)
    Hook.binary "INT.shr" (integer, count, partial integer) (fun _ -> IntegerHooks.shiftRight)
    Hook.unary "INT.log2" (integer, partial integer) (fun _ a -> if a.Sign > 0 then Some(bigint.Log2 a) else None)
    Hook.ternary "INT.bitRange" (integer, count, count, partial integer) (fun _ -> IntegerHooks.bitRange)
    Hook.ternary "INT.signExtendBitRange" (integer, count, count, partial integer) (fun _ ->
        IntegerHooks.signedBitRange)
]

let private strings () : Hook list = [
    let search, replacement = (text, text, count, partial count), (text, text, text, partial text)
    yield! equalities "STRING" text
    yield! orders "STRING" text StringHooks.compare
    Hook.binary "STRING.concat" (text, text, text) (fun _ a b -> a + b)
    Hook.unary "STRING.length" (text, count) (fun _ -> StringHooks.length)
    Hook.unary "STRING.chr" (count, partial text) (fun _ -> StringHooks.character)
    Hook.unary "STRING.ord" (text, partial count) (fun _ -> StringHooks.code)
    Hook.unary "STRING.category" (text, partial text) (fun _ -> StringHooks.category)
    Hook.ternary "STRING.substr" (text, count, count, partial text) (fun _ -> StringHooks.substring)
    Hook.ternary "STRING.find" search (fun _ -> StringHooks.find)
    Hook.ternary "STRING.rfind" search (fun _ -> StringHooks.findLast)
    Hook.ternary "STRING.findChar" search (fun _ a b at -> StringHooks.findAny StringHooks.find Seq.min (a, b, at))
    Hook.ternary "STRING.rfindChar" search (fun _ a b at -> StringHooks.findAny StringHooks.findLast Seq.max (a, b, at))
    Hook.quaternary "STRING.replace" (text, text, text, count, partial text) (fun _ -> StringHooks.replace)
    Hook.ternary "STRING.replaceFirst" replacement (fun _ a b c -> StringHooks.replace a b c 1)
    Hook.ternary "STRING.replaceAll" replacement (fun _ a b c -> StringHooks.replace a b c Int32.MaxValue)
    Hook.binary "STRING.countAllOccurrences" (text, text, partial count) (fun _ -> StringHooks.occurrences)
    Hook.unary "STRING.int2string" (integer, text) (fun _ -> Integers.decimal)
    Hook.unary "STRING.string2int" (text, partial integer) (fun call a -> IntegerHooks.ofBase call a 10)
    Hook.binary "STRING.base2string" (integer, count, partial text) IntegerHooks.inBase
    Hook.binary "STRING.string2base" (text, count, partial integer) IntegerHooks.ofBase
    Hook.unary "STRING.float2string" (HookSort.floatingPoint, text) (fun _ a -> a)
    Hook.unary "STRING.string2float" (text, HookSort.floatingPoint) (fun _ a -> a)
    Hook.unary "STRING.token2string" (token, text) (fun _ a -> a)
    Hook.unary "STRING.string2token" (text, token) (fun _ a -> a)
]

let private byteStrings () : Hook list = [
    let edit = (bytes, count, count, partial bytes)
    let fill (old: string) (start: int) (length: int) (byte: int) =
        StringHooks.repeated (min length (old.Length + 1)) byte
        |> Option.bind (StringHooks.overwrite old start)
    Hook.declared "BYTES.empty" [ bytes.Hook ]
    Hook.binary "BYTES.concat" (bytes, bytes, bytes) (fun _ a b -> a + b)
    Hook.unary "BYTES.length" (bytes, count) (fun _ a -> a.Length)
    Hook.unary "BYTES.reverse" (bytes, bytes) (fun _ -> StringHooks.reverse)
    Hook.binary "BYTES.get" (bytes, count, partial count) (fun _ a at ->
        if 0 <= at && at < a.Length then Some(int a[at]) else None)
    Hook.ternary "BYTES.substr" edit (fun _ -> StringHooks.substring)
    Hook.ternary "BYTES.update" edit (fun _ a at byte -> fill a at 1 byte)
    Hook.quaternary "BYTES.memset" (bytes, count, count, count, partial bytes) (fun _ -> fill)
    Hook.ternary "BYTES.replaceAt" (bytes, count, bytes, partial bytes) (fun _ -> StringHooks.overwrite)
    Hook.ternary "BYTES.padLeft" edit (fun _ a size byte ->
        StringHooks.padding a size byte |> Option.map (fun pad -> pad + a))
    Hook.ternary "BYTES.padRight" edit (fun _ a size byte -> StringHooks.padding a size byte |> Option.map ((+) a))
    Hook.ternary "BYTES.bytes2int" (bytes, isBigEndian, isSigned, integer) (fun _ -> StringHooks.toInteger)
    Hook.ternary "BYTES.int2bytes" (count, integer, isBigEndian, partial bytes) (fun _ -> StringHooks.ofInteger)
    Hook.unary "BYTES.bytes2string" (bytes, text) (fun _ a -> a)
    Hook.unary "BYTES.string2bytes" (text, partial bytes) (fun _ ->
        Some >> Option.filter (String.forall (fun c -> c <= '\255')))
    Hook.binary "BYTES.encodeBytes" (text, text, partial bytes) (fun _ -> StringHooks.encode)
    Hook.binary "BYTES.decodeBytes" (text, bytes, partial text) (fun _ -> StringHooks.decode)
]

let private maps () : Hook list = [
    yield! builders "MAP" map.Hook [ ""; "" ]
    Hook.binary "MAP.lookup" (map, any, any) (fun call table key ->
        CollectionHooks.byKey call 0 (key, table) _.Arguments[1] (fun () -> Make.undefined call.Head call.Arguments))
    Hook.ternary "MAP.lookupOrDefault" (map, any, any, any) (fun call table key fallback ->
        CollectionHooks.byKey call 0 (key, table) _.Arguments[1] (fun () -> fallback))
    Hook.ternary "MAP.update" (map, any, any, raw map) (fun call table key value ->
        CollectionHooks.change call table [ key, Some(CollectionHooks.element call [| key; value |]) ])
    Hook.binary "MAP.remove" (map, any, raw map) (fun call table key -> CollectionHooks.change call table [ key, None ])
    Hook.binary "MAP.in_keys" (any, map, raw truth) CollectionHooks.hasKey
    Hook.binary "MAP.updateAll" (map, map, raw map) CollectionHooks.putAll
    Hook.binary "MAP.removeAll" (map, set, raw map) CollectionHooks.removeAll
    Hook.binary "MAP.difference" (map, map, raw map) (CollectionHooks.select Certainty.Never)
    Hook.binary "MAP.inclusion" (map, map, raw truth) CollectionHooks.isIncluded
    Hook.unary "MAP.size" (map, raw integer) CollectionHooks.size
    Hook.unary "MAP.keys" (map, raw set) CollectionHooks.keys
    Hook.unary "MAP.keys_list" (HookSort.knownMap, list) (CollectionHooks.column 0)
    Hook.unary "MAP.values" (HookSort.knownMap, list) (CollectionHooks.column 1)
    Hook.unary "MAP.choice" (HookSort.knownMap, partial any) (fun _ -> CollectionHooks.choose)
]

let private sets () : Hook list = [
    yield! builders "SET" set.Hook [ "" ]
    Hook.binary "SET.in" (any, set, raw truth) CollectionHooks.hasKey
    Hook.binary "SET.union" (set, set, raw set) (fun call one other ->
        if one.Tally.Count < other.Tally.Count then
            CollectionHooks.putAll call other one
        else
            CollectionHooks.putAll call one other)
    Hook.binary "SET.difference" (set, set, raw set) CollectionHooks.removeAll
    Hook.binary "SET.intersection" (set, set, raw set) (CollectionHooks.select Certainty.Always)
    Hook.binary "SET.inclusion" (set, set, raw truth) CollectionHooks.isIncluded
    Hook.unary "SET.size" (set, raw integer) CollectionHooks.size
    Hook.unary "SET.choice" (HookSort.knownSet, partial any) (fun _ -> CollectionHooks.choose)
    Hook.unary "SET.set2list" (HookSort.knownSet, list) (CollectionHooks.column 0)
    Hook.unary "SET.list2set" (HookSort.knownList, raw set) (fun call items -> CollectionHooks.setOf call items.Items)
]

let private lists () : Hook list = [
    yield! builders "LIST" list.Hook [ "" ]
    Hook.declared "LIST.push" [ ""; list.Hook; list.Hook ]
    for suffix, index in [ "", count; "MInt", machineIndex ] do
        Hook.unary ("LIST.size" + suffix) (HookSort.knownList, index) (fun _ items -> items.Tally.Count)
        Hook.binary ("LIST.get" + suffix) (list, index, any) CollectionHooks.get
        Hook.ternary ("LIST.update" + suffix) (list, index, any, raw list) (fun call items at item ->
            CollectionHooks.overwrite call items (at, 1) (fun _ -> item))
    Hook.binary "LIST.in" (any, list, raw truth) CollectionHooks.contains
    Hook.ternary "LIST.range" (list, count, count, raw list) CollectionHooks.range
    Hook.binary "LIST.make" (count, any, partial list) CollectionHooks.replicate
    Hook.ternary "LIST.updateAll" (list, count, HookSort.knownList, raw list) (fun call items at patch ->
        CollectionHooks.overwrite call items (at, patch.Tally.Count) (fun offset -> patch.Items[offset].Key))
    Hook.quaternary "LIST.fill" (list, count, count, any, raw list) (fun call items at length item ->
        CollectionHooks.overwrite call items (at, length) (fun _ -> item))
]

let private byName: Lazy<Dictionary<string, Hook>> =
    lazy
        ([ logic; integers; strings; byteStrings; maps; sets; lists ]
         |> Seq.collect (fun family -> family ())
         |> Seq.map (fun hook -> KeyValuePair(hook.Name, hook))
         |> Dictionary)

let tryFind (name: string) : Hook option =
    match byName.Value.TryGetValue name with
    | true, hook -> Some hook
    | false, _ -> None

/// Whether a symbol names a hook that is not built in.
let isMissing (head: Head) : bool = head.Hook <> "" && (tryFind head.Hook).IsNone

/// Refuses a symbol whose sorts are not those of its hook. A sort with domain values and no hook passes for any but a
/// collection; the hook then leaves its values alone.
let checkProfiles (signature: Signature) (modules: KoreModule[]) : unit =
    let hasTokens (sort: Sort) =
        modules
        |> Seq.collect _.Sorts
        |> Seq.exists (fun one -> one.Name = sort.Name && one.Has "hasDomainValues")
    let fits (wanted: string) (sort: Sort) =
        wanted = ""
        || signature.HookOf sort = wanted
        || signature.HookOf sort = ""
           && not (List.contains wanted [ map.Hook; set.Hook; list.Hook ])
           && hasTokens sort
    for sentence in modules |> Seq.collect _.Symbols do
        let heading, sorts = sentence.Heading, Array.append sentence.Arguments [| sentence.Result |]
        match tryFind heading.Hook with
        | Some hook when hook.Profile.Length <> sorts.Length ->
            let name = heading.Name + " has the hook " + hook.Name + ", which"
            Refuse.at heading.Offset (Refuse.count name (hook.Profile.Length - 1) "argument" (sorts.Length - 1))
        | Some hook ->
            for place, (wanted, sort) in Array.indexed (Array.zip hook.Profile sorts) do
                if not (fits wanted sort) then
                    let role = if place = sorts.Length - 1 then "its result" else "its argument " + string (place + 1)
                    let needs = ", so " + role + " needs a sort with the hook " + wanted + ", not " + sort.ToString()
                    Refuse.at heading.Offset (heading.Name + " has the hook " + hook.Name + needs)
        | None -> ()
