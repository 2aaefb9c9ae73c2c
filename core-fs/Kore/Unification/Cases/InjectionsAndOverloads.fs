/// Unifies over the subsort order and the families of overloads.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.InjectionsAndOverloads

open Mgu.Core

let private isOverloaded (term: KoreTerm) : bool = term.Plays SymbolRole.Overload

/// The pairs that make two terms one value of a sort that is below both of theirs.
let private meetIn (context: Context) (sort: Sort) (left: KoreTerm) (right: KoreTerm) : (KoreTerm * KoreTerm)[] =
    let signature, shared = context.Signature, context.Store.Fresh sort
    [| left, signature.Inject(left.Sort, shared); signature.Inject(right.Sort, shared), right |]

/// Two members of a family are equal where their arguments are, as those of a member above both or below both.
let private overloads (context: Context) (left: KoreTerm) (right: KoreTerm) : Decision =
    let order = context.Signature.Overloads
    let inject (sort: Sort) (term: KoreTerm) = context.Signature.Inject(sort, term)
    let through (lower: KoreSymbol) =
        Array.map3 (meetIn context) lower.Arguments left.Arguments right.Arguments |> Array.concat
    match order.Above left.Symbol |> Array.tryFind (fun upper -> order.IsBelow(right.Symbol, upper)) with
    | Some upper ->
        let lift (term: KoreTerm) = Array.map2 inject upper.Arguments term.Arguments
        Decision.decompose (Array.zip (lift left) (lift right))
    | None ->
        let lowers = order.GreatestBelow(left.Symbol, right.Symbol)
        Decision.among lowers through (Decision.fail ClashKind.Heads left right)

/// A variable whose sort is too small for an overloaded term becomes each greatest member of the family that fits.
let private narrow (context: Context) (left: KoreTerm) (right: KoreTerm) : Decision =
    let overloaded, other = Sides.orient (isOverloaded right.Bare) (left.Bare, right.Bare)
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
    if left.IsFunction && right.IsFunction && common.Length > 0 then
        Decision.constrain
    else
        Decision.among common (fun sort -> meetIn context sort left right) (Decision.fail ClashKind.Sorts left right)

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
    elif isOverloaded first || isOverloaded second then
        narrow context left right
    elif first.IsRigid || second.IsRigid then
        Decision.fail ClashKind.Sorts left right
    else
        unrelated context first second
