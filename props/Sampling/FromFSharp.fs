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
