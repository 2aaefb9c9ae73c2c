/// The F# face of the Diophantine solver.
module Mgu.Props.Linear.SystemsFromFSharp

open System
open System.Threading
open Xunit
open MathNet.Numerics.LinearAlgebra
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
        LinearSystem.ofEquations [ ([ 2I; 3I; -5I ], 0I) ]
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
    throws (fun () -> system "x = y" |> LinearSystem.withBound "x" 1I |> LinearSystem.withSign "x" Sign.Free)
    throws (fun () -> system "x = y" |> LinearSystem.withSign "x" Sign.Free |> LinearSystem.withBound "x" 1I)
    throws (fun () -> LinearSystem.ofMatrix (CreateMatrix.Dense<float>(2, 2)) (CreateVector.Dense<float> 3))
    throws (fun () -> LinearSystem.ofMatrixWith [] (CreateMatrix.Dense<float>(1, 2)) (CreateVector.Dense<float> 1))
    throws (fun () -> Quantity.Variable "2x")

[<Fact>]
let ``text, quantities, rows, terms and matrices give one system`` () : unit =
    let expected = system "2*x1 - x2 <= 5, x1 + x2 >= 1"
    let x1, x2 = Quantity.Variable "x1", Quantity.Variable "x2"
    let relations, constants =
        [ Relation.AtMost; Relation.AtLeast ], CreateVector.DenseOfArray [| 5.0; 1.0 |]
    let entries = array2D [ [ 2.0; -1.0 ]; [ 1.0; 1.0 ] ]
    Assert.Equal(Ok expected, LinearSystem.ofConstraints [ 2 * x1 .<= x2 + 5; x1 + x2 .>= 1 ])
    Assert.Equal(expected, LinearSystem.ofRows [ [ 2I; -1I ], Relation.AtMost, 5I; [ 1I; 1I ], Relation.AtLeast, 1I ])
    Assert.Equal(expected, LinearSystem.ofTerms expected.Rows)
    Assert.Equal(system "2*x + 0*y = 3", LinearSystem.ofTerms [ [ 1I, "x"; 0I, "y"; 1I, "x" ], Relation.Equal, 3I ])
    Assert.Equal(Ok expected, LinearSystem.ofMatrixWith relations (CreateMatrix.DenseOfArray entries) constants)
    Assert.Equal(Ok expected, LinearSystem.ofMatrixWith relations (CreateMatrix.SparseOfArray entries) constants)

[<Fact>]
let ``the manual's matrix balances hydrogen and oxygen`` () : unit =
    let atoms = CreateMatrix.DenseOfRowArrays [| [| 2.0; 0.0; -2.0 |]; [| 0.0; 2.0; -1.0 |] |]
    let water = LinearSystem.ofMatrix atoms (CreateVector.Dense 2)

    Assert.Equal(
        Ok "(x1, x2, x3) = sums of {(2, 1, 2)}",
        water |> Result.map (LinearSystem.solve Budget.unlimited >> printed)
    )

[<Theory>]
[<InlineData(0.5, "is not an integer")>]
[<InlineData(Double.NaN, "is not an integer")>]
[<InlineData(Double.NegativeInfinity, "is not an integer")>]
[<InlineData(9007199254740992.0, "is 2^53 or more in size, so it may have been rounded")>]
[<InlineData(-1e300, "is 2^53 or more in size, so it may have been rounded")>]
let ``an entry that is no exact integer is refused with its row and column`` (entry: float, cause: string) : unit =
    let refusal (matrix: Matrix<float>) (constants: float[]) =
        match LinearSystem.ofMatrix matrix (CreateVector.DenseOfArray constants) with
        | Ok accepted -> string accepted
        | Error fault -> string fault.Position + ": " + fault.Cause
    let entries = array2D [ [ 9007199254740991.0; 0.0; entry ]; [ entry; 1.0; 1.0 ] ]
    Assert.Equal(
        "<matrix>:1:3: the entry in row 1, column 3 " + cause,
        refusal (CreateMatrix.DenseOfArray entries) [| 0; 0 |]
    )
    Assert.Equal(
        "<matrix>:1:3: the entry in row 1, column 3 " + cause,
        refusal (CreateMatrix.SparseOfArray entries) [| 0; 0 |]
    )
    Assert.Equal(
        "<constants>:2:1: the entry in row 2, column 1 " + cause,
        refusal (CreateMatrix.DenseIdentity 2) [| 1; entry |]
    )

[<Fact>]
let ``a free direction is a list of its own, or a homogeneous vector with both signs`` () : unit =
    let line =
        system "2*x + 3*y = 1" |> LinearSystem.withSign "x" Sign.Free |> LinearSystem.withSign "y" Sign.Free
    Assert.Equal(
        "(x, y) = one of {(2, -1)} + sums of {(-3, 2), (3, -2)}",
        printed (LinearSystem.solve Budget.unlimited line)
    )
    match LinearSystem.solveGeneral Budget.unlimited line with
    | Solved general -> Assert.Equal("(x, y) = one of {(2, -1)} + integer combinations of {(3, -2)}", $"%A{general}")
    | _ -> Assert.Fail "It has solutions."

[<Fact>]
let ``signs and bounds can be read back and taken away`` () : unit =
    let changed =
        system "x + y = 0" |> LinearSystem.withSign "y" Sign.NonPositive |> LinearSystem.withBound "y" 4I
    Assert.Equal(([ Sign.NonNegative; Sign.NonPositive ], [ None; Some 4I ]), (changed.Signs, changed.Bounds))
    Assert.Equal("x + y = 0 // y non-positive", string (LinearSystem.withoutBound "y" changed))
    Assert.Equal("(x, y) = sums of {(1, -1)}", printed (LinearSystem.solve Budget.unlimited changed))
    Assert.Equal("stage 3 of 9, 1,200 vectors", $"%A{ { Stage = 3; Stages = 9; Vectors = 1200 } }")
