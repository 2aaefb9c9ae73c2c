namespace Mgu.Core.Rewriting

/// What a `Machine` does next. It keeps normal forms on a stack, so a term's code is its children's, and then one step.
type internal Operation =
    /// Pushes the slot `Operand`.
    | Push = 0
    /// Replaces `Arity` values by the term over them, like the template `Operand`. No rule has its symbol.
    | Make = 1
    /// The same for a symbol that has rules, which are tried.
    | Call = 2
    /// A `Call` that ends its code, and so takes the place of the current call.
    | TailCall = 3
    /// Copies the top value into the slot `Operand`.
    | Keep = 4
    /// Pushes the normal form of the ground term `Operand`. The first time, it runs the code at `Symbol`, and then the
    /// `Remember` that follows.
    | Constant = 5
    | Remember = 6
    /// Tries the rules at the root of the top value, which is part of a sum or a word, and so may not be normal there.
    | Reduce = 7
    /// Takes two values. If they differ, the rule fails, and the next match is tried.
    | Same = 8
    | Differ = 9
    /// The conditions of the rule `Operand` hold.
    | Commit = 10
    /// Goes on with the code of the term that the function of the rule `Operand` gives.
    | Compute = 11
    /// Drops the code and the templates from `Operand` and `Symbol` on, after the next instruction has been read.
    | Release = 12
    | Return = 13

[<Struct; NoEquality; NoComparison>]
type internal Instruction = {
    Operation: Operation
    Operand: int
    Symbol: int
    Arity: int
} with

    static member Of(operation: Operation, operand: int) : Instruction = {
        Operation = operation
        Operand = operand
        Symbol = 0
        Arity = 0
    }

/// The code of one term, with the terms whose operators it builds. Its templates count from 0.
[<NoEquality; NoComparison>]
type internal Program<'Template> = { Code: Instruction[]; Templates: 'Template[]; SlotCount: int }

/// What a machine knows of a rule.
[<NoEquality; NoComparison>]
type internal RuleCode = {
    /// Where its code starts.
    Entry: int
    /// The slots hold its variables, then what it leaves alone of a sum or a word, then subterms that it repeats.
    VariableCount: int
    SlotCount: int
    /// Whether its left side holds a symbol with axioms, or declared sorts, so that the automaton cannot decide alone.
    NeedsMatcher: bool
    /// Whether it has guards, or variables of a sort that some terms lack.
    IsWatched: bool
    IsConditional: bool
}

/// The rules of a set as code, whatever the type of its terms.
[<NoEquality; NoComparison>]
type internal RuleBook = {
    Rules: RuleCode[]
    Code: Instruction[]
    /// The automaton of each symbol of the alphabet, and of all others; null if no rule can apply there.
    Starts: RuleState[]
    ConstantCount: int
    /// The most registers and slots that any call needs.
    Room: int
} with

    /// False too for a number that is not in the alphabet, as those of a variable and of an arena's own symbols are.
    member book.HasRules(symbol: int) : bool =
        uint32 symbol < uint32 book.Starts.Length && not (isNull book.Starts[symbol])
