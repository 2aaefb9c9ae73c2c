/// The four modes of sampling. Each puts the samples of a system together from those of its independent groups.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Sampling.Modes

open System
open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Linear

let private assemble (compiled: Compiled) (valuesOf: int -> Point) : Point =
    let sample = Array.zeroCreate compiled.Names.Length
    for index in 0 .. compiled.Parts.Length - 1 do
        Group.place compiled.Parts[index].Group (valuesOf index) sample
    sample

/// One draw in six has more infinities than it must.
let private spreadPart (run: SpreadRun) (part: Part) : unit -> Point =
    let draws = part.Spreaders |> Array.map (fun spreader -> spreader run)
    let drawFromAny () =
        let isRare = draws.Length > 1 && run.Size > 0 && run.Random.Below 6 = 0
        let chosen = if isRare then 1 + run.Random.Below(draws.Length - 1) else 0
        InfinityCases.values part.Regions[chosen].Case (draws[chosen]())
    let isFinite = not (Array.contains true part.Regions[0].Case.Infinite)
    if draws.Length = 1 && isFinite then draws[0] else drawFromAny

/// Draws at a size, as FsCheck has it: values keep about that close to their least. `Int32.MaxValue` is no limit.
let spread (meter: Meter) (compiled: Compiled) (seed: uint64) (size: int) : unit -> Point =
    let draws =
        Array.map (spreadPart { Meter = meter; Random = SplitMix64 seed; Size = size }) compiled.Parts
    let valuesOf (index: int) = draws[index]()
    fun () ->
        meter.Spend 1
        assemble compiled valuesOf

let uniform (meter: Meter) (compiled: Compiled) (seed: uint64) : unit -> Point =
    let random = SplitMix64 seed
    let draws = compiled.Parts |> Array.map (Compiled.regions meter >> Uniform.prepare meter)
    let valuesOf (index: int) = draws[index] random
    fun () -> assemble compiled valuesOf

let count (meter: Meter) (compiled: Compiled) : bigint =
    let multiply (product: bigint) (part: Part) =
        meter.Spend(1, product)
        Limits.numberBits.Of("the count").Check(product.GetBitLength())
        product * Seq.sumBy (ExactCount.count meter) (Compiled.regions meter part)
    Array.fold multiply 1I compiled.Parts

/// Every choice of one item from each sequence, of which none is empty. The last changes fastest.
let private product (meter: Meter) (compiled: Compiled) (choices: Point seq[]) : Point seq =
    seq {
        let start (items: Point seq) =
            let cursor = items.GetEnumerator()
            cursor.MoveNext() |> ignore
            cursor
        let cursors = Array.map start choices
        let mutable turning = 0
        while turning >= 0 do
            meter.Spend cursors.Length
            yield assemble compiled (fun index -> cursors[index].Current)
            turning <- cursors.Length - 1
            while turning >= 0 && not (cursors[turning].MoveNext()) do
                if turning > 0 then
                    cursors[turning] <- start choices[turning]
                turning <- turning - 1
    }

/// Keeps the items after one whole pass, if they are few, since `product` goes through them again and again.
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
    let solutions (region: Region) =
        Enumerate.every meter region.Users region.Model |> Seq.map (InfinityCases.values region.Case)
    compiled.Parts
    |> Array.map (Compiled.regions meter >> Seq.collect solutions >> remembered)
    |> product meter compiled

/// How many combinations of the groups' corner solutions (the leaves of `Boundary.find`) `boundary` gives.
[<Literal>]
let private ShownLeaves = 4_096

/// First samples that show every extreme, then the combinations of the groups' leaves.
let boundary (meter: Meter) (compiled: Compiled) : Point seq =
    let find (part: Part) =
        let extremes, leaves =
            Compiled.regions meter part |> Seq.map (Boundary.find meter) |> Seq.toList |> List.unzip
        List.toArray (List.concat extremes), Seq.concat leaves
    let extremes, leaves = Array.map find compiled.Parts |> Array.unzip
    let inStep (turn: int) = assemble compiled (fun index -> extremes[index][turn % extremes[index].Length])
    let turns = extremes |> Array.fold (fun most own -> max most own.Length) 0
    Extended.distinct (Seq.append (Seq.init turns inStep) (Seq.truncate ShownLeaves (product meter compiled leaves)))
