using Microsoft.Win32.SafeHandles;

namespace Mgu.Cli;

/// <summary>All that a command may touch outside itself. Tests give it streams of their own.</summary>
internal sealed record Terminal(Stream Input, Output Output, TextWriter Error)
{
    /// <summary>Whether a person is watching standard output.</summary>
    public bool OutputIsTerminal { get; init; }

    /// <summary>Whether a person is watching standard error, where progress goes.</summary>
    public bool ErrorIsTerminal { get; init; }

    /// <summary>Whether standard output takes colour.</summary>
    public bool Colour { get; init; }

    /// <summary>Cancelled by Ctrl-C.</summary>
    public CancellationToken Cancellation { get; init; }

    public static Terminal OfProcess(Interrupt interrupt)
    {
        var output = new Output(StandardOutput());
        var watched = !Console.IsOutputRedirected;
        var input = new StandardInput(Console.OpenStandardInput(), output, interrupt);
        return new Terminal(input, output, new StandardError())
        {
            OutputIsTerminal = watched,
            ErrorIsTerminal = !Console.IsErrorRedirected,
            Colour =
                watched
                && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
                && Environment.GetEnvironmentVariable("TERM") != "dumb",
            Cancellation = interrupt.Token,
        };
    }

    /// <summary>
    /// The console's stream ignores a closed pipe, which would leave an endless search running. A file stream reports
    /// it, but keeps its own offset in a file, so it serves only what cannot seek.
    /// </summary>
    private static Stream StandardOutput()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
            return Console.OpenStandardOutput();
        var stream = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return stream.CanSeek ? Console.OpenStandardOutput() : stream;
    }
}
