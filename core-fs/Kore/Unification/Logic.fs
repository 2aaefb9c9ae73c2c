/// Unifies through connectives, if-then-else and the hooks of equality.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.Logic

open Mgu.Core
open Mgu.Core.Kore

/// The term with a fresh variable for each outermost connective, and the pairs that define those variables.
/// A connective may match many values, so it must be named before it is bound to a variable or used twice.
let private purify (context: Context) (root: Term) : Term * (Term * Term)[] =
    let named = ResizeArray<Term * Term>()
    let visit (term: Term) =
        context.Meter.Spend 1
        if term.Kind = Kind.Connective then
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

let private opposite (verdict: Verdict) : Verdict = enum (int Verdict.Always - int verdict)

/// Whether a predicate holds, as far as unification can tell.
let private truth (context: Context) (predicate: Term) : Verdict =
    let atom (term: Term) =
        let operands = term.Arguments |> Array.map context.Store.Resolve
        let isPlain (operand: Term) = not (operand.Has(Traits.Connectives ||| Traits.Doubt))
        match term.Name with
        | Connective.Top -> Verdict.Always
        | Connective.Bottom -> Verdict.Never
        | Connective.Equality when operands[0].Is operands[1] -> Verdict.Always
        | Connective.Equality when Array.forall isPlain operands -> context.Compare operands[0] operands[1]
        | Connective.Ceil when isPlain operands[0] -> Verdict.Always
        | Connective.Ceil when operands[0].Has Traits.Undefined -> Verdict.Never
        | _ -> Verdict.Maybe
    let visit (term: Term) =
        context.Meter.Spend 1
        match term.Name with
        | Connective.Not -> Visit.Needs(term.Arguments, Array.head >> opposite >> Visit.Done)
        | Connective.And -> Visit.Needs(term.Arguments, Array.min >> Visit.Done)
        | Connective.Or -> Visit.Needs(term.Arguments, Array.max >> Visit.Done)
        | _ -> Visit.Done(atom term)
    Tree.fold visit predicate

/// A connective against a term that has none.
let private connective (context: Context) (swapped: bool) (term: Term) (other: Term) : Decision =
    let against (operand: Term) = Decide.orient swapped (operand, other)
    let fails = against term ||> Decide.fail Cause.Bottom
    match term.Name with
    | Connective.And -> Decide.decompose (Array.map against term.Arguments)
    | _ when term.Has Traits.Predicate ->
        match truth context term with
        | Verdict.Always -> Decide.discharge
        | Verdict.Never -> fails
        | _ -> Decide.constrain
    | Connective.Or -> Decide.among term.Arguments (fun operand -> [| against operand |]) fails
    | Connective.Exists ->
        let witness = term.Arguments[0], context.Store.Fresh term.Arguments[0].Sort
        Decide.decompose [| against (Traverse.substitution context.Meter [ witness ] term.Arguments[1]) |]
    | _ -> Decide.constrain

/// Decides a pair that holds a connective, and that does not have one injective symbol on both sides.
let decide (context: Context) (left: Term) (right: Term) : Decision =
    let onRight (pairs: (Term * Term)[]) = pairs |> Array.map (Decide.orient true)
    if left.Kind = Kind.Connective && not (right.Has Traits.Connectives) then
        connective context false left right
    elif right.Kind = Kind.Connective && not (left.Has Traits.Connectives) then
        connective context true right left
    else
        let first, lefts = purify context left
        let second, rights = purify context right
        // A root that was named goes last, so that its operands meet the other side and not a variable.
        let isRoot (term: Term, _) = Tree.same term left || Tree.same term right
        let (leftRoot, leftInner), (rightRoot, rightInner) =
            Array.partition isRoot lefts, Array.partition isRoot rights
        Decide.decompose (
            Array.concat [ leftInner; onRight rightInner; [| first, second |]; leftRoot; onRight rightRoot ]
        )

/// If-then-else forks on its condition.
let conditional (swapped: bool) (term: Term) (other: Term) : Decision =
    let condition = term.Arguments[0]
    let branch (holds: bool) =
        [| condition, Build.boolean holds condition.Sort; term.Arguments[if holds then 1 else 2], other |]
        |> Array.map (Decide.orient swapped)
        |> Action.Decompose
    Decision.Fork(2L, Seq.map branch [ true; false ])

/// Whether the term is an equality or a disequality, and the other a Boolean that it is to have as its value.
let isTest (term: Term) (other: Term) : bool =
    (term.Plays Role.Equal || term.Plays Role.NotEqual)
    && other.Kind = Kind.Value
    && (other.Name = "true" || other.Name = "false")

/// Operands that are to be equal unify. Those that are to differ are unified on the side, to see whether they can.
let test (context: Context) (level: Level) (swapped: bool) (term: Term) (other: Term) : Decision =
    let first, second = term.Arguments[0], term.Arguments[1]
    if term.Plays Role.Equal = (other.Name = "true") then
        Decide.decompose [| first, second |]
    elif level = Level.Deterministic then
        Decision.Later
    else
        match context.Compare (context.Store.Resolve first) (context.Store.Resolve second) with
        | Verdict.Never -> Decide.discharge
        | Verdict.Always -> Decide.orient swapped (term, other) ||> Decide.fail Cause.Function
        | _ -> Decide.constrain
