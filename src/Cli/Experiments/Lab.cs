using System.Runtime.ExceptionServices;

namespace FastTsallis.Cli.Experiments;

/// <summary>Runs an experiment's trials on every core. Each trial has its own seed, so the schedule changes no result.</summary>
/// <param name="seed">The seed of the whole run.</param>
/// <param name="report">Told how many trials are done, and how many are known.</param>
/// <param name="cancellation">Stops the run.</param>
internal sealed class Lab(int seed, Action<int, int> report, CancellationToken cancellation)
{
    private readonly Lock gate = new();
    private int done;
    private int known;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Runs every case with the same list of seeds, and gives each case's results in the order of that list.</summary>
    public Dictionary<TCase, TResult[]> Run<TCase, TResult>(IEnumerable<TCase> cases, int seeds, Func<TCase, int, TResult> trial)
        where TCase : notnull
    {
        TCase[] all = [.. cases];
        var results = all.ToDictionary(item => item, _ => new TResult[seeds]);
        known += all.Length * seeds;
        var options =
            new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
        try
        {
            Parallel.For(0, all.Length * seeds, options, index =>
            {
                var (item, repeat) = (all[index / seeds], index % seeds);
                results[item][repeat] = trial(item, unchecked(seed * 1009 + repeat));
                lock (gate)
                {
                    report(++done, known);
                }
            });
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        cancellation.ThrowIfCancellationRequested();
        return results;
    }
}
