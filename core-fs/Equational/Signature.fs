namespace Mgu.Core.Equational

open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Terms

/// Facts about a unifier that hold for all of its instances too. They rule out most subsumptions without matching.
[<NoEquality; NoComparison>]
type internal Signature = {
    /// The numbers of its features; null if it is too large to look at, and might have any.
    Features: int[]
    /// For each variable in its values, a bit for each of the values that hold it.
    Supports: uint64[]
}

/// Computes signatures from the values of the same variables. Only the first 24 values are looked at.
[<Sealed>]
type internal Signer(meter: Meter) =
    [<Literal>]
    static let MostValues = 24

    [<Literal>]
    static let MostNodes = 2000

    let numbers = Dictionary<int64, int>()
    let features = ResizeArray<int>()
    let supports = Dictionary<int, uint64>()
    let counts = Dictionary<int, int>()
    let pending = Stack<Node>()

    let add (kind: int) (place: int) (detail: int) : unit =
        let key = (int64 detail <<< 16) ||| int64 ((kind <<< 8) ||| place)
        if numbers.TryAdd(key, numbers.Count) then
            features.Add(numbers.Count - 1)
        else
            features.Add numbers[key]

    /// Instantiation never lowers how often a symbol occurs, unless it is a unit or has one. A sum of n counts n - 1
    /// times.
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
            elif isNull node.Symbol.Unit && not node.Symbol.IsUnit then
                let before = counts.GetValueOrDefault node.Symbol.Id
                let after = before + (if node.IsSum then node.Children.Length - 1 else 1)
                counts[node.Symbol.Id] <- after
                for times in before .. min after 12 - 1 do
                    add (4 + times) place node.Symbol.Id
            if left >= 0 then Array.iter pending.Push node.Children
        left

    member _.FeatureCount: int = numbers.Count

    member _.Sign(values: Node[]) : Signature =
        let count = min values.Length MostValues
        let mutable fuel = MostNodes
        features.Clear()
        supports.Clear()
        for place in 0 .. count - 1 do
            let value = values[place]
            fuel <- addOccurrences place value fuel
            if value.IsRigid then add 0 place value.Symbol.Id
            if value.IsGround then add 1 place value.Id
        let masks = Seq.toArray supports.Values
        for place in 0 .. count - 1 do
            let mutable within = ~~~(1UL <<< place)
            for mask in masks do
                if mask &&& (1UL <<< place) <> 0UL then
                    within <- within &&& mask
            for other in 0 .. count - 1 do
                // The first feature: the variables of one value all occur in the other.
                if within &&& (1UL <<< other) <> 0UL then add 2 place other
                if other > place && Identity.same values[place] values[other] then
                    add 3 place other
        meter.Spend(MostNodes - fuel + count * count)
        if fuel < 0 then
            { Features = null; Supports = null }
        else
            { Features = features.ToArray(); Supports = masks }

    /// A variable of an instance occurs in just the values that hold the variables that it came in through.
    static member SupportsAllow(general: Signature, special: Signature) : bool =
        let mutable allowed = true
        if not (isNull general.Supports || isNull special.Supports) then
            for wanted in special.Supports do
                let mutable reached = 0UL
                for mask in general.Supports do
                    if mask &&& ~~~wanted = 0UL then reached <- reached ||| mask
                allowed <- allowed && reached = wanted
        allowed
