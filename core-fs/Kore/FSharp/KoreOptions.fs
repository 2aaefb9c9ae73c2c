namespace Mgu.Core.Kore

open System
open Mgu.Core

/// What a caller may choose about Kore unification. Start from `KoreOptions.Default`.
[<Sealed; StructuredFormatDisplay("{Display}")>]
type KoreOptions
    private (deferFrames: bool, evaluator: (Pattern -> Pattern option) option, unifiersPerRule: int, evaluates: bool) =
    /// Solves every equation between maps or sets, evaluates no function, and lists 1,000 unifiers of a rule.
    static member Default: KoreOptions = KoreOptions(false, None, 1000, false)

    /// Whether to leave an equation between maps or sets that has more than one frame variable as a constraint.
    member _.WithDeferredFrames(defer: bool) : KoreOptions = KoreOptions(defer, evaluator, unifiersPerRule, evaluates)

    /// `evaluate` gives the value of a function's application, or `None` to leave it. It is asked innermost first, with
    /// the bindings so far applied, before a constraint is kept. The value has the application's sort, and is a term or
    /// `\bottom`; any other makes the search raise `InvalidOperationException`.
    member _.WithEvaluator(evaluate: Pattern -> Pattern option) : KoreOptions =
        KoreOptions(deferFrames, Some evaluate, unifiersPerRule, evaluates)

    /// The most unifiers that a `RuleMatch` holds; at least 1.
    member _.WithUnifiersPerRule(most: int) : KoreOptions =
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(most, nameof most)
        KoreOptions(deferFrames, evaluator, most, evaluates)

    /// Whether searches evaluate functions by the definition's equations and hooks, after any evaluator, and decide
    /// conditions where they can: constraints, what rules require, and the predicates of a state.
    member _.WithEvaluation(evaluate: bool) : KoreOptions =
        KoreOptions(deferFrames, evaluator, unifiersPerRule, evaluate)

    /// The caller's evaluator, held to its contract.
    member private _.Evaluator(signature: Signature, meter: Meter) : (KoreTerm -> KoreTerm) option =
        let onTerms (evaluate: Pattern -> Pattern option) (call: KoreTerm) =
            let broken (fault: string) = invalidOp ("The evaluator's value for " + call.Name + " is " + fault + ".")
            let value =
                try
                    evaluate (Pattern(signature, call))
                    |> Option.fold (fun _ given -> given.TermIn(signature, meter)) call
                with :? SyntaxException as fault ->
                    broken ("ill formed: " + fault.Message)
            let isTerm = value.Is call || not (value.Has Traits.Connectives) || value.IsConnective Connective.Bottom
            if isTerm && value.Sort.Is call.Sort then
                value
            else
                broken ("not a term of the sort " + call.Sort.ToString())
        Option.map onTerms evaluator

    /// An interpreter for one call.
    member internal options.Interpreter(definition: CheckedDefinition, meter: Meter) : Interpreter =
        Interpreter(definition.Semantics, options.Evaluator(definition.Signature, meter), meter)

    /// A unifier with these choices, for one call.
    member internal options.Unifier(definition: CheckedDefinition, meter: Meter) : PatternUnifier =
        if evaluates then
            options.Interpreter(definition, meter).Unifier deferFrames
        else
            PatternUnifier(
                definition.Signature,
                deferFrames,
                options.Evaluator(definition.Signature, meter),
                None,
                meter
            )

    member internal _.DefersFrames: bool = deferFrames

    member internal _.UnifiersPerRule: int = unifiersPerRule

    override _.ToString() : string =
        (if deferFrames then "frames deferred, " else "frames solved, ")
        + (if evaluator.IsSome then "an evaluator, " else "no evaluator, ")
        + (if evaluates then "equations evaluated, " else "")
        + "unifiers for each rule: "
        + string unifiersPerRule

    member private options.Display: string = options.ToString()
