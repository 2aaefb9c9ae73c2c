/// Equality and matching modulo one fixed theory, by sorting and by trying every split.
[<RequireQualifiedAccess>]
module Mgu.Props.EquationalReferee

open Mgu.Core

// A referee is the plainest recursion, and sees only small terms.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

let axioms = theory "comm k. ac p. ac q. acu u unit e. acu v unit z. acu w unit e."

let private units = Map [ "u", term "e"; "v", term "z"; "w", term "e" ]
let private isSum symbol = symbol = "p" || symbol = "q" || units.ContainsKey symbol

let private summands symbol t =
    match t with
    | Term.Compound(other, parts) when other = symbol -> parts
    | _ when Map.tryFind symbol units = Some t -> []
    | _ -> [ t ]

let private total symbol parts =
    match parts with
    | [] -> Map.tryFind symbol units
    | [ only ] -> Some only
    | _ -> Some(Term.Compound(symbol, List.sort parts))

let rec normal t =
    match t with
    | Term.Compound(symbol, parts) when isSum symbol ->
        parts |> List.collect (normal >> summands symbol) |> total symbol |> Option.get
    | Term.Compound("k", parts) -> Term.Compound("k", parts |> List.map normal |> List.sort)
    | Term.Compound(symbol, parts) -> Term.Compound(symbol, List.map normal parts)
    | _ -> t

let equal left right = normal left = normal right

let private splits parts =
    let share found (part, count) = [
        for mine, rest in found do
            for taken in 0..count -> List.replicate taken part @ mine, List.replicate (count - taken) part @ rest
    ]
    List.countBy id parts |> List.fold share [ [], [] ]

/// Every matcher, perhaps more than once. The subjects are in normal form.
let rec private solve bound pairs =
    match pairs with
    | [] -> Seq.singleton bound
    | (Term.Variable x, subject) :: rest ->
        match Map.tryFind x bound with
        | Some value -> if value = subject then solve bound rest else Seq.empty
        | None -> solve (Map.add x subject bound) rest
    | (Term.Compound(symbol, first :: others), subject) :: rest when isSum symbol ->
        let tail = if others.Length = 1 then others.Head else Term.Compound(symbol, others)
        splits (summands symbol subject)
        |> Seq.collect (fun (mine, left) ->
            match total symbol mine, total symbol left with
            | Some mine, Some left -> solve bound ((first, mine) :: (tail, left) :: rest)
            | _ -> Seq.empty)
    | (Term.Compound(symbol, parts), Term.Compound(other, subjects)) :: rest when
        symbol = other && parts.Length = subjects.Length
        ->
        (if symbol = "k" then [ subjects; List.rev subjects ] else [ subjects ])
        |> Seq.collect (fun order -> solve bound (List.zip parts order @ rest))
    | _ -> Seq.empty

let matchers pairs =
    solve Map.empty [ for pattern, subject in pairs -> normal pattern, normal subject ]

let subsumes variables (general: Subst<Term>) (special: Subst<Term>) =
    not (Seq.isEmpty (matchers [ for x in variables -> general[x], special[x] ]))
