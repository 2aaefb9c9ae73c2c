/// Slow and obvious ways to minimal solutions.
module internal Mgu.Props.Linear.Referee

open System.Collections.Generic

let dot (left: int list) (right: int list) : int = List.sum (List.map2 (*) left right)

let below (low: 'Entry list) (high: 'Entry list) : bool = List.forall2 (<=) low high

/// The vectors, besides zero, with no other below them; in order.
let minimal (vectors: int list seq) : int list list =
    let all = vectors |> Seq.filter (List.exists ((<>) 0)) |> Seq.distinct |> Seq.toList
    all
    |> List.filter (fun high -> not (List.exists (fun low -> low <> high && below low high) all))
    |> List.sort

/// Every natural vector up to the bounds.
let box (bounds: int list) : int list list =
    List.foldBack (fun bound tails -> List.allPairs [ 0..bound ] tails |> List.map List.Cons) bounds [ [] ]

/// The minimal solutions of homogeneous equations within bounds, by trying every vector.
let bruteForce (rows: int list list) (bounds: int list) : int list list =
    box bounds
    |> List.filter (fun vector -> rows |> List.forall (fun row -> dot row vector = 0))
    |> minimal

/// The irreducibles on both sides of a hyperplane: Pottier's completion, with every pair tried, least sum first.
let halves (generators: int list list) (row: int list) : int list list =
    let found = List<int list * int>()
    let queue =
        PriorityQueue<int list, int>(generators |> Seq.map (fun vector -> struct (vector, List.sum vector)))
    while queue.Count > 0 do
        let vector = queue.Dequeue()
        let value = dot row vector
        let reduces (other: int list, part: int) = min 0 value <= part && part <= max 0 value && below other vector
        if not (Seq.exists reduces found) then
            for other, part in found do
                if sign part * sign value < 0 then
                    queue.Enqueue(List.map2 (+) vector other, List.sum vector + List.sum other)
            found.Add((vector, value))
    found |> Seq.map fst |> Seq.sort |> Seq.toList

let units (width: int) : int list list =
    List.init width (fun own -> List.init width (fun at -> if at = own then 1 else 0))

/// The Hilbert basis of homogeneous equations, one equation at a time.
let basis (width: int) (rows: int list list) : int list list =
    let cut (generators: int list list) (row: int list) = halves generators row |> List.filter (dot row >> (=) 0)
    List.fold cut (units width) rows
