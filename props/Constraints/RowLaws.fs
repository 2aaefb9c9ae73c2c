module Mgu.Props.RowLaws

open System
open Xunit
open Mgu.Core
open Mgu.Core.Linear

let private parse text = Scanner.Parse(text, Comments.Slashes, LinearRows.read)

let private denseOf (row: LinearRow) width =
    let given = Map(Seq.zip row.Form.Columns row.Form.Coefficients)
    Array.init width (fun column -> defaultArg (given.TryFind column) 0I)

let private shown (text: string) : string =
    match parse text with
    | Error fault -> string fault.Position.Column + ": " + fault.Cause
    | Ok(names, rows) ->
        let line (row: LinearRow) =
            let sign = Map([ Relation.Equal, "="; Relation.AtMost, "<="; Relation.AtLeast, ">=" ])[row.Relation]
            String.Join(" ", denseOf row names.Length) + " " + sign + " " + string (-row.Form.Constant)
        String.Join(" ", names) + ": " + String.Join(", ", Array.map line rows)

[<Theory>]
[<InlineData("2*x + 3*y = 5*z + 1", "x y z: 2 3 -5 = 1")>]
[<InlineData("0*a + b == b", "a b: 0 0 = 0")>]
[<InlineData("1/2*x + 0.25y < 2(x + y) - 1", "x y: -6 -7 <= -5")>]
[<InlineData("1 <= i < n", "i n: -1 0 <= -1, 1 -1 <= -1")>]
[<InlineData("2·α − β' ≥ 3 × γ && α > 0", "α β' γ: 2 -1 -3 >= 0, 1 0 0 >= 1")>]
[<InlineData("x = 1 // one\n-y <= 2\n\nx\n + y = 3\n - x", "x y: 1 0 = 1, 0 -1 <= 2, 2 1 = 3")>]
[<InlineData("((x + 1)/2 = y, (y = 2))", "x y: 1 -2 = -1, 0 1 = 2")>]
[<InlineData("-2^2*width = -(10^3)", "width: -4 = -1000")>]
let ``constraints become rows of integers`` (text: string) (expected: string) = Assert.Equal(expected, shown text)

[<Theory>]
[<InlineData("x != 1", "3: '!=' has no place")>]
[<InlineData("x % 2 = 1", "3: '%' has no place")>]
[<InlineData("x = 1, fin(x)", "8: 'fin' has no place")>]
[<InlineData("prime x", "1: 'prime' has no place")>]
[<InlineData("x * y = 1", "3: a product of variables is not linear")>]
[<InlineData("x / (2 - 2) = 1", "3: this divides by zero")>]
[<InlineData("x <= 1e6", "6: this could be one number or a product")>]
[<InlineData("x = (1 + y", "11: expected an operator or ')'")>]
[<InlineData("x = 9^9^9^9", "8: this power has more than 1,048,576 bits")>]
let ``what is not a row is refused where it stands`` (text: string) (expected: string) =
    Assert.StartsWith(expected, shown text)

[<Law>]
let ``a row holds at the points where its text does`` (a: sbyte, b: sbyte, c: sbyte, under: byte) (x: byte, y: byte) =
    let divisor = int under + 1
    let text = String.Join("", "(", a, "*x + ", c, ")/", divisor, " < ", b, "y")
    match parse text with
    | Ok(_, [| row |]) ->
        let dense = denseOf row 2
        let holds = dense[0] * bigint (int x) + dense[1] * bigint (int y) <= -row.Form.Constant
        holds = (int a * int x + int c < int b * int y * divisor)
    | _ -> false

[<Fact>]
let ``a million levels and a million terms need no stack`` () =
    let million = 1_000_000
    Assert.Equal("x: 1 = 1", shown (String.replicate million "-(" + "x" + String(')', million) + " = 1"))
    Assert.Equal("x: 1000001 = 1", shown (String.replicate million "x + " + "x = 1"))

[<Fact>]
let ``a sum of many variables is added up in pairs`` () =
    let count = 200_000
    let text = String.Join(" - ", Seq.init count (fun index -> "x" + string index)) + " = 1"
    match parse text with
    | Ok(_, [| row |]) -> Assert.Equal<bigint>(1I :: List.replicate (count - 1) -1I, row.Form.Coefficients)
    | _ -> Assert.Fail "It is one row."

[<Fact>]
let ``nested differences of many variables are one sum`` () =
    let count = 100_000
    let text =
        String.Join(" - (", Seq.init count (fun index -> "x" + string index))
        + String(')', count - 1)
        + " = 1"
    match parse text with
    | Ok(_, [| row |]) -> Assert.Equal<bigint>(List.init count (pown -1I), row.Form.Coefficients)
    | _ -> Assert.Fail "It is one row."
