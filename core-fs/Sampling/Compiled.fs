namespace Mgu.Core.Sampling

open System
open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Linear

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
type internal Compiled = { Names: string[]; Whole: Group; Parts: Part[] }

/// Splits a system into groups that share no variable, and solves each.
[<RequireQualifiedAccess>]
module internal Compiled =
    /// Spread draws come from no more than this many ways for a group's variables to be infinite.
    [<Literal>]
    let private SpreadRegions = 32

    let private tryPart (meter: Meter) (group: Group) : Part option =
        use cases = (InfinityCases.solved meter group).GetEnumerator()
        let limit = SamplingLimits.decision.Of "the search for a solution, or for a proof that there is none,"
        if meter.Within(limit, cases.MoveNext) then
            let prepared = List()
            let prepare () =
                let region = Region.create meter cases.Current
                prepared.Add(region, Spread.prepare meter region)
            let prepareOthers () =
                while prepared.Count < SpreadRegions && cases.MoveNext() do
                    prepare ()
                prepared.Count < SpreadRegions
            prepare ()
            let isComplete =
                meter.Attempt(20L * SamplingLimits.effort (min 20 group.Variables.Length), prepareOthers) = Some true
            let regions, spreaders = Array.unzip (prepared.ToArray())
            Some { Group = group; Regions = regions; IsComplete = isComplete; Spreaders = spreaders }
        else
            None

    /// The compiled system, or a smallest set of constraints that conflict. A group that conflicts settles the
    /// matter even where another cannot be decided.
    let create (meter: Meter) (settings: ValueRange) (system: RawSystem) : Result<Compiled, string list> =
        SamplingLimits.variables.Check system.Names.Length
        SamplingLimits.constraints.Check system.Constraints.Length
        let all = Array.init system.Names.Length id
        let whole = { Variables = all; Constraints = system.Constraints; Settings = settings }
        let groups = Group.split meter whole
        let parts = groups |> Array.map (fun group -> meter.Try(Int64.MaxValue, fun () -> tryPart meter group))
        let finished (part: Result<Part option, Limit>) = (Result.defaultWith (GaveUpException >> raise) part).Value
        match Seq.zip groups parts |> Seq.filter (snd >> Result.exists Option.isNone) |> Seq.map fst |> Seq.toList with
        | [] -> Ok { Names = system.Names; Whole = whole; Parts = Array.map finished parts }
        | conflicting ->
            Error(conflicting |> List.map (UnsatCore.within meter) |> List.minBy List.length |> List.map _.Written)

    /// Every region of a part.
    let regions (meter: Meter) (part: Part) : Region seq =
        let anew () = InfinityCases.solved meter part.Group |> Seq.map (Region.create meter)
        if part.IsComplete then part.Regions else anew ()

    /// The constraints that a sample breaks, as written, after any of the settings that it breaks.
    let broken (meter: Meter) (compiled: Compiled) (sample: Point) : string seq =
        seq {
            for name, value in Array.zip compiled.Names sample do
                match compiled.Whole.Settings.Max with
                | _ when Extended.isInfinite value ->
                    if not compiled.Whole.Settings.Infinity then
                        yield "fin(" + name + ")"
                | ValueSome most when value > most -> yield name + " <= " + Integers.decimal most
                | _ -> ()
            for raw in compiled.Whole.Constraints do
                if not (Lowering.holds meter (Array.get sample) raw) then
                    yield raw.Written
        }
