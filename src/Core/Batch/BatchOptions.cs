namespace FastTsallis;

/// <summary>Settings of a batch.</summary>
public sealed record BatchOptions
{
    /// <summary>The most workers that a batch can have.</summary>
    internal const int MostWorkers = 1024;

    /// <summary>
    /// The number of inputs in progress at once, each on its own thread. The default is one for each processor.
    /// </summary>
    public int Workers
    {
        get;
        init => field = value is >= 1 and <= MostWorkers
            ? value
            : throw new ArgumentOutOfRangeException(
                null, $"The worker count must be from 1 to {MostWorkers}, but it is {value}.");
    } = Math.Min(Environment.ProcessorCount, MostWorkers);

    /// <summary>
    /// Whether items are delivered in the order of their inputs, and not as they finish. Only so many can wait for their turn,
    /// so one very slow input then holds up the other workers.
    /// </summary>
    public bool Ordered { get; init; }
}
