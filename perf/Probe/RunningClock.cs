using System.Buffers.Text;
using System.Diagnostics;
using Microsoft.Win32.SafeHandles;

namespace FastTsallis.Probe;

/// <summary>
/// Elapsed time, less the time this thread stood ready while other programs had the processor, where Linux reports that.
/// Unlike processor time, it still counts a sleep or a wait that a change has put into the solver.
/// </summary>
internal sealed class RunningClock : IDisposable
{
    private const string Statistics = "/proc/thread-self/schedstat";

    private readonly SafeFileHandle? statistics = File.Exists(Statistics) ? File.OpenHandle(Statistics) : null;
    private double started;

    public void Start() => started = Now();

    public double Stop() => Math.Max(1e-9, Now() - started);

    public void Dispose() => statistics?.Dispose();

    private double Now()
    {
        // A wait that fell between the two readings would be counted in one and not the other, so that reading is taken again.
        while (true)
        {
            long queued = QueuedNanoseconds(), timestamp = Stopwatch.GetTimestamp();
            if (queued == QueuedNanoseconds())
            {
                return (double)timestamp / Stopwatch.Frequency - 1e-9 * queued;
            }
        }
    }

    private long QueuedNanoseconds()
    {
        Span<byte> line = stackalloc byte[96];
        line = line[..(statistics is null ? 0 : RandomAccess.Read(statistics, line, 0))];
        return Utf8Parser.TryParse(line[(line.IndexOf((byte)' ') + 1)..], out long nanoseconds, out _) ? nanoseconds : 0;
    }
}
