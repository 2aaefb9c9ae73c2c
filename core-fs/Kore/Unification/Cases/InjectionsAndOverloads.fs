/// Unifies over the subsort order and the families of overloads.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.InjectionsAndOverloads

open Mgu.Core

let private isOverloaded (term: KoreTerm) : bool = term.Plays SymbolRole.Overload

/// Two members of a family are equal where their arguments are, as those of a member above both or below both.
let private overloads (context: Context) (left: KoreTerm) (right: KoreTerm) : Decision =
    let order = context.Signature.Overloads
    let inject (sort: Sort) (term: KoreTerm) = context.Signature.Inject(sort, term)
    let through (lower: KoreSymbol) =
        Array.zip3 lower.Arguments left.Arguments right.Arguments
        |> Array.collect (fun (sort, first, second) ->
            let shared = context.Store.Fresh sort
            [| first, inject first.Sort shared; inject second.Sort shared, second |])
    match order.Above left.Symbol |> Array.tryFind (fun upper -> order.IsBelow(right.Symbol, upper)) with
    | Some upper ->
        let lift (term: KoreTerm) = Array.map2 inject upper.Arguments term.Arguments
        Decision.decompose (Array.zip (lift left) (lift right))
    | None ->
        Decision.among
            (order.GreatestBelow(left.Symbol, right.Symbol))
            through
            (Decision.fail ClashKind.Heads left right)

/// A variable whose sort is too small for an overloaded term becomes each greatest member of the family that fits.
let private narrow
    (context: Context)
    (overloaded: KoreTerm)
    (other: KoreTerm)
    (left: KoreTerm)
    (right: KoreTerm)
    : Decision =
    let order = context.Signature.Overloads
    let fitting =
        Array.append
            (order.Above overloaded.Symbol |> Array.collect order.Below)
            (order.Below overloaded.Symbol |> Array.collect order.Above)
        |> Array.filter (fun symbol -> context.Signature.Subsorts.IsBelow(symbol.Result, other.Sort))
        |> order.Greatest
    let becomes (symbol: KoreSymbol) =
        let instance =
            Build.application symbol Array.empty symbol.Result (Array.map context.Store.Fresh symbol.Arguments)
        let binding = other, context.Signature.Inject(other.Sort, instance)
        [| Sides.orient (Identity.same other right.Bare) binding; left, right |]
    if other.IsFunction && fitting.Length > 0 then
        Decision.constrain
    else
        Decision.among fitting becomes (Decision.fail ClashKind.Sorts left right)

/// Variables or functions of unrelated sorts are equal within each greatest common subsort.
let private unrelated (context: Context) (left: KoreTerm) (right: KoreTerm) : Decision =
    let common = context.Signature.Subsorts.GreatestBelow(left.Sort, right.Sort)
    let through (sort: Sort) =
        let shared = context.Store.Fresh sort
        [|
            left, context.Signature.Inject(left.Sort, shared)
            context.Signature.Inject(right.Sort, shared), right
        |]
    if left.IsFunction && right.IsFunction && common.Length > 0 then
        Decision.constrain
    else
        Decision.among common through (Decision.fail ClashKind.Sorts left right)

/// Decides a pair of which one is an injection, and the other is an injection or is rigid.
let decide (context: Context) (left: KoreTerm) (right: KoreTerm) : Decision =
    let first, second = left.Bare, right.Bare
    let fitsIn (lower: KoreTerm) (upper: KoreTerm) =
        not upper.IsRigid && context.Signature.Subsorts.IsBelow(lower.Sort, upper.Sort)
    if first.Sort.Is second.Sort then
        Decision.decompose [| first, second |]
    elif isOverloaded first && isOverloaded second then
        overloads context first second
    elif fitsIn first second then
        Decision.decompose [| context.Signature.Inject(second.Sort, first), second |]
    elif fitsIn second first then
        Decision.decompose [| first, context.Signature.Inject(first.Sort, second) |]
    elif first.IsRigid && second.IsRigid then
        Decision.fail ClashKind.Heads left right
    elif isOverloaded first then
        narrow context first second left right
    elif isOverloaded second then
        narrow context second first left right
    elif first.IsRigid || second.IsRigid then
        Decision.fail ClashKind.Sorts left right
    else
        unrelated context first second
