/// Unifies through connectives, if-then-else and the hooks of equality.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.Logic

open System.Collections.Generic
open Mgu.Core

/// How many unifiers `matches` looks through for one that covers every instance.
[<Literal>]
let private UnifiersSearched = 256

/// The term with a fresh variable for each outermost connective, and the pairs that define those variables.
/// A connective may match many values, so it must be named before it is bound to a variable or used twice.
let private purify (context: Context) (root: KoreTerm) : KoreTerm * (KoreTerm * KoreTerm)[] =
    let named = ResizeArray<KoreTerm * KoreTerm>()
    let visit (term: KoreTerm) =
        context.Meter.Spend 1
        if term.Kind.IsConnective then
            let variable = context.Store.Fresh term.Sort
            named.Add(term, variable)
            Visit.Done variable
        elif term.Has Traits.Connectives then
            let before = Build.parts Traits.Connectives term
            Visit.Needs(before, Build.rebuild term before >> Visit.Done)
        else
            Visit.Done term
    let plain = Tree.fold visit root
    plain, named.ToArray()

let private opposite (certainty: Certainty) : Certainty =
    match certainty with
    | Certainty.Never -> Certainty.Always
    | Certainty.Maybe -> Certainty.Maybe
    | Certainty.Always -> Certainty.Never

/// Whether a pattern matches the value of a term that has no connective, wherever that term is defined. Both are
/// resolved. It always does if some unifier binds nothing but the variables of the pattern's own `\exists`.
let private matches (context: Context) (pattern: KoreTerm) (term: KoreTerm) : Certainty =
    let granted =
        lazy HashSet(context.Aside term term |> Option.defaultValue Seq.empty |> Seq.collect _.Conditions)
    // A function in the pattern may be undefined where the term is not. Without one, the conditions are the term's.
    let covers (unifier: SideUnifier) =
        unifier.IsGeneral
        && (not (pattern.Has Traits.Functions) || granted.Value.IsSupersetOf unifier.Conditions)
    match context.Aside pattern term with
    | None -> Certainty.Maybe
    | Some unifiers ->
        use found = (Seq.truncate UnifiersSearched unifiers).GetEnumerator()
        let mutable certainty = Certainty.Never
        while not certainty.IsAlways && found.MoveNext() do
            certainty <- if covers found.Current then Certainty.Always else Certainty.Maybe
        certainty

/// Whether a predicate holds, as far as unification can tell.
let private truth (context: Context) (predicate: KoreTerm) : Certainty =
    let atom (term: KoreTerm) =
        let operands = term.Arguments |> Array.map context.Store.Resolve
        let isPlain (operand: KoreTerm) = not (operand.Has(Traits.Connectives ||| Traits.Partial))
        match term.Name with
        | Connective.Top -> Certainty.Always
        | Connective.Bottom -> Certainty.Never
        | Connective.Equality when operands[0].Is operands[1] -> Certainty.Always
        | Connective.Equality when Array.forall isPlain operands -> context.Compare operands[0] operands[1]
        | Connective.In when isPlain operands[0] -> matches context operands[1] operands[0]
        | Connective.Ceil when isPlain operands[0] -> Certainty.Always
        | Connective.Ceil when operands[0].Has Traits.Undefined -> Certainty.Never
        | _ -> Certainty.Maybe
    let visit (term: KoreTerm) =
        context.Meter.Spend 1
        match term.Name with
        | Connective.Not -> Visit.Needs(term.Arguments, Array.head >> opposite >> Visit.Done)
        | Connective.And -> Visit.Needs(term.Arguments, Array.min >> Visit.Done)
        | Connective.Or -> Visit.Needs(term.Arguments, Array.max >> Visit.Done)
        | _ -> Visit.Done(atom term)
    Tree.fold visit predicate

/// A connective against a term that has none. A negation waits for the deterministic pairs, and one that is still in
/// doubt is a constraint, so it is decided again whenever a variable of either side is bound.
let private connective
    (context: Context)
    (priority: Priority)
    (swapped: bool)
    (term: KoreTerm)
    (other: KoreTerm)
    : Decision =
    let against (operand: KoreTerm) = Sides.orient swapped (operand, other)
    let fails = against term ||> Decision.fail ClashKind.Bottom
    let holds (certainty: Certainty) =
        match certainty with
        | Certainty.Always -> Decision.discharge
        | Certainty.Never -> fails
        | Certainty.Maybe -> Decision.constrain
    match term.Name with
    | Connective.And -> Decision.decompose (Array.map against term.Arguments)
    | _ when term.Has Traits.Predicate -> holds (truth context term)
    | Connective.Not when term.Arguments[0].IsConnective Connective.Not ->
        Decision.decompose (Array.map against term.Arguments[0].Arguments)
    | Connective.Not when priority.IsDeterministic -> Decision.Later
    | Connective.Not ->
        let resolve = context.Store.Resolve
        holds (opposite (matches context (resolve term.Arguments[0]) (resolve other)))
    | Connective.Or -> Decision.among term.Arguments (fun operand -> [| against operand |]) fails
    | Connective.Exists ->
        let witness = term.Arguments[0], context.Store.Fresh term.Arguments[0].Sort
        Decision.decompose [| against (Traverse.substitution context.Meter [ witness ] term.Arguments[1]) |]
    | _ -> Decision.constrain

/// Decides a pair that holds a connective, and that does not have one injective symbol on both sides.
let decide (context: Context) (priority: Priority) (left: KoreTerm) (right: KoreTerm) : Decision =
    let onRight (pairs: (KoreTerm * KoreTerm)[]) = pairs |> Array.map (Sides.orient true)
    if left.Kind.IsConnective && not (right.Has Traits.Connectives) then
        connective context priority false left right
    elif right.Kind.IsConnective && not (left.Has Traits.Connectives) then
        connective context priority true right left
    else
        let first, lefts = purify context left
        let second, rights = purify context right
        // A root that was named goes last, so that its operands meet the other side and not a variable.
        let isRoot (term: KoreTerm, _) = Identity.same term left || Identity.same term right
        let (leftRoot, leftInner), (rightRoot, rightInner) =
            Array.partition isRoot lefts, Array.partition isRoot rights
        Decision.decompose (
            Array.concat [ leftInner; onRight rightInner; [| first, second |]; leftRoot; onRight rightRoot ]
        )

/// If-then-else forks on its condition.
let conditional (swapped: bool) (term: KoreTerm) (other: KoreTerm) : Decision =
    let condition = term.Arguments[0]
    let branch (holds: bool) =
        [| condition, Build.boolean holds condition.Sort; term.Arguments[if holds then 1 else 2], other |]
        |> Array.map (Sides.orient swapped)
        |> Action.Decompose
    Decision.Fork(2L, Seq.map branch [ true; false ])

/// Whether the term is an equality or a disequality, and the other a Boolean that it is to have as its value.
let isTest (term: KoreTerm) (other: KoreTerm) : bool =
    (term.Plays SymbolRole.Equal || term.Plays SymbolRole.NotEqual)
    && other.Kind.IsValue
    && (other.Name = "true" || other.Name = "false")

/// Operands that are to be equal unify. Those that are to differ are unified on the side, to see whether they can.
let test (context: Context) (priority: Priority) (swapped: bool) (term: KoreTerm) (other: KoreTerm) : Decision =
    let first, second = term.Arguments[0], term.Arguments[1]
    if term.Plays SymbolRole.Equal = (other.Name = "true") then
        Decision.decompose [| first, second |]
    elif priority.IsDeterministic then
        Decision.Later
    else
        match context.Compare (context.Store.Resolve first) (context.Store.Resolve second) with
        | Certainty.Never -> Decision.discharge
        | Certainty.Always -> Sides.orient swapped (term, other) ||> Decision.fail ClashKind.Function
        | Certainty.Maybe -> Decision.constrain
