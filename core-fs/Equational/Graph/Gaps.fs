namespace Mgu.Core.Equational

[<NoEquality; NoComparison>]
type private Gap = { Fewest: int option; mutable Length: int }

/// Variables that occur once in the patterns, and whose values nobody reads: `_`, or the rest of a sum that a rule
/// leaves alone. In a sum or a word they only take up room, so the matcher neither builds their values nor tells the
/// ways to fill them apart.
[<Sealed>]
type internal Gaps() =
    let gaps = NodeMap<Gap>()

    /// `fewest` is how many parts it takes at the least, if that is not for the theory to say.
    member _.Add(variable: Node, fewest: int option) : unit = gaps.Set(variable, { Fewest = fewest; Length = 0 })

    member _.Contains(node: Node) : bool = node.IsVariable && (gaps.TryFind node).IsSome

    /// `Extent.least`, for any pattern.
    member _.Least(symbol: Symbol, pattern: Node) : int =
        match gaps.TryFind pattern with
        | ValueSome { Fewest = Some fewest } -> fewest
        | _ -> Extent.least symbol pattern

    /// How many letters a gap in a word has in the current match.
    member _.LengthOf(variable: Node) : int = gaps.TryFind(variable).Value.Length

    member _.SetLength(variable: Node, length: int) : unit = gaps.TryFind(variable).Value.Length <- length
