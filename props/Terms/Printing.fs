/// How public values print in `dotnet fsi`, which uses the layout of `%A`.
module Mgu.Props.TermPrinting

open Xunit
open Mgu.Core

let private prints (expected: string) (value: obj) = Assert.Equal(expected, $"%A{value}")
let private ac = theory "ac +."

[<Fact>]
let ``mismatches`` () =
    mgu (term "f(g(X), X)") (term "f(g(a), b)") |> prints "Error (a clashes with b at position 2)"
    mgu (term "X") (term "[a | X]") |> prints "Error (X occurs in [a | X])"
    listUnify [ term "a" ] [] |> prints "Error (the lists have 1 and 0 terms)"
    Solver.add "line 7" (term "a") (term "b") Solver.empty |> prints "Failed (line 7: a clashes with b)"

[<Fact>]
let ``solutions show their start, however many they are`` () =
    Theory.unify ac (term "X + a") (term "b + Y") |> prints "[{X = b, Y = a}; {X = b + _1, Y = a + _1}]"
    Theory.unify ac (term "f(a, X + Y)") (term "f(b, Z)")
    |> prints "no solution: a clashes with b at position 1.1"
    Assert.EndsWith("}; ...]", $"""%A{Theory.unify ac (term "X + X + X + X") (term "A + B + C + D")}""")
    (Theory.unify ac (term "X + a") (term "b + Y")).Within(Budget.ofSteps 1L) |> prints "[...]"

[<Fact>]
let ``explanations`` () =
    (Theory.unify Theory.empty (term "f(X, X)") (term "f(a, b)")).Explain()
    |> prints
        "decompose f(X, X) = f(a, b)\nbind X = a\nclash a = b\nleft:  f(a, «a»)\nright: f(a, «b»)\nno solution: a clashes with b at position 1.2"

[<Fact>]
let ``the rest`` () =
    TermIndex.ofSeq [ term "f(X)", 1; term "a", 2 ] |> prints "index [f(X) ↦ 1; a ↦ 2]"
    generalize [ term "f(a)"; term "f(b)" ] |> prints "f(_1) by {_1 = a}, {_1 = b}"
    generalizeWithin (Budget.ofSteps 1L) [ term "f(a)"; term "f(b)" ]
    |> prints "Error (the budget of steps ran out)"
    Problem.parse "ac p. p(X, _) = a" |> prints "Ok ac p. p(X, _1) = a."
    Budget.ofSteps 5L |> prints "5 steps"
    Solver.fresh Solver.empty<Term> |> prints "(_V1#fresh, {})"

[<Fact>]
let ``limits`` () =
    let cancelled = Budget.ofCancellation (System.Threading.CancellationToken true)
    let solutions = Theory.unify ac (term "X + a") (term "b + Y")
    solutions.Within(cancelled).TryExplain() |> prints "Error (the search was cancelled)"
    Assert.True(solutions.TryExplain() |> Result.exists _.Mismatch.IsNone)
    Theory.Within.isInstance cancelled ac (term "a + b") (term "X + Y")
    |> prints "Error (the search was cancelled)"
    cancelled |> prints "until cancelled"

[<Fact>]
let ``inferences`` () =
    let context = Inference<Term>()
    context.Mark() |> prints "mark 1"
    context.Unify(context.Fresh(), term "int", "line 1") |> prints "Solved ()"
    context |> prints "{_T1#fresh = int}"
    context.Unify(term "_T1#fresh", term "bool", "line 2")
    |> prints "Failed (line 2: int clashes with bool (given line 1))"
    Scheme.ofTerm (term "A -> list(A)") |> prints "forall A. A -> list(A)"
