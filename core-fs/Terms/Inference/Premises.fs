namespace Mgu.Core.Terms

open System.Collections.Generic
open Mgu.Core

/// The tagged equations that a fact follows from. Facts share their premises, so these form a graph, and joining two
/// takes constant time. Where no equation has a tag, nothing is ever allocated.
[<NoEquality; NoComparison; RequireQualifiedAccess>]
[<CompilationRepresentation(CompilationRepresentationFlags.UseNullAsTrueValue)>]
type internal Premises =
    | Untagged
    /// One equation. Numbers rise in the order in which equations are given.
    | Equation of number: int64 * tag: obj
    | Both of Premises * Premises

[<RequireQualifiedAccess>]
module internal Premises =
    let inline join (first: Premises) (second: Premises) : Premises =
        if Identity.same second Premises.Untagged || Identity.same first second then first
        elif Identity.same first Premises.Untagged then second
        else Premises.Both(first, second)

    /// The tags of the equations before the one with this number, oldest first.
    let tagsBefore (number: int64) (premises: Premises) : obj list =
        let seen = HashSet Identity.objects
        let found = SortedDictionary<int64, obj>()
        let enter (next: Premises) : Premises[] =
            match next with
            | Premises.Both(first, second) when seen.Add next -> [| first; second |]
            | Premises.Equation(earlier, tag) when earlier < number ->
                found[earlier] <- tag
                [||]
            | _ -> [||]
        Tree.walk enter premises
        List.ofSeq found.Values
