// A tour for the REPL. After `dotnet build`, run it with `dotnet fsi docs/examples/tour.fsx`, or paste it in pieces.
#r "../../artifacts/bin/Mgu.Core/debug/Mgu.Core.dll"

open Mgu.Core
open Mgu.Core.Kore

// Substitutions are functions, and in `@@` the right one acts first.
let s = var "Y" ->- term "b" @@ var "X" ->- term "g(Y)"
printfn "%A" s // {X = g(b), Y = b}
printfn "%A" (app s (term "f(X, Y, Z)")) // f(g(b), b, Z)

// Unification gives the most general unifier, or says why there is none.
printfn "%A" (mgu (term "f(X, b)") (term "f(a, Y)")) // Ok {X = a, Y = b}
printfn "%A" (mgu (term "f(X, X)") (term "f(a, b)")) // Error (a clashes with b at position 2)
printfn "%A" (mgu (term "X") (term "[a | X]")) // Error (X occurs in [a | X])

// Generalization goes the other way.
printfn "%A" (generalize [ term "f(a, a)"; term "f(b, b)" ]) // f(_1, _1) by {_1 = a}, {_1 = b}

// An index finds the terms that unify with a query, without trying each.
let index = TermIndex.ofSeq [ term "f(X, a)", 1; term "g(X)", 2; term "f(b, b)", 3 ]
printfn "%A" (TermIndex.unifiable (term "f(Y, Y)") index) // [(f(X, a), 1); (f(b, b), 3)]

// Modulo associativity and commutativity there may be several unifiers, or billions. They come lazily.
let ac = theory "ac +."
for unifier in Theory.unify ac (term "X + a") (term "b + Y") do
    printfn "%A" unifier // {X = b, Y = a}, then {X = b + _1, Y = a + _1}

let many = Theory.unify ac (term "X + X + X + X") (term "A + B + C + D")
printfn "%A" (many.Count()) // Solved 34359607481

// Every search takes a budget. One that runs out is never taken for "no solution".
printfn "%A" (many.Within(Budget.ofSteps 10_000L).All()) // Stopped (the budget of steps ran out)

// A failure can be explained step by step.
printfn "%A" ((Theory.unify ac (term "f(X + Y, a)") (term "f(Z, b)")).Explain())

// Underneath are equations between naturals. This one burns propane: C3H8 + O2 -> CO2 + H2O.
printfn "%A" (hilbert "3*propane = co2, 8*propane = 2*water, 2*oxygen = 2*co2 + water")

// A system can be built from values, with inequalities too. diophantine.fsx has more.
let x, y = Quantity.Variable "x", Quantity.Variable "y"
printfn
    "%A"
    (LinearSystem.ofConstraints [ x .<= 2 * y; y .<= 2 * x ]
     |> Result.map (LinearSystem.solve Budget.unlimited))

// Sampling draws solutions of constraints. The same seed gives the same samples everywhere.
printfn "%A" (sample 42 3 "x = y + 7, prime(x), x <= 50")

// A compiled sampler also counts, lists and shrinks. sampling.fsx has more.
match ConstraintSet.parse "x + y <= 10, x >= 2" |> Result.map (Sampler.compile Budget.unlimited) with
| Ok(Solved sampler) ->
    printfn "%A" (Sampler.count Budget.unlimited sampler) // Solved 45
    printfn "%A" (Sampler.boundary Budget.unlimited sampler)
| other -> printfn "%A" other

// Kore is the language of K's semantics. Its patterns unify under a definition. kore.fsx has more.
let naturals =
    definition
        "module N sort Nat{} [] symbol z{}() : Nat{} [constructor{}()] symbol s{}(Nat{}) : Nat{} [constructor{}()] endmodule []"

printfn "%A" (naturals.Unify(pattern "s{}(N:Nat{})", pattern "s{}(s{}(z{}()))").First()) // Solved {N = s(z)}
