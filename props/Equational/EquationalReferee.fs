/// Equality, sorts and matching modulo one fixed theory, by sorting and by trying every split.
[<RequireQualifiedAccess>]
module Mgu.Props.EquationalReferee

open Mgu.Core

// A referee is the plainest recursion, and sees only small terms.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

let axioms =
    theory (
        "comm k. ac p. ac q. acu u unit e. acu v unit z. acu w unit e. "
        + "assoc s. assoc t. au l unit e. au r unit z. cu m unit e. u n unit e."
    )

let private units =
    Map [ for symbol in "uwlmnvr" -> string symbol, term (if "vr".Contains symbol then "z" else "e") ]
let private isSum symbol = List.contains symbol [ "p"; "q"; "u"; "v"; "w" ]
let private isWord symbol = List.contains symbol [ "s"; "t"; "l"; "r" ]
let private commutes symbol = isSum symbol || symbol = "k" || symbol = "m"
let private isUnit symbol t = Map.tryFind symbol units = Some t

let private partsOf symbol t =
    match t with
    | Term.Compound(other, parts) when other = symbol -> parts
    | _ when isUnit symbol t -> []
    | _ -> [ t ]

let private total symbol parts =
    match parts with
    | [] -> Map.tryFind symbol units
    | [ only ] -> Some only
    | _ -> Some(Term.Compound(symbol, (if commutes symbol then List.sort parts else parts)))

let rec normal t =
    match t with
    | Term.Compound(symbol, parts) when isSum symbol || isWord symbol ->
        parts |> List.collect (normal >> partsOf symbol) |> total symbol |> Option.get
    | Term.Compound("k" | "m" | "n" as symbol, parts) ->
        parts |> List.map normal |> List.filter (isUnit symbol >> not) |> total symbol |> Option.get
    | Term.Compound(symbol, parts) -> Term.Compound(symbol, List.map normal parts)
    | _ -> t

let equal left right = normal left = normal right

/// `left` and `right` have two greatest common subsorts. The unit `e` is a `left`, so other sorts are had by collapsing.
let sorts = [ "top"; "left"; "right"; "one"; "two" ]

let private isBelow lower upper =
    lower = upper
    || upper = "top"
    || (lower = "one" || lower = "two") && (upper = "left" || upper = "right")

let private profiles = [
    yield! [ "a", [], "one"; "b", [], "two"; "c", [], "right"; "e", [], "left"; "z", [], "top" ]
    yield! [ "h", [ "top" ], "top"; "h", [ "left" ], "one" ]
    yield! [
        "p", [ "left"; "top" ], "left"
        "k", [ "left"; "right" ], "two"
        "s", [ "right"; "right" ], "right"
    ]
    for symbol in [ "u"; "l"; "m"; "n" ] -> symbol, [ "left"; "left" ], "left"
    for symbol in [ "k"; "p"; "u"; "s"; "l"; "m"; "n" ] -> symbol, [ "top"; "top" ], "top"
]

/// The same axioms over that signature. A variable has its sort in its name.
let sortedAxioms =
    let ordered =
        List.allPairs sorts sorts
        |> List.filter (fun (lower, upper) -> lower <> upper && isBelow lower upper)
        |> List.fold
            (fun larger (lower, upper) -> Theory.declareSubsort lower upper larger)
            (Theory.declareSorts sorts axioms)
    profiles
    |> List.fold (fun larger (symbol, domain, range) -> Theory.declareProfile symbol domain range larger) ordered

let private sortOfName (x: LogicalVar) = Array.tryItem 1 (x.Name.Split '@')

/// Every sort that a term has, as it is written.
let rec private sortsOf t =
    let over symbol (arguments: string list list) =
        let takes domain = List.forall2 List.contains domain arguments
        let ranges = [
            for other, domain, range in profiles do
                if other = symbol && (takes domain || commutes symbol && takes (List.rev domain)) then
                    range
        ]
        sorts |> List.filter (fun sort -> ranges |> List.exists (fun range -> isBelow range sort))
    match t with
    | Term.Variable x -> sorts |> List.filter (fun sort -> sortOfName x |> Option.exists (fun own -> isBelow own sort))
    | Term.Compound(symbol, ([] | [ _ ] as parts)) -> over symbol (List.map sortsOf parts)
    | Term.Compound(symbol, parts) ->
        parts |> List.map sortsOf |> List.reduce (fun left right -> over symbol [ left; right ])
    | _ -> []

let leastSort t =
    let all = sortsOf (normal t)
    all |> List.find (fun sort -> List.forall (isBelow sort) all)

/// Whether the variable may stand for the term. One with no sort in its name stands for any.
let accepts x t =
    sortOfName x |> Option.forall (fun sort -> List.contains sort (sortsOf (normal t)))

let private splits parts =
    let share found (part, count) = [
        for mine, rest in found do
            for taken in 0..count -> List.replicate taken part @ mine, List.replicate (count - taken) part @ rest
    ]
    List.countBy id parts |> List.fold share [ [], [] ]

/// A term with one of these symbols is one part of a sum in every instance.
let private isOnePart t =
    match t with
    | Term.Compound(("f" | "g" | "h" | "k"), _) -> true
    | _ -> false

/// The ways to give the first of the patterns some parts of the subject, and the others the rest.
let private divisions symbol first parts =
    if isWord symbol then
        [ for length in 0 .. List.length parts -> List.splitAt length parts ]
    elif isOnePart first then
        parts |> List.mapi (fun place part -> [ part ], List.removeAt place parts) |> List.distinctBy fst
    else
        splits parts

/// Every matcher, perhaps more than once. The subjects are in normal form.
let rec private solve bound pairs =
    match pairs with
    | [] -> Seq.singleton bound
    | (Term.Variable x, subject) :: rest ->
        match Map.tryFind x bound with
        | Some value -> if value = subject then solve bound rest else Seq.empty
        | None -> if accepts x subject then solve (Map.add x subject bound) rest else Seq.empty
    | (Term.Compound(symbol, patterns), subject) :: rest when isSum symbol || isWord symbol ->
        let ordered = if isSum symbol then List.sortBy (isOnePart >> not) patterns else patterns
        let tail = if ordered.Length = 2 then ordered[1] else Term.Compound(symbol, ordered.Tail)
        divisions symbol ordered.Head (partsOf symbol subject)
        |> Seq.collect (fun (mine, left) ->
            match total symbol mine, total symbol left with
            | Some mine, Some left -> solve bound ((ordered.Head, mine) :: (tail, left) :: rest)
            | _ -> Seq.empty)
    | (Term.Compound(symbol, parts), subject) :: rest ->
        [
            match subject with
            | Term.Compound(other, subjects) when symbol = other && parts.Length = subjects.Length ->
                subjects
                if commutes symbol then List.rev subjects
            | _ -> ()
            if units.ContainsKey symbol then
                yield! [ [ subject; units[symbol] ]; [ units[symbol]; subject ] ]
        ]
        |> Seq.collect (fun subjects -> solve bound (List.zip parts subjects @ rest))
    | _ -> Seq.empty

let matchers pairs =
    solve Map.empty [ for pattern, subject in pairs -> normal pattern, normal subject ]

let subsumes variables (general: Subst<Term>) (special: Subst<Term>) =
    not (Seq.isEmpty (matchers [ for x in variables -> general[x], special[x] ]))
