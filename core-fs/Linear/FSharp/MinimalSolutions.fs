namespace Mgu.Core

open System
open Mgu.Core.Linear

/// Writes an answer as a formula, with at most a hundred vectors of each kind.
[<RequireQualifiedAccess>]
module private SolutionText =
    let private tuple (items: string seq) : string = "(" + String.Join(", ", items) + ")"

    let private set (vectors: bigint list list) : string =
        let shown =
            vectors |> Seq.truncate 100 |> Seq.map (Seq.map Integers.decimal >> tuple) |> String.concat ", "
        let rest =
            if vectors.Length > 100 then
                ", ... " + Capacity.Grouped(int64 vectors.Length) + " in all"
            else
                ""
        "{" + shown + rest + "}"

    let formula
        (variables: string list)
        (bases: bigint list list option)
        (sums: bigint list list)
        (free: bigint list list)
        : string =
        let parts = [
            if bases.IsSome then "one of " + set bases.Value
            if not sums.IsEmpty || (bases.IsNone && free.IsEmpty) then
                "sums of " + set sums
            if not free.IsEmpty then
                "integer combinations of " + set free
        ]
        tuple variables + " = " + String.concat " + " parts

/// All the solutions of a system: each is one inhomogeneous vector, plus any sum of homogeneous ones.
/// The vectors are in lexicographic order.
[<StructuredFormatDisplay("{Text}")>]
[<Text.Json.Serialization.JsonConverter(typeof<CoreJsonConverter>)>]
type MinimalSolutions = {
    /// What the entries of a vector stand for.
    Variables: string list
    /// The solutions that are no other solution plus a homogeneous one; None if all the constants are 0.
    Inhomogeneous: bigint list list option
    /// The Hilbert basis of the system with its constants set to 0. A direction in which solutions extend both ways,
    /// as they can where a variable is free, is here with both signs.
    Homogeneous: bigint list list
} with

    member private solutions.Text: string =
        SolutionText.formula solutions.Variables solutions.Inhomogeneous solutions.Homogeneous []

    /// As in `(x, y) = one of {(1, 0)} + sums of {(1, 1)}`, with at most a hundred vectors of each kind.
    override solutions.ToString() : string = solutions.Text

/// All the solutions of a system that may have free variables: each is one inhomogeneous vector, plus any sum of
/// homogeneous ones, plus any integer combination of free ones. No vector can be left out.
[<RequireQualifiedAccess; StructuredFormatDisplay("{Text}")>]
[<Text.Json.Serialization.JsonConverter(typeof<CoreJsonConverter>)>]
type GeneralSolution = {
    /// What the entries of a vector stand for.
    Variables: string list
    /// The solutions that are no other solution plus a homogeneous one; None if all the constants are 0.
    Inhomogeneous: bigint list list option
    /// The Hilbert basis of the system with its constants set to 0.
    Homogeneous: bigint list list
    /// A basis, in Hermite form, of the directions in which solutions extend both ways.
    Free: bigint list list
} with

    member private solution.Text: string =
        SolutionText.formula solution.Variables solution.Inhomogeneous solution.Homogeneous solution.Free

    /// As in `(x, y) = one of {(2, -1)} + integer combinations of {(3, -2)}`.
    override solution.ToString() : string = solution.Text
