// Mgu on a union of your own. After `dotnet build`, run it with `dotnet fsi docs/examples/types.fsx`.
#r "../../artifacts/bin/Mgu.Core/debug/Mgu.Core.dll"

open Mgu.Core

type Expr =
    | Hole of LogicalVar
    | [<Carried("line")>] Name of text: string * line: int
    | Add of Expr * Expr
    | Call of string * Expr list

let x, y = Hole(var "X"), Hole(var "Y")
printfn "%A" (mgu (Call("f", [ x; Name("b", 1) ])) (Call("f", [ Name("a", 2); Name("b", 3) ]))) // Ok {X = Name ("a", 2)}

let algebra = Theory.empty |> Theory.declare (nameof Add) Axioms.AssociativeCommutative
printfn "%A" (Theory.matchTerm algebra (Add(Name("b", 0), y)) (Add(Name("a", 7), Name("b", 8)))) // [{Y = Name ("a", 7)}]

// A type can also describe itself: here, one that is no union.
type Tree = {
    Label: Choice<LogicalVar, string>
    Branches: Tree list
} with

    interface IUnifiable<Tree> with
        static member ToTerm variable = { Label = Choice1Of2 variable; Branches = [] }

        member tree.GetVar =
            match tree.Label with
            | Choice1Of2 variable -> Some variable
            | Choice2Of2 _ -> None

        member tree.Head = tree.Label
        member tree.Subterms = tree.Branches
        member tree.Rebuild branches = { tree with Branches = branches }

printfn "%A" (varsIn { Label = Choice2Of2 "f"; Branches = [ toTerm (var "X") ] }) // [X]
