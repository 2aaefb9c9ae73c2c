// Type inference on a union of your own. After `dotnet build`, run it with `dotnet fsi docs/examples/inference.fsx`.
#r "../../artifacts/bin/Mgu.Core/debug/Mgu.Core.dll"

open Mgu.Core

type Ty =
    | Unknown of LogicalVar
    | Int
    | Bool
    | Arrow of Ty * Ty

let context = Inference<Ty>()
let identity = Scheme.ofTerm (Arrow(Unknown(var "A"), Unknown(var "A")))
let result = context.Fresh()
context.Unify(context.Instantiate identity, Arrow(Int, result), "line 1") |> ignore
printfn "%A" (context.Resolve result) // Int

match context.Unify(result, Bool, "line 2") with
| Failed contradiction -> printfn "%A" contradiction.RestsOn // ["line 1"]
| _ -> ()
