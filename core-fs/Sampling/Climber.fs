namespace Mgu.Core.Sampling

open System
open System.Numerics

/// Draws points from a ladder. Both ways fill in as many variables as `point` has room for, or return false.
type internal IClimber =
    /// Gives each parameter a spread value at most `size` above its lower bound; `Int32.MaxValue` is no limit.
    abstract TrySpread: work: Work * dice: Dice * size: int * point: Point -> bool

    /// Gives each parameter a uniform value from a window that starts at its lower bound and always covers its range.
    /// So every point of the polyhedron comes with the same chance. Filters are left to the caller.
    /// Unlike `TrySpread`, this is for one thread at a time.
    abstract TryUniform: dice: Dice * point: Point -> bool

/// A form over `'N`. For a bound, the rung's own term is left out, and `Divisor` is the size of its coefficient.
[<Sealed>]
type private Line<'N when IBinaryInteger<'N>>(form: Form, isBound: bool) =
    let count = if isBound then form.Columns.Length - 1 else form.Columns.Length
    let columns = Array.take count form.Columns
    let coefficients = Array.init count (fun index -> 'N.CreateTruncating form.Coefficients[index])
    let constant = 'N.CreateTruncating form.Constant
    let divisor = if isBound then 'N.CreateTruncating(abs form.Coefficients[count]) else 'N.One

    member _.Divisor: 'N = divisor

    member _.At(values: 'N[]) : 'N =
        let mutable sum = constant
        for index in 0 .. columns.Length - 1 do
            sum <- sum + coefficients[index] * values[columns[index]]
        sum

/// A ladder in numbers of type `'N`, which must hold `Ladder.magnitude`.
[<Sealed>]
type internal Climber<'N when IBinaryInteger<'N>>(ladder: Ladder, windows: BigInteger[]) =
    let lines (isBound: bool) (forms: Rung -> Form[]) =
        ladder.Rungs |> Array.map (forms >> Array.map (fun form -> Line<'N>(form, isBound)))
    let lowers = lines true _.Lowers
    let uppers = lines true _.Uppers
    let nonZeros = lines false _.NonZeros
    let primes = lines false _.Primes
    let coordinates = ladder.Polyhedron.Coordinates |> Array.map (fun form -> Line<'N>(form, false))
    let windows = windows |> Array.map (fun window -> 'N.CreateTruncating window)
    let trial = Array.zeroCreate<'N> windows.Length
    let cost = lowers.Length + Array.sumBy Array.length lowers + Array.sumBy Array.length uppers

    /// The least of the lines over their divisors, rounded down. It divides only for a line that lowers it.
    let floor (bounds: Line<'N>[]) (values: 'N[]) : 'N =
        let mutable least = 'N.Zero
        for index in 0 .. bounds.Length - 1 do
            let value, divisor = bounds[index].At values, bounds[index].Divisor
            if index = 0 || Dice.less value (least * divisor) then
                if divisor.CompareTo 'N.One = 0 then least <- value
                elif 'N.IsNegative value then least <- 'N.op_Division (value + 'N.One, divisor) - 'N.One
                else least <- value / divisor
        least

    member _.Low(level: int, values: 'N[]) : 'N = 'N.op_UnaryNegation (floor lowers[level] values)
    member _.High(level: int, values: 'N[]) : 'N = floor uppers[level] values

    member _.Passes(work: Work, level: int, values: 'N[]) : bool =
        let mutable passes = true
        for line in nonZeros[level] do
            passes <- passes && not ('N.IsZero(line.At values))
        for line in primes[level] do
            passes <- passes && Primes.isPrime work (line.At values)
        passes

    member _.Fill(values: 'N[], point: Point) : unit =
        for variable in 0 .. point.Length - 1 do
            point[variable] <- BigInteger.CreateTruncating(coordinates[variable].At values)

    /// Moves a parameter that a filter rejects to a nearby value that passes: downwards from the upper half.
    member private climber.TryPass(work: Work, level: int, values: 'N[], low: 'N, high: 'N) : bool =
        let step =
            if Dice.less (high - values[level]) (values[level] - low) then
                'N.CreateTruncating -1
            else
                'N.One
        let mutable tries = if primes[level].Length > 0 then 20_000 else 1 + nonZeros[level].Length
        while tries > 0 && not (climber.Passes(work, level, values)) do
            values[level] <- values[level] + step
            tries <- if Dice.less values[level] low || Dice.less high values[level] then 0 else tries - 1
        tries > 0

    interface IClimber with
        member climber.TrySpread(work: Work, dice: Dice, size: int, point: Point) : bool =
            work.Spend cost
            let values = Array.zeroCreate<'N> lowers.Length
            // Among many variables the first few would take all the room, so most draws share it out.
            let shares = values.Length > 4 && dice.Below 4 > 0
            let mutable level = 0
            let mutable alive = true
            while alive && level < values.Length do
                let low, high = climber.Low(level, values), climber.High(level, values)
                alive <- not (Dice.less high low)
                if alive then
                    let parts = 'N.CreateTruncating(if shares then (values.Length - level + 2) / 3 else 1)
                    let span: 'N = high - low
                    let room = if shares then 'N.op_Division (span + Dice.upTo dice (parts - 'N.One), parts) else span
                    values[level] <-
                        low
                        + Dice.spread
                            dice
                            (if size = Int32.MaxValue then room else 'N.Min(room, 'N.CreateTruncating size))
                    alive <-
                        nonZeros[level].Length + primes[level].Length = 0
                        || climber.TryPass(work, level, values, low, high)
                level <- level + 1
            if alive then climber.Fill(values, point)
            alive

        member climber.TryUniform(dice: Dice, point: Point) : bool =
            let values = trial
            let mutable level = 0
            let mutable alive = true
            while alive && level < values.Length do
                values[level] <- climber.Low(level, values) + Dice.upTo dice windows[level]
                alive <- not (Dice.less (climber.High(level, values)) values[level])
                level <- level + 1
            if alive then climber.Fill(values, point)
            alive

[<RequireQualifiedAccess>]
module internal Climber =
    /// In the narrowest numbers that cannot overflow. Only `TryUniform` needs the windows.
    let create (ladder: Ladder) (windows: BigInteger[]) : IClimber =
        match (Ladder.magnitude ladder).GetBitLength() with
        | bits when bits <= 60L -> Climber<int64>(ladder, windows)
        | bits when bits <= 124L -> Climber<Int128>(ladder, windows)
        | _ -> Climber<BigInteger>(ladder, windows)
