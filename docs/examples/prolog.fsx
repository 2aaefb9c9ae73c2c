// A small Prolog. After `dotnet build`, run it with `dotnet fsi docs/examples/prolog.fsx`.
#r "../../artifacts/bin/Mgu.Core/debug/Mgu.Core.dll"

open Mgu.Core

// The search is a lazy sequence, as deep as its proof.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

/// The clauses under their heads. Each is one term, `clause(Head, Goal, ...)`, so that it is renamed as a whole.
let program: TermIndex<Term, Term> =
    [
        "clause(append([], Ys, Ys))"
        "clause(append([X | Xs], Ys, [X | Zs]), append(Xs, Ys, Zs))"
        "clause(parent(ann, bob))"
        "clause(parent(bob, cy))"
        "clause(parent(bob, di))"
        "clause(ancestor(A, D), parent(A, D))"
        "clause(ancestor(A, D), parent(A, C), ancestor(C, D))"
    ]
    |> List.map (term >> fun clause -> List.head (subterms clause), clause)
    |> TermIndex.ofSeq

/// Depth-first resolution. Each step uses its clause at a new level, which keeps the variables of all steps apart.
let rec solve (level: int) (found: Subst<Term>) (goals: Term list) : seq<Subst<Term>> =
    seq {
        match goals with
        | [] -> yield found
        | goal :: rest ->
            let goal = app found goal
            for _, clause in TermIndex.unifiable goal program do
                let parts = subterms (renameVars level clause)
                match mgu parts.Head goal with
                | Ok unifier -> yield! solve (level + 1) (unifier @@ found) (parts.Tail @ rest)
                | Error _ -> ()
    }

let ask (query: string) : unit =
    let goal = term query
    printfn $"?- {goal}"
    for answer in solve 1 nullSubst [ goal ] do
        printfn $"{substOfList [ for x in varsIn goal -> x, answer[x] ]}"

ask "append(Front, Back, [1, 2])"
ask "ancestor(ann, Who)"
