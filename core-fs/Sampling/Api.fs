/// The entry to sampling, for the shell and for the public F# functions: read, compile, and then draw, count, check,
/// shrink or explain. A sample is a value for each variable, in order. A sequence spends its meter as it goes, so each
/// enumeration needs a call of its own.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Sampling.Api

open System
open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Linear

/// Reads one problem, to the end of the scanner's text.
let read (isCryptol: bool) (scanner: Scanner) : RawSystem =
    ConstraintReader(scanner, (if isCryptol then Grammar.Cryptol else Grammar.Linear)).Read()

let variables (system: RawSystem) : string[] = system.Names
let written (system: RawSystem) : string[] = system.Constraints |> Array.map _.Written
let skipped (system: RawSystem) : string[] = system.Skipped

/// Keeps a variable's finite values within `most`, if given, and rules out infinity unless it `mayBeInfinite`.
let restrict (index: int, most: bigint voption, mayBeInfinite: bool, reason: string) (system: RawSystem) : RawSystem =
    let name, own = system.Names[index], Expression.Unknown index
    let adding (claim: Claim) (written: string) =
        let added = { Claim = claim; Written = written + " (" + reason + ")"; Offset = 0 }
        { system with Constraints = Array.append system.Constraints [| added |] }
    match most with
    | ValueSome bound ->
        // With the variable added to both sides, infinity passes and finite values are bounded as before.
        let side (amount: Expression) = if mayBeInfinite then Expression.Binary(Operation.Add, own, amount) else amount
        let limit = Expression.Number(Rational.Of bound)
        adding (Claim.Compare(Comparison.AtMost, side own, side limit)) (name + " <= " + Integers.decimal bound)
    | ValueNone -> if mayBeInfinite then system else adding (Claim.Fin own) ("fin(" + name + ")")

/// The compiled system, or a smallest set of constraints that conflict, as written. `inf` allows infinity.
let compile (meter: Meter) (max: bigint option) (inf: bool) (system: RawSystem) : Result<Compiled, string list> =
    Compiled.create meter { Max = ValueOption.ofNullable (Option.toNullable max); Infinity = inf } system

let describeConflict (constraints: string[]) (max: bigint option) : string =
    let within = max |> Option.fold (fun _ most -> " with values up to " + Integers.decimal most) ""
    let verdict = if constraints.Length = 1 then "this cannot hold" else "these cannot hold together"
    verdict + within + ": " + String.Join(", ", constraints)

/// The variables that only a cap bounds, each with the highest that it has in any region.
let caps (compiled: Compiled) : (int * bigint)[] =
    let highest = SortedDictionary<int, bigint>()
    for part in compiled.Parts do
        for variable, cap in Seq.collect _.Caps part.Regions do
            let index = part.Group.Variables[variable]
            highest[index] <- max cap (highest.GetValueOrDefault index)
    [| for entry in highest -> entry.Key, entry.Value |]

let private repeated (count: int64) (draw: unit -> Point) : Point seq = seq { for _ in 1L .. count -> draw () }

/// Draws whose values keep about `size` from their least; `Int32.MaxValue` is no limit.
let spread (meter: Meter) (compiled: Compiled) (seed: uint64) (size: int) (count: int64) : Point seq =
    repeated count (Modes.spread meter compiled seed size)

let uniform (meter: Meter) (compiled: Compiled) (seed: uint64) (count: int64) : Point seq =
    repeated count (Modes.uniform meter compiled seed)

let boundary (meter: Meter) (compiled: Compiled) : Point seq = Modes.boundary meter compiled
let all (meter: Meter) (compiled: Compiled) : Point seq = Modes.all meter compiled
let count (meter: Meter) (compiled: Compiled) : bigint = Modes.count meter compiled
let broken (meter: Meter) (compiled: Compiled) (sample: Point) : string seq = Compiled.broken meter compiled sample

/// The matrix, its reduced form and the solved form, for the first region of each group that has variables.
let explain (meter: Meter) (compiled: Compiled) : string =
    let lines (part: Part) =
        let names = Array.map (Array.get compiled.Names) part.Group.Variables
        String.Join("\n", ExplainSteps.lines meter names part.Regions[0])
    let described = compiled.Parts |> Seq.filter (fun part -> part.Group.Variables.Length > 0)
    meter.Within(SamplingLimits.decision.Of "the explanation", fun () -> String.Join("\n\n", Seq.map lines described))

let shrink (meter: Meter) (compiled: Compiled) (sample: Point) : Point seq = Shrink.whole meter compiled sample

let shrinkPartly (meter: Meter) (compiled: Compiled) (hidden: bool[]) (sample: Point) : Point seq =
    Shrink.partly meter compiled hidden sample

let infinity () : bigint = Extended.infinity
let isInfinite (value: bigint) : bool = Extended.isInfinite value

/// As in `x = 7, y = inf`.
let describe (names: string[]) (sample: Point) : string =
    let show (value: bigint) = if isInfinite value then "inf" else Integers.decimal value
    String.Join(", ", Array.map2 (fun name value -> name + " = " + show value) names sample)
