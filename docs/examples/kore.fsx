// Kore from F#. After `dotnet build`, run it with `dotnet fsi docs/examples/kore.fsx`, or paste it in pieces.
#r "../../artifacts/bin/Mgu.Core/debug/Mgu.Core.dll"

open Mgu.Core
open Mgu.Core.Kore

// A definition is read and checked once. This one has a memory of integers, and three rules that read it.
let text =
    """
    module MEMORY
      hooked-sort SortInt{} [hook{}("INT.Int")]
      hooked-sort Map{} [hook{}("MAP.Map"), unit{}(empty{}()), element{}(at{}()), concat{}(map{}())]
      hooked-symbol empty{}() : Map{} []
      hooked-symbol at{}(SortInt{}, SortInt{}) : Map{} []
      hooked-symbol map{}(Map{}, Map{}) : Map{} []
      symbol times{}(SortInt{}, SortInt{}) : SortInt{} [function{}(), total{}()]
      sort State{} []
      symbol load{}(SortInt{}, Map{}) : State{} [constructor{}()]
      symbol done{}(SortInt{}) : State{} [constructor{}()]
      axiom{} \rewrites{State{}}(load{}(A:SortInt{}, map{}(at{}(A:SortInt{}, V:SortInt{}), M:Map{})),
        done{}(V:SortInt{})) [label{}("found")]
      axiom{} \rewrites{State{}}(load{}(\dv{SortInt{}}("0"), M:Map{}), done{}(\dv{SortInt{}}("0"))) [label{}("null")]
      axiom{} \rewrites{State{}}(load{}(A:SortInt{}, M:Map{}), done{}(A:SortInt{})) [label{}("missing"), owise{}()]
    endmodule []
    """

let memory = definition text
printfn "%A" memory // MEMORY: 1 module, 3 sorts, 1 collection, 6 symbols, 3 axioms, 3 rules

// Patterns are read from KORE text or built, and print with K's names.
let entry = pattern "map{}(at{}(K:SortInt{}, V:SortInt{}), Rest:Map{})"
let integer = Sort.create "SortInt" []
let number value = Pattern.DomainValue(integer, string value)
let call symbol arguments = Pattern.Application(symbol, [], arguments)
let cells = call "map" [ call "at" [ number 1; number 10 ]; call "at" [ number 2; number 20 ] ]

for unifier in memory.Unify(entry, cells) do
    printfn "%A" unifier // {K = 1, V = 10, Rest = at(2, 20)}, then {K = 2, V = 20, Rest = at(1, 10)}

// One step of rewriting: the first rule that applies, and its right side under the unifier.
let state = call "load" [ number 2; cells ]
let first = Seq.head (memory.MatchRules state)
printfn "%A" first.Rule // [found] load(A, map(at(A, V), M)) => done(V)
printfn "%A" (first.Unifiers.Head.Apply first.Rule.Right) // Solved done(20)

// A whole run. From a symbolic address it would branch.
printfn "%A" (memory.Run state) // Solved stuck at depth 1: done(20)

match memory.Run(call "load" [ Pattern.Variable("A", integer); cells ]) with
| Solved run -> run.Next |> List.iter (printfn "%A")
| other -> printfn "%A" other

// Why another rule does not apply, and where two rules both do.
let other = List.exactlyOne (memory.FindRules "null")
printfn "%A" (memory.MatchRule(other, state)) // Failed at load.1: 0 clashes with 2
printfn "%A" (memory.Explain(other.Left, state))
printfn "%A" (memory.Overlaps().All()) // Solved [found and null at load(0, map(at(0, V), M))]

// Patterns are matched by the names that build them. An evaluator gives functions their values.
let evaluate application =
    match application with
    | Pattern.Application("times", _, [ factor; Pattern.DomainValue(_, "1") ]) -> Some factor
    | _ -> None

let product = call "times" [ Pattern.Variable("N", integer); number 1 ]
printfn "%A" (memory.Unify(product, number 6).First()) // Solved {} if #Equals(times(N, 1), 6)
printfn "%A" (memory.Unify(product, number 6, KoreOptions.Default.WithEvaluator evaluate).First()) // Solved {N = 6}

// Every search takes a budget, and one that runs out never says that there is no solution.
let brief = { Budget.unlimited with Steps = 30L }
printfn "%A" (memory.Unify(entry, cells, budget = brief).Count()) // Stopped (the budget of steps ran out)
