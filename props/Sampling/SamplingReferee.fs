/// Small random systems, and their solutions by brute force.
module Mgu.Props.SamplingReferee

open System.Numerics
open FsCheck
open FsCheck.FSharp
open Mgu

/// A natural, or None for infinity.
type Extended = BigInteger option

/// A part of a constraint: its text, and its value at a point unless that is undefined, and simpler parts to try in its place.
[<NoEquality; NoComparison>]
type Piece<'Value> = {
    Text: string
    At: Extended[] -> 'Value option
    Simpler: Piece<'Value> seq
} with

    /// What `make` gives for some parts. Lazily, its simpler pieces go on with those made of smaller parts.
    static member Of<'Parts>
        (make: 'Parts -> Piece<'Value>, smaller: 'Parts -> 'Parts seq, parts: 'Parts)
        : Piece<'Value> =
        let piece = make parts
        let remade = Seq.delay (fun () -> smaller parts) |> Seq.map (fun less -> Piece.Of(make, smaller, less))
        { piece with Simpler = Seq.append piece.Simpler remade }

[<NoEquality; NoComparison; StructuredFormatDisplay("{Text}")>]
type SmallSystem = {
    Dialect: Dialect
    Constraints: Piece<bool> list
} with

    /// Every variable is mentioned first, so that samples have them all, in order.
    member system.Text: string = String.concat ", " ("a + b + c >= 0" :: List.map _.Text system.Constraints)

[<Literal>]
let Max = 6

let private names: string[] = [| "a"; "b"; "c" |]
let private number (value: int) : Extended = Some(BigInteger value)
let private atMost (left: Extended) (right: Extended) : bool =
    right.IsNone || (left.IsSome && left.Value <= right.Value)
let private plus: Extended -> Extended -> Extended = Option.map2 (+)

let isPrime (value: BigInteger) : bool =
    value > 1I
    && seq { 2I .. value }
       |> Seq.takeWhile (fun d -> d * d <= value)
       |> Seq.forall (fun d -> value % d <> 0I)

let private operate (operator: string) (left: Extended) (right: Extended) : Extended option =
    let zero, one = number 0, number 1
    match operator, left, right with
    | "+", _, _ -> Some(plus left right)
    | "*", _, _ -> Some(if left = zero || right = zero then zero else Option.map2 (*) left right)
    | "-", _, Some _ when atMost right left -> Some(Option.map2 (-) left right)
    | "/", Some _, None -> Some zero
    | "%", Some _, None -> Some left
    | "/", Some a, Some b when b > 0I -> Some(Some(a / b))
    | "%", Some a, Some b when b > 0I -> Some(Some(a % b))
    | "/^", _, Some b when b > 0I -> Some(left |> Option.map (fun a -> (a + b - 1I) / b))
    | "%^", _, Some b when b > 0I -> Some(Some((b - defaultArg left 0I % b) % b))
    | "^^", _, _ when right = zero -> Some one
    | "^^", _, _ when left = zero || left = one -> Some left
    | "^^", _, _ -> Some(Option.map2 (fun (a: BigInteger) (b: BigInteger) -> a ** int b) left right)
    | "min", _, _ -> Some(if atMost left right then left else right)
    | "max", _, _ -> Some(if atMost left right then right else left)
    | _ -> None

let private relate (relation: string) (left: Extended) (right: Extended) : bool =
    match relation with
    | "==" -> left = right
    | "!=" -> left <> right
    | "<=" -> atMost left right
    | ">=" -> atMost right left
    | "<" -> atMost (plus left (number 1)) right
    | _ -> atMost (plus right (number 1)) left

let private simpler (piece: Piece<'Value>) : Piece<'Value> seq = piece.Simpler

let private pair
    (text: string -> string -> string)
    (apply: Extended -> Extended -> 'Value option)
    (operands: Piece<Extended> list -> Piece<'Value> list)
    (left: Piece<Extended>)
    (right: Piece<Extended>)
    : Piece<'Value> =
    let make (left: Piece<Extended>, right: Piece<Extended>) = {
        Text = text left.Text right.Text
        At = fun point -> Option.map2 apply (left.At point) (right.At point) |> Option.flatten
        Simpler = operands [ left; right ]
    }
    Piece.Of(make, Smaller.pair simpler simpler, (left, right))

let private variable: Gen<Piece<Extended>> =
    Gen.choose (0, 2)
    |> Gen.map (fun index -> { Text = names[index]; At = (fun point -> Some point[index]); Simpler = [] })

let private leaf: Gen<Piece<Extended>> =
    Gen.frequency [
        20, variable
        12,
        Gen.choose (0, 5)
        |> Gen.map (fun value -> { Text = string value; At = (fun _ -> Some(number value)); Simpler = [] })
        1, Gen.constant { Text = "inf"; At = (fun _ -> Some None); Simpler = [] }
    ]

/// Expressions one level deeper than `inner`.
let private over (inner: Gen<Piece<Extended>>) : Gen<Piece<Extended>> =
    let binary (operator: string) (left: Piece<Extended>) (right: Piece<Extended>) =
        let text (first: string) (second: string) =
            let words =
                if operator.StartsWith 'm' then
                    [ operator; first; second ]
                else
                    [ first; operator; second ]
            "(" + String.concat " " words + ")"
        pair text (operate operator) id left right
    let bits (name: string, reaches: BigInteger -> BigInteger -> bool) (argument: Piece<Extended>) =
        let count (value: BigInteger) =
            Seq.initInfinite id |> Seq.find (fun k -> reaches (2I ** k) value) |> BigInteger
        {
            Text = "(" + name + " " + argument.Text + ")"
            At = argument.At >> Option.map (Option.map count)
            Simpler = [ argument ]
        }
    Gen.frequency [
        3, leaf
        7, Gen.map3 binary (Gen.elements [ "+"; "+"; "-"; "*"; "/"; "%"; "/^"; "%^"; "min"; "max" ]) inner inner
        1, Gen.map2 (binary "^^") leaf leaf
        1, Gen.map2 bits (Gen.elements [ "width", (>); "lg2", (>=) ]) inner
    ]

let private predicate (argument: Gen<Piece<Extended>>) : Gen<Piece<bool>> =
    let apply (name: string, holds: Extended -> bool) (piece: Piece<Extended>) = {
        Text = name + "(" + piece.Text + ")"
        At = piece.At >> Option.map holds
        Simpler = []
    }
    Gen.map2
        (fun test piece -> Piece.Of(apply test, simpler, piece))
        (Gen.elements [ "fin", Option.isSome; "prime", Option.exists isPrime ])
        argument

let private comparison (side: Gen<Piece<Extended>>) : Gen<Piece<bool>> =
    let compare (relation: string) (left: Piece<Extended>) (right: Piece<Extended>) =
        pair (fun a b -> a + " " + relation + " " + b) (fun a b -> Some(relate relation a b)) (fun _ -> []) left right
    Gen.map3 compare (Gen.elements [ "=="; "!="; "<="; ">="; "<"; ">"; "<="; ">=" ]) side side

/// A sum in sixths, perhaps under `%`. Its value is six times the text's, which no comparison minds.
let private linearSum (sixths: int list, modulus: int) : Piece<Extended> =
    let sum =
        List.map2 (fun factor name -> string factor + "/6*" + name) sixths [ yield! names; "1" ]
        |> String.concat " + "
    let at (point: Extended[]) =
        let value =
            List.map2 (fun factor (own: Extended) -> factor * int own.Value) sixths [ yield! point; number 1 ]
            |> List.sum
        Some(number (if modulus = 0 then value else (value % (6 * modulus) + 6 * modulus) % (6 * modulus)))
    {
        Text = if modulus = 0 then sum else "(" + sum + ") % " + string modulus
        At = at
        Simpler = []
    }

let private linearSide: Gen<Piece<Extended>> =
    let sixths = Gen.listOfLength 4 (Gen.elements [ 0; 0; 6; 6; 12; 30; -6; -12; 3; 4 ])
    Gen.zip sixths (Gen.frequency [ 6, Gen.constant 0; 1, Gen.choose (1, 4) ])
    |> Gen.map (fun parts -> Piece.Of(linearSum, Smaller.pair (Smaller.oneItem Smaller.int) Smaller.int, parts))

let private systems
    (dialect: Dialect)
    (side: Gen<Piece<Extended>>)
    (argument: Gen<Piece<Extended>>)
    : Gen<SmallSystem> =
    Gen.choose (1, 4)
    |> Gen.bind (fun count -> Gen.listOfLength count (Gen.frequency [ 5, comparison side; 1, predicate argument ]))
    |> Gen.map (fun constraints -> { Dialect = dialect; Constraints = constraints })

let linearSystems: Gen<SmallSystem> = systems Dialect.Linear linearSide variable
let cryptolSystems: Gen<SmallSystem> = systems Dialect.Cryptol (over (over leaf)) (over leaf)

let small: Arbitrary<SmallSystem> =
    let smaller (system: SmallSystem) =
        Smaller.list simpler system.Constraints
        |> Seq.map (fun fewer -> { system with Constraints = fewer })
    shrinking smaller (Gen.oneof [ linearSystems; cryptolSystems ])

let solutions (system: SmallSystem) : Extended list list =
    let values = [ yield! List.map number [ 0..Max ]; if system.Dialect = Dialect.Cryptol then None ]
    [
        for a in values do
            for b in values do
                for c in values do
                    if system.Constraints |> List.forall (fun piece -> piece.At [| a; b; c |] = Some true) then
                        [ a; b; c ]
    ]

let valuesOf (sample: Sample) : Extended list =
    List.init sample.Variables.Count (fun index -> if sample.IsInfinite index then None else Some sample[index])

let compile (system: SmallSystem) : Result<Sampler, Failure> =
    match
        Sampler.Compile(Source.FromText system.Text, system.Dialect, SamplerOptions(Max = BigInteger Max)).TryGet()
    with
    | true, sampler, _ -> Ok sampler
    | _, _, failure -> Error failure
