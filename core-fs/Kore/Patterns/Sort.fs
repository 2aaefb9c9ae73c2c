namespace Mgu.Core.Kore

open System
open Mgu.Core

/// A sort such as `SortInt{}`, or a sort variable. Two sorts are equal when their texts are.
[<Sealed>]
type internal Sort(name: string, arguments: Sort[], isVariable: bool) =
    let text = if isVariable then name else name + "{" + String.Join<Sort>(", ", arguments) + "}"
    let hash = Hashing.text text
    let size = 1 + (arguments |> Array.sumBy _.Size)

    member _.Name: string = name
    member _.Arguments: Sort[] = arguments
    member _.IsVariable: bool = isVariable
    member _.Hash: int64 = hash

    /// How many names it is written with.
    member _.Size: int = size

    /// Replaces the sort variables that `actual` names.
    member sort.Instantiate(actual: Map<string, Sort>) : Sort =
        if isVariable then
            defaultArg (actual.TryFind name) sort
        elif arguments.Length = 0 then
            sort
        else
            let instances = arguments |> Array.map _.Instantiate(actual)
            if (instances |> Array.sumBy _.Size) >= Limits.SortNames then
                Mgu.Core.Capacity.exceeded "a sort" (int64 Limits.SortNames) "names"
            Sort(name, instances, false)

    member sort.Is(other: Sort) : bool = Tree.same sort other || (hash = other.Hash && text = other.ToString())

    override sort.Equals(other: obj) : bool =
        match other with
        | :? Sort as that -> sort.Is that
        | _ -> false

    override _.GetHashCode() : int = int hash
    override _.ToString() : string = text

[<RequireQualifiedAccess>]
module internal Sorts =
    let equal (first: Sort[]) (second: Sort[]) : bool =
        first.Length = second.Length && Array.forall2 (fun (one: Sort) other -> one.Is other) first second

    let hash (seed: int64) (sorts: Sort[]) : int64 =
        sorts |> Array.fold (fun sum sort -> Hashing.mix sum sort.Hash) seed
