using System.Runtime.InteropServices;

namespace FastTsallis.Cli;

/// <summary>Turns Ctrl-C and SIGTERM into cancellation, once a command asks for that. A later signal ends the process.</summary>
internal sealed class Interrupts : IDisposable
{
    // Some programs, timeout among them, deliver one signal twice.
    private const long EchoMilliseconds = 500;

    private readonly CancellationTokenSource source = new();
    private PosixSignalRegistration[] registrations = [];
    private long? firstSignal;

    public CancellationToken Listen()
    {
        if (registrations.Length == 0)
        {
            registrations =
            [
                PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle),
                PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle),
            ];
        }

        return source.Token;
    }

    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private void Handle(PosixSignalContext context)
    {
        firstSignal ??= Environment.TickCount64;
        context.Cancel = Environment.TickCount64 - firstSignal < EchoMilliseconds;
        source.Cancel();
    }
}
