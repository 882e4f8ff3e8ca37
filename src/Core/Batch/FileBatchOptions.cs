namespace FastTsallis;

/// <summary>What a batch does with a results file that already has lines.</summary>
public enum ExistingResults
{
    /// <summary>Throw, and change nothing.</summary>
    Refuse,

    /// <summary>Keep them, and solve only the inputs that have no line.</summary>
    Resume,

    /// <summary>Discard them and start again.</summary>
    Overwrite,
}

/// <summary>Settings of a <see cref="FileBatch"/>.</summary>
public sealed record FileBatchOptions
{
    /// <summary>The settings of every solve.</summary>
    public SolverOptions Solver { get; init => field = value ?? throw new ArgumentNullException(nameof(Solver)); } = new();

    /// <summary>
    /// The number of files in progress at once. The default is as many as the processors and the solver's threads allow.
    /// </summary>
    public int? Workers { get; init => field = value is { } count ? new BatchOptions { Workers = count }.Workers : null; }

    /// <summary>A folder, made if need be, for one solution file for each input; or null for none.</summary>
    public string? SolutionFolder { get; init; }

    /// <summary>What to do if the results file already has lines.</summary>
    public ExistingResults Existing { get; init; }

    /// <summary>
    /// Which part of the inputs to solve: of their sorted list, every Count-th from the Number-th, counted from 1.
    /// </summary>
    public (int Number, int Count) Shard
    {
        get;
        init => field = value.Number >= 1 && value.Number <= value.Count
            ? value
            : throw new ArgumentOutOfRangeException(
                null, $"A shard K/N needs K from 1 to N, but it is {value.Number}/{value.Count}.");
    } = (1, 1);
}
