/// Jones and Leavens's unifier as they wrote it: substitutions are bare functions, and the time is exponential.
[<RequireQualifiedAccess>]
module Mgu.Props.TermReferee

open Mgu.Core

// A referee is the plainest recursion, and sees only small terms.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

let rec app (s: LogicalVar -> 'T) (t: 'T :> IUnifiable<'T>) : 'T =
    match getVar t, subterms t with
    | Some x, _ -> s x
    | None, [] -> t
    | None, children -> t.Rebuild(List.map (app s) children)

let single x t = fun y -> if y = x then t else toTerm y

let rec varsIn t =
    match getVar t with
    | Some x -> [ x ]
    | None -> subterms t |> List.collect varsIn |> List.distinct

let rec mgu t1 t2 =
    match getVar t1, getVar t2 with
    | Some x, Some y -> [ if x = y then toTerm else single x (toTerm y) ]
    | Some x, None -> [ if not (List.contains x (varsIn t2)) then single x t2 ]
    | None, Some y -> [ if not (List.contains y (varsIn t1)) then single y t1 ]
    | None, None -> if sameKind t1 t2 then listUnify (subterms t1) (subterms t2) else []

and listUnify ts rs =
    match ts, rs with
    | [], [] -> [ toTerm ]
    | t :: ts, r :: rs -> [
        for u1 in mgu t r do
            for u2 in listUnify (List.map (app u1) ts) (List.map (app u1) rs) -> app u2 << u1
      ]
    | _ -> []

/// Whether one substitution takes each pattern to its subject.
let matches pairs =
    let rec go bound pairs =
        match pairs with
        | [] -> true
        | (pattern, subject) :: rest ->
            match getVar pattern with
            | Some x when Map.containsKey x bound -> bound[x] = subject && go bound rest
            | Some x -> go (Map.add x subject bound) rest
            | None -> sameKind pattern subject && go bound (List.zip (subterms pattern) (subterms subject) @ rest)
    go Map.empty pairs

let areVariants lefts rights = matches (List.zip lefts rights) && matches (List.zip rights lefts)
