/// The F# face of the Diophantine solver.
module Mgu.Props.Linear.Examples

open System
open System.Threading
open Xunit
open Mgu.Core

let private system (text: string) : LinearSystem =
    LinearSystem.parse text |> Result.defaultWith (fun fault -> invalidOp fault.Message)

let private printed (outcome: Outcome<MinimalSolutions, string>) : string =
    match outcome with
    | Solved solutions -> string solutions
    | Failed reason -> reason
    | Stopped limit -> string limit

[<Fact>]
let ``the manual's example`` () : unit =
    let coins = hilbert "2*x + 3*y = 5*z + 1"

    let bounded =
        LinearSystem.ofEquations [ [ 2I; 3I; -5I ], 0I ]
        |> LinearSystem.withBound "x1" 1I
        |> LinearSystem.solve Budget.unlimited

    Assert.Equal("(x, y, z) = one of {(0, 2, 1), (3, 0, 1)} + sums of {(0, 5, 3), (1, 1, 1), (5, 0, 2)}", printed coins)
    let basis = [ [ 0I; 5I; 3I ]; [ 1I; 1I; 1I ] ]
    Assert.Equal(Solved { Variables = [ "x1"; "x2"; "x3" ]; Inhomogeneous = None; Homogeneous = basis }, bounded)

[<Theory>]
[<InlineData("x + y = 1", "(x, y) = one of {(0, 1), (1, 0)}")>]
[<InlineData("x = 2*y.", "(x, y) = sums of {(2, 1)}")>]
[<InlineData("x + 1 = 0", "no natural numbers satisfy the system")>]
let ``an answer prints in words`` (text: string, expected: string) : unit =
    Assert.Equal(expected, printed (hilbert text))

[<Fact>]
let ``a long answer prints its start and its length`` () : unit =
    Assert.EndsWith("(99, 1901), ... 2,001 in all}", printed (hilbert "x + y = 2000"))

[<Fact>]
let ``bad text raises its diagnostic`` () : unit =
    let fault = Assert.Throws<FormatException>(fun () -> hilbert "x + = 1" |> ignore)
    Assert.StartsWith("<text>:1:5: expected a number", fault.Message)

[<Fact>]
let ``a system is a value that prints as it is read`` () : unit =
    Assert.Equal(system "2x + y = 1", system "2*x = 1 - y")
    Assert.Equal(hash (system "2x + y = 1"), hash (system "2*x = 1 - y"))
    Assert.NotEqual(system "2x + y = 1", system "2x + y = 2")
    Assert.Equal("2*x - y <= -1 // y within 4", string (system "2x < y" |> LinearSystem.withBound "y" 4I))

[<Fact>]
let ``a budget stops the search, which is not failure`` () : unit =
    let hard = system "1009*a + 6007*b + 7001*c = 3511*d + 6521*e + 2999*f + 1"
    Assert.Equal(Stopped Limit.Steps, LinearSystem.solve { Budget.unlimited with Steps = 100_000L } hard)
    use source = new CancellationTokenSource()
    let budget = { Budget.unlimited with Cancellation = source.Token }
    Assert.Equal(Stopped Limit.Cancelled, LinearSystem.solveWith 2 (fun _ -> source.Cancel()) budget hard)

[<Fact>]
let ``a broken contract throws`` () : unit =
    let throws (act: unit -> 'Value) = Assert.Throws<ArgumentException>(fun () -> act () |> ignore) |> ignore
    throws (fun () -> LinearSystem.ofEquations [ [ 1I ], 0I; [ 1I; 2I ], 0I ])
    throws (fun () -> system "x = y" |> LinearSystem.withBound "z" 1I)
    throws (fun () -> system "x = y" |> LinearSystem.withBound "x" -1I)
    throws (fun () -> system "x = y" |> LinearSystem.solveWith 0 ignore Budget.unlimited)
