using Mgu.Core.Kore;

namespace Mgu.Kore;

/// <summary>What the unifier can do with a pair of patterns.</summary>
public enum KoreAction
{
    /// <summary>They unify with no more said.</summary>
    Discharge = Move.Discharge,

    /// <summary>They do not unify, which ends the branch.</summary>
    Fail = Move.Fail,

    /// <summary>The left one, a variable, takes the right one as its value.</summary>
    Bind = Move.Bind,

    /// <summary>Other pairs take their place.</summary>
    Decompose = Move.Decompose,

    /// <summary>Their equation is set aside as a constraint, and tried again if bindings change it.</summary>
    Constrain = Move.Constrain,

    /// <summary>They are maps or sets, whose equation waits for the pairs that do not branch.</summary>
    AcEquation = Move.AcEquation,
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
    internal static KoreExplanation From(Signature signature, Account account) =>
        new(
            account
                .Events.Select(step => new KoreStep(
                    (KoreAction)step.Move,
                    Pattern.From(signature, step.Left),
                    Pattern.From(signature, step.Right),
                    step.Branch
                ))
                .ToValueList(),
            account.Dropped,
            account.Mismatch is { } mismatch ? new KoreClash(signature, mismatch.Value) : null
        );
}
