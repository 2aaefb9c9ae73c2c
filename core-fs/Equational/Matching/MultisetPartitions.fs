namespace Mgu.Core.Equational

open Mgu.Core

/// How often something occurs in each of the sums that it occurs in: pairs of a row and a count, by rising row.
type internal Occurrences = (struct (int * int))[]

/// What one variable may get of one argument.
[<NoEquality; NoComparison>]
type internal Share = {
    Argument: int
    Variable: int
    /// For each row of the variable, the place of what is left of the argument in that row.
    Slots: int[]
    mutable Amount: int
    mutable Least: int
}

/// A variable, with how many arguments it may get in all, and which.
[<NoEquality; NoComparison>]
type internal Claimant = { Rows: Occurrences; Fewest: int; Most: int; MayHold: int -> bool }

/// The ways to share out the subjects' arguments among the patterns' variables, which is the heart of AC matching.
/// For `p(X, X, Y) = p(a, a, b)` there is one: X takes one `a`, and Y takes `b`.
///
/// Each row is one pattern with its subject. In every row, an argument's count must equal the sum, over the variables,
/// of the variable's count times its share. Each variable must get its `Fewest`, which is one where there is no
/// unit. Arguments are independent but for that, so the search takes them in turn, greatest amount first.
[<Sealed>]
type internal MultisetPartitions(claimants: Claimant[], arguments: Occurrences[], rowCount: int, meter: Meter) =
    let variables = claimants |> Array.map _.Rows
    let fewest = claimants |> Array.map _.Fewest
    /// What is left of each argument in each of its rows. A place in this array is a slot.
    let left = [|
        for argument in arguments do
            for struct (_, count) in argument -> count
    |]
    /// For each slot the last share that draws on it, which has to take all that is left.
    let lastOfSlot = Array.create left.Length -1
    let lastShare = Array.create variables.Length -1
    /// For each row, what all the arguments have left, and what the variables that have too little will need.
    let available = Array.zeroCreate<int> rowCount
    let wanted = Array.zeroCreate<int> rowCount
    let received = Array.zeroCreate<int> variables.Length
    let firstShare = Array.zeroCreate<int>(arguments.Length + 1)

    let shares: Share[] =
        let all = ResizeArray()
        let byFirstRow = Array.init rowCount (fun _ -> ResizeArray<int>())
        variables
        |> Array.iteri (fun variable rows -> let struct (row, _) = rows[0] in byFirstRow[row].Add variable)
        let slotOfRow = Array.create rowCount -1
        let mutable nextSlot = 0
        for argument in 0 .. arguments.Length - 1 do
            let firstSlot = nextSlot
            for struct (row, count) in arguments[argument] do
                slotOfRow[row] <- nextSlot
                available[row] <- available[row] + count
                nextSlot <- nextSlot + 1
            for struct (row, _) in arguments[argument] do
                for variable in byFirstRow[row] do
                    meter.Spend variables[variable].Length
                    let fits (struct (row: int, count: int)) : bool =
                        slotOfRow[row] >= firstSlot && left[slotOfRow[row]] >= count
                    if Array.forall fits variables[variable] && claimants[variable].MayHold argument then
                        let slots = variables[variable] |> Array.map (fun (struct (row, _)) -> slotOfRow[row])
                        for slot in slots do
                            lastOfSlot[slot] <- all.Count
                        lastShare[variable] <- all.Count
                        all.Add { Argument = argument; Variable = variable; Slots = slots; Amount = 0; Least = 0 }
                        EquationalLimits.shares.Check all.Count
            firstShare[argument + 1] <- all.Count
        all.ToArray()

    /// Whether `Fewest` is being enforced, which it is not while single arguments are tried.
    let mutable strict = false
    let mutable started = false

    /// Changes a share's amount, and says whether the variables that have too little can still get enough.
    let setAmount (share: Share) (amount: int) : bool =
        let change, rows = amount - share.Amount, variables[share.Variable]
        let lacking = fewest[share.Variable] - received[share.Variable]
        let emptied = max 0 (lacking - change) - max 0 lacking
        let mutable enough = true
        for i in 0 .. rows.Length - 1 do
            let struct (row, count) = rows[i]
            left[share.Slots[i]] <- left[share.Slots[i]] - change * count
            available[row] <- available[row] - change * count
            wanted[row] <- wanted[row] + emptied * count
            enough <- enough && wanted[row] <= available[row]
        received[share.Variable] <- received[share.Variable] + change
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
        let rows = variables[share.Variable]
        let mutable most = claimants[share.Variable].Most - received[share.Variable]
        let isLastChance = strict && lastShare[share.Variable] = place
        share.Least <- if isLastChance then max 0 (fewest[share.Variable] - received[share.Variable]) else 0
        for i in 0 .. rows.Length - 1 do
            let struct (_, count) = rows[i]
            let rest = left[share.Slots[i]]
            let whole = if count = 1 then rest else rest / count
            most <- min most whole
            if lastOfSlot[share.Slots[i]] = place then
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

    /// An argument that cannot be shared at all must be found before the ways to share those ahead of it are tried.
    let canShare (argument: int) : bool =
        let possible = search firstShare[argument] firstShare[argument + 1] false
        for place in firstShare[argument] .. firstShare[argument + 1] - 1 do
            setAmount shares[place] 0 |> ignore
        possible

    do
        for claimant in claimants do
            for struct (row, count) in claimant.Rows do
                wanted[row] <- wanted[row] + count * claimant.Fewest

    /// The shares in the order of their arguments, with their current amounts.
    member _.Shares: Share[] = shares

    /// Moves to the next way; false when there is none, after which it must not be called.
    member _.MoveNext() : bool =
        let resume = started
        started <- true
        let possible =
            resume
            || not (Array.contains -1 lastOfSlot)
               && Array.forall2 (fun last least -> last >= 0 || least = 0) lastShare fewest
               && Seq.forall canShare (seq { 0 .. arguments.Length - 1 })
        strict <- true
        possible && search 0 shares.Length resume
