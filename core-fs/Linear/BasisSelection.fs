namespace Mgu.Core

open System

/// What the chosen basis vectors must add up to in one column of a sum.
[<RequireQualifiedAccess>]
type internal Demand =
    /// A term that cannot be split or vanish: a constant, a free application, an element of a map.
    | ExactlyOne
    /// A variable under a symbol without a unit.
    | AtLeastOne
    /// A variable under a symbol with a unit.
    | Any

/// The subsets of a Diophantine basis that make unifiers, one at a time and in a fixed order.
///
/// `supports[v]` lists the columns in which vector v is not zero, in rising order; in an `ExactlyOne` column it is 1.
/// The search first covers each `ExactlyOne` column once. Of the vectors that touch no such column, those within `Any`
/// columns are always taken, since leaving one out gives an instance. The others are taken or left in every way that
/// covers the `AtLeastOne` columns. A vector is left only if a later one can still cover its columns, so that stage has
/// no dead ends.
[<Sealed>]
type internal BasisSelection(supports: int[][], demands: Demand[], meter: Meter) =
    let has (demand: Demand) (vector: int) : bool = supports[vector] |> Array.exists (fun c -> demands[c] = demand)
    /// The vectors that touch an `ExactlyOne` column, among which the first stage chooses; and the others.
    let rigidVectors, loose = Array.init supports.Length id |> Array.partition (has Demand.ExactlyOne)
    let optional, always = loose |> Array.partition (has Demand.AtLeastOne)
    let rigid = Array.init demands.Length id |> Array.filter (fun c -> demands[c].IsExactlyOne)

    /// For each rigid column, the vectors whose first rigid column it is.
    let starting: ResizeArray<int>[] =
        let lists = Array.init demands.Length (fun _ -> ResizeArray())
        for vector in rigidVectors do
            lists[supports[vector] |> Array.find (fun c -> demands[c].IsExactlyOne)].Add vector
        lists

    /// For each column, the last place in `optional` that covers it.
    let lastChance: int[] =
        let places = Array.create demands.Length -1
        optional
        |> Array.iteri (fun place vector -> supports[vector] |> Array.iter (fun c -> places[c] <- place))
        places

    /// The `AtLeastOne` columns that no optional vector touches, which the first stage must therefore cover as well.
    let early: bool[] = demands |> Array.mapi (fun c demand -> demand.IsAtLeastOne && lastChance[c] < 0)

    let earlyPerVector: int =
        rigidVectors
        |> Array.fold (fun most v -> max most (supports[v] |> Array.sumBy (fun c -> if early[c] then 1 else 0))) 0

    let levels = rigid.Length + optional.Length
    let cover = Array.zeroCreate<int> demands.Length
    let chosen = Array.append always (Array.zeroCreate levels)
    let tried = Array.zeroCreate<int>(levels + 1)
    let took = Array.zeroCreate<bool> levels
    let mutable count = always.Length
    let mutable level = 0
    let mutable earlyLeft = early |> Array.sumBy (fun isEarly -> if isEarly then 1 else 0)
    let mutable started = false

    let take (vector: int) : unit =
        for column in supports[vector] do
            if cover[column] = 0 && early[column] then
                earlyLeft <- earlyLeft - 1
            cover[column] <- cover[column] + 1
        chosen[count] <- vector
        count <- count + 1
        took[level] <- true

    let putBack () : unit =
        count <- count - 1
        for column in supports[chosen[count]] do
            cover[column] <- cover[column] - 1
            if cover[column] = 0 && early[column] then
                earlyLeft <- earlyLeft + 1
        took[level] <- false

    let fits (vector: int) : bool =
        let mutable free = true
        for column in supports[vector] do
            if cover[column] > 0 && demands[column].IsExactlyOne then
                free <- false
        free

    let mayLeave (place: int) : bool =
        let mutable spare = true
        for column in supports[optional[place]] do
            if cover[column] = 0 && lastChance[column] = place && demands[column].IsAtLeastOne then
                spare <- false
        spare

    let earlyCanBeCovered () : bool = int64 earlyLeft <= int64 (rigid.Length - level) * int64 earlyPerVector

    let nextForRigidColumn (column: int) : bool =
        if cover[column] > 0 then
            tried[level] <- tried[level] + 1
            tried[level] = 1
        else
            let candidates = starting[column]
            while tried[level] < candidates.Count && not took[level] do
                if fits candidates[tried[level]] then
                    take candidates[tried[level]]
                tried[level] <- tried[level] + 1
            took[level]

    let nextForOptionalVector (place: int) : bool =
        if tried[level] = 0 && mayLeave place then
            tried[level] <- 1
            true
        elif tried[level] < 2 then
            tried[level] <- 2
            take optional[place]
            true
        else
            false

    /// Moves the current level to its next choice.
    let advance () : bool =
        if took[level] then putBack ()
        if level < rigid.Length then
            earlyCanBeCovered () && nextForRigidColumn rigid[level]
        else
            earlyLeft = 0 && nextForOptionalVector (level - rigid.Length)

    /// The vectors of the current subset. The next move overwrites them.
    member _.Chosen: ReadOnlySpan<int> = ReadOnlySpan(chosen, 0, count)

    /// Is asked each time that the `ExactlyOne` columns are covered, before any optional vector is in `Chosen`. False
    /// skips every subset that has them.
    member val Admits: unit -> bool = (fun () -> true) with get, set

    /// Moves to the next subset; false when there is none.
    member selection.MoveNext() : bool =
        if started then level <- level - 1
        started <- true
        while level >= 0 && (level < levels || earlyLeft > 0) do
            meter.Spend 1
            if level < levels && advance () then
                if level + 1 <> rigid.Length || selection.Admits() then
                    level <- level + 1
                    tried[level] <- 0
            else
                level <- level - 1
        level >= 0
