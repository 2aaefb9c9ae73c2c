namespace Mgu.Core.Kore

open Mgu.Core
open Mgu.Core.Linear

/// One application of a hook.
[<Struct; NoEquality; NoComparison>]
type internal HookCall = { Head: Head; Arguments: Value[]; Vocabulary: Vocabulary; Meter: Meter }

/// How a hook sees one of its sorts. `Read` gives nothing for a value that is too symbolic, and the call then stays.
[<NoEquality; NoComparison>]
type internal HookSort<'Content> = {
    /// The hook that the sort must have; empty for any sort.
    Hook: string
    Read: Value -> 'Content voption
    Write: HookCall -> 'Content -> Value
}

/// A function that is built in.
[<NoEquality; NoComparison>]
type internal Hook = {
    Name: string
    /// The hooks of the sorts of its arguments, and last of its result.
    Profile: string[]
    /// The value of a call whose arguments are defined; null if it stays.
    Apply: HookCall -> Value
}

/// The sorts of hooks. Each hook names its own, which give it both its profile and its arguments as .NET values.
[<RequireQualifiedAccess>]
module internal HookSort =
    let inline private reading (hook: string) ([<InlineIfLambda>] read) (write: HookCall -> 'Content -> Value) = {
        Hook = hook
        Read = read
        Write = write
    }

    let any: HookSort<Value> = reading "" ValueSome (fun _ value -> value)

    let truth: HookSort<bool> =
        reading
            "BOOL.Bool"
            (fun value ->
                if value.Has(Facts.True ||| Facts.False) then
                    ValueSome(value.Has Facts.True)
                else
                    ValueNone)
            (fun call truth -> Make.boolean call.Head.Carrier truth)

    let integer: HookSort<bigint> =
        reading
            "INT.Int"
            (fun value -> if value.Kind.IsInteger then ValueSome value.Integer else ValueNone)
            (fun call number ->
                let bits = number.GetBitLength()
                if bits >= 64L then
                    Limits.numberBits.Check bits
                    call.Meter.Spend(1, number)
                if call.Head.Carrier.Literal.Kind.IsInteger then
                    Make.integer call.Head.Carrier number
                else
                    null)

    /// An integer that counts or indexes. One too large for that is taken as a billion, which is past every limit.
    let count: HookSort<int> =
        let clamp (number: bigint) = int (bigint.Clamp(number, -1_000_000_000I, 1_000_000_000I))
        reading "INT.Int" (integer.Read >> ValueOption.map clamp) (fun call number ->
            integer.Write call (bigint number))

    let private textOf (hook: string) : HookSort<string> =
        reading hook (fun value -> if value.Kind.IsToken then ValueSome value.Text else ValueNone) (fun call text ->
            KoreLimits.textLength.Check text.Length
            call.Meter.Spend(text.Length / 8)
            if call.Head.Carrier.Literal.Kind.IsToken then
                Conversion.literal call.Head.Carrier text
            else
                null)

    let text: HookSort<string> = textOf "STRING.String"

    /// A character below 256 for each byte.
    let bytes: HookSort<string> = textOf "BYTES.Bytes"

    /// A domain value of any sort, as it is written. A text that spells none of the result's sort is undefined.
    let token: HookSort<string> =
        let read (value: Value) =
            if value.Kind.IsInteger then
                ValueSome(Integers.decimal value.Integer)
            else
                text.Read value
        reading "" read (fun call written ->
            let carrier = call.Head.Carrier
            let literal = SurfacePattern(PatternKind.StringLiteral, written, Array.empty, Array.empty, 0, None)
            try
                Conversion.literal carrier (DomainValues.canonical call.Meter carrier.Hook literal)
            with :? SyntaxException ->
                Make.undefined call.Head call.Arguments)

    let floatingPoint: HookSort<string> = { token with Hook = "FLOAT.Float" }

    let private tableOf (hook: string) : HookSort<Table> =
        reading hook (Tables.partsOf >> ValueSome) (fun call table -> Tables.toValue call.Head.Carrier table)

    let private only (test: 'Content -> bool) (sort: HookSort<'Content>) : HookSort<'Content> = {
        sort with
            Read = sort.Read >> ValueOption.filter test
    }

    let map: HookSort<Table> = tableOf "MAP.Map"
    let set: HookSort<Table> = tableOf "SET.Set"
    let knownMap: HookSort<Table> = map |> only _.HasKnownKeys
    let knownSet: HookSort<Table> = set |> only _.HasKnownKeys

    let list: HookSort<Sequence> =
        reading "LIST.List" (Sequences.partsOf >> ValueSome) (fun call items ->
            Sequences.toValue call.Head.Carrier items)

    /// A list whose length is known.
    let knownList: HookSort<Sequence> = list |> only (fun items -> items.OpaqueCount = 0)

    /// One of two constants, told by the end of its name: K gives those of byte order and signedness no hook.
    let choice (no: string) (yes: string) : HookSort<bool> =
        let read (value: Value) =
            if value.Head.Name.Contains no then ValueSome false
            elif value.Head.Name.Contains yes then ValueSome true
            else ValueNone
        reading "" read truth.Write

    /// The result of a partial function, which is undefined at `None`.
    let partial (sort: HookSort<'Content>) : HookSort<'Content option> =
        reading sort.Hook (sort.Read >> ValueOption.map Some) (fun call result ->
            match result with
            | Some content -> sort.Write call content
            | None -> Make.undefined call.Head call.Arguments)

    /// A value of the sort, taken and given as it is. A null result leaves the call.
    let raw (sort: HookSort<'Content>) : HookSort<Value> = { any with Hook = sort.Hook }

/// Makes hooks from their sorts and their meanings. A meaning takes the call first, for its meter and its sorts.
[<RequireQualifiedAccess>]
module internal Hook =
    let unary (name: string) (first: HookSort<'A>, result: HookSort<'R>) (meaning: HookCall -> 'A -> 'R) : Hook =
        let apply (call: HookCall) =
            match first.Read call.Arguments[0] with
            | ValueSome a -> result.Write call (meaning call a)
            | ValueNone -> null
        { Name = name; Profile = [| first.Hook; result.Hook |]; Apply = apply }

    let binary
        (name: string)
        (first: HookSort<'A>, second: HookSort<'B>, result: HookSort<'R>)
        (meaning: HookCall -> 'A -> 'B -> 'R)
        : Hook =
        let apply (call: HookCall) =
            match first.Read call.Arguments[0], second.Read call.Arguments[1] with
            | ValueSome a, ValueSome b -> result.Write call (meaning call a b)
            | _ -> null
        { Name = name; Profile = [| first.Hook; second.Hook; result.Hook |]; Apply = apply }

    let ternary
        (name: string)
        (first: HookSort<'A>, second: HookSort<'B>, third: HookSort<'C>, result: HookSort<'R>)
        (meaning: HookCall -> 'A -> 'B -> 'C -> 'R)
        : Hook =
        let apply (call: HookCall) =
            match first.Read call.Arguments[0], second.Read call.Arguments[1], third.Read call.Arguments[2] with
            | ValueSome a, ValueSome b, ValueSome c -> result.Write call (meaning call a b c)
            | _ -> null
        {
            Name = name
            Profile = [| first.Hook; second.Hook; third.Hook; result.Hook |]
            Apply = apply
        }

    let quaternary
        (name: string)
        (first: HookSort<'A>, second: HookSort<'B>, third: HookSort<'C>, fourth: HookSort<'D>, result: HookSort<'R>)
        (meaning: HookCall -> 'A -> 'B -> 'C -> 'D -> 'R)
        : Hook =
        let meaningOfThree (call: HookCall) a b c =
            match fourth.Read call.Arguments[3] with
            | ValueSome d -> result.Write call (meaning call a b c d)
            | ValueNone -> null
        {
            ternary name (first, second, third, HookSort.any) meaningOfThree with
                Profile = [| first.Hook; second.Hook; third.Hook; fourth.Hook; result.Hook |]
        }

    /// A hook that gets its meaning elsewhere: it builds a collection or a literal, or does not need all its operands.
    let declared (name: string) (profile: string list) : Hook = {
        Name = name
        Profile = Array.ofList profile
        Apply = fun _ -> null
    }
