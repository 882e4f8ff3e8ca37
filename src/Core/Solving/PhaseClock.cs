using System.Diagnostics;

namespace FastTsallis;

/// <summary>Shares the time of a solve among its phases. It reads no clock when it is off.</summary>
internal sealed class PhaseClock(bool enabled)
{
    private readonly long[] ticks = new long[(int)SolvePhase.Centering + 1];
    private long last;

    /// <summary>While set, this phase is charged in place of the ones named.</summary>
    public SolvePhase? Enclosing { get; set; }

    public TimeSpan this[SolvePhase phase] => Stopwatch.GetElapsedTime(0, ticks[(int)phase]);

    public void Start()
    {
        if (enabled)
        {
            Array.Clear(ticks);
            (Enclosing, last) = (null, Stopwatch.GetTimestamp());
        }
    }

    /// <summary>Gives a phase the time since the last call.</summary>
    public void Charge(SolvePhase phase)
    {
        if (enabled)
        {
            long now = Stopwatch.GetTimestamp();
            ticks[(int)(Enclosing ?? phase)] += now - last;
            last = now;
        }
    }
}
