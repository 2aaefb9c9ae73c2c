/// Each kernel of completion against its definition.
module Mgu.Props.Linear.KernelLaws

open System
open System.Numerics
open Xunit
open FsCheck
open FsCheck.FSharp
open Mgu.Core.Linear
open Mgu.Props
open Mgu.Props.Linear.Systems

let private tableOf<'Lane when Lane<'Lane>> (width: int) (rows: int list list) : VectorTable<'Lane> =
    let table = VectorTable<'Lane>(width, 0)
    List.iter (big >> table.Add) rows
    table

let private members (set: uint64[]) : int list =
    List.unfold (fun () -> Some(Bitset512.takeFirst set, ()) |> Option.filter (fun (slot, _) -> slot >= 0)) ()

let private has (block: uint64[]) (slot: int) (set: int) : bool = (block[set + slot / 64] >>> slot) &&& 1UL = 1UL

/// A block of twelve random sets, and groups of their offsets.
let private blocks: Arbitrary<uint64[] * int list list> =
    gen {
        let! seed = Gen.choose (0, 1_000_000)
        let random = Random seed
        let offset = Gen.choose (1, 11) |> Gen.map ((*) Bitset512.Words)
        let! groups =
            Gen.listOf (Gen.elements [ 4; 4; 8; 12 ] |> Gen.bind (fun length -> Gen.listOfLength length offset))
        return
            Array.init (12 * Bitset512.Words) (fun _ -> uint64 (random.NextInt64()) ^^^ (uint64 (random.Next 2) <<< 63)),
            groups
    }
    |> shrinking (Smaller.pair (fun _ -> Seq.empty) (Smaller.list (fun _ -> Seq.empty)))

[<Law(MaxTest = 100)>]
let ``the sieve keeps the members that are in no set`` () : Property =
    forAll blocks (fun (block, groups) ->
        let sets = List.concat (List.truncate 2 groups)
        let expected =
            [ 0 .. Bitset512.Size - 1 ]
            |> List.filter (fun slot -> has block slot Bitset512.Everybody && not (List.exists (has block slot) sets))
        let result = Array.zeroCreate Bitset512.Words
        Bitset512.outside block (Array.ofList sets) sets.Length result = not expected.IsEmpty
        && members result = expected)

[<Law(MaxTest = 100)>]
let ``the sieve strikes the members that are in a whole group`` () : Property =
    forAll blocks (fun (block, groups) ->
        let coded = [|
            for group in groups do
                yield! List.updateAt (group.Length - 1) -(List.last group) group
        |]
        let expected =
            [ 0 .. Bitset512.Size - 1 ]
            |> List.filter (fun slot -> not (List.exists (List.forall (has block slot)) groups))
        let live = Array.create Bitset512.Words UInt64.MaxValue
        Bitset512.strike block coded (0, coded.Length) live
        members live = expected)

/// Numbers at and beside the edges of levels.
let private edgy (bits: int) : Gen<int> =
    Gen.map3
        (fun head shift nudge -> max 0 ((head <<< shift) + nudge))
        (Gen.choose (0, 15))
        (Gen.choose (0, bits - 4))
        (Gen.choose (-1, 1))

[<Law>]
let ``levels rise by steps of one, and are exact for small numbers`` () : Property =
    forAll (shrinking Smaller.int (edgy 30)) (fun value ->
        let level, next = LogScale.ofValue value, LogScale.ofValue (value + 1)
        level = LogScale.ofValue (BigInteger value)
        && (if value < 16 then level = value else next = level || next = level + 1))

let private comparesAsScalars (table: VectorTable<'Lane>) (left: int list) (right: int list) : bool =
    let width = table.Width
    let starts, heights =
        Array.init (width + 8) ((*) 10_000), Array.init (width + 8) (fun at -> 37 * at % 300)
    let above =
        List.mapi2
            (fun at (a: int) b -> starts[at] + Bitset512.Words * min heights[at] (LogScale.ofValue (a + b)))
            left
            right
    let greater = List.mapi2 (fun at (a: int) b -> if a > b then 1UL <<< at else 0UL) left right |> List.sum
    let sets = Array.zeroCreate (width + 8)
    LogScale.aboveSum table.Entries (0, width) width (starts, heights) sets
    List.ofArray sets = above @ List.replicate 8 Bitset512.Nobody
    && LogScale.exceeding table.Entries (0, width) width = greater

[<Law>]
let ``vectors compare eight coordinates at a time as they do one by one`` () : Property =
    let pair (bits: int) =
        Gen.choose (1, 64) |> Gen.bind (fun width -> Gen.two (Gen.listOfLength width (edgy bits)))
    let smaller (left: int list, right: int list) =
        Smaller.list (Smaller.pair Smaller.int Smaller.int) (List.zip left right)
        |> Seq.filter (List.isEmpty >> not)
        |> Seq.map List.unzip
    forAll (shrinking (Smaller.pair smaller smaller) (Gen.zip (pair 14) (pair 30))) (fun ((a, b), (c, d)) ->
        comparesAsScalars (tableOf<int16> a.Length [ a; b ]) a b
        && comparesAsScalars (tableOf<int32> c.Length [ c; d ]) c d
        && comparesAsScalars (tableOf<int64> c.Length [ c; d ]) c d)

/// For lists too long to lose one item at a time: either half, and once they are short, any item.
let private halved (items: 'Item list) : 'Item list seq =
    if items.Length > 16 then
        List.splitInto 2 items
    else
        Smaller.list (fun _ -> Seq.empty) items

[<Law(MaxTest = 20)>]
let ``the index holds the vectors above each level, however it grew`` () : Property =
    let levels = Gen.choose (1, 1200) |> Gen.bind (fun count -> Gen.listOfLength count (entries 3 (0, 40)))
    forAll (shrinking halved levels) (fun given ->
        let rising =
            given
            |> List.mapi (fun number -> List.map (fun level -> level * number / given.Length))
            |> Array.ofList
        let index = DominanceIndex(3, 2)
        rising
        |> Array.iteri (fun number vector -> index.Add(number, min 1 (number % 4), Array.ofList vector))
        let above (coordinate: int, level: int) = [
            for block in Seq.append (index.Blocks 0) (index.Blocks 1) do
                for slot in members (Array.sub block.Sets (index.Above(coordinate, level)) Bitset512.Words) ->
                    block.Members[slot]
        ]
        List.allPairs [ 0..2 ] [ 0; 1; 7; 30; 99 ]
        |> List.forall (fun (coordinate, level) ->
            List.sort (above (coordinate, level)) =
                List.filter (fun number -> rising[number][coordinate] > level) [ 0 .. given.Length - 1 ]))

let private halvesIn<'Lane when Lane<'Lane>> (row: int list) : int list list =
    let generators =
        tableOf<'Lane> (row.Length + 1) [ for unit in Referee.units row.Length -> unit @ [ Referee.dot row unit ] ]
    let options = SolverOptions.quiet (meter ())
    Completion(generators, row.Length, [||], options, (fun _ _ -> ())).Run()
    |> vectors
    |> List.map (List.take row.Length)
    |> List.sort

[<Law(MaxTest = 100)>]
let ``pairing finds each irreducible once, in every lane`` () : Property =
    let rows = Gen.oneof [ entries 3 (-150, 150); entries 6 (-6, 6); entries 11 (-2, 2) ]
    forAll (shrinking (Smaller.list Smaller.int >> Seq.filter (List.isEmpty >> not)) rows) (fun row ->
        let expected = Referee.halves (Referee.units row.Length) row
        [ halvesIn<int16>; halvesIn<int32>; halvesIn<int64>; halvesIn<BigInteger> ]
        |> List.forall (fun halves -> halves row = expected))

[<Law(MaxTest = 4)>]
let ``pairing is right across blocks, and past 64 coordinates`` () : Property =
    let smaller = Smaller.pair (Smaller.int >> Seq.filter ((<) 0)) Smaller.int
    forAll (shrinking smaller (Gen.zip (Gen.choose (14, 19)) (Gen.choose (0, 66)))) (fun (size, zeros) ->
        let row = List.replicate zeros 0 @ [ 1; 1; -size; 1 ] @ List.replicate (66 - zeros) 0
        let spread (vector: int list) = List.replicate zeros 0 @ vector @ List.replicate (66 - zeros) 0
        let sums =
            Referee.box [ size; size; 0; size ]
            |> List.filter (fun vector -> List.sum vector <= size && List.sum vector > 0)
        let expected = List.sort (Referee.units 70 @ List.map (List.updateAt 2 1 >> spread) sums)
        halvesIn<int16> row = expected)

/// The Hilbert basis of an equation with many of its sums, and each twice.
[<Law(MaxTest = 40)>]
let ``of points that generate a cone, the minima are those with no other below`` () : Property =
    forAll (matrices (equations (1, 5) 9)) (fun rows ->
        let width, basis = rows.Head.Length, Referee.basis rows.Head.Length rows
        let sums (points: int list list) = [
            for a, b in List.allPairs (List.truncate 30 points) (List.truncate 20 basis) -> List.map2 (+) a b
        ]
        let points = sums (sums basis) @ basis @ sums basis
        List.sort (vectors (Minima.keep (meter ()) [| 0 .. width - 1 |] (tableOf<int64> width (points @ points)))) =
            Referee.minimal points)

[<Fact>]
let ``minima fill several blocks of the index`` () : unit =
    let basis = [
        for x in 0..40 do
            for y in 0 .. 40 - x -> [ x; y; 40 - x - y ]
    ]
    let points =
        List.map2 (List.map2 (+)) basis (List.rev basis) @ List.map (List.map ((*) 2)) basis @ basis
    Assert.Equal<int list list>(
        basis,
        List.sort (vectors (Minima.keep (meter ()) [| 0..2 |] (tableOf<int64> 3 points)))
    )

[<Law>]
let ``the sort is stable`` () : Property =
    forAll (shrinking (Smaller.list Smaller.int) (Gen.listOf (Gen.choose (0, 9)))) (fun given ->
        let keys = Array.ofList given
        let sorted = MergeSort.sort (meter ()) keys.Length (fun left right -> keys[left] < keys[right])
        List.ofArray sorted = List.sortBy (Array.get keys) [ 0 .. keys.Length - 1 ])
