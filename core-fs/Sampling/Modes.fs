/// The samples of a compiled system, put together from those of its independent groups.
/// Every sequence is lazy, and each enumeration has the whole budget.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Sampling.Modes

open System
open System.Collections.Generic
open System.Numerics
open Mgu.Core
open Mgu.Core.Constraints

let private metered (meter: Meter) (search: Work -> Point seq) : Point seq =
    Seq.delay (fun () -> search (Work meter))

let private assemble (compiled: Compiled) (valuesOf: int -> Point) : Point =
    let sample = Array.zeroCreate compiled.System.Names.Length
    for index in 0 .. compiled.Parts.Length - 1 do
        Values.place compiled.Parts[index].Group (valuesOf index) sample
    sample

let private repeated (count: int64) (draw: unit -> Point) : Point seq =
    seq {
        let mutable left = count
        while left > 0L do
            yield draw ()
            left <- left - 1L
    }

/// One draw in six has more infinities than it must.
let private spreadPart (work: Work) (dice: Dice) (size: int) (part: Part) : unit -> Point =
    let runs = part.Spreaders |> Array.map (fun spreader -> spreader work dice size)
    let first = part.Regions[0].Case
    if runs.Length = 1 && not (Array.contains true first.Infinite) then
        runs[0]
    else
        fun () ->
            let chosen =
                if runs.Length > 1 && size > 0 && dice.Below 6 = 0 then
                    1 + dice.Below(runs.Length - 1)
                else
                    0
            Cases.values part.Regions[chosen].Case (runs[chosen]())

/// Draws at a size, as FsCheck has it: values keep about that close to their least. `Int32.MaxValue` is no limit.
let spreading (meter: Meter) (compiled: Compiled) (seed: uint64) (size: int) : unit -> Point =
    let work, dice = Work meter, Dice seed
    let draws = Array.map (spreadPart work dice size) compiled.Parts
    let valuesOf (index: int) = draws[index]()
    fun () ->
        work.Spend 1
        assemble compiled valuesOf

let spread (meter: Meter) (compiled: Compiled) (seed: uint64) (count: int64) : Point seq =
    Seq.delay (fun () -> repeated count (spreading meter compiled seed Int32.MaxValue))

let uniform (meter: Meter) (compiled: Compiled) (seed: uint64) (count: int64) : Point seq =
    metered meter (fun work ->
        let dice = Dice seed
        let draws = compiled.Parts |> Array.map (Compiled.regions work >> Census.uniform work)
        let valuesOf (index: int) = draws[index] dice
        repeated count (fun () -> assemble compiled valuesOf))

let count (meter: Meter) (compiled: Compiled) : BigInteger =
    let work = Work meter
    let multiply (product: BigInteger) (part: Part) =
        work.Spend(1, product)
        if product.GetBitLength() > int64 Capacity.NumberBits then
            Capacity.exceeded "the count" (int64 Capacity.NumberBits) "bits"
        product * Seq.sumBy (Census.count work) (Compiled.regions work part)
    Array.fold multiply 1I compiled.Parts

/// Every choice of one item from each sequence, of which none is empty. The last changes fastest.
let private product (work: Work) (compiled: Compiled) (choices: Point seq[]) : Point seq =
    seq {
        let start (items: Point seq) =
            let wheel = items.GetEnumerator()
            wheel.MoveNext() |> ignore
            wheel
        let wheels = Array.map start choices
        let mutable turning = 0
        while turning >= 0 do
            work.Spend wheels.Length
            yield assemble compiled (fun index -> wheels[index].Current)
            turning <- wheels.Length - 1
            while turning >= 0 && not (wheels[turning].MoveNext()) do
                if turning > 0 then
                    wheels[turning] <- start choices[turning]
                turning <- turning - 1
    }

/// A sequence that is found anew each time unless it proves short.
let private remembered (items: Point seq) : Point seq =
    let whole = ref None
    let recording =
        seq {
            let seen = List()
            for item in items do
                if seen.Count <= 1_000 then seen.Add item
                yield item
            if seen.Count <= 1_000 then
                whole.Value <- Some(seen :> Point seq)
        }
    Seq.delay (fun () -> defaultArg whole.Value recording)

let all (meter: Meter) (compiled: Compiled) : Point seq =
    metered meter (fun work ->
        let solutions (region: Region) =
            Cells.every work region.Users region.Model |> Seq.map (Cases.values region.Case)
        compiled.Parts
        |> Array.map (Compiled.regions work >> Seq.collect solutions >> remembered)
        |> product work compiled)

[<Literal>]
let private MostLeaves = 4_096

/// First samples that show every extreme, then the combinations of the groups' leaves.
let boundary (meter: Meter) (compiled: Compiled) : Point seq =
    metered meter (fun work ->
        let find (part: Part) =
            let extremes, leaves =
                Compiled.regions work part |> Seq.map (Boundary.find work) |> Seq.toList |> List.unzip
            List.toArray (List.concat extremes), Seq.concat leaves
        let extremes, leaves = Array.map find compiled.Parts |> Array.unzip
        let inStep (turn: int) = assemble compiled (fun index -> extremes[index][turn % extremes[index].Length])
        let turns = extremes |> Array.fold (fun most own -> max most own.Length) 0
        Values.distinct (Seq.append (Seq.init turns inStep) (Seq.truncate MostLeaves (product work compiled leaves))))

/// Up to this many variables shrink as one group, so that a failure which needs several of them shrinks too.
[<Literal>]
let private MostShrunkTogether = 12

/// Solutions that are smaller than `sample`; none if that is not a solution.
let shrink (meter: Meter) (compiled: Compiled) (sample: Point) : Point seq =
    metered meter (fun work ->
        let groups =
            if sample.Length <= MostShrunkTogether then
                [|
                    {
                        Variables = Array.init sample.Length id
                        Constraints = compiled.System.Constraints
                        Settings = compiled.Settings
                    }
                |]
            else
                Array.map _.Group compiled.Parts
        let within (group: Group) =
            Shrink.candidates work group (Array.map (Array.get sample) group.Variables)
            |> Seq.map (fun values ->
                let smaller = Array.copy sample
                Values.place group values smaller
                smaller)
        if Compiled.holds meter compiled sample then Seq.collect within groups else Seq.empty)

/// The least solution that agrees with a sample outside the `hidden` variables.
let private complete (work: Work) (compiled: Compiled) (hidden: bool[]) (sample: Point) : Point option =
    let pin (index: int) : RawConstraint =
        let value =
            if sample[index].Sign < 0 then
                Expression.Infinity
            else
                Expression.Number(Rational.Of sample[index])
        {
            Claim = Claim.Compare(Comparison.Equal, Expression.Unknown index, value)
            Written = ""
            Offset = 0
        }
    let completed = Array.copy sample
    let fill (group: Group) : bool =
        let pins = group.Variables |> Array.filter (fun index -> not hidden[index]) |> Array.map pin
        let solve () =
            Seq.tryHead (Cases.solved work { group with Constraints = Array.append pins group.Constraints })
        let least =
            work.Attempt(Limits.Decision / 10L, solve)
            |> Option.flatten
            |> Option.bind (fst >> Shrink.least work [])
        least |> Option.iter (fun values -> Values.place group values completed)
        least.IsSome
    let incomplete =
        compiled.Parts
        |> Seq.map _.Group
        |> Seq.filter (fun group -> Array.exists (Array.get hidden) group.Variables)
    if Seq.forall fill incomplete then Some completed else None

/// Shrinks a sample of which the `hidden` variables were not kept. It stands for its least completion.
let shrinkPartly (meter: Meter) (compiled: Compiled) (hidden: bool[]) (sample: Point) : Point seq =
    metered meter (fun work ->
        match complete work compiled hidden sample with
        | None -> Seq.empty
        | Some whole ->
            shrink meter compiled whole
            |> Seq.choose (complete work compiled hidden)
            |> Seq.filter (fun smaller -> Shrink.order smaller whole < 0)
            |> Values.distinct)
