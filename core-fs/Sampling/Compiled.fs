namespace Mgu.Core.Sampling

open System
open System.Collections.Generic
open System.Numerics
open Mgu.Core
open Mgu.Core.Constraints

/// A group of coupled constraints, ready to be drawn from.
[<NoEquality; NoComparison>]
type internal Part = {
    Group: Group
    /// At least one, and those with the fewest infinities.
    Regions: Region[]
    /// Whether those are all.
    IsComplete: bool
    Spreaders: Spreader[]
}

/// A system that has solutions. Nothing in it changes, so any number of threads may draw from it.
[<NoEquality; NoComparison>]
type internal Compiled = { System: RawSystem; Settings: Settings; Parts: Part[] }

[<RequireQualifiedAccess>]
module internal Compiled =
    /// Spread draws come from no more than this many ways for a group's variables to be infinite.
    [<Literal>]
    let private MostRegions = 32

    let private tryPart (work: Work) (group: Group) : Part option =
        use cases = (Cases.solved work group).GetEnumerator()
        if work.Decide("the search for a solution, or for a proof that there is none,", cases.MoveNext) then
            let prepared = List()
            let prepare () =
                let region = Region.create work cases.Current
                prepared.Add(region, Spread.prepare work region)
            let prepareOthers () =
                while prepared.Count < MostRegions && cases.MoveNext() do
                    prepare ()
                prepared.Count < MostRegions
            prepare ()
            let isComplete =
                work.Attempt(20L * Limits.effort (min 20 group.Variables.Length), prepareOthers) = Some true
            let regions, spreaders = Array.unzip (prepared.ToArray())
            Some { Group = group; Regions = regions; IsComplete = isComplete; Spreaders = spreaders }
        else
            None

    /// The compiled system, or a smallest set of constraints that conflict. A group that conflicts settles the
    /// matter even where another cannot be decided.
    let create (meter: Meter) (settings: Settings) (system: RawSystem) : Result<Compiled, string list> =
        if system.Names.Length > Limits.Variables then
            Capacity.exceeded "the system" (int64 Limits.Variables) "variables"
        if system.Constraints.Length > Limits.Constraints then
            Capacity.exceeded "the system" (int64 Limits.Constraints) "constraints"
        let work = Work meter
        let groups = Group.split work settings system
        let parts =
            groups |> Array.map (fun group -> work.Try(Int64.MaxValue / 2L, fun () -> tryPart work group))
        match
            [
                for group, part in Seq.zip groups parts do
                    if Result.exists Option.isNone part then group
            ]
        with
        | [] ->
            Ok {
                System = system
                Settings = settings
                Parts = parts |> Array.map (Result.defaultWith raise >> Option.get)
            }
        | conflicting ->
            Error(conflicting |> List.map (Conflict.within work) |> List.minBy List.length |> List.map _.Written)

    /// The variables that only a cap bounds, each with the highest that it has in any region.
    let caps (compiled: Compiled) : (int * BigInteger)[] =
        let highest = SortedDictionary<int, BigInteger>()
        for part in compiled.Parts do
            for variable, cap in Seq.collect _.Caps part.Regions do
                let index = part.Group.Variables[variable]
                highest[index] <- max cap (highest.GetValueOrDefault index)
        [| for entry in highest -> entry.Key, entry.Value |]

    /// Every region of a part.
    let regions (work: Work) (part: Part) : Region seq =
        if part.IsComplete then
            part.Regions
        else
            Cases.solved work part.Group |> Seq.map (Region.create work)

    let holds (meter: Meter) (compiled: Compiled) (sample: Point) : bool =
        let allowed (value: BigInteger) =
            if value.Sign < 0 then
                compiled.Settings.Infinity
            else
                compiled.Settings.Max |> ValueOption.forall (fun most -> value <= most)
        Array.forall allowed sample
        && Array.forall (Translation.holds (Work meter) (Array.get sample)) compiled.System.Constraints

    /// The matrix, its reduced form and the solved form, for the first region of each group that has variables.
    let explain (meter: Meter) (compiled: Compiled) : string =
        let work = Work meter
        let lines (part: Part) =
            let names = Array.map (Array.get compiled.System.Names) part.Group.Variables
            String.Join("\n", Exposition.lines work names part.Regions[0])
        let described = compiled.Parts |> Seq.filter (fun part -> part.Group.Variables.Length > 0)
        work.Decide("the explanation", fun () -> String.Join("\n\n", Seq.map lines described))

    /// Keeps a variable's finite values within `most`, if given, and rules out infinity unless it `mayBeInfinite`.
    let restrict
        (index: int)
        (most: BigInteger voption)
        (mayBeInfinite: bool)
        (reason: string)
        (system: RawSystem)
        : RawSystem =
        let name, own = system.Names[index], Expression.Unknown index
        let adding (claim: Claim) (written: string) =
            let added = { Claim = claim; Written = written + " (" + reason + ")"; Offset = 0 }
            { system with Constraints = Array.append system.Constraints [| added |] }
        match most with
        | ValueSome bound ->
            // With the variable added to both sides, infinity passes and finite values are bounded as before.
            let side (amount: Expression) =
                if mayBeInfinite then Expression.Binary(Operator.Add, own, amount) else amount
            let limit = Expression.Number(Rational.Of bound)
            adding (Claim.Compare(Comparison.AtMost, side own, side limit)) (name + " <= " + Values.show bound)
        | ValueNone -> if mayBeInfinite then system else adding (Claim.Fin own) ("fin(" + name + ")")
