using LanguageExt;
using Microsoft.FSharp.Core;

namespace Mgu.Kore;

public sealed partial class Definition
{
    /// <summary>
    /// The value of a pattern, by the equations and hooks. An undefined one has the value <c>\bottom</c>.
    /// </summary>
    public Either<Failure, Evaluation> Evaluate(Pattern pattern, KoreOptions? options = null, Budget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(pattern);
        return Checking<Evaluation>(budget, meter => Evaluation.Wrap(Searches(options).Evaluate(meter, pattern.Inner)));
    }

    /// <summary>
    /// Evaluates a concrete or symbolic state, and steps it until it is stuck, branches, is vacuous or has taken
    /// <see cref="RunOptions.Depth"/> steps. A run that does not end needs a depth or a budget.
    /// </summary>
    public Either<Failure, Execution> Run(
        Pattern state,
        RunOptions? run = null,
        KoreOptions? options = null,
        Budget? budget = null
    )
    {
        ArgumentNullException.ThrowIfNull(state);
        Action<Core.Kore.Successor>? observe = run?.OnStep is { } onStep ? step => onStep(new Successor(step)) : null;
        var (depth, first) = (OptionModule.OfNullable(run?.Depth), run?.First ?? false);
        return Checking<Execution>(budget, meter =>
            Execution.Wrap(Searches(options).Run(meter, state.Inner, depth, first, OptionModule.OfObj(observe!)))
        );
    }
}
