namespace Mgu.Cli;

/// <summary>One line on a terminal that tells how far a search has come. A search that ends soon shows none.</summary>
internal sealed class HilbertProgressLine(TextWriter terminal, TimeProvider clock) : IProgress<HilbertProgress>
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private readonly long start = clock.GetTimestamp();
    private TimeSpan due = Patience;
    private int length;

    public void Report(HilbertProgress value)
    {
        var elapsed = clock.GetElapsedTime(start);
        if (elapsed < due)
            return;
        due = elapsed + Interval;
        var line = FormattableString.Invariant(
            $"mgu: stage {value.Stage} of {value.Stages}, {value.Vectors:N0} vectors, {elapsed.TotalSeconds:F1} s"
        );
        length = Math.Max(length, line.Length);
        terminal.Write($"\r{line.PadRight(length)}");
    }

    public void Erase()
    {
        if (length > 0)
            terminal.Write($"\r{new string(' ', length)}\r");
    }
}
