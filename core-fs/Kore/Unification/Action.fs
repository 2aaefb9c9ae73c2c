namespace Mgu.Core.Kore

/// Why two terms do not unify.
type internal Cause =
    /// Their constructors or values differ.
    | Heads = 0
    /// No term has both sorts.
    | Sorts = 1
    /// A variable would have to contain itself beneath constructors.
    | Cycle = 2
    /// One collection has more elements than the other can hold.
    | Sizes = 3
    /// The left term is an element that no element of the right unifies with.
    | LeftElement = 4
    /// The right term is an element that no element of the left unifies with.
    | RightElement = 5
    /// They are two elements of one map or set, with the same key.
    | RepeatedKey = 6
    /// One of them is `\bottom`, or a predicate that is false.
    | Bottom = 7
    /// One of them applies a function that cannot have the other as its value.
    | Function = 8
    /// There are several ways to unify them, and each fails.
    | Alternatives = 9

/// What becomes of one pair of terms.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Action =
    /// They unify with no more said.
    | Discharge
    /// They do not unify, because of these two terms.
    | Fail of cause: Cause * left: Term * right: Term
    /// A free variable takes a value.
    | Bind of variable: Term * value: Term
    /// They unify exactly when all of these pairs do.
    | Decompose of pairs: (Term * Term)[]
    /// Unification cannot decide: their equation stays as a constraint.
    | Constrain
    /// They are maps or sets: their equation waits for AC unification.
    | AcEquation

/// The priorities of the queue, most urgent first.
type internal Level =
    | Deterministic = 0
    /// If-then-else, and equality with `false`.
    | Recursive = 1
    /// Maps, sets and whatever else branches.
    | Nondeterministic = 2

/// What the rules make of one pair.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Decision =
    | Act of action: Action
    /// Ask again at the recursive level.
    | Later
    /// The unifiers are those of all the alternatives. `width` is a guess at how many of these there are.
    | Fork of width: int64 * alternatives: seq<Action>

/// Two terms to unify, and how they came up. `Left` always comes from the left side of the problem.
[<ReferenceEquality>]
type internal Pair = {
    Left: Term
    Right: Term
    Parent: Pair option
    Depth: int
    /// The application that the parent was taken apart at, if there is one.
    Through: Term option
    /// Which of the parent's pairs this is.
    Place: int
    /// Whether it lies within an equation between maps or sets, whose definedness implies its own.
    Covered: bool
}

/// What a unification on the side has found out about two terms.
type internal Verdict =
    | Never = 0
    | Maybe = 1
    | Always = 2

[<RequireQualifiedAccess>]
module internal Decide =
    let fail (cause: Cause) (left: Term) (right: Term) : Decision = Decision.Act(Action.Fail(cause, left, right))
    let decompose (pairs: (Term * Term)[]) : Decision = Decision.Act(Action.Decompose pairs)
    let constrain: Decision = Decision.Act Action.Constrain
    let discharge: Decision = Decision.Act Action.Discharge

    /// One decomposition for each choice, which is no fork unless there are several.
    let among (choices: 'Choice[]) (pairs: 'Choice -> (Term * Term)[]) (otherwise: Decision) : Decision =
        match choices with
        | [||] -> otherwise
        | [| single |] -> decompose (pairs single)
        | _ -> Decision.Fork(choices.LongLength, choices |> Seq.map (pairs >> Action.Decompose))

    /// Puts a pair back in the problem's order, for a rule that was written for one order alone.
    let orient (swapped: bool) (first: Term, second: Term) : Term * Term =
        if swapped then second, first else first, second
