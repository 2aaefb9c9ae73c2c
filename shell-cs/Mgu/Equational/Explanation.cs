using LanguageExt;

namespace Mgu;

/// <summary>What one step of a solver did with a pair of terms.</summary>
public enum StepKind
{
    /// <summary>The terms are already equal.</summary>
    Discharge = Core.StepKind.Discharge,

    /// <summary>The operators agree, so the children are paired.</summary>
    Decompose = Core.StepKind.Decompose,

    /// <summary>The variable on the left is bound to the term on the right.</summary>
    Bind = Core.StepKind.Bind,

    /// <summary>The terms cannot be made equal.</summary>
    Clash = Core.StepKind.Clash,

    /// <summary>The variable on the left occurs in the term on the right.</summary>
    Cycle = Core.StepKind.Cycle,

    /// <summary>The theory gives several ways to go on, which are tried in turn.</summary>
    Branch = Core.StepKind.Branch,

    /// <summary>The search returns to the pair that it branched on, for the next way.</summary>
    Retry = Core.StepKind.Retry,

    /// <summary>The search has met these equations between words before, but for the names of their variables.</summary>
    Repeat = Core.StepKind.Repeat,

    /// <summary>
    /// The term on the right must have the sort of the variable on the left, which lowers the sorts of variables.
    /// </summary>
    Weaken = Core.StepKind.Weaken,
}

/// <summary>One step of a solver. Its terms are as the solver met them, with bindings not applied.</summary>
/// <param name="Kind">What was done.</param>
/// <param name="Left">The left term of the pair.</param>
/// <param name="Right">The right term of the pair.</param>
/// <typeparam name="T">The term type.</typeparam>
public sealed record Step<T>(StepKind Kind, T Left, T Right);

/// <summary>A term as text, in three pieces, so that the middle one can be shown marked.</summary>
/// <param name="Before">The text before the marked subterm.</param>
/// <param name="Marked">The marked subterm.</param>
/// <param name="After">The text after it.</param>
public sealed record MarkedText(string Before, string Marked, string After);

/// <summary>How a search went, up to its first answer or to its failure.</summary>
/// <typeparam name="T">The term type.</typeparam>
public sealed record Explanation<T>
{
    private NoSolution? cause;

    private Explanation() { }

    /// <summary>The first 100,000 steps.</summary>
    public ValueList<Step<T>> Steps { get; private init; }

    /// <summary>Whether it took more steps than these.</summary>
    public bool HasMoreSteps { get; private init; }

    /// <summary>Why there is no answer; <c>None</c> if there is one.</summary>
    public Option<NoSolution> Failure => cause is null ? Option<NoSolution>.None : Option<NoSolution>.Some(cause);

    /// <summary>
    /// For a failure: the left and the right term with the subterms to blame marked, or else the pair that failed last.
    /// </summary>
    public ValueList<MarkedText> Sides { get; private init; }

    internal static Explanation<T> From(Core.Explanation<T> found, NoSolution? cause)
    {
        static MarkedText Text(Core.MarkedText text) => new(text.Before, text.Marked, text.After);
        return new()
        {
            Steps = [.. found.Steps.Select(step => new Step<T>((StepKind)step.Kind, step.Left, step.Right))],
            HasMoreSteps = found.HasMoreSteps,
            cause = cause,
            Sides = found.Sides?.Value is { } sides ? [Text(sides.Item1), Text(sides.Item2)] : [],
        };
    }
}
