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

/// Up to this many variables shrink as one group, so that a failure which needs several of them shrinks too.
[<Literal>]
let private ShrunkTogether = 12

/// Solutions that are smaller than `sample`; none if that is not a solution.
let shrink (meter: Meter) (compiled: Compiled) (sample: Point) : Point seq =
    let groups =
        if sample.Length <= ShrunkTogether then
            [| compiled.Whole |]
        else
            Array.map _.Group compiled.Parts
    let within (group: Group) =
        Shrink.candidates meter group (Array.map (Array.get sample) group.Variables)
        |> Seq.map (fun values ->
            let smaller = Array.copy sample
            Group.place group values smaller
            smaller)
    let isSolution = Seq.isEmpty (Compiled.broken meter compiled sample)
    if isSolution then Seq.collect within groups else Seq.empty

/// The least solution that agrees with a sample outside the `hidden` variables.
let private complete (meter: Meter) (compiled: Compiled) (hidden: bool[]) (sample: Point) : Point option =
    let pin (index: int) : RawConstraint =
        let value =
            if Extended.isInfinite sample[index] then
                Expression.Infinity
            else
                Expression.Number(Rational.Of sample[index])
        let claim = Claim.Compare(Comparison.Equal, Expression.Unknown index, value)
        { Claim = claim; Written = ""; Offset = 0 }
    let completed = Array.copy sample
    let fill (group: Group) : bool =
        let pins = group.Variables |> Array.filter (fun index -> not hidden[index]) |> Array.map pin
        let solve () =
            Seq.tryHead (InfinityCases.solved meter { group with Constraints = Array.append pins group.Constraints })
        let least =
            meter.Attempt(SamplingLimits.decision.Most / 10L, solve)
            |> Option.flatten
            |> Option.bind (fst >> Shrink.least meter [])
        least |> Option.iter (fun values -> Group.place group values completed)
        least.IsSome
    let incomplete =
        compiled.Parts
        |> Seq.map _.Group
        |> Seq.filter (fun group -> Array.exists (Array.get hidden) group.Variables)
    if Seq.forall fill incomplete then Some completed else None

/// Shrinks a sample of which the `hidden` variables were not kept. It stands for its least completion.
let shrinkPartly (meter: Meter) (compiled: Compiled) (hidden: bool[]) (sample: Point) : Point seq =
    match complete meter compiled hidden sample with
    | None -> Seq.empty
    | Some whole ->
        shrink meter compiled whole
        |> Seq.choose (complete meter compiled hidden)
        |> Seq.filter (fun smaller -> Shrink.order smaller whole < 0)
        |> Extended.distinct

let infinity () : bigint = Extended.infinity
let isInfinite (value: bigint) : bool = Extended.isInfinite value

/// As in `x = 7, y = inf`.
let describe (names: string[]) (sample: Point) : string =
    let show (value: bigint) = if isInfinite value then "inf" else Integers.decimal value
    String.Join(", ", Array.map2 (fun name value -> name + " = " + show value) names sample)
