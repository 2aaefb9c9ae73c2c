namespace Mgu.Core

open System
open Mgu.Core.Sampling

/// Constraints that have solutions, compiled once to be drawn from many times, by any number of threads.
/// Every sample satisfies every constraint, and a seed gives the same samples on every machine, as it does from C#.
[<Sealed; StructuredFormatDisplay("{Text}")>]
type Sampler internal (constraints: ConstraintSet, compiled: Compiled) =
    member internal _.Compiled: Compiled = compiled
    member internal _.Names: string[] = Api.variables constraints.System
    member private _.Text: string = constraints.ToString()

    /// The constraints.
    member _.Constraints: ConstraintSet = constraints

    /// The variables that the constraints leave unbounded, each with the largest finite value that it is given.
    member sampler.Caps: (string * bigint) list = [ for index, cap in Api.caps compiled -> sampler.Names[index], cap ]

    override sampler.ToString() : string = sampler.Text

/// Compiles constraints, and draws from them. A sequence is lazy: each enumeration searches anew with the whole budget,
/// and raises `GaveUpException` at a limit.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Sampler =
    /// A sampler, or a smallest set of constraints that conflict.
    let compile (budget: Budget) (constraints: ConstraintSet) : Outcome<Sampler, Conflict> =
        let search (meter: Meter) : Outcome<Sampler, Conflict> =
            match Api.compile meter constraints.Max constraints.AllowsInfinity constraints.System with
            | Ok compiled -> Solved(Sampler(constraints, compiled))
            | Error written -> Failed { Conflict.Constraints = List.map Constraint written; Max = constraints.Max }
        Meter.Run(budget, search)

    let private samples (budget: Budget) (sampler: Sampler) (search: Meter -> Compiled -> bigint[] seq) : Sample seq =
        Seq.delay (fun () -> search (Meter budget) sampler.Compiled)
        |> Seq.map (fun values -> Sample(sampler.Names, values))

    let private natural (count: int) : int64 =
        if count < 0 then
            invalidArg (nameof count) "A count is a natural number."
        else
            int64 count

    /// As `spread`, with values that keep about `size` above their least, as FsCheck's generators do.
    let spreadSized (budget: Budget) (size: int) (seed: uint64) (count: int) (sampler: Sampler) : Sample seq =
        if size < 0 then
            invalidArg (nameof size) "A size is a natural number."
        let draws = natural count
        samples budget sampler (fun meter compiled -> Api.spread meter compiled seed size draws)

    /// Draws that mix small values, boundaries and large values, as a tester wants. A longer run from the same seed
    /// starts with a shorter one.
    let spread (budget: Budget) (seed: uint64) (count: int) (sampler: Sampler) : Sample seq =
        spreadSized budget Int32.MaxValue seed count sampler

    /// Draws in which each solution is exactly as likely as another. Where that cannot be had, it gives up.
    let uniform (budget: Budget) (seed: uint64) (count: int) (sampler: Sampler) : Sample seq =
        let draws = natural count
        samples budget sampler (fun meter compiled -> Api.uniform meter compiled seed draws)

    /// Solutions at the extremes, among which every variable has its least and its greatest value.
    let boundary (budget: Budget) (sampler: Sampler) : Sample seq = samples budget sampler Api.boundary

    /// Every solution within the caps, once.
    let all (budget: Budget) (sampler: Sampler) : Sample seq = samples budget sampler Api.all

    /// The number of solutions within the caps, without listing them. A sampler has one, so this is never `Failed`.
    let count (budget: Budget) (sampler: Sampler) : Outcome<bigint, Conflict> =
        Meter.Run(budget, fun meter -> Solved(Api.count meter sampler.Compiled))

    /// Solutions that are smaller than a given one: with fewer infinities, or else a lesser sum, or else earlier in
    /// lexicographic order. The least comes first. There is none if the sample is the least, or is not a solution.
    /// A sample that lacks a variable raises `KeyNotFoundException`.
    let shrink (budget: Budget) (sample: Sample) (sampler: Sampler) : Sample seq =
        let values = sample.ValuesOf sampler.Names
        samples budget sampler (fun meter compiled -> Api.shrink meter compiled values)

    /// The sample if it is a solution, or else the constraints that it breaks. The caps play no part, but the maximum
    /// does. A sample that lacks a variable raises `KeyNotFoundException`.
    let check (budget: Budget) (sample: Sample) (sampler: Sampler) : Outcome<Sample, Constraint list> =
        let judge (meter: Meter) =
            match Seq.toList (Api.broken meter sampler.Compiled (sample.ValuesOf sampler.Names)) with
            | [] -> Solved sample
            | broken -> Failed(List.map Constraint broken)
        Meter.Run(budget, judge)

    /// For people: the matrix, its reduced form and the solved form of each group of coupled variables. This is never
    /// `Failed`.
    let explain (budget: Budget) (sampler: Sampler) : Outcome<string, Conflict> =
        Meter.Run(budget, fun meter -> Solved(Api.explain meter sampler.Compiled))

/// Samples straight from text, for scripts and the REPL. They take no budget; the functions of `Sampler` do.
[<AutoOpen>]
module SampleFunctions =
    let private draw
        (seed: int)
        (count: int)
        (read: Result<ConstraintSet, Diagnostic>)
        : Outcome<Sample list, string list> =
        let constraints = read |> Result.defaultWith (fun fault -> raise (FormatException fault.Message))
        let search (meter: Meter) =
            match Api.compile meter None constraints.AllowsInfinity constraints.System with
            | Error conflict -> Failed conflict
            | Ok compiled ->
                let drawn = Api.spread meter compiled (uint64 seed) Int32.MaxValue (int64 count)
                Solved [ for values in drawn -> Sample(Api.variables constraints.System, values) ]
        Meter.Run(Budget.unlimited, search)

    /// `count` spread samples of linear constraints, or a smallest set of them that conflict:
    /// `sample 42 5 "x = y + 7, x <= 20"`. Bad text raises `FormatException`.
    let sample (seed: int) (count: int) (text: string) : Outcome<Sample list, string list> =
        draw seed count (ConstraintSet.parse text)

    /// The same for Cryptol's constraints, where a variable without `fin` may be infinite.
    let sampleCryptol (seed: int) (count: int) (text: string) : Outcome<Sample list, string list> =
        draw seed count (ConstraintSet.parseCryptol text)
