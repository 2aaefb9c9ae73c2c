namespace Mgu.Core.Equational

open System
open System.Collections.Generic
open Mgu.Core

/// One declaration of an operator: over arguments of these sorts, it makes a term of that sort.
[<NoEquality; NoComparison>]
type internal Profile = { Domain: int[]; Range: int }

/// What a term of some sort can be made of, if its symbol is associative.
[<NoEquality; NoComparison>]
type internal Makeup = {
    /// The most arguments that it can have; 1 if no term with the symbol has the sort.
    Longest: int
    /// Each of its arguments has one of these sorts.
    Parts: int[]
}

/// The profiles of one symbol. An associative symbol has profiles for two arguments, which are applied from the left.
///
/// `runSort` is a sort that holds every argument of the symbol, every run of them, and its unit; or else 0.
[<Sealed; AllowNullLiteral>]
type internal Overloads(sorts: SortTable, profiles: Profile[], runSort: int) =
    let makeups = Dictionary<int, Makeup>()

    let isWithin (lower: int[]) (upper: int[]) : bool = Array.forall2 (fun a b -> sorts.IsBelow(a, b)) lower upper

    let giving (sort: int) : Profile[] = profiles |> Array.filter (fun profile -> sorts.IsBelow(profile.Range, sort))

    /// Lengths are raised round by round. One that still grows after a round for each sort lies on a cycle.
    let makeupOf (sort: int) : Makeup =
        let longest = Dictionary<int, int64>()
        sort
        |> Tree.walk (fun part -> if longest.TryAdd(part, 1L) then Array.collect _.Domain (giving part) else [||])
        let parts = Seq.toArray longest.Keys
        let raiseAll (grown: int64 -> int64) : unit =
            for part in parts do
                for profile in giving part do
                    let length = min (int64 Int32.MaxValue) (longest[profile.Domain[0]] + longest[profile.Domain[1]])
                    if length > longest[part] then longest[part] <- grown length
        for _ in parts do
            raiseAll id
        for _ in parts do
            raiseAll (fun _ -> int64 Int32.MaxValue)
        {
            Longest = (if longest.ContainsKey 0 then Int32.MaxValue else int longest[sort])
            Parts = parts
        }

    member _.Sorts: SortTable = sorts
    member _.Profiles: Profile[] = profiles
    member _.RunSort: int = runSort

    /// Whether arguments of `RunSort` always make a term of that sort.
    member val IsClosed: bool =
        runSort <> 0
        && giving runSort |> Array.exists (fun profile -> isWithin [| runSort; runSort |] profile.Domain)

    /// The least sort of the symbol over arguments of these sorts; 0 if no profile takes them. Where the signature is
    /// preregular, the ranges of the profiles that apply have a least one.
    member _.LeastSort(arguments: ReadOnlySpan<int>) : int =
        let mutable least = 0
        for profile in profiles do
            let mutable applies = sorts.IsBelow(profile.Range, least)
            for i in 0 .. arguments.Length - 1 do
                applies <- applies && sorts.IsBelow(arguments[i], profile.Domain[i])
            if applies then least <- profile.Range
        least

    /// The greatest lists of argument sorts that give a term of the sort.
    member _.DomainsFor(sort: int) : int[][] =
        let domains = giving sort |> Array.map _.Domain |> Array.distinct
        domains
        |> Array.filter (fun domain ->
            not (domains |> Array.exists (fun other -> other <> domain && isWithin domain other)))

    member _.MakeupOf(sort: int) : Makeup =
        if not (makeups.ContainsKey sort) then
            makeups[sort] <- makeupOf sort
        makeups[sort]
