namespace Mgu.Core.Equational

open System
open System.Runtime.CompilerServices

/// One argument of a sum that is being put together: a place among the parts at hand, or the number of a fresh variable.
[<Struct; NoEquality; NoComparison>]
type internal Summand private (bits: int) =
    static member OfPart(place: int) : Summand = Summand place
    static member OfFresh(number: int) : Summand = Summand(~~~number)
    member _.IsFresh: bool = bits < 0
    member _.Part: int = bits
    member _.FreshNumber: int = ~~~bits

/// One way to give each of some targets a sum. One object serves for all the ways in turn, and holds only integers, so
/// that listing the ways allocates nothing. `isAcyclic` says that no target can occur in its own sum.
[<Sealed>]
type internal AcAssignment(symbol: Symbol, targets: Node[], parts: Node[], isAcyclic: bool) =
    let summands = Array.create<Summand[]> targets.Length [||]
    let sizes = Array.zeroCreate<int> targets.Length

    member _.Symbol: Symbol = symbol
    member _.Targets: Node[] = targets
    member _.Parts: Node[] = parts
    member _.IsAcyclic: bool = isAcyclic
    member val FreshCount: int = 0 with get, set

    member assignment.Clear() : unit =
        Span(sizes).Clear()
        assignment.FreshCount <- 0

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.Add(target: int, summand: Summand) : unit =
        let size = sizes[target]
        if size = summands[target].Length then
            Array.Resize(&summands[target], max 4 (2 * size))
        summands[target][size] <- summand
        sizes[target] <- size + 1

    member _.SummandsOf(target: int) : ReadOnlySpan<Summand> = ReadOnlySpan(summands[target], 0, sizes[target])

    /// A target's sum, with fresh variables numbered from `firstFresh`. `isFinal` says that it goes into an answer.
    member _.SumOf(target: int, table: NodeTable, firstFresh: int, isFinal: bool) : Node =
        let nodes = Array.zeroCreate<Node> sizes[target]
        for i in 0 .. nodes.Length - 1 do
            let summand = summands[target][i]
            let number = firstFresh + summand.FreshNumber
            nodes[i] <- if summand.IsFresh then table.Variable(number, symbol.RunSort) else parts[summand.Part]
        if isFinal && nodes.Length > 1 then
            table.Unshared(symbol, nodes)
        else
            Multiset.sort (Span nodes)
            Flat.ofParts table symbol (ReadOnlySpan nodes)
