// Sampling from F#. After `dotnet build`, run it with `dotnet fsi docs/examples/sampling.fsx`.
#r "../../artifacts/bin/Mgu.Core/debug/Mgu.Core.dll"

open Mgu.Core

// For a quick look: a seed, a count and the text.
printfn "%A" (sample 42 3 "x = y + 7, x <= 20")

// A sampler is compiled once, and drawn from many times.
let budget = Budget.ofSteps 100_000_000L

let compile (read: Result<ConstraintSet, Diagnostic>) : Sampler =
    match Result.map (Sampler.compile budget) read with
    | Ok(Solved sampler) -> sampler
    | other -> failwith $"%A{other}"

let pairs = compile (ConstraintSet.parse "x + y <= 10, x >= 2")
let drawn = pairs |> Sampler.uniform budget 42UL 3 |> Seq.toList

printfn "%A" pairs
printfn "%A" drawn
printfn "%A" (pairs |> Sampler.spread budget 42UL 3)
printfn "%A" (pairs |> Sampler.boundary budget)
printfn "%A" (pairs |> Sampler.all budget)
printfn "%A" (pairs |> Sampler.count budget)

// Shrinking keeps to the solutions, and a check names what a sample breaks.
printfn "%A" (pairs |> Sampler.shrink budget (Sample.ofList [ "x", Some 6I; "y", Some 3I ]))
printfn "%A" (pairs |> Sampler.check budget (Sample.ofList [ "x", Some 1I; "y", Some 3I ]))

match Sampler.explain budget pairs with
| Solved steps -> printfn "%s" steps
| other -> printfn "%A" other

// Constraints as values, here in the Cryptol dialect.
let bits, bytes = Quantity.Variable "bits", Quantity.Variable "bytes"

let sizes =
    ConstraintSet.ofCryptolConstraints [ bytes .= (bits + 7) / 8; bits.Width() .<= 16 ] |> compile

printfn "%A" sizes
printfn "%A" (sizes |> Sampler.boundary budget)

// In that dialect a variable may be infinite. One without a bound is capped, unless a maximum is given.
let longer = ConstraintSet.parseCryptol "m == n + 1"
printfn "%A" (compile longer).Caps
printfn "%A" (longer |> Result.map (ConstraintSet.withMax 2I) |> compile |> Sampler.all budget)

// Where there is no solution, a smallest conflict says why.
printfn "%A" (ConstraintSet.parse "n >= 2, prime(n), 24 <= n <= 28" |> Result.map (Sampler.compile budget))
