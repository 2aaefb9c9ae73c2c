/// What an operator's profiles must satisfy, so that every term has a least sort, terms that are equal modulo the
/// axioms have the same, and an instance never has a higher one. Each check gives the cause of its failure.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.SignatureCheck

open System
open Mgu.Core

let private nameOf (overloads: Overloads) (sort: int) : string =
    if sort = 0 then "no sort" else "the sort " + string (overloads.Sorts.Named sort)

let private listed (overloads: Overloads) (sorts: seq<int>) : string =
    sorts |> Seq.map (overloads.Sorts.Named >> string) |> String.concat ", "

/// Preregularity: of the profiles that take some arguments, one has the least range. Lower arguments only add profiles,
/// so it is enough to look at the greatest arguments that two profiles share.
let preregular (overloads: Overloads) : string option =
    let sorts, profiles = overloads.Sorts, overloads.Profiles
    let shared (first: Profile) (second: Profile) : int[] list =
        let extend (choices: int[]) (tails: int list list) : int list list =
            EquationalLimits.sortCases.Check(int64 choices.Length * int64 tails.Length)
            List.allPairs (List.ofArray choices) tails |> List.map List.Cons
        let meets = Array.map2 (fun a b -> sorts.GreatestBelow(a, b)) first.Domain second.Domain
        if Array.exists Array.isEmpty meets then
            []
        else
            Array.foldBack extend meets [ [] ] |> List.map List.toArray
    let fault (first: Profile) (second: Profile) (arguments: int[]) : string option =
        let least = overloads.LeastSort(ReadOnlySpan arguments)
        match [ first.Range; second.Range ] |> List.tryFind (fun range -> not (sorts.IsBelow(least, range))) with
        | None -> None
        | Some other ->
            let over = if arguments.Length = 0 then "" else "over " + listed overloads arguments + " "
            Some(
                "is not preregular: "
                + (over + "it has " + nameOf overloads least + " and " + nameOf overloads other)
                + ", and no sort that is below both"
            )
    Seq.allPairs profiles profiles
    |> Seq.filter (fun (first, second) -> first.Range < second.Range)
    |> Seq.tryPick (fun (first, second) -> shared first second |> List.tryPick (fault first second))

let private over (overloads: Overloads) (left: int) (right: int) : int =
    overloads.LeastSort(ReadOnlySpan [| left; right |])

/// Both ways to bracket three arguments give one sort. Sorts that the same profiles take are tried once.
let associative (overloads: Overloads) (all: int[]) : string option =
    let domains = overloads.Profiles |> Array.collect _.Domain |> Array.distinct
    let kinds =
        all
        |> Array.distinctBy (fun sort -> domains |> Array.map (fun upper -> overloads.Sorts.IsBelow(sort, upper)))
    EquationalLimits.sortCases.Check(pown (int64 kinds.Length) 3)
    Seq.allPairs kinds (Seq.allPairs kinds kinds)
    |> Seq.tryPick (fun (a, (b, c)) ->
        match over overloads (over overloads a b) c, over overloads a (over overloads b c) with
        | left, right when left = right -> None
        | left, right ->
            Some(
                "is associative, but over "
                + (listed overloads [ a; b; c ] + " it has " + nameOf overloads left)
                + (" from the left, and " + nameOf overloads right + " from the right")
            ))

/// A term beside the unit is that term, so it must have the sort that the two have together.
let collapsing (overloads: Overloads) (all: int[]) (unitSort: int) : string option =
    all
    |> Array.tryPick (fun sort ->
        [ over overloads unitSort sort; over overloads sort unitSort ]
        |> List.tryFind (fun together -> not (overloads.Sorts.IsBelow(sort, together)))
        |> Option.map (fun together ->
            "gives "
            + (nameOf overloads together + " to its unit beside a term of " + nameOf overloads sort)
            + ", but that equals the term, which is not of that sort"))
