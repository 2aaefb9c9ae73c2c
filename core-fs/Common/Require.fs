/// Checks of a caller's contract. F# types admit no null, but values from other languages and from serializers may be.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Require

let notNull (parameter: string) (value: 'Value) : 'Value = if isNull (box value) then nullArg parameter else value

/// A copy of the items, none of which is null.
let noNulls (parameter: string) (items: seq<'Item>) : 'Item[] =
    let copy = Array.ofSeq (notNull parameter items)
    for i in 0 .. copy.Length - 1 do
        if isNull (box copy[i]) then
            invalidArg parameter ("The item at index " + string i + " is null.")
    copy
