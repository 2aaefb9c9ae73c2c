module Mgu.Props.SamplingLaws

open System.Numerics
open Xunit
open FsCheck
open FsCheck.FSharp
open MathNet.Numerics.Distributions
open Mgu
open Mgu.Props.SamplingReferee

let private whenSolvable (law: Sampler -> Extended list list -> bool) : Property =
    forAll small (fun system ->
        match compile system, solutions system with
        | Ok sampler, (_ :: _ as all) -> law sampler all
        | Error(:? Conflict), [] -> true
        | _ -> false)

let private listed (samples: Sample seq) : Extended list list = samples |> Seq.map valuesOf |> Seq.toList
let private rank (value: Extended) : bool * Extended = value.IsNone, value
let private measure (values: Extended list) : int * BigInteger * (bool * Extended) list =
    values |> List.filter Option.isNone |> List.length, List.sum (List.choose id values), List.map rank values

let private isUniform (outcomes: int) (drawn: 'Outcome list) : bool =
    let mean = float drawn.Length / float outcomes
    let seen = List.countBy id drawn |> List.map (snd >> float)
    let statistic =
        List.sumBy (fun count -> (count - mean) ** 2.0 / mean) seen + mean * float (outcomes - seen.Length)
    outcomes = 1 || ChiSquared.CDF(float (outcomes - 1), statistic) < 1.0 - 1e-6

[<Fact>]
let ``in both dialects, many generated systems have solutions and many have none`` () =
    for systems in [ linearSystems; cryptolSystems ] do
        let counts = sampleOf 200 systems |> Array.map (solutions >> List.length)
        Assert.InRange(counts |> Array.filter (fun count -> count > 1) |> Array.length, 90, 180)
        Assert.InRange(counts |> Array.filter (fun count -> count = 0) |> Array.length, 20, 110)

[<Fact>]
let ``a false law about sampling is reported at a small system`` () =
    let found = counterexample small (compile >> Result.isOk)
    let only = Assert.Single found.Constraints
    Assert.Empty(solutions found)
    Assert.All(only.Simpler, fun simpler -> Assert.NotEmpty(solutions { found with Constraints = [ simpler ] }))

[<Law>]
let ``all lists each solution once, and the count is theirs`` () =
    whenSolvable (fun sampler all ->
        List.sort (listed (sampler.All())) = List.sort all
        && sampler.All().CountOrFailure().OrThrow() = BigInteger all.Length)

[<Law(MaxTest = 150)>]
let ``spread draws are solutions`` () =
    whenSolvable (fun sampler all -> Set.isSubset (set (listed (sampler.Spread(40L, 1UL)))) (set all))

[<Law(MaxTest = 100)>]
let ``uniform draws pass a chi-squared test`` () =
    whenSolvable (fun sampler all ->
        let drawn = listed (sampler.Uniform(8L * int64 all.Length, 1UL))
        Set.isSubset (set drawn) (set all) && isUniform all.Length drawn)

[<Law>]
let ``boundary shows each variable at its least and its greatest`` () =
    let extremes (points: Extended list list) =
        List.transpose points |> List.map (fun own -> List.minBy rank own, List.maxBy rank own)
    whenSolvable (fun sampler all ->
        let found = listed (sampler.Boundary())
        Set.isSubset (set found) (set all) && extremes found = extremes all && found = List.distinct found)

[<Law>]
let ``a conflict has no solution, and every smaller subset has one`` () =
    let subsets (items: 'Item list) =
        List.foldBack (fun item found -> found @ List.map (fun subset -> item :: subset) found) items [ [] ]
    forAll small (fun system ->
        match compile system with
        | Error(:? Conflict as conflict) ->
            let conflicting =
                subsets system.Constraints
                |> List.filter (fun subset -> (solutions { system with Constraints = subset }).IsEmpty)
            let named = conflict.Constraints |> Seq.map string |> Seq.toList
            conflicting |> List.exists (fun subset -> List.map _.Text subset = named)
            && conflicting |> List.forall (fun subset -> subset.Length >= named.Length)
        | outcome -> Result.isOk outcome)

[<Law(MaxTest = 100)>]
let ``every shrink is a smaller solution`` () =
    whenSolvable (fun sampler all ->
        let start = Seq.head (sampler.Uniform(1L, 2UL))
        listed (sampler.Shrink start)
        |> List.forall (fun values -> List.contains values all && measure values < measure (valuesOf start)))

[<Law(MaxTest = 100)>]
let ``shrinking ends at the least failing solution, whatever fails`` () =
    let fails (values: Extended list) =
        List.forall Option.isSome values
        && (List.fold (fun hash (value: Extended) -> 7I * hash + value.Value) 0I values) % 5I = 3I
    whenSolvable (fun sampler all ->
        let step (sample: Sample) =
            sampler.Shrink sample |> Seq.tryFind (valuesOf >> fails) |> Option.map (fun next -> next, next)
        let shrunk (start: Sample) = List.last (start :: List.unfold step start)
        sampler.Uniform(20L, 3UL)
        |> Seq.tryFind (valuesOf >> fails)
        |> Option.forall (fun start -> valuesOf (shrunk start) = List.minBy measure (List.filter fails all)))

[<Law(MaxTest = 60)>]
let ``large coefficients are decided and counted as by trying every pair``
    (DoNotSize(x: uint16), DoNotSize(y: uint16), DoNotSize(z: uint16))
    (DoNotSize(total: uint16))
    =
    let a, b, c, sum = 5_000 + int x, 5_000 + int y, 5_000 + int z, 40 * int total
    let fits (left: int) =
        seq { 0 .. left / b } |> Seq.filter (fun j -> (left - b * j) % c = 0) |> Seq.length
    let expected = seq { 0 .. sum / a } |> Seq.sumBy (fun i -> fits (sum - a * i))
    match Sampler.Compile(Source.FromText(System.String.Join("", a, "x + ", b, "y + ", c, "z = ", sum))).TryGet() with
    | true, sampler, _ ->
        sampler.All().CountOrFailure().OrThrow() = BigInteger expected
        && Seq.length (sampler.All()) = expected
    | _, _, failure -> failure :? Conflict && expected = 0

[<Fact>]
let ``uniform draws by counting pass a chi-squared test`` () =
    // Eight sorted digits below 4: too thin a part of their box for draws from windows.
    let sampler = Sampler.Compile(Source.FromText "a <= b <= c <= d <= e <= f <= g <= h <= 3").OrThrow()
    Assert.True(isUniform 165 (listed (sampler.Uniform(5_000L, 4UL))))

[<Law>]
let ``Miller-Rabin agrees with trial division`` (DoNotSize(value: uint32)) =
    let meter = Mgu.Core.Meter.Unlimited()
    [ value % 3_000u; value % 10_000_000u ||| 1u ]
    |> List.forall (fun own -> Mgu.Core.Sampling.Primes.isPrime meter (BigInteger own) = isPrime (BigInteger own))
