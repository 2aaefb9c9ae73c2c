namespace Mgu.Core.Equational

open Mgu.Core

/// How often something occurs in each of the sums that it occurs in: pairs of a row and a count, by rising row.
type internal Occurrences = (struct (int * int))[]

/// What one taker may get of one item.
[<NoEquality; NoComparison>]
type internal Share = {
    Item: int
    Taker: int
    /// For each row of the taker, the place of what is left of the item in that row.
    Slots: int[]
    mutable Amount: int
    mutable Least: int
}

/// The ways to share items among takers so that, in every row, the takers' shares times their counts add up to the
/// item's count. This is the heart of AC matching: rows are sums, takers are the variables of the patterns, and items
/// are the distinct arguments of the subjects. With `feedsAll`, each taker must get something.
///
/// Items are independent but for that, so the search walks the shares item by item, greatest amount first.
[<Sealed>]
type internal Distribution(takers: Occurrences[], items: Occurrences[], rowCount: int, feedsAll: bool, meter: Meter) =
    [<Literal>]
    static let MostShares = 10_000_000

    let left = [|
        for item in items do
            for struct (_, count) in item -> count
    |]
    /// For each slot the last share that draws on it, which has to take all that is left.
    let closer = Array.create left.Length -1
    let lastShare = Array.create takers.Length -1
    /// For each row, what all the items have left, and what the takers that have nothing yet will need.
    let available = Array.zeroCreate<int> rowCount
    let wanted = Array.zeroCreate<int> rowCount
    let fed = Array.zeroCreate<int> takers.Length
    let firstShare = Array.zeroCreate<int>(items.Length + 1)

    let shares: Share[] =
        let all = ResizeArray()
        let byFirstRow = Array.init rowCount (fun _ -> ResizeArray<int>())
        takers |> Array.iteri (fun taker rows -> let struct (row, _) = rows[0] in byFirstRow[row].Add taker)
        let slotOfRow = Array.create rowCount -1
        let mutable nextSlot = 0
        for item in 0 .. items.Length - 1 do
            let firstSlot = nextSlot
            for struct (row, count) in items[item] do
                slotOfRow[row] <- nextSlot
                available[row] <- available[row] + count
                nextSlot <- nextSlot + 1
            for struct (row, _) in items[item] do
                for taker in byFirstRow[row] do
                    meter.Spend takers[taker].Length
                    let fits (struct (row: int, count: int)) : bool =
                        slotOfRow[row] >= firstSlot && left[slotOfRow[row]] >= count
                    if Array.forall fits takers[taker] then
                        let slots = takers[taker] |> Array.map (fun (struct (row, _)) -> slotOfRow[row])
                        for slot in slots do
                            closer[slot] <- all.Count
                        lastShare[taker] <- all.Count
                        all.Add { Item = item; Taker = taker; Slots = slots; Amount = 0; Least = 0 }
                        if all.Count > MostShares then
                            Capacity.exceeded "a match" (int64 MostShares) "pairs of a variable and an argument"
            firstShare[item + 1] <- all.Count
        all.ToArray()

    let mutable strict = false
    let mutable started = false

    /// Changes a share's amount, and says whether the takers that have nothing can still be fed.
    let setAmount (share: Share) (amount: int) : bool =
        let change, rows = amount - share.Amount, takers[share.Taker]
        let hunger = (if fed[share.Taker] + change = 0 then 1 else 0) - (if fed[share.Taker] = 0 then 1 else 0)
        let mutable enough = true
        for i in 0 .. rows.Length - 1 do
            let struct (row, count) = rows[i]
            left[share.Slots[i]] <- left[share.Slots[i]] - change * count
            available[row] <- available[row] - change * count
            wanted[row] <- wanted[row] + hunger * count
            enough <- enough && wanted[row] <= available[row]
        fed[share.Taker] <- fed[share.Taker] + change
        share.Amount <- amount
        enough || not strict

    /// Gives a share the greatest workable amount up to `most`; failing that, nothing.
    let settle (share: Share) (most: int) : bool =
        let mutable amount = most
        while amount >= share.Least && not (setAmount share amount) do
            amount <- amount - 1
        if amount < share.Least && share.Amount > 0 then
            setAmount share 0 |> ignore
        amount >= share.Least

    let enter (place: int) : bool =
        let share = shares[place]
        let rows = takers[share.Taker]
        let mutable most = System.Int32.MaxValue
        share.Least <- if strict && fed[share.Taker] = 0 && lastShare[share.Taker] = place then 1 else 0
        for i in 0 .. rows.Length - 1 do
            let struct (_, count) = rows[i]
            let rest = left[share.Slots[i]]
            let whole = if count = 1 then rest else rest / count
            most <- min most whole
            if closer[share.Slots[i]] = place then
                share.Least <- max share.Least (if whole * count = rest then whole else whole + 1)
        settle share most

    /// Finds amounts for the shares from `first` up to `stop`: the first that work, or with `resume` the next.
    let search (first: int) (stop: int) (resume: bool) : bool =
        let mutable place = if resume then stop - 1 else first
        let mutable forward = not resume
        while place >= first && place < stop do
            meter.Spend 2
            forward <- if forward then enter place else settle shares[place] (shares[place].Amount - 1)
            place <- if forward then place + 1 else place - 1
        place = stop

    /// An item that cannot be shared at all must be found before the ways to share those ahead of it are tried.
    let canShare (item: int) : bool =
        let possible = search firstShare[item] firstShare[item + 1] false
        for place in firstShare[item] .. firstShare[item + 1] - 1 do
            setAmount shares[place] 0 |> ignore
        possible

    do
        for rows in takers do
            for struct (row, count) in rows do
                wanted[row] <- wanted[row] + count

    /// The shares in the order of their items, with their current amounts.
    member _.Shares: Share[] = shares

    /// Moves to the next way; false when there is none, after which it must not be called.
    member _.MoveNext() : bool =
        let resume = started
        started <- true
        let possible =
            resume
            || not (Array.contains -1 closer)
               && not (feedsAll && Array.contains -1 lastShare)
               && Seq.forall canShare (seq { 0 .. items.Length - 1 })
        strict <- feedsAll
        possible && search 0 shares.Length resume
