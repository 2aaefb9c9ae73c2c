namespace Mgu.Cli;

/// <summary>One line on a terminal that tells how far the work has come. Work that ends soon shows none.</summary>
internal sealed class ProgressLine<T>(TextWriter terminal, TimeProvider clock, Func<T, FormattableString> describe)
    : IProgress<T>
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private readonly long start = clock.GetTimestamp();
    private TimeSpan due = Patience;
    private int length;

    public void Report(T value)
    {
        var elapsed = clock.GetElapsedTime(start);
        if (elapsed < due)
            return;
        due = elapsed + Interval;
        var described = FormattableString.Invariant(describe(value));
        var line = FormattableString.Invariant($"mgu: {described}, {elapsed.TotalSeconds:F1} s");
        length = Math.Max(length, line.Length);
        terminal.Write($"\r{line.PadRight(length)}");
    }

    public void Erase()
    {
        if (length > 0)
            terminal.Write($"\r{new string(' ', length)}\r");
    }
}
