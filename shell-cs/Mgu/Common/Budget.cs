using LanguageExt;

namespace Mgu;

/// <summary>What a search may spend. One that runs out ends in <see cref="Stopped"/>, never in "no solution".</summary>
public sealed record Budget
{
    /// <summary>Never stops a search. A null budget means the same.</summary>
    public static Budget Unlimited { get; } = new();

    /// <summary>Units of work, each some nanoseconds long. The same problem always takes the same number.</summary>
    public long Steps { get; init; } = long.MaxValue;

    /// <summary>The longest that one call, or one enumeration of lazy answers, may take; null for no limit.</summary>
    public TimeSpan? Timeout { get; init; }

    /// <summary>Stops the search when it is cancelled.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>A budget that only the token limits.</summary>
    public static Budget FromCancellationToken(CancellationToken cancellation) => new() { Cancellation = cancellation };

    /// <summary>Lets a token stand wherever a budget is asked for.</summary>
    public static implicit operator Budget(CancellationToken cancellation) => FromCancellationToken(cancellation);

    /// <summary>Runs an eager search, and turns giving up into a value.</summary>
    internal static Either<Failure, T> Run<T>(Budget? budget, Func<Core.Meter, Either<Failure, T>> search)
    {
        var allowance = new Allowance(budget);
        try
        {
            return search(allowance.Meter);
        }
        catch (Exception error) when (allowance.Explain(error) is { } failure)
        {
            return failure;
        }
    }
}
