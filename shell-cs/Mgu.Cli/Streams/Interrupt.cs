using System.Runtime.InteropServices;

namespace Mgu.Cli;

/// <summary>
/// Ctrl-C. The first cancels the search, so that the answers so far are written whole. A second, or one that comes
/// while the command waits for input, ends the process.
/// </summary>
internal sealed class Interrupt : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration registration;

    public Interrupt() => registration = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            signal.Cancel = !Waiting && !source.IsCancellationRequested;
            source.Cancel();
        });

    public CancellationToken Token => source.Token;

    public bool Waiting { get; set; }

    public void Dispose() => registration.Dispose();
}
