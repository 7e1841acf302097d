using System.Runtime.InteropServices;

namespace PureQueue.Cli;

/// <summary>
/// Turns the first Ctrl-C, hang-up or request to terminate into a cancellation. A second request ends the process.
/// </summary>
internal sealed class Interrupt : IDisposable
{
    // A wrapper such as timeout can pass one Ctrl-C on twice, so a second counts only after a moment.
    private const long EchoMilliseconds = 500;

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] signals;
    private long firstAt;

    public Interrupt() =>
        signals = [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle),
            PosixSignalRegistration.Create(PosixSignal.SIGHUP, Handle),
        ];

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        foreach (var signal in signals)
            signal.Dispose();
        source.Dispose();
    }

    private void Handle(PosixSignalContext context)
    {
        Interlocked.CompareExchange(ref firstAt, Environment.TickCount64, 0);
        // A terminal that closes and its shell each send a hang-up.
        context.Cancel = context.Signal == PosixSignal.SIGHUP || Environment.TickCount64 - firstAt < EchoMilliseconds;
        source.Cancel();
    }
}
