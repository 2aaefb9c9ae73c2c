// Rule sets from F#. After `dotnet build`, run it with `dotnet fsi docs/examples/rewriting.fsx`.
#r "../../artifacts/bin/Mgu.Core/debug/Mgu.Core.dll"

open Mgu.Core

let peano = ruleSet "rule 0 + Y => Y. rule s(X) + Y => s(X + Y)."
printfn "%A" (RuleSet.normalize peano (term "s(s(0)) + s(0)")) // s(s(s(0)))

for step in RuleSet.trace peano (term "s(0) + s(0)") do
    printfn "%A" step

// Where does the answer depend on the order of the rules?
for pair in RuleSet.criticalPairs (ruleSet "ac +. rule a + b => c. rule a + d => e.") do
    printfn "%A: %A" pair.Joining pair

// Rules that never end stop at a budget.
match RuleSet.Within.normalize (Budget.ofSteps 10_000L) (ruleSet "rule X + Y => Y + X.") (term "a + b") with
| Ok normal -> printfn "%A" normal
| Error unfinished -> printfn "stopped, mostly in %s" (fst unfinished.Busiest.Head)

// A union of your own, with a rule that computes its right side.
type Expr =
    | Hole of LogicalVar
    | Number of int
    | Name of string
    | Add of Expr * Expr

let m, n = var "M", var "N"

let fold =
    RewriteRule.computed "fold" (Add(Hole m, Hole n)) (fun found ->
        match found[m], found[n] with
        | Number left, Number right -> Number(left + right)
        | _ -> invalidOp "The guards let only numbers through.")
    |> RewriteRule.guard [ m ] (fun found -> found[m].IsNumber)
    |> RewriteRule.guard [ n ] (fun found -> found[n].IsNumber)

let sums = Theory.empty |> Theory.declare (nameof Add) Axioms.AssociativeCommutative

match RuleSet.create sums [ fold ] with
| Ok rules -> printfn "%A" (RuleSet.normalize rules (Add(Number 1, Add(Name "x", Number 2))))
| Error fault -> printfn "%s" fault
