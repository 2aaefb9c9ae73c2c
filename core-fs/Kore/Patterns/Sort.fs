namespace Mgu.Core.Kore

open System
open Mgu.Core

/// A sort such as `SortInt{}` or `SortMInt{Sort8{}}`, or a sort variable. Two sorts are equal when their texts are.
[<Sealed; StructuredFormatDisplay("{Text}")>]
type Sort internal (name: string, arguments: Sort list, isVariable: bool) =
    let text = if isVariable then name else name + "{" + String.Join<Sort>(", ", arguments) + "}"
    let hash = Hashing.text text
    let size = 1 + (arguments |> List.sumBy _.Size)

    /// Its name in KORE, without braces.
    member _.Name: string = name

    /// The sorts between its braces.
    member _.Arguments: Sort list = arguments

    /// Whether it is a sort variable.
    member _.IsVariable: bool = isVariable

    member private _.Text: string = text
    member internal _.Hash: int64 = hash

    /// How many names it is written with.
    member internal _.Size: int = size

    /// Replaces the sort variables that `actual` names.
    member internal sort.Instantiate(actual: Map<string, Sort>) : Sort =
        if arguments.IsEmpty then
            if isVariable then defaultArg (actual.TryFind name) sort else sort
        else
            let instance = Sort(name, arguments |> List.map _.Instantiate(actual), false)
            KoreLimits.sortNames.Check instance.Size
            instance

    member internal sort.Is(other: Sort) : bool = Identity.same sort other || (hash = other.Hash && text = other.Text)

    override sort.Equals(other: obj) : bool =
        match other with
        | :? Sort as that -> sort.Is that
        | _ -> false

    override _.GetHashCode() : int = int hash

    /// The sort in KORE text.
    override _.ToString() : string = text

[<RequireQualifiedAccess>]
module internal Sorts =
    let equal (first: Sort[]) (second: Sort[]) : bool =
        first.Length = second.Length && Array.forall2 (fun (one: Sort) other -> one.Is other) first second

    let hash (seed: int64) (sorts: Sort[]) : int64 =
        sorts |> Array.fold (fun sum sort -> Hashing.mix sum sort.Hash) seed
