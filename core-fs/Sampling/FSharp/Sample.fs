namespace Mgu.Core

open System
open System.Collections.Generic
open System.Numerics
open Mgu.Core.Sampling

/// Values for the variables of some constraints. It prints as `{x = 7, y = 0}`.
[<Sealed; StructuredFormatDisplay("{Text}")>]
[<Text.Json.Serialization.JsonConverter(typeof<CoreJsonConverter>)>]
type Sample internal (names: string[], values: BigInteger[]) =
    let valueOf (name: string) : BigInteger =
        match Array.IndexOf(names, name) with
        | -1 -> raise (KeyNotFoundException("There is no variable '" + name + "'."))
        | index -> values[index]

    member internal _.Names: string[] = names

    /// The variables, in order of first appearance.
    member _.Variables: string list = List.ofArray names

    /// Whether a variable is infinite.
    member _.IsInfinite(name: string) : bool = Api.isInfinite (valueOf name)

    /// The value of a finite variable.
    member sample.Item
        with get (name: string): BigInteger =
            if sample.IsInfinite name then invalidOp ("'" + name + "' is infinite.") else valueOf name

    /// The values of the given variables, in their order.
    member internal _.ValuesOf(variables: string[]) : BigInteger[] =
        if obj.ReferenceEquals(variables, names) then values else Array.map valueOf variables

    /// The variables and their values.
    member _.Text: string = "{" + Api.describe names values + "}"

    override sample.ToString() : string = sample.Text

    override sample.Equals(other: obj) : bool =
        match other with
        | :? Sample as other -> sample.Text = other.Text
        | _ -> false

    override _.GetHashCode() : int = Extended.comparer.GetHashCode values

/// Builds samples, and takes them apart. None stands for infinity.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Sample =
    /// A sample of the given values, as in `[ "n", Some 4I; "m", None ]`. Each variable takes one natural number.
    let ofList (values: (string * bigint option) list) : Sample =
        let names, given = Array.unzip (Array.ofList values)
        if
            Array.exists (Option.exists (fun value -> value < 0I)) given
            || (Array.distinct names).Length < names.Length
        then
            invalidArg (nameof values) "Each variable takes one natural number."
        Sample(names, Array.map (Option.defaultWith Api.infinity) given)

    /// The variables, in order, with their values.
    let toList (sample: Sample) : (string * bigint option) list =
        let values =
            sample.ValuesOf sample.Names
            |> Array.map (fun value -> if Api.isInfinite value then None else Some value)
        List.ofArray (Array.zip sample.Names values)
