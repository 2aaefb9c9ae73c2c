/// Exact counts and exactly uniform draws. Where neither can be had, these give up; they never approximate.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Sampling.Census

open System
open System.Numerics
open Mgu.Core

let private listed (work: Work) (model: Model) : BigInteger =
    BigInteger(Linq.Enumerable.LongCount(Cells.every work 0 model))

let private countCell (work: Work) (cell: Model) : BigInteger =
    match Ladder.create work cell with
    | None -> 0I
    | Some { Rungs = [||] } -> 1I
    | Some ladder when ladder.Rungs.Length = 1 ->
        let climber = Climber<BigInteger>(ladder, [||])
        climber.High(0, [||]) - climber.Low(0, [||]) + 1I
    | Some ladder ->
        match Tally.tryCreate work cell ladder.Polyhedron with
        | Some tally -> tally.Count
        | None -> listed work cell

let count (work: Work) (region: Region) : BigInteger =
    let byCells () =
        Cells.partition work (fun _ -> false) region.Model |> Seq.sumBy (countCell work)
    let byListing () = listed work region.Model
    // Cutting along `!=` and `prime` makes many cells, and listing may then be the shorter way.
    let early =
        if region.Model.Atoms |> List.exists _.IsFilter then
            work.Attempt(Limits.Decision / 4L, byListing)
        else
            None
    early |> Option.defaultWith (fun () -> work.Decide("an exact count", byCells))

/// A lottery with `Tickets` equal chances, of which each point of a cell holds one, and the rest are blanks.
[<NoEquality; NoComparison>]
type private Lottery = { Tickets: BigInteger; Draw: Dice -> Point option }

/// For each rung, the most by which its upper bound can pass its lower; None if the polyhedron is empty.
let private windows (work: Work) (ladder: Ladder) : BigInteger[] option =
    Simplex.create work ladder.Rungs.Length ladder.Polyhedron.Rows
    |> Option.map (fun vertex ->
        let width (lower: Form, upper: Form) =
            let steepness = -lower.Coefficient(lower.Last) * upper.Coefficient upper.Last
            max 0I ((Simplex.greatest work vertex (Ladder.gap lower upper)).Value / steepness)
        ladder.Rungs
        |> Array.map (fun rung -> Seq.allPairs rung.Lowers rung.Uppers |> Seq.truncate 64 |> Seq.map width |> Seq.min))

/// Draws from windows, if at least `wins` of `trials` such draws are not blanks.
let private byWindows (work: Work) (cell: Model) (ladder: Ladder) (wins: int, trials: int) : Lottery option =
    windows work ladder
    |> Option.bind (fun widths ->
        let climber, dice = Climber.create ladder widths, Dice 0UL
        let trial (_: int) =
            work.Spend(8 * widths.Length)
            climber.TryUniform(dice, [||])
        let point = Array.zeroCreate cell.Box.Length
        let draw (dice: Dice) = if climber.TryUniform(dice, point) then Some point else None
        if Seq.init trials trial |> Seq.filter id |> Seq.truncate wins |> Seq.length = wins then
            Some {
                Tickets = widths |> Array.fold (fun product width -> product * (width + 1I)) 1I
                Draw = draw
            }
        else
            None)

[<Literal>]
let private MostListed = 200_000

let private byListing (work: Work) (cell: Model) : Lottery =
    let points = Cells.every work cell.Box.Length cell |> Seq.truncate (MostListed + 1) |> Seq.toArray
    if points.Length > MostListed then
        Capacity.exceeded "a system too tightly coupled to count, as uniform draws need," (int64 MostListed) "solutions"
    {
        Tickets = BigInteger points.Length
        Draw = fun dice -> Some points[dice.Below points.Length]
    }

/// The quickest of the exact ways that suits the cell.
let private lottery (work: Work) (cell: Model) (ladder: Ladder) : Lottery =
    let byTally (tally: Tally) = {
        Tickets = tally.Count
        Draw = fun dice -> Some(Tally.pointAt tally (Dice.upTo dice (tally.Count - 1I)))
    }
    let narrow (odds: int * int) = if ladder.Rungs.Length <= 12 then byWindows work cell ladder odds else None
    narrow (4, 300)
    |> Option.orElseWith (fun () -> Tally.tryCreate work cell ladder.Polyhedron |> Option.map byTally)
    |> Option.orElseWith (fun () -> narrow (8, 100_000))
    |> Option.defaultWith (fun () -> byListing work cell)

[<Literal>]
let private MostBlanks = 5_000_000

[<Literal>]
let private MostCells = 100_000

/// Draws the values of a group. A blank, or a point that a filter rejects, starts the whole draw again, so every
/// solution has the same chance.
let uniform (work: Work) (regions: Region seq) : Dice -> Point =
    let prepare () =
        let cellsOf (region: Region) =
            Cells.partition work _.IsFilter region.Model |> Seq.map (fun cell -> region.Case, cell)
        let cells = regions |> Seq.collect cellsOf |> Seq.truncate (MostCells + 1) |> Seq.toArray
        if cells.Length > MostCells then
            Capacity.exceeded "a system too far from linear for uniform draws" (int64 MostCells) "linear parts"
        cells
        |> Array.choose (fun (case, cell) ->
            Ladder.create work cell
            |> Option.map (fun ladder -> case, cell.Atoms, lottery work cell ladder)
            |> Option.filter (fun (_, _, found) -> found.Tickets.Sign > 0))
    let lotteries = work.Decide("the count that uniform draws need", prepare)
    let ends = lotteries |> Array.scan (fun total (_, _, found) -> total + found.Tickets) -1I |> Array.tail
    let tryDraw (dice: Dice) : Point option =
        let place = if ends.Length = 1 then 0 else Array.BinarySearch(ends, Dice.upTo dice (Array.last ends))
        let case, filters, found = lotteries[if place < 0 then ~~~place else place]
        work.Spend(10 * case.Infinite.Length)
        match found.Draw dice with
        | Some point when filters.IsEmpty || List.forall (Atoms.holds work point) filters ->
            Some(Cases.values case point)
        | _ -> None
    fun dice ->
        let mutable drawn = tryDraw dice
        let mutable blanks = 0
        while drawn.IsNone do
            blanks <- blanks + 1
            if blanks > MostBlanks then
                Capacity.exceeded "one uniform draw" (int64 MostBlanks) "rejections"
            drawn <- tryDraw dice
        drawn.Value
