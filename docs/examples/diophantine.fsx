// Linear systems from F#. After `dotnet build`, run it with `dotnet fsi docs/examples/diophantine.fsx`.
#r "../../artifacts/bin/Mgu.Core/debug/Mgu.Core.dll"

open Mgu.Core

// From text.
printfn "%A" (hilbert "2*x + 3*y = 5*z + 1")

// From quantities, whose comparisons have a dot before them.
let x, y = Quantity.Variable "x", Quantity.Variable "y"
let wedge = LinearSystem.ofConstraints [ x .<= 2 * y; y .<= 2 * x ]

printfn "%A" wedge
printfn "%A" (wedge |> Result.map (LinearSystem.solve Budget.unlimited))

// From rows. With free variables, the solutions of an equation lie on a line.
let line =
    LinearSystem.ofRows [ ([ 2I; 3I ], Relation.Equal, 1I) ]
    |> LinearSystem.withSign "x1" Sign.Free
    |> LinearSystem.withSign "x2" Sign.Free

printfn "%A" line
printfn "%A" (LinearSystem.solveGeneral Budget.unlimited line)

// A search reports its progress, and a budget stops it.
let sums = LinearSystem.ofEquations [ ([ 2I; 3I; -5I; -7I ], 0I) ]
LinearSystem.solveWith 1 (printfn "%A") Budget.unlimited sums |> printfn "%A"
printfn "%A" (LinearSystem.solve (Budget.ofSteps 100L) sums)
