using System.Globalization;

namespace Mgu;

/// <summary>
/// A budget whose clock is running. The core has no clock, so a timeout reaches it as a cancellation.
/// </summary>
internal sealed class Allowance : IDisposable
{
    private readonly Budget budget;
    private readonly CancellationTokenSource? alarm;

    public Allowance(Budget? budget)
    {
        this.budget = budget ?? Budget.Unlimited;
        if (this.budget.Timeout is { } timeout && timeout != Timeout.InfiniteTimeSpan)
        {
            alarm = CancellationTokenSource.CreateLinkedTokenSource(this.budget.Cancellation);
            Watchdog.Set(alarm, timeout);
        }
        Core = new Core.Budget(this.budget.Steps, alarm?.Token ?? this.budget.Cancellation);
    }

    public Core.Budget Core { get; }

    public Stopped Explain(Core.Limit limit) =>
        limit.IsCancelled && !budget.Cancellation.IsCancellationRequested && budget.Timeout is { } timeout
            ? new Stopped(
                Limit.Timeout,
                string.Create(CultureInfo.InvariantCulture, $"the time limit of {timeout.TotalSeconds} s passed")
            )
            : Stopped.From(limit);

    public void Dispose()
    {
        if (alarm is null)
            return;
        Watchdog.Clear(alarm);
        alarm.Dispose();
    }
}
