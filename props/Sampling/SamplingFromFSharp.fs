/// Sampling as F# users meet it.
module Mgu.Props.SamplingFromFSharp

open System
open Xunit
open FsCheck
open FsCheck.FSharp
open Mgu.Core
open Mgu.Testing

type Window = { Start: int; Length: int; Size: int }

[<Law>]
let ``a record's fields take the variables of their names`` () =
    let windows = Constrained.Arbitrary<Window> "start + length <= size, length >= 1"
    Prop.forAll windows (fun window ->
        Array.zeroCreate<byte>(window.Size).AsSpan(window.Start, window.Length).Length > 0)

[<ConstrainedProperty("x = y + 7", Replay = "(2026,1221)", QuietOnSuccess = true)>]
let ``parameters take the variables of their names`` (y: int) (items: int list) (x: int) =
    (List.replicate x 0 @ items).Length - y >= 7

[<Fact>]
let ``the REPL's functions give samples, a conflict or the place of a fault`` () =
    let drawn = sample 42 5 "x = y + 7, x <= 20"
    match drawn with
    | Solved samples ->
        Assert.Equal(5, samples.Length)
        Assert.All(samples, fun each -> Assert.Equal(each["y"] + 7I, each["x"]))
    | _ -> Assert.Fail "There are solutions."
    Assert.Equal("Solved [{n = inf}]", $"""%A{sampleCryptol 1 1 "n == n + 1"}""")
    Assert.Equal(Failed [ "2x = 2y + 1" ], sample 1 1 "x <= 9, 2x = 2y + 1")
    Assert.StartsWith(
        "<text>:1:3: ",
        Assert.Throws<FormatException>(fun () -> sample 1 1 "x * y = 1" |> ignore).Message
    )

let private read (parsed: Result<ConstraintSet, Diagnostic>) : ConstraintSet =
    parsed |> Result.defaultWith (fun fault -> invalidOp fault.Message)

let private compiled (constraints: ConstraintSet) : Sampler =
    match Sampler.compile Budget.unlimited constraints with
    | Solved sampler -> sampler
    | other -> invalidOp $"%A{other}"

[<Law(MaxTest = 60)>]
let ``every mode gives from F# what it gives from C#`` () =
    forAll SamplingReferee.small (fun system ->
        let parse =
            if system.Dialect = Mgu.Dialect.Cryptol then
                ConstraintSet.parseCryptol
            else
                ConstraintSet.parse
        let constraints = read (parse system.Text) |> ConstraintSet.withMax (bigint SamplingReferee.Max)
        let same (own: Sample seq) (theirs: Mgu.Sample seq) =
            [ for each in own -> List.map snd (Sample.toList each) ] = [
                for each in theirs -> SamplingReferee.valuesOf each
            ]
        let any = Budget.unlimited
        match Sampler.compile any constraints, SamplingReferee.compile system with
        | Solved own, Ok theirs ->
            same (Sampler.spread any 7UL 20 own) (theirs.Spread(20L, 7UL))
            && same (Sampler.uniform any 7UL 20 own) (theirs.Uniform(20L, 7UL))
            && same (Sampler.boundary any own) (theirs.Boundary())
            && same (Sampler.all any own) (theirs.All())
            && same (Sampler.shrink any (Seq.last (Sampler.all any own)) own) (theirs.Shrink(Seq.last (theirs.All())))
            && Sampler.count any own = Solved(bigint (SamplingReferee.solutions system).Length)
        | Failed own, Error theirs -> string own = theirs.Reason
        | _ -> false)

[<Fact>]
let ``a budget stops every search, and each enumeration has the whole of it`` () =
    let constraints = read (ConstraintSet.parse "3a + 5b + 7c = 1000, a <= b")
    let sampler, tight = compiled constraints, Budget.ofSteps 3L
    let known = Seq.last (Sampler.boundary Budget.unlimited sampler)
    Assert.Equal(Stopped Limit.Steps, Sampler.compile tight constraints)
    Assert.Equal(Stopped Limit.Steps, Sampler.count tight sampler)
    Assert.Equal(Stopped Limit.Steps, Sampler.explain tight sampler)
    Assert.Equal(Stopped Limit.Steps, Sampler.check tight known sampler)
    for mode in
        [
            Sampler.spread tight 1UL 9
            Sampler.uniform tight 1UL 9
            Sampler.boundary tight
            Sampler.all tight
            Sampler.shrink tight known
        ] do
        let samples = mode sampler
        Assert.Equal(Limit.Steps, Assert.Throws<GaveUpException>(fun () -> Seq.iter ignore samples).Limit)
    let draws = Sampler.spread (Budget.ofSteps 2_000L) 1UL 10 sampler
    Assert.All(List.replicate 100 draws, fun again -> Assert.Equal(10, Seq.length again))

[<Fact>]
let ``a check names what a sample breaks`` () =
    let sampler = read (ConstraintSet.parse "x < y, prime(x)") |> ConstraintSet.withMax 9I |> compiled
    let broken (x: bigint option) (y: bigint option) =
        match Sampler.check Budget.unlimited (Sample.ofList [ "y", y; "x", x ]) sampler with
        | Failed constraints -> String.Join("; ", constraints)
        | other -> $"%A{other}"
    Assert.Equal("Solved {y = 3, x = 2}", broken (Some 2I) (Some 3I))
    Assert.Equal("x <= 9; x < y; prime(x)", broken (Some 10I) (Some 3I))
    Assert.Equal("fin(y)", broken (Some 2I) None)

[<Fact>]
let ``built constraints mean what their text does, and a fault is placed in the list`` () =
    let n, m = Quantity.Variable "n", Quantity.Variable "m"
    let built = [ (n + 1) * 2 .<> -(m - 3) % 4; 1 .< n; n.IsPrime() ]
    Assert.Equal(ConstraintSet.parse "(n + 1) * 2 != -(m - 3) % 4, 1 < n, prime(n)", ConstraintSet.ofConstraints built)
    Assert.Equal<string list>([ "n"; "m" ], (read (ConstraintSet.ofCryptolConstraints [ n .= m * m ])).Variables)
    match ConstraintSet.ofConstraints [ n .> 0; n .= m * m ] with
    | Error fault -> Assert.StartsWith("<constraints>:2:8: a product of variables", fault.Message)
    | Ok _ -> Assert.Fail "It is not linear."

[<Fact>]
let ``infinity can be allowed and forbidden in either dialect`` () =
    let count (constraints: ConstraintSet) =
        Sampler.count Budget.unlimited (compiled (ConstraintSet.withMax 2I constraints))
    let linear, cryptol = read (ConstraintSet.parse "n >= 1"), read (ConstraintSet.parseCryptol "n >= 1")
    let sets = [
        linear
        ConstraintSet.withInfinity true linear
        cryptol
        ConstraintSet.withInfinity false cryptol
    ]
    Assert.Equal<Outcome<bigint, Conflict> list>([ Solved 2I; Solved 3I; Solved 3I; Solved 2I ], List.map count sets)
    Assert.Equal("[n >= 1; n >= 1 // with infinity; n >= 1; n >= 1 // without infinity]", $"%A{sets}")

[<Fact>]
let ``a broken contract throws`` () =
    let throws (act: unit -> 'Value) = Assert.Throws<ArgumentException>(fun () -> act () |> ignore) |> ignore
    let constraints = read (ConstraintSet.parse "x <= 3")
    throws (fun () -> ConstraintSet.withMax -1I constraints)
    throws (fun () -> Sampler.uniform Budget.unlimited 1UL -1 (compiled constraints))
    throws (fun () -> Sampler.spreadSized Budget.unlimited -1 1UL 1 (compiled constraints))
    throws (fun () -> Sample.ofList [ "x", Some -1I ])
    throws (fun () -> Sample.ofList [ "x", None; "x", None ])

[<Fact>]
let ``infinity cannot be subtracted, even twice`` () =
    let last (text: string) =
        let constraints =
            read (ConstraintSet.parse text) |> ConstraintSet.withInfinity true |> ConstraintSet.withMax 1I
        string (Seq.last (Sampler.all Budget.unlimited (compiled constraints)))
    Assert.Equal("{x = inf}", last "1 - 1 + x >= 0")
    Assert.Equal("{x = 1}", last "1 - (1 - x) >= 0")
    Assert.Equal("{x = inf}", last "1 - (1 - 0*x) >= 0")
