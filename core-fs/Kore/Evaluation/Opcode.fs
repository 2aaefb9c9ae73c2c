namespace Mgu.Core.Kore

open Mgu.Core.Rewriting

/// A constant, or else the value in a slot of the current frame.
[<Struct; NoEquality; NoComparison>]
type internal Operand = {
    Slot: int
    Constant: Value
} with

    static member In(slot: int) : Operand = { Slot = slot; Constant = null }
    static member Of(constant: Value) : Operand = { Slot = -1; Constant = constant }

    /// `frame` is the first slot of the clause.
    member inline operand.Read(slots: Value[], frame: int) : Value =
        if operand.Slot < 0 then operand.Constant else slots[frame + operand.Slot]

/// A step of matching: it looks at the value in a slot, and may put parts of it into others. On a symbolic value it may
/// pass under an assumption, and a part that it cannot find is then `Make.unknown`.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Probe =
    /// It has this head, and its arguments go into the slots from `first` on.
    | Open of head: Head * first: int
    | HasSort of carrier: Carrier
    | Same of other: Operand
    | IsConcrete
    /// The pattern cannot be matched one way.
    | Undecidable
    /// The map or set has room for so many elements, and if `isExact` no more.
    | Count of elements: int * isExact: bool
    /// The map or set has an element with this key.
    | Take of key: Operand * target: int
    | Without of element: int * target: int
    /// The list has so many elements at its ends, which go into the slots from `first` on.
    | Ends of front: int * back: int * first: int
    | Between of front: int * back: int * target: int
    | Item of index: Operand * target: int

/// The instructions that rules, equations and terms are compiled to. Each slot is written once on any way through.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Opcode =
    | Match of subject: int * probe: Probe
    /// Takes each element of a map or set in turn: the machine comes back here when something later fails.
    | Choose of table: int * target: int
    | Require of condition: Operand
    /// The left side has matched and its conditions have passed.
    | Commit
    | Build of head: Head * arguments: Operand[] * target: int
    /// `isLast` says that the call's value is its caller's, unless a condition on the way to it was undecided.
    | Call of callee: Callee * arguments: Operand[] * target: int * isLast: bool
    /// Copies a condition, or gives its truth value if the assumptions decide it.
    | Decide of condition: Operand * target: int
    /// Starts an operand that is not needed if the condition has one of the facts, in which case it goes on at `after`.
    /// Under a condition that is no truth value, the operand is evaluated speculatively.
    | Guard of condition: Operand * skipping: Facts * after: int
    | Unguard of condition: Operand
    /// Ends a lazy hook.
    | Select of head: Head * operands: Operand[] * target: int
    | Connect of head: Head * operands: Operand[] * target: int
    | Fresh of variable: Value * target: int
    | Return of result: Operand

/// One alternative of a rule or an equation, or a term to evaluate. Its arguments come in the first slots.
and [<NoEquality; NoComparison>] internal Clause = {
    Operations: Opcode[]
    Slots: int
    Priority: int
    /// The number of its rule.
    Source: int
}

/// Clauses by priority and then as written, under an automaton that rules out most of them at once.
and [<NoEquality; NoComparison>] internal Clauses = { All: Clause[]; Start: RuleState; Everything: Survivor[] }

/// A function, or a constructor with equations.
and [<NoEquality; NoComparison>] internal Callee = { Head: Head; Hook: Hook option; Equations: Lazy<Clauses> option }
