namespace Mgu.Core.Equational

open System.Collections.Generic

/// The sorts of one search, by number. They are a signature's names or a term type's own sorts, and the two functions
/// give their order. Number 0 is above all others: it is the sort of a term that has none, and of every term where
/// there are no sorts.
[<Sealed>]
type internal SortTable(isSubsort: obj -> obj -> bool, greatestBelow: obj -> obj -> obj[]) =
    let named = ResizeArray<obj> [ null ]
    let numbers = Dictionary<obj, int>()
    let known = Dictionary<struct (int * int), bool>()

    /// For a search without sorts, which only ever asks about number 0.
    static member val Unsorted: SortTable = SortTable((fun _ _ -> true), (fun _ _ -> [||]))

    member _.NumberOf(sort: obj) : int =
        if not (isNull sort) && numbers.TryAdd(sort, named.Count) then
            named.Add sort
        if isNull sort then 0 else numbers[sort]

    member _.Named(number: int) : obj = named[number]

    member private _.IsStrictlyBelow(lower: int, upper: int) : bool =
        match known.TryGetValue(struct (lower, upper)) with
        | true, holds -> holds
        | _ ->
            known[struct (lower, upper)] <- isSubsort named[lower] named[upper]
            known[struct (lower, upper)]

    /// Whether the first is the second, or a subsort of it.
    member sorts.IsBelow(lower: int, upper: int) : bool =
        upper = 0 || lower = upper || lower <> 0 && sorts.IsStrictlyBelow(lower, upper)

    /// The greatest common subsorts. There may be several, or none.
    member sorts.GreatestBelow(first: int, second: int) : int[] =
        if sorts.IsBelow(first, second) then [| first |]
        elif sorts.IsBelow(second, first) then [| second |]
        else greatestBelow named[first] named[second] |> Array.map sorts.NumberOf
