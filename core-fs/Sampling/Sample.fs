namespace Mgu.Core

open System
open System.Collections.Generic
open System.Numerics
open Mgu.Core.Constraints
open Mgu.Core.Sampling

/// Values for the variables of some constraints. It prints as `{x = 7, y = 0}`.
[<Sealed; StructuredFormatDisplay("{Text}")>]
type Sample internal (names: string[], values: BigInteger[]) =
    let valueOf (name: string) : BigInteger =
        match Array.IndexOf(names, name) with
        | -1 -> raise (KeyNotFoundException("There is no variable '" + name + "'."))
        | index -> values[index]

    /// The variables, in order of first appearance.
    member _.Variables: string list = List.ofArray names

    /// Whether a variable is infinite.
    member _.IsInfinite(name: string) : bool = (valueOf name).Sign < 0

    /// The value of a finite variable.
    member sample.Item
        with get (name: string): BigInteger =
            if sample.IsInfinite name then invalidOp ("'" + name + "' is infinite.") else valueOf name

    /// The variables and their values.
    member _.Text: string = "{" + Values.describe names values + "}"

    override sample.ToString() : string = sample.Text

    override sample.Equals(other: obj) : bool =
        match other with
        | :? Sample as other -> sample.Text = other.Text
        | _ -> false

    override _.GetHashCode() : int = Values.comparer.GetHashCode values

/// Samples straight from text, for scripts and the REPL.
[<AutoOpen>]
module SampleFunctions =
    let private draw (grammar: Grammar) (seed: int) (count: int) (text: string) : Outcome<Sample list, string list> =
        match Scanner.Parse(text, Comments.Slashes, fun scanner -> ConstraintReader(scanner, grammar).Read()) with
        | Error fault -> raise (FormatException fault.Message)
        | Ok system ->
            let solve (meter: Meter) =
                match
                    Compiled.create meter { Max = ValueNone; Infinity = (grammar = Grammar.Cryptol) } system
                with
                | Error conflict -> Failed conflict
                | Ok compiled ->
                    Modes.spread meter compiled (uint64 seed) (int64 count)
                    |> Seq.map (fun values -> Sample(system.Names, values))
                    |> Seq.toList
                    |> Solved
            Meter.Run(Budget.unlimited, solve)

    /// `count` spread samples of linear constraints, or a smallest set of them that conflict:
    /// `sample 42 5 "x = y + 7, x <= 20"`. Bad text raises `FormatException`.
    let sample (seed: int) (count: int) (text: string) : Outcome<Sample list, string list> =
        draw Grammar.Linear seed count text

    /// The same for Cryptol's constraints, where a variable without `fin` may be infinite.
    let sampleCryptol (seed: int) (count: int) (text: string) : Outcome<Sample list, string list> =
        draw Grammar.Cryptol seed count text
