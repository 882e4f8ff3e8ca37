using System.Runtime.ExceptionServices;
using FastTsallis.Batching;

namespace FastTsallis;

/// <summary>Solves problem files, and appends one JSON line for each to a results file as it finishes.</summary>
/// <remarks>The results file is locked until the batch is disposed. A run that was cancelled or killed can be resumed.</remarks>
public sealed class FileBatch : IDisposable
{
    private readonly FileBatchOptions options;
    private readonly List<string> warnings = [];
    private readonly string[] files;
    private readonly bool[] done;
    private readonly ResultsFile results;
    private bool disposed;

    /// <summary>Finds the inputs and opens the results file. Nothing is solved yet.</summary>
    /// <param name="inputs">Files; folders, which are searched to any depth; and patterns with *, ? and **.</param>
    /// <param name="resultsPath">The results file.</param>
    /// <param name="options">The settings.</param>
    /// <exception cref="FileNotFoundException">The inputs name no file at all.</exception>
    /// <exception cref="ResultsExistException">Results or solutions would be overwritten unasked.</exception>
    /// <exception cref="IOException">The results file is in use, or cannot be written or resumed.</exception>
    public FileBatch(IEnumerable<string> inputs, string resultsPath, FileBatchOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        ArgumentException.ThrowIfNullOrEmpty(resultsPath);
        this.options = options ??= new FileBatchOptions();
        TrySolverOptions(options.Solver);
        (string[] fullPaths, files) = FindShard(inputs, Path.GetFullPath(resultsPath));
        done = new bool[files.Length];
        PrepareSolutionFolder(resultsPath);
        long lines = 0;
        results = new ResultsFile(resultsPath, options.Existing, options.Solver, file =>
        {
            lines++;
            if (Array.BinarySearch(fullPaths, Path.GetFullPath(file), StringComparer.Ordinal) is >= 0 and int index)
            {
                done[index] = true;
            }
        });

        warnings.AddRange(results.Warnings);
        Finished = done.AsSpan().Count(true);
        if (lines > 0 && Finished == 0 && Total > 0)
        {
            warnings.Add(
                $"None of the {lines} lines of '{resultsPath}' is for these inputs. Were they written from another folder?");
        }
    }

    /// <summary>The number of inputs in this shard.</summary>
    public int Total => files.Length;

    /// <summary>How many of them have their line, from this run or an earlier one.</summary>
    public int Finished { get; private set; }

    /// <summary>What looked wrong, such as a pattern that matched nothing, or kept lines from other options.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>The inputs with no line, for a caller that solves them and appends to <see cref="Results"/>.</summary>
    internal IEnumerable<string> Pending => files.Where((_, index) => !done[index]);

    internal ResultsFile Results => results;

    /// <summary>
    /// Solves every input that has no line yet. One that cannot be read gets an error line, and the rest go on.
    /// </summary>
    /// <param name="progress">Sees each outcome once its line is written, one at a time, on the workers' threads.</param>
    /// <param name="cancellationToken">Stops the batch. An input that was cut short gets no line.</param>
    /// <exception cref="OperationCanceledException">The batch was cancelled.</exception>
    /// <exception cref="IOException">A line or a solution could not be written. The lines so far are kept.</exception>
    public void Run(Action<FileOutcome>? progress = null, CancellationToken cancellationToken = default)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        int workers = options.Workers ?? new BatchOptions().Workers / options.Solver.Threads;
        SdpBatch.Run(
            Enumerable.Range(0, Total).Where(index => !done[index]),
            () => new FileSolver(options.Solver, options.SolutionFolder),
            (solver, index, cancellation) => solver.Solve(files[index], cancellation),
            item => Record(item, progress),
            new BatchOptions { Workers = Math.Max(1, Math.Min(workers, Total - Finished)) },
            cancellationToken);
    }

    /// <summary>Closes and unlocks the results file.</summary>
    public void Dispose()
    {
        disposed = true;
        results.Dispose();
    }

    /// <summary>
    /// Options that no solver accepts would otherwise give every input an error line, which a resume then keeps.
    /// </summary>
    internal static void TrySolverOptions(SolverOptions options)
    {
        var builder = new SdpProblemBuilder();
        builder.AddBlock(BlockKind.Psd, 2);
        new SdpSolver(builder.Build(), options).Dispose();
    }

    private void Record(BatchItem<int, FileOutcome> item, Action<FileOutcome>? progress)
    {
        if (item.Error is not null)
        {
            ExceptionDispatchInfo.Throw(item.Error);
        }

        results.Append(ResultLine.Format(item.Result));
        done[item.Input] = true;
        Finished++;
        progress?.Invoke(item.Result);
    }

    private (string[] FullPaths, string[] Spellings) FindShard(IEnumerable<string> inputs, string resultsPath)
    {
        var (fullPaths, spellings) = BatchInputs.Expand(inputs, warnings);

        // A wide pattern must not pick up what an earlier run of the same batch wrote.
        string? solutions =
            options.SolutionFolder is { } folder ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)) : null;
        bool IsOutput(string path) =>
            path == resultsPath || (path.EndsWith(".sol", StringComparison.Ordinal) && Path.GetDirectoryName(path) == solutions);
        int[] all = [.. Enumerable.Range(0, fullPaths.Length).Where(index => !IsOutput(fullPaths[index]))];
        if (all.Length == 0)
        {
            throw new FileNotFoundException(string.Join(' ', warnings.Prepend("There is nothing to solve.")));
        }

        int[] shard = [.. all.Where((_, place) => place % options.Shard.Count == options.Shard.Number - 1)];
        return (Array.ConvertAll(shard, index => fullPaths[index]), Array.ConvertAll(shard, index => spellings[index]));
    }

    private void PrepareSolutionFolder(string resultsPath)
    {
        if (options.SolutionFolder is not { } folder)
        {
            return;
        }

        if (File.Exists(folder))
        {
            throw new IOException($"'{folder}' is a file, but the solutions need a folder.");
        }

        // A resume replaces the solution of an input that was killed just before its line, but only if there was such a run.
        bool mayReplace = options.Existing == ExistingResults.Overwrite
            || (options.Existing == ExistingResults.Resume && File.Exists(resultsPath));
        if (!mayReplace && files.Select(file => FileSolver.SolutionPath(folder, file)).FirstOrDefault(File.Exists) is { } taken)
        {
            throw new ResultsExistException(taken);
        }

        Directory.CreateDirectory(folder);
        OutputFile.EnsureWritable(FileSolver.SolutionPath(folder, resultsPath));
    }
}
