using System.Diagnostics;
using System.Globalization;

namespace Mgu;

/// <summary>
/// A budget that is being spent: the one meter of a call or an enumeration, and the clock that the core lacks.
/// </summary>
internal sealed class Allowance
{
    private readonly Budget budget;
    private readonly long started;

    public Allowance(Budget? budget)
    {
        this.budget = budget ?? Budget.Unlimited;
        var isTimed = this.budget.Timeout is { } timeout && timeout != Timeout.InfiniteTimeSpan;
        started = isTimed ? Stopwatch.GetTimestamp() : 0;
        Meter = Core.Common.Api.meter(this.budget.Steps, this.budget.Cancellation, isTimed ? IsOverdue : null);
    }

    public Core.Meter Meter { get; }

    /// <summary>The failure that an exception of the core stands for; null for any other.</summary>
    public Failure? Explain(Exception error) =>
        error is Core.GaveUpException stop ? Explain(stop.Limit)
        : Core.Equational.Api.whyIllSorted(error) is { } cause ? new BadInput(new Position("<term>"), cause)
        : null;

    public Stopped Explain(Core.Limit limit) =>
        limit.IsCancelled && !budget.Cancellation.IsCancellationRequested && budget.Timeout is { } timeout
            ? new Stopped(
                Limit.Timeout,
                string.Create(CultureInfo.InvariantCulture, $"the time limit of {timeout.TotalSeconds} s passed")
            )
            : Stopped.From(limit);

    private bool IsOverdue() => Stopwatch.GetElapsedTime(started) >= budget.Timeout;
}
