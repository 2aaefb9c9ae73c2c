namespace Mgu.Core.Equational

open System

/// One way to give each of some targets a sum, in integers, so that listing the ways allocates nothing. An item is a
/// place in `parts`, or else the complement of the number of a fresh variable. Null targets get nothing.
[<Sealed; AllowNullLiteral>]
type internal SumValues(symbol: Symbol, targets: Node[], parts: Node[]) =
    let items = Array.create<int[]> targets.Length [||]
    let sizes = Array.zeroCreate<int> targets.Length

    member _.Symbol: Symbol = symbol
    member _.Targets: Node[] = targets
    member _.Parts: Node[] = parts
    member val FreshCount: int = 0 with get, set

    member values.Clear() : unit =
        Span(sizes).Clear()
        values.FreshCount <- 0

    [<Runtime.CompilerServices.MethodImpl(Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)>]
    member _.Add(target: int, item: int) : unit =
        let size = sizes[target]
        if size = items[target].Length then
            Array.Resize(&items[target], max 4 (2 * size))
        items[target][size] <- item
        sizes[target] <- size + 1

    member _.ItemsOf(target: int) : ReadOnlySpan<int> = ReadOnlySpan(items[target], 0, sizes[target])
