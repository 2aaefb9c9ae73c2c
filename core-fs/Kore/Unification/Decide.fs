/// Chooses the action for a pair of terms. The specification's cases are here, or in the folder `Cases`.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.Decide

let private bind (context: Context) (left: KoreTerm) (right: KoreTerm) : Decision =
    let store = context.Store
    let bindsLeft =
        left.Kind.IsVariable && (not right.Kind.IsVariable || store.Rank left <= store.Rank right)
    let variable, value = Sides.orient (not bindsLeft) (left, right)
    match store.Occurs(variable, value) with
    | Occurrence.Absent -> Decision.Act(Action.Bind(variable, value))
    | Occurrence.Rigid -> Decision.fail ClashKind.Cycle left right
    | Occurrence.Flexible when value.Kind.IsList -> Lists.cyclic context value.Symbol left right
    | Occurrence.Flexible -> Decision.constrain

/// Whether both apply one injective symbol.
let shareInjectiveHead (left: KoreTerm) (right: KoreTerm) : bool =
    (left.Kind.IsElement || (left.Kind.IsApplication && left.Symbol.IsInjective))
    && left.HasHeadOf right

let private collections (context: Context) (priority: Priority) (left: KoreTerm) (right: KoreTerm) : Decision =
    let built, other = Sides.orient (not left.IsCollection) (left, right)
    if not (other.IsCollection || other.IsFunction) then
        Decision.fail ClashKind.Heads left right
    elif other.Plays SymbolRole.ListUpdate then
        ListUpdates.decide context left.IsCollection other built
    elif built.Symbol.Collection.Value.IsList then
        Lists.decide context built.Symbol left right
    elif priority.IsNondeterministic then
        MapsAndSets.decide context built.Symbol left right
    else
        Decision.Act Action.AcEquation

/// Neither term is a variable or holds a connective, and their heads are not one injective symbol.
let private applications (context: Context) (priority: Priority) (left: KoreTerm) (right: KoreTerm) : Decision =
    if left.Plays SymbolRole.IfThenElse || right.Plays SymbolRole.IfThenElse then
        if priority.IsDeterministic then Decision.Later
        elif left.Plays SymbolRole.IfThenElse then Logic.conditional false left right
        else Logic.conditional true right left
    elif Logic.isTest left right then
        Logic.test context priority false left right
    elif Logic.isTest right left then
        Logic.test context priority true right left
    elif left.IsFunction && not right.IsCollection || right.IsFunction && not left.IsCollection then
        Decision.constrain
    elif left.Kind.IsInjection || right.Kind.IsInjection then
        InjectionsAndOverloads.decide context left right
    elif left.IsCollection || right.IsCollection then
        collections context priority left right
    else
        Decision.fail ClashKind.Heads left right

/// Decides two terms of one sort, whose heads the store has resolved.
let pair (context: Context) (priority: Priority) (left: KoreTerm) (right: KoreTerm) : Decision =
    let either (traits: Traits) = left.Has traits || right.Has traits
    if not (either (Traits.Connectives ||| Traits.Undefined)) && left.Is right then
        Decision.discharge
    elif shareInjectiveHead left right then
        Decision.decompose (Array.zip left.Arguments right.Arguments)
    elif either Traits.Connectives then
        Logic.decide context priority left right
    elif left.Has Traits.Undefined then
        Decision.Act(Collections.undefined left right)
    elif right.Has Traits.Undefined then
        Decision.Act(Collections.undefined right left)
    elif left.Kind.IsVariable || right.Kind.IsVariable then
        bind context left right
    else
        applications context priority left right
