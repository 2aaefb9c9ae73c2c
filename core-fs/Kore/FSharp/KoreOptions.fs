namespace Mgu.Core.Kore

open System
open Mgu.Core

/// What a caller may choose about Kore unification. Start from `KoreOptions.Default`.
[<Sealed; StructuredFormatDisplay("{Display}")>]
type KoreOptions private (deferFrames: bool, evaluator: (Pattern -> Pattern option) option, unifiersPerRule: int) =
    /// Solves every equation between maps or sets, evaluates no function, and lists 1,000 unifiers of a rule.
    static member Default: KoreOptions = KoreOptions(false, None, 1000)

    /// Whether to leave an equation between maps or sets that has more than one frame variable as a constraint.
    member _.WithDeferredFrames(defer: bool) : KoreOptions = KoreOptions(defer, evaluator, unifiersPerRule)

    /// `evaluate` gives the value of a function's application, or `None` to leave it. It is asked innermost first, with
    /// the bindings so far applied, before a constraint is kept. The value has the application's sort, and is a term or
    /// `\bottom`; any other makes the search raise `InvalidOperationException`.
    member _.WithEvaluator(evaluate: Pattern -> Pattern option) : KoreOptions =
        KoreOptions(deferFrames, Some evaluate, unifiersPerRule)

    /// The most unifiers that a `RuleMatch` holds; at least 1.
    member _.WithUnifiersPerRule(most: int) : KoreOptions =
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(most, nameof most)
        KoreOptions(deferFrames, evaluator, most)

    /// A unifier with these choices, for one call. It holds the evaluator to its contract.
    member internal _.Unifier(signature: Signature, meter: Meter) : PatternUnifier =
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
        PatternUnifier(signature, deferFrames, Option.map onTerms evaluator, meter)

    member internal _.UnifiersPerRule: int = unifiersPerRule

    override _.ToString() : string =
        (if deferFrames then "frames deferred, " else "frames solved, ")
        + (if evaluator.IsSome then "an evaluator, " else "no evaluator, ")
        + "unifiers for each rule: "
        + string unifiersPerRule

    member private options.Display: string = options.ToString()
