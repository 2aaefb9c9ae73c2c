namespace Mgu.Core.Kore

/// Why two patterns do not unify.
[<RequireQualifiedAccess>]
type ClashKind =
    /// Their constructors or values differ.
    | Heads
    /// No value has both their sorts.
    | Sorts
    /// A variable would have to contain itself beneath constructors.
    | Cycle
    /// One collection has more elements than the other can hold.
    | Sizes
    /// The left one is an element that no element of the right unifies with.
    | LeftElement
    /// The right one is an element that no element of the left unifies with.
    | RightElement
    /// They are two elements of one map or set, with the same key.
    | RepeatedKey
    /// One of them is `\bottom`, a predicate that is false, or the negation of a pattern that matches the other.
    | Bottom
    /// One of them applies a function that cannot have the other as its value.
    | Function
    /// There are several ways to unify them, and each fails.
    | Alternatives

/// What becomes of one pair of terms.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Action =
    /// They unify with no more said.
    | Discharge
    /// They do not unify, because of these two terms.
    | Fail of kind: ClashKind * left: KoreTerm * right: KoreTerm
    /// A free variable takes a value.
    | Bind of variable: KoreTerm * value: KoreTerm
    /// They unify exactly when all of these pairs do.
    | Decompose of pairs: (KoreTerm * KoreTerm)[]
    /// Unification cannot decide: their equation stays as a constraint.
    | Constrain
    /// They are maps or sets: their equation waits for AC unification.
    | AcEquation

/// The priorities of the queue, most urgent first.
[<RequireQualifiedAccess>]
type internal Priority =
    | Deterministic
    /// If-then-else, and equality with `false`.
    | Recursive
    /// Maps, sets and whatever else branches.
    | Nondeterministic

/// What the rules make of one pair.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Decision =
    | Act of action: Action
    /// Ask again when no deterministic pair is left.
    | Later
    /// The unifiers are those of all the alternatives. `width` is a guess at how many of these there are.
    | Fork of width: int64 * alternatives: seq<Action>

/// Two terms to unify, and how they came up. `Left` always comes from the left side of the problem.
[<Sealed>]
type internal QueuedPair
    (left: KoreTerm, right: KoreTerm, parent: QueuedPair option, through: KoreTerm option, place: int, covered: bool) =
    member _.Left: KoreTerm = left
    member _.Right: KoreTerm = right
    member _.Parent: QueuedPair option = parent
    member val Depth: int = if parent.IsSome then parent.Value.Depth + 1 else 0
    /// The application that the parent was taken apart at, if there is one.
    member _.Through: KoreTerm option = through
    /// Which of the parent's pairs this is.
    member _.Place: int = place
    /// Whether it lies within an equation between maps or sets, whose definedness implies its own.
    member _.Covered: bool = covered

/// Whether something holds: in no instance, perhaps in some, or in all. The cases are in rising order.
[<RequireQualifiedAccess>]
type internal Certainty =
    | Never
    | Maybe
    | Always

[<RequireQualifiedAccess>]
module internal Decision =
    let fail (kind: ClashKind) (left: KoreTerm) (right: KoreTerm) : Decision =
        Decision.Act(Action.Fail(kind, left, right))
    let decompose (pairs: (KoreTerm * KoreTerm)[]) : Decision = Decision.Act(Action.Decompose pairs)
    let constrain: Decision = Decision.Act Action.Constrain
    let discharge: Decision = Decision.Act Action.Discharge

    /// One decomposition for each choice, which is no fork unless there are several.
    let among (choices: 'Choice[]) (pairs: 'Choice -> (KoreTerm * KoreTerm)[]) (otherwise: Decision) : Decision =
        match choices with
        | [||] -> otherwise
        | [| single |] -> decompose (pairs single)
        | _ -> Decision.Fork(choices.LongLength, choices |> Seq.map (pairs >> Action.Decompose))

[<RequireQualifiedAccess>]
module internal Sides =
    /// Puts a pair back in the problem's order, for a rule that was written for one order alone.
    let orient (swapped: bool) (first: KoreTerm, second: KoreTerm) : KoreTerm * KoreTerm =
        if swapped then second, first else first, second
