/// Counting arguments for equations between words. Equal words have the same length, and each letter as often (their
/// Parikh vectors agree), which gives linear equations over the naturals. `s(X, a) = s(b, X)` has one `a` too many on the
/// left, whatever `X` is.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.Parikh

open System
open System.Collections.Generic
open MathNet.Numerics
open Mgu.Core
open Mgu.Core.Linear

/// The integer solver gets this many steps for a system. One that takes more is assumed to have a solution.
[<Literal>]
let private SolverSteps = 20_000L

/// Exact for one row with coefficients of both signs and no bounds, and otherwise a necessary condition.
let private rowMayHold (most: int[]) (row: Dictionary<int, int>) (constant: int) : bool =
    let mutable divisor = 0L
    let mutable lowest = int64 constant
    let mutable highest = int64 constant
    for KeyValue(column, coefficient) in row do
        let reach = int64 coefficient * int64 most[column]
        divisor <- Euclid.GreatestCommonDivisor(divisor, int64 coefficient)
        if coefficient < 0 then lowest <- lowest + reach else highest <- highest + reach
    lowest <= 0L && highest >= 0L && (divisor = 0L || int64 constant % divisor = 0L)

/// Whether `row * x + constant = 0` can hold for all rows at once, with each x from 0 up to its `most`.
let private mayHold (meter: Meter) (rows: Dictionary<int, int>[]) (most: int[]) (constants: int[]) : bool =
    let solve () : bool =
        let formOf (row: Dictionary<int, int>) (constant: int) : LinearForm =
            Form.ofTerms [ for KeyValue(column, coefficient) in row -> column, bigint coefficient ] (bigint constant)
        let bounds = [
            for column in 0 .. most.Length - 1 do
                Form.variable column
                if most[column] < Int32.MaxValue then
                    Form.atMost (bigint most[column]) (Form.variable column)
        ]
        Polyhedron.create meter most.Length (Array.map2 formOf rows constants) bounds
        |> Option.bind (IntegerPoint.find meter)
        |> Option.isSome
    let entries = rows |> Array.sumBy _.Count
    let isShared = entries > most.Length
    meter.Spend(4 * (rows.Length + entries))
    Array.forall ((=) 0) constants
    || Array.forall2 (rowMayHold most) rows constants
       && (not isShared || meter.Attempt(SolverSteps, solve) <> Some false)

/// For equations between words with one symbol.
let private balance (meter: Meter) (nonEmpty: Node -> bool) (symbol: Symbol) (pairs: Pair list) : bool =
    let rows = Array.init pairs.Length (fun _ -> Dictionary<int, int>())
    let columns, unknowns = Dictionary<Node, int> HashIdentity.Reference, ResizeArray<Node>()
    let letters = [|
        for row, struct (left, right) in List.indexed pairs do
            for word, sign in [ left, 1; right, -1 ] do
                for letter in word.Children -> struct (row, sign, letter)
    |]
    meter.Spend(20 * letters.Length)
    let kindOf = Blur.kinds pairs
    let lengths, counts = Array.zeroCreate<int> rows.Length, Dictionary<int, int[]>()
    let fewest (letter: Node) : int = if nonEmpty letter then 1 else Extent.least symbol letter
    for struct (row, sign, letter) in letters do
        lengths[row] <- lengths[row] + sign * fewest letter
        if letter.IsRigid then
            let kind = kindOf letter
            counts.TryAdd(kind, Array.zeroCreate rows.Length) |> ignore
            counts[kind][row] <- counts[kind][row] + sign
        else
            if columns.TryAdd(letter, unknowns.Count) then
                unknowns.Add letter
            rows[row][columns[letter]] <- rows[row].GetValueOrDefault columns[letter] + sign
    let most = unknowns.ToArray() |> Array.map (Extent.most symbol)
    let beyondFewest =
        most
        |> Array.mapi (fun column most -> if most = Int32.MaxValue then most else most - fewest unknowns[column])
    mayHold meter rows beyondFewest lengths
    && counts.Values |> Seq.distinct |> Seq.forall (mayHold meter rows most)

/// False only if the equations have no solution in which the terms of `nonEmpty` differ from their units.
let mayBalance (meter: Meter) (pairs: Pair list) (nonEmpty: Pair list) : bool =
    pairs
    |> List.groupBy (fun (struct (left, _)) -> left.Symbol.Id)
    |> List.forall (fun (_, alike) ->
        let struct (word, _) = alike.Head
        let isNonEmpty (letter: Node) : bool =
            nonEmpty
            |> List.exists (fun (struct (term, unit)) -> Identity.same term letter && Flat.isUnit word.Symbol unit)
        balance meter isNonEmpty word.Symbol alike)
