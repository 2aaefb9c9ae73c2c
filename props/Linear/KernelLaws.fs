/// Each kernel of completion against its definition, with and without vector instructions.
module Mgu.Props.Linear.KernelLaws

open System
open System.Numerics
open FsCheck
open FsCheck.FSharp
open Mgu.Core.Diophantine
open Mgu.Props
open Mgu.Props.Linear.Systems

let private bothWays (law: bool -> bool) : bool = law true && law false

let private tableOf<'Lane when Lane<'Lane>> (width: int) (rows: int list list) : Table<'Lane> =
    let table = Table<'Lane>(width, 0)
    List.iter (big >> table.Add) rows
    table

let private members (set: uint64[]) : int list =
    List.unfold (fun () -> Some(Sieve.takeFirst set, ()) |> Option.filter (fun (slot, _) -> slot >= 0)) ()

let private has (block: uint64[]) (slot: int) (set: int) : bool = (block[set + slot / 64] >>> slot) &&& 1UL = 1UL

/// A block of twelve random sets, and groups of their offsets.
let private blocks: Gen<uint64[] * int list list> =
    gen {
        let! seed = Gen.choose (0, 1_000_000)
        let random = Random seed
        let offset = Gen.choose (1, 11) |> Gen.map ((*) Sieve.Words)
        let! groups =
            Gen.listOf (Gen.elements [ 4; 4; 8; 12 ] |> Gen.bind (fun length -> Gen.listOfLength length offset))
        return
            Array.init (12 * Sieve.Words) (fun _ -> uint64 (random.NextInt64()) ^^^ (uint64 (random.Next 2) <<< 63)),
            groups
    }

[<Law(MaxTest = 100)>]
let ``the sieve keeps the members that are in no set`` () : Property =
    forAll blocks (fun (block, groups) ->
        let sets = List.concat (List.truncate 2 groups)
        let expected =
            [ 0 .. Sieve.Size - 1 ]
            |> List.filter (fun slot -> has block slot Sieve.Everybody && not (List.exists (has block slot) sets))
        bothWays (fun vectorized ->
            let result = Array.zeroCreate Sieve.Words
            Sieve.outside vectorized block (Array.ofList sets) sets.Length result = not expected.IsEmpty
            && members result = expected))

[<Law(MaxTest = 100)>]
let ``the sieve strikes the members that are in a whole group`` () : Property =
    forAll blocks (fun (block, groups) ->
        let coded = [|
            for group in groups do
                yield! List.updateAt (group.Length - 1) -(List.last group) group
        |]
        let expected =
            [ 0 .. Sieve.Size - 1 ]
            |> List.filter (fun slot -> not (List.exists (List.forall (has block slot)) groups))
        bothWays (fun vectorized ->
            let live = Array.create Sieve.Words UInt64.MaxValue
            Sieve.strike vectorized block coded (0, coded.Length) live
            members live = expected))

/// Numbers at and beside the edges of levels.
let private edgy (bits: int) : Gen<int> =
    Gen.map3
        (fun head shift nudge -> max 0 ((head <<< shift) + nudge))
        (Gen.choose (0, 15))
        (Gen.choose (0, bits - 4))
        (Gen.choose (-1, 1))

[<Law>]
let ``levels rise by steps of one, and are exact for small numbers`` () : Property =
    forAll (edgy 30) (fun value ->
        let level, next = Levels.ofValue value, Levels.ofValue (value + 1)
        level = Levels.ofValue (BigInteger value)
        && (if value < 16 then level = value else next = level || next = level + 1))

let private comparesAsScalars (table: Table<'Lane>) (left: int list) (right: int list) : bool =
    let width = table.Width
    let starts, heights =
        Array.init (width + 8) ((*) 10_000), Array.init (width + 8) (fun at -> 37 * at % 300)
    let above =
        List.mapi2 (fun at (a: int) b -> starts[at] + Sieve.Words * min heights[at] (Levels.ofValue (a + b))) left right
    let greater = List.mapi2 (fun at (a: int) b -> if a > b then 1UL <<< at else 0UL) left right |> List.sum
    bothWays (fun vectorized ->
        let sets = Array.zeroCreate (width + 8)
        Levels.aboveSum vectorized table.Entries (0, width) width (starts, heights) sets
        List.ofArray sets = above @ List.replicate 8 Sieve.Nobody
        && Levels.exceeding vectorized table.Entries (0, width) width = greater)

[<Law>]
let ``vectors compare eight coordinates at a time as they do one by one`` () : Property =
    let pair (bits: int) =
        Gen.choose (1, 64) |> Gen.bind (fun width -> Gen.two (Gen.listOfLength width (edgy bits)))
    forAll (Gen.zip (pair 14) (pair 30)) (fun ((a, b), (c, d)) ->
        comparesAsScalars (tableOf<int16> a.Length [ a; b ]) a b
        && comparesAsScalars (tableOf<int32> c.Length [ c; d ]) c d
        && comparesAsScalars (tableOf<int64> c.Length [ c; d ]) c d)

[<Law(MaxTest = 20)>]
let ``the index holds the vectors above each level, however it grew`` () : Property =
    let levels = Gen.choose (1, 1200) |> Gen.bind (fun count -> Gen.listOfLength count (entries 3 (0, 40)))
    forAll levels (fun given ->
        let rising =
            given
            |> List.mapi (fun number -> List.map (fun level -> level * number / given.Length))
            |> Array.ofList
        let index = ThresholdIndex(3, 2)
        rising
        |> Array.iteri (fun number vector -> index.Add(number, min 1 (number % 4), Array.ofList vector))
        let above (coordinate: int, level: int) = [
            for block in Seq.append (index.Shelf 0) (index.Shelf 1) do
                for slot in members (Array.sub block.Sets (index.Above(coordinate, level)) Sieve.Words) ->
                    block.Members[slot]
        ]
        List.allPairs [ 0..2 ] [ 0; 1; 7; 30; 99 ]
        |> List.forall (fun (coordinate, level) ->
            List.sort (above (coordinate, level)) =
                List.filter (fun number -> rising[number][coordinate] > level) [ 0 .. given.Length - 1 ]))

let private halvesIn<'Lane when Lane<'Lane>> (vectorized: bool) (row: int list) : int list list =
    let generators =
        tableOf<'Lane> (row.Length + 1) [ for unit in Referee.units row.Length -> unit @ [ Referee.dot row unit ] ]
    let effort = { Effort.quiet (meter ()) with Vectorized = vectorized }
    Completion(generators, row.Length, [||], effort, (fun _ _ -> ())).Run()
    |> vectors
    |> List.map (List.take row.Length)
    |> List.sort

[<Law(MaxTest = 100)>]
let ``pairing finds each irreducible once, in every lane`` () : Property =
    let rows = Gen.oneof [ entries 3 (-150, 150); entries 6 (-6, 6); entries 11 (-2, 2) ]
    forAll rows (fun row ->
        let expected = Referee.halves (Referee.units row.Length) row
        bothWays (fun vectorized ->
            [ halvesIn<int16>; halvesIn<int32>; halvesIn<int64>; halvesIn<BigInteger> ]
            |> List.forall (fun halves -> halves vectorized row = expected)))

[<Law(MaxTest = 4)>]
let ``pairing is right across blocks, and past 64 coordinates`` () : Property =
    forAll (Gen.zip (Gen.choose (14, 19)) (Gen.choose (0, 66))) (fun (size, zeros) ->
        let row = List.replicate zeros 0 @ [ 1; 1; -size; 1 ] @ List.replicate (66 - zeros) 0
        let spread (vector: int list) = List.replicate zeros 0 @ vector @ List.replicate (66 - zeros) 0
        let sums =
            Referee.box [ size; size; 0; size ]
            |> List.filter (fun vector -> List.sum vector <= size && List.sum vector > 0)
        let expected = List.sort (Referee.units 70 @ List.map (List.updateAt 2 1 >> spread) sums)
        bothWays (fun vectorized -> halvesIn<int16> vectorized row = expected))

[<Law(MaxTest = 12)>]
let ``minima are the vectors with none of half their degree below`` () : Property =
    let nearPlane (height: int) =
        Gen.map2
            (fun (head: int list) slack -> height + slack - List.sum head :: head)
            (entries 3 (0, height / 3))
            (Gen.choose (0, 60))
    let points =
        Gen.map2 (@) (Gen.listOfLength 600 (nearPlane 3000)) (Gen.listOfLength 100 (nearPlane 6000))
    forAll (Gen.map2 (@) points (Gen.listOfLength 3 (nearPlane 1400))) (fun given ->
        let degrees = given |> List.map (fun point -> point, List.sum point)
        let isReducible (high: int list, degree: int) =
            degrees |> List.exists (fun (low, part) -> 2 * part <= degree && Referee.below low high)
        let expected = degrees |> List.filter (isReducible >> not) |> List.map fst |> List.distinct |> List.sort
        bothWays (fun vectorized ->
            let effort = { Effort.quiet (meter ()) with Vectorized = vectorized }
            List.sort (vectors (Minima.keep effort [| 0..3 |] (tableOf<int64> 4 (given @ given)))) = expected))

[<Law>]
let ``the sort is stable`` () : Property =
    forAll (Gen.arrayOf (Gen.choose (0, 9))) (fun keys ->
        let sorted = Ordering.sort (meter ()) keys.Length (fun left right -> keys[left] < keys[right])
        List.ofArray sorted = List.sortBy (Array.get keys) [ 0 .. keys.Length - 1 ])
