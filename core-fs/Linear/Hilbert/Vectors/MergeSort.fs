/// A sort that a budget can stop.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Linear.MergeSort

open Mgu.Core

/// The numbers below `count`, in the order that `precedes` gives them: a stable merge sort.
let sort (meter: Meter) (count: int) (precedes: int -> int -> bool) : int[] =
    let precedes = OptimizedClosures.FSharpFunc<int, int, bool>.Adapt precedes
    let merge (source: int[]) (target: int[]) (first: int) (middle: int) (stop: int) =
        let mutable left = first
        let mutable right = middle
        for at in first .. stop - 1 do
            if at % 64 = 0 then meter.Spend 256
            if left = middle || (right < stop && precedes.Invoke(source[right], source[left])) then
                target[at] <- source[right]
                right <- right + 1
            else
                target[at] <- source[left]
                left <- left + 1
    let mutable source = Array.init count id
    let mutable target = Array.zeroCreate count
    let mutable run = 1
    while run < count do
        for pair in 0 .. (count - 1) / (2 * run) do
            let first = 2 * run * pair
            merge source target first (min count (first + run)) (min count (first + 2 * run))
        let merged = target
        target <- source
        source <- merged
        run <- 2 * run
    source
