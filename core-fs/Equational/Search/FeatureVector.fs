namespace Mgu.Core.Equational

open System.Collections.Generic
open Mgu.Core

/// A fact about one value of a unifier. Other values are named by their places, and symbols and nodes by their `Id`.
[<Struct; NoEquality; NoComparison>]
type private Feature =
    | HasSymbol of symbol: int
    | IsTerm of node: int
    | VariablesAreIn of other: int
    | EqualsValue of other: int
    | UsesSymbol of symbol: int * moreThan: int

/// Facts about a unifier that hold for all of its instances too. They rule out most subsumptions without matching, as
/// in Schulz's feature vector indexing.
[<NoEquality; NoComparison>]
type internal FeatureVector = {
    /// Whether it was too large to look at. It then lists no features or supports, and might have any.
    IsUnknown: bool
    /// The numbers of its features.
    Features: int[]
    /// For each variable in its values, a bit for each of the values that hold it.
    Supports: uint64[]
}

/// Computes feature vectors from the values of the same variables. Only the first 24 values are looked at.
[<Sealed>]
type internal FeatureExtractor(table: NodeTable) =
    [<Literal>]
    static let ValuesSeen = 24

    [<Literal>]
    static let NodesSeen = 2000

    let numbers = Dictionary<int64, int>()
    let features = ResizeArray<int>()
    let supports = Dictionary<int, uint64>()
    let counts = Dictionary<int, int>()
    let pending = Stack<Node>()

    let add (place: int) (feature: Feature) : unit =
        let struct (kind, detail) =
            match feature with
            | Feature.HasSymbol symbol -> struct (0, symbol)
            | Feature.IsTerm node -> struct (1, node)
            | Feature.VariablesAreIn other -> struct (2, other)
            | Feature.EqualsValue other -> struct (3, other)
            | Feature.UsesSymbol(symbol, moreThan) -> struct (4 + moreThan, symbol)
        let key = (int64 detail <<< 16) ||| int64 ((kind <<< 8) ||| place)
        features.Add(if numbers.TryAdd(key, numbers.Count) then numbers.Count - 1 else numbers[key])

    /// Instantiation never lowers how often a symbol occurs, unless it is a unit or has one.
    let addOccurrences (place: int) (value: Node) (fuel: int) : int =
        let mutable left = fuel
        counts.Clear()
        pending.Clear()
        pending.Push value
        while pending.Count > 0 && left >= 0 do
            let node = pending.Pop()
            left <- left - 1 - node.Children.Length
            if node.IsVariable then
                supports[node.Id] <- supports.GetValueOrDefault node.Id ||| (1UL <<< place)
            else
                let before = counts.GetValueOrDefault node.Symbol.Id
                let after = before + Theories.lastingUses table node
                counts[node.Symbol.Id] <- after
                for times in before .. min after 12 - 1 do
                    add place (Feature.UsesSymbol(node.Symbol.Id, times))
            if left >= 0 then
                for child in node.Children do
                    pending.Push child
        left

    member _.FeatureCount: int = numbers.Count

    member _.Extract(values: Node[]) : FeatureVector =
        let count = min values.Length ValuesSeen
        let mutable fuel = NodesSeen
        features.Clear()
        supports.Clear()
        for place in 0 .. count - 1 do
            let value = values[place]
            fuel <- addOccurrences place value fuel
            if value.IsRigid then
                add place (Feature.HasSymbol value.Symbol.Id)
            if value.IsGround then add place (Feature.IsTerm value.Id)
        let masks = Seq.toArray supports.Values
        for place in 0 .. count - 1 do
            let mutable within = ~~~(1UL <<< place)
            for mask in masks do
                if mask &&& (1UL <<< place) <> 0UL then
                    within <- within &&& mask
            for other in 0 .. count - 1 do
                if within &&& (1UL <<< other) <> 0UL then
                    add place (Feature.VariablesAreIn other)
                if other > place && Identity.same values[place] values[other] then
                    add place (Feature.EqualsValue other)
        table.Meter.Spend(NodesSeen - fuel + count * count)
        if fuel < 0 then
            { IsUnknown = true; Features = [||]; Supports = [||] }
        else
            { IsUnknown = false; Features = features.ToArray(); Supports = masks }

    /// A variable of an instance occurs in just the values that hold the variables that it came in through.
    static member SupportsAllow(general: FeatureVector, special: FeatureVector) : bool =
        let mutable allowed = true
        if not general.IsUnknown then
            for wanted in special.Supports do
                let mutable reached = 0UL
                for mask in general.Supports do
                    if mask &&& ~~~wanted = 0UL then reached <- reached ||| mask
                allowed <- allowed && reached = wanted
        allowed
