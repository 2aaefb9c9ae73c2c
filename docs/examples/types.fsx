// Mgu on a term type of your own. After `dotnet build`, run it with `dotnet fsi docs/examples/types.fsx`.
#r "../../artifacts/bin/Mgu.Core/debug/Mgu.Core.dll"

open Mgu.Core

type Ty =
    | Unknown of LogicalVar
    | Con of name: string * arguments: Ty list

    interface IUnifiable<Ty> with
        static member ToTerm variable = Unknown variable

        member ty.GetVar =
            match ty with
            | Unknown variable -> Some variable
            | Con _ -> None

        member ty.Head =
            match ty with
            | Unknown variable -> variable
            | Con(name, _) -> name

        member ty.Subterms =
            match ty with
            | Unknown _ -> []
            | Con(_, arguments) -> arguments

        member ty.Rebuild arguments =
            match ty with
            | Unknown _ -> ty
            | Con(name, _) -> Con(name, arguments)

let int = Con("int", [])
let listOf (item: Ty) : Ty = Con("list", [ item ])

let a, solver = Solver.fresh Solver.empty
match solver |> Solver.add "line 1" (listOf a) (listOf int) with
| Solved next ->
    printfn "%A" (Solver.resolve next a) // Con ("int", [])
    match next |> Solver.add "line 2" a (listOf a) with
    | Failed rejection -> printfn "%s" rejection.Tag // line 2
    | _ -> ()
| _ -> ()
