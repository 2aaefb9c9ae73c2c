using Microsoft.FSharp.Core;

namespace Mgu.Kore;

/// <summary>What a caller may choose about Kore unification and evaluation.</summary>
public sealed record KoreOptions
{
    /// <summary>The choices that a null stands for.</summary>
    public static KoreOptions Default { get; } = new();

    /// <summary>
    /// Leaves an equation between maps or sets that has more than one frame variable as a constraint.
    /// </summary>
    public bool DeferFrames { get; init; }

    /// <summary>
    /// Gives the value of a function's application, or null to leave it. It is asked innermost first, with the bindings
    /// so far applied, before a constraint is kept. The value has the application's sort, and is a term or
    /// <c>\bottom</c>;
    /// any other makes the search throw <see cref="InvalidOperationException"/>.
    /// </summary>
    public Func<Pattern.Application, Pattern?>? Evaluator { get; init; }

    /// <summary>
    /// Whether searches evaluate functions by the definition's equations and hooks, after any <see cref="Evaluator"/>,
    /// and decide conditions where they can: constraints, what rules require, and the predicates of a state.
    /// </summary>
    public bool Evaluate { get; init; }

    /// <summary>The most unifiers that a <see cref="RuleMatch"/> holds; at least 1.</summary>
    public int UnifiersPerRule
    {
        get;
        init =>
            field =
                value > 0
                    ? value
                    : throw new ArgumentOutOfRangeException(
                        nameof(value),
                        "A rule is listed with one unifier or more."
                    );
    } = 1000;

    internal static Core.Kore.KoreOptions Unwrap(KoreOptions? given)
    {
        var options = given ?? Default;
        var inner = Core
            .Kore.KoreOptions.Default.WithDeferredFrames(options.DeferFrames)
            .WithEvaluation(options.Evaluate)
            .WithUnifiersPerRule(options.UnifiersPerRule);
        return options.Evaluator is { } evaluate
            ? inner.WithEvaluator(
                FuncConvert.FromFunc(
                    (Core.Kore.Pattern call) =>
                        OptionModule.OfObj(evaluate((Pattern.Application)Pattern.Wrap(call))?.Inner!)
                )
            )
            : inner;
    }
}
