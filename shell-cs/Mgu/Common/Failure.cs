using LanguageExt;

namespace Mgu;

/// <summary>
/// Why there is no answer: <see cref="BadInput"/>, <see cref="NoSolution"/> or <see cref="Stopped"/>.
/// It is the left side of every <c>Either</c> in Mgu, so parsing and solving chain in one query.
/// </summary>
public abstract record Failure
{
    private protected Failure() { }

    /// <summary>The reason, in words for people.</summary>
    public abstract string Reason { get; }

    /// <summary>The same as <see cref="Reason"/>.</summary>
    public sealed override string ToString() => Reason;
}

/// <summary>The problem is proved to have no solution. Derived records hold the evidence.</summary>
public abstract record NoSolution : Failure
{
    private protected NoSolution() { }
}

/// <summary>A complete search found no solution.</summary>
/// <param name="Cause">What was ruled out.</param>
public sealed record Unsolvable(string Cause) : NoSolution
{
    /// <inheritdoc/>
    public override string Reason => Cause;
}

/// <summary>The search gave up. A solution, or a further one, may or may not exist.</summary>
/// <param name="Limit">The kind of limit that was reached.</param>
/// <param name="Cause">The limit, in words.</param>
public sealed record Stopped(Limit Limit, string Cause) : Failure
{
    /// <inheritdoc/>
    public override string Reason => Cause;

    internal static Option<Stopped> IfTooLargeToWrite(long nodes) =>
        Core.Common.Api.refusal(Core.Common.Api.outputNodes(), nodes) is { } refusal
            ? new Stopped(Limit.Capacity, refusal)
            : Option<Stopped>.None;

    internal static Stopped From(Core.Limit limit) =>
        new(
            limit.IsCancelled ? Limit.Cancelled
                : limit.IsSteps ? Limit.Steps
                : Limit.Capacity,
            limit.ToString()
        );
}

/// <summary>The kinds of limit at which a search stops.</summary>
public enum Limit
{
    /// <summary><see cref="Budget.Cancellation"/> was cancelled.</summary>
    Cancelled,

    /// <summary><see cref="Budget.Timeout"/> passed.</summary>
    Timeout,

    /// <summary><see cref="Budget.Steps"/> ran out.</summary>
    Steps,

    /// <summary>The problem or its answer is past what Mgu takes on.</summary>
    Capacity,
}

/// <summary>The input is malformed, or cannot be read.</summary>
/// <param name="Position">Where the fault is.</param>
/// <param name="Cause">What is wrong there.</param>
/// <param name="Excerpt">
/// The faulty line and, under it, a line with a caret; empty where there is no text to show.
/// </param>
public sealed record BadInput(Position Position, string Cause, string Excerpt = "") : Failure
{
    /// <summary><c>source:line:column: cause</c>, then the excerpt.</summary>
    public override string Reason => Excerpt.Length == 0 ? $"{Position}: {Cause}" : $"{Position}: {Cause}\n{Excerpt}";

    internal static BadInput From(Core.Diagnostic diagnostic) =>
        new(
            new Position(diagnostic.Position.Source, diagnostic.Position.Line, diagnostic.Position.Column),
            diagnostic.Cause,
            diagnostic.Excerpt
        );
}

/// <summary>A place in a text.</summary>
/// <param name="Source">The name of the file, or a word for where the text came from.</param>
/// <param name="Line">The line, from 1; 0 where the fault is the whole source's.</param>
/// <param name="Column">The column, from 1, in characters.</param>
public sealed record Position(string Source, int Line = 0, int Column = 0)
{
    /// <summary><c>source:line:column</c>, or the source alone where there is no line.</summary>
    public override string ToString() => Line == 0 ? Source : FormattableString.Invariant($"{Source}:{Line}:{Column}");
}
