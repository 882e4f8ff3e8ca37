using System.Diagnostics;

namespace FastTsallis;

/// <summary>The time limit and cancellation of the running solve, for any thread to poll.</summary>
internal sealed class StopSignal
{
    private CancellationToken token;
    private TimeSpan? limit;
    private long started;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    public bool IsSet => token.IsCancellationRequested || (limit is { } allowed && Elapsed >= allowed);

    /// <summary>Why the signal is set.</summary>
    public SolveStatus Status => token.IsCancellationRequested ? SolveStatus.Cancelled : SolveStatus.TimeLimit;

    public void Start(TimeSpan? timeLimit, CancellationToken cancellationToken) =>
        (limit, token, started) = (timeLimit, cancellationToken, Stopwatch.GetTimestamp());
}
