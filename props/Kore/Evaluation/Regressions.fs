/// Cases that the laws once failed on, or that their generators seldom make. Axioms are separated by semicolons.
module Mgu.Props.Kore.Evaluation.Regressions

open System
open global.Xunit
open Mgu.Props.Kore.Evaluation.Language

let private axiomsOf (text: string) : Axiom list =
    text.Split(';', StringSplitOptions.TrimEntries ||| StringSplitOptions.RemoveEmptyEntries)
    |> Seq.map axiom
    |> List.ofSeq

let private problemOf (text: string) : Systems.Symbolic =
    let given = term text
    {
        Term = given
        Given = []
        Assignments = ConditionLaws.allAssignments (sortOf >> Builtins.valuesOf) given
    }

/// Checks a law on one problem, under every assignment of the referee's few values.
let private check
    (law: Coverage -> Axiom list -> Systems.Symbolic list -> unit)
    (axioms: string)
    (problem: string)
    : unit =
    let coverage = Coverage()
    law coverage (axiomsOf axioms) [ problemOf problem ]
    coverage.Require(1, [ "judged" ])

[<Theory>]
[<InlineData("", @"\equals(and(lt(I, J), lt(J, I)), true)", @"\bottom")>]
[<InlineData("", @"\equals(and(lt(I, J), and(lt(J, K), le(K, add(I, 1)))), true)", @"\bottom")>]
[<InlineData("", @"\equals(lt(I, J), true)", @"\equals(lt(I, J), true)")>]
[<InlineData("", "sum(I)", "sum(I)")>]
[<InlineData("", "sum(3)", "6")>]
[<InlineData("f(X) => a", "f(div(I, 0))", @"\bottom")>]
[<InlineData("n(I, div(I, 0)) => 1; n(I, J) => 2 priority 200", "n(I, J)", "2")>]
[<InlineData("", @"\and(sum(I), \equals(gt(I, I), true))", @"\bottom")>]
[<InlineData("f(pair(X, Y)) => a requires ite(isInt(X), true, false)", "f(Z)", "f(Z)")>]
[<InlineData("f(pair(X, Y)) => a requires eq(map(to(X, 0), to(Y, 0)), map(to(a, 0), to(0, 0)))", "f(Z)", "f(Z)")>]
[<InlineData("p(a) => true", "p(u)", "p(u)")>]
[<InlineData("f(0) => a; f(I) => u", "f(J)", "u")>]
let ``a pattern has its value`` (axioms: string) (given: string) (expected: string) : unit =
    Assert.Equal(term expected, fst (EvaluationLaws.evaluate (Kompile.kompile (axiomsOf axioms)) (term given)))

[<Theory>]
[<InlineData("onSet(X, S) => true ensures isInt(X)", @"\and(a, \equals(or(B, onSet(a, set)), false))")>]
[<InlineData("onSet(X, S) => false ensures isInt(X)", @"\and(a, \equals(or(B, onSet(X, set)), false))")>]
let ``a term is evaluated soundly`` (axioms: string) (given: string) : unit = check EvaluationLaws.isSound axioms given

[<Theory>]
[<InlineData("", "pair(sum(I), J)")>]
let ``two terms unify rightly`` (axioms: string) (sides: string) : unit = check SearchLaws.unifiesRightly axioms sides

[<Theory>]
[<InlineData("top(k(X), 3, M) => top(k(a), 0, M)", "top(k(a), sum(I), map)")>]
[<InlineData("top(k(s(s(N1))), 0, M) => top(k(a), 0, M);
              top(k(s(N1)), 1, M) => top(k(N1), 0, M)",
             "top(k(X), I, map)")>]
[<InlineData("top(k(s(s(N1))), 0, M) => top(k(a), 0, M);
              top(k(X), 0, M) => top(k(X), 1, M) priority 200;
              top(k(s(N1)), 1, M) => top(k(N1), 2, M)",
             "top(k(Y), 0, map)")>]
[<InlineData("top(k(X), I, M) => top(k(X), I1, M) ensures and(le(0, I1), lt(I1, 2));
              top(k(X), 1, M) => top(k(a), 2, M) priority 40",
             "top(k(I1), 0, map)")>]
[<InlineData("top(k(pair(X, X)), I, M) => top(k(X), I, M)", "top(k(pair(Y, box(Y))), 0, map)")>]
[<InlineData("top(k(update(L, I, box(X))), I, M) => top(k(update(L, I, X)), I, M)",
             "top(k(list(item(Y), item(V))), J, map)")>]
[<InlineData("top(k(X), I, M) => top(k(a), I, M) requires or(gt(I, 0), onSet(X, set));
              onSet(X, S) => false ensures isInt(X)",
             "top(k(Y), J, map)")>]
[<InlineData("top(k(X), I, M) => top(k(ite(gt(I, 0), f(X), a)), 0, M) requires ne(X, a);
              f(X) => u ensures isInt(X);
              top(k(u), I, M) => top(k(a), 1, M) priority 40",
             "top(k(Y), J, map)")>]
let ``a state steps rightly`` (axioms: string) (state: string) : unit = check StepLaws.stepsRightly axioms state
