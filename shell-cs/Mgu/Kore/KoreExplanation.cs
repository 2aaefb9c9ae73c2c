using Tags = Mgu.Core.Kore.KoreAction.Tags;

namespace Mgu.Kore;

/// <summary>What the unifier can do with a pair of patterns.</summary>
public enum KoreAction
{
    /// <summary>They unify with no more said.</summary>
    Discharge = Tags.Discharge,

    /// <summary>They do not unify, which ends the branch.</summary>
    Fail = Tags.Fail,

    /// <summary>The left one, a variable, takes the right one as its value.</summary>
    Bind = Tags.Bind,

    /// <summary>Other pairs take their place.</summary>
    Decompose = Tags.Decompose,

    /// <summary>Their equation is set aside as a constraint, and tried again if bindings change it.</summary>
    Constrain = Tags.Constrain,

    /// <summary>They are maps or sets, whose equation waits for the pairs that do not branch.</summary>
    AcEquation = Tags.AcEquation,
}

/// <summary>One step of the unifier.</summary>
/// <param name="Action">What it did.</param>
/// <param name="Left">The first pattern of the pair.</param>
/// <param name="Right">The second.</param>
/// <param name="Branch">0 before the first fork, and then how many alternatives had been entered.</param>
public sealed record KoreStep(KoreAction Action, Pattern Left, Pattern Right, int Branch);

/// <summary>How a unification went.</summary>
/// <param name="Steps">The steps in order, up to 10,000.</param>
/// <param name="HasMoreSteps">Whether it took more steps than these.</param>
/// <param name="Clash">Why there is no unifier; null if there is one.</param>
public sealed record KoreExplanation(ValueList<KoreStep> Steps, bool HasMoreSteps, KoreClash? Clash)
{
    internal static KoreExplanation Wrap(Core.Kore.KoreExplanation inner) =>
        new(
            inner
                .Steps.Select(step => new KoreStep(
                    (KoreAction)step.Action.Tag,
                    Pattern.Wrap(step.Left),
                    Pattern.Wrap(step.Right),
                    step.Branch
                ))
                .ToValueList(),
            inner.HasMoreSteps,
            inner.Clash is { } clash ? new KoreClash(clash.Value) : null
        );
}
