namespace Mgu.Core.Kore

open System
open Mgu.Core

/// Where a call from F# enters.
[<RequireQualifiedAccess>]
module internal KoreCall =
    /// Runs an eager call under its budget.
    let run (budget: Budget option) (work: Meter -> Outcome<'Answer, 'Reason>) : Outcome<'Answer, 'Reason> =
        Meter.Run(defaultArg budget Budget.unlimited, work)

    /// Runs a call that checks patterns with no text to point into. It fails with the cause if one is ill formed.
    let checking (budget: Budget option) (work: Meter -> 'Answer) : Outcome<'Answer, string> =
        try
            run budget (work >> Solved)
        with :? SyntaxException as fault ->
            Failed fault.Message

/// One way in which two patterns are equal: under its bindings, wherever its constraints and its conditions hold.
/// Variables that it brings in are named `_1`, `_2` (in KORE, `Var'Unds'1`), skipping the problem's own.
[<Sealed; StructuredFormatDisplay("{Display}")>]
type KoreUnifier internal (signature: Signature, solution: Solution) =
    let patterns (terms: KoreTerm[]) : Pattern list = [ for term in terms -> Pattern(signature, term) ]

    /// Each bound variable with its value, in the order in which the problem has them.
    member _.Bindings: (Pattern * Pattern) list = [
        for place in 0 .. solution.Variables.Length - 1 ->
            Pattern(signature, solution.Variables[place]), Pattern(signature, solution.Values[place])
    ]

    /// The equations that unification had to leave open, and the predicates that the patterns held.
    member _.Constraints: Pattern list = patterns solution.Constraints

    /// The conditions under which the unified pattern is defined: distinct keys, and partial functions.
    member _.Defined: Pattern list = patterns solution.Defined

    /// The value of the variable with this name in KORE, if it is bound.
    member _.TryFind(variable: string) : Pattern option =
        solution.Variables
        |> Array.tryFindIndex (fun bound -> bound.Name = variable)
        |> Option.map (fun place -> Pattern(signature, solution.Values[place]))

    member internal _.Instantiate(meter: Meter, pattern: Pattern) : Pattern =
        let term = (Require.notNull (nameof pattern) pattern).TermIn(signature, meter)
        Pattern(signature, solution.Instantiate meter term)

    /// A pattern with the bindings applied: the right side of a rule, say. It fails if the pattern is ill formed.
    member unifier.Apply(pattern: Pattern, ?budget: Budget) : Outcome<Pattern, string> =
        KoreCall.checking budget (fun meter -> unifier.Instantiate(meter, pattern))

    member private unifier.Parts: (Pattern * Pattern) list * Pattern list * Pattern list =
        unifier.Bindings, unifier.Constraints, unifier.Defined

    override unifier.Equals(other: obj) : bool =
        match other with
        | :? KoreUnifier as that -> unifier.Parts = that.Parts
        | _ -> false

    override unifier.GetHashCode() : int = hash unifier.Parts

    /// The unifier with K's names, as in `{X = a} if #Equals(f(Y), b)`; cut where it is very long.
    override _.ToString() : string = Layout.cut Limits.LongestString (Wording.unifier solution)

    member private unifier.Display: string = unifier.ToString()

/// Two patterns have no unifier, because of these parts of them. The parts are never a function's arguments.
[<Sealed; StructuredFormatDisplay("{Reason}")>]
type KoreClash internal (signature: Signature, traced: TracedClash) =
    /// What is wrong.
    member _.Kind: ClashKind = traced.Kind

    /// The cells around the clash, outermost first, such as `<k>`. Where there are none, each symbol on the way with
    /// the number of its argument, such as `pair.2`.
    member _.Path: string list = List.ofArray (Wording.path traced)

    /// The first of the parts that clash, with the bindings of the time applied.
    member _.Left: Pattern = Pattern(signature, traced.Left)

    /// The second of them.
    member _.Right: Pattern = Pattern(signature, traced.Right)

    /// The clash in one line, as in `at <k>: a clashes with b`.
    member _.Reason: string = Wording.reason traced

    /// Both sides of the problem with K's names, each cut to a line around its part in the clash.
    member _.Mark(?injections: bool) : MarkedText * MarkedText =
        let mark = KNotation.mark (defaultArg injections false)
        traced.InLeft ||> mark, traced.InRight ||> mark

    override clash.Equals(other: obj) : bool =
        match other with
        | :? KoreClash as that ->
            (clash.Kind, clash.Path, clash.Left, clash.Right) = (that.Kind, that.Path, that.Left, that.Right)
        | _ -> false

    override clash.GetHashCode() : int = HashCode.Combine(clash.Kind, clash.Left, clash.Right)
    override clash.ToString() : string = clash.Reason
