// A tour for the REPL. After `dotnet build`, run it with `dotnet fsi docs/examples/tour.fsx`, or paste it in pieces.
#r "../../artifacts/bin/Mgu.Core/debug/Mgu.Core.dll"

open Mgu.Core

// Substitutions are functions, and in `@@` the right one acts first.
let s = var "Y" ->- term "b" @@ var "X" ->- term "g(Y)"
printfn "%A" s // {X = g(b), Y = b}
printfn "%A" (app s (term "f(X, Y, Z)")) // f(g(b), b, Z)

// Unification gives the most general unifier, or says why there is none.
printfn "%A" (mgu (term "f(X, b)") (term "f(a, Y)")) // Ok {X = a, Y = b}
printfn "%A" (mgu (term "f(X, X)") (term "f(a, b)")) // Error (Clash ([1], a, b))
printfn "%A" (mgu (term "X") (term "[a | X]")) // Error (Cycle (X, [a | X]))

// Generalization goes the other way.
printfn "%A" (generalize [ term "f(a, a)"; term "f(b, b)" ]).Pattern // f(_1, _1)

// Modulo associativity and commutativity there may be several unifiers, or billions. They come lazily.
let ac = theory "ac +."
for unifier in Theory.unify ac (term "X + a") (term "b + Y") do
    printfn "%A" unifier // {X = b, Y = a}, then {X = b + _1, Y = a + _1}

let many = Theory.unify ac (term "X + X + X + X") (term "A + B + C + D")
printfn "%A" (many.Count()) // Solved 34359607481

// Underneath are equations between naturals. This one burns propane: C3H8 + O2 -> CO2 + H2O.
printfn "%A" (hilbert "3*propane = co2, 8*propane = 2*water, 2*oxygen = 2*co2 + water")

// Sampling draws solutions of constraints. The same seed gives the same samples everywhere.
printfn "%A" (sample 42 3 "x = y + 7, prime(x), x <= 50")
