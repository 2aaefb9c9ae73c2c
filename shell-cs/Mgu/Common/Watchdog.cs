namespace Mgu;

/// <summary>
/// Cancels tokens at their deadlines, on a thread of its own. A timer would wait for the thread pool, which the very
/// searches that it has to stop may fill. The thread ends when there is nothing to watch.
/// </summary>
internal static class Watchdog
{
    private static readonly Dictionary<CancellationTokenSource, long> Deadlines = [];

    /// <summary>When the thread will next look; null if there is no thread.</summary>
    private static long? waking;

    public static void Set(CancellationTokenSource alarm, TimeSpan timeout)
    {
        if (timeout <= TimeSpan.Zero)
        {
            alarm.Cancel();
            return;
        }
        var deadline = Environment.TickCount64 + (long)Math.Ceiling(timeout.TotalMilliseconds);
        lock (Deadlines)
        {
            Deadlines[alarm] = deadline;
            if (waking is null)
                new Thread(Watch) { IsBackground = true, Name = "Mgu timeouts" }.UnsafeStart();
            else if (deadline < waking)
                Monitor.Pulse(Deadlines);
            waking = Math.Min(waking ?? deadline, deadline);
        }
    }

    /// <summary>After this the source is not touched, so it may be disposed.</summary>
    public static void Clear(CancellationTokenSource alarm)
    {
        lock (Deadlines)
            Deadlines.Remove(alarm);
    }

    private static void Watch()
    {
        lock (Deadlines)
        {
            while (Deadlines.Count > 0)
            {
                var (alarm, deadline) = Deadlines.MinBy(entry => entry.Value);
                waking = deadline;
                if (deadline - Environment.TickCount64 is > 0 and var left)
                    Monitor.Wait(Deadlines, (int)Math.Min(left, int.MaxValue));
                else if (Deadlines.Remove(alarm))
                    alarm.Cancel();
            }
            waking = null;
        }
    }
}
