/// Counts the solutions of sums of variables and constants without listing them.
///
/// Variables that occur alike form a class, and a vector says how much each class gets. A solution gives each constant
/// one of its vectors, spread over the members of the classes, and takes any subset of the spread-out free vectors.
/// Where no variable may be empty, inclusion and exclusion runs over how many members of each class may be used.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.AcCounting

open System.Numerics
open Mgu.Core

let binomial (meter: Meter) (n: int) (k: int) : BigInteger =
    let mutable result = if k < 0 || k > n then BigInteger.Zero else BigInteger.One
    for i in 1 .. min k (n - k) do
        meter.Spend(1L + result.GetBitLength() / 64L)
        result <- result * BigInteger(n - i + 1) / BigInteger i
    result

/// The ways to spread the vectors' amounts over so many members of each class.
let private spreadings (meter: Meter) (members: int[]) (vectors: int[][]) : BigInteger =
    let ways (product: BigInteger) (amount: int) (among: int) : BigInteger =
        if amount = 0 then product else product * binomial meter (amount + among - 1) amount
    meter.Spend(int64 vectors.Length * int64 members.Length)
    vectors |> Array.sumBy (fun vector -> Array.fold2 ways BigInteger.One vector members)

let private power (value: BigInteger) (exponent: BigInteger) : BigInteger =
    if value <= BigInteger.One then
        value
    elif BigInteger(value.GetBitLength() - 1L) * exponent > BigInteger Limits.numberBits.Most then
        Limits.numberBits.Of("the count").Exceed()
    else
        BigInteger.Pow(value, int exponent)

/// `constants` has the vectors of each kind of constant, and how many there are of that kind. If the symbol has a unit,
/// a variable may be empty, and every free vector is always taken.
let count (meter: Meter) (symbol: Symbol) (classes: int[]) (free: int[][]) (constants: (int[][] * int)[]) : BigInteger =
    let placements (members: int[]) : BigInteger =
        let ways (vectors: int[][], count: int) = power (spreadings meter members vectors) (BigInteger count)
        constants |> Array.fold (fun product kind -> product * ways kind) BigInteger.One
    let members = Array.copy classes
    let mutable total = if symbol.Unit.IsSome then placements classes else BigInteger.Zero
    let mutable going = symbol.Unit.IsNone
    while going do
        let signed (product: BigInteger) (all: int) (used: int) : BigInteger =
            (if (all - used) % 2 = 0 then product else -product) * binomial meter all used
        let subsets = power (BigInteger 2) (spreadings meter members free)
        total <- total + Array.fold2 signed BigInteger.One classes members * subsets * placements members
        meter.Spend(10L + total.GetBitLength())
        match members |> Array.tryFindIndex (fun used -> used > 0) with
        | None -> going <- false
        | Some place ->
            System.Array.Copy(classes, members, place)
            members[place] <- members[place] - 1
    total
