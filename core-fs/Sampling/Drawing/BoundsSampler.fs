namespace Mgu.Core.Sampling

open System
open System.Numerics
open Mgu.Core
open Mgu.Core.Linear

/// Draws points from a solved form, one parameter after another within its bounds. Both ways fill in as many
/// variables as `point` has room for, or return false.
type internal IBoundsSampler =
    /// Gives each parameter a spread value at most `size` above its lower bound; `Int32.MaxValue` is no limit.
    abstract TrySpread: meter: Meter * random: SplitMix64 * size: int * point: Point -> bool

    /// Gives each parameter a uniform value from a window that starts at its lower bound and always covers its range.
    /// So every point of the polyhedron comes with the same chance. Filters are left to the caller.
    /// Unlike `TrySpread`, this is for one thread at a time.
    abstract TryUniform: random: SplitMix64 * point: Point -> bool

/// A form over `'N`. For a bound, the parameter's own term is left out, and `Divisor` is the size of its coefficient.
[<Sealed>]
type private CompiledForm<'N when IBinaryInteger<'N>>(form: LinearForm, isBound: bool) =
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

/// A solved form in numbers of type `'N`, which must hold `FourierMotzkin.magnitude`.
[<Sealed>]
type internal BoundsSampler<'N when IBinaryInteger<'N>>(solved: SolvedForm, windows: bigint[]) =
    let lines (isBound: bool) (forms: ParameterBounds -> LinearForm[]) =
        solved.Parameters |> Array.map (forms >> Array.map (fun form -> CompiledForm<'N>(form, isBound)))
    let lowers = lines true _.Lowers
    let uppers = lines true _.Uppers
    let nonZeros = lines false _.NonZeros
    let primes = lines false _.Primes
    let coordinates = solved.Polyhedron.Coordinates |> Array.map (fun form -> CompiledForm<'N>(form, false))
    let windows = windows |> Array.map (fun window -> 'N.CreateTruncating window)
    let trial = Array.zeroCreate<'N> windows.Length
    let cost = lowers.Length + Array.sumBy Array.length lowers + Array.sumBy Array.length uppers

    /// The least of the lines over their divisors, rounded down. It divides only for a line that lowers it.
    let floor (bounds: CompiledForm<'N>[]) (values: 'N[]) : 'N =
        let mutable least = 'N.Zero
        for index in 0 .. bounds.Length - 1 do
            let value, divisor = bounds[index].At values, bounds[index].Divisor
            if index = 0 || Draw.less value (least * divisor) then
                if divisor.CompareTo 'N.One = 0 then least <- value
                elif 'N.IsNegative value then least <- 'N.op_Division (value + 'N.One, divisor) - 'N.One
                else least <- value / divisor
        least

    member _.Low(level: int, values: 'N[]) : 'N = 'N.op_UnaryNegation (floor lowers[level] values)
    member _.High(level: int, values: 'N[]) : 'N = floor uppers[level] values

    member _.Passes(meter: Meter, level: int, values: 'N[]) : bool =
        let mutable passes = true
        for line in nonZeros[level] do
            passes <- passes && not ('N.IsZero(line.At values))
        for line in primes[level] do
            passes <- passes && Primes.isPrime meter (line.At values)
        passes

    member _.Fill(values: 'N[], point: Point) : unit =
        for variable in 0 .. point.Length - 1 do
            point[variable] <- bigint.CreateTruncating(coordinates[variable].At values)

    /// Moves a parameter that a filter rejects to a nearby value that passes: downwards from the upper half.
    member private sampler.TryPass(meter: Meter, level: int, values: 'N[], low: 'N, high: 'N) : bool =
        let step = 'N.CreateTruncating(if Draw.less (high - values[level]) (values[level] - low) then -1 else 1)
        let mutable tries = if primes[level].Length > 0 then 20_000 else 1 + nonZeros[level].Length
        while tries > 0 && not (sampler.Passes(meter, level, values)) do
            values[level] <- values[level] + step
            tries <- if Draw.less values[level] low || Draw.less high values[level] then 0 else tries - 1
        tries > 0

    interface IBoundsSampler with
        member sampler.TrySpread(meter: Meter, random: SplitMix64, size: int, point: Point) : bool =
            meter.Spend cost
            let values = Array.zeroCreate<'N> lowers.Length
            // Among many variables the first few would take all the room, so most draws share it out.
            let shares = values.Length > 4 && random.Below 4 > 0
            let mutable level = 0
            let mutable alive = true
            while alive && level < values.Length do
                let low, high = sampler.Low(level, values), sampler.High(level, values)
                alive <- not (Draw.less high low)
                if alive then
                    let parts = 'N.CreateTruncating(if shares then (values.Length - level + 2) / 3 else 1)
                    let span: 'N = high - low
                    let room = if shares then 'N.op_Division (span + Draw.upTo random (parts - 'N.One), parts) else span
                    let reach = if size = Int32.MaxValue then room else 'N.Min(room, 'N.CreateTruncating size)
                    values[level] <- low + Draw.spread random reach
                    alive <-
                        nonZeros[level].Length + primes[level].Length = 0
                        || sampler.TryPass(meter, level, values, low, high)
                level <- level + 1
            if alive then sampler.Fill(values, point)
            alive

        member sampler.TryUniform(random: SplitMix64, point: Point) : bool =
            let values = trial
            let mutable level = 0
            let mutable alive = true
            while alive && level < values.Length do
                values[level] <- sampler.Low(level, values) + Draw.upTo random windows[level]
                alive <- not (Draw.less (sampler.High(level, values)) values[level])
                level <- level + 1
            if alive then sampler.Fill(values, point)
            alive

[<RequireQualifiedAccess>]
module internal BoundsSampler =
    /// In the narrowest numbers that cannot overflow. Only `TryUniform` needs the windows.
    let create (solved: SolvedForm) (windows: bigint[]) : IBoundsSampler =
        match (FourierMotzkin.magnitude solved).GetBitLength() with
        | bits when bits <= 60L -> BoundsSampler<int64>(solved, windows)
        | bits when bits <= 124L -> BoundsSampler<Int128>(solved, windows)
        | _ -> BoundsSampler<bigint>(solved, windows)

    /// Whether at least `wins` of some trials succeed. They are seeded alike, and end once that is known.
    let succeeds (wins: int, trials: int) (trial: SplitMix64 -> bool) : bool =
        let random = SplitMix64 0UL
        Seq.init trials (fun _ -> trial random) |> Seq.filter id |> Seq.truncate wins |> Seq.length = wins
