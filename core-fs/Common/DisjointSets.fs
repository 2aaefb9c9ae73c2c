namespace Mgu.Core

/// Union-find over the numbers below `count`, to split a problem into its connected components.
[<Sealed>]
type internal DisjointSets(count: int) =
    let parents = Array.init count id

    /// The least number of the set. Halving the path keeps it to logarithmic time, amortized.
    member _.Find(number: int) : int =
        let mutable current = number
        while parents[current] <> current do
            parents[current] <- parents[parents[current]]
            current <- parents[current]
        current

    member sets.Union(first: int, second: int) : unit =
        let one, other = sets.Find first, sets.Find second
        parents[max one other] <- min one other
