/// Lazy lists of choices, in lexicographic order.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.Combinations

/// The rising sequences of so many numbers from `first` up to `stop`. With a gap of 1, none repeats.
let rising (first: int) (stop: int) (count: int) (gap: int) : seq<int[]> =
    seq {
        let pick = Array.init count (fun i -> first + i * gap)
        let mutable place = 0
        while place >= 0 do
            yield Array.copy pick
            place <- count - 1
            while place >= 0 && pick[place] = stop - 1 - (count - 1 - place) * gap do
                place <- place - 1
            if place >= 0 then
                let from = pick[place] + 1
                for i in place .. count - 1 do
                    pick[i] <- from + (i - place) * gap
    }

/// One item from each sequence, in every way. No sequence is empty.
let product (sequences: seq<'Item>[]) : seq<'Item[]> =
    seq {
        let start (items: seq<'Item>) = let cursor = items.GetEnumerator() in cursor.MoveNext() |> fun _ -> cursor
        let cursors = Array.map start sequences
        let mutable place = 0
        while place >= 0 do
            yield cursors |> Array.map _.Current
            place <- cursors.Length - 1
            while place >= 0 && not (cursors[place].MoveNext()) do
                cursors[place] <- start sequences[place]
                place <- place - 1
    }
