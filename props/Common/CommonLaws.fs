/// The pieces that all areas share, each beside the obvious way to do its job.
module Mgu.Props.CommonLaws

open FsCheck.FSharp
open Xunit
open Mgu.Core

// Generated trees are a few levels deep, and so is the recursion.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

let private below limit = shrinking Smaller.int (Gen.choose (0, limit - 1))

[<Law>]
let ``the trie of integers is a map`` () =
    let key =
        Cases.among [
            for shift in [ 0; 5; 20; 30 ] do
                for low in -3 .. 3 -> low <<< shift
        ]
    forAll (Cases.listOf 40 (Cases.zip key (below 4))) (fun edits ->
        let edit (trie, map) (key, value) =
            if value = 0 then
                IntMap.remove key trie, Map.remove key map
            else
                IntMap.add key value trie, Map.add key value map
        let trie, map = List.fold edit (IntMap.Empty, Map.empty) edits
        edits |> List.forall (fun (key, _) -> IntMap.findOr 0 key trie = defaultArg (Map.tryFind key map) 0)
        && Seq.length (IntMap.values trie) = map.Count)

[<Law>]
let ``disjoint sets name each component by its least number`` () =
    forAll (Cases.listOf 8 (Cases.two (below 12))) (fun edges ->
        let sets = DisjointSets 12
        List.iter sets.Union edges
        let relabel (labels: int list) (a, b) =
            labels
            |> List.map (fun label -> if label = max labels[a] labels[b] then min labels[a] labels[b] else label)
        List.init 12 sets.Find = List.fold relabel [ 0..11 ] edges)

[<Law>]
let ``a trail goes back to each of its marks`` () =
    forAll (Cases.listOf 10 (Cases.two (below 4))) (fun writes ->
        let cells = Array.zeroCreate<int> 4
        let trail = Trail(fun (cell, earlier) -> cells[cell] <- earlier)
        let write (cell, value) =
            let before = trail.Mark, Array.copy cells
            trail.Record((cell, cells[cell]))
            cells[cell] <- value
            before
        List.map write writes
        |> List.rev
        |> List.forall (fun (mark, expected) ->
            trail.UndoTo mark
            cells = expected))

[<Law>]
let ``walks and folds are those of recursion`` () =
    // Node n has for children those that the edges list for it, above n: a tree with shared subtrees.
    forAll (Cases.listOf 12 (Cases.two (below 7))) (fun edges ->
        let children node = [|
            for parent, child in edges do
                if parent = node && child > node then child
        |]
        let rec preorder node = node :: List.collect preorder (List.ofArray (children node))
        let walked = ResizeArray()
        0
        |> Tree.walk (fun node ->
            walked.Add node
            children node)
        let folded =
            0
            |> Tree.fold (fun node -> Visit.Needs(children node, fun below -> Visit.Done(node :: List.concat below)))
        List.ofSeq walked = preorder 0 && folded = preorder 0)

[<Law>]
let ``a meter stops at the first limit that is passed, and an attempt absorbs only its own`` () =
    forAll (Cases.three (below 30)) (fun (budget, allowed, needed) ->
        let work (meter: Meter) =
            meter.Attempt(
                int64 allowed,
                fun () ->
                    for _ in 1..needed do
                        meter.Spend 1
            )
        let expected =
            if needed > budget && budget <= allowed then Error Limit.Steps
            elif needed > allowed then Ok None
            else Ok(Some())
        Meter.Spending(Budget.ofSteps (int64 budget), work) = expected)

[<Fact>]
let ``a meter reads its caller's clock within a thousand steps`` () =
    let isOverdue = ref false
    let meter = Meter(Budget.unlimited, Some(System.Func<bool>(fun () -> isOverdue.Value)))
    meter.Spend 1
    isOverdue.Value <- true
    let stop =
        Assert.Throws<GaveUpException>(fun () ->
            for _ in 1..1001 do
                meter.Spend 1)
    Assert.Equal(Limit.Cancelled, stop.Limit)
