using System.Runtime.InteropServices;

namespace Deid.Cli.Feedback;

/// <summary>While it lives, Ctrl-C or a termination signal cancels its token. A second one ends the process at once.</summary>
internal sealed class Interrupts : IDisposable
{
    private const PosixSignal FileSizeLimit = (PosixSignal)25;

    private readonly CancellationTokenSource _source;
    private readonly List<PosixSignalRegistration> _registrations = [];

    public Interrupts(CancellationToken outer)
    {
        _source = CancellationTokenSource.CreateLinkedTokenSource(outer);
        _registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt));
        _registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt));

        // So that passing "ulimit -f" fails the write, with a message, instead of ending the process.
        if (!OperatingSystem.IsWindows())
            _registrations.Add(PosixSignalRegistration.Create(FileSizeLimit, context => context.Cancel = true));
    }

    public CancellationToken Token => _source.Token;

    // The source is left to the collector, as a signal may still be on its way to it.
    public void Dispose() => _registrations.ForEach(registration => registration.Dispose());

    private void Interrupt(PosixSignalContext context)
    {
        context.Cancel = !_source.IsCancellationRequested;
        _ = _source.CancelAsync();
    }
}
