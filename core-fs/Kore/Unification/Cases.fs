/// Chooses the action for a pair of terms.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.Cases

open Mgu.Core.Kore

let private bind (context: Context) (left: Term) (right: Term) : Decision =
    let store = context.Store
    let bindsLeft =
        left.Kind = Kind.Variable && (right.Kind <> Kind.Variable || store.Rank left <= store.Rank right)
    let variable, value = Decide.orient (not bindsLeft) (left, right)
    match store.Occurs(variable, value) with
    | Occurrence.Absent -> Decision.Act(Action.Bind(variable, value))
    | Occurrence.Rigid -> Decide.fail Cause.Cycle left right
    | _ -> Decide.constrain

/// Whether both apply one injective symbol.
let shareInjectiveHead (left: Term) (right: Term) : bool =
    (left.Kind = Kind.Element || (left.Kind = Kind.Application && left.Symbol.IsInjective))
    && left.HasHeadOf right

let private collections (context: Context) (level: Level) (left: Term) (right: Term) : Decision =
    let built, other = Decide.orient (not left.IsCollection) (left, right)
    if not (other.IsCollection || other.IsFunction) then
        Decide.fail Cause.Heads left right
    elif built.Symbol.Collection.Value.IsList then
        Lists.decide context built.Symbol left right
    elif level = Level.Nondeterministic then
        Bags.decide context built.Symbol left right
    else
        Decision.Act Action.AcEquation

/// Neither term is a variable or holds a connective, and their heads are not one injective symbol.
let private applications (context: Context) (level: Level) (left: Term) (right: Term) : Decision =
    if left.Plays Role.IfThenElse || right.Plays Role.IfThenElse then
        if level = Level.Deterministic then Decision.Later
        elif left.Plays Role.IfThenElse then Logic.conditional false left right
        else Logic.conditional true right left
    elif Logic.isTest left right then
        Logic.test context level false left right
    elif Logic.isTest right left then
        Logic.test context level true right left
    elif left.IsFunction && not right.IsCollection || right.IsFunction && not left.IsCollection then
        Decide.constrain
    elif left.Kind = Kind.Injection || right.Kind = Kind.Injection then
        Injections.decide context left right
    elif left.IsCollection || right.IsCollection then
        collections context level left right
    else
        Decide.fail Cause.Heads left right

/// Decides two terms of one sort, whose heads the store has resolved.
let decide (context: Context) (level: Level) (left: Term) (right: Term) : Decision =
    let either (traits: Traits) = left.Has traits || right.Has traits
    if not (either (Traits.Connectives ||| Traits.Undefined)) && left.Is right then
        Decide.discharge
    elif shareInjectiveHead left right then
        Decide.decompose (Array.zip left.Arguments right.Arguments)
    elif either Traits.Connectives then
        Logic.decide context left right
    elif left.Has Traits.Undefined then
        Decision.Act(Collections.undefined left right)
    elif right.Has Traits.Undefined then
        Decision.Act(Collections.undefined right left)
    elif left.Kind = Kind.Variable || right.Kind = Kind.Variable then
        bind context left right
    else
        applications context level left right
